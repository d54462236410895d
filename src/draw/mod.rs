//! Runs and answers as figures, one file for each. A file here asks `lab/` or `questions/` for the data,
//! and then only decides what to show and what to say.
//!
//! What most figures share has a file of its own: `grammar`, `tape`, `trees` and `spelling`.

mod advice;
pub mod ambiguity;
pub mod automaton;
pub mod comparison;
mod conflicts;
mod cyk;
pub mod derivation;
mod descent;
mod earley;
pub mod explanation;
pub mod fault;
pub mod grammar;
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod machine;
pub mod prec;
mod search;
mod sgram;
pub mod spelling;
mod stages;
mod table_run;
mod tape;
#[cfg(test)]
mod tests;
pub mod transform;
pub mod trees;

use crate::base::limits::{Stop, within_limits};
use crate::base::words::count;
use crate::cfg::lr::Method;
use crate::figure::{Figure, Verdict};
use crate::lab::Task;
use crate::notation::Audience;
use crate::theory::description::Description;
use crate::theory::{Gram, Sym};
use spelling::Spelling;

/// Where a whole sentence is too much, so many of its symbols are tried.
const BEGINNING: usize = 12;

/// The algorithms that parse a string by a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Stages,
    Search,
    SGram,
    Descent,
    Cyk,
    Earley,
    Ll1,
    /// With so many symbols of lookahead, two or more.
    Ll(usize),
    Lr(Method),
}

pub fn description(description: &Description) -> Result<Figure, Stop> {
    match description {
        Description::Grammar(gram) => Ok(grammar::figure(gram)),
        Description::Machine(given) => Ok(machine::figure(given)),
        Description::Expression(expression) => machine::expression(expression),
    }
}

/// Where the figure would be over a limit, it shows the sentence's beginning or nothing, and says so. The
/// verdict is then the engine's.
pub fn trace(algorithm: Algorithm, gram: &Gram, string: &[Sym], audience: Audience) -> Result<Figure, Stop> {
    let traced = whole_trace(algorithm, gram, string, audience);
    let Err(Stop::Limit(limit)) = traced else { return traced };
    let beginning = string.get(..BEGINNING).filter(|_| string.len() > BEGINNING);
    let part = beginning.map(|beginning| within_limits(whole_trace(algorithm, gram, beginning, audience)));
    let figure = match part.transpose()?.flatten() {
        Some(figure) if figure.verdict == Some(Verdict::DoesNotFit) => return Ok(figure),
        Some(mut figure) => {
            let drawn = count(BEGINNING, "symbol");
            figure.remark(format!("Too large to draw whole: {limit}. This is the run on the first {drawn}."));
            figure.retract_verdict(
                format!("The drawing is cut here. It shows only the first {drawn}."),
                &format!("If the input were just its first {drawn}: "),
            );
            figure
        }
        None => {
            let mut figure = Figure::new("Too large to draw");
            figure.remark(format!(
                "The drawing is cut: {limit}. A shorter sentence or a smaller grammar is drawn whole."
            ));
            figure
        }
    };
    Spelling::new(&Task::new(gram, string)).decide_by_engine(figure)
}

fn whole_trace(
    algorithm: Algorithm,
    gram: &Gram,
    string: &[Sym],
    audience: Audience,
) -> Result<Figure, Stop> {
    let task = &Task::new(gram, string);
    let spelling = &Spelling::new(task);
    match algorithm {
        Algorithm::Stages => stages::trace(task, spelling),
        Algorithm::Search => search::trace(task, spelling),
        Algorithm::SGram => sgram::trace(task, spelling, audience),
        Algorithm::Descent => descent::trace(task, spelling),
        Algorithm::Cyk => cyk::trace(task, spelling),
        Algorithm::Earley => earley::trace(task, spelling),
        Algorithm::Ll1 => ll::trace(task, spelling, audience),
        Algorithm::Ll(k) => ll::lookahead::trace(task, spelling, k, audience),
        Algorithm::Lr(method) => lr::trace(task, spelling, method, audience),
    }
}
