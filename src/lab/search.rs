//! Exhaustive search: phase i holds the leftmost derivations of i steps.

use rustc_hash::FxHashSet;

use super::{Task, Trace, trees};
use crate::base::limits;
use crate::base::words::{count, grouped};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Part, Table, Tone};
use crate::theory::Result;

const MAX_FORMS: usize = 20_000;
const MAX_SYMBOLS: usize = 2_000_000;

#[derive(Clone, PartialEq, Eq)]
pub enum Fate {
    Kept,
    /// Kept in an earlier phase, so it is not taken further.
    Repeat,
    Found,
    Struck(String),
}

pub struct Form {
    pub symbols: Vec<Symbol>,
    pub phase: usize,
    pub fate: Fate,
    /// The form that it came from, and by which production.
    origin: Option<(usize, ProductionId)>,
}

/// Why a form can no longer become the input.
fn objection(task: &Task<'_>, form: &[Symbol], nullable: &[bool], generating: &[bool]) -> Option<String> {
    let is_terminal = |symbol: &&Symbol| !task.cfg.is_variable(**symbol);
    let prefix = &form[..form.iter().take_while(is_terminal).count()];
    let suffix = &form[form.len() - form.iter().rev().take_while(is_terminal).count()..];
    if prefix.len() == form.len() {
        Some("no variable is left".to_owned())
    } else if !task.input.starts_with(prefix) {
        Some(format!("starts with {}", task.text(prefix)))
    } else if !task.input.ends_with(suffix) {
        Some(format!("ends in {}", task.text(suffix)))
    } else if form.iter().filter(|&&symbol| !nullable[symbol]).count() > task.input.len() {
        Some("too long".to_owned())
    } else {
        form.iter()
            .find(|&&symbol| !generating[symbol])
            .map(|&symbol| format!("{} generates nothing", task.name(symbol)))
    }
}

/// The forms tried, and the verdict unless the search met its limit.
pub fn search(task: &Task<'_>) -> Result<(Vec<Form>, Option<bool>)> {
    let (nullable, generating) = (task.cfg.nullable(), task.cfg.generating());
    let mut forms = vec![Form { symbols: vec![task.cfg.start], phase: 0, fate: Fate::Kept, origin: None }];
    let mut seen = FxHashSet::from_iter([vec![task.cfg.start]]);
    let (mut next, mut written) = (0, 0);
    while let Some(parent) = (next..forms.len()).find(|&index| forms[index].fate == Fate::Kept) {
        next = parent + 1;
        limits::check()?;
        let (old, phase) = (forms[parent].symbols.clone(), forms[parent].phase + 1);
        let Some(at) = old.iter().position(|&symbol| task.cfg.is_variable(symbol)) else { continue };
        for &id in task.alternatives(old[at]) {
            let symbols = [&old[..at], task.right(id), &old[at + 1..]].concat();
            written += symbols.len();
            let fate = match objection(task, &symbols, &nullable, &generating) {
                _ if symbols == task.input => Fate::Found,
                Some(reason) => Fate::Struck(reason),
                None if seen.insert(symbols.clone()) => Fate::Kept,
                None => Fate::Repeat,
            };
            let is_found = fate == Fate::Found;
            forms.push(Form { symbols, phase, fate, origin: Some((parent, id)) });
            if is_found || forms.len() > MAX_FORMS || written > MAX_SYMBOLS {
                return Ok((forms, is_found.then_some(true)));
            }
        }
    }
    Ok((forms, Some(false)))
}

fn bound(task: &Task<'_>, tried: usize) -> String {
    let shrinks = |&id: &ProductionId| match task.right(id) {
        [] => true,
        [only] => task.cfg.is_variable(*only),
        _ => false,
    };
    let (productions, phases, tried) =
        (task.cfg.productions.len(), 2 * task.input.len(), count(tried, "form"));
    match task.gram.written_order().into_iter().find(shrinks) {
        Some(id) => {
            format!("The search tried {tried}. With {} there is no bound on the phases.", task.production(id))
        }
        None => {
            let power = u32::try_from(phases).ok().and_then(|phases| productions.checked_pow(phases));
            let value = power.map_or(String::new(), |power| format!(" = {}", grouped(power)));
            format!(
                "The search tried {tried}. The bound is {phases} phases, and {productions}^{phases}{value} forms."
            )
        }
    }
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    let mut figure = task.figure("Exhaustive search");
    let (forms, accepted) = search(task)?;
    let mut table = Table::new(["Phase", "From", "By", "Form", "Outcome"]);
    for (index, form) in forms.iter().enumerate() {
        let Some((parent, id)) = form.origin else { continue };
        let (outcome, tone) = match &form.fate {
            Fate::Kept => ("kept", Tone::Plain),
            Fate::Repeat => ("a repeat", Tone::Faint),
            Fate::Found => ("found", Tone::Used),
            Fate::Struck(reason) => (reason.as_str(), Tone::Struck),
        };
        let (old, by, new) =
            (task.text(&forms[parent].symbols), task.production(id), task.text(&form.symbols));
        let struck = if tone == Tone::Struck { "struck out, " } else { "" };
        let step =
            figure.step(format!("Phase {}: {by} turns {old} into {new}: {struck}{outcome}.", form.phase));
        let phase = if forms[index - 1].phase < form.phase { form.phase.to_string() } else { String::new() };
        if parent > 0 {
            table.rows[parent][3][0].consulted.push(step);
        }
        table.push(step, [phase, old, by, new, outcome.to_owned()], tone);
    }
    figure.add("", Part::Table(table));
    figure.conclude(bound(task, forms.len() - 1));
    if accepted == Some(true) {
        let mut path: Vec<&Form> =
            std::iter::successors(forms.last(), |form| Some(&forms[form.origin?.0])).collect();
        path.reverse();
        figure.conclude(path.iter().map(|form| task.text(&form.symbols)).collect::<Vec<_>>().join(" ⇒ "));
        let step = figure.captions.len();
        figure.add(
            "",
            trees::of_leftmost(task, path.iter().filter_map(|form| Some((form.origin?.1, step))), step),
        );
    }
    if accepted.is_none() {
        figure.conclude("The search stops here, at its limit, with no answer. Earley's algorithm always ends, and gives this one.");
    }
    Ok(task.verdict(figure, accepted.map_or_else(|| task.is_generated(), Ok)?))
}
