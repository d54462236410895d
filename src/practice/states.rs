//! What the exercises on an automaton share.

use super::question::set_text;
use super::vocabulary::Vocabulary;
use crate::automata::State;
use crate::base::limits::Limit;
use crate::draw::machine::{AUTOMATON, Picture, name};
use crate::figure::Figure;
use crate::theory::machine::Machine;

pub const SIZE: Limit = Limit::new("an automaton to practise on", 1_000, "states");

/// A number alone will do for a state such as `q3`, unless another state has it too.
pub fn vocabulary(machine: &Machine) -> Vocabulary<State> {
    let mut known = Vocabulary::new("one of the states shown");
    for state in machine.states.ids() {
        known.add(machine.name(state), state);
    }
    let number = |state: State| {
        machine.name(state).trim_start_matches(|letter: char| letter.is_alphabetic() || letter == '_')
    };
    for state in machine.states.ids() {
        known.add_quoted(machine.name(state), state);
        let is_unique = machine.states.ids().all(|other| other == state || number(other) != number(state));
        if is_unique && number(state).parse::<u32>().is_ok() {
            known.add(number(state), state);
        }
    }
    known
}

pub fn whole_set(machine: &Machine, states: &[State]) -> String {
    set_text(states.iter().map(|&state| name(machine, state)), ", ")
}

/// It begins with the automaton.
pub fn sheet(title: &str, machine: &Machine) -> Figure {
    let mut sheet = Figure::new(title);
    Picture::whole(machine).add_to(&mut sheet, AUTOMATON);
    sheet
}
