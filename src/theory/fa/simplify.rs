//! Removing useless states and redundant transitions, and the constructions that keep only what is reached.

use rustc_hash::FxHashSet;

use super::labels::Labels;
use super::names::{Names, Rule};
use super::{Fa, Kind};
use crate::automata::{Arrow, Letter, Marks, Nfa, Product, State};
use crate::base::index::IndexVec;
use crate::base::limits::{Limit, Stop};

pub(super) const PAIRS: Limit = Limit::new("the product of two automata", 10_000_000, "states");

impl Fa {
    /// Only the states that lie on a path from the start to an accepting state; or the start alone.
    pub(super) fn useful_part(&self) -> Self {
        let graph = self.graph();
        let reachable = graph.reachable();
        let live = graph.live();
        if !live[graph.start] {
            let lone = Nfa::new(State::FIRST, vec![false].into(), &[]);
            return Self::from_graph(lone, self.labels(), self.names().derive(Rule::Kept(vec![graph.start])));
        }
        let useful: Vec<State> = graph.states().filter(|&state| reachable[state] && live[state]).collect();
        if useful.len() == graph.state_count() { self.clone() } else { self.restricted(useful) }
    }

    pub fn simplify(&self) -> Result<Self, Stop> {
        let useful = self.useful_part();
        if useful.is(Kind::Nfa) {
            return Ok(useful);
        }
        let named = useful.named()?;
        let graph = named.graph();
        let mut arrows: Vec<(State, Arrow)> = graph.arrows().collect();
        let mut entries = IndexVec::filled(0, graph.state_count());
        let mut empty_entries = entries.clone();
        for (_, arrow) in &arrows {
            entries[arrow.to] += 1;
            empty_entries[arrow.to] += usize::from(arrow.on == Letter::EMPTY);
        }
        arrows.sort_by_key(|&(from, arrow)| std::cmp::Reverse((named.label(arrow.on).len(), from, arrow)));
        let mut dropped = FxHashSet::default();
        for &(from, arrow) in &arrows {
            // Another path must end with another arrow, and one that reads % with another %-arrow.
            let last_steps = if arrow.on == Letter::EMPTY { &empty_entries } else { &entries };
            if last_steps[arrow.to] == 1 && from != arrow.to {
                continue;
            }
            dropped.insert((from, arrow));
            let is_present = |from: State, arrow: Arrow| !dropped.contains(&(from, arrow));
            if named.least_path(&[from], named.label(arrow.on), |end| end == arrow.to, is_present)?.is_none()
            {
                dropped.remove(&(from, arrow));
            }
        }
        arrows.retain(|arrow| !dropped.contains(arrow));
        let graph = Nfa::new(graph.start, graph.accepting.clone(), &arrows);
        Ok(Self::from_graph(graph, useful.labels(), named.fa.names().clone()))
    }

    pub fn is_simplified(&self) -> Result<bool, Stop> {
        let size = |fa: &Self| (fa.graph().state_count(), fa.graph().arrow_count());
        Ok(size(&self.simplify()?) == size(self))
    }

    /// Accepts the prefixes of what this accepts.
    pub fn prefix(&self) -> Result<Self, Stop> {
        let simple = self.simplify()?;
        let mut graph = simple.graph().clone();
        let is_empty = graph.accepting_states().next().is_none();
        graph.accepting = Marks::filled(!is_empty, graph.state_count());
        Ok(Self::from_graph(graph, simple.labels(), simple.names().clone()))
    }

    /// Of two EFAs.
    pub fn inter(&self, other: &Self) -> Result<Self, Stop> {
        let labels = Labels::of_symbols(self.alphabet());
        let Product { nfa, pairs } = self.graph().product(&other.graph_over(&labels), &PAIRS.scaled())?;
        let names = Names::new(Rule::Pairs(pairs), [self.names().clone(), other.names().clone()]);
        Ok(Self::from_graph(nfa, &labels, names))
    }
}
