//! Which deterministic methods can parse a grammar.

use super::Grammar;
use super::lr::{Automaton, Method};
use super::sets::Sets;
use crate::base::limits::{Stop, within_limits};

/// For each of the two automata. It counts work, so every machine gives the same answers.
pub const BUDGET: usize = 25_000_000;

/// `None` is a question that the budget did not settle.
#[derive(Debug, PartialEq, Eq)]
pub struct Classes {
    pub ll1: bool,
    /// In the order of [`Method::ALL`].
    pub lr: [Option<bool>; 4],
    pub lr0_states: Option<usize>,
}

impl Classes {
    /// Each LR class lies within the next, so one answer often settles others.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Result<Self, Stop> {
        let (mut lr, mut lr0_states) = ([None; 4], None);
        if let Some(mut automaton) = within_limits(Automaton::new(grammar, sets, Method::Lr0, BUDGET))? {
            lr0_states = Some(automaton.states.len());
            // A conflict near the start spares the lookaheads of a large automaton.
            if within_limits(Automaton::is_lr1(grammar, sets, BUDGET / 20))? == Some(false) {
                return Ok(Self { ll1: sets.is_ll1(grammar), lr: [Some(false); 4], lr0_states });
            }
            for method in [Method::Lr0, Method::Slr1, Method::Lalr1] {
                if within_limits(automaton.refine(method))?.is_none() {
                    break;
                }
                if automaton.is_deterministic() {
                    lr[method as usize..].fill(Some(true));
                    break;
                }
                lr[method as usize] = Some(false);
            }
        }
        if lr[Method::Lr1 as usize].is_none() {
            match within_limits(Automaton::is_lr1(grammar, sets, BUDGET))? {
                Some(false) => lr.fill(Some(false)),
                answer => lr[Method::Lr1 as usize] = answer,
            }
        }
        Ok(Self { ll1: sets.is_ll1(grammar), lr, lr0_states })
    }
}
