//! The subset construction.
//!
//! Guarantee: a word leads to the DFA state that stands for the NFA states it leads to. Only reachable
//! subsets are made, the empty one too. They are numbered breadth first, letter by letter.
//!
//! Cost: for each subset, its members' arrows and one look-up for each letter. There can be exponentially
//! many subsets, hence the limit.
//!
//! Source: Hopcroft, Motwani and Ullman, sections 2.3.5 and 2.5.5.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::{Dfa, Letter, Marks, Nfa, State, letters};
use crate::base::graph::Lists;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;

pub struct Subsets {
    pub dfa: Dfa,
    /// For each state of the DFA, those of the NFA, ascending.
    pub members: Lists<State, State>,
}

#[derive(Clone, Copy)]
pub struct Effort {
    pub subsets: usize,
    /// The arrows made, and the members of their targets.
    pub work: usize,
}

impl Nfa {
    /// A state that has only ε-moves is left out of the subsets: it cannot affect what is accepted.
    ///
    /// `admit` is asked now and then, and at the end, whether the effort is still within a limit.
    pub fn subsets(
        &self,
        letter_count: usize,
        admit: impl Fn(Effort) -> Result<(), Stop>,
    ) -> Result<Subsets, Stop> {
        let has_empty_moves = self.letters_read().any(|letter| letter == Letter::EMPTY);
        let close = |states: &mut Vec<State>| {
            if has_empty_moves {
                *states = self.empty_closure(std::mem::take(states));
                states.retain(|&state| !self.only_passes_on(state));
            } else if !states.is_sorted_by(|a, b| a < b) {
                states.sort_unstable();
                states.dedup();
            }
        };
        let mut found = Found::default();
        let mut start = vec![self.start];
        close(&mut start);
        found.number(&start);

        let mut work = 0;
        let mut admitted = 0;
        let mut accepting = Marks::new();
        let mut targets = Vec::new();
        let mut moved: IndexVec<Letter, Vec<State>> = IndexVec::filled(Vec::new(), letter_count + 1);
        while accepting.len() < found.members.key_count() {
            let members = found.members.of(accepting.next_id());
            accepting.push(members.iter().any(|&member| self.accepting[member]));
            for &member in members {
                for arrow in self.arrows_from(member) {
                    moved[arrow.on].push(arrow.to);
                }
            }
            moved[Letter::EMPTY].clear();
            for letter in letters(letter_count) {
                close(&mut moved[letter]);
                work += 1 + moved[letter].len();
                targets.push(found.number(&moved[letter]));
                moved[letter].clear();
            }
            if work - admitted > 4096 || accepting.len() == found.members.key_count() {
                admit(Effort { subsets: found.members.key_count(), work })?;
                admitted = work;
            }
        }
        let dfa = Dfa { start: State::FIRST, accepting, letter_count, targets };
        Ok(Subsets { dfa, members: found.members })
    }

    fn only_passes_on(&self, state: State) -> bool {
        !self.accepting[state] && self.arrows_from(state).last().is_some_and(|last| last.on == Letter::EMPTY)
    }
}

/// The subsets so far.
#[derive(Default)]
struct Found {
    members: Lists<State, State>,
    table: HashTable<Slot>,
}

/// With the hash beside the number, the table grows without reading the subsets again.
struct Slot {
    subset: State,
    hash: u32,
}

impl Found {
    /// Adds the subset if it is new.
    #[inline]
    fn number(&mut self, members: &[State]) -> State {
        let hash = FxBuildHasher.hash_one(members) as u32;
        // The table takes its position from the low bits, and its tag from the high ones.
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |slot: &Slot| slot.hash == hash && self.members.of(slot.subset) == members;
        match self.table.entry(widened(hash), is_same, |slot| widened(slot.hash)) {
            Entry::Occupied(known) => known.get().subset,
            Entry::Vacant(room) => {
                let subset = State::new(self.members.key_count());
                self.members.push(members.iter().copied());
                room.insert(Slot { subset, hash });
                subset
            }
        }
    }
}
