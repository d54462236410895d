//! A grammar, as it was written.

use super::spelling::Spelling;
use crate::base::index::IndexVec;
use crate::cfg::ProductionId;
use crate::figure::{Figure, Piece, Step, Table, Tone};
use crate::lab::Task;
use crate::theory::Gram;

pub const GRAMMAR: &str = "Grammar";

pub fn figure(gram: &Gram) -> Figure {
    let task = Task::without_input(gram);
    let spelling = Spelling::new(&task);
    let mut figure =
        Figure::new(format!("A grammar with the start variable {}", spelling.name(task.grammar.start)));
    figure.act(GRAMMAR, &[&[GRAMMAR]]);
    figure.pane(GRAMMAR, Rules::by_variable(&task, &spelling).table);
    figure
}

/// A grammar's pane, in which a step can point at a production.
pub struct Rules {
    pub table: Table,
    /// Each production's row, and its place in the row's last cell.
    places: IndexVec<ProductionId, (usize, usize)>,
}

impl Rules {
    /// One row for each variable that has productions.
    pub fn by_variable(task: &Task<'_>, spelling: &Spelling<'_>) -> Self {
        let mut rules = Self::new(task);
        for family in task.gram.families() {
            let mut sides = Vec::new();
            for id in family.productions {
                sides.push(Piece::fixed(if sides.is_empty() { "→" } else { "|" }));
                rules.places[id] = (rules.table.rows.len(), sides.len());
                sides.push(Piece::fixed(spelling.right_side(id)));
            }
            rules.table.rows.push(vec![vec![Piece::fixed(spelling.name(family.variable))], sides]);
        }
        rules
    }

    /// One row for each production, with its number.
    pub fn numbered(task: &Task<'_>, spelling: &Spelling<'_>) -> Self {
        let mut rules = Self::new(task);
        for (row, id) in task.gram.written_order().into_iter().enumerate() {
            rules.places[id] = (row, 0);
            rules.table.push([
                Piece::fixed((row + 1).to_string()).toned(Tone::Faint),
                Piece::fixed(spelling.production(id)),
            ]);
        }
        rules
    }

    fn new(task: &Task<'_>) -> Self {
        Self { table: Table::default(), places: IndexVec::filled((0, 0), task.grammar.productions.len()) }
    }

    /// From 1, where the rules are numbered.
    pub fn number(&self, id: ProductionId) -> usize {
        self.places[id].0 + 1
    }

    pub fn piece(&mut self, id: ProductionId) -> &mut Piece {
        let (row, place) = self.places[id];
        &mut self.table.rows[row][1][place]
    }

    pub fn consult(&mut self, id: ProductionId, step: Step) {
        self.piece(id).timing.consult(step);
    }
}
