//! Sets of strings of equal length, as tries of which equal ones are stored once.
//!
//! Invariant: two sets are equal just if their numbers are. So strings share their beginnings and their
//! ends, and a set of millions can be small.
//!
//! Cost: an operation takes a step for each pair of nodes that it has not met before. Operations recurse
//! as deep as the strings are long.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::base::graph::Lists;
use crate::base::index::{IndexVec, index_type};
use crate::base::limits::{self, Budget, Stop};
use crate::cfg::Symbol;

index_type! {
    pub struct Set;
}

impl Set {
    pub const NOTHING: Self = Self(0);
    /// The set of the empty string.
    pub const ONCE: Self = Self(1);
    /// The same, where the string that leads here has several trees.
    const MANY: Self = Self(2);

    fn is_empty_string(self) -> bool {
        self == Self::ONCE || self == Self::MANY
    }
}

/// The strings that start with a letter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Branch {
    letter: Symbol,
    rest: Set,
}

/// What a union makes of a string that is in both sets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeats {
    Ignored,
    Marked,
}

pub struct Tries {
    /// By ascending letter.
    branches: Lists<Set, Branch>,
    /// Whether some member has several trees.
    has_many: IndexVec<Set, bool>,
    /// Finds a set by its branches.
    known: HashTable<Set>,
    unions: FxHashMap<(Set, Set), Set>,
    products: FxHashMap<(Set, Set), Set>,
    /// The branches of the sets that are being made, the innermost last.
    unfinished: Vec<Branch>,
    repeats: Repeats,
    pub budget: Budget,
}

impl Tries {
    pub fn new(budget: Budget, repeats: Repeats) -> Self {
        let leaves = [Set::NOTHING, Set::ONCE, Set::MANY];
        Self {
            branches: Lists::new(leaves.len(), &[]),
            has_many: leaves.into_iter().map(|set| set == Set::MANY).collect(),
            known: HashTable::new(),
            unions: FxHashMap::default(),
            products: FxHashMap::default(),
            unfinished: Vec::new(),
            repeats,
            budget,
        }
    }

    pub fn single(&mut self, letter: Symbol) -> Result<Set, Stop> {
        self.unfinished.push(Branch { letter, rest: Set::ONCE });
        self.finish(self.unfinished.len() - 1)
    }

    /// The set of the unfinished branches from `first` on.
    fn finish(&mut self, first: usize) -> Result<Set, Stop> {
        let own = &self.unfinished[first..];
        self.budget.spend(8 + 2 * own.len())?;
        let hash = FxBuildHasher.hash_one(own);
        let set = match self.known.find(hash, |&set| self.branches.of(set) == own) {
            Some(&set) => set,
            None => {
                let new = self.has_many.push(own.iter().any(|branch| self.has_many[branch.rest]));
                self.branches.push(own.iter().copied());
                self.known.insert_unique(hash, new, |&set| FxBuildHasher.hash_one(self.branches.of(set)));
                new
            }
        };
        self.unfinished.truncate(first);
        Ok(set)
    }

    fn after(&self, set: Set, letter: Symbol) -> Set {
        let branches = self.branches.of(set);
        match branches.binary_search_by_key(&letter, |branch| branch.letter) {
            Ok(at) => branches[at].rest,
            Err(_) => Set::NOTHING,
        }
    }

    pub fn union(&mut self, one: Set, other: Set) -> Result<Set, Stop> {
        let low = one.min(other);
        let high = one.max(other);
        if low == Set::NOTHING || (low == high && self.repeats == Repeats::Ignored) {
            return Ok(high);
        }
        if high.is_empty_string() {
            return Ok(Set::MANY);
        }
        if let Some(&known) = self.unions.get(&(low, high)) {
            return Ok(known);
        }
        let first = self.unfinished.len();
        let mut in_low = 0;
        let mut in_high = 0;
        while let Some(&one) = self.branches.of(low).get(in_low)
            && let Some(&other) = self.branches.of(high).get(in_high)
        {
            let branch = match one.letter.cmp(&other.letter) {
                Ordering::Less => one,
                Ordering::Equal => Branch { rest: self.union(one.rest, other.rest)?, ..one },
                Ordering::Greater => other,
            };
            self.unfinished.push(branch);
            in_low += usize::from(one.letter == branch.letter);
            in_high += usize::from(other.letter == branch.letter);
        }
        self.unfinished.extend(&self.branches.of(low)[in_low..]);
        self.unfinished.extend(&self.branches.of(high)[in_high..]);
        let union = self.finish(first)?;
        self.unions.insert((low, high), union);
        Ok(union)
    }

