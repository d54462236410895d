//! Finite and pushdown automata as people write them: with any names, in their own order.
//!
//! Forlan's `Fa` has symbols for names and sets for parts. A `Machine` is what a file holds, what the taught
//! constructions work on, and what a figure shows.

mod finite;
mod regular;

use rustc_hash::{FxHashMap, FxHashSet};

pub use regular::NotRegular;

use super::Sym;
use crate::automata::State;
use crate::base::index::{Idx, IndexVec, index_type};

index_type! {
    pub struct MoveId;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    /// No two have one name.
    pub states: IndexVec<State, Node>,
    pub start: State,
    pub moves: IndexVec<MoveId, Move>,
    /// Ascending. It has every symbol that a move reads, and may have others.
    pub alphabet: Vec<Sym>,
    /// `None` for a finite automaton.
    pub stack: Option<Stack>,
    /// The author's sign for the empty string.
    pub empty: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub name: String,
    pub is_accepting: bool,
    /// Where its author has put it, with y downwards.
    pub position: Option<[f64; 2]>,
}

/// In `pop` and `push`, the first symbol is the top of the stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: State,
    pub read: Vec<Sym>,
    pub pop: Vec<Sym>,
    pub push: Vec<Sym>,
    pub to: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stack {
    /// What it holds at the start.
    pub bottom: Option<Sym>,
    pub acceptance: Acceptance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Acceptance {
    #[value(alias = "final")]
    FinalState,
    #[value(alias = "empty")]
    EmptyStack,
}

impl Acceptance {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::FinalState => "final state",
            Self::EmptyStack => "empty stack",
        }
    }
}

impl Move {
    /// One that leaves the stack alone.
    pub fn reading(from: State, read: &[Sym], to: State) -> Self {
        Self { from, read: read.to_vec(), pop: Vec::new(), push: Vec::new(), to }
    }
}

impl Machine {
    /// With no state yet. The first will be the start.
    pub fn new(empty: &str) -> Self {
        Self {
            states: Default::default(),
            start: State::FIRST,
            moves: Default::default(),
            alphabet: Default::default(),
            stack: None,
            empty: empty.to_owned(),
        }
    }

    pub fn add_state(&mut self, name: String, is_accepting: bool) -> State {
        self.states.push(Node { name, is_accepting, position: None })
    }

    /// Drops repeated moves, and completes the alphabet.
    pub fn finished(mut self) -> Self {
        let mut seen = FxHashSet::default();
        self.moves = self.moves.iter().filter(|&own| seen.insert(own)).cloned().collect();
        let read = self.moves.iter().flat_map(|own| &own.read);
        let symbols: FxHashSet<Sym> = read.chain(&self.alphabet).copied().collect();
        self.alphabet = symbols.into_iter().collect();
        self.alphabet.sort_unstable();
        self
    }

