//! Greibach normal form, in which a right side is a terminal and then only variables.
//!
//! Guarantee: the language stays the same. If it has the empty string, the start keeps an empty production.
//!
//! The taught way removes left recursion, and then substitutes for first variables until none is left. That can
//! make a grammar exponentially larger. Where it would, the left-corner construction is used, which is cubic.
//!
//! Source: Linz, section 6.2; Rosenkrantz, "Matrix equations and normal forms for context-free grammars", 1967.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cleaning::{clean, reduce};
use super::left_recursion::{Tail, substitute, substitute_and_turn};
use super::rules::{Change, Rewriting, Right, Rule, SIZE, Stage};
use crate::base::limits::{Budget, Limit, Stop, within_limits};
use crate::theory::Sym;

/// What a grammar may grow by, beyond ten times its size, before the taught way is given up.
const TAUGHT_GROWTH: usize = 3_000;

pub fn normalise(rewriting: &mut Rewriting) -> Result<(), Stop> {
    clean(rewriting)?;
    let size: usize = rewriting.rules.iter().flat_map(|rule| &rule.rights).map(Vec::len).sum();
    let mut budget =
        Budget::new(Limit::new(SIZE.subject, SIZE.most.min(TAUGHT_GROWTH + 10 * size), SIZE.unit));
    let mut taught = rewriting.clone();
    let tried = substitute_and_turn(&mut taught, Tail::NeverEmpty, &mut budget)
        .and_then(|()| substitute_firsts(&mut taught, &mut budget));
    if within_limits(tried)?.is_some() {
        *rewriting = taught;
    } else {
        let mut budget = Budget::new(SIZE);
        by_left_corners(rewriting, &mut budget)?;
        reduce(rewriting)?;
        substitute_firsts(rewriting, &mut budget)?;
    }
    reduce(rewriting)?;
    rewriting.replace_terminals(|_| 1);
    Ok(())
}

/// With no left recursion, some variable starts only with terminals. It is put in where it comes first, after
/// which some other does, and so on.
fn substitute_firsts(rewriting: &mut Rewriting, budget: &mut Budget) -> Result<(), Stop> {
    let places: FxHashMap<Sym, usize> = rewriting.rules.iter().map(|rule| rule.left).zip(0..).collect();
    let first_variable =
        |rule: &Rule| rule.rights.iter().find_map(|right| places.get(right.first()?).copied());
    let mut pending: Vec<usize> = (0..places.len()).rev().collect();
    while let Some(&place) = pending.last() {
        let Some(first) = first_variable(&rewriting.rules[place]) else {
            pending.pop();
            continue;
        };
        if first_variable(&rewriting.rules[first]).is_some() {
            pending.push(first);
            continue;
        }
        let rule = &rewriting.rules[place];
        let first = &rewriting.rules[first];
        let changed = substitute(rule, first, budget)?;
        let change = Change::Substitute { variable: rule.left, first: first.left };
        rewriting.stages.extend(Stage::between(
            change,
            std::slice::from_ref(rule),
            std::slice::from_ref(&changed),
        ));
        rewriting.rules[place] = changed;
    }
    Ok(())
}

/// A new variable A_B makes what is left of an A once a B has been found at its left end.
fn by_left_corners(rewriting: &mut Rewriting, budget: &mut Budget) -> Result<(), Stop> {
    let old: FxHashMap<Sym, Vec<Right>> =
        rewriting.rules.iter().map(|rule| (rule.left, rule.rights.clone())).collect();
    let mut rules = Vec::new();
    let mut added = Vec::new();
    for goal in rewriting.rules.iter().map(|rule| rule.left) {
        let mut corners = vec![goal];
        let mut seen = FxHashSet::from_iter([goal]);
        let mut done = 0;
        while let Some(corner) = corners.get(done) {
            let firsts =
                old[corner].iter().filter_map(|right| right.first()).filter(|first| old.contains_key(first));
            corners.extend(firsts.filter(|&&first| seen.insert(first)));
            done += 1;
        }
        let names = &mut rewriting.names;
        let mut rest = |corner: Sym| {
            let stem = format!("{}_{}", names.spelling(goal), names.spelling(corner));
            Rule { left: names.plain(&stem.replace('\'', ""), false), rights: Vec::new() }
        };
        let mut rests: FxHashMap<Sym, Rule> = corners.iter().map(|&corner| (corner, rest(corner))).collect();
        let mut own = Rule { left: goal, rights: Vec::new() };
        for &corner in &corners {
            let onward = rests[&corner].left;
            for right in &old[&corner] {
                budget.spend(2 * right.len() + 1)?;
                let (rule, found) = match right.first().and_then(|first| rests.get_mut(first)) {
                    Some(rule) => (rule, &right[1..]),
                    None => (&mut own, &right[..]),
                };
                if corner == goal {
                    rule.rights.push(found.to_vec());
                }
                if !found.is_empty() {
                    rule.rights.push([found, &[onward]].concat());
                }
            }
        }
        rules.push(own);
        added.extend(corners.iter().filter_map(|corner| rests.remove(corner)));
    }
    rules.extend(added);
    rewriting.replace(Change::LeftCorners, rules);
    Ok(())
}
