//! S-grammars: each right side is a terminal followed by variables, and a variable has at most one
//! production for each terminal. The next symbol then names the production.

use rustc_hash::FxHashMap;

use super::{Budget, Task, Trace, trees};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Part, Table, Tone};
use crate::theory::Result;

pub type Choices = FxHashMap<(Symbol, Symbol), ProductionId>;

/// The production for each variable and terminal, or the first one that breaks the form, and how.
pub fn choices(task: &Task<'_>) -> std::result::Result<Choices, (ProductionId, String)> {
    let mut choices = Choices::default();
    for id in task.gram.written_order() {
        let fault = match task.right(id).split_first() {
            Some((&first, rest)) if !task.cfg.is_variable(first) => {
                match (
                    rest.iter().find(|&&symbol| !task.cfg.is_variable(symbol)),
                    choices.insert((task.left(id), first), id),
                ) {
                    (Some(&terminal), _) => {
                        format!("has the terminal {} after its first symbol", task.name(terminal))
                    }
                    (_, Some(other)) => {
                        format!("starts with {}, as {} does", task.name(first), task.production(other))
                    }
                    _ => continue,
                }
            }
            _ => "does not start with a terminal".to_owned(),
        };
        return Err((id, fault));
    }
    Ok(choices)
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    let mut figure = task.figure("S-grammar parsing");
    figure.add("", task.grammar());
    let choices = match choices(task) {
        Ok(choices) => choices,
        Err((id, fault)) => {
            let reason = format!(
                "This is no s-grammar: {} {fault}. Try LL(1) or Earley instead.",
                task.production(id)
            );
            return Ok(Trace::undecided(figure, &reason));
        }
    };
    figure.remark("This is an s-grammar, so each symbol of the input takes one step, with no choice.");
    let mut table = Table::new(["Read", "Production", "Form"]);
    table.push(0, ["", "", task.name(task.cfg.start)], Tone::Plain);
    // The variables of the form, the leftmost last.
    let mut variables = vec![task.cfg.start];
    let (mut derivation, mut budget) = (Vec::new(), Budget::new(200_000, "nodes"));
    let mut failure = None;
    for (position, &next) in task.input.iter().enumerate() {
        let Some(variable) = variables.pop() else {
            failure = Some(format!("No variable is left to make {}.", task.text(&task.input[position..])));
            break;
        };
        let (name, read) = (task.name(variable), task.name(next));
        let Some(&id) = choices.get(&(variable, next)) else {
            failure = Some(format!(
                "No production for {name} starts with {read}, which is symbol {}.",
                position + 1
            ));
            break;
        };
        budget.spend(task.right(id).len())?;
        variables.extend(task.right(id)[1..].iter().rev());
        let step = figure.step(format!(
            "The leftmost variable is {name} and the next symbol is {read}: only {} fits.",
            task.production(id)
        ));
        let form = task.sequence(task.input[..=position].iter().chain(variables.iter().rev()).copied());
        table.push(step, [read, &task.production(id), &format!("⇒ {form}")], Tone::Plain);
        derivation.push((id, step));
    }
    let left_over =
        variables.last().map(|&variable| format!("The input ends while {} is left.", task.name(variable)));
    let failure = failure.or(left_over);
    figure.add("Derivation", Part::Table(table));
    figure.add("Tree", trees::of_leftmost(task, derivation, 0));
    failure.iter().for_each(|reason| figure.conclude(reason));
    Ok(task.verdict(figure, failure.is_none()))
}
