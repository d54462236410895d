//! The finite automaton of a grammar that is plainly regular, which is one with no self-embedding.
//!
//! Each circle of variables that use one another must then recur at the left end alone, or at the right end
//! alone. A right-linear grammar gets a state for each variable, as in the books.
//!
//! Source: Nederhof, "Practical experiments with regular approximation of context-free languages", 2000.

use std::fmt;

use rustc_hash::FxHashMap;

use super::{Machine, Move, Namer};
use crate::automata::State;
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, Symbol};
use crate::theory::{Gram, Sym};

const SIZE: Limit = Limit::new("the grammar's automaton", 500_000, "moves");

#[derive(Debug)]
pub enum NotRegular {
    /// Names a variable that derives itself with something on both sides.
    SelfEmbedding(String),
    Stop(Stop),
}

impl From<Stop> for NotRegular {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl fmt::Display for NotRegular {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SelfEmbedding(name) => write!(
                f,
                "the grammar is not plainly regular: {name} is self-embedding, since it derives a form with \
                 symbols on both sides of {name}"
            ),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}

struct Builder<'a> {
    gram: &'a Gram,
    /// Each variable's useful right sides, less the variables that make only the empty string.
    rights: IndexVec<Symbol, Vec<Vec<Symbol>>>,
    /// The circles that recur at the left end, and the place of each member's.
    left_circles: Vec<Vec<Symbol>>,
    left_circle_of: FxHashMap<Symbol, usize>,
    machine: Machine,
    namer: Namer,
    /// For a variable and a goal, the state from which the variable's strings lead to the goal.
    entries: FxHashMap<(Symbol, State), State>,
    unbuilt: Vec<(Symbol, State)>,
    budget: Budget,
}

impl Machine {
    pub fn from_regular(gram: &Gram) -> Result<Self, NotRegular> {
        let useful = gram.numbered().cfg.trimmed();
        let rights = solid_rights(gram, &useful);
        let left_circles = left_circles(gram, &useful, &rights)?;
        let places = left_circles.iter().enumerate();
        let left_circle_of =
            places.flat_map(|(place, circle)| circle.iter().map(move |&own| (own, place))).collect();
        let terminals = || useful.terminals().map(|terminal| gram.names().spelt[terminal].clone());
        let alphabet = terminals().map(|name| Sym::named(&name)).collect();
        let mut builder = Builder {
            gram,
            rights,
            left_circles,
            left_circle_of,
            machine: Self { alphabet, ..Self::new(gram.empty_sign()) },
            namer: Namer::avoiding(terminals()),
            entries: FxHashMap::default(),
            unbuilt: Vec::new(),
            budget: Budget::new(SIZE),
        };
        let name = Namer::avoiding(gram.names().spelt.iter().cloned()).like("F");
        let goal = builder.machine.add_state(builder.namer.like(&name), true);
        builder.machine.start = builder.entry(useful.start, goal);
        while let Some((variable, goal)) = builder.unbuilt.pop() {
            builder.build(variable, goal)?;
        }
        Ok(builder.machine.with_start_first().finished())
    }

    /// In the order of their distance from the start, and without those that it does not lead to.
    fn with_start_first(self) -> Self {
        let order = self.breadth_first();
        let numbers: FxHashMap<State, State> =
            order.iter().map(|&(state, _)| state).zip(self.states.ids()).collect();
        let renumbered =
            |own: &Move| Some(Move { from: *numbers.get(&own.from)?, to: numbers[&own.to], ..own.clone() });
        let mut moves: Vec<Move> = self.moves.iter().filter_map(renumbered).collect();
        moves.sort_by_key(|own| own.from);
        let states = order.iter().map(|&(state, _)| self.states[state].clone()).collect();
        Self { states, start: State::FIRST, moves: moves.into(), ..self }
    }
}

fn solid_rights(gram: &Gram, useful: &Grammar) -> IndexVec<Symbol, Vec<Vec<Symbol>>> {
    let mut users = useful.per_symbol(Vec::new());
    for production in &useful.productions {
        for &symbol in &production.right {
            users[symbol].push(production.left);
        }
    }
    let mut is_solid = useful.per_symbol(false);
    let mut pending: Vec<Symbol> = useful.terminals().collect();
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_solid[symbol], true) {
            pending.extend(&users[symbol]);
        }
    }
    let mut rights = gram.numbered().cfg.per_symbol(Vec::new());
    for production in &useful.productions {
        rights[production.left].push(production.right.iter().copied().filter(|&own| is_solid[own]).collect());
    }
    rights
}

