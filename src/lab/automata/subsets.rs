//! The subset construction: a complete DFA, from any finite automaton.
//!
//! Invariant: each new state is the set of old ones that some string leads to. Only those are built.
//!
//! Cost: there may be 2ⁿ sets of n states.
//!
//! Source: Aho et al., Algorithm 3.20.

use rustc_hash::FxHashMap;

use super::run::{Reached, Stepper};
use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::machine::{Machine, Move};

const STATES: Limit = Limit::new("the subset construction", 140_000, "states");
const WORK: Limit = Limit::new("the subset construction", 20_000_000, "members of sets");

pub struct Subsets {
    /// Its moves are row by row, in the order of the alphabet.
    pub machine: Machine,
    pub members: IndexVec<State, Vec<State>>,
}

pub fn build(given: &Machine) -> Result<Subsets, Stop> {
    let stepper = Stepper::new(given);
    let mut namer = given.namer();
    let mut known: FxHashMap<Vec<State>, State> = FxHashMap::default();
    let mut state_for = |built: &mut Subsets, reached: Reached| {
        *known.entry(reached.into_keys().collect()).or_insert_with_key(|set| {
            built.members.push(set.clone());
            built.machine.add_state(namer.capital(), set.iter().any(|&member| given.is_accepting(member)))
        })
    };
    let machine = Machine { alphabet: given.alphabet.clone(), ..Machine::new(&given.empty) };
    let mut built = Subsets { machine, members: IndexVec::new() };
    let mut budget = Budget::new(WORK.scaled());
    let mut from = state_for(&mut built, stepper.closure_of(given.start));
    while from.index() < built.members.len() {
        STATES.scaled().admit(built.members.len())?;
        for &symbol in &given.alphabet {
            let reached = stepper.after(&stepper.moves_on(built.members[from].iter().copied(), symbol));
            budget.spend(4 + built.members[from].len() + reached.len())?;
            let to = state_for(&mut built, reached);
            built.machine.moves.push(Move::reading(from, &[symbol], to));
        }
        from = State::new(from.index() + 1);
    }
    Ok(built)
}

/// For a machine with no choice, whose sets have at most one member: the same DFA, with the old names.
pub fn completed(given: &Machine) -> Result<Machine, Stop> {
    let Subsets { mut machine, members } = build(given)?;
    for (state, set) in members.enumerated() {
        machine.states[state].name =
            set.first().map_or_else(|| given.namer().like("dead"), |&old| given.name(old).to_owned());
    }
    Ok(machine)
}

/// Whether it is a complete DFA already, all of whose states can be reached.
pub fn is_needless(machine: &Machine) -> bool {
    machine.moves.len() == machine.states.len() * machine.alphabet.len()
        && machine.state_with_choice().is_none()
        && machine.unreachable().is_empty()
}
