//! A grammar as numbers, and facts about it.
//!
//! Symbols are numbered from 0 in Forlan's order, variables and terminals together, so comparing
//! two numbers compares the symbols. Productions are ascending, and so grouped by left side.

pub mod bits;
pub mod classes;
pub mod facts;
pub mod graph;
pub mod lr;
pub mod sets;
pub mod tree;

use std::ops::Range;

pub type Symbol = usize;
pub type ProductionId = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub left: Symbol,
    pub right: Vec<Symbol>,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub start: Symbol,
    pub productions: Vec<Production>,
    is_variable: Vec<bool>,
    /// The productions of `v` are `first_production[v]..first_production[v + 1]`.
    first_production: Vec<ProductionId>,
}

impl Grammar {
    /// `productions` must be grouped by ascending left side.
    pub fn new(is_variable: Vec<bool>, start: Symbol, productions: Vec<Production>) -> Self {
        let first_production =
            (0..=is_variable.len()).map(|symbol| productions.partition_point(|p| p.left < symbol)).collect();
        Self { start, productions, is_variable, first_production }
    }

    /// The same symbols, with the productions whose flag is set.
    pub fn only(&self, keep: &[bool]) -> Self {
        let kept = self.productions.iter().zip(keep).filter(|(_, keep)| **keep);
        Self::new(self.is_variable.clone(), self.start, kept.map(|(p, _)| p.clone()).collect())
    }

    /// The number of symbols in all productions, left sides included.
    pub fn size(&self) -> usize {
        self.productions.iter().map(|production| production.right.len() + 1).sum()
    }

    pub fn symbol_count(&self) -> usize {
        self.is_variable.len()
    }

    pub fn is_variable(&self, symbol: Symbol) -> bool {
        self.is_variable.get(symbol) == Some(&true)
    }

    pub fn variables(&self) -> impl Iterator<Item = Symbol> {
        (0..self.symbol_count()).filter(|&symbol| self.is_variable[symbol])
    }

    pub fn terminals(&self) -> impl Iterator<Item = Symbol> {
        (0..self.symbol_count()).filter(|&symbol| !self.is_variable[symbol])
    }

    pub fn production_ids(&self, variable: Symbol) -> Range<ProductionId> {
        self.first_production[variable]..self.first_production[variable + 1]
    }

    pub fn productions_of(&self, variable: Symbol) -> &[Production] {
        &self.productions[self.production_ids(variable)]
    }
}
