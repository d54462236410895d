//! Removing empty moves, with the same states.
//!
//! A state takes over the other moves of all the states in its closure, and accepts if one of them does.
//!
//! Cost: quadratic, and so may the number of moves be.
//!
//! Source: Hopcroft et al., section 2.5.3, for the closure.

use super::run::Stepper;
use crate::automata::State;
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::machine::{Machine, Move};

const WORK: Limit = Limit::new("removing empty moves", 3_000_000, "states and moves");

pub struct Removal {
    pub closures: IndexVec<State, Vec<State>>,
    pub machine: Machine,
}

pub fn remove(given: &Machine) -> Result<Removal, Stop> {
    let stepper = Stepper::new(given);
    let moves = given.moves_by_state();
    let mut budget = Budget::new(WORK);
    let mut machine = Machine { moves: IndexVec::new(), ..given.clone() };
    let mut closures = IndexVec::new();
    for from in given.states.ids() {
        let closure: Vec<State> = stepper.closure_of(from).into_keys().collect();
        for &member in &closure {
            budget.spend(1 + moves[member].len())?;
            machine.states[from].is_accepting |= given.is_accepting(member);
            for own in moves[member].iter().map(|&id| &given.moves[id]).filter(|own| !own.read.is_empty()) {
                machine.moves.push(Move { from, ..own.clone() });
            }
        }
        closures.push(closure);
    }
    Ok(Removal { closures, machine: machine.finished() })
}
