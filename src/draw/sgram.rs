//! S-grammar parsing: one production for each symbol read.

use super::advice;
use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::{TREE, TopDown};
use crate::base::limits::Stop;
use crate::figure::{Bearing, Figure, Growth, Piece, Stack, Step, Table, Tone, Verdict};
use crate::lab::Task;
use crate::lab::sgram::{self, Configuration, Fault, Offence, Outcome};
use crate::notation::Audience;

const STACK: &str = "Stack, top on the right";

pub fn trace(task: &Task<'_>, spelling: &Spelling<'_>, audience: Audience) -> Result<Figure, Stop> {
    let mut figure = spelling.figure("S-grammar parsing");
    figure.act("Run", &[&[GRAMMAR, "Derivation"], &[STACK, TREE]]);
    let mut rules = Rules::by_variable(task, spelling);
    let run = match sgram::choices(task) {
        Ok(choices) => sgram::run(task, &choices)?,
        Err(offence) => {
            let words = format!(
                "{} {}",
                objection(task, spelling, offence),
                advice::another_method(task.gram, audience)?
            );
            let step = figure.decide(Verdict::DoesNotFit, words);
            rules.piece(offence.production).timing.tone(step, Tone::Conflict);
            figure.pane(GRAMMAR, rules.table);
            return Ok(figure);
        }
    };
    figure.remark("This is an s-grammar, so each symbol of the input takes one step, with no choice.");
    let mut input = Input::new(task, spelling);
    let mut derivation = Table::default();
    derivation.push(["", spelling.name(task.grammar.start)].map(Piece::fixed));
    let mut stack = Stack::new(Growth::Rightwards);
    stack.push(Piece::fixed(spelling.name(task.grammar.start)));
    let mut tree = TopDown::new(task, spelling, Bearing::OverYield, Step::START);
    let mut now = Configuration::start(task);
    for &production in &run.derivation {
        let variable = spelling.name(task.grammar.left(production));
        let next = spelling.name(task.next(now.position));
        let by = spelling.production(production);
        let step = figure.step(format!(
            "The leftmost variable is {variable} and the next symbol is {next}: only {by} fits."
        ));
        rules.consult(production, step);
        input.move_head(now.position, step);
        tree.expand(production, step);
        stack.truncate(stack.depth() - 1, step);
        for &variable in task.grammar.right(production)[1..].iter().rev() {
            stack.push(Piece::new(spelling.name(variable), step));
        }
        now.apply(task, production);
        let form = spelling.sequence(task.input[..now.position].iter().chain(now.open.iter().rev()).copied());
        derivation.push([Piece::new("⇒", step), Piece::new(form, step)]);
    }
    if let Some(reason) = failure(task, spelling, run.outcome, now.position) {
        input.move_head(now.position, figure.conclude(reason));
    }
    figure.pane(GRAMMAR, rules.table);
    figure.pane("Derivation", derivation);
    figure.passing_pane(STACK, stack);
    figure.pane(TREE, tree.tree);
    input.add_to(&mut figure);
    Ok(spelling.decide(figure, run.outcome == Outcome::Accepted))
}

fn failure(task: &Task<'_>, spelling: &Spelling<'_>, outcome: Outcome, position: usize) -> Option<String> {
    Some(match outcome {
        Outcome::Accepted => return None,
        Outcome::InputLeftOver => {
            format!("No variable is left to make {}.", spelling.string(&task.input[position..]))
        }
        Outcome::VariableLeftOver(variable) => {
            format!("The input ends while {} is left.", spelling.name(variable))
        }
        Outcome::NoChoice(variable) => format!(
            "No production for {} starts with {}, which is symbol {}.",
            spelling.name(variable),
            spelling.name(task.next(position)),
            position + 1
        ),
    })
}

fn objection(task: &Task<'_>, spelling: &Spelling<'_>, offence: Offence) -> String {
    let fault = match offence.fault {
        Fault::NoTerminalFirst => "does not start with a terminal".to_owned(),
        Fault::LaterTerminal(terminal) => {
            format!("has the terminal {} after its first symbol", spelling.name(terminal))
        }
        Fault::StartsLike(other) => {
            format!(
                "starts with {}, as {} does",
                spelling.name(task.grammar.right(other)[0]),
                spelling.production(other)
            )
        }
    };
    format!("This is no s-grammar: {} {fault}.", spelling.production(offence.production))
}
