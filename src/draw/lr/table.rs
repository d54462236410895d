//! The LR table: a step for each arrow and each finished item, and one for each cell that precedence settles.

use std::cmp::Ordering;

use super::Drawing;
use crate::base::index::Idx;
use crate::cfg::lr::{Method, StateId, Transition};
use crate::cfg::precedence::{Associativity, Precedence};
use crate::cfg::{ProductionId, Symbol};
use crate::draw::grammar::GRAMMAR;
use crate::figure::{Piece, Step, Tone};
use crate::lab::lr::items::Entry;
use crate::lab::lr::table::{Action, Table};

impl Drawing<'_> {
    /// `unsettled` still has the actions that precedence takes out.
    pub(super) fn fill_table(&mut self, unsettled: &Table) {
        if self.figure.is_full() {
            return;
        }
        self.figure.act("Table", &[&[GRAMMAR, "Items"], &["Table"]]);
        let precedence = self.task.gram.precedence();
        let mut settled = 0;
        for state in self.automaton.ids() {
            for transition in self.automaton[state].transitions.clone() {
                self.enter_transition(state, transition);
            }
            for entry in self.automaton[state].items.clone() {
                if entry.item.after_dot(self.task.grammar).is_empty() {
                    self.enter_finished(state, &entry, unsettled);
                }
            }
            for (&next, actions) in unsettled.rows[state].iter().filter(|(_, actions)| actions.len() > 1) {
                settled += usize::from(self.settle(state, next, actions, &precedence));
            }
        }
        if settled > 0 {
            let conflicts = crate::base::words::count(settled, "conflict");
            self.figure
                .conclude(format!("The precedence declarations have settled {conflicts} in this table."));
        }
    }

    pub(super) fn column(&self, symbol: Symbol) -> Option<usize> {
        self.columns.iter().position(|&own| own == symbol)
    }

    fn cell(&mut self, state: StateId, symbol: Symbol) -> &mut Vec<Piece> {
        let column = self.column(symbol).expect("an action lies in the table");
        self.grid.grid_cell(state.index(), column)
    }

    fn in_brief(&self, action: Action, symbol: Symbol) -> String {
        match action {
            Action::Shift(to) if self.task.grammar.is_variable(symbol) => to.to_string(),
            Action::Shift(to) => format!("s{to}"),
            Action::Reduce(production) => format!("r{}", self.rules.number(production)),
            Action::Accept => "acc".to_owned(),
        }
    }

    fn enter(&mut self, state: StateId, symbol: Symbol, action: Action, step: Step) {
        let piece = Piece::new(self.in_brief(action, symbol), step);
        let cell = self.cell(state, symbol);
        cell.push(piece);
        let is_conflict = cell.len() > 1;
        for piece in cell.iter_mut().filter(|_| is_conflict) {
            piece.timing.tone(step, Tone::Conflict);
        }
    }

    fn enter_transition(&mut self, state: StateId, Transition { symbol, to }: Transition) {
        let grammar = self.task.grammar;
        let name = self.spelling.name(symbol);
        let step = self.figure.step(match grammar.is_variable(symbol) {
            true => format!("State {state} goes to {to} on the variable {name}. The parser will look there after a reduction."),
            false => format!("State {state} goes to {to} on the terminal {name}, so the action is to shift: s{to}."),
        });
        self.show_state(state, step, |entry| entry.item.after_dot(grammar).first() == Some(&symbol));
        self.enter(state, symbol, Action::Shift(to), step);
    }

    fn enter_finished(&mut self, state: StateId, entry: &Entry, unsettled: &Table) {
        let left = entry.item.left(self.task.grammar);
        let action = left.map_or(Action::Accept, |_| Action::Reduce(entry.item.production));
        let nexts: Vec<Symbol> = self
            .columns
            .iter()
            .copied()
            .filter(|&next| unsettled.cell(state, next).contains(&action))
            .collect();
        let item = self.item(entry);
        let all = self.spelling.series(nexts.iter().copied(), "and");
        let what = match (left, self.method) {
            (None, _) => format!("accept on {all}"),
            (Some(_), _) if nexts.is_empty() => "it would be reduced, but nothing can follow it".to_owned(),
            (Some(left), method) => {
                let when = match method {
                    Method::Lr0 => "whatever comes next".to_owned(),
                    Method::Slr1 => format!("on FOLLOW({}): {all}", self.spelling.name(left)),
                    Method::Lalr1 | Method::Lr1 => format!("on its lookaheads: {all}"),
                };
                format!("reduce by production {} {when}", self.rules.number(entry.item.production))
            }
        };
        let is_taken = nexts.iter().any(|&next| !self.cell(state, next).is_empty());
        let clash = if is_taken { " Another action is there already: a conflict." } else { "" };
        let step = self.figure.step(format!("In state {state}, {item} is finished, so {what}.{clash}"));
        self.show_state(state, step, |other| other.item == entry.item);
        if let Action::Reduce(production) = action {
            self.rules.consult(production, step);
        }
        for next in nexts {
            self.enter(state, next, action, step);
        }
    }

    /// Strikes out the actions that lose, and writes the declaration that decides beside them.
    fn settle(&mut self, state: StateId, next: Symbol, actions: &[Action], precedence: &Precedence) -> bool {
        let mut kept = actions.to_vec();
        precedence.settle(self.task.grammar, next, &mut kept);
        let decision = |action: &Action| match *action {
            Action::Reduce(production) => self.decision(production, next, precedence),
            _ => None,
        };
        let Some((declaration, reason)) =
            actions.iter().find_map(decision).filter(|_| kept.len() < actions.len())
        else {
            return false;
        };
        let choice = kept.first().map_or("it is an error".to_owned(), |&action| self.in_words(action));
        let step = self.figure.step(format!(
            "In state {state} on {}, precedence decides: {reason}. So {choice}.",
            self.spelling.name(next)
        ));
        self.show_state(state, step, |_| false);
        let kept: Vec<String> = kept.into_iter().map(|action| self.in_brief(action, next)).collect();
        let cell = self.cell(state, next);
        for piece in cell.iter_mut() {
            let tone = if kept.len() > 1 { Tone::Conflict } else { Tone::Plain };
            piece.timing.tone(step, if kept.contains(&piece.text) { tone } else { Tone::Struck });
        }
        cell.push(Piece::new(declaration, step).toned(Tone::Faint));
        true
    }

    /// The declaration that decides between a reduction and a shift, and how it does.
    fn decision(
        &self,
        production: ProductionId,
        next: Symbol,
        precedence: &Precedence,
    ) -> Option<(&'static str, String)> {
        let own = precedence.of_production(self.task.grammar, production)?;
        let other = precedence.of_symbol(next)?;
        let text = self.spelling.production(production);
        let name = self.spelling.name(next);
        let declaration = |associativity: Associativity| match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unsaid => "%precedence",
        };
        let of_next = declaration(other.associativity);
        Some(match own.rank.cmp(&other.rank) {
            Ordering::Greater => {
                ("tighter", format!("{text} has a later declaration than {name}, and binds tighter"))
            }
            Ordering::Less => (
                "tighter",
                format!("{name} has a later declaration, {of_next}, than {text}, and binds tighter"),
            ),
            Ordering::Equal if other.associativity == Associativity::Unsaid => return None,
            Ordering::Equal => (of_next, format!("{text} and {name} are on one level, which is {of_next}")),
        })
    }
}