    pub fn in_words(&self) -> &'static str {
        if self.stack.is_some() { "a pushdown automaton" } else { "a finite automaton" }
    }

    pub fn name(&self, state: State) -> &str {
        &self.states[state].name
    }

    pub fn is_accepting(&self, state: State) -> bool {
        self.states[state].is_accepting
    }

    pub fn moves_by_state(&self) -> IndexVec<State, Vec<MoveId>> {
        let mut lists = IndexVec::filled(Vec::new(), self.states.len());
        for (id, own) in self.moves.enumerated() {
            lists[own.from].push(id);
        }
        lists
    }

    /// In order of first use, from the bottom.
    pub fn stack_alphabet(&self) -> Vec<Sym> {
        let used = self.moves.iter().flat_map(|own| own.pop.iter().chain(&own.push)).copied();
        let mut seen = FxHashSet::default();
        self.stack
            .and_then(|stack| stack.bottom)
            .into_iter()
            .chain(used)
            .filter(|&own| seen.insert(own))
            .collect()
    }

    /// The states that the start leads to, the nearest first, each with its distance.
    pub fn breadth_first(&self) -> Vec<(State, usize)> {
        let moves = self.moves_by_state();
        let mut is_seen = IndexVec::filled(false, self.states.len());
        is_seen[self.start] = true;
        let mut order = vec![(self.start, 0)];
        let mut done = 0;
        while let Some(&(state, distance)) = order.get(done) {
            let targets = moves[state].iter().map(|&id| self.moves[id].to);
            let unseen = targets.filter(|&to| !std::mem::replace(&mut is_seen[to], true));
            order.extend(unseen.map(|to| (to, distance + 1)));
            done += 1;
        }
        order
    }

    pub fn unreachable(&self) -> Vec<State> {
        let reached: FxHashSet<State> = self.breadth_first().into_iter().map(|(state, _)| state).collect();
        self.states.ids().filter(|state| !reached.contains(state)).collect()
    }

    /// A state with a choice of moves. A finite automaton has one wherever it has an empty move, and a
    /// missing move is no choice.
    pub fn state_with_choice(&self) -> Option<State> {
        let has_choice = |ids: &Vec<MoveId>| {
            let mut moves: Vec<&Move> = ids.iter().map(|&id| &self.moves[id]).collect();
            moves.sort_unstable_by_key(|own| &own.read);
            let rivals = |(place, one): (usize, &&Move)| {
                let mut longer =
                    moves[place + 1..].iter().take_while(|other| other.read.starts_with(&one.read));
                self.stack.is_none() && one.read.is_empty()
                    || longer.any(|other| other.pop.starts_with(&one.pop) || one.pop.starts_with(&other.pop))
            };
            moves.iter().enumerate().any(rivals)
        };
        self.moves_by_state().iter().position(has_choice).map(State::new)
    }

    pub fn namer(&self) -> Namer {
        let symbols = self.alphabet.iter().copied().chain(self.stack_alphabet()).map(Sym::spelling);
        Namer::avoiding(self.states.iter().map(|state| state.name.clone()).chain(symbols))
    }

    /// The same language, with new states inside each label of several symbols.
    pub fn spelt_out(&self) -> Self {
        let mut namer = self.namer();
        let mut machine = Self { moves: IndexVec::new(), ..self.clone() };
        for own in &self.moves {
            let mut from = own.from;
            let (first, last) = own.read.split_at(own.read.len().saturating_sub(1));
            for &symbol in first {
                let to = machine.add_state(namer.numbered("p"), false);
                machine.moves.push(Move::reading(from, &[symbol], to));
                from = to;
            }
            machine.moves.push(Move { from, read: last.to_vec(), ..own.clone() });
        }
        machine
    }

    pub fn has_long_labels(&self) -> bool {
        self.moves.iter().any(|own| own.read.len() > 1)
    }
}

/// A supply of names that clash with none of the user's.
pub struct Namer {
    taken: FxHashSet<String>,
    /// For each stem, the next number to try.
    counts: FxHashMap<String, usize>,
}

impl Namer {
    pub fn avoiding(names: impl IntoIterator<Item = String>) -> Self {
        Self { taken: names.into_iter().collect(), counts: FxHashMap::default() }
    }

    /// The name itself if it is free, and else with a number.
    pub fn like(&mut self, name: &str) -> String {
        if self.taken.insert(name.to_owned()) { name.to_owned() } else { self.numbered(name) }
    }

    /// From 1.
    pub fn numbered(&mut self, stem: &str) -> String {
        self.first_free(stem, |count| format!("{stem}{}", count + 1))
    }

    /// A to Z, then A1 to Z1, and so on.
    pub fn capital(&mut self) -> String {
        self.first_free("", |count| {
            let letter = char::from(b'A' + (count % 26) as u8);
            if count < 26 { letter.to_string() } else { format!("{letter}{}", count / 26) }
        })
    }

    fn first_free(&mut self, series: &str, candidate: impl Fn(usize) -> String) -> String {
        let count = self.counts.entry(series.to_owned()).or_default();
        loop {
            let name = candidate(*count);
            *count += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
