//! Recursive descent with backtracking: try a variable's productions in order, and on a failure go
//! back to the latest choice that has another.
//!
//! Left recursion cannot make it loop. A choice is dropped when what is still to be matched needs
//! more symbols than are left, or when calls of one variable at one position nest deeper than a
//! minimal tree can.

use super::{Budget, Task, Trace, trees};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Figure, Part, Step, Table, Tone};
use crate::theory::Result;

const MAX_EVENTS: usize = 20_000;
const DEEPEST_INDENT: usize = 16;

#[derive(Clone, Copy)]
enum Goal {
    Match(Symbol),
    /// The end of the call of a variable at a position.
    Return(Symbol, usize),
}

#[derive(Clone, Default)]
struct State {
    /// The next is last.
    goals: Vec<Goal>,
    position: usize,
    depth: usize,
    derivation: Vec<(ProductionId, Step)>,
    /// The lines of the log that lead here.
    path: Vec<Step>,
}

pub struct Descent {
    figure: Figure,
    log: Table,
    /// The leftmost derivation that was found.
    pub derivation: Option<Vec<(ProductionId, Step)>>,
    pub is_finished: bool,
}

impl Descent {
    fn note(&mut self, task: &Task<'_>, state: &mut State, line: String, why: &str, tone: Tone) -> Step {
        let step = self.figure.step(format!("At {}: {line}. {why}", task.rest(state.position)));
        let indent = "· ".repeat(state.depth.min(DEEPEST_INDENT));
        self.log.push(step, [task.rest(state.position), indent + &line], tone);
        state.path.push(step);
        step
    }

    /// Runs up to the next call, and gives its variable. `None` is a failure or the end.
    fn advance(&mut self, task: &Task<'_>, state: &mut State) -> Option<Symbol> {
        const BACK: &str = "Go back to the latest choice that has another production.";
        while let Some(goal) = state.goals.pop() {
            match goal {
                Goal::Match(symbol) if task.cfg.is_variable(symbol) => return Some(symbol),
                Goal::Match(symbol) if symbol == task.next(state.position) => {
                    self.note(
                        task,
                        state,
                        format!("match {}", task.name(symbol)),
                        "It is the next symbol.",
                        Tone::Plain,
                    );
                    state.position += 1;
                }
                Goal::Match(symbol) => {
                    let (found, number) = (task.name(task.next(state.position)), state.position + 1);
                    let line = format!("token {number} is {found}, not {}", task.name(symbol));
                    self.note(task, state, line, BACK, Tone::Struck);
                    return None;
                }
                Goal::Return(variable, start) => {
                    state.depth -= 1;
                    let line = format!("{} returns {}", task.name(variable), state.position - start);
                    self.note(task, state, line, "That is how many symbols it has matched.", Tone::Plain);
                }
            }
        }
        if state.position < task.input.len() {
            self.note(task, state, "input is left over".to_owned(), BACK, Tone::Struck);
        } else {
            self.derivation = Some(state.derivation.clone());
            state.path.iter().for_each(|&step| self.log.rows[step][1][0].tone = Tone::Used);
        }
        None
    }
}

/// The length of the shortest string that each symbol makes.
fn shortest(task: &Task<'_>, budget: &mut Budget) -> Result<Vec<usize>> {
    let mut lengths: Vec<usize> =
        (0..task.cfg.end()).map(|s| if task.cfg.is_variable(s) { usize::MAX } else { 1 }).collect();
    loop {
        budget.spend(task.cfg.size() / 8)?;
        let before = lengths.clone();
        for production in &task.cfg.productions {
            let sum =
                production.right.iter().fold(0_usize, |sum, &symbol| sum.saturating_add(lengths[symbol]));
            lengths[production.left] = lengths[production.left].min(sum);
        }
        if lengths == before {
            return Ok(lengths);
        }
    }
}

pub fn descend(task: &Task<'_>) -> Result<Descent> {
    let (figure, log) = (task.figure("Recursive descent"), Table::new(["Input", "Calls"]));
    let mut run = Descent { figure, log, derivation: None, is_finished: false };
    let mut budget = Budget::new(20_000_000, "units of work");
    let shortest = shortest(task, &mut budget)?;
    let mut choices: Vec<(State, Option<ProductionId>)> =
        vec![(State { goals: vec![Goal::Match(task.cfg.start)], ..State::default() }, None)];
    while let Some((mut state, choice)) = choices.pop().filter(|_| run.derivation.is_none()) {
        if run.log.rows.len() > MAX_EVENTS {
            return Ok(run);
        }
        if let Some(id) = choice {
            let (variable, left) = (task.left(id), task.input.len() - state.position);
            state.goals.push(Goal::Return(variable, state.position));
            state.goals.extend(task.right(id).iter().rev().map(|&symbol| Goal::Match(symbol)));
            let (mut needed, mut nested) = (0_usize, 0);
            for goal in &state.goals {
                match *goal {
                    Goal::Match(symbol) => needed = needed.saturating_add(shortest[symbol]),
                    Goal::Return(caller, start) => {
                        nested += usize::from((caller, start) == (variable, state.position))
                    }
                }
            }
            let production = task.production(id);
            if needed > left || nested > left + 1 {
                let reason = if needed > left { "too little input" } else { "going in circles" };
                run.note(
                    task,
                    &mut state,
                    format!("skip {production}: {reason}"),
                    "No minimal tree lies this way.",
                    Tone::Struck,
                );
                continue;
            }
            let step = run.note(
                task,
                &mut state,
                format!("try {production}"),
                "It is the next choice.",
                Tone::Plain,
            );
            state.derivation.push((id, step));
            state.depth += 1;
        }
        if let Some(variable) = run.advance(task, &mut state) {
            budget.spend((state.goals.len() + state.path.len() + 1) * task.alternatives(variable).len())?;
            choices.extend(task.alternatives(variable).iter().rev().map(|&id| (state.clone(), Some(id))));
        }
    }
    run.is_finished = true;
    Ok(run)
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    let Descent { mut figure, log, derivation, is_finished } = descend(task)?;
    figure.remark("✓ is on the way to the parse. After ✗ the parser backtracks.");
    figure.add("", Part::Table(log));
    if !is_finished {
        figure.conclude("Backtracking stops here, at its limit, with no answer. Earley's algorithm repeats no work, and gives this one.");
        return Ok(task.verdict(figure, task.is_generated()?));
    }
    let accepted = derivation.is_some();
    if let Some(derivation) = derivation {
        figure.add("Tree", trees::of_leftmost(task, derivation, 0));
    }
    Ok(task.verdict(figure, accepted))
}
