//! Removing left recursion, by Paull's method.
//!
//! Guarantee: the result has the same language, and no variable derives a form that starts with itself.
//!
//! Invariant: once a variable is done, none of its right sides starts with itself or with an earlier
//! variable of its circle.
//!
//! Cost: substitution can make the grammar exponentially larger.
//!
//! Source: Aho et al., Algorithm 4.19. The book substitutes every earlier variable. Here only those are
//! substituted that lie on one circle of left recursion, which leaves the rest of the grammar as it was.

use rustc_hash::FxHashMap;

use super::cleaning::clean;
use super::rules::{Change, Names, Rewriting, Right, Rule, SIZE, Stage, rules_of};
use crate::base::limits::{Budget, Stop};
use crate::theory::names::Presentation;
use crate::theory::{Gram, Sym};

/// What the new variable for a repeated part makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tail {
    MayBeEmpty,
    NeverEmpty,
}

/// Gives false, and changes nothing, if the recursion hides behind nullable variables or in a cycle.
fn remove_if_plain(rewriting: &mut Rewriting) -> Result<bool, Stop> {
    let mut tried = rewriting.clone();
    substitute_and_turn(&mut tried, Tail::MayBeEmpty, &mut Budget::new(SIZE))?;
    let is_gone = circles(&tried.gram())?.is_empty();
    if is_gone {
        *rewriting = tried;
    }
    Ok(is_gone)
}

pub fn remove_in_stages(rewriting: &mut Rewriting) -> Result<(), Stop> {
    if remove_if_plain(rewriting)? {
        return Ok(());
    }
    clean(rewriting)?;
    substitute_and_turn(rewriting, Tail::MayBeEmpty, &mut Budget::new(SIZE))
}

/// The same, where hidden recursion is laid bare by Forlan's own functions.
pub fn remove(gram: &Gram) -> Result<Gram, Stop> {
    let mut rewriting = Rewriting::of(gram);
    if !remove_if_plain(&mut rewriting)? {
        let as_written: Presentation = Names::of(gram).gram(&rules_of(gram)).presentation().clone();
        rewriting = Rewriting::of(&gram.eliminate_empty_and_unit_productions()?.presented(as_written));
        substitute_and_turn(&mut rewriting, Tail::MayBeEmpty, &mut Budget::new(SIZE))?;
        if gram.nullable_variables().contains(&gram.start()) {
            let start = rewriting.names.primed(gram.start());
            rewriting.rules.insert(0, Rule { left: start, rights: vec![vec![gram.start()], Vec::new()] });
        }
    }
    Ok(rewriting.names.gram(&rewriting.rules))
}

pub(super) fn substitute_and_turn(
    rewriting: &mut Rewriting,
    tail: Tail,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let circles = circles(&rewriting.gram())?;
    let mut done: Vec<Rule> = Vec::new();
    for mut rule in std::mem::take(&mut rewriting.rules) {
        let variable = rule.left;
        if let Some(circle) = circles.get(&variable) {
            for earlier in done.iter().filter(|earlier| circles.get(&earlier.left) == Some(circle)) {
                let changed = substitute(&rule, earlier, budget)?;
                let change = Change::Substitute { variable, first: earlier.left };
                rewriting.stages.extend(Stage::between(change, &[rule], std::slice::from_ref(&changed)));
                rule = changed;
            }
        }
        let turned = turn(&rule, tail, &mut rewriting.names);
        let change = Change::Turn { variable, tail: turned[turned.len() - 1].left };
        rewriting.stages.extend(Stage::between(change, &[rule], &turned));
        done.extend(turned);
    }
    rewriting.rules = done;
    Ok(())
}

/// With B -> y | z, a right side B x becomes y x | z x.
pub(super) fn substitute(rule: &Rule, first: &Rule, budget: &mut Budget) -> Result<Rule, Stop> {
    let mut rights = Vec::new();
    for right in &rule.rights {
        budget.spend(1)?;
        let Some(rest) = right.strip_prefix(&[first.left]) else {
            rights.push(right.clone());
            continue;
        };
        budget.spend(first.rights.iter().map(|start| start.len() + right.len()).sum())?;
        rights.extend(first.rights.iter().map(|start| [start, rest].concat()));
    }
    Ok(Rule { left: rule.left, rights }.without_repeats())
}

/// A -> A x | y becomes A -> y A' and A' -> x A' | %, or else A -> y | y A' and A' -> x | x A'. A -> A is dropped.
fn turn(&Rule { left, ref rights }: &Rule, kind: Tail, names: &mut Names) -> Vec<Rule> {
    let mut repeated = Vec::new();
    let mut others = Vec::new();
    for right in rights {
        match right.strip_prefix(&[left]) {
            Some([]) => {}
            Some(rest) => repeated.push(rest.to_vec()),
            None => others.push(right.clone()),
        }
    }
    if repeated.is_empty() {
        return vec![Rule { left, rights: others }];
    }
    let tail = names.primed(left);
    let with_tail = |rights: Vec<Right>| -> Vec<Right> {
        let longer: Vec<Right> = rights.iter().map(|right| [&right[..], &[tail]].concat()).collect();
        if kind == Tail::NeverEmpty { [rights, longer].concat() } else { longer }
    };
    let mut repeated = with_tail(repeated);
    if kind == Tail::MayBeEmpty {
        repeated.push(Vec::new());
    }
    vec![Rule { left, rights: with_tail(others) }, Rule { left: tail, rights: repeated }]
}

/// Each left-recursive variable, with one member of its circle to stand for the circle.
fn circles(gram: &Gram) -> Result<FxHashMap<Sym, Sym>, Stop> {
    let numbered = gram.numbered();
    let mut circles = FxHashMap::default();
    numbered.cfg.left_corners(&numbered.cfg.nullable()).components(|component| {
        if component.has_cycle {
            for &member in component.members {
                circles.insert(numbered.symbols[member], numbered.symbols[component.members[0]]);
            }
        }
        Ok(())
    })?;
    Ok(circles)
}
