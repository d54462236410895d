//! Minimising a complete DFA, by refining a partition of its states.
//!
//! Invariant: after round i, two states are in one block just if no string of up to i symbols tells them apart.
//!
//! Cost: up to n rounds for n states, each of which looks at every move. `automata/` has Hopcroft's faster way.
//!
//! Source: Moore's algorithm, as in Aho et al., Algorithm 3.39; the pairs are those of Hopcroft et al., 4.4.

use rustc_hash::FxHashMap;

use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::Sym;
use crate::theory::machine::{Machine, Move, Namer};

const WORK: Limit = Limit::work("refining the partition", 10_000_000);

/// Each state's block. Blocks are numbered in the order of their first members.
pub type Partition = IndexVec<State, State>;

pub struct Refinement {
    /// For each state and each symbol of the alphabet, the next state.
    pub rows: IndexVec<State, Vec<State>>,
    /// From round 0, which parts the accepting states from the others. Each splits some block.
    pub rounds: Vec<Partition>,
    /// A state for each block of the last round, with the name of its first member.
    pub machine: Machine,
}

/// Every state must be reachable.
pub fn refine(given: &Machine) -> Result<Refinement, Stop> {
    let mut rows = IndexVec::filled(vec![given.start; given.alphabet.len()], given.states.len());
    for own in &given.moves {
        rows[own.from][given.column(own.read[0]).expect("the alphabet has it")] = own.to;
    }
    let mut budget = Budget::new(WORK);
    let mut rounds = vec![partition(given.states.iter().map(|state| state.is_accepting))];
    loop {
        budget.spend(given.states.len() + given.moves.len())?;
        let blocks = &rounds[rounds.len() - 1];
        let finer = split(&rows, blocks);
        if finer == *blocks {
            let machine = merged(given, &rows, blocks);
            return Ok(Refinement { rows, rounds, machine });
        }
        rounds.push(finer);
    }
}

/// One round: two states stay together if each symbol takes both to one block.
fn split(rows: &IndexVec<State, Vec<State>>, blocks: &Partition) -> Partition {
    let behaviour =
        |state: State| (blocks[state], rows[state].iter().map(|&to| blocks[to]).collect::<Vec<_>>());
    partition(rows.ids().map(behaviour))
}

/// States with equal keys share a block.
pub fn partition<Key: Eq + std::hash::Hash>(keys: impl Iterator<Item = Key>) -> Partition {
    let mut blocks = FxHashMap::default();
    let block = |key: Key| {
        let next = State::new(blocks.len());
        *blocks.entry(key).or_insert(next)
    };
    keys.map(block).collect()
}

fn merged(given: &Machine, rows: &IndexVec<State, Vec<State>>, blocks: &Partition) -> Machine {
    let mut machine = Machine::new(&given.empty);
    for (state, &block) in blocks.enumerated() {
        if block == machine.states.next_id() {
            machine.states.push(given.states[state].clone());
            for (&symbol, &to) in given.alphabet.iter().zip(&rows[state]) {
                machine.moves.push(Move::reading(block, &[symbol], blocks[to]));
            }
        }
    }
    Machine { start: blocks[given.start], alphabet: given.alphabet.clone(), ..machine }
}

/// The same result by the fast algorithm, with new names and no rounds.
pub fn at_once(given: &Machine) -> Result<Machine, Stop> {
    let dfa = given.fast_minimal_dfa()?;
    let mut namer = Namer::avoiding(given.alphabet.iter().map(|symbol| symbol.spelling()));
    let mut machine = Machine::new(&given.empty);
    for (from, &is_accepting) in dfa.accepting.enumerated() {
        machine.add_state(namer.capital(), is_accepting);
        for (&symbol, &to) in given.alphabet.iter().zip(dfa.row(from)) {
            machine.moves.push(Move::reading(from, &[symbol], to));
        }
    }
    Ok(Machine { start: dfa.start, alphabet: given.alphabet.clone(), ..machine })
}

impl Refinement {
    /// What a round makes of any partition.
    pub fn finer(&self, blocks: &Partition) -> Partition {
        split(&self.rows, blocks)
    }

    /// A shortest string that is accepted from just one of two states, if there is any.
    pub fn witness(&self, mut pair: [State; 2]) -> Option<Vec<Sym>> {
        let round = self.rounds.iter().position(|blocks| blocks[pair[0]] != blocks[pair[1]])?;
        let mut string = Vec::new();
        for blocks in self.rounds[..round].iter().rev() {
            let after = |column: usize| pair.map(|state| self.rows[state][column]);
            let mut columns = 0..self.machine.alphabet.len();
            let column = columns.find(|&column| blocks[after(column)[0]] != blocks[after(column)[1]])?;
            string.push(self.machine.alphabet[column]);
            pair = after(column);
        }
        Some(string)
    }
}

/// The members of each block.
pub fn blocks(partition: &Partition) -> IndexVec<State, Vec<State>> {
    let mut blocks: IndexVec<State, Vec<State>> = IndexVec::new();
    for (state, &block) in partition.enumerated() {
        if block == blocks.next_id() {
            blocks.push(Vec::new());
        }
        blocks[block].push(state);
    }
    blocks
}
