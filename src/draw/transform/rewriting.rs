//! A grammar's rewriting, stage by stage: what drives each, and the productions that it adds and drops.

use rustc_hash::FxHashSet;

use crate::base::words::count;
use crate::draw::grammar::Rules;
use crate::draw::spelling::{Spelling, beginning};
use crate::figure::{Card, Cards, Figure, Piece, Timing, Tone, marked};
use crate::lab::Task;
use crate::lab::rewrite::left_factoring::MOST_SUBSTITUTIONS;
use crate::lab::rewrite::{Change, Rewriting, Stage};
use crate::theory::{Gram, Prod, Sym};

const GIVEN: &str = "Grammar";
const STAGES: &str = "Stages";
const RESULT: &str = "Result";
const MOST_STAGES: usize = 200;
/// Of those that one stage adds, and of those that it drops.
const MOST_PRODUCTIONS: usize = 60;
/// So many members of a set go on one line.
const LINE: usize = 6;

struct Words<'a> {
    made: &'a Rewriting,
    terminals: FxHashSet<Sym>,
    separator: &'static str,
}

/// `is_goal` is false where it only prepares for another construction.
pub fn add(figure: &mut Figure, made: &Rewriting, is_goal: bool) {
    if made.stages.is_empty() && !is_goal {
        return;
    }
    let result = made.gram();
    let are_letters = [&made.given, &result]
        .iter()
        .flat_map(|gram| &gram.names().spelt)
        .all(|name| name.chars().count() == 1);
    let words = Words {
        made,
        terminals: made.given.alphabet().into_iter().collect(),
        separator: if are_letters { "" } else { " " },
    };
    figure.act(STAGES, &[&[GIVEN], &[STAGES]]);
    figure
        .remark("Each stage keeps the language. + marks a production that it adds, and ✗ one that it drops.");
    let mut cards = Vec::new();
    for Stage { change, added, dropped } in made.stages.iter().take(MOST_STAGES) {
        let (title, caption) = words.of(change);
        let mut step = figure.step(caption);
        let mut card = Card::new(
            Piece::timed(format!("{}. {title}", cards.len() + 1), Timing::quietly_from(step))
                .toned(Tone::Heading),
        );
        if let Some((members, consequence)) = words.set(change) {
            let lines = members.chunks(LINE).take(MOST_PRODUCTIONS).map(|line| line.join(" "));
            card.lines.extend(
                lines.chain(members.is_empty().then(|| "none".to_owned())).map(|line| Piece::new(line, step)),
            );
            step = figure.step(consequence);
        }
        for (productions, sign, tone) in [(added, "+ ", Tone::Plain), (dropped, "", Tone::Struck)] {
            let lines = productions
                .iter()
                .take(MOST_PRODUCTIONS)
                .map(|own| format!("{sign}{}", words.production(own)));
            let more = productions
                .len()
                .checked_sub(MOST_PRODUCTIONS + 1)
                .map(|more| format!("{sign}… {} more", more + 1));
            card.lines.extend(lines.chain(more).map(|line| Piece::new(line, step).toned(tone)));
        }
        cards.push(card);
    }
    figure.pane(GIVEN, rules(&made.given));
    if cards.is_empty() {
        figure.conclude("There is nothing to do: it has that form already.");
        return;
    }
    figure.pane(STAGES, Cards(cards));
    if is_goal {
        let cut = if made.stages.len() > MOST_STAGES {
            format!(" The drawing is cut after {MOST_STAGES} stages.")
        } else {
            String::new()
        };
        figure.act(RESULT, &[&[GIVEN], &[RESULT]]);
        figure.conclude(format!(
            "The result has {}, and the same language.{cut}",
            count(result.productions().len(), "production")
        ));
        figure.pane(RESULT, rules(&result));
    }
}

fn rules(gram: &Gram) -> crate::figure::Table {
    let task = Task::without_input(gram);
    Rules::by_variable(&task, &Spelling::new(&task)).table
}

