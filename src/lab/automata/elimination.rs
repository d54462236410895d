//! State elimination: a regular expression, from a finite automaton.
//!
//! The automaton gets a new start and a new end, and one arrow between any two states, with an expression
//! on it. To remove a state, each path through it becomes part of the arrow that goes past it.
//!
//! Invariant: the paths from the new start to the new end spell the language.
//!
//! Cost: cubic in the number of states, but the expression may be exponentially long. How long depends on the
//! order, so the state whose removal adds least goes first, and for a few states every order is tried.
//!
//! Source: Hopcroft et al., section 3.2.2.

use std::collections::{BTreeMap, BTreeSet};

use super::shortening::{closure, product, union};
use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::machine::Machine;
use crate::theory::reg::Reg;

const SIZE: Limit = Limit::new("the regular expression", 100_000, "symbols and operators");
const WORK: Limit = Limit::work("state elimination", 20_000_000);
const MOST_IN_EVERY_ORDER: usize = 5;

#[derive(Clone)]
pub struct Arrow {
    pub from: State,
    pub label: Reg,
    pub to: State,
}

pub struct Elimination {
    /// The new start and the new end come after the automaton's own states.
    pub start: State,
    pub end: State,
    /// Those from which no accepting state can be reached, or which cannot be reached themselves.
    pub useless: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub removals: Vec<Removal>,
    pub reg: Reg,
}

#[derive(Clone)]
pub struct Removal {
    pub state: State,
    /// One for each path through it, with its whole new label.
    pub bypasses: Vec<Arrow>,
}

#[derive(Clone)]
struct Graph {
    out: IndexVec<State, BTreeMap<State, Reg>>,
    sources: IndexVec<State, BTreeSet<State>>,
    removals: Vec<Removal>,
}

pub fn eliminate(machine: &Machine) -> Result<Elimination, Stop> {
    let count = machine.states.len();
    let start = State::new(count);
    let end = State::new(count + 1);
    let out = IndexVec::filled(BTreeMap::new(), count + 2);
    let sources = IndexVec::filled(BTreeSet::new(), count + 2);
    let mut graph = Graph { out, sources, removals: Vec::new() };
    let is_useful = useful(machine);
    let (left, useless): (Vec<State>, Vec<State>) = machine.states.ids().partition(|&state| is_useful[state]);
    for own in machine.moves.iter().filter(|own| is_useful[own.from] && is_useful[own.to]) {
        graph.add(own.from, &Reg::from_str(&own.read), own.to);
    }
    if is_useful[machine.start] {
        graph.add(start, &Reg::empty_str(), machine.start);
    }
    for &state in left.iter().filter(|&&state| machine.is_accepting(state)) {
        graph.add(state, &Reg::empty_str(), end);
    }
    let arrows = graph.arrows();
    let graph = graph.remove_all(left, start, &mut Budget::new(WORK))?;
    let reg = graph.out[start].get(&end).cloned().unwrap_or_else(Reg::empty_set);
    Ok(Elimination { start, end, useless, arrows, removals: graph.removals, reg })
}

pub fn useful(machine: &Machine) -> IndexVec<State, bool> {
    let mut sources = IndexVec::filled(Vec::new(), machine.states.len());
    for own in &machine.moves {
        sources[own.to].push(own.from);
    }
    let mut is_useful = IndexVec::filled(false, machine.states.len());
    let mut pending: Vec<State> = machine.states.ids().filter(|&state| machine.is_accepting(state)).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_useful[state], true) {
            pending.extend(&sources[state]);
        }
    }
    for state in machine.unreachable() {
        is_useful[state] = false;
    }
    is_useful
}

impl Graph {
    fn add(&mut self, from: State, label: &Reg, to: State) -> Arrow {
        let whole = self.out[from].entry(to).or_insert_with(Reg::empty_set);
        *whole = union(whole, label);
        self.sources[to].insert(from);
        Arrow { from, label: whole.clone(), to }
    }

    fn arrows(&self) -> Vec<Arrow> {
        let all = self.out.enumerated().flat_map(|(from, out)| out.iter().map(move |arrow| (from, arrow)));
        all.map(|(from, (&to, label))| Arrow { from, label: label.clone(), to }).collect()
    }

    /// About how much longer the labels get without the state.
    fn weight(&self, state: State) -> usize {
        let sources = self.sources[state].iter().filter(|&&from| from != state);
        let into: Vec<usize> = sources.map(|&from| self.out[from][&state].size()).collect();
        let targets = self.out[state].iter().filter(|(to, _)| **to != state);
        let out: Vec<usize> = targets.map(|(_, label)| label.size()).collect();
        let round = self.out[state].get(&state).map_or(0, Reg::size);
        into.iter().sum::<usize>() * (out.len() - 1)
            + out.iter().sum::<usize>() * (into.len() - 1)
            + round * (into.len() * out.len() - 1)
    }

    fn remove_all(mut self, mut left: Vec<State>, start: State, budget: &mut Budget) -> Result<Self, Stop> {
        while left.len() > MOST_IN_EVERY_ORDER {
            budget.spend(left.len())?;
            let place = (0..left.len()).min_by_key(|&place| self.weight(left[place])).unwrap_or(0);
            self.remove(left.remove(place), budget)?;
        }
        let length = |graph: &Self| graph.out[start].values().map(Reg::size).sum::<usize>();
        let mut best: Option<Self> = None;
        for place in 0..left.len() {
            let mut graph = self.clone();
            let mut others = left.clone();
            let earlier = std::mem::take(&mut graph.removals);
            graph.remove(others.remove(place), budget)?;
            graph = graph.remove_all(others, start, budget)?;
            graph.removals.splice(0..0, earlier);
            if best.as_ref().is_none_or(|best| length(&graph) < length(best)) {
                best = Some(graph);
            }
        }
        Ok(best.unwrap_or(self))
    }

    fn remove(&mut self, state: State, budget: &mut Budget) -> Result<(), Stop> {
        let mut out = std::mem::take(&mut self.out[state]);
        let round = out.remove(&state).map_or_else(Reg::empty_str, |label| closure(&label));
        let mut bypasses = Vec::new();
        for from in std::mem::take(&mut self.sources[state]) {
            let Some(into) = self.out[from].remove(&state) else { continue };
            for (&to, onward) in &out {
                let bypass = self.add(from, &product([&into, &round, onward]), to);
                SIZE.admit(bypass.label.size())?;
                budget.spend(20 + bypass.label.factors().count() + bypass.label.summands().count())?;
                bypasses.push(bypass);
            }
        }
        for &to in out.keys() {
            self.sources[to].remove(&state);
        }
        self.removals.push(Removal { state, bypasses });
        Ok(())
    }
}
