//! Brings a grammar as near to LL(1) as the usual rewritings do. `lab/rewrite/` has those with names and stages.
//!
//! Guarantee: each variable keeps its language. No two of its right sides start alike, and it is not left
//! recursive unless that hides behind a nullable variable.

use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Stop};
use crate::cfg::{Grammar, Production, Symbol};

pub type Form = Vec<Symbol>;
pub type Sum = Vec<Form>;

/// Each symbol's right sides. A terminal has none.
type Rights = IndexVec<Symbol, Sum>;

pub fn rewritten(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, Stop> {
    let mut rights = grammar.solid_rights();
    for circle in grammar.left_corners(&grammar.per_symbol(false)).circles()? {
        remove_left_recursion(&mut rights, circle, budget)?;
    }
    let mut productions = Vec::new();
    let mut unfactored: Vec<Symbol> = rights.ids().collect();
    while let Some(left) = unfactored.pop() {
        let mut own = std::mem::take(&mut rights[left]);
        budget.spend(own.iter().map(Vec::len).sum())?;
        own.sort_unstable();
        own.dedup();
        for alike in own.chunk_by(|one, other| one.first() == other.first()) {
            let mut right = alike[0].clone();
            if alike.len() > 1 {
                let rest = rights.push(alike.iter().map(|right| right[1..].to_vec()).collect());
                unfactored.push(rest);
                right = vec![right[0], rest];
            }
            productions.push(Production { left, right });
        }
    }
    let is_variable =
        rights.ids().map(|symbol| symbol >= grammar.end() || grammar.is_variable(symbol)).collect();
    Ok(Grammar::from_unsorted(is_variable, grammar.start, productions))
}

/// Paull's method. The variables with the fewest right sides are put in first, which keeps the result small.
fn remove_left_recursion(
    rights: &mut Rights,
    mut circle: Vec<Symbol>,
    budget: &mut Budget,
) -> Result<(), Stop> {
    circle.sort_by_key(|&variable| rights[variable].len());
    for (place, &variable) in circle.iter().enumerate() {
        let mut pending = std::mem::take(&mut rights[variable]);
        let mut repeats = Sum::new();
        let mut others = Sum::new();
        while let Some(right) = pending.pop() {
            budget.spend(10 + place + right.len())?;
            match right.split_first() {
                Some((&first, [])) if first == variable => {}
                Some((&first, rest)) if first == variable => repeats.push(rest.to_vec()),
                Some((first, rest)) if circle[..place].contains(first) => {
                    pending.extend(rights[*first].iter().map(|start| [start, rest].concat()));
                }
                _ => others.push(right),
            }
        }
        if !repeats.is_empty() {
            let tail = rights.next_id();
            for right in repeats.iter_mut().chain(&mut others) {
                right.push(tail);
            }
            repeats.push(Form::new());
            rights.push(repeats);
        }
        rights[variable] = others;
    }
    Ok(())
}
