//! Exhaustive search: the tree of sentential forms, phase by phase.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::{self, TREE};
use crate::base::index::IndexVec;
use crate::base::limits::Stop;
use crate::base::words::{count, grouped};
use crate::figure::{Bearing, Figure, Growth, NodeId, Piece, Stack, Step, Tone, Tree};
use crate::lab::Task;
use crate::lab::search::{self, Fate, Form, FormId, Objection, Outcome, Search};

const FORMS: &str = "Forms, by phase";

/// Where a form is drawn.
struct Place {
    node: NodeId,
    /// Its line in the pane of the derivation, after those of its ancestors.
    lines: Vec<usize>,
}

pub fn trace(task: &Task<'_>, spelling: &Spelling<'_>) -> Result<Figure, Stop> {
    let search = search::run(task)?;
    let mut figure = spelling.figure("Exhaustive search").with_most_steps(700);
    figure.act("Search", &[&[GRAMMAR, "Derivation"], &[FORMS]]);
    figure.remark("Each phase replaces the leftmost variable of each form that is left, in every way.");
    let mut rules = Rules::by_variable(task, spelling);
    let mut forms = Tree::new(Bearing::Sideways);
    let mut derivation = Stack::new(Growth::Downwards);
    let mut places: IndexVec<FormId, Place> = IndexVec::new();
    for form in &search.forms {
        let text = spelling.string(&form.symbols);
        let Some(origin) = form.origin else {
            let lines = vec![derivation.push(Piece::fixed(&text))];
            places.push(Place { node: forms.add_root(Piece::fixed(text)), lines });
            continue;
        };
        let old = spelling.string(&search.forms[origin.parent].symbols);
        let by = spelling.production(origin.production);
        let step = figure.step(format!(
            "Phase {}: {by} turns {old} into {text}. {}",
            form.phase,
            verdict(task, spelling, form)
        ));
        if figure.is_full() {
            break;
        }
        rules.consult(origin.production, step);
        derivation.restore(&places[origin.parent].lines, step);
        derivation.top().timing.consult(step);
        derivation.push(Piece::new(format!("⇒ {text}"), step));
        let piece = match form.fate {
            Fate::Kept | Fate::Found => Piece::new(text, step),
            Fate::Repeat => Piece::new(text, step).toned(Tone::Faint).noted("(a repeat)"),
            Fate::Struck(objection) => {
                Piece::new(text, step).toned(Tone::Struck).noted(in_brief(spelling, form, objection))
            }
        };
        places.push(Place {
            node: forms.add_child(places[origin.parent].node, piece),
            lines: derivation.present().to_vec(),
        });
    }
    let step = figure.conclude(format!(
        "The search tried {}. {}",
        count(search.forms.len() - 1, "form"),
        bound(task, spelling)
    ));
    if let Outcome::Found(last) = search.outcome {
        mark_path(&mut forms, &places, &search, last, step);
    }
    figure.pane(GRAMMAR, rules.table);
    figure.passing_pane("Derivation", derivation);
    figure.pane(FORMS, forms);
    Input::new(task, spelling).add_to(&mut figure);
    match search.outcome {
        Outcome::Found(last) => {
            let forms: Vec<String> =
                search.path(last).iter().map(|form| spelling.string(&form.symbols)).collect();
            figure.act(TREE, &[&[GRAMMAR], &[TREE]]);
            let step = figure.conclude(forms.join(" ⇒ "));
            figure.pane(TREE, trees::at_once(task, spelling, step, &search.derivation(last)));
            Ok(spelling.decide(figure, true))
        }
        Outcome::Exhausted => Ok(spelling.decide(figure, false)),
        Outcome::GaveUp => {
            figure.conclude("The search stops here, at its limit, with no answer. Earley's algorithm always ends, and gives this one.");
            spelling.decide_by_engine(figure)
        }
    }
}

fn mark_path(forms: &mut Tree, places: &IndexVec<FormId, Place>, search: &Search, last: FormId, step: Step) {
    for id in std::iter::successors(Some(last), |&id| Some(search.forms[id].origin?.parent)) {
        if let Some(place) = places.get(id) {
            forms.piece(place.node).timing.tone(step, Tone::Used);
        }
    }
}

fn in_brief(spelling: &Spelling<'_>, Form { symbols, .. }: &Form, objection: Objection) -> String {
    match objection {
        Objection::NoVariable => "no variable".to_owned(),
        Objection::Prefix(length) => format!("starts with {}", spelling.string(&symbols[..length])),
        Objection::Suffix(length) => {
            format!("ends in {}", spelling.string(&symbols[symbols.len() - length..]))
        }
        Objection::TooLong => "too long".to_owned(),
        Objection::GeneratesNothing(variable) => format!("{} generates nothing", spelling.name(variable)),
    }
}

fn verdict(task: &Task<'_>, spelling: &Spelling<'_>, form: &Form) -> String {
    let objection = match form.fate {
        Fate::Kept => return "It may still become the input, so it is kept.".to_owned(),
        Fate::Repeat => return "That is a repeat, so it is not taken further again.".to_owned(),
        Fate::Found => return "That is the input.".to_owned(),
        Fate::Struck(objection) => objection,
    };
    let reason = match objection {
        Objection::NoVariable => "it is not the input, and no variable is left".to_owned(),
        Objection::Prefix(_) | Objection::Suffix(_) => {
            format!("it {}, and the input does not", in_brief(spelling, form, objection))
        }
        Objection::TooLong => format!("it cannot shrink to {}", count(task.input.len(), "symbol")),
        Objection::GeneratesNothing(_) => in_brief(spelling, form, objection),
    };
    format!("It is struck out: {reason}.")
}

fn bound(task: &Task<'_>, spelling: &Spelling<'_>) -> String {
    if let Some(idle) = search::idle_production(task) {
        return format!("With {} there is no bound on the phases.", spelling.production(idle));
    }
    let productions = task.grammar.productions.len();
    let phases = 2 * task.input.len();
    let power = u32::try_from(phases).ok().and_then(|phases| productions.checked_pow(phases));
    let value = power.map_or(String::new(), |power| format!(" = {}", grouped(power)));
    format!("The bound is {phases} phases, and {productions}^{phases}{value} forms.")
}