    /// By halves, since adding the words of a lexicon one by one would take quadratic time.
    pub fn union_of_all(&mut self, sets: &[Set]) -> Result<Set, Stop> {
        if sets.len() < 2 {
            return Ok(sets.first().copied().unwrap_or(Set::NOTHING));
        }
        let (front, back) = sets.split_at(sets.len() / 2);
        let front = self.union_of_all(front)?;
        let back = self.union_of_all(back)?;
        self.union(front, back)
    }

    /// Each string of `left` followed by each of `right`.
    pub fn product(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        match (left, right) {
            (Set::NOTHING, _) | (_, Set::NOTHING) => return Ok(Set::NOTHING),
            (Set::ONCE, only) | (only, Set::ONCE) => return Ok(only),
            (Set::MANY, _) => return self.union(right, right),
            _ => {}
        }
        if let Some(&known) = self.products.get(&(left, right)) {
            return Ok(known);
        }
        let first = self.unfinished.len();
        for place in 0..self.branches.of(left).len() {
            let Branch { letter, rest } = self.branches.of(left)[place];
            let rest = self.product(rest, right)?;
            self.unfinished.push(Branch { letter, rest });
        }
        let product = self.finish(first)?;
        self.products.insert((left, right), product);
        Ok(product)
    }

    /// Up to `most` members, in order.
    pub fn members(&self, set: Set, most: usize) -> Result<Vec<Vec<Symbol>>, Stop> {
        if set.is_empty_string() {
            return Ok(vec![Vec::new(); most.min(1)]);
        }
        let mut members = Vec::new();
        let mut string = Vec::new();
        // For each place in the string, the branches that are still to be taken there.
        let mut untaken = vec![self.branches.of(set).iter()];
        while members.len() < most
            && let Some(branches) = untaken.last_mut()
        {
            let Some(branch) = branches.next() else {
                untaken.pop();
                continue;
            };
            string.truncate(untaken.len() - 1);
            string.push(branch.letter);
            untaken.push(self.branches.of(branch.rest).iter());
            if branch.rest.is_empty_string() {
                limits::check()?;
                members.push(string.clone());
            }
        }
        Ok(members)
    }

    /// The first member that is marked as a repeat.
    pub fn first_repeat(&self, mut set: Set) -> Option<Vec<Symbol>> {
        let mut string = Vec::new();
        while set != Set::MANY {
            let branch = self.branches.of(set).iter().find(|branch| self.has_many[branch.rest])?;
            string.push(branch.letter);
            set = branch.rest;
        }
        Some(string)
    }

    /// The first member of one set that the other lacks.
    pub fn first_difference(&mut self, one: Set, other: Set) -> Result<Option<Vec<Symbol>>, Stop> {
        let backwards = self.difference_backwards(one, other, &mut FxHashSet::default())?;
        Ok(backwards.map(|string| string.into_iter().rev().collect()))
    }

    fn difference_backwards(
        &mut self,
        one: Set,
        other: Set,
        tried: &mut FxHashSet<(Set, Set)>,
    ) -> Result<Option<Vec<Symbol>>, Stop> {
        if one == other || one == Set::NOTHING || !tried.insert((one, other)) {
            return Ok(None);
        }
        if one.is_empty_string() {
            return Ok(Some(Vec::new()));
        }
        self.budget.spend(2 + self.branches.of(one).len())?;
        for place in 0..self.branches.of(one).len() {
            let Branch { letter, rest } = self.branches.of(one)[place];
            if let Some(mut string) = self.difference_backwards(rest, self.after(other, letter), tried)? {
                string.push(letter);
                return Ok(Some(string));
            }
        }
        Ok(None)
    }
}
