//! Decides whether a language lies within a plainly regular one, and gives a shortest sentence that does not.
//!
//! Two regular languages are compared by their minimal DFAs. Any other grammar is run along the paths of the DFA:
//! a *stretch* says that some string of a node leads from one state to another. Stretches are found as Earley
//! finds items, but the shortest first, until the start leads to a state that does not accept.
//!
//! Cost: a DFA may be exponentially large, and the stretches are cubic in its size.
//!
//! Source: Bar-Hillel, Perles and Shamir, 1961; Nederhof, "Weighted deductive parsing and Knuth's algorithm", 2003.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Both, Finding, Proof};
use crate::automata::regular::{self, Regularity, Role};
use crate::automata::{Arrow, Dfa, Letter, Nfa, State};
use crate::base::index::Idx;
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::{Grammar, Symbol};
use crate::questions::rules::{Node, Rule, Rules};

const SUBSETS: Limit = Limit::work("the subset construction", 60_000_000);
const COST_OF_A_SUBSET: usize = 20;
const PAIRS: Limit = Limit::new("the product of the automata", 4_000_000, "states");
const STRETCHES: Limit = Limit::new("running the grammar on the automaton", 3_000_000, "stretches");
const LENGTH: Limit = Limit::new("the witness", 1_000_000, "symbols");

/// The terminals of the grammars must come first. A side that cannot be decided is `Unfinished`.
pub fn decide(grammars: Both<&Grammar>) -> Result<Both<Finding>, Stop> {
    let dfas = Both::try_from_fn(|side| within_work(minimal_dfa(grammars[side])).map(Option::flatten))?;
    Both::try_from_fn(|side| {
        let outside = match (&dfas[side], &dfas[side.other()]) {
            (_, None) => return Ok(Finding::Unfinished),
            (None, Some(other)) => shortest_outside(grammars[side], other),
            (Some(own), Some(other)) => {
                let word = own.least_word_outside(other, &PAIRS);
                word.map(|word| Some(word?.into_iter().map(terminal).collect()))
            }
        };
        Ok(match within_work(outside)? {
            Some(Some(sentence)) => Finding::Witness { sentence, is_shortest: true },
            Some(None) => Finding::Contained(Proof::Regular),
            None => Finding::Unfinished,
        })
    })
}

fn letter(terminal: Symbol) -> Letter {
    Letter::new(terminal.index() + 1)
}

fn terminal(letter: Letter) -> Symbol {
    Symbol::new(letter.index() - 1)
}

/// `None` if the grammar is self-embedding.
fn minimal_dfa(grammar: &Grammar) -> Result<Option<Dfa>, Stop> {
    let Regularity::Plain(automaton) = regular::automaton(grammar)? else { return Ok(None) };
    let arrow =
        |own: &regular::Move| (own.from, Arrow { on: own.read.map_or(Letter::EMPTY, letter), to: own.to });
    let arrows: Vec<(State, Arrow)> = automaton.moves.iter().map(arrow).collect();
    let accepting = automaton.states.iter().map(|&role| role == Role::Goal).collect();
    let subsets = Nfa::new(automaton.start, accepting, &arrows)
        .subsets(grammar.terminals().count(), |effort| {
            SUBSETS.admit(effort.work + COST_OF_A_SUBSET * effort.subsets)
        })?;
    Ok(Some(subsets.dfa.minimize()?.dfa))
}

/// A node whose strings are wanted from a state on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Goal {
    node: Node,
    from: State,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Stretch {
    goal: Goal,
    to: State,
}

/// A stretch with a string for it, which is that of its parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    length: usize,
    stretch: Stretch,
    parts: [Option<Stretch>; 2],
}

/// A goal that waits for the stretches of one of its parts.
#[derive(Clone, Copy)]
struct Waiter {
    goal: Goal,
    /// For a pair that waits for its right part, the stretch of its left.
    before: Option<Stretch>,
}

#[derive(Default)]
struct Progress {
    ends: Vec<State>,
    waiters: Vec<Waiter>,
}

