//! A cheap sign of whether two forms can have the same language.
//!
//! Each terminal gets a random weight, and a tree the product of its leaves' weights. A form's *series* adds up its
//! trees for each length. Two unambiguous forms with the same language have the same series. The converse fails
//! now and then, so a series only guides a proof and is never a part of one.
//!
//! Source: Chomsky and Schützenberger, "The algebraic theory of context-free languages", 1963.

use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Stop};
use crate::cfg::Symbol;
use crate::cfg::shortest::Shortest;

/// So many lengths are kept, from the shortest.
const TERMS: usize = 24;
const COST_OF_A_PRODUCT: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Series {
    pub shortest: usize,
    /// Modulo 2⁶⁴.
    terms: [u64; TERMS],
}

impl Series {
    pub const NOTHING: Self = Self { shortest: usize::MAX, terms: [0; TERMS] };
    pub const EMPTY_STRING: Self = Self::single(0, 1);

    const fn single(length: usize, weight: u64) -> Self {
        let mut terms = [0; TERMS];
        terms[0] = weight;
        Self { shortest: length, terms }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (mut sum, longer) = if self.shortest <= other.shortest { (*self, other) } else { (*other, self) };
        for (term, &added) in sum.terms.iter_mut().skip(longer.shortest - sum.shortest).zip(&longer.terms) {
            *term = term.wrapping_add(added);
        }
        sum
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut terms = [0_u64; TERMS];
        for (place, &factor) in other.terms.iter().enumerate().filter(|(_, factor)| **factor != 0) {
            for (term, &own) in terms[place..].iter_mut().zip(&self.terms) {
                *term = term.wrapping_add(own.wrapping_mul(factor));
            }
        }
        Self { shortest: self.shortest.saturating_add(other.shortest), terms }
    }
}

/// That of each symbol of a grammar.
pub struct AllSeries(IndexVec<Symbol, Series>);

impl AllSeries {
    /// No variable may derive just itself, since it would have infinitely many trees.
    pub fn new(shortest: &Shortest<'_>, budget: &mut Budget) -> Result<Self, Stop> {
        let grammar = shortest.grammar;
        let mut all = Self(grammar.per_symbol(Series::NOTHING));
        for terminal in grammar.terminals() {
            let weight = fastrand::Rng::with_seed(terminal.index() as u64).u64(..) | 1;
            all.0[terminal] = Series::single(1, weight);
        }
        let mut has_changed = true;
        while has_changed {
            has_changed = false;
            for &variable in &shortest.order {
                let mut sum = Series::NOTHING;
                for production in grammar.productions_of(variable) {
                    sum = sum.plus(&all.of(&production.right, budget)?);
                }
                has_changed |= sum != all.0[variable];
                all.0[variable] = sum;
            }
        }
        Ok(all)
    }

    pub fn of(&self, form: &[Symbol], budget: &mut Budget) -> Result<Series, Stop> {
        Ok(self.of_beginnings(form, budget)?.pop().unwrap_or(Series::EMPTY_STRING))
    }

    /// From the first symbol alone, up to the whole form.
    pub fn of_beginnings(&self, form: &[Symbol], budget: &mut Budget) -> Result<Vec<Series>, Stop> {
        budget.spend(1 + COST_OF_A_PRODUCT * form.len())?;
        let mut all = Vec::new();
        for &symbol in form {
            all.push(all.last().unwrap_or(&Series::EMPTY_STRING).times(&self.0[symbol]));
        }
        Ok(all)
    }
}
