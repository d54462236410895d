//! Removing useless variables, empty productions and unit productions, and from there Chomsky normal form.
//!
//! Guarantee: the language stays the same. If it has the empty string, the start keeps an empty production,
//! and is then on no right side.
//!
//! Cost: quadratic. A right side with k nullable symbols has 2ᵏ versions, so one with many is split first.
//!
//! Source: Hopcroft et al., section 7.1.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::{Change, Rewriting, Right, Rule, SIZE};
use crate::base::limits::{Budget, Stop};
use crate::cfg::{Flags, Grammar};
use crate::theory::Sym;

const MOST_NULLABLE: usize = 5;

impl Rewriting {
    /// The variables that have a property, in the order of their rules.
    fn having(&self, property: fn(&Grammar) -> Flags) -> Vec<Sym> {
        let gram = self.names.gram(&self.rules);
        let found = gram.numbered().variables_in(&property(&gram.numbered().cfg));
        self.rules.iter().map(|rule| rule.left).filter(|left| found.contains(left)).collect()
    }

    pub(super) fn variables(&self) -> FxHashSet<Sym> {
        self.rules.iter().map(|rule| rule.left).collect()
    }

    /// The start stays, if only as a variable with no production.
    fn keep(&mut self, property: fn(&Grammar) -> Flags, change: fn(Vec<Sym>) -> Change) {
        let kept = self.having(property);
        let mut gone = self.variables();
        for variable in &kept {
            gone.remove(variable);
        }
        let mut rules = self.rules.clone();
        rules.retain(|rule| !gone.contains(&rule.left) || rule.left == self.rules[0].left);
        for rule in &mut rules {
            rule.rights.retain(|right| !right.iter().any(|symbol| gone.contains(symbol)));
        }
        self.replace(change(kept), rules);
    }

    /// A -> a B becomes A -> X_a B and X_a -> a. `kept` says how many symbols at the front of a right side
    /// are left alone.
    pub(super) fn replace_terminals(&mut self, kept: fn(&Right) -> usize) {
        let variables = self.variables();
        let mut rules = self.rules.clone();
        let mut stand_ins = FxHashMap::default();
        let mut added = Vec::new();
        for right in rules.iter_mut().flat_map(|rule| &mut rule.rights) {
            let kept = kept(right);
            for symbol in right.iter_mut().skip(kept).filter(|symbol| !variables.contains(symbol)) {
                *symbol = *stand_ins.entry(*symbol).or_insert_with_key(|&terminal| {
                    let name = self.names.spelling(terminal).to_owned();
                    let is_word = name.chars().all(|letter| letter.is_ascii_alphanumeric());
                    let left = self
                        .names
                        .plain(&if is_word { format!("X_{name}") } else { "X".to_owned() }, !is_word);
                    added.push(Rule { left, rights: vec![vec![terminal]] });
                    left
                });
            }
        }
        rules.extend(added);
        self.replace(Change::ReplaceTerminals, rules);
    }

    /// A -> B C D becomes A -> B Y1 and Y1 -> C D. Right sides that end alike share their new variables.
    fn split(&mut self, change: Change, is_split: impl Fn(&Right) -> bool) {
        let mut rules = self.rules.clone();
        let mut known = FxHashMap::default();
        let mut added = Vec::new();
        for right in rules.iter_mut().flat_map(|rule| &mut rule.rights).filter(|right| is_split(right)) {
            while right.len() > 2 {
                let pair =
                    *known.entry(right.split_off(right.len() - 2)).or_insert_with_key(|last_two: &Right| {
                        let left = self.names.plain("Y", true);
                        added.push(Rule { left, rights: vec![last_two.clone()] });
                        left
                    });
                right.push(pair);
            }
        }
        rules.extend(added);
        self.replace(change, rules);
    }
}

/// In this order, since a variable may be reachable only through one that generates nothing.
pub fn reduce(rewriting: &mut Rewriting) -> Result<(), Stop> {
    rewriting.keep(Grammar::generating, Change::KeepGenerating);
    rewriting.keep(Grammar::reachable, Change::KeepReachable);
    Ok(())
}

