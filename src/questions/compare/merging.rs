//! Merges the variables that have the same right sides, once merged variables count as one.
//!
//! All start in one class. A class is split for as long as its members' right sides differ, as the states of a
//! DFA are. Those that stay together have the same language, by induction on the height of a tree.
//!
//! Guarantee: the numbers of the result depend only on the terminals and on the shape of the productions.
//!
//! Cost: a round looks only at the variables that use one whose class has just changed.

use std::collections::BTreeMap;

use super::Both;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, Symbol};

const WORK: Limit = Limit::work("matching the variables", 200_000_000);

/// A variable's right sides, with classes for symbols: ascending, and without repeats.
type Shape = Vec<Vec<Symbol>>;

/// The terminals must come first, and keep their numbers.
pub fn merged(grammar: &Grammar, starts: Both<Symbol>) -> Result<(Grammar, Both<Symbol>), Stop> {
    let is_start = |variable: Symbol| variable == starts.first || variable == starts.second;
    let is_useful = |&variable: &Symbol| !grammar.family(variable).is_empty() || is_start(variable);
    let mut stale: Vec<Symbol> = grammar.variables().filter(is_useful).collect();
    let mut sizes: IndexVec<Symbol, usize> = grammar.terminals().map(|_| 1).collect();
    let all = sizes.push(stale.len());
    let mut classes: IndexVec<Symbol, Symbol> = grammar.symbols().map(|symbol| symbol.min(all)).collect();
    let places = grammar.places();
    let mut budget = Budget::new(WORK);
    while !stale.is_empty() {
        let mut parts_by_class: BTreeMap<Symbol, BTreeMap<Shape, Vec<Symbol>>> = BTreeMap::new();
        for variable in stale.drain(..) {
            let shape = shape(grammar, variable, &classes);
            budget.spend(shape.iter().map(|right| 1 + right.len()).sum())?;
            parts_by_class.entry(classes[variable]).or_default().entry(shape).or_default().push(variable);
        }
        for (class, parts) in parts_by_class {
            let mut parts: Vec<Vec<Symbol>> = parts.into_values().collect();
            // The class keeps its number for the members that were not looked at, or else for its largest part.
            if parts.iter().map(Vec::len).sum::<usize>() == sizes[class] {
                parts.sort_by_key(Vec::len);
                parts.pop();
            }
            for part in parts {
                sizes[class] -= part.len();
                let new = sizes.push(part.len());
                for variable in part {
                    classes[variable] = new;
                    stale.extend(places.of(variable).iter().map(|place| grammar.left(place.production)));
                }
            }
        }
        stale.sort_unstable();
        stale.dedup();
    }
    let productions =
        grammar.productions.iter().map(|own| own.renumbered(|symbol| classes[symbol])).collect();
    let is_variable = sizes.ids().map(|class| class.index() >= all.index()).collect();
    let starts = Both::from_fn(|side| classes[starts[side]]);
    Ok((Grammar::from_unsorted(is_variable, starts.first, productions), starts))
}

fn shape(grammar: &Grammar, variable: Symbol, classes: &IndexVec<Symbol, Symbol>) -> Shape {
    let productions = grammar.productions_of(variable).iter();
    let mut shape: Shape =
        productions.map(|own| own.right.iter().map(|&symbol| classes[symbol]).collect()).collect();
    shape.sort_unstable();
    shape.dedup();
    shape
}
