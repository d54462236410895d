//! A grammar as numbers, and facts about it.
//!
//! The words, which hold for every folder below this one too:
//!
//! - A *symbol* is a *variable* or a *terminal*. A [`Symbol`] is its number in one grammar, and means
//!   nothing in another. `theory::Sym` is the symbol itself, as ML sees it.
//! - A *production* has a variable on its *left* and a string of symbols on its *right*.
//! - A *sentence* is a string of terminals that the start variable derives. A *form* may hold variables.
//! - A [`Grammar`] is only numbers. `theory::Gram` is ML's `gram`: it has the names, and keeps its `Grammar`.
//!
//! The numbering:
//!
//! - Symbols count from 0 in Forlan's order, variables and terminals together, so comparing two numbers
//!   compares the symbols. The number after the last is the *end marker*, which is in no production.
//! - Productions count from 0 in Forlan's order too, and so those of one variable are consecutive.

pub mod abridged;
pub mod classes;
pub mod contexts;
mod facts;
pub mod lr;
pub mod precedence;
pub mod sets;
pub mod shortest;
#[cfg(test)]
mod tests;
pub mod tree;

use std::ops::Range;

use crate::base::graph::Lists;
use crate::base::index::{Idx, IndexVec, ids, index_type};

index_type! {
    /// A symbol's number in the grammar that issued it.
    pub struct Symbol;
}

index_type! {
    /// A production's number in the grammar that issued it.
    pub struct ProductionId;
}

/// A yes or no for each symbol.
pub type Flags = IndexVec<Symbol, bool>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Production {
    pub left: Symbol,
    pub right: Vec<Symbol>,
}

impl Production {
    pub fn renumbered(&self, number: impl Fn(Symbol) -> Symbol) -> Self {
        Self { left: number(self.left), right: self.right.iter().copied().map(number).collect() }
    }
}

/// Where a symbol stands on a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub production: ProductionId,
    pub position: usize,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub start: Symbol,
    pub productions: IndexVec<ProductionId, Production>,
    is_variable: Flags,
    /// For each symbol, the numbers of its productions.
    families: IndexVec<Symbol, Range<usize>>,
}

impl Grammar {
    /// `productions` must be grouped by ascending left side.
    pub fn new(is_variable: Flags, start: Symbol, productions: IndexVec<ProductionId, Production>) -> Self {
        let mut families = IndexVec::new();
        let mut first = 0;
        for symbol in is_variable.ids() {
            let rest = &productions.as_slice()[first..];
            let count = rest.iter().take_while(|production| production.left == symbol).count();
            families.push(first..first + count);
            first += count;
        }
        Self { start, productions, is_variable, families }
    }

    /// Repeats are dropped.
    pub fn from_unsorted(is_variable: Flags, start: Symbol, mut productions: Vec<Production>) -> Self {
        productions.sort_unstable();
        productions.dedup();
        Self::new(is_variable, start, productions.into())
    }

    /// Those of each symbol.
    pub fn places(&self) -> Lists<Symbol, Place> {
        let mut places = Vec::new();
        for (production, own) in self.productions.enumerated() {
            places.extend(
                (0..).zip(&own.right).map(|(position, &symbol)| (symbol, Place { production, position })),
            );
        }
        Lists::new(self.symbol_count(), &places)
    }

    /// The same symbols, with only some of the productions, which are numbered anew.
    pub fn only(&self, keeps: impl Fn(ProductionId) -> bool) -> Self {
        let kept = self.productions.ids().filter(|&id| keeps(id)).map(|id| self.productions[id].clone());
        Self::new(self.is_variable.clone(), self.start, kept.collect())
    }

    /// The number of symbols in all productions, left sides included.
    pub fn size(&self) -> usize {
        self.productions.iter().map(|production| production.right.len() + 1).sum()
    }

    /// The end marker does not count.
    pub fn symbol_count(&self) -> usize {
        self.is_variable.len()
    }

    /// The end marker.
    pub fn end(&self) -> Symbol {
        Symbol::new(self.symbol_count())
    }

    /// False also for the end marker and any number above it.
    #[inline]
    pub fn is_variable(&self, symbol: Symbol) -> bool {
        self.is_variable.get(symbol) == Some(&true)
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        self.is_variable.ids()
    }

    pub fn variables(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|&symbol| self.is_variable[symbol])
    }

    pub fn terminals(&self) -> impl Iterator<Item = Symbol> {
        self.symbols().filter(|&symbol| !self.is_variable[symbol])
    }

    /// The same value for each symbol.
    pub fn per_symbol<T: Clone>(&self, value: T) -> IndexVec<Symbol, T> {
        IndexVec::filled(value, self.symbol_count())
    }

    pub fn left(&self, id: ProductionId) -> Symbol {
        self.productions[id].left
    }

    pub fn right(&self, id: ProductionId) -> &[Symbol] {
        &self.productions[id].right
    }

    /// Where a symbol's productions stand in any list that has them all in order. A terminal has none.
    pub fn family(&self, symbol: Symbol) -> Range<usize> {
        self.families[symbol].clone()
    }

    pub fn production_ids(&self, symbol: Symbol) -> impl Iterator<Item = ProductionId> + use<> {
        ids(self.family(symbol))
    }

    pub fn productions_of(&self, symbol: Symbol) -> &[Production] {
        &self.productions.as_slice()[self.family(symbol)]
    }
}
