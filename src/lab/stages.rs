//! Forlan's algorithm: the pairs (symbol, substring) such that the substring is parsable from the
//! symbol, built in stages. A stage uses only what earlier stages have found.

use std::collections::BTreeMap;

use super::{Budget, Task, Trace};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Part, Table, Tone};
use crate::theory::Result;

pub type Pair<'a> = (Symbol, &'a [Symbol]);

pub struct Finding<'a> {
    pub pair: Pair<'a>,
    /// False if the pair was known and has got a smaller tree.
    pub is_new: bool,
    /// The number of nodes in its tree.
    size: usize,
    production: Option<ProductionId>,
    parts: Vec<Pair<'a>>,
}

type Sizes<'a> = BTreeMap<Pair<'a>, usize>;

pub fn stages<'a>(task: &'a Task<'_>) -> Result<Vec<Vec<Finding<'a>>>> {
    let (input, mut budget) = (&task.input[..], Budget::new(3_000_000, "comparisons"));
    let mut found: BTreeMap<Pair<'a>, Finding<'a>> = BTreeMap::new();
    for one in input.chunks(1) {
        let pair = (one[0], one);
        found.insert(pair, Finding { pair, is_new: true, size: 1, production: None, parts: Vec::new() });
    }
    for id in (0..task.cfg.productions.len()).filter(|&id| task.right(id).is_empty()) {
        let pair = (task.left(id), &input[..0]);
        found.insert(pair, Finding { pair, is_new: true, size: 2, production: Some(id), parts: Vec::new() });
    }
    let (mut stages, mut sizes) = (Vec::new(), Sizes::new());
    while !found.is_empty() {
        sizes.extend(found.values().map(|finding| (finding.pair, finding.size)));
        stages.push(std::mem::take(&mut found).into_values().collect());
        for id in (0..task.cfg.productions.len()).filter(|&id| !task.right(id).is_empty()) {
            for start in 0..=input.len() {
                for (end, (size, parts)) in matches(task.right(id), &input[start..], &sizes, &mut budget)? {
                    let pair = (task.left(id), &input[start..start + end]);
                    let best = found.get(&pair).map(|finding| &finding.size).or(sizes.get(&pair));
                    if best.is_none_or(|&best| size < best) {
                        let is_new = !sizes.contains_key(&pair);
                        found.insert(pair, Finding { pair, is_new, size, production: Some(id), parts });
                    }
                }
            }
        }
    }
    Ok(stages)
}

/// For each prefix of `text` that known pairs for the symbols of `right` spell, the smallest way.
fn matches<'a>(
    right: &[Symbol],
    text: &'a [Symbol],
    sizes: &Sizes<'a>,
    budget: &mut Budget,
) -> Result<BTreeMap<usize, (usize, Vec<Pair<'a>>)>> {
    let mut reached = BTreeMap::from([(0, (1_usize, Vec::new()))]);
    for &symbol in right {
        for (middle, (size, parts)) in std::mem::take(&mut reached) {
            budget.spend(text.len() - middle + 1)?;
            for end in middle..=text.len() {
                let pair = (symbol, &text[middle..end]);
                let Some(size) = sizes.get(&pair).map(|&own| size.saturating_add(own)) else { continue };
                if reached.get(&end).is_none_or(|(best, _)| size < *best) {
                    reached.insert(end, (size, [&parts[..], &[pair]].concat()));
                }
            }
        }
    }
    Ok(reached)
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    let mut figure = task.figure("Parsing in stages");
    figure.remark("A pair (q, x) says that the substring x is parsable from the symbol q.");
    let mut table = Table::new(["Stage", "Pair", "By", "From", "Nodes"]);
    let text = |(symbol, part): &Pair<'_>| format!("({}, {})", task.name(*symbol), task.text(part));
    let mut rows: BTreeMap<Pair<'_>, usize> = BTreeMap::new();
    let stages = stages(task)?;
    for (number, stage) in stages.iter().enumerate() {
        for (index, finding) in stage.iter().enumerate() {
            let (pair, parts) =
                (text(&finding.pair), finding.parts.iter().map(text).collect::<Vec<_>>().join(" "));
            let by = finding.production.map_or("input".to_owned(), |id| task.production(id));
            let step = figure.step(match (finding.production, number, finding.is_new) {
                (None, ..) => format!("Stage 0 holds {pair}, since a symbol is parsable from itself."),
                (_, 0, _) => format!("Stage 0 holds {pair}, by {by}."),
                (_, _, true) => format!("Stage {number} adds {pair}: {by} joins {parts}."),
                (_, _, false) => {
                    format!("Stage {number} finds a smaller tree for {pair}: {by} joins {parts}.")
                }
            });
            finding.parts.iter().for_each(|part| table.rows[rows[part]][1][0].consulted.push(step));
            rows.insert(finding.pair, table.rows.len());
            let size = format!("{}{}", finding.size, if finding.is_new { "" } else { ", fewer" });
            table.push(
                step,
                [if index == 0 { number.to_string() } else { String::new() }, pair, by, parts, size],
                Tone::Plain,
            );
        }
    }
    let goal = rows.get(&(task.cfg.start, &task.input[..])).copied();
    goal.iter().for_each(|&row| table.rows[row][1][0].tone = Tone::Used);
    figure.add("", Part::Table(table));
    let (last, wanted) = (stages.len(), text(&(task.cfg.start, &task.input)));
    let found = if goal.is_some() { "is" } else { "is not" };
    figure.conclude(format!("Stage {last} adds nothing, and {wanted} {found} among the pairs."));
    if let Some(tree) = task.parse_tree(figure.captions.len())? {
        figure.add("The minimal tree", tree);
    }
    Ok(task.verdict(figure, goal.is_some()))
}
