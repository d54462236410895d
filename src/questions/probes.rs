//! Sentences that put one production to the test, however deep in the grammar it lies.
//!
//! The *plain* probe of a production is its shortest string in its shortest context. Making it takes a series
//! of choices: a production for each variable, and a parent for each step up to the start. Any other probe
//! *turns* aside at some of these, and takes the shortest way at the rest.
//!
//! Source: the plain probes and their next of kin are the rule coverage of Purdom, "A sentence generator for
//! testing parsers", 1972, and the context-dependent coverage of Lämmel, "Grammar testing", 2001.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::base::graph::Lists;
use crate::base::index::Idx;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::contexts::{Context, Contexts};
use crate::cfg::shortest::Shortest;
use crate::cfg::{Grammar, Place, ProductionId, Symbol};

pub const LENGTH: Limit = Limit::new("a test sentence", 20_000, "symbols");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Sentence,
    /// Only the string of the production's left side.
    Subtree,
}

/// Which choices a probe may turn aside at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Those of the production's children and its parent.
    Kin,
    Anywhere,
}

#[derive(Clone, Copy)]
struct Choice {
    /// Option 0 is the shortest way.
    options: usize,
    is_kin: bool,
}

/// At the choice with this number, that option is taken.
#[derive(Clone, Copy)]
pub struct Turn {
    choice: usize,
    option: usize,
}

pub struct Probes<'a> {
    grammar: &'a Grammar,
    pub shortest: Shortest<'a>,
    contexts: Contexts,
    places: Lists<Symbol, Place>,
    scope: Scope,
}

type Chooser<'c> = &'c mut dyn FnMut(Choice) -> usize;

impl<'a> Probes<'a> {
    /// The grammar must have no useless production.
    pub fn new(grammar: &'a Grammar, scope: Scope) -> Result<Self, Stop> {
        let shortest = Shortest::new(grammar)?;
        let contexts = Contexts::new(&shortest, grammar.start)?;
        Ok(Self { grammar, shortest, contexts, places: grammar.places(), scope })
    }

    /// Puts first the productions that are in the shortest sentences.
    pub fn sort(&self, productions: &mut [ProductionId]) {
        productions.sort_by_cached_key(|&id| {
            let own = self.shortest.length(self.grammar.right(id));
            own.zip(self.contexts.lengths[self.grammar.left(id)])
                .map(|(own, context)| own.saturating_add(context))
        });
    }

    pub fn context(&self, symbol: Symbol) -> Result<Context, Stop> {
        Ok(self.contexts.below(&self.shortest, symbol, LENGTH.most).ok_or(LENGTH)?)
    }

    /// The ways to turn aside once from the plain probe.
    pub fn turns(
        &self,
        production: ProductionId,
        reach: Reach,
        budget: &mut Budget,
    ) -> Result<Vec<Turn>, Stop> {
        let mut choices = Vec::new();
        self.make(production, budget, &mut |choice| {
            choices.push(choice);
            0
        })?;
        let mut turns = Vec::new();
        for (choice, Choice { options, is_kin }) in choices.into_iter().enumerate() {
            if is_kin || reach == Reach::Anywhere {
                budget.spend(options)?;
                turns.extend((1..options).map(|option| Turn { choice, option }));
            }
        }
        Ok(turns)
    }

    /// With no turn, this is the plain probe.
    pub fn probe(
        &self,
        production: ProductionId,
        turn: Option<Turn>,
        budget: &mut Budget,
    ) -> Result<Vec<Symbol>, Stop> {
        let mut made = 0;
        self.make(production, budget, &mut |_| {
            made += 1;
            turn.filter(|turn| turn.choice + 1 == made).map_or(0, |turn| turn.option)
        })
    }