struct Runs<'a> {
    rules: Rules,
    dfa: &'a Dfa,
    goals: FxHashMap<Goal, Progress>,
    /// Each with its shortest string.
    settled: FxHashMap<Stretch, Found>,
    offers: BinaryHeap<Reverse<Found>>,
    /// The waiters that are still to be told of what their parts have found.
    requests: Vec<(Goal, Waiter)>,
    budget: Budget,
}

fn shortest_outside(grammar: &Grammar, dfa: &Dfa) -> Result<Option<Vec<Symbol>>, Stop> {
    let mut runs = Runs {
        rules: Rules::new(grammar),
        dfa,
        goals: FxHashMap::default(),
        settled: FxHashMap::default(),
        offers: BinaryHeap::new(),
        requests: Vec::new(),
        budget: Budget::new(STRETCHES),
    };
    let whole = Goal { node: runs.rules.start, from: dfa.start };
    runs.begin(whole);
    loop {
        while let Some((part, waiter)) = runs.requests.pop() {
            runs.wait(part, waiter)?;
        }
        let Some(Reverse(found)) = runs.offers.pop() else { return Ok(None) };
        runs.settle(found)?;
        if found.stretch.goal == whole && !dfa.accepting[found.stretch.to] {
            LENGTH.admit(found.length)?;
            return Ok(Some(runs.string(found.stretch)));
        }
    }
}

impl Runs<'_> {
    fn begin(&mut self, goal: Goal) {
        self.goals.insert(goal, Progress::default());
        let leaf = |length, to| Reverse(Found { length, stretch: Stretch { goal, to }, parts: [None; 2] });
        let request = |node| (Goal { node, ..goal }, Waiter { goal, before: None });
        match self.rules.rules[goal.node] {
            Rule::Empty => self.offers.push(leaf(0, goal.from)),
            Rule::Terminal(terminal) => {
                self.offers.push(leaf(1, self.dfa.after(goal.from, letter(terminal))))
            }
            Rule::Pair { left, .. } => self.requests.push(request(left)),
            Rule::Any(ref choices) => self.requests.extend(choices.iter().copied().map(request)),
        }
    }

    fn wait(&mut self, part: Goal, waiter: Waiter) -> Result<(), Stop> {
        self.budget.spend(1)?;
        if !self.goals.contains_key(&part) {
            self.begin(part);
        }
        let progress = self.goals.entry(part).or_default();
        progress.waiters.push(waiter);
        for to in progress.ends.clone() {
            self.tell(waiter, Stretch { goal: part, to })?;
        }
        Ok(())
    }

    fn settle(&mut self, found: Found) -> Result<(), Stop> {
        if self.settled.contains_key(&found.stretch) {
            return Ok(());
        }
        self.settled.insert(found.stretch, found);
        let progress = self.goals.entry(found.stretch.goal).or_default();
        progress.ends.push(found.stretch.to);
        for waiter in progress.waiters.clone() {
            self.tell(waiter, found.stretch)?;
        }
        Ok(())
    }

    fn tell(&mut self, Waiter { goal, before }: Waiter, part: Stretch) -> Result<(), Stop> {
        self.budget.spend(1)?;
        let stretch = Stretch { goal, to: part.to };
        if let (Rule::Pair { right, .. }, None) = (&self.rules.rules[goal.node], before) {
            self.requests.push((Goal { node: *right, from: part.to }, Waiter { goal, before: Some(part) }));
        } else if !self.settled.contains_key(&stretch) {
            let parts = [before, Some(part)];
            let lengths = parts.iter().flatten().map(|part| self.settled[part].length);
            self.offers.push(Reverse(Found {
                length: lengths.fold(0, usize::saturating_add),
                stretch,
                parts,
            }));
        }
        Ok(())
    }

    fn string(&self, whole: Stretch) -> Vec<Symbol> {
        let mut string = Vec::new();
        let mut pending = vec![whole];
        while let Some(stretch) = pending.pop() {
            let found = &self.settled[&stretch];
            match self.rules.rules[stretch.goal.node] {
                Rule::Terminal(terminal) => string.push(terminal),
                // The tree of the empty string may be huge, and adds nothing.
                _ if found.length == 0 => {}
                _ => pending.extend(found.parts.iter().rev().flatten()),
            }
        }
        string
    }
}
