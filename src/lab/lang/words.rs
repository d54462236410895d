//! All the sentences of one length at once.
//!
//! A set of strings of equal length is a trie, and equal tries are stored once. Strings thus share
//! their beginnings and their ends, and two sets are equal just if their numbers are.

use rustc_hash::FxHashMap;

use super::Limited;
use super::rules::{Rule, Rules};
use crate::cfg::{Grammar, Symbol};
use crate::lab::Budget;

pub type Set = u32;

pub const NONE: Set = 0;
/// The set of the empty string.
const ONCE: Set = 1;
/// The same, where the string that leads here has several trees.
const MANY: Set = 2;

pub struct Tries {
    /// Ascending letters, each with the rests that follow it.
    branches: Vec<Vec<(Symbol, Set)>>,
    has_many: Vec<bool>,
    numbers: FxHashMap<Vec<(Symbol, Set)>, Set>,
    unions: FxHashMap<(Set, Set), Set>,
    products: FxHashMap<(Set, Set), Set>,
    counts_trees: bool,
    budget: Budget,
}

impl Tries {
    pub fn new(work: usize, counts_trees: bool) -> Self {
        let (numbers, unions, products) = Default::default();
        let (branches, has_many) = (vec![Vec::new(); 3], vec![false, false, true]);
        Self {
            branches,
            has_many,
            numbers,
            unions,
            products,
            counts_trees,
            budget: Budget::new(work, "units of work"),
        }
    }

    fn set(&mut self, branches: Vec<(Symbol, Set)>) -> Limited<Set> {
        self.budget.spend(8 + 2 * branches.len())?;
        if let Some(&known) = self.numbers.get(&branches) {
            return Ok(known);
        }
        self.numbers.insert(branches.clone(), self.branches.len() as Set);
        self.has_many.push(branches.iter().any(|&(_, rest)| self.has_many[rest as usize]));
        self.branches.push(branches);
        Ok(self.branches.len() as Set - 1)
    }

    fn after(&self, set: Set, letter: Symbol) -> Set {
        let branches = &self.branches[set as usize];
        branches.binary_search_by_key(&letter, |branch| branch.0).map_or(NONE, |at| branches[at].1)
    }

    fn union(&mut self, one: Set, other: Set) -> Limited<Set> {
        let (low, high) = (one.min(other), one.max(other));
        if low == NONE || (low == high && !self.counts_trees) {
            return Ok(high);
        } else if high <= MANY {
            return Ok(MANY);
        } else if let Some(&known) = self.unions.get(&(low, high)) {
            return Ok(known);
        }
        let mut letters: Vec<Symbol> =
            [low, high].iter().flat_map(|&set| &self.branches[set as usize]).map(|branch| branch.0).collect();
        letters.sort_unstable();
        letters.dedup();
        let branch = |letter| Ok((letter, self.union(self.after(low, letter), self.after(high, letter))?));
        let branches = letters.into_iter().map(branch).collect::<Limited<_>>()?;
        let union = self.set(branches)?;
        self.unions.insert((low, high), union);
        Ok(union)
    }

    fn product(&mut self, left: Set, right: Set) -> Limited<Set> {
        match (left, right) {
            (NONE, _) | (_, NONE) => return Ok(NONE),
            (ONCE, only) | (only, ONCE) => return Ok(only),
            (MANY, _) => return self.union(right, right),
            _ => {}
        }
        if let Some(&known) = self.products.get(&(left, right)) {
            return Ok(known);
        }
        let mut branches = self.branches[left as usize].clone();
        for (_, rest) in &mut branches {
            *rest = self.product(*rest, right)?;
        }
        let product = self.set(branches)?;
        self.products.insert((left, right), product);
        Ok(product)
    }

    /// Up to `most` members, in order.
    pub fn members(&self, set: Set, most: usize) -> Limited<Vec<Vec<Symbol>>> {
        let (mut members, mut pending) =
            (Vec::new(), Vec::from_iter((set != NONE).then_some((set, Vec::new()))));
        while let Some((set, string)) = pending.pop().filter(|_| members.len() < most) {
            crate::base::limits::check()?;
            pending.extend(
                self.branches[set as usize]
                    .iter()
                    .rev()
                    .map(|&(letter, rest)| (rest, [&string[..], &[letter]].concat())),
            );
            members.extend((set <= MANY).then_some(string));
        }
        Ok(members)
    }

