//! The LL(1) table, production by production.

use super::Drawing;
use crate::cfg::{ProductionId, Symbol};
use crate::draw::grammar::GRAMMAR;
use crate::figure::{Piece, Step, Tone};
use crate::lab::ll::sets::Member;
use crate::lab::ll::table::{Entry, Reason};

impl Drawing<'_> {
    pub(super) fn fill_table(&mut self) {
        self.figure.act("Table", &[&[GRAMMAR], &["FIRST", "FOLLOW"], &["Table"]]);
        for production in self.task.gram.written_order() {
            for reason in [Reason::FirstOfRight, Reason::FollowOfLeft] {
                let variable = self.task.grammar.left(production);
                let has_entry =
                    |&next: &Symbol| self.table.cell(variable, next).contains(&Entry { production, reason });
                let nexts: Vec<Symbol> = self.nexts.iter().copied().filter(has_entry).collect();
                if !nexts.is_empty() && !self.figure.is_full() {
                    self.enter(production, reason, &nexts);
                }
            }
        }
    }

    fn enter(&mut self, production: ProductionId, reason: Reason, nexts: &[Symbol]) {
        let spelling = self.spelling;
        let variable = self.task.grammar.left(production);
        let name = spelling.name(variable);
        let text = spelling.production(production);
        let [any, all] = ["or", "and"].map(|word| spelling.series(nexts.iter().copied(), word));
        let is_taken = nexts.iter().any(|&next| !self.cell(variable, next).is_empty());
        let clash = if is_taken { " Another production is there already: a conflict." } else { "" };
        let step = self.figure.step(match reason {
            Reason::FirstOfRight => format!("The right side of {text} can begin with {any}, so it goes in row {name} under {all}.{clash}"),
            Reason::FollowOfLeft => {
                format!("The right side of {text} can vanish, so it goes in row {name} under what can follow {name}: {all}.{clash}")
            }
        });
        self.rules.consult(production, step);
        for &next in nexts {
            match (reason, self.task.grammar.right(production).first()) {
                (Reason::FirstOfRight, Some(&first)) => {
                    self.first.consult(first, Member::Terminal(next), step)
                }
                _ => self.follow.consult(variable, Member::Terminal(next), step),
            }
            let cell = self.cell(variable, next);
            cell.push(Piece::new(spelling.right_side(production), step));
            let is_conflict = cell.len() > 1;
            for piece in cell.iter_mut().filter(|_| is_conflict) {
                piece.timing.tone(step, Tone::Conflict);
            }
        }
    }

    fn place(&self, variable: Symbol, next: Symbol) -> Option<(usize, usize)> {
        let row = self.variables.iter().position(|&own| own == variable)?;
        Some((row, self.nexts.iter().position(|&own| own == next)?))
    }

    fn cell(&mut self, variable: Symbol, next: Symbol) -> &mut Vec<Piece> {
        let (row, column) = self.place(variable, next).expect("an entry lies in the table");
        self.grid.grid_cell(row, column)
    }

    /// A symbol that is no terminal of the grammar has no column.
    pub(super) fn consult_cell(&mut self, variable: Symbol, next: Symbol, step: Step) {
        if let Some((row, column)) = self.place(variable, next) {
            self.grid.consult(row, column, step);
        }
    }
}