impl Words<'_> {
    fn name(&self, symbol: Sym) -> String {
        let mark = if self.terminals.contains(&symbol) { marked::terminal } else { marked::variable };
        mark(self.made.names.spelling(symbol))
    }

    fn production(&self, Prod { left, right }: &Prod) -> String {
        let right = beginning(right.iter().map(|&symbol| self.name(symbol)), self.separator);
        format!(
            "{} → {}",
            self.name(*left),
            if right.is_empty() { marked::literal(self.made.given.empty_sign()) } else { right }
        )
    }

    /// The members of the set that drives a stage, and what is done with it.
    fn set(&self, change: &Change) -> Option<(Vec<String>, &'static str)> {
        let names = |symbols: &[Sym]| symbols.iter().map(|&symbol| self.name(symbol)).collect();
        Some(match change {
            Change::KeepGenerating(kept) => {
                (names(kept), "Any other variable makes no string, so each production that has one goes.")
            }
            Change::KeepReachable(kept) => {
                (names(kept), "No derivation uses the other variables, so their productions go.")
            }
            Change::RemoveEmpty { nullable } => (
                names(nullable),
                "Each right side is also written without its nullable variables, in every way. Then only the start may need an empty production.",
            ),
            Change::RemoveUnits { pairs } => {
                let pairs =
                    pairs.iter().map(|&(from, to)| format!("({}, {})", self.name(from), self.name(to)));
                (
                    pairs.collect(),
                    "The first of each pair gets the other right sides of the second, and the unit productions go.",
                )
            }
            _ => return None,
        })
    }

    /// A title and a caption.
    fn of(&self, change: &Change) -> (String, String) {
        let fixed = |title: &str, caption: &str| (title.to_owned(), caption.to_owned());
        match *change {
            Change::KeepGenerating(_) => fixed(
                "Generating",
                "A variable is generating if one of its right sides has only terminals and generating variables.",
            ),
            Change::KeepReachable(_) => fixed(
                "Reachable",
                "The start is reachable, and so is all that is in a right side of a reachable variable.",
            ),
            Change::RemoveEmpty { .. } => fixed(
                "Nullable",
                "A variable is nullable if one of its right sides is empty, or has only nullable variables.",
            ),
            Change::RemoveUnits { .. } => fixed(
                "Unit pairs",
                "Two variables are a unit pair if the first derives the second by unit productions alone.",
            ),
            Change::ReplaceTerminals => fixed(
                "Terminals apart",
                "A terminal that stands where a variable must gets a variable of its own.",
            ),
            Change::SplitLongSides => fixed(
                "In pairs",
                "A right side of three symbols or more is split into pairs, with new variables.",
            ),
            Change::SplitNullableSides => fixed(
                "In pairs",
                "A right side with many nullable variables would get too many versions, so it is split first.",
            ),
            Change::LeftCorners => fixed(
                "Left corners",
                "Substitution would explode here. Instead A_B makes what is left of an A, once a B has been found at its left end.",
            ),
            Change::NewStart(start) => (
                "New start".to_owned(),
                format!(
                    "The language has the empty string, and the start is used in a right side. So {} is a new start.",
                    self.name(start)
                ),
            ),
            Change::Substitute { variable, first } => {
                let variable = self.name(variable);
                let first = self.name(first);
                (
                    format!("{first} into {variable}"),
                    format!(
                        "Where a right side of {variable} starts with {first}, each right side of {first} is put in."
                    ),
                )
            }
            Change::Turn { variable, tail } if variable == tail => (
                format!("Cycle of {}", self.name(variable)),
                "A production that only repeats its variable adds nothing.".to_owned(),
            ),
            Change::Turn { variable, tail } => {
                let variable = self.name(variable);
                let tail = self.name(tail);
                (
                    format!("Recursion of {variable}"),
                    format!(
                        "{variable} starts with one of its other right sides, and then repeats what followed it. {tail} makes the repeats."
                    ),
                )
            }
            Change::Factor(variable) => {
                let variable = self.name(variable);
                (
                    format!("Prefixes of {variable}"),
                    format!(
                        "Right sides of {variable} start alike. The common prefix is written once, and a new variable makes the rest."
                    ),
                )
            }
            Change::GiveUp(variable) => {
                let variable = self.name(variable);
                (
                    format!("{variable} is left"),
                    format!(
                        "Right sides of {variable} can begin with the same terminal, but {MOST_SUBSTITUTIONS} substitutions do not bring out a common prefix."
                    ),
                )
            }
        }
    }
}
