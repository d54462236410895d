//! A grammar with one slip in it, and one that is rewritten but has the same language.

use fastrand::Rng;

use super::oracle::{Rule, is_terminal};

pub struct Slip {
    pub rules: Vec<Rule>,
    /// The rule that only the model has, and the one that only these have.
    pub lost: Option<usize>,
    pub gained: Option<usize>,
}

pub fn slip(model: &[Rule], rng: &mut Rng) -> Slip {
    loop {
        let number = rng.usize(..model.len());
        let Rule { left, mut right } = model[number].clone();
        let symbols: Vec<&String> = model.iter().flat_map(|rule| &rule.right).collect();
        let wants_terminal = rng.bool();
        let alike: Vec<&String> =
            symbols.into_iter().filter(|own| is_terminal(own) == wants_terminal).collect();
        let other = rng.choice(alike).unwrap().clone();
        let at = rng.usize(..=right.len());
        let mut rules = model.to_vec();
        match rng.u8(..5) {
            0 if at < right.len() => _ = right.remove(at),
            1 if at < right.len() => right[at] = other,
            2 if at + 1 < right.len() => right.swap(at, at + 1),
            3 => right.insert(at, other),
            4 if number > 0 && model.iter().filter(|rule| rule.left == left).count() > 1 => {
                rules.remove(number);
                return Slip { rules, lost: Some(number), gained: None };
            }
            _ => continue,
        }
        let changed = Rule { left, right };
        if model.contains(&changed) {
            continue;
        }
        if rng.u8(..5) == 0 {
            rules.push(changed);
            return Slip { rules, lost: None, gained: Some(model.len()) };
        }
        rules[number] = changed;
        return Slip { rules, lost: Some(number), gained: Some(number) };
    }
}

/// By so many steps that each keep the language, and then with other names and in another order.
pub fn rewritten(given: &[Rule], steps: usize, rng: &mut Rng) -> Vec<Rule> {
    let mut rules = given.to_vec();
    for step in 0..steps {
        let number = rng.usize(..rules.len());
        let new = format!("New{step}");
        match rng.u8(..4) {
            0 => unfold(&mut rules, number, rng),
            1 => fold(&mut rules, number, new, rng),
            2 => turn_recursion(&mut rules, number, new),
            _ => factor(&mut rules, number, new),
        }
    }
    let start = rules.iter().position(|rule| rule.left == given[0].left).unwrap();
    rules.swap(0, start);
    rng.shuffle(&mut rules[1..]);
    for symbol in rules.iter_mut().flat_map(|rule| rule.right.iter_mut().chain([&mut rule.left])) {
        if !is_terminal(symbol) {
            *symbol = format!("V{}", symbol.chars().rev().collect::<String>());
        }
    }
    rules
}

fn unfold(rules: &mut Vec<Rule>, number: usize, rng: &mut Rng) {
    let Rule { left, right } = rules[number].clone();
    let Some(at) = rng.choice((0..right.len()).filter(|&at| !is_terminal(&right[at])).collect::<Vec<_>>())
    else {
        return;
    };
    let inner = rules.iter().filter(|rule| rule.left == right[at]);
    let unfolded = inner.map(|inner| Rule {
        left: left.clone(),
        right: [&right[..at], &inner.right, &right[at + 1..]].concat(),
    });
    rules.splice(number..=number, unfolded.collect::<Vec<_>>());
}

fn fold(rules: &mut Vec<Rule>, number: usize, new: String, rng: &mut Rng) {
    let end = rng.usize(..=rules[number].right.len());
    let right = rules[number].right.splice(rng.usize(..=end)..end, [new.clone()]).collect();
    rules.push(Rule { left: new, right });
}

fn turn_recursion(rules: &mut Vec<Rule>, number: usize, new: String) {
    let variable = rules[number].left.clone();
    for rule in rules.iter_mut().filter(|rule| rule.left == variable) {
        if rule.right.first() == Some(&variable) {
            rule.right.remove(0);
            rule.left.clone_from(&new);
        }
        rule.right.push(new.clone());
    }
    rules.push(Rule { left: new, right: Vec::new() });
}

fn factor(rules: &mut Vec<Rule>, number: usize, new: String) {
    let Rule { left, right } = rules[number].clone();
    let Some(first) = right.first() else { return };
    for rule in rules.iter_mut().filter(|rule| rule.left == left && rule.right.first() == Some(first)) {
        rule.right.remove(0);
        rule.left.clone_from(&new);
    }
    rules.push(Rule { left, right: vec![first.clone(), new] });
}
