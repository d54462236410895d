//! How two languages differ, or how far the search for a difference went.

use std::collections::BTreeSet;

use super::spelling::Spelling;
use super::trees;
use crate::base::limits::{Stop, within_limits};
use crate::base::words::count;
use crate::figure::{Figure, Step, Verdict};
use crate::lab::Task;
use crate::questions::compare::{Both, Comparison, Proof, Witness};
use crate::theory::Gram;

/// The proof, or how far the search went, in words that start with `nothing`.
pub fn extent(found: &Comparison, nothing: &str) -> String {
    let samples = count(found.samples, "test sentence");
    match (found.proof(), found.lengths_checked.checked_sub(1)) {
        (Some(proof), _) => format!("the same language: {}", reason(proof)),
        _ if found.is_undecided() => {
            format!(
                "{nothing} in {samples}, but the grammars or their sentences are too large to try every rule"
            )
        }
        (None, Some(length)) => format!("{nothing} up to length {length}, nor in {samples}"),
        (None, None) => format!("{nothing} in {samples}"),
    }
}

fn reason(proof: Proof) -> &'static str {
    match proof {
        Proof::Renaming => "after simplification they differ only in the names of variables",
        Proof::Covering => "each can derive every rule of the other",
        Proof::Regular => "this was decided with finite automata",
        Proof::AllSentencesCompared => "both are finite, and every sentence was compared",
        Proof::Lockstep => "after any input, both have the same left to read",
    }
}

/// A terminal of the witness that the other grammar lacks.
pub struct Stranger<'a> {
    pub spelling: &'a str,
    /// Such a one is preferred, since a witness `ab` looks wrong where the other grammar has `a b`.
    pub has_several_letters: bool,
}

pub fn stranger<'a>(witness: Witness<'_>, grams: Both<&'a Gram>) -> Option<Stranger<'a>> {
    let known: BTreeSet<&String> = grams[witness.side.other()].names().spelt.iter().collect();
    let words = witness.sentence.iter().map(|&own| &grams[witness.side].names().spelt[own]);
    let strangers = words.filter(|word| !known.contains(word));
    strangers
        .map(|word| Stranger { spelling: word, has_several_letters: word.chars().count() > 1 })
        .min_by_key(|stranger| !stranger.has_several_letters)
}

pub fn figure(found: &Comparison, grams: Both<&Gram>, names: Both<&str>) -> Result<Figure, Stop> {
    if !found.differ() {
        let (title, verdict) = if found.is_undecided() {
            ("Undecided", Verdict::Undecided)
        } else {
            ("No difference found", Verdict::NoDifference)
        };
        let mut figure = Figure::new(title);
        figure.verdict = Some(verdict);
        let subject = if found.proof().is_some() { "They have" } else { "There is" };
        figure.remark(format!("{subject} {}.", extent(found, "no difference")));
        return Ok(figure);
    }
    let mut figure = Figure::new("The languages differ");
    figure.verdict = Some(Verdict::Differ);
    let panes = Both::from_fn(|side| format!("In {}", names[side]));
    // Two files may have one name.
    let panes = Both {
        second: panes.second.clone() + if panes.first == panes.second { " (2)" } else { "" },
        ..panes
    };
    figure.act("Trees", &[&[&panes.first], &[&panes.second]]);
    for witness @ Witness { side, sentence, is_shortest } in found.witnesses() {
        let task = Task::new(grams[side], &grams[side].decode(sentence));
        let spelling = Spelling::new(&task);
        let text = spelling.whole_string(sentence);
        let other = names[side.other()];
        let how = if is_shortest { "No such sentence is shorter." } else { "There may be a shorter one." };
        figure.remark(format!("{} generates {text}, and {other} does not. {how}", names[side]));

        if let Some(Stranger { spelling, has_several_letters: true }) = stranger(witness, grams) {
            figure.remark(format!("{spelling} is one terminal here, and {other} does not have it."));
        }
        if let Some(tree) = within_limits(trees::minimal(&task, &spelling, Step::START))?.flatten() {
            figure.pane(&panes[side], tree);
        }
    }
    Ok(figure)
}
