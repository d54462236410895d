//! Why a string is rejected: where it goes wrong, and a sentence that is fewest edits away.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use super::rules::{Rule, Rules};
use super::{Limited, within_limits};
use crate::base::words::{count, series};
use crate::cfg::Symbol;
use crate::lab::{Budget, Task, earley};
use crate::theory::{Error, Gram, Result, Sym};

const LONGEST_REPAIR: u32 = 10_000;

pub struct Fault {
    /// The length of the longest prefix that some sentence has.
    pub position: usize,
    /// What could come there. `None` is the end of input.
    pub expected: BTreeSet<Option<Sym>>,
}

pub fn fault(gram: &Gram, string: &[Sym]) -> Result<Fault> {
    // Without useless productions, every item lies on the way to some sentence.
    let useful = gram.useful_part();
    let task = Task::new(&useful, string);
    let items = earley::items(&task)?;
    let position = items.last().map_or(0, |item| item.column);
    let next = |item: &earley::Item| match task.right(item.production).get(item.dot) {
        Some(&symbol) => (!task.cfg.is_variable(symbol)).then(|| task.sym(symbol)),
        None => (item.origin == 0 && task.left(item.production) == task.cfg.start).then_some(None),
    };
    Ok(Fault {
        position,
        expected: items.iter().filter(|item| item.column == position).filter_map(next).collect(),
    })
}

/// A nearest sentence, and how many symbols must be inserted, deleted or replaced to get it.
pub fn nearest(task: &Task<'_>) -> Limited<Option<(Vec<Symbol>, usize)>> {
    let (rules, input, mut budget) =
        (Rules::new(task.cfg), &task.input, Budget::new(200_000_000, "units of work"));
    let (nodes, ends) = (rules.rules.len(), input.len() + 1);
    budget.spend(nodes.saturating_mul(ends).saturating_mul(ends).saturating_mul(12 + ends / 8))?;
    let at = |node: usize, from: usize, to: usize| (from * ends + to) * nodes + node;
    // For a node and a stretch of the input: the fewest edits, and the choice or split that gives them.
    let mut best = vec![(LONGEST_REPAIR, 0_u32); nodes * ends * ends];
    for (from, to) in (0..ends).flat_map(|length| (0..ends - length).map(move |from| (from, from + length))) {
        rules.settle(|node, rule| {
            budget.spend(1 + (to - from) / 8)?;
            let cost = |node, from, to| best[at(node, from, to)].0;
            let length = (to - from) as u32;
            let offer = match rule {
                Rule::Empty => Some((length, 0)),
                Rule::Letter(symbol) => {
                    Some((length.max(1) - u32::from(input[from..to].contains(symbol)), 0))
                }
                Rule::Any(choices) => {
                    choices.iter().map(|&choice| (cost(choice, from, to), choice as u32)).min()
                }
                Rule::Pair(left, right) => {
                    (from..=to).map(|k| (cost(*left, from, k) + cost(*right, k, to), k as u32)).min()
                }
            };
            let better = offer.filter(|offer| offer.0 < cost(node, from, to));
            Limited::Ok(better.map(|offer| best[at(node, from, to)] = offer).is_some())
        })?;
    }
    let edits = best[at(rules.start, 0, input.len())].0;
    let (mut sentence, mut pending) = (Vec::new(), vec![(rules.start, 0, input.len())]);
    while let Some((node, from, to)) = pending.pop().filter(|_| edits < LONGEST_REPAIR) {
        let (cost, way) = best[at(node, from, to)];
        match &rules.rules[node] {
            _ if cost == 0 => sentence.extend(&input[from..to]),
            Rule::Empty => {}
            Rule::Letter(symbol) => sentence.push(*symbol),
            Rule::Any(_) => pending.push((way as usize, from, to)),
            Rule::Pair(left, right) => {
                pending.extend([(*right, way as usize, to), (*left, from, way as usize)])
            }
        }
    }
    Ok((edits < LONGEST_REPAIR).then_some((sentence, edits as usize)))
}

/// In lines for a person.
pub fn explanation(gram: &Gram, string: &[Sym]) -> Result<String> {
    const CONTEXT: usize = 12;
    const MOST_LISTED: usize = 12;
    let task = Task::new(gram, string);
    if task.is_generated()? {
        return Ok(format!("{} is in the language.\n", task.text(&task.input)));
    } else if !task.cfg.generating()[task.cfg.start] {
        return Ok("The grammar generates nothing at all.\n".to_owned());
    }
    let Fault { position, expected } = match fault(gram, string) {
        Err(Error::Stop(crate::base::limits::Stop::Limit(reason))) => {
            return Ok(format!("The place of the fault is not known: {reason}.\n"));
        }
        other => other?,
    };
    let words = |range: std::ops::Range<usize>| -> String {
        task.input[range].iter().map(|&symbol| format!("{} ", task.name(symbol))).collect()
    };
    let (first, last) = (position.saturating_sub(CONTEXT), string.len().min(position + CONTEXT));
    let before = format!("  {}{}", if first > 0 { "… " } else { "" }, words(first..position));
    let line = format!("{before}{}{}", words(position..last), if last < string.len() { "…" } else { "" });
    let place = match task.input.get(position) {
        Some(&symbol) => format!("No sentence goes on with {} at symbol {}", task.name(symbol), position + 1),
        None => "The input ends too soon".to_owned(),
    };
    let mut wanted: Vec<String> =
        expected.iter().flatten().take(MOST_LISTED).map(|&symbol| gram.shown(symbol).to_owned()).collect();
    let more = expected.iter().flatten().count() - wanted.len();
    wanted.extend((more > 0).then(|| format!("one of {more} others")));
    wanted.extend(expected.contains(&None).then(|| "the end".to_owned()));
    let mut text = format!(
        "{place}:\n{}\n{}^\nExpected: {}\n",
        line.trim_end(),
        " ".repeat(before.width()),
        series(&wanted, "or")
    );
    if let Some((sentence, edits)) = within_limits(nearest(&task))?.flatten() {
        text += &format!("Nearest sentence, {} away: {}\n", count(edits, "edit"), task.whole_text(&sentence));
    }
    Ok(text)
}
