//! Automata: circles or boxes, with arrows between them.

use std::collections::BTreeMap;

use super::{Card, Cards, Shape, Table};
use crate::base::index::{Idx, IndexVec, index_type};
use crate::figure::marked::{Kind, runs};
use crate::figure::{Piece, Tone};

index_type! {
    pub struct VertexId;
}

/// The first vertex is the start. Those nearest to it should come next, since a large graph is cut.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub vertices: IndexVec<VertexId, Vertex>,
    /// Several between two vertices are drawn as one arrow.
    pub edges: Vec<Edge>,
    pub parallel: Parallel,
    /// Where its author has put each vertex, with y downwards. Otherwise there are none.
    pub positions: Vec<[f64; 2]>,
}

/// How the labels of one arrow stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Parallel {
    /// With commas between them.
    #[default]
    InRow,
    Stacked,
    /// Each takes the place of the one before.
    InTurn,
}

#[derive(Clone, Debug)]
pub struct Vertex {
    /// Its note is written below it.
    pub name: Piece,
    pub is_accepting: bool,
    /// A vertex that has some is a box.
    pub lines: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub from: VertexId,
    pub label: Piece,
    pub to: VertexId,
}

/// With more different labels, a transition table would be mostly empty.
const MOST_COLUMNS: usize = 12;
/// A longer name leaves no room beside it.
const LONGEST_ROW_NAME: usize = 20;

impl Graph {
    /// The edges between each two vertices, in the order of their first.
    pub(in crate::figure) fn arrows(&self) -> Vec<Vec<&Edge>> {
        let mut places = BTreeMap::new();
        let mut arrows: Vec<Vec<&Edge>> = Vec::new();
        for edge in &self.edges {
            let place = *places.entry((edge.from, edge.to)).or_insert(arrows.len());
            arrows.resize_with(arrows.len().max(place + 1), Vec::new);
            arrows[place].push(edge);
        }
        arrows
    }

    /// For the terminal, which draws no arrows.
    pub(in crate::figure) fn without_arrows(&self) -> Shape {
        let mut labels: Vec<&str> = Vec::new();
        for edge in &self.edges {
            if labels.len() <= MOST_COLUMNS && !labels.contains(&edge.label.text.as_str()) {
                labels.push(&edge.label.text);
            }
        }
        // The column of empty moves, which read no symbol, comes last.
        labels.sort_by_key(|label| runs(label).iter().all(|run| run.kind == Kind::Words));
        let is_long = |vertex: &Vertex| vertex.name.text.chars().count() > LONGEST_ROW_NAME;
        if self.vertices.iter().any(|vertex| !vertex.lines.is_empty()) {
            self.as_cards().into()
        } else if self.parallel != Parallel::InRow || self.vertices.iter().any(is_long) {
            self.as_lines().into()
        } else if labels.len() <= MOST_COLUMNS && labels.iter().all(|label| label.chars().count() < 10) {
            self.as_grid(&labels).into()
        } else {
            self.as_list().into()
        }
    }

    /// `→` marks the start, and `*` an accepting state.
    fn row_name(&self, id: VertexId) -> Piece {
        let Vertex { name, is_accepting, .. } = &self.vertices[id];
        let start = if id.index() == 0 { "→" } else { " " };
        Piece {
            text: format!("{start}{} {}", if *is_accepting { "*" } else { " " }, name.text),
            ..name.clone()
        }
    }

    fn in_words(&self, edge: &Edge) -> Piece {
        Piece {
            text: format!("{} ⇒ {}", edge.label.text, self.vertices[edge.to].name.text),
            ..edge.label.clone()
        }
    }

    fn as_grid(&self, labels: &[&str]) -> Table {
        let columns = labels.iter().map(|&label| label.to_owned()).collect();
        let mut table = Table::grid("", columns, vec![String::new(); self.vertices.len()]);
        for id in self.vertices.ids() {
            table.rows[id.index()][0] = vec![self.row_name(id)];
        }
        for Edge { from, label, to } in &self.edges {
            let column = labels.iter().take_while(|&&other| other != label.text).count();
            let target = Piece { text: self.vertices[*to].name.text.clone(), ..label.clone() };
            table.grid_cell(from.index(), column).push(target);
        }
        table
    }

    fn as_list(&self) -> Table {
        let mut table = Table::default();
        table.rows.extend(self.vertices.ids().map(|id| vec![vec![self.row_name(id)], Vec::new()]));
        for edge in &self.edges {
            let words = self.in_words(edge);
            table.rows[edge.from.index()][1].push(Piece { text: words.text + " ", ..words });
        }
        table
    }

    /// Each move has a line, below its state.
    fn as_lines(&self) -> Table {
        let mut lines: Vec<Vec<Piece>> = self.vertices.ids().map(|id| vec![self.row_name(id)]).collect();
        for edge in &self.edges {
            let words = self.in_words(edge);
            lines[edge.from.index()].push(Piece { text: format!("     {}", words.text), ..words });
        }
        Table { rows: lines.into_iter().flatten().map(|line| vec![vec![line]]).collect(), ..Table::default() }
    }

    fn as_cards(&self) -> Cards {
        let card = |vertex: &Vertex| Card { lines: vertex.lines.clone(), ..Card::new(vertex.name.clone()) };
        let mut cards: Vec<Card> = self.vertices.iter().map(card).collect();
        for edge in &self.edges {
            cards[edge.from.index()].lines.push(self.in_words(edge).toned(Tone::Faint));
        }
        Cards(cards)
    }
}