    /// The first member with several trees.
    pub fn ambiguous(&self, mut set: Set) -> Option<Vec<Symbol>> {
        let mut string = Vec::new();
        while set != MANY {
            let letter;
            (letter, set) =
                *self.branches[set as usize].iter().find(|&&(_, rest)| self.has_many[rest as usize])?;
            string.push(letter);
        }
        Some(string)
    }

    /// The first member of one set that the other lacks.
    pub fn difference(
        &self,
        one: Set,
        other: Set,
        equal: &mut rustc_hash::FxHashSet<(Set, Set)>,
    ) -> Option<Vec<Symbol>> {
        if one == other || one == NONE || !equal.insert((one, other)) {
            return None;
        }
        let mut branches = self.branches[one as usize].iter();
        let longer = |&(letter, rest): &(Symbol, Set)| {
            Some([vec![letter], self.difference(rest, self.after(other, letter), equal)?].concat())
        };
        if one <= MANY { Some(Vec::new()) } else { branches.find_map(longer) }
    }
}

/// For each node of a grammar and each length so far, its strings.
pub struct Lengths {
    rules: Rules,
    /// The letter of each symbol, so that two grammars can share an alphabet.
    letters: Vec<Symbol>,
    table: Vec<Vec<Set>>,
}

impl Lengths {
    pub fn new(grammar: &Grammar, letter: impl Fn(Symbol) -> Symbol) -> Self {
        let rules = Rules::new(grammar);
        Self {
            table: vec![Vec::new(); rules.rules.len()],
            rules,
            letters: (0..grammar.symbol_count()).map(letter).collect(),
        }
    }

    /// The sentences of the next length, from 0.
    pub fn next(&mut self, tries: &mut Tries) -> Limited<Set> {
        let Self { rules, letters, table } = self;
        let length = table[rules.start].len();
        table.iter_mut().for_each(|row| row.push(NONE));
        rules.settle(|node, rule| {
            tries.budget.spend(match rule {
                Rule::Pair(..) => 1 + length / 2,
                Rule::Any(choices) => 1 + choices.len(),
                _ => 1,
            })?;
            let set = match rule {
                Rule::Empty if length == 0 => ONCE,
                Rule::Letter(symbol) if length == 1 => tries.set(vec![(letters[*symbol], ONCE)])?,
                Rule::Empty | Rule::Letter(_) => NONE,
                Rule::Any(choices) => {
                    choices.iter().try_fold(NONE, |all, &choice| tries.union(all, table[choice][length]))?
                }
                // The two splits that can still change come last, so the other unions are remembered.
                Rule::Pair(left, right) => (1..=length).chain([0]).try_fold(NONE, |all, split| {
                    let part = tries.product(table[*left][split], table[*right][length - split])?;
                    tries.union(all, part)
                })?,
            };
            Limited::Ok(std::mem::replace(&mut table[node][length], set) != set)
        })?;
        Ok(table[rules.start][length])
    }
}

/// The length of the longest sentence, or 0 if there is none. `None` if the language is infinite.
pub fn longest(grammar: &Grammar) -> Limited<Option<usize>> {
    if !grammar.is_finite()? {
        return Ok(None);
    }
    let (rules, mut budget) = (Rules::new(grammar), Budget::new(50_000_000, "units of work"));
    let mut lengths = vec![0_usize; rules.rules.len()];
    rules.settle(|node, rule| {
        let length = match rule {
            Rule::Empty => 0,
            Rule::Letter(_) => 1,
            Rule::Pair(left, right) => lengths[*left].saturating_add(lengths[*right]),
            Rule::Any(choices) => choices.iter().map(|&choice| lengths[choice]).max().unwrap_or(0),
        };
        budget.spend(1).map(|()| std::mem::replace(&mut lengths[node], length) != length)
    })?;
    Ok(Some(lengths[rules.start]))
}

/// Up to `most` sentences of up to `max_length` symbols, shortest first. If a limit cuts the list short,
/// also gives the length that was not reached.
pub fn enumerate(
    grammar: &Grammar,
    most: usize,
    max_length: usize,
) -> Limited<(Vec<Vec<Symbol>>, Option<usize>)> {
    let (mut tries, mut lengths) = (Tries::new(60_000_000, false), Lengths::new(grammar, |symbol| symbol));
    let mut sentences = Vec::new();
    for length in 0..=longest(grammar)?.unwrap_or(usize::MAX).min(max_length) {
        if sentences.len() == most {
            break;
        }
        let Some(set) = super::within_limits(lengths.next(&mut tries))? else {
            return Ok((sentences, Some(length)));
        };
        sentences.extend(tries.members(set, most - sentences.len())?);
    }
    Ok((sentences, None))
}
