//! What a drawing is, and its renderers.
//!
//! A figure is built once, in its final state. Each piece of text knows the step at which it appears
//! and the steps that look at it, so a step costs no copy, and nothing moves when one steps.

mod dot;
pub mod html;
mod latex;
mod scene;
pub mod stepper;
mod svg;
mod table_layout;
pub mod text;
mod tree_layout;

use std::path::Path;

use crate::base::{files, unwind};

/// Steps count from 1. Step 0 is what is there before anything has happened.
pub type Step = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Heading,
    Faint,
    /// Part of the result.
    Used,
    Struck,
    Conflict,
}

#[derive(Clone, Debug, Default)]
pub struct Piece {
    pub text: String,
    pub tone: Tone,
    pub from: Step,
    pub consulted: Vec<Step>,
}

pub type Cell = Vec<Piece>;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// The first is the heading.
    pub rows: Vec<Vec<Cell>>,
    /// A grid has a rule under every row, and a cell's pieces stand one below another.
    pub is_grid: bool,
}

/// Nodes in preorder, each with its depth. There may be several roots.
#[derive(Clone, Debug, Default)]
pub struct Tree(pub Vec<(Piece, usize)>);

/// An automaton whose states are numbered breadth first from the start.
#[derive(Clone, Debug, Default)]
pub struct Graph(pub Vec<State>);

#[derive(Clone, Debug, Default)]
pub struct State {
    pub name: Piece,
    pub lines: Vec<Piece>,
    pub edges: Vec<(String, usize)>,
}

#[derive(Clone, Debug)]
pub enum Part {
    Text(Piece),
    Table(Table),
    Tree(Tree),
    Graph(Graph),
}

#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub title: String,
    /// Each with its heading, which may be empty.
    pub parts: Vec<(String, Part)>,
    /// For each step from 1, a sentence on what happened and why.
    pub captions: Vec<String>,
}

impl Tone {
    /// Colour never carries meaning alone.
    fn sign(self) -> &'static str {
        match self {
            Self::Used => " ✓",
            Self::Struck => " ✗",
            Self::Conflict => " ‼",
            _ => "",
        }
    }

    fn class(self) -> &'static str {
        ["plain", "heading", "faint", "used", "struck", "conflict"][self as usize]
    }
}

/// No control character reaches a terminal or a file.
fn printable(text: &str) -> String {
    unwind::check();
    let mut shown = String::with_capacity(text.len());
    text.chars().for_each(|c| if c.is_control() { shown.extend(c.escape_debug()) } else { shown.push(c) });
    shown
}

impl Piece {
    pub fn new(text: impl AsRef<str>, from: Step) -> Self {
        unwind::check();
        Self { text: text.as_ref().to_owned(), from, ..Self::default() }
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn heading(text: impl AsRef<str>) -> Self {
        Self::new(text, 0).toned(Tone::Heading)
    }

    fn signed(&self) -> String {
        printable(&self.text) + self.tone.sign()
    }
}

impl Table {
    pub fn new(heading: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self {
            rows: vec![heading.into_iter().map(|text| vec![Piece::heading(text)]).collect()],
            is_grid: false,
        }
    }

    /// A grid with named rows and empty cells.
    pub fn grid(heading: &[String], names: impl IntoIterator<Item = String>) -> Self {
        let mut table = Self { is_grid: true, ..Self::new(heading) };
        for name in names {
            let mut row = vec![Cell::new(); heading.len()];
            row[0].push(Piece::heading(name));
            table.rows.push(row);
        }
        table
    }

    /// Adds a row that appears at step `from`. The tone is that of its last cell.
    pub fn push(&mut self, from: Step, texts: impl IntoIterator<Item = impl AsRef<str>>, tone: Tone) {
        let mut row: Vec<Cell> = texts.into_iter().map(|text| vec![Piece::new(text, from)]).collect();
        row.last_mut().into_iter().flatten().for_each(|piece| piece.tone = tone);
        self.rows.push(row);
    }
}

impl Tree {
    /// The parent of each node.
    fn parents(&self) -> Vec<Option<usize>> {
        let mut path = Vec::new();
        let parent = |(index, &(_, depth)): (usize, &(Piece, usize))| {
            path.truncate(depth);
            let parent = path.last().copied();
            path.push(index);
            parent
        };
        self.0.iter().enumerate().map(parent).collect()
    }
}

impl Graph {
    fn as_table(&self) -> Table {
        let mut table = Table { is_grid: true, ..Table::new(["State", "Holds", "Goes to"]) };
        for State { name, lines, edges } in &self.0 {
            let edge = |(label, to): &(String, usize)| Piece::new(format!("{label} ⇒ {to}"), name.from);
            table.rows.push(vec![vec![name.clone()], lines.clone(), edges.iter().map(edge).collect()]);
        }
        table
    }
}

impl Figure {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Begins the next step, and gives its number.
    pub fn step(&mut self, caption: impl Into<String>) -> Step {
        unwind::check();
        self.captions.push(caption.into());
        self.captions.len()
    }

    pub fn add(&mut self, heading: impl Into<String>, part: Part) {
        self.parts.push((heading.into(), part));
    }

    /// A sentence that is there from the start.
    pub fn remark(&mut self, text: impl AsRef<str>) {
        self.add("", Part::Text(Piece::new(text, 0)));
    }

    /// A sentence that is a step of its own.
    pub fn conclude(&mut self, text: impl AsRef<str>) {
        let step = self.step(text.as_ref());
        self.add("", Part::Text(Piece::new(text, step).toned(Tone::Heading)));
    }

    /// The format goes by the extension. An error is a sentence for the user.
    pub fn save(&self, path: &Path) -> Result<(), String> {
        let content = match files::extension(path).as_str() {
            "txt" => text::whole(self),
            "html" | "htm" => html::page(self),
            "svg" => svg::figure(self),
            "tex" => latex::document(self),
            "dot" | "gv" => {
                dot::graph(self).ok_or("this figure has no tree and no automaton for a .dot file")?
            }
            _ => return Err(format!("{} should end in .html, .svg, .tex, .txt or .dot", path.display())),
        };
        files::write_named(path, &content)
    }
}
