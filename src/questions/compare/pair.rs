//! Two grammars as one, with two start variables.

use std::collections::BTreeMap;

use super::{Both, Side, merging};
use crate::base::index::IndexVec;
use crate::base::limits::Stop;
use crate::cfg::abridged::Abridged;
use crate::cfg::{Grammar, Production, Symbol};
use crate::theory::Gram;

pub struct Pair {
    /// It has no useless production. The terminals come first, in the order of their spellings.
    pub whole: Grammar,
    pub starts: Both<Symbol>,
    /// What each symbol is in the grammars as given. The variables of a reduced pair have no entry.
    originals: IndexVec<Symbol, Both<Option<Symbol>>>,
}

impl Pair {
    pub fn new(grams: Both<&Gram>) -> Self {
        let grammars = Both::from_fn(|side| grams[side].numbered().cfg.trimmed());
        let mut alphabet: BTreeMap<&str, Both<Option<Symbol>>> = BTreeMap::new();
        for side in Side::BOTH {
            let is_used = grammars[side].reachable();
            for terminal in grammars[side].terminals().filter(|&terminal| is_used[terminal]) {
                alphabet.entry(&grams[side].names().spelt[terminal]).or_default()[side] = Some(terminal);
            }
        }
        let mut originals: IndexVec<Symbol, _> = alphabet.into_values().collect();
        let first_variable = originals.next_id();
        for side in Side::BOTH {
            for variable in grammars[side].variables() {
                originals.push(Both::from_fn(|own| (own == side).then_some(variable)));
            }
        }
        let mut productions = Vec::new();
        let starts = Both::from_fn(|side| {
            let mut numbers = grammars[side].per_symbol(None);
            for (number, original) in originals.enumerated() {
                if let Some(symbol) = original[side] {
                    numbers[symbol] = Some(number);
                }
            }
            let number = |symbol: Symbol| numbers[symbol].expect("each useful symbol has a number");
            productions
                .extend(grammars[side].productions.iter().map(|production| production.renumbered(number)));
            number(grammars[side].start)
        });
        let is_variable = originals.ids().map(|symbol| symbol >= first_variable).collect();
        Self { whole: Grammar::from_unsorted(is_variable, starts.first, productions), starts, originals }
    }

    /// The same question with as few symbols as can be, whose numbers do not depend on names or order.
    pub fn reduced(&self) -> Result<Self, Stop> {
        let (merged, starts) = merging::merged(&self.whole, self.starts)?;
        let Abridged { grammar, members, numbers } = Abridged::of_terminals(&merged)?;
        let originals = grammar.terminals().map(|terminal| self.originals[members[terminal][0]]).collect();
        Ok(Self { whole: grammar, starts: Both::from_fn(|side| numbers[starts[side]]), originals })
    }

    /// The productions of one side, with the symbols of both.
    pub fn grammar(&self, side: Side) -> Grammar {
        let mut grammar = self.whole.clone();
        grammar.start = self.starts[side];
        grammar.trimmed()
    }

    /// `None` if that side's grammar lacks one of the symbols.
    pub fn originals(&self, side: Side, string: &[Symbol]) -> Option<Vec<Symbol>> {
        string.iter().map(|&symbol| self.originals[symbol][side]).collect()
    }

    /// The other way round, for the symbols of a sentence.
    pub fn numbers(&self, side: Side, sentence: &[Symbol]) -> Vec<Symbol> {
        let known = self.originals.enumerated().filter_map(|(number, own)| Some((own[side]?, number)));
        let numbers: BTreeMap<Symbol, Symbol> = known.collect();
        sentence.iter().map(|symbol| numbers[symbol]).collect()
    }

    pub fn original_production(&self, side: Side, production: &Production) -> Production {
        production.renumbered(|symbol| self.originals[symbol][side].expect("the production is of that side"))
    }
}
