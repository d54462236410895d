//! Whether two grammars have the same language. Terminals are matched by their spelling.
//!
//! There is one question for each side: has it a sentence that the other lacks? Each is pursued to its own
//! end, by these means in turn:
//!
//! 1. `pair` strips both grammars of names and order, after which they may be the same.
//! 2. `regular` decides a side whose other is plainly regular.
//! 3. `covering` proves a side, or else names the productions that a witness must use.
//! 4. `search` tries each of those, with each child and each parent.
//! 5. `lockstep` proves both sides at once.
//! 6. All strings are compared, length by length. This also gives the shortest witnesses.
//! 7. `search` goes further afield.
//!
//! Guarantee: a witness and a proof are always right. The question is undecidable, so there may be neither.

pub mod blame;
mod both;
mod covering;
mod lockstep;
mod merging;
mod namesakes;
mod pair;
mod predictive;
mod regular;
mod search;
mod series;
#[cfg(test)]
mod tests;

pub use both::{Both, Side};

use super::lengths::{Lengths, USUALLY_SEARCHED, longest};
use super::tries::{Repeats, Tries};
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::{Grammar, Symbol};
use crate::theory::Gram;
use pair::Pair;
use search::Search;

const LISTING: Limit = Limit::work("the comparison by length", 3_000_000);
const LONGEST_CHECKED_IF_FINITE: usize = 1_000;

pub struct Comparison {
    pub findings: Both<Finding>,
    /// The number of lengths, from 0, at which there is no difference but those found.
    pub lengths_checked: usize,
    /// How many test sentences of one grammar were given to the other.
    pub samples: usize,
}

/// Whether one grammar has a sentence that the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// It has this one, which is in its own symbols.
    Witness { sentence: Vec<Symbol>, is_shortest: bool },
    /// It has none.
    Contained(Proof),
    /// Each production has been tried, with each child and each parent.
    NoneFound,
    /// The search did not get even that far.
    Unfinished,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// The grammars differ only in names, order, and useless or repeated parts.
    Renaming,
    /// Each production is a derivation of the other grammar.
    Covering,
    Regular,
    AllSentencesCompared,
    Lockstep,
}

#[derive(Clone, Copy)]
pub struct Witness<'a> {
    /// The grammar that has it.
    pub side: Side,
    pub sentence: &'a [Symbol],
    pub is_shortest: bool,
}

impl Finding {
    fn is_open(&self) -> bool {
        matches!(self, Self::NoneFound | Self::Unfinished)
    }
}

impl Comparison {
    pub fn witness(&self, side: Side) -> Option<Witness<'_>> {
        match self.findings[side] {
            Finding::Witness { ref sentence, is_shortest } => Some(Witness { side, sentence, is_shortest }),
            _ => None,
        }
    }

    pub fn witnesses(&self) -> impl Iterator<Item = Witness<'_>> {
        Side::BOTH.into_iter().filter_map(|side| self.witness(side))
    }

    pub fn shortest_witness(&self) -> Option<Witness<'_>> {
        self.witnesses().min_by_key(|witness| witness.sentence.len())
    }

    pub fn differ(&self) -> bool {
        self.witnesses().next().is_some()
    }

    /// That the languages are the same. Of two proofs, it names the deeper.
    pub fn proof(&self) -> Option<Proof> {
        match self.findings {
            Both { first: Finding::Contained(one), second: Finding::Contained(other) } => {
                Some(one.max(other))
            }
            _ => None,
        }
    }

    /// No difference was found, but that is no evidence.
    pub fn is_undecided(&self) -> bool {
        !self.differ() && Side::BOTH.into_iter().any(|side| self.findings[side] == Finding::Unfinished)
    }

    fn open_sides(&self) -> Vec<Side> {
        Side::BOTH.into_iter().filter(|&side| self.findings[side].is_open()).collect()
    }
}

/// The same languages, with the same terminals for the same characters where either has wide classes.
pub fn aligned(grams: Both<&Gram>) -> Both<Gram> {
    Both::from_fn(|side| grams[side].cut_by(grams[side.other()]))
}

