//! Which deterministic methods can parse a grammar.

use std::collections::BTreeMap;

use super::Grammar;
use super::abridged::Abridged;
use super::lr::{Automaton, Method};
use super::sets::Sets;
use crate::base::index::IndexVec;
use crate::base::limits::{Stop, within_limits};

/// For each of the two automata. It counts work, so every machine gives the same answers.
pub const WORK: usize = 25_000_000;

#[derive(Debug, PartialEq, Eq)]
pub struct Classes {
    pub ll1: bool,
    /// The LR methods that were settled within the limit of work.
    lr: BTreeMap<Method, bool>,
    pub lr0_states: Option<usize>,
}

impl Classes {
    pub fn new(whole: &Grammar) -> Result<Self, Stop> {
        let abridged = Abridged::of_words(whole)?;
        let grammar = &abridged.grammar;
        let sets = &Sets::new(grammar)?;
        let mut classes = Self { ll1: sets.is_ll1(grammar)?, lr: BTreeMap::new(), lr0_states: None };
        if let Some(mut automaton) = within_limits(Automaton::new(grammar, sets, Method::Lr0, WORK))? {
            classes.lr0_states = Some(states_of_whole(&automaton, &abridged));
            // A conflict near the start spares the lookaheads of a large automaton.
            if within_limits(Automaton::is_lr1(grammar, sets, WORK / 20))? == Some(false) {
                classes.settle(Method::Lr1, false);
                return Ok(classes);
            }
            for method in [Method::Lr0, Method::Slr1, Method::Lalr1] {
                if classes.fits(method).is_some() || within_limits(automaton.refine(method))?.is_none() {
                    break;
                }
                classes.settle(method, automaton.is_deterministic()?);
            }
        }
        if classes.fits(Method::Lr1).is_none()
            && let Some(fits) = within_limits(Automaton::is_lr1(grammar, sets, WORK))?
        {
            classes.settle(Method::Lr1, fits);
        }
        Ok(classes)
    }

    /// Whether the method's table has no conflict. `None` if the limit of work came first.
    pub fn fits(&self, method: Method) -> Option<bool> {
        self.lr.get(&method).copied()
    }

    /// Each class lies within the next, so a yes holds for all stronger methods and a no for all weaker.
    fn settle(&mut self, method: Method, fits: bool) {
        for other in Method::ALL {
            if other == method || (other > method) == fits {
                self.lr.insert(other, fits);
            }
        }
    }
}

/// Where a word leads to a state, each word that it stands for leads to a state of its own.
fn states_of_whole(automaton: &Automaton<'_>, abridged: &Abridged) -> usize {
    let mut copies = IndexVec::filled(1, automaton.states.len());
    for transition in automaton.states.iter().flat_map(|state| &state.transitions) {
        copies[transition.to] = abridged.members[transition.symbol].len();
    }
    copies.into_iter().sum()
}
