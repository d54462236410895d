//! A figure's automaton, or else its trees, for Graphviz.

use super::{Figure, Graph, Part, Tree, printable};

fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub fn graph(figure: &Figure) -> Option<String> {
    let parts = || figure.parts.iter().map(|(_, part)| part);
    let trees = || {
        parts()
            .enumerate()
            .filter_map(|(id, part)| if let Part::Tree(own) = part { Some(tree(id, own)) } else { None })
    };
    let body = parts()
        .find_map(|part| if let Part::Graph(graph) = part { Some(automaton(graph)) } else { None })
        .unwrap_or_else(|| trees().collect());
    (!body.is_empty()).then(|| format!("digraph {{\n{body}}}\n"))
}

fn automaton(Graph(states): &Graph) -> String {
    let mut text =
        "  rankdir=LR;\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n".to_owned();
    for (index, state) in states.iter().enumerate() {
        let lines: String = state.lines.iter().map(|line| escaped(&line.signed()) + "\\l").collect();
        text += &format!("  {index} [label=\"{}\\n{lines}\"];\n", escaped(&state.name.signed()));
        text.extend(
            state
                .edges
                .iter()
                .map(|(label, to)| format!("  {index} -> {to} [label=\"{}\"];\n", escaped(label))),
        );
    }
    text
}

fn tree(id: usize, tree: &Tree) -> String {
    let mut text = "  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];\n".to_owned();
    for (node, ((piece, _), parent)) in tree.0.iter().zip(tree.parents()).enumerate() {
        text += &format!("  t{id}_{node} [label=\"{}\"];\n", escaped(&piece.signed()));
        text.extend(parent.map(|parent| format!("  t{id}_{parent} -> t{id}_{node};\n")));
    }
    text
}
