//! FIRST and FOLLOW, as rows of bits with one column for each symbol and one for the end of input.
//!
//! FOLLOW counts only what the start can reach, as its definition by sentential forms has it.

use super::bits::{self, BitMatrix};
use super::graph::Lists;
use super::{Grammar, ProductionId, Symbol};
use crate::base::limits::{self, Stop};
use crate::base::unwind;

pub struct Sets {
    pub nullable: Vec<bool>,
    /// Terminals only. Whether the empty string belongs is told by `nullable`.
    pub first: BitMatrix,
    pub follow: BitMatrix,
}

impl Grammar {
    /// The number that stands for the end of input.
    pub fn end(&self) -> Symbol {
        self.symbol_count()
    }
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Result<Self, Stop> {
        let (symbols, nullable, reachable) =
            (grammar.symbol_count(), grammar.nullable(), grammar.reachable());
        let mut first = BitMatrix::new(symbols, symbols + 1)?;
        grammar.terminals().for_each(|terminal| first.insert(terminal, terminal));
        first.close_over(&grammar.left_corners(&nullable))?;

        let mut follow = BitMatrix::new(symbols, symbols + 1)?;
        follow.insert(grammar.start, grammar.end());
        let (mut inherits, mut after) = (Vec::new(), vec![0; follow.row_words()]);
        for production in grammar.productions.iter().filter(|production| reachable[production.left]) {
            let mut at_end = true;
            after.fill(0);
            for &symbol in production.right.iter().rev() {
                limits::check()?;
                bits::union(follow.row_mut(symbol), &after);
                inherits.extend(at_end.then_some((symbol as u32, production.left as u32)));
                if !nullable[symbol] {
                    after.fill(0);
                    at_end = false;
                }
                bits::union(&mut after, first.row(symbol));
            }
        }
        follow.close_over(&Lists::new(symbols, &inherits))?;
        Ok(Self { nullable, first, follow })
    }

    /// Adds FIRST of `string` to `set`, and says whether the string can vanish.
    pub fn add_first(&self, string: &[Symbol], set: &mut [u64]) -> bool {
        string.iter().all(|&symbol| {
            unwind::check();
            bits::union(set, self.first.row(symbol));
            self.nullable[symbol]
        })
    }

    /// The next symbols on which a predictive parser takes the production.
    pub fn predict(&self, grammar: &Grammar, id: ProductionId) -> Vec<u64> {
        let production = &grammar.productions[id];
        let mut set = vec![0; self.first.row_words()];
        if self.add_first(&production.right, &mut set) {
            bits::union(&mut set, self.follow.row(production.left));
        }
        set
    }

    /// Whether no cell of a reachable variable's row in the LL(1) table holds two productions.
    pub fn is_ll1(&self, grammar: &Grammar) -> bool {
        let reachable = grammar.reachable();
        grammar.variables().filter(|&variable| reachable[variable]).all(|variable| {
            let mut taken = vec![0; self.first.row_words()];
            grammar
                .production_ids(variable)
                .all(|id| !bits::overlap_and_add(&mut taken, &self.predict(grammar, id)))
        })
    }
}