/// Running out of memory is an error. So an answer is the same under any limit on memory.
pub fn compare(grams: Both<&Gram>) -> Result<Comparison, Stop> {
    let pair = Pair::new(grams).reduced()?;
    let mut found = decide(&pair)?;
    for side in Side::BOTH {
        if let Finding::Witness { sentence, .. } = &mut found.findings[side] {
            *sentence = pair.originals(side, sentence).expect("a grammar has the symbols of its sentences");
        }
    }
    if found.proof().is_some() {
        found.lengths_checked = found.lengths_checked.max(USUALLY_SEARCHED + 1);
    }
    Ok(found)
}

fn decide(pair: &Pair) -> Result<Comparison, Stop> {
    let mut found =
        Comparison { findings: Both::from_fn(|_| Finding::Unfinished), lengths_checked: 0, samples: 0 };
    if pair.starts.first == pair.starts.second {
        found.findings = Both::from_fn(|_| Finding::Contained(Proof::Renaming));
        return Ok(found);
    }
    let grammars = Both::from_fn(|side| pair.grammar(side));
    let grammars = grammars.as_refs();
    found.findings = regular::decide(grammars)?;

    let mut searches = Vec::new();
    for side in found.open_sides() {
        let suspects = covering::suspects(grammars[side], grammars[side.other()])?;
        if suspects.is_empty() {
            found.findings[side] = Finding::Contained(Proof::Covering);
        } else {
            let mut search = Search::new(grammars[side], grammars[side.other()], suspects)?;
            found.findings[side] = search.near()?;
            searches.push((side, search));
        }
    }
    if !found.differ() && found.proof().is_none() && within_work(lockstep::proves(pair))? == Some(true) {
        found.findings = Both::from_fn(|_| Finding::Contained(Proof::Lockstep));
    }
    within_work(check_lengths(grammars, &mut found))?;
    for (side, mut search) in searches {
        if found.findings[side].is_open()
            && let Some(sentence) = search.far()?
        {
            found.findings[side] = Finding::Witness { sentence, is_shortest: false };
        }
        if let Finding::Witness { sentence, is_shortest } = &mut found.findings[side] {
            if !*is_shortest {
                search.shrink(sentence)?;
            }
            *is_shortest |= sentence.len() <= found.lengths_checked;
        }
        found.samples += search.samples;
    }
    Ok(found)
}

/// Puts the first of the shortest witnesses in the place of any other. What has been found stays in `found`
/// when the work runs out.
fn check_lengths(grammars: Both<&Grammar>, found: &mut Comparison) -> Result<(), Stop> {
    let mut wanted: Vec<Side> = Side::BOTH.into();
    wanted.retain(|&side| !matches!(found.findings[side], Finding::Contained(_)));
    if wanted.is_empty() {
        return Ok(());
    }
    let mut tries = Tries::new(Budget::new(LISTING), Repeats::Ignored);
    let mut lengths = Both::try_from_fn(|side| Lengths::new(grammars[side]))?;
    let ends = Both::try_from_fn(|side| longest(grammars[side]))?;
    let last = |side: Side| match ends[side] {
        Some(end) => end.min(LONGEST_CHECKED_IF_FINITE),
        None => lengths[side].last_searched(),
    };
    let last = last(Side::First).max(last(Side::Second));
    while found.lengths_checked <= last && !wanted.is_empty() {
        let sets = Both::try_from_fn(|side| lengths[side].next(&mut tries))?;
        for side in std::mem::take(&mut wanted) {
            if let Some(sentence) = tries.first_difference(sets[side], sets[side.other()])? {
                found.findings[side] = Finding::Witness { sentence, is_shortest: true };
            } else if ends[side] == Some(found.lengths_checked) {
                found.findings[side] = Finding::Contained(Proof::AllSentencesCompared);
            } else {
                wanted.push(side);
            }
        }
        found.lengths_checked += 1;
    }
    Ok(())
}
