//! Forlan's finite automata. One type serves `fa`, `efa`, `nfa` and `dfa`: see `Kind`.
//!
//! An automaton is a graph of `automata/`, with a string for each letter and a recipe for the names of its
//! states. Its states are numbered as they turned up. Whatever depends on their names, or on Forlan's
//! order of them, goes through `Fa::named`, which spells them once.

mod assembly;
mod deterministic;
mod grammars;
mod isomorphism;
mod kinds;
mod labels;
mod named;
mod names;
mod paths;
mod simplify;
#[cfg(test)]
mod tests;
mod triples;

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

pub use deterministic::Relation;
pub use kinds::Kind;
pub use named::Named;

use super::failure::{AutomatonFault, Renamed};
use super::{Failure, Renaming, Result, Str, Sym, SymRel, SymSet};
use crate::automata::{Arrow, Marks, Nfa, State};
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;
use labels::Labels;
use named::Sorted;
use names::Names;

/// A transition.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tran {
    pub from: Sym,
    pub label: Str,
    pub to: Sym,
}

pub type TranSet = BTreeSet<Tran>;

/// Cheap to clone.
#[derive(Clone)]
pub struct Fa(Arc<Parts>);

struct Parts {
    graph: Nfa,
    /// Its alphabet is exactly the symbols that the arrows read.
    labels: Labels,
    names: Names,
    sorted: OnceLock<Sorted>,
    /// The same automaton with no long label, for runs.
    spelt_out: OnceLock<Nfa>,
}

impl Fa {
    /// `transitions` may come in any order.
    pub fn new(states: &SymSet, start: Sym, accepting: &SymSet, transitions: &[Tran]) -> Result<Self> {
        let numbers: rustc_hash::FxHashMap<Sym, State> =
            states.iter().enumerate().map(|(place, &state)| (state, State::new(place))).collect();
        let number = |state: Sym, fault: fn(Sym) -> AutomatonFault| {
            numbers.get(&state).copied().ok_or_else(|| Failure::Automaton(fault(state)))
        };
        let start = number(start, AutomatonFault::InvalidStart)?;
        let mut accepts = Marks::filled(false, states.len());
        for &state in accepting {
            accepts[number(state, AutomatonFault::InvalidAccepting)?] = true;
        }
        let is_stray = |tran: &&Tran| !numbers.contains_key(&tran.from) || !numbers.contains_key(&tran.to);
        if let Some(least) = transitions.iter().filter(is_stray).min() {
            number(least.from, AutomatonFault::InvalidEnd)?;
            number(least.to, AutomatonFault::InvalidEnd)?;
        }
        let labels = Labels::of(transitions.iter().map(|tran| &tran.label[..]));
        let arrow = |tran: &Tran| {
            (numbers[&tran.from], Arrow { on: labels.number(&tran.label), to: numbers[&tran.to] })
        };
        let arrows: Vec<(State, Arrow)> = transitions.iter().map(arrow).collect();
        let names = Names::given(states.iter().map(|state| state.text()))?;
        Ok(Self::from_graph(Nfa::new(start, accepts, &arrows), &labels, names))
    }

    /// `labels` may have some that no arrow reads.
    fn from_graph(graph: Nfa, labels: &Labels, names: Names) -> Self {
        let used = labels.used_by(&graph);
        let graph = if used == *labels { graph } else { graph.relettered(&labels.numbers_in(&used)) };
        Self(Arc::new(Parts {
            graph,
            labels: used,
            names,
            sorted: Default::default(),
            spelt_out: Default::default(),
        }))
    }

    /// The one state `A`, with no transition.
    pub fn lone_state(accepts: bool) -> Self {
        let graph = Nfa::new(State::FIRST, vec![accepts].into(), &[]);
        Self::from_graph(graph, &Labels::of([]), Names::canonical(1))
    }

    pub fn graph(&self) -> &Nfa {
        &self.0.graph
    }

    fn labels(&self) -> &Labels {
        &self.0.labels
    }

    fn names(&self) -> &Names {
        &self.0.names
    }

    /// Ascending. The symbol at place i is the letter i + 1.
    pub fn alphabet(&self) -> &[Sym] {
        self.labels().alphabet()
    }

    /// The graph, with the letters that its labels have among `labels`. Arrows that have none are dropped.
    fn graph_over(&self, labels: &Labels) -> std::borrow::Cow<'_, Nfa> {
        if self.labels() == labels {
            return std::borrow::Cow::Borrowed(self.graph());
        }
        std::borrow::Cow::Owned(self.graph().relettered(&self.labels().numbers_in(labels)))
    }

    pub fn accepts(&self, string: &[Sym]) -> Result<bool, Stop> {
        match self.labels().word(string) {
            Some(word) => self.spelt_out_graph()?.accepts(&word),
            None => Ok(false),
        }
    }

    pub fn rename_states(&self, relation: &SymRel) -> Result<Self> {
        let named = self.named()?;
        let states: IndexVec<State, Sym> = named.symbols().collect();
        let renaming = Renaming::exact(relation, states.iter(), Renamed::States)?;
        let names = Names::given(states.iter().map(|&state| renaming.symbol(state).text()))?;
        Ok(Self::from_graph(named.graph().clone(), self.labels(), names))
    }

    pub fn rename_states_canonically(&self) -> Result<Self, Stop> {
        let graph = self.named()?.graph().clone();
        let names = Names::canonical(graph.state_count());
        Ok(Self::from_graph(graph, self.labels(), names))
    }

    pub fn rename_alphabet(&self, relation: &SymRel) -> Result<Self, Failure> {
        let renaming = Renaming::new(relation, self.alphabet(), Renamed::AutomatonAlphabet)?;
        let strings: Vec<Str> = self.labels().strings().map(|label| renaming.string(label)).collect();
        let labels = Labels::of(strings.iter().map(|label| &label[..]));
        let letters = strings.iter().map(|label| Some(labels.number(label))).collect();
        Ok(Self::from_graph(self.graph().relettered(&letters), &labels, self.names().clone()))
    }
}