    /// One with several turns, chosen at random.
    pub fn random(
        &self,
        production: ProductionId,
        rng: &mut Rng,
        budget: &mut Budget,
    ) -> Result<Vec<Symbol>, Stop> {
        let mut turns_left = rng.u32(2..16);
        let one_in = rng.u32(1..6);
        self.make(production, budget, &mut |choice| {
            if turns_left == 0 || choice.options == 1 || rng.u32(..one_in) > 0 {
                return 0;
            }
            turns_left -= 1;
            // A `usize` would be drawn differently on a machine of 32 bits.
            rng.u32(1..choice.options as u32) as usize
        })
    }

    fn make(
        &self,
        production: ProductionId,
        budget: &mut Budget,
        choose: Chooser<'_>,
    ) -> Result<Vec<Symbol>, Stop> {
        let mut string = VecDeque::from(self.expand(self.grammar.right(production), true, budget, choose)?);
        let mut variable = self.grammar.left(production);
        let mut is_kin = true;
        while self.scope == Scope::Sentence
            && let Some(Place { production, position }) = self.parent(variable, is_kin, choose)
        {
            let right = self.grammar.right(production);
            for terminal in self.expand(&right[..position], false, budget, choose)?.into_iter().rev() {
                string.push_front(terminal);
            }
            string.extend(self.expand(&right[position + 1..], false, budget, choose)?);
            LENGTH.admit(string.len())?;
            variable = self.grammar.left(production);
            is_kin = false;
        }
        Ok(string.into())
    }

    /// `None` if the variable is to be the root.
    fn parent(&self, variable: Symbol, is_kin: bool, choose: Chooser<'_>) -> Option<Place> {
        let places = self.places.of(variable);
        let usual = self.contexts.parents[variable];
        let options = places.len() + usize::from(usual.is_none());
        match choose(Choice { options, is_kin }) {
            0 => usual,
            // The last one stands in for the usual one.
            option if Some(places[option - 1]) == usual => places.last().copied(),
            option => Some(places[option - 1]),
        }
    }

    fn expand(
        &self,
        symbols: &[Symbol],
        are_kin: bool,
        budget: &mut Budget,
        choose: Chooser<'_>,
    ) -> Result<Vec<Symbol>, Stop> {
        let mut string = Vec::new();
        let mut pending: Vec<(Symbol, bool)> =
            symbols.iter().rev().map(|&symbol| (symbol, are_kin)).collect();
        let mut work = 1;
        while let Some((symbol, is_kin)) = pending.pop() {
            work += 1;
            let Some(usual) = self.shortest.choice(symbol) else {
                string.push(symbol);
                continue;
            };
            LENGTH.admit(string.len())?;
            let production = match choose(Choice { options: self.grammar.family(symbol).len(), is_kin }) {
                // The tree of the empty string may be huge, and adds nothing.
                0 if self.shortest.length(&[symbol]) == Some(0) => continue,
                0 => usual,
                option => {
                    let number = self.grammar.family(symbol).start + option - 1;
                    ProductionId::new(number + usize::from(number >= usual.index()))
                }
            };
            pending.extend(self.grammar.right(production).iter().rev().map(|&child| (child, false)));
        }
        budget.spend(work)?;
        Ok(string)
    }

    /// For each way in which a production leads back to its left side, what one round adds on both sides.
    pub fn rounds(&self, production: ProductionId, budget: &mut Budget) -> Result<Vec<Context>, Stop> {
        let right = self.grammar.right(production);
        let mut rounds = Vec::new();
        for (position, &child) in right.iter().enumerate().filter(|(_, own)| self.grammar.is_variable(**own))
        {
            budget.spend(self.grammar.size())?;
            let string = |symbols: &[Symbol]| self.shortest.string_below(symbols, LENGTH.most);
            let back = Contexts::new(&self.shortest, child)?;
            if let Some(inner) = back.below(&self.shortest, self.grammar.left(production), LENGTH.most)
                && let Some(before) = string(&right[..position])
                && let Some(after) = string(&right[position + 1..])
            {
                rounds.push(Context {
                    before: [before, inner.before].concat(),
                    after: [inner.after, after].concat(),
                });
            }
        }
        Ok(rounds)
    }
}
