//! Local and global simplification.
//!
//! The local one goes in rounds: it rearranges the expression in every way, and takes the simplest result
//! of one reduction. The global one searches with all the rules at once, and takes the simplest that it
//! meets. Every reduction makes an expression simpler and no other rule makes it less so, so both end.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::rules::{REDUCTIONS, STRUCTURAL_RULES, reduced, restructured};
use super::search::{Found, Search, Step};
use super::{Derivation, Reg, Rule};
use crate::base::limits::{self, Stop};
use crate::base::tree::Cursor;

/// The caller of a simplifier, who tests inclusions and hears what is found.
pub trait Client {
    type Error: From<Stop>;

    /// It is asked about each pair at most once.
    fn is_subset(&mut self, smaller: &Reg, larger: &Reg) -> Result<bool, Self::Error>;
    fn hear(&mut self, event: &Event<'_>) -> Result<(), Self::Error>;
}

pub enum Event<'a> {
    /// The count is `None` if the round was curtailed.
    Reorganized {
        of: &'a Reg,
        count: Option<usize>,
    },
    Derived(&'a Derivation),
    LocalResult {
        reg: &'a Reg,
        is_sure: bool,
    },
    /// The search has come to derivations of so many steps.
    Length(usize),
    Simplest(&'a Derivation),
    SearchEnded {
        is_complete: bool,
        count: usize,
        greatest_size: usize,
    },
    GlobalResult {
        derivation: &'a Derivation,
        is_sure: bool,
    },
}

type Rewritings = Vec<(Rule, Reg)>;

pub struct Simplifier<C> {
    client: C,
    inclusions: FxHashMap<(Reg, Reg), bool>,
    /// What the reductions make of a subtree depends on nothing else.
    reductions: FxHashMap<Reg, Rewritings>,
}

fn rearrangements<E>(reg: &Reg) -> Result<Rewritings, E> {
    let apply = |number: u8| Some((Rule::Structural(number), restructured(number, reg)?));
    Ok((1..=STRUCTURAL_RULES).filter_map(apply).collect())
}

impl<C: Client> Simplifier<C> {
    pub fn new(client: C) -> Self {
        Self { client, inclusions: FxHashMap::default(), reductions: FxHashMap::default() }
    }

    fn holds(&mut self, inclusion: (Reg, Reg)) -> Result<bool, C::Error> {
        if let Some(&known) = self.inclusions.get(&inclusion) {
            return Ok(known);
        }
        let holds = self.client.is_subset(&inclusion.0, &inclusion.1)?;
        self.inclusions.insert(inclusion, holds);
        Ok(holds)
    }

    fn reductions(&mut self, reg: &Reg) -> Result<Rewritings, C::Error> {
        if let Some(known) = self.reductions.get(reg) {
            return Ok(known.clone());
        }
        limits::check()?;
        let mut results = Vec::new();
        'rules: for number in 1..=REDUCTIONS {
            let Some(reduction) = reduced(number, reg) else { continue };
            for inclusion in reduction.inclusions {
                if !self.holds(inclusion)? {
                    continue 'rules;
                }
            }
            results.push((Rule::Reduction(number), reduction.result));
        }
        self.reductions.insert(reg.clone(), results.clone());
        Ok(results)
    }

    fn all_rewritings(&mut self, reg: &Reg) -> Result<Rewritings, C::Error> {
        let mut all = Vec::new();
        if !reg.is_weakly_simplified() {
            all.push((Rule::Weak, reg.weakly_simplified()?));
        }
        all.extend(rearrangements::<C::Error>(reg)?);
        all.extend(self.reductions(reg)?);
        Ok(all)
    }

    /// Gives the result, and whether it is sure to be locally simplified. `most` is for each round.
    pub fn locally(&mut self, reg: &Reg, most: Option<usize>) -> Result<(bool, Reg), C::Error> {
        let mut derivation = Derivation { steps: Vec::new(), result: reg.clone() }.then_weakly()?;
        loop {
            if !derivation.steps.is_empty() {
                self.client.hear(&Event::Derived(&derivation))?;
            }
            let current = derivation.result;
            let mut search = Search::new(&current, most);
            let mut best = None;
            let mut count = 0;
            while let Some(found) = search.after(count, rearrangements::<C::Error>)? {
                count += 1;
                self.improve(&mut best, &search, found)?;
            }
            let is_sure = search.is_complete();
            self.client.hear(&Event::Reorganized { of: &current, count: is_sure.then_some(count) })?;
            let Some(best) = best else {
                self.client.hear(&Event::LocalResult { reg: &current, is_sure })?;
                return Ok((is_sure, current));
            };
            derivation = best;
        }
    }

    /// Tries each reduction at each path of one arrangement.
    fn improve(
        &mut self,
        best: &mut Option<Derivation>,
        search: &Search,
        found: Found,
    ) -> Result<(), C::Error> {
        let entry = search.entry(found);
        let mut cursor = Cursor::new(&entry.reg);
        loop {
            for (rule, reduced) in self.reductions(cursor.subtree)? {
                let result = cursor.replaced(reduced);
                let simplified = result.weakly_simplified()?;
                let length = entry.length + 1 + usize::from(simplified != result);
                let order = best.as_ref().map_or(Ordering::Less, |best| {
                    simplified.compare_totally(&best.result).then(length.cmp(&best.steps.len()))
                });
                if order.is_gt() {
                    continue;
                }
                let mut steps = search.derivation(found).steps;
                steps.push(Step { before: entry.reg.clone(), rule, path: cursor.path() });
                let candidate = Derivation { steps, result }.then_weakly()?;
                if order.is_lt() || best.as_ref().is_some_and(|best| candidate.key() < best.key()) {
                    *best = Some(candidate);
                }
            }
            if !cursor.advance() {
                return Ok(());
            }
        }
    }

    /// Gives the result, and whether it is sure to be globally simplified.
    pub fn globally(&mut self, reg: &Reg, most: Option<usize>) -> Result<(bool, Reg), C::Error> {
        let mut search = Search::new(reg, most);
        let mut best = Derivation { steps: Vec::new(), result: reg.clone() };
        let mut count = 0;
        let mut greatest_size = 0;
        let mut length = None;
        while let Some(found) = search.after(count, |subtree| self.all_rewritings(subtree))? {
            let entry = search.entry(found);
            if length.replace(entry.length) != Some(entry.length) {
                self.client.hear(&Event::Length(entry.length))?;
            }
            if count == 0 || entry.reg.compare_totally(&best.result).is_lt() {
                best = search.derivation(found);
                self.client.hear(&Event::Simplest(&best))?;
            }
            count += 1;
            greatest_size = greatest_size.max(entry.reg.size());
        }
        let is_complete = search.is_complete();
        self.client.hear(&Event::SearchEnded { is_complete, count, greatest_size })?;
        self.client.hear(&Event::GlobalResult { derivation: &best, is_sure: is_complete })?;
        Ok((is_complete, best.result))
    }

    pub fn is_locally_simplified(&mut self, reg: &Reg) -> Result<bool, C::Error> {
        if !reg.is_weakly_simplified() {
            return Ok(false);
        }
        let mut search = Search::new(reg, None);
        let mut count = 0;
        let mut best = None;
        while best.is_none()
            && let Some(found) = search.after(count, rearrangements::<C::Error>)?
        {
            count += 1;
            self.improve(&mut best, &search, found)?;
        }
        Ok(best.is_none())
    }

    pub fn is_globally_simplified(&mut self, reg: &Reg) -> Result<bool, C::Error> {
        let mut search = Search::new(reg, None);
        let mut count = 0;
        while let Some(found) = search.after(count, |subtree| self.all_rewritings(subtree))? {
            if search.entry(found).reg.compare_complexity(reg).is_lt() {
                return Ok(false);
            }
            count += 1;
        }
        Ok(true)
    }
}