fn left_circles(
    gram: &Gram,
    useful: &Grammar,
    rights: &IndexVec<Symbol, Vec<Vec<Symbol>>>,
) -> Result<Vec<Vec<Symbol>>, NotRegular> {
    let has_variable_after_first =
        |right: &Vec<Symbol>| right.iter().skip(1).any(|&own| useful.is_variable(own));
    let has_variable_before_last =
        |right: &Vec<Symbol>| right.iter().rev().skip(1).any(|&own| useful.is_variable(own));
    let all = || rights.iter().flatten();
    if !all().any(has_variable_after_first) && all().any(has_variable_before_last) {
        // A left-linear grammar is taken whole, which saves copies.
        return Ok(vec![useful.variables().collect()]);
    }
    let mut circles: Vec<Vec<Symbol>> = Vec::new();
    useful.uses().components(|component| {
        if component.has_cycle {
            circles.push(component.members.to_vec());
        }
        Ok(())
    })?;
    let mut left_circles = Vec::new();
    for mut circle in circles {
        circle.sort_unstable();
        let has_member = |symbols: &[Symbol]| symbols.iter().any(|own| circle.binary_search(own).is_ok());
        let own = || circle.iter().flat_map(|&member| &rights[member]).filter(|right| !right.is_empty());
        let grows_rightwards = own().any(|right| has_member(&right[..right.len() - 1]));
        if grows_rightwards && own().any(|right| has_member(&right[1..])) {
            return Err(NotRegular::SelfEmbedding(gram.names().shown[circle[0]].clone()));
        }
        if grows_rightwards {
            left_circles.push(circle);
        }
    }
    Ok(left_circles)
}

impl Builder<'_> {
    fn state_for(&mut self, variable: Symbol) -> State {
        self.machine.add_state(self.namer.like(&self.gram.names().spelt[variable]), false)
    }

    fn entry(&mut self, variable: Symbol, goal: State) -> State {
        if let Some(&state) = self.entries.get(&(variable, goal)) {
            return state;
        }
        let state = match self.left_circle_of.contains_key(&variable) {
            true => self.machine.add_state(self.namer.numbered("q"), false),
            false => self.state_for(variable),
        };
        self.entries.insert((variable, goal), state);
        self.unbuilt.push((variable, goal));
        state
    }

    fn build(&mut self, variable: Symbol, goal: State) -> Result<(), Stop> {
        let entry = self.entries[&(variable, goal)];
        let Some(&circle) = self.left_circle_of.get(&variable) else {
            return self.rights[variable].clone().iter().try_for_each(|right| self.join(entry, right, goal));
        };
        // Here a member's state is where its strings end.
        let members = self.left_circles[circle].clone();
        let ends: FxHashMap<Symbol, State> = members.iter().map(|&own| (own, self.state_for(own))).collect();
        for member in members {
            for right in self.rights[member].clone() {
                match right.first().and_then(|first| ends.get(first)) {
                    Some(&from) => self.join(from, &right[1..], ends[&member])?,
                    None => self.join(entry, &right, ends[&member])?,
                }
            }
        }
        self.join(ends[&variable], &[], goal)
    }

    /// Adds a way from one state to another for the strings of some symbols. It is built from its end.
    fn join(&mut self, from: State, symbols: &[Symbol], mut to: State) -> Result<(), Stop> {
        self.budget.spend(symbols.len() + 1)?;
        for (place, &symbol) in symbols.iter().enumerate().rev() {
            if self.gram.numbered().cfg.is_variable(symbol) {
                to = self.entry(symbol, to);
                continue;
            }
            let before =
                if place == 0 { from } else { self.machine.add_state(self.namer.numbered("q"), false) };
            self.machine.moves.push(Move::reading(
                before,
                &[Sym::named(&self.gram.names().spelt[symbol])],
                to,
            ));
            to = before;
        }
        if to != from {
            self.machine.moves.push(Move::reading(from, &[], to));
        }
        Ok(())
    }
}
