//! Running a finite automaton, on all its paths at once.
//!
//! Invariant: after each symbol, the set holds just the states to which some path reads the input so far.
//!
//! Cost: for each symbol, the size of the automaton.
//!
//! Source: Hopcroft et al., sections 2.3.3 and 2.5.4.

use std::collections::BTreeMap;

use crate::automata::State;
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::Sym;
use crate::theory::machine::{Machine, MoveId};

const WORK: Limit = Limit::new("the run", 5_000_000, "states");

/// A set of states, each with the move that first led to it, if any did.
pub type Reached = BTreeMap<State, Option<MoveId>>;

/// A machine with no label of several symbols.
pub struct Stepper<'a> {
    machine: &'a Machine,
    empty_moves: IndexVec<State, Vec<MoveId>>,
    moves_on: rustc_hash::FxHashMap<(State, Sym), Vec<MoveId>>,
}

impl<'a> Stepper<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let empty_moves = IndexVec::filled(Vec::new(), machine.states.len());
        let mut stepper = Self { machine, empty_moves, moves_on: Default::default() };
        for (id, own) in machine.moves.enumerated() {
            match own.read.first() {
                Some(&symbol) => stepper.moves_on.entry((own.from, symbol)).or_default().push(id),
                None => stepper.empty_moves[own.from].push(id),
            }
        }
        stepper
    }

    pub fn moves_on(&self, from: impl IntoIterator<Item = State>, symbol: Sym) -> Vec<MoveId> {
        from.into_iter().filter_map(|state| self.moves_on.get(&(state, symbol))).flatten().copied().collect()
    }

    /// The state, and all to which empty moves lead from it.
    pub fn closure_of(&self, state: State) -> Reached {
        self.closure(Reached::from([(state, None)]))
    }

    /// The ends of the moves, and all to which empty moves lead from there.
    pub fn after(&self, moves: &[MoveId]) -> Reached {
        self.closure(moves.iter().rev().map(|&id| (self.machine.moves[id].to, Some(id))).collect())
    }

    fn closure(&self, mut reached: Reached) -> Reached {
        let mut pending: std::collections::VecDeque<State> = reached.keys().copied().collect();
        while let Some(state) = pending.pop_front() {
            for &id in &self.empty_moves[state] {
                let to = self.machine.moves[id].to;
                reached.entry(to).or_insert_with(|| {
                    pending.push_back(to);
                    Some(id)
                });
            }
        }
        reached
    }
}

pub struct Run {
    /// The first is before any symbol. They end early with an empty set, if all paths die.
    pub stages: Vec<Stage>,
    /// `None` if the input is rejected.
    pub accepting_path: Option<Vec<MoveId>>,
}

pub struct Stage {
    /// Those that read the symbol.
    pub moves: Vec<MoveId>,
    pub reached: Reached,
}

pub fn run(machine: &Machine, input: &[Sym]) -> Result<Run, Stop> {
    let stepper = Stepper::new(machine);
    let mut budget = Budget::new(WORK);
    let mut stages = vec![Stage { moves: Vec::new(), reached: stepper.closure_of(machine.start) }];
    for &symbol in input {
        let now = &stages[stages.len() - 1].reached;
        if now.is_empty() {
            break;
        }
        budget.spend(now.len())?;
        let moves = stepper.moves_on(now.keys().copied(), symbol);
        stages.push(Stage { reached: stepper.after(&moves), moves });
    }
    let last = stages[stages.len() - 1].reached.keys().copied().find(|&state| machine.is_accepting(state));
    let accepting_path = last.map(|state| path_to(machine, &stages, state));
    Ok(Run { stages, accepting_path })
}

fn path_to(machine: &Machine, stages: &[Stage], mut state: State) -> Vec<MoveId> {
    let mut path = Vec::new();
    let mut position = stages.len() - 1;
    while let Some(id) = stages[position].reached[&state] {
        path.push(id);
        position -= machine.moves[id].read.len();
        state = machine.moves[id].from;
    }
    path.reverse();
    path
}
