//! A parse tree, alone or with one of its derivations. No grammar comes with it to spell its symbols.

use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::beginning;
use super::trees::TREE;
use crate::base::limits::{Limit, Stop};
use crate::figure::{Bearing, Figure, NodeId, Piece, Table, Tone, Tree, marked};
use crate::lab::derivation::{self, Side};
use crate::theory::names::plain_name;
use crate::theory::{Pt, Shape, Sym};

const SIZE: Limit = Limit::new("the tree", 1_000_000, "nodes");

/// `empty` is the sign for the empty string.
pub fn tree(tree: &Pt, empty: &str) -> Result<Figure, Stop> {
    SIZE.admit(tree.root().size())?;
    let names = Names::of(tree, empty);
    let mut figure = Figure::new(format!("A tree for {}", names.string(&tree.yield_str())));
    let mut drawn = Tree::new(Bearing::Hanging);
    let mut ancestors: Vec<NodeId> = Vec::new();
    for (node, depth) in tree.root().preorder() {
        ancestors.truncate(depth);
        let piece = Piece::fixed(names.name(node.label()));
        let id = match ancestors.last() {
            Some(&parent) => drawn.add_child(parent, piece),
            None => drawn.add_root(piece),
        };
        if node.shape() == Shape::Empty {
            drawn.add_child(id, Piece::fixed(&names.empty));
        }
        ancestors.push(id);
    }
    figure.act(TREE, &[&[TREE]]).pane(TREE, drawn);
    Ok(figure)
}

pub fn figure(tree: &Pt, side: Side, empty: &str) -> Result<Figure, Stop> {
    let derivation = derivation::of(tree, side)?;
    let names = Names::of(tree, empty);
    let mut figure =
        Figure::new(format!("The {} derivation of {}", side.name(), names.string(&tree.yield_str())));
    figure.act("Derivation", &[&["Derivation"], &[TREE]]);
    let mut table = Table::default();
    table.push(["", &names.string(&derivation.start)].map(Piece::fixed));
    let mut drawn = Tree::new(Bearing::Hanging);
    let mut form = vec![drawn.add_root(Piece::fixed(names.string(&derivation.start)))];
    for rewrite in &derivation.rewrites {
        let left = names.name(rewrite.production.left);
        let right = &rewrite.production.right;
        let production = format!("{left} → {}", names.string(right));
        let step = figure.step(format!("Replace the {} variable, {left}, by {production}.", side.name()));
        let by = Piece::new(production, step).toned(Tone::Faint);
        table.push([Piece::new("⇒", step), Piece::new(names.string(&rewrite.form), step), by]);
        let parent = form[rewrite.at];
        drawn.piece(parent).timing.consult(step);
        let children: Vec<NodeId> = right
            .iter()
            .map(|&symbol| drawn.add_child(parent, Piece::new(names.name(symbol), step)))
            .collect();
        if children.is_empty() {
            drawn.add_child(parent, Piece::new(&names.empty, step));
        }
        form.splice(rewrite.at..=rewrite.at, children);
    }
    figure.pane("Derivation", table);
    figure.pane(TREE, drawn);
    Ok(figure)
}

/// A name for each symbol of a tree: the plain one, unless that would pass for another or for the empty
/// string. A symbol that has children somewhere is a variable.
struct Names {
    marked: FxHashMap<Sym, String>,
    empty: String,
    separator: &'static str,
}

impl Names {
    fn of(tree: &Pt, empty: &str) -> Self {
        let nodes = || tree.root().preorder().map(|(node, _)| node);
        let symbols: FxHashSet<Sym> = nodes().map(|node| node.label()).collect();
        let variables: FxHashSet<Sym> =
            nodes().filter(|node| node.shape() != Shape::Children(0)).map(|node| node.label()).collect();
        let mut bearers: FxHashMap<String, usize> = FxHashMap::from_iter([(empty.to_owned(), 1)]);
        for &symbol in &symbols {
            *bearers.entry(plain_name(symbol)).or_default() += 1;
        }
        let name = |symbol: Sym| {
            let plain = plain_name(symbol);
            let name = if bearers[&plain] == 1 { &plain } else { symbol.text() };
            (
                symbol,
                if variables.contains(&symbol) { marked::variable(name) } else { marked::terminal(name) },
            )
        };
        let names: FxHashMap<Sym, String> = symbols.into_iter().map(name).collect();
        let are_letters = names.values().all(|name| marked::plain(name).chars().count() == 1);
        Self { marked: names, empty: marked::literal(empty), separator: if are_letters { "" } else { " " } }
    }

    fn name(&self, symbol: Sym) -> &str {
        &self.marked[&symbol]
    }

    fn string(&self, symbols: &[Sym]) -> String {
        if symbols.is_empty() {
            return self.empty.clone();
        }

        beginning(symbols.iter().map(|&symbol| self.name(symbol)), self.separator)
    }
}
