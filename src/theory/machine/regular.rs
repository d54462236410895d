//! The finite automaton of a plainly regular grammar, with its states named after the variables.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Machine, Move, Namer};
use crate::automata::State;
use crate::automata::regular::{self, Regularity, Role};
use crate::base::limits::Stop;
use crate::theory::{Gram, Sym};

#[derive(Debug)]
pub enum NotRegular {
    /// Names a variable that derives itself with something on both sides.
    SelfEmbedding(String),
    Stop(Stop),
}

impl From<Stop> for NotRegular {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl fmt::Display for NotRegular {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SelfEmbedding(name) => write!(
                f,
                "the grammar is not plainly regular: {name} is self-embedding, since it derives a form with \
                 symbols on both sides of {name}"
            ),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}

impl Machine {
    pub fn from_regular(gram: &Gram) -> Result<Self, NotRegular> {
        let grammar = &gram.numbered().cfg;
        let names = gram.names();
        let automaton = match regular::automaton(grammar)? {
            Regularity::Plain(automaton) => automaton,
            Regularity::SelfEmbedding(variable) => {
                return Err(NotRegular::SelfEmbedding(names.shown[variable].clone()));
            }
        };
        let symbol = |terminal| Sym::named(&names.spelt[terminal]);
        let alphabet = grammar.terminals().map(symbol).collect();
        let mut machine = Self { start: automaton.start, alphabet, ..Self::new(gram.empty_sign()) };
        let mut namer = Namer::avoiding(grammar.terminals().map(|terminal| names.spelt[terminal].clone()));
        for role in automaton.states {
            let name = match role {
                Role::Goal => namer.like(&Namer::avoiding(names.spelt.iter().cloned()).like("F")),
                Role::Variable(variable) => namer.like(&names.spelt[variable]),
                Role::Between => namer.numbered("q"),
            };
            machine.add_state(name, role == Role::Goal);
        }
        for own in automaton.moves {
            machine.moves.push(Move::reading(own.from, own.read.map(symbol).as_slice(), own.to));
        }
        Ok(machine.with_start_first().finished())
    }

    /// In the order of their distance from the start, and without those that it does not lead to.
    fn with_start_first(self) -> Self {
        let order = self.breadth_first();
        let numbers: FxHashMap<State, State> =
            order.iter().map(|&(state, _)| state).zip(self.states.ids()).collect();
        let renumbered =
            |own: &Move| Some(Move { from: *numbers.get(&own.from)?, to: numbers[&own.to], ..own.clone() });
        let mut moves: Vec<Move> = self.moves.iter().filter_map(renumbered).collect();
        moves.sort_by_key(|own| own.from);
        let states = order.iter().map(|&(state, _)| self.states[state].clone()).collect();
        Self { states, start: State::FIRST, moves: moves.into(), ..self }
    }
}
