//! The nullable variables, round by round until one finds none. A student may run ahead of the rounds.

use std::collections::BTreeSet;

use super::question::{SetQuestion, set_text};
use super::subject::{Subject, blank};
use super::{Exercise, Fault, Question};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Figure, Piece, Table};

pub struct Nullable<'a> {
    subject: &'a Subject<'a>,
    /// What each round has added.
    rounds: Vec<Vec<Symbol>>,
    known: BTreeSet<Symbol>,
}

impl<'a> Nullable<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Self {
        Self { subject, rounds: Vec::new(), known: BTreeSet::new() }
    }

    fn is_finished(&self) -> bool {
        self.rounds.last().is_some_and(Vec::is_empty)
    }

    /// A production whose right side is known to vanish.
    fn witness(&self, variable: Symbol) -> Option<ProductionId> {
        let vanishes =
            |&id: &ProductionId| self.subject.grammar.right(id).iter().all(|own| self.known.contains(own));
        self.subject.task.alternatives(variable).iter().copied().find(vanishes)
    }
}

impl Exercise for Nullable<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        (!self.is_finished()).then(|| Box::new(Round(self)) as Box<dyn Question>)
    }

    fn advance(&mut self, right_answer: Option<&str>) {
        let round = Round(self);
        let given = right_answer.and_then(|answer| round.accepted(answer).ok());
        let found = given.unwrap_or_else(|| round.expected().into_iter().collect());
        let is_new = |variable: &Symbol| found.contains(variable) && !self.known.contains(variable);
        self.rounds.push(self.subject.heads.iter().copied().filter(is_new).collect());
        self.known.extend(found);
    }

    fn sheet(&self) -> Figure {
        let mut table = Table::list(["Round", "Adds"]);
        for (round, number) in self.rounds.iter().zip(1..) {
            let names = round.iter().map(|&variable| self.subject.name(variable).to_owned());
            table.push([number.to_string(), set_text(names, ", ")].map(Piece::fixed));
        }
        if !self.is_finished() {
            table.push([Piece::fixed((self.rounds.len() + 1).to_string()), blank()]);
        }
        let mut sheet = self.subject.sheet("The variables that can vanish");
        sheet.pane("Nullable", table);
        sheet
    }
}

struct Round<'a>(&'a Nullable<'a>);

impl SetQuestion for Round<'_> {
    type Member = Symbol;

    fn prompt(&self) -> String {
        match self.0.rounds.len() {
            0 => "Round 1: which variables are nullable at once?".to_owned(),
            done => format!("Round {}: which further variables are nullable now, if any?", done + 1),
        }
    }

    fn hint(&self) -> String {
        match self.0.rounds.len() {
            0 => format!("Look for the right sides that are just {}.", self.0.subject.spelling.empty),
            _ => "Look for a right side that is made only of variables that you have found. If there is none, answer {}."
                .to_owned(),
        }
    }

    fn expected(&self) -> Vec<Symbol> {
        let is_new =
            |variable: &Symbol| !self.0.known.contains(variable) && self.0.witness(*variable).is_some();
        self.0.subject.heads.iter().copied().filter(is_new).collect()
    }

    fn allows(&self, symbol: Symbol) -> bool {
        self.0.subject.is_variable(symbol) && self.0.subject.nullable[symbol]
    }

    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<Symbol>>, Fault> {
        self.0.subject.read_symbols(answer)
    }

    fn spell(&self, symbol: Symbol) -> String {
        self.0.subject.name(symbol).to_owned()
    }

    fn why_it_belongs(&self, variable: Symbol) -> String {
        let id = self.0.witness(variable).expect("it is expected for that");
        match self.0.subject.grammar.right(id) {
            [] => format!("it has the production {}", self.0.subject.production(id)),
            _ => format!("all of the right side of {} can vanish", self.0.subject.production(id)),
        }
    }

    fn why_it_does_not(&self, symbol: Symbol) -> String {
        if self.0.subject.is_variable(symbol) {
            self.0.subject.why_it_cannot_vanish(symbol)
        } else {
            "only a variable can vanish".to_owned()
        }
    }
}
