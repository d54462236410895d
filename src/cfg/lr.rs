//! LR automata. The grammar gets the production S' -> S, and there is no state after the end marker.
//!
//! A state's items are its kernel and, for each predicted variable, all that variable's productions
//! with the dot at the start. Those share their lookaheads, so a state has one row of lookaheads for
//! each kernel item and then one for each predicted variable.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::bits::{self, BitMatrix};
use super::graph::Lists;
use super::sets::Sets;
use super::{Grammar, ProductionId, Symbol};
use crate::base::limits::{Pace, Stop};
use crate::base::unwind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

/// Production `productions.len()` is S' -> S.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: u32,
    pub dot: u32,
}

pub struct State {
    pub kernel: Vec<Item>,
    pub predicted: Vec<u32>,
    /// (symbol, next state), in order of first appearance after a dot.
    pub transitions: Vec<(u32, u32)>,
    /// Empty until the method has need of it.
    lookaheads: BitMatrix,
}

pub struct Automaton<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub method: Method,
    pub states: Vec<State>,
    /// The work that may be done. Automata can be exponentially large.
    budget: usize,
    spent: usize,
    pace: Pace,
    /// For each symbol, its place in the list being made.
    places: Vec<usize>,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    pub fn name(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

impl<'a> Automaton<'a> {
    /// Fails with `Stop::Limit` when `budget` is spent. A unit is about one item or one word of bits.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, method: Method, budget: usize) -> Result<Self, Stop> {
        let mut automaton =
            Self::empty(grammar, sets, if method == Method::Lr1 { method } else { Method::Lr0 }, budget);
        automaton.explore(false)?;
        automaton.refine(method)?;
        Ok(automaton)
    }

    /// Whether the grammar is LR(1). The search ends at the first conflict.
    pub fn is_lr1(grammar: &'a Grammar, sets: &'a Sets, budget: usize) -> Result<bool, Stop> {
        Self::empty(grammar, sets, Method::Lr1, budget).explore(true)
    }

    fn empty(grammar: &'a Grammar, sets: &'a Sets, method: Method, budget: usize) -> Self {
        Self {
            grammar,
            sets,
            method,
            states: Vec::new(),
            budget,
            spent: 0,
            pace: Pace::default(),
            places: vec![0; grammar.symbol_count()],
        }
    }

    /// Goes on to a method that has the same states.
    pub fn refine(&mut self, method: Method) -> Result<(), Stop> {
        if method == Method::Lalr1 {
            self.add_lalr_lookaheads()?;
        }
        self.method = method;
        Ok(())
    }

    fn spend(&mut self, units: usize) -> Result<(), Stop> {
        let over = || Stop::over("the automaton", self.budget, "units of work");
        self.spent = self.spent.checked_add(units).filter(|&spent| spent <= self.budget).ok_or_else(over)?;
        self.pace.work(units)
    }

    pub fn is_accepting(&self, item: Item) -> bool {
        item.production as usize == self.grammar.productions.len() && item.dot == 1
    }

    pub fn right_side(&self, item: Item) -> &'a [Symbol] {
        self.grammar
            .productions
            .get(item.production as usize)
            .map_or(std::slice::from_ref(&self.grammar.start), |p| &p.right)
    }

    pub fn after_dot(&self, item: Item) -> &'a [Symbol] {
        &self.right_side(item)[item.dot as usize..]
    }

    /// The items of a state, each with its row of lookaheads.
    pub fn items<'s>(&self, state: &'s State) -> impl Iterator<Item = (Item, usize)> + use<'a, 's> {
        let grammar = self.grammar;
        let predicted = state.predicted.iter().zip(state.kernel.len()..).flat_map(move |(&variable, row)| {
            grammar
                .production_ids(variable as usize)
                .map(move |id| (Item { production: id as u32, dot: 0 }, row))
        });
        state.kernel.iter().copied().zip(0..).chain(predicted)
    }

    /// The next symbols on which a complete item is reduced, or `None` for all.
    pub fn lookaheads<'s>(&'s self, state: &'s State, item: Item, row: usize) -> Option<&'s [u64]> {
        match self.method {
            Method::Lr0 => None,
            Method::Slr1 => {
                self.grammar.productions.get(item.production as usize).map(|p| self.sets.follow.row(p.left))
            }
            Method::Lalr1 | Method::Lr1 => Some(state.lookaheads.row(row)),
        }
    }

    /// Each production that the state reduces by, with the next symbols on which it does.
    pub fn reductions(&self, state: &State) -> Vec<(ProductionId, Vec<u64>)> {
        let set_of = |symbols: &mut dyn Iterator<Item = Symbol>| {
            let mut set = vec![0; self.sets.first.row_words()];
            symbols.for_each(|symbol| bits::insert(&mut set, symbol));
            set
        };
        let end = [self.grammar.end()];
        let on = |(item, row): (Item, usize)| match self.lookaheads(state, item, row) {
            _ if self.is_accepting(item) => set_of(&mut end.into_iter()),
            Some(set) => set.to_vec(),
            None => set_of(&mut self.grammar.terminals().chain(end)),
        };
        self.items(state)
            .filter(|&(item, _)| self.after_dot(item).is_empty())
            .inspect(|_| unwind::check())
            .map(|found| (found.0.production as usize, on(found)))
            .collect()
    }

    pub fn has_conflict(&self, state: &State) -> bool {
        let mut taken = vec![0; self.sets.first.row_words()];
        state.transitions.iter().for_each(|&(symbol, _)| bits::insert(&mut taken, symbol as usize));
        self.reductions(state).iter().any(|(_, on)| bits::overlap_and_add(&mut taken, on))
    }

    pub fn is_deterministic(&self) -> bool {
        !self.states.iter().any(|state| self.has_conflict(state))
    }

    /// Makes all the states, breadth first. False if it stopped at a conflict.
    fn explore(&mut self, stop_at_conflict: bool) -> Result<bool, Stop> {
        let words = if self.method == Method::Lr1 { self.sets.first.row_words() } else { 0 };
        let mut at_end = vec![0; words];
        at_end
            .iter_mut()
            .skip(self.grammar.end() / 64)
            .for_each(|word| *word = 1 << (self.grammar.end() % 64));
        let first = (vec![Item { production: self.grammar.productions.len() as u32, dot: 0 }], at_end);
        let mut pending = std::collections::VecDeque::from([first]);
        let mut numbers: FxHashMap<(Vec<Item>, Vec<u64>), u32> = FxHashMap::default();
        while let Some((kernel, lookaheads)) = pending.pop_front() {
            let mut state = self.close(kernel, &lookaheads)?;
            for (symbol, mut items) in self.moves(&state) {
                self.spend(items.len() * (1 + words) + 4)?;
                items.sort_unstable();
                let lookaheads = items
                    .iter()
                    .filter(|_| words > 0)
                    .flat_map(|&(_, row)| state.lookaheads.row(row))
                    .copied();
                let next = numbers.len() as u32 + 1;
                let target = match numbers
                    .entry((items.iter().map(|&(item, _)| item).collect(), lookaheads.collect()))
                {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        pending.push_back(new.key().clone());
                        *new.insert(next)
                    }
                };
                state.transitions.push((symbol as u32, target));
            }
            if stop_at_conflict && self.has_conflict(&state) {
                return Ok(false);
            }
            self.states.push(state);
        }
        Ok(true)
    }

    /// For each symbol after a dot, the items with the dot moved over it, and the rows they came from.
    fn moves(&mut self, state: &State) -> Vec<(Symbol, Vec<(Item, usize)>)> {
        let mut moves: Vec<(Symbol, Vec<(Item, usize)>)> = Vec::new();
        for (item, row) in self.items(state) {
            let Some(&symbol) = self.after_dot(item).first() else { continue };
            if moves.get(self.places[symbol]).is_none_or(|(own, _)| *own != symbol) {
                self.places[symbol] = moves.len();
                moves.push((symbol, Vec::new()));
            }
            moves[self.places[symbol]].1.push((Item { dot: item.dot + 1, ..item }, row));
        }
        moves
    }

    fn close(&mut self, kernel: Vec<Item>, lookaheads: &[u64]) -> Result<State, Stop> {
        let grammar = self.grammar;
        let mut state = State {
            kernel,
            predicted: Vec::new(),
            transitions: Vec::new(),
            lookaheads: BitMatrix::default(),
        };
        let mut pending: std::collections::VecDeque<Symbol> =
            state.kernel.iter().filter_map(|&i| self.after_dot(i).first().copied()).collect();
        while let Some(symbol) = pending.pop_front() {
            if grammar.is_variable(symbol)
                && state.predicted.get(self.places[symbol]) != Some(&(symbol as u32))
            {
                self.places[symbol] = state.predicted.len();
                state.predicted.push(symbol as u32);
                pending.extend(
                    grammar.productions_of(symbol).iter().filter_map(|production| production.right.first()),
                );
            }
        }
        if self.method == Method::Lr1 {
            let mut rows = self.new_rows(state.kernel.len() + state.predicted.len())?;
            lookaheads
                .chunks(rows.row_words())
                .enumerate()
                .for_each(|(row, set)| bits::union(rows.row_mut(row), set));
            let mut inherits = Vec::new();
            self.predict_lookaheads(&state, 0, &mut rows, &mut inherits)?;
            rows.close_over(&Lists::new(state.kernel.len() + state.predicted.len(), &inherits))?;
            state.lookaheads = rows;
        }
        Ok(state)
    }

    fn new_rows(&mut self, rows: usize) -> Result<BitMatrix, Stop> {
        self.spend(rows * self.sets.first.row_words())?;
        BitMatrix::new(rows, self.grammar.end() + 1)
    }

    /// Gives each predicted variable what can come after it in the state, and notes the rows whose
    /// lookaheads it inherits. The state's rows start at `base`.
    fn predict_lookaheads(
        &mut self,
        state: &State,
        base: usize,
        rows: &mut BitMatrix,
        inherits: &mut Vec<(u32, u32)>,
    ) -> Result<(), Stop> {
        state
            .predicted
            .iter()
            .enumerate()
            .for_each(|(place, &variable)| self.places[variable as usize] = place);
        for (item, row) in self.items(state) {
            let Some((&next, rest)) =
                self.after_dot(item).split_first().filter(|(next, _)| self.grammar.is_variable(**next))
            else {
                continue;
            };
            self.spend(rows.row_words())?;
            let own = base + state.kernel.len() + self.places[next];
            if self.sets.add_first(rest, rows.row_mut(own)) {
                inherits.push((own as u32, (base + row) as u32));
            }
        }
        Ok(())
    }

    /// One graph over the rows of all states: a row inherits within its state as in LR(1), and a
    /// kernel item inherits from the same item in each state that leads to it.
    fn add_lalr_lookaheads(&mut self) -> Result<(), Stop> {
        let mut states = std::mem::take(&mut self.states);
        let mut bases = vec![0];
        states.iter().for_each(|state| {
            bases.push(bases[bases.len() - 1] + state.kernel.len() + state.predicted.len())
        });
        let (mut rows, mut inherits) = (self.new_rows(bases[states.len()])?, Vec::new());
        rows.insert(0, self.grammar.end());
        for (state, &base) in states.iter().zip(&bases) {
            self.predict_lookaheads(state, base, &mut rows, &mut inherits)?;
            for ((_, items), &(_, target)) in self.moves(state).into_iter().zip(&state.transitions) {
                self.spend(items.len() * rows.row_words())?;
                let own = |item: Item| {
                    bases[target as usize]
                        + states[target as usize].kernel.partition_point(|&other| other < item)
                };
                inherits.extend(items.into_iter().map(|(item, row)| (own(item) as u32, (base + row) as u32)));
            }
        }
        rows.close_over(&Lists::new(bases[states.len()], &inherits))?;
        states
            .iter_mut()
            .zip(bases.windows(2))
            .for_each(|(state, range)| state.lookaheads = rows.rows(range[0]..range[1]));
        self.states = states;
        Ok(())
    }
}