pub fn remove_empty_productions(rewriting: &mut Rewriting) -> Result<(), Stop> {
    let nullable: FxHashSet<Sym> = rewriting.having(Grammar::nullable).into_iter().collect();
    let count = |right: &Right| right.iter().filter(|symbol| nullable.contains(symbol)).count();
    rewriting.split(Change::SplitNullableSides, |right| count(right) > MOST_NULLABLE);
    let start = rewriting.rules[0].left;
    if nullable.contains(&start)
        && rewriting.rules.iter().flat_map(|rule| &rule.rights).flatten().any(|&own| own == start)
    {
        let left = rewriting.names.plain("S0", false);
        let rules = [&[Rule { left, rights: vec![vec![start]] }], &rewriting.rules[..]].concat();
        rewriting.replace(Change::NewStart(left), rules);
    }

    let nullable = rewriting.having(Grammar::nullable);
    let is_nullable: FxHashSet<Sym> = nullable.iter().copied().collect();
    let mut budget = Budget::new(SIZE);
    let mut rules = Vec::new();
    for Rule { left, rights } in &rewriting.rules {
        let mut all = Vec::new();
        for right in rights {
            all.extend(versions(right, &is_nullable, &mut budget)?);
        }
        all.retain(|right| !right.is_empty() && (right[..] != [*left] || rights.contains(right)));
        if rules.is_empty() && is_nullable.contains(left) {
            all.push(Vec::new());
        }
        rules.push(Rule { left: *left, rights: all });
    }
    let has_any = !nullable.is_empty();
    rewriting.replace(Change::RemoveEmpty { nullable }, rules);
    if has_any {
        // A variable that made only the empty string now makes nothing.
        rewriting.keep(Grammar::generating, Change::KeepGenerating);
    }
    Ok(())
}

/// With and without each nullable symbol.
fn versions(right: &Right, nullable: &FxHashSet<Sym>, budget: &mut Budget) -> Result<Vec<Right>, Stop> {
    let mut versions = vec![Vec::new()];
    for symbol in right {
        let without = if nullable.contains(symbol) { versions.clone() } else { Vec::new() };
        for version in &mut versions {
            version.push(*symbol);
        }
        versions.extend(without);
        budget.spend(versions.len())?;
    }
    Ok(versions)
}

/// For each unit pair (A, B), in which A derives B by unit productions alone, A gets B's other right sides.
pub fn remove_unit_productions(rewriting: &mut Rewriting) -> Result<(), Stop> {
    let rights: FxHashMap<Sym, &Vec<Right>> =
        rewriting.rules.iter().map(|rule| (rule.left, &rule.rights)).collect();
    let mut budget = Budget::new(SIZE);
    let mut pairs = Vec::new();
    let mut rules = Vec::new();
    for &Rule { left, .. } in &rewriting.rules {
        let mut reached = vec![left];
        let mut seen = FxHashSet::from_iter([left]);
        let mut done = 0;
        let mut own = Vec::new();
        while let Some(variable) = reached.get(done) {
            for right in rights[variable] {
                budget.spend(right.len())?;
                match right[..] {
                    [only] if rights.contains_key(&only) => {
                        if seen.insert(only) {
                            reached.push(only);
                        }
                    }
                    _ => own.push(right.clone()),
                }
            }
            done += 1;
        }
        pairs.extend(reached[1..].iter().map(|&variable| (left, variable)));
        rules.push(Rule { left, rights: own });
    }
    rewriting.replace(Change::RemoveUnits { pairs }, rules);
    Ok(())
}

/// Each of the three keeps what those before it have brought about.
pub fn clean(rewriting: &mut Rewriting) -> Result<(), Stop> {
    remove_empty_productions(rewriting)?;
    remove_unit_productions(rewriting)?;
    reduce(rewriting)
}

pub fn chomsky(rewriting: &mut Rewriting) -> Result<(), Stop> {
    clean(rewriting)?;
    rewriting.replace_terminals(|right| usize::from(right.len() == 1));
    rewriting.split(Change::SplitLongSides, |_| true);
    Ok(())
}
