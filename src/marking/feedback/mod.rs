//! What a student is told of an answer. None of it shows the model's rules.

mod folder;
mod pages;

pub use folder::Folder;

use super::mark::{ANSWER, Attempt, MODEL};
use crate::base::limits::{Stop, within_work};
use crate::cfg::Symbol;
use crate::draw::{self, fault};
use crate::figure::{html, marked};
use crate::notation::{Audience, Problem};
use crate::questions::compare::{Witness, blame};
use crate::theory::Sym;
use crate::theory::description::Description;

/// A longer witness gets no tree, run or advice.
const LONGEST_EXPLAINED: usize = 300;
const LARGEST_DRAWN: usize = 20_000;

#[derive(Default)]
pub struct Feedback {
    /// Plain text: each witness, and the advice on it.
    pub lines: Vec<String>,
    /// The sentence that names the rule most likely at fault, as marked text.
    culprit: Option<String>,
    /// The sections of the student's page.
    html: String,
}

pub fn on_unreadable(problem: &Problem, text: &str) -> Feedback {
    let error = problem.as_error("answer", text, Audience::Shell);
    Feedback { html: pages::preformatted(&error), ..Feedback::default() }
}

pub fn on_attempt(attempt: &Attempt<'_>) -> Result<Feedback, Stop> {
    let mut feedback = Feedback::default();
    for witness in attempt.found.witnesses() {
        feedback.add(attempt, witness)?;
    }
    feedback.html += &pages::heading("Your answer, as it was read");
    feedback.html +=
        &pages::paragraph(&marked::literal(&format!("It was read as {}.", attempt.read.summary())));
    if attempt.grams[ANSWER].numbered().cfg.size() <= LARGEST_DRAWN
        && let Some(figure) = within_work(draw::description(&attempt.read.description))?
    {
        feedback.html += &html::still(&figure);
    }
    Ok(feedback)
}

impl Feedback {
    fn add(&mut self, attempt: &Attempt<'_>, witness: Witness<'_>) -> Result<(), Stop> {
        let Witness { side, sentence, .. } = witness;
        let (title, claim) = if side == ANSWER {
            ("Too much", "Your answer has this, and should not:")
        } else {
            ("Too little", "Your answer should have this, and does not:")
        };
        let empty = attempt.read.description.empty_sign();
        let text = fault::sentence(attempt.grams[side], sentence, empty);
        self.lines.push(format!("{claim} {}", marked::plain(&text)));
        self.html += &(pages::heading(title) + &pages::paragraph(claim) + &pages::sentence(&text));
        if sentence.len() > LONGEST_EXPLAINED {
            return Ok(());
        }
        within_work(self.advise(attempt, witness))?;
        self.html += &within_work(evidence(attempt, witness))?.unwrap_or_default();
        Ok(())
    }

    /// An expression has no rule to point at.
    fn advise(
        &mut self,
        Attempt { read, grams, .. }: &Attempt<'_>,
        witness: Witness<'_>,
    ) -> Result<(), Stop> {
        let answer = grams[ANSWER];
        let culprit = match (&read.description, witness.side) {
            (Description::Grammar(_), ANSWER) => {
                Some(fault::rule(answer, &blame::too_wide(*grams, witness.sentence)?))
            }
            (Description::Grammar(_), MODEL) => {
                let gap = blame::too_narrow(*grams, witness.sentence)?;
                let stretch =
                    fault::sentence(grams[MODEL], &witness.sentence[gap.span.clone()], answer.empty_sign());
                self.say(&fault::remedy(answer, &gap, &stretch));
                Some(fault::of_gap(answer, &gap))
            }
            (Description::Machine(machine), ANSWER) if machine.stack.is_none() => {
                fault::of_move(machine, &blame::too_wide(*grams, witness.sentence)?)
            }
            _ => None,
        };
        // One slip often shows in both directions, and the first witness tells more about it.
        if let Some(culprit) = culprit.filter(|_| self.culprit.is_none()) {
            self.say(&culprit);
            self.culprit = Some(culprit);
        }
        Ok(())
    }

    fn say(&mut self, text: &str) {
        self.lines.push(marked::plain(text));
        self.html += &pages::paragraph(text);
    }
}

/// The tree or the run, as HTML.
fn evidence(Attempt { read, grams, .. }: &Attempt<'_>, witness: Witness<'_>) -> Result<String, Stop> {
    let gram = grams[witness.side];
    Ok(match &read.description {
        Description::Grammar(_) if witness.side == ANSWER => {
            html::still(&fault::tree(gram, witness.sentence)?)
        }
        Description::Machine(machine) => {
            let letter = |&terminal: &Symbol| Sym::named(&gram.names().spelt[terminal]);
            let mut run =
                draw::machine::run(machine, &witness.sentence.iter().map(letter).collect::<Vec<_>>())?;
            let outcome = if witness.side == ANSWER {
                "accepts it, and should not"
            } else {
                "rejects it, and should not"
            };
            run.retract_verdict(format!("Your automaton {outcome}."), "");
            html::figure(&run, "h2", run.last_step())
        }
        Description::Grammar(_) | Description::Expression(_) => String::new(),
    })
}
