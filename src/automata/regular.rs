//! The finite automaton of a grammar that is plainly regular, which is one with no self-embedding.
//!
//! Each circle of variables that use one another must then recur at the left end alone, or at the right end
//! alone. A right-linear grammar gets a state for each variable, as in the books.
//!
//! Source: Nederhof, "Practical experiments with regular approximation of context-free languages", 2000.

use rustc_hash::FxHashMap;

use super::State;
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, Symbol};

const SIZE: Limit = Limit::new("the grammar's automaton", 500_000, "moves");

pub struct Automaton {
    pub states: IndexVec<State, Role>,
    pub start: State,
    pub moves: Vec<Move>,
}

/// What a state stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The one accepting state.
    Goal,
    Variable(Symbol),
    Between,
}

pub struct Move {
    pub from: State,
    pub read: Option<Symbol>,
    pub to: State,
}

pub enum Regularity {
    Plain(Automaton),
    /// This variable derives itself with something on both sides.
    SelfEmbedding(Symbol),
}

type Rights = IndexVec<Symbol, Vec<Vec<Symbol>>>;

struct Builder<'a> {
    grammar: &'a Grammar,
    rights: Rights,
    /// The circles that recur at the left end, and the place of each member's.
    left_circles: Vec<Vec<Symbol>>,
    left_circle_of: FxHashMap<Symbol, usize>,
    states: IndexVec<State, Role>,
    moves: Vec<Move>,
    /// For a variable and a goal, the state from which the variable's strings lead to the goal.
    entries: FxHashMap<(Symbol, State), State>,
    unbuilt: Vec<(Symbol, State)>,
    budget: Budget,
}

pub fn automaton(grammar: &Grammar) -> Result<Regularity, Stop> {
    let grammar = &grammar.trimmed();
    let rights = grammar.solid_rights();
    let mut left_circles = Vec::new();
    if is_left_linear(grammar, &rights) {
        // It is taken whole, which saves copies.
        left_circles.push(grammar.variables().collect());
    } else {
        for circle in grammar.uses().circles()? {
            let has_member = |symbols: &[Symbol]| symbols.iter().any(|own| circle.binary_search(own).is_ok());
            let own = || circle.iter().flat_map(|&member| &rights[member]).filter(|right| !right.is_empty());
            if own().any(|right| has_member(&right[..right.len() - 1])) {
                if own().any(|right| has_member(&right[1..])) {
                    return Ok(Regularity::SelfEmbedding(circle[0]));
                }
                left_circles.push(circle);
            }
        }
    }
    let places = left_circles.iter().enumerate();
    let left_circle_of =
        places.flat_map(|(place, circle)| circle.iter().map(move |&own| (own, place))).collect();
    let mut builder = Builder {
        grammar,
        rights,
        left_circles,
        left_circle_of,
        states: IndexVec::new(),
        moves: Vec::new(),
        entries: FxHashMap::default(),
        unbuilt: Vec::new(),
        budget: Budget::new(SIZE),
    };
    let goal = builder.states.push(Role::Goal);
    let start = builder.entry(grammar.start, goal);
    while let Some((variable, goal)) = builder.unbuilt.pop() {
        builder.build(variable, goal)?;
    }
    Ok(Regularity::Plain(Automaton { states: builder.states, start, moves: builder.moves }))
}

/// False for a grammar that is right-linear as well.
fn is_left_linear(grammar: &Grammar, rights: &Rights) -> bool {
    let is_variable = |&symbol: &Symbol| grammar.is_variable(symbol);
    let all = || rights.iter().flatten();
    !all().any(|right| right.iter().skip(1).any(is_variable))
        && all().any(|right| right.iter().rev().skip(1).any(is_variable))
}

impl Builder<'_> {
    fn entry(&mut self, variable: Symbol, goal: State) -> State {
        if let Some(&state) = self.entries.get(&(variable, goal)) {
            return state;
        }
        let recurs_left = self.left_circle_of.contains_key(&variable);
        let state = self.states.push(if recurs_left { Role::Between } else { Role::Variable(variable) });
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
        let ends: FxHashMap<Symbol, State> =
            members.iter().map(|&own| (own, self.states.push(Role::Variable(own)))).collect();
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
            if self.grammar.is_variable(symbol) {
                to = self.entry(symbol, to);
                continue;
            }
            let before = if place == 0 { from } else { self.states.push(Role::Between) };
            self.moves.push(Move { from: before, read: Some(symbol), to });
            to = before;
        }
        if to != from {
            self.moves.push(Move { from, read: None, to });
        }
        Ok(())
    }
}
