//! One path of a pushdown automaton, with the stack at each move.

use super::{AUTOMATON, Picture, name, string, symbol};
use crate::base::limits::Stop;
use crate::base::words::{count, series};
use crate::draw::tape::Input;
use crate::figure::{self, Figure, Growth, Piece, Table, Timing};
use crate::lab::automata::pushdown_run::{self, Configuration, Outcome};
use crate::theory::Sym;
use crate::theory::machine::{Acceptance, Machine, Move, Stack};

const STACK: &str = "Stack, top on the right";
const MOVES: &str = "Configurations";

/// Gives whether the input is accepted.
pub fn add(figure: &mut Figure, machine: &Machine, rules: Stack, input: &[Sym]) -> Result<bool, Stop> {
    let run = pushdown_run::run(machine, rules, input)?;
    figure.act("Run", &[&[AUTOMATON, STACK], &[MOVES]]);
    figure.remark(match run.outcome {
        _ if machine.state_with_choice().is_none() => "The automaton has no choice, so there is one path.",
        Outcome::Accepted => "The automaton has choices. This is a path that accepts.",
        _ => "The automaton has choices. This is a path that reads as far as any that was found.",
    });
    let mut now = Configuration::start(machine, rules);
    let mut picture = Picture::whole(machine);
    let mut tape = Input::of(input.iter().map(|&own| symbol(own)));
    let mut stack = figure::Stack::new(Growth::Rightwards);
    let mut table = Table::list(["State", "Unread", "Stack, read downwards"]);
    let from_top =
        |now: &Configuration| string(machine, &now.stack.iter().rev().take(32).copied().collect::<Vec<_>>());
    let row = |now: &Configuration| {
        [name(machine, now.state), string(machine, &input[now.position..]), from_top(now)]
    };

    let holding =
        rules.bottom.map_or("an empty stack".to_owned(), |bottom| format!("{} on the stack", symbol(bottom)));
    let first = figure.step(format!("The run starts in {}, with {holding}.", name(machine, now.state)));
    picture.states([now.state], Timing::light, first);
    table.push(row(&now).map(|text| Piece::new(text, first)));
    for &bottom in &now.stack {
        stack.push(Piece::new(symbol(bottom), first));
    }
    for &id in &run.path {
        let own = &machine.moves[id];
        let position = now.position;
        let step = figure.step(caption(machine, own));
        now.apply(own);
        if figure.is_full() {
            continue;
        }
        tape.dim_before(position, step);
        tape.consult(position..now.position, step);
        picture.moves([id], Timing::consult, step);
        picture.states([own.to], Timing::light, step);
        stack.truncate(stack.depth() - own.pop.len(), step);
        for &pushed in own.push.iter().rev() {
            stack.push(Piece::new(symbol(pushed), step));
        }
        table.push(row(&now).map(|text| Piece::new(text, step)));
    }
    let step = figure.conclude(ending(machine, rules, &now, input, run.outcome));
    tape.move_head(now.position, step);
    picture.states([now.state], Timing::consult, step);
    picture.add_to(figure, AUTOMATON);
    figure.pane(MOVES, table);
    figure.passing_pane(STACK, stack);
    tape.add_to(figure);
    Ok(run.outcome == Outcome::Accepted)
}

fn caption(machine: &Machine, own: &Move) -> String {
    let mut doings = vec![if own.read.is_empty() {
        "read nothing".to_owned()
    } else {
        format!("read {}", string(machine, &own.read))
    }];
    if !own.pop.is_empty() {
        doings.push(format!("pop {}", string(machine, &own.pop)));
    }
    if !own.push.is_empty() {
        doings.push(format!("push {}", string(machine, &own.push)));
    }
    doings.push(format!(
        "{} {}",
        if own.from == own.to { "stay in" } else { "go to" },
        name(machine, own.to)
    ));
    format!("In {}: {}.", name(machine, own.from), series(&doings, "and"))
}

fn ending(machine: &Machine, rules: Stack, last: &Configuration, input: &[Sym], outcome: Outcome) -> String {
    let state = name(machine, last.state);
    let top = last.stack.last().map_or("an empty stack".to_owned(), |&top| format!("{} on top", symbol(top)));
    let is_accepted = outcome == Outcome::Accepted;
    let own = match (input.get(last.position), rules.acceptance) {
        (Some(&next), _) => format!(
            "In {state} with {top}, this path cannot go on to read {}, symbol {}.",
            symbol(next),
            last.position + 1
        ),
        (None, Acceptance::FinalState) if is_accepted => {
            format!("The input is read, and {state} is accepting.")
        }
        (None, Acceptance::FinalState) => format!("The input is read, but {state} is not accepting."),
        (None, Acceptance::EmptyStack) if is_accepted => {
            "The input is read, and the stack is empty.".to_owned()
        }
        (None, Acceptance::EmptyStack) => format!("The input is read, but there is still {top}."),
    };
    match outcome {
        Outcome::Accepted => own,
        Outcome::AllDie(reached) => {
            format!("{own} No path does better: there are only {}.", count(reached, "configuration"))
        }
        Outcome::NoneAccepts => format!(
            "{own} There are too many paths to follow, but the automaton's grammar shows that none accepts."
        ),
    }
}
