//! A sentence with two trees, or a proof that there is none.
//!
//! All sentences are looked at, length by length, as far as a fixed amount of work goes. Then the probes of each
//! production are parsed from its left side, so it does not matter how deep in the grammar that lies.
//!
//! Guarantee: a witness and a proof are always right. The question is undecidable, so there may be neither.

use super::lengths::{Lengths, longest};
use super::probes::{Probes, Reach, Scope};
use super::tries::{Repeats, Tries};
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::abridged::Abridged;
use crate::cfg::lr::Automaton;
use crate::cfg::sets::Sets;
use crate::cfg::{Grammar, ProductionId, Symbol};
use crate::engine::{Count, Listing, Parser};
use crate::theory::{Gram, Pt};

const WORK: Limit = Limit::work("the search for an ambiguous sentence", 6_000_000);
const PROBING: Limit = Limit::work("the search for an ambiguous sentence", 30_000_000);

pub enum Ambiguity {
    Witness {
        sentence: Vec<Symbol>,
        is_shortest: bool,
    },
    Unambiguous(Proof),
    /// No sentence shorter than this has two trees.
    NoneBelow(usize),
}

#[derive(Clone, Copy)]
pub enum Proof {
    Lr1,
    UsefulPartIsLr1,
    AllSentencesChecked,
}

pub fn search(gram: &Gram) -> Result<Ambiguity, Stop> {
    let abridged = Abridged::of_words(&gram.numbered().cfg.trimmed())?;
    let grammar = &abridged.grammar;
    if within_work(Automaton::is_lr1(grammar, &Sets::new(grammar)?, WORK.most))? == Some(true) {
        return Ok(Ambiguity::Unambiguous(Proof::UsefulPartIsLr1));
    }
    let mut found = by_length(grammar)?;
    if let Ambiguity::NoneBelow(length) = found
        && let Some(sentence) = within_work(by_probes(grammar))?.flatten()
    {
        found = Ambiguity::Witness { is_shortest: sentence.len() <= length, sentence };
    }
    if let Ambiguity::Witness { sentence, .. } = &mut found {
        *sentence = abridged.restored(sentence);
    }
    Ok(found)
}

fn by_length(grammar: &Grammar) -> Result<Ambiguity, Stop> {
    let mut tries = Tries::new(Budget::new(WORK), Repeats::Marked);
    let mut lengths = Lengths::new(grammar)?;
    let end = within_work(longest(grammar))?.flatten();
    let last = lengths.last_searched();
    for length in 0..=last {
        let Some(set) = within_work(lengths.next(&mut tries))? else {
            return Ok(Ambiguity::NoneBelow(length));
        };
        if let Some(sentence) = tries.first_repeat(set) {
            return Ok(Ambiguity::Witness { sentence, is_shortest: true });
        }
        if end == Some(length) {
            return Ok(Ambiguity::Unambiguous(Proof::AllSentencesChecked));
        }
    }
    Ok(Ambiguity::NoneBelow(last + 1))
}

fn by_probes(grammar: &Grammar) -> Result<Option<Vec<Symbol>>, Stop> {
    let probes = Probes::new(grammar, Scope::Subtree)?;
    let parser = Parser::new(grammar)?;
    let mut budget = Budget::new(PROBING);
    let mut productions: Vec<ProductionId> = grammar.productions.ids().collect();
    // Those of a long chain that leads to a recursion have long probes, and come after it.
    productions.sort_by_cached_key(|&id| probes.shortest.length(grammar.right(id)));
    for reach in [Reach::Kin, Reach::Anywhere] {
        for &production in &productions {
            let variable = grammar.left(production);
            for turn in
                [None].into_iter().chain(probes.turns(production, reach, &mut budget)?.into_iter().map(Some))
            {
                let string = probes.probe(production, turn, &mut budget)?;
                budget.spend(100 + string.len() * (10 + string.len()))?;
                if parser.count(variable, &string)? != Count::Finite(1_u8.into()) {
                    return Ok(Some(probes.context(variable)?.around(&string)));
                }
            }
        }
    }
    Ok(None)
}

/// The two smallest trees of a witness.
pub fn two_trees(gram: &Gram, witness: &[Symbol]) -> Result<[Pt; 2], Stop> {
    let parses = gram.parser()?.parses(gram.numbered().cfg.start, witness)?;
    let mut listing = Listing::new(parses.expect("a witness is a sentence"))?;
    let trees = [listing.next_tree()?, listing.next_tree()?];
    Ok(trees.map(|nodes| gram.decode_tree(nodes.expect("a witness has two trees"))))
}
