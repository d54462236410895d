//! Parsing in stages: the pairs of each stage, with the older ones that each is made from.
//!
//! While a stage is made, its pairs are the set Z, those of the stage before are V, and all older ones are U.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::{self, TREE};
use crate::base::index::IndexVec;
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::figure::{Card, Cards, Figure, Piece, Step, Table, Timing, Tone};
use crate::lab::Task;
use crate::lab::stages::{self, Finding, FindingId, Pair, Stages};

pub fn trace(task: &Task<'_>, spelling: &Spelling<'_>) -> Result<Figure, Stop> {
    let found = stages::run(task)?;
    let mut figure = spelling.figure("Parsing in stages");
    figure.act("Stages", &[&[GRAMMAR], &["Stages"]]).view("Reasons", &[&[GRAMMAR], &["Reasons"]]);
    figure.remark("A pair (q, x) says that x is parsable from q. Each stage makes new pairs, Z, from the last stage's, V, and the older ones, U.");
    let mut rules = Rules::by_variable(task, spelling);
    let mut pairs: IndexVec<FindingId, Piece> = IndexVec::new();
    let mut first_steps = Vec::new();
    for (number, stage) in found.stages.iter().enumerate() {
        for &id in stage {
            let finding = &found.findings[id];
            let step = figure.step(reason(spelling, &found, number, finding));
            if id == stage[0] {
                first_steps.push(step);
            }
            if let Some(production) = finding.production {
                rules.consult(production, step);
            }
            for &part in &finding.parts.ids {
                pairs[part].timing.consult(step);
            }
            pairs.push(Piece::new(text(spelling, finding.pair), step));
        }
    }

    let goal = found.goal(task);
    let wanted = text(spelling, Pair { symbol: task.grammar.start, string: &task.input });
    let is = if goal.is_some() { "is" } else { "is not" };
    let step = figure
        .conclude(format!("Stage {} adds nothing, and {wanted} {is} among the pairs.", found.stages.len()));
    first_steps.push(step);
    if let Some(goal) = goal {
        pairs[goal].timing.tone(step, Tone::Used);
        pairs[goal].timing.consult(step);
    }
    figure.pane(GRAMMAR, rules.table);
    figure.passing_pane("Stages", cards(&found, &pairs, &first_steps));
    figure.pane("Reasons", reasons(spelling, &found, &pairs, &first_steps));
    Input::new(task, spelling).add_to(&mut figure);
    if let Some(goal) = goal {
        trees::SIZE.admit(found.findings[goal].size())?;
        let tree = trees::at_once(task, spelling, step.next(), &found.derivation(goal));
        figure.act(TREE, &[&[GRAMMAR], &[TREE]]).pane(TREE, tree);
    }
    Ok(spelling.decide(figure, goal.is_some()))
}

fn text(spelling: &Spelling<'_>, pair: Pair<'_>) -> String {
    format!("({}, {})", spelling.name(pair.symbol), spelling.string(pair.string))
}

fn parts(spelling: &Spelling<'_>, found: &Stages<'_>, finding: &Finding<'_>) -> Vec<String> {
    finding.parts.ids.iter().map(|&part| text(spelling, found.findings[part].pair)).collect()
}

fn reason(spelling: &Spelling<'_>, found: &Stages<'_>, stage: usize, finding: &Finding<'_>) -> String {
    let pair = text(spelling, finding.pair);
    let Some(by) = finding.production.map(|production| spelling.production(production)) else {
        return format!("Stage 0 holds {pair}, since a symbol is parsable from itself.");
    };
    let parts = series(&parts(spelling, found, finding), "and");
    match stage {
        0 => format!("Stage 0 holds {pair}, by {by}."),
        _ if finding.is_new => format!("Stage {stage} adds {pair}, since {by} makes it from {parts}."),
        _ => format!("Stage {stage} finds a smaller tree for {pair}: {by} makes it from {parts}."),
    }
}

/// `first_steps` has one more than there are stages, for the one that adds nothing.
fn cards(found: &Stages<'_>, pairs: &IndexVec<FindingId, Piece>, first_steps: &[Step]) -> Cards {
    let card = |(number, stage): (usize, &Vec<FindingId>)| {
        let later = |stages: usize| first_steps.get(number + stages).copied().unwrap_or(Step::NEVER);
        let badge = |(age, set): (usize, &str)| {
            let mut timing = Timing::quietly_from(later(age));
            timing.hide(if set == "U" { Step::NEVER } else { later(age + 1) });
            Piece::timed(set, timing).toned(Tone::Faint)
        };
        Card {
            title: Piece::timed(format!("Stage {number}"), Timing::quietly_from(later(0)))
                .toned(Tone::Heading),
            badges: ["Z", "V", "U"].into_iter().enumerate().map(badge).collect(),
            lines: stage.iter().map(|&id| pairs[id].clone()).collect(),
        }
    };
    Cards(found.stages.iter().enumerate().map(card).collect())
}

fn reasons(
    spelling: &Spelling<'_>,
    found: &Stages<'_>,
    pairs: &IndexVec<FindingId, Piece>,
    first_steps: &[Step],
) -> Table {
    let mut table = Table::list(["Stage", "Pair", "By", "From", "Nodes"]);
    for (number, stage) in found.stages.iter().enumerate() {
        for &id in stage {
            let finding = &found.findings[id];
            let beside = |text: String| Piece::timed(text, pairs[id].timing.quiet_twin());
            let heading = if id == stage[0] { number.to_string() } else { String::new() };
            table.rows.push(vec![
                vec![Piece::timed(heading, Timing::quietly_from(first_steps[number]))],
                vec![pairs[id].clone()],
                vec![beside(
                    finding
                        .production
                        .map_or("input".to_owned(), |production| spelling.production(production)),
                )],
                parts(spelling, found, finding).into_iter().map(beside).collect(),
                vec![beside(format!("{}{}", finding.size(), if finding.is_new { "" } else { ", fewer" }))],
            ]);
        }
    }
    table
}
