//! For each symbol A, a shortest *context*: terminals u and v such that a root derives u A v.
//!
//! Cost: O(|G| log |G|), by Dijkstra's algorithm. A step from a left side down to a symbol on its right is as
//! long as the shortest string of the symbols beside it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::Shortest;
use super::{Place, Symbol};
use crate::base::index::IndexVec;
use crate::base::limits::{Pace, Stop};

pub struct Contexts {
    /// `None` for a symbol that is in no tree below the root.
    pub lengths: IndexVec<Symbol, Option<usize>>,
    /// Where the symbol stands in its context. The root has no such place.
    pub parents: IndexVec<Symbol, Option<Place>>,
}

/// The terminals on both sides of a symbol.
pub struct Context {
    pub before: Vec<Symbol>,
    pub after: Vec<Symbol>,
}

impl Context {
    pub fn around(&self, middle: &[Symbol]) -> Vec<Symbol> {
        [&self.before, middle, &self.after].concat()
    }
}

impl Contexts {
    pub fn new(shortest: &Shortest<'_>, root: Symbol) -> Result<Self, Stop> {
        let grammar = shortest.grammar;
        let mut contexts = Self { lengths: grammar.per_symbol(None), parents: grammar.per_symbol(None) };
        let mut offers = BinaryHeap::from([Reverse((0_usize, root, None))]);
        let mut pace = Pace::default();
        while let Some(Reverse((length, symbol, parent))) = offers.pop() {
            if contexts.lengths[symbol].is_some() {
                continue;
            }
            contexts.lengths[symbol] = Some(length);
            contexts.parents[symbol] = parent;
            for production in grammar.production_ids(symbol) {
                let right = grammar.right(production);
                pace.work(1 + right.len())?;
                let Some(whole) = shortest.length(right) else { continue };
                for (position, &child) in right.iter().enumerate() {
                    let own = shortest.length(&[child]).expect("the right side generates");
                    // A sum that has overflowed stays as large as it is.
                    let beside = if whole == usize::MAX { whole } else { whole - own };
                    let place = Some(Place { production, position });
                    offers.push(Reverse((length.saturating_add(beside), child, place)));
                }
            }
        }
        Ok(contexts)
    }

    /// That of a symbol, if it has one of fewer than `bound` terminals.
    pub fn below(&self, shortest: &Shortest<'_>, mut symbol: Symbol, bound: usize) -> Option<Context> {
        if self.lengths[symbol]? >= bound {
            return None;
        }
        let mut before = Vec::new();
        let mut after = Vec::new();
        while let Some(Place { production, position }) = self.parents[symbol] {
            let right = shortest.grammar.right(production);
            before.extend(right[..position].iter().rev());
            after.extend(&right[position + 1..]);
            symbol = shortest.grammar.left(production);
        }
        before.reverse();
        let before = shortest.string_below(&before, bound)?;
        Some(Context { before, after: shortest.string_below(&after, bound)? })
    }
}
