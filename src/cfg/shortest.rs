//! For each symbol, a shortest string of terminals that it derives.
//!
//! Invariant: variables are settled by ascending length, each by a production whose symbols are all settled.
//!
//! Cost: O(|G| log |G|).
//!
//! Source: Knuth, "A generalization of Dijkstra's algorithm", 1977.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, ProductionId, Symbol};
use crate::base::index::IndexVec;
use crate::base::limits::{Pace, Stop};

pub struct Shortest<'a> {
    pub grammar: &'a Grammar,
    /// `None` for a terminal, and for a variable that generates nothing.
    best: IndexVec<Symbol, Option<Offer>>,
    /// The variables that generate something, each after those in its chosen production.
    pub order: Vec<Symbol>,
}

/// A production, with the length of its shortest string. The least offer wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    length: usize,
    /// How many passes through the productions, in order, it takes to find that length. Saved sessions
    /// have the strings that come of breaking ties this way.
    passes: usize,
    production: ProductionId,
}

impl<'a> Shortest<'a> {
    pub fn new(grammar: &'a Grammar) -> Result<Self, Stop> {
        let mut shortest = Self { grammar, best: grammar.per_symbol(None), order: Vec::new() };
        let places = grammar.places();
        let variables_in = |id| grammar.right(id).iter().filter(|&&own| grammar.is_variable(own)).count();
        let mut unsettled: IndexVec<ProductionId, usize> =
            grammar.productions.ids().map(variables_in).collect();
        let ready = unsettled.ids().filter(|&id| unsettled[id] == 0);
        let mut offers: BinaryHeap<_> = ready.map(|id| Reverse(shortest.offer(id))).collect();
        let mut pace = Pace::default();
        while let Some(Reverse(offer)) = offers.pop() {
            pace.work(1)?;
            let variable = grammar.left(offer.production);
            if shortest.best[variable].is_some() {
                continue;
            }
            shortest.best[variable] = Some(offer);
            shortest.order.push(variable);
            for place in places.of(variable) {
                unsettled[place.production] -= 1;
                if unsettled[place.production] == 0 {
                    offers.push(Reverse(shortest.offer(place.production)));
                }
            }
        }
        Ok(shortest)
    }

    fn offer(&self, production: ProductionId) -> Offer {
        let right = self.grammar.right(production);
        let below = right.iter().filter_map(|&symbol| self.best[symbol]);
        let passes = below.map(|own| own.passes + usize::from(own.production > production)).max();
        let length = self.length(right).expect("its variables are settled");
        Offer { length, passes: passes.unwrap_or(0), production }
    }

    /// The length of the shortest string that `symbols` derive, if they derive any.
    pub fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let mut sum = 0_usize;
        for &symbol in symbols {
            let own = if self.grammar.is_variable(symbol) { self.best[symbol]?.length } else { 1 };
            sum = sum.saturating_add(own);
        }
        Some(sum)
    }

    /// The production at the root of a variable's shortest string. Following these never goes in a circle.
    pub fn choice(&self, variable: Symbol) -> Option<ProductionId> {
        self.best[variable].map(|offer| offer.production)
    }

    /// A shortest string of the symbols, if they have one of fewer than `bound` terminals.
    pub fn string_below(&self, symbols: &[Symbol], bound: usize) -> Option<Vec<Symbol>> {
        if self.length(symbols)? >= bound {
            return None;
        }
        let mut string = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match self.best[symbol] {
                // The tree of the empty string may be huge, and adds nothing.
                Some(Offer { length: 0, .. }) => {}
                Some(offer) => pending.extend(self.grammar.right(offer.production).iter().rev()),
                None => string.push(symbol),
            }
        }
        Some(string)
    }
}
