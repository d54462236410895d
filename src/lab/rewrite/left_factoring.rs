//! Left factoring: A -> x y | x z becomes A -> x A' and A' -> y | z.
//!
//! Guarantee: the result has the same language, and no two right sides of a variable start alike.
//!
//! Invariant: that holds for each rule that is done. A new variable's right sides are shorter than
//! those that they came from, so the work ends.
//!
//! A common prefix may also hide behind a first variable. Putting in its right sides lays it bare, but that may
//! go on for ever, so it is tried only so often for each variable.
//!
//! Cost: quadratic in the number of a variable's right sides.
//!
//! Source: Aho et al., Algorithm 4.21.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::cleaning::reduce;
use super::left_recursion::substitute;
use super::rules::{Change, Names, Rewriting, Right, Rule, SIZE, Stage};
use crate::base::limits::{Budget, Stop};
use crate::cfg::sets::Sets;
use crate::cfg::{Flags, Symbol};
use crate::theory::{Gram, Sym};

pub const MOST_SUBSTITUTIONS: usize = 12;

/// Only the prefixes that are in plain view.
pub fn factor(gram: &Gram) -> Result<Gram, Stop> {
    let mut rewriting = Rewriting::of(gram);
    let mut budget = Budget::new(SIZE);
    let mut done = Vec::new();
    for rule in std::mem::take(&mut rewriting.rules) {
        done.extend(factor_fully(rule, &mut rewriting, None, &mut budget)?.into_iter().flatten());
    }
    Ok(rewriting.names.gram(&done))
}

pub fn factor_deeply(rewriting: &mut Rewriting) -> Result<(), Stop> {
    let gram = rewriting.gram();
    let hidden = Hidden::new(&gram, &rewriting.rules)?;
    let mut budget = Budget::new(SIZE);
    let mut done = Vec::new();
    for rule in std::mem::take(&mut rewriting.rules) {
        let stages = rewriting.stages.len();
        let taken = rewriting.names.mark();
        let mut factored = factor_fully(rule.clone(), rewriting, Some(&hidden), &mut budget)?;
        if factored.is_none() {
            rewriting.stages.truncate(stages);
            rewriting.names.release(taken);
            let change = Change::GiveUp(rule.left);
            factored = factor_fully(rule, rewriting, None, &mut budget)?;
            rewriting.stages.push(Stage { change, added: Vec::new(), dropped: Vec::new() });
        }
        done.extend(factored.into_iter().flatten());
    }
    rewriting.rules = done;
    if rewriting.stages.iter().any(|stage| matches!(stage.change, Change::Substitute { .. })) {
        reduce(rewriting)?;
    }
    Ok(())
}

/// A rule and those of its new variables, or `None` if hidden prefixes keep turning up.
fn factor_fully(
    rule: Rule,
    rewriting: &mut Rewriting,
    hidden: Option<&Hidden<'_>>,
    budget: &mut Budget,
) -> Result<Option<Vec<Rule>>, Stop> {
    let mut done = Vec::new();
    let mut substitutions = 0;
    // The next is last.
    let mut pending = vec![rule];
    while let Some(mut rule) = pending.pop() {
        while let Some(first) = hidden.and_then(|hidden| hidden.hiding_a_prefix(&rule)) {
            substitutions += 1;
            if substitutions > MOST_SUBSTITUTIONS || rule.rights.len() * first.rights.len() > 1_000 {
                return Ok(None);
            }
            let changed = substitute(&rule, first, budget)?;
            let change = Change::Substitute { variable: rule.left, first: first.left };
            rewriting.stages.extend(Stage::between(change, &[rule], std::slice::from_ref(&changed)));
            rule = changed;
        }
        let mut rules = factor_once(&rule, &mut rewriting.names, budget)?;
        rewriting.stages.extend(Stage::between(Change::Factor(rule.left), &[rule], &rules));
        pending.extend(rules.drain(1..).rev());
        done.extend(rules);
    }
    Ok(Some(done))
}

/// The rule itself comes first.
fn factor_once(
    &Rule { left, ref rights }: &Rule,
    names: &mut Names,
    budget: &mut Budget,
) -> Result<Vec<Rule>, Stop> {
    let mut rules = vec![Rule { left, rights: Vec::new() }];
    let mut starts_seen = BTreeSet::new();
    for right in rights.iter().filter(|right| starts_seen.insert(right.first())) {
        budget.spend(rights.len() / 16 + right.len())?;
        let alike: Vec<&Right> = rights.iter().filter(|other| other.first() == right.first()).collect();
        if alike.len() == 1 {
            rules[0].rights.push(right.clone());
            continue;
        }
        let is_common = |&at: &usize| alike.iter().all(|other| other.get(at) == right.get(at));
        let common = (0..right.len()).take_while(is_common).count();
        let tail = names.primed(left);
        rules[0].rights.push([&right[..common], &[tail]].concat());
        rules.push(Rule { left: tail, rights: alike.iter().map(|other| other[common..].to_vec()).collect() });
    }
    Ok(rules)
}

/// What it takes to see behind a first variable.
struct Hidden<'a> {
    gram: &'a Gram,
    rules: FxHashMap<Sym, Rule>,
    sets: Sets,
    is_left_recursive: Flags,
    /// A variable has a higher rank than those that it can start with.
    ranks: FxHashMap<Symbol, usize>,
}

impl<'a> Hidden<'a> {
    fn new(gram: &'a Gram, rules: &[Rule]) -> Result<Self, Stop> {
        let grammar = &gram.numbered().cfg;
        let sets = Sets::new(grammar)?;
        let corners = grammar.left_corners(&sets.nullable);
        let mut ranks = FxHashMap::default();
        corners.components(|component| {
            let rank = ranks.len();
            ranks.extend(component.members.iter().map(|&member| (member, rank)));
            Ok(())
        })?;
        let rules = rules.iter().map(|rule| (rule.left, rule.clone())).collect();
        Ok(Self { gram, rules, sets, is_left_recursive: corners.on_cycle()?, ranks })
    }

    /// The rule of a variable that starts one right side, where another starts otherwise and yet can begin with
    /// the same terminal.
    fn hiding_a_prefix(&self, rule: &Rule) -> Option<&Rule> {
        let numbered = self.gram.numbered();
        // For each terminal, the first symbols of the right sides that can begin with it.
        let mut starters: FxHashMap<Symbol, BTreeSet<Symbol>> = FxHashMap::default();
        for right in rule.rights.iter().filter_map(|right| self.gram.encode(right)) {
            let solid = right.iter().position(|&symbol| !self.sets.nullable[symbol]);
            for &symbol in &right[..solid.map_or(right.len(), |place| place + 1)] {
                for terminal in self.sets.first.row(symbol).members() {
                    starters.entry(terminal).or_default().insert(right[0]);
                }
            }
        }
        let is_in_vain =
            |rivals: &BTreeSet<Symbol>| rivals.iter().any(|&first| self.is_left_recursive[first]);
        let rivals = starters.values().filter(|rivals| rivals.len() > 1 && !is_in_vain(rivals)).flatten();
        let first =
            rivals.filter(|&&first| numbered.cfg.is_variable(first)).max_by_key(|first| self.ranks[first])?;
        self.rules.get(&numbered.symbols[*first])
    }
}
