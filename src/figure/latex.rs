//! A document for pdflatex, with `tabular` for tables and TikZ for trees.

use super::tree_layout::centres;
use super::{Cell, Figure, Part, Piece, Table, Tone, Tree, printable};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb,graphicx,tikz}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\renewcommand{\arraystretch}{1.2}
% Shrinks what is wider or higher than the page.
\newsavebox{\content}
\newcommand{\fit}[1]{\sbox{\content}{\ttfamily#1}%
  \ifdim\wd\content>\linewidth\sbox{\content}{\resizebox{\linewidth}{!}{\usebox{\content}}}\fi
  \ifdim\dimexpr\ht\content+\dp\content>.9\textheight\resizebox*{!}{.9\textheight}{\usebox{\content}}%
  \else\usebox{\content}\fi\par}
\begin{document}
";

/// A long table is continued in another, which keeps within a page and within TeX's dimensions.
const LINES_IN_A_TABLE: usize = 36;
const COLUMNS_IN_A_TABLE: usize = 16;

const MATH: &str = r"→rightarrow ⇒Rightarrow ↔leftrightarrow ←leftarrow •bullet ·cdot ×times ✗times ✓checkmark
    ⊣dashv ⊢vdash ∨vee ∧wedge ¬neg ⊥bot ⊤top ∅emptyset ≤leq ≥geq ≠neq ∈in ∪cup ∩cap …ldots ÷div αalpha βbeta
    γgamma δdelta εvarepsilon λlambda μmu πpi σsigma τtau φvarphi ωomega ΣSigma ΛLambda ␣sqcup";

fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
            format!("\\texttt{{\\char{}}}", c as u32)
        }
        '%' | '$' | '&' | '#' => format!("\\{c}"),
        '[' | ']' | '-' | '*' | '\'' => format!("{{{c}}}"),
        '‼' => "!!".to_owned(),
        _ if c.is_ascii() || "àáâäçèéêëìíîïñòóôöùúûüßÄÉÖÜ".contains(c) => {
            c.to_string()
        }
        _ => match MATH.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
            Some(command) => format!("$\\{command}$"),
            None => format!("{{[}}U+{:04X}{{]}}", c as u32),
        },
    };
    printable(text).chars().map(character).collect()
}

fn styled(piece: &Piece) -> String {
    let signed = piece.signed();
    let indent = signed.len() - signed.trim_start_matches(' ').len();
    let text = "~".repeat(indent) + &escaped(&signed[indent..]);
    match piece.tone {
        Tone::Plain => text,
        Tone::Heading => format!("\\textbf{{{text}}}"),
        Tone::Faint | Tone::Struck => format!("\\textcolor{{black!60}}{{{text}}}"),
        Tone::Used => format!("\\textcolor{{green!40!black}}{{{text}}}"),
        Tone::Conflict => format!("\\textcolor{{red!75!black}}{{{text}}}"),
    }
}

pub fn document(figure: &Figure) -> String {
    let mut text = format!("{PREAMBLE}\\section*{{{}}}\n", escaped(&figure.title));
    for (heading, part) in &figure.parts {
        if !heading.is_empty() {
            text += &format!("\\subsubsection*{{{}}}\n", escaped(heading));
        }
        text += &match part {
            Part::Text(piece) => styled(piece) + "\n\n",
            Part::Table(own) => table(own),
            Part::Graph(graph) => table(&graph.as_table()),
            Part::Tree(own) => tree(own),
        };
    }
    text + "\\end{document}\n"
}

fn table(table: &Table) -> String {
    let Some((heading, mut rest)) = table.rows.split_first() else { return String::new() };
    let pieces_in_a_line = if table.is_grid { 1 } else { 8 };
    let cell = |cell: &Cell| {
        let line = |pieces: &[Piece]| pieces.iter().map(styled).collect::<Vec<_>>().join(" ");
        match &cell.chunks(pieces_in_a_line).map(line).collect::<Vec<_>>()[..] {
            [] => String::new(),
            [only] => only.clone(),
            lines => format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}{}\\end{{tabular}}", lines.join("\\\\")),
        }
    };
    let mut text = String::new();
    while !rest.is_empty() {
        let mut lines = 0;
        let fits = |row: &&Vec<Cell>| {
            lines += row.iter().map(|cell| cell.len().div_ceil(pieces_in_a_line)).max().unwrap_or(1);
            lines <= LINES_IN_A_TABLE
        };
        let rows;
        (rows, rest) = rest.split_at(rest.iter().take_while(fits).count().max(1));
        for first in (1..heading.len().max(2)).step_by(COLUMNS_IN_A_TABLE) {
            let columns: Vec<usize> =
                [0].into_iter().chain((first..heading.len()).take(COLUMNS_IN_A_TABLE)).collect();
            let line = |row: &Vec<Cell>| {
                columns.iter().map(|&c| cell(&row[c])).collect::<Vec<_>>().join(" & ") + " \\\\"
            };
            let body = rows.iter().map(line).collect::<Vec<_>>().join(if table.is_grid {
                " \\hline\n"
            } else {
                "\n"
            });
            text += &format!(
                "\\fit{{\\begin{{tabular}}{{|{}}}\\hline\n{} \\hline\n{body} \\hline\n\\end{{tabular}}}}\n",
                "l|".repeat(columns.len()),
                line(heading)
            );
        }
    }
    text
}

fn tree(tree: &Tree) -> String {
    let (centres, width) = centres(tree);
    let height = tree.0.iter().map(|&(_, depth)| depth).max().unwrap_or(0);
    // TeX has no length over five metres.
    let (x, y) = (f64::min(2.2, 4000.0 / width.max(1) as f64), f64::min(9.0, 4000.0 / height.max(1) as f64));
    let mut text = format!("\\fit{{\\begin{{tikzpicture}}[x={x:.3}mm, y=-{y:.3}mm, inner sep=2pt]\n");
    for (node, ((piece, depth), parent)) in tree.0.iter().zip(tree.parents()).enumerate() {
        text += &format!("\\node (n{node}) at ({}, {depth}) {{{}}};", centres[node], styled(piece));
        text += &parent
            .map_or("\n".to_owned(), |parent| format!(" \\draw (n{parent}.south) -- (n{node}.north);\n"));
    }
    text + "\\end{tikzpicture}}\n"
}
