//! Thompson's construction, the removal of empty moves, and the subset construction.

use super::Shown;
use crate::automata::State;
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::base::words::abridged;
use crate::draw::machine::{name, set, symbol};
use crate::figure::{Figure, Piece, Table, Timing, marked};
use crate::lab::automata::empty_moves::Removal;
use crate::lab::automata::run::Stepper;
use crate::lab::automata::subsets::Subsets;
use crate::lab::automata::thompson::{Part, Thompson};
use crate::theory::Sym;
use crate::theory::description::{Expression, Signs};
use crate::theory::reg::{Form, Reg};

/// A longer expression is not written out.
const LONGEST_SHOWN: usize = 400;

pub fn spelt(signs: &Signs, reg: &Reg, most_bytes: usize) -> Result<String, Stop> {
    if reg.size() > LONGEST_SHOWN {
        return Ok("…".to_owned());
    }
    Ok(marked::terminal(&abridged(&signs.write(reg, &Sym::spelling)?, most_bytes)))
}

pub fn thompson<'a>(figure: &mut Figure, given: &Expression, built: &'a Thompson) -> Result<Shown<'a>, Stop> {
    const PARTS: &str = "Subexpressions";
    let machine = &built.machine;
    let mut made = Shown::hidden(machine, "NFA");
    figure.act("Thompson", &[&[made.pane, PARTS]]);
    figure.remark(format!(
        "Thompson's construction gives each part of {} an automaton with one start and one end.",
        spelt(&given.signs, &given.reg, 60)?
    ));
    let mut table = Table::list(["Expression", "Start", "End"]);
    let mut shown = 0;
    for Part { reg, start, end, moves_so_far } in &built.parts {
        let text = spelt(&given.signs, reg, 60)?;
        let [from, to] = [start, end].map(|&state| name(machine, state));
        let step = figure.step(match reg.form() {
            Form::EmptySet => format!("{text} has no string, so no move leads from {from} to {to}."),
            Form::EmptyStr | Form::Sym(_) => format!("{text} is one move, from {from} to {to}."),
            Form::Concat(..) => format!("In {text}, each part ends where the next starts. Together they lead from {from} to {to}."),
            Form::Union(..) => format!("For {text}, empty moves lead from {from} into either part, and from both to {to}."),
            Form::Closure(_) => format!("For {text}, empty moves lead from {from} into the part or past it to {to}, and from its end back or on."),
        });
        if figure.is_full() {
            break;
        }
        made.picture.states([*start, *end], Timing::show, step);
        made.picture.states([*start, *end], Timing::light, step);
        made.picture.show(machine, shown..*moves_so_far, step);
        shown = *moves_so_far;
        table.push([text, from, to].map(|text| Piece::new(text, step)));
    }
    figure.pane(PARTS, table);
    Ok(made)
}

pub fn empty_moves<'a>(figure: &mut Figure, mut given: Shown<'_>, removal: &'a Removal) -> Shown<'a> {
    const CLOSURES: &str = "Closures";
    let old = given.machine;
    let machine = &removal.machine;
    let mut made = Shown::hidden(machine, "Without empty moves");
    figure.act(CLOSURES, &[&[given.pane, made.pane], &[CLOSURES]]);
    figure.remark(
        "A state's closure is where empty moves can take it. It takes over the other moves of those states.",
    );
    let mut table = Table::list(["State", "Closure"]);
    for (state, moves) in machine.moves_by_state().enumerated() {
        let own = name(old, state);
        let closure = &removal.closures[state];
        let members = set(old, closure.iter().copied());
        let now_accepts = machine.is_accepting(state) && !old.is_accepting(state);
        let step = figure.step(match closure.len() {
            1 => format!("No empty move leads away from {own}, so it keeps its own moves."),
            _ if now_accepts => format!(
                "The closure of {own} is {members}. It gets their moves, and accepts since one of them does."
            ),
            _ => format!("The closure of {own} is {members}, so it gets their moves."),
        });
        if figure.is_full() {
            break;
        }
        given.picture.states(closure.iter().copied(), Timing::consult, step);
        made.picture.states([state], Timing::show, step);
        for id in moves {
            made.picture.show(machine, id.index()..id.index() + 1, step);
        }
        table.push([own, members].map(|text| Piece::new(text, step)));
    }
    given.add_to(figure);
    figure.pane(CLOSURES, table);
    made
}

pub fn subsets<'a>(figure: &mut Figure, mut given: Shown<'_>, built: &'a Subsets) -> Shown<'a> {
    const SUBSETS: &str = "Subsets";
    let old = given.machine;
    let machine = &built.machine;
    let stepper = Stepper::new(old);
    let mut made = Shown::hidden(machine, "DFA");
    figure.act(SUBSETS, &[&[given.pane, made.pane], &[SUBSETS]]);
    figure.remark("A state of the DFA is a set of states: all that some string can lead to.");
    let members = |state: State| set(old, built.members[state].iter().copied());
    let columns = ["Set".to_owned()].into_iter().chain(machine.alphabet.iter().map(|&own| symbol(own)));
    let mut table = Table::grid("", columns.collect(), Vec::new());
    let add_row = |table: &mut Table, state: State, step| {
        let heading =
            format!("{}{}", if machine.is_accepting(state) { "*" } else { "" }, name(machine, state));
        let cells = machine.alphabet.iter().map(|_| Vec::new());
        table.rows.push(
            [heading, members(state)]
                .map(|text| vec![Piece::new(text, step)])
                .into_iter()
                .chain(cells)
                .collect(),
        );
    };
    let start = machine.start;
    let how = if built.members[start].len() > 1 {
        "the old start and all that empty moves lead to"
    } else {
        "just the old start"
    };
    let first = figure.step(format!("The start is {} = {}: {how}.", name(machine, start), members(start)));
    given.picture.states(built.members[start].iter().copied(), Timing::light, first);
    made.picture.states([start], Timing::show, first);
    add_row(&mut table, start, first);
    for (place, own) in machine.moves.iter().enumerate() {
        let taken = stepper.moves_on(built.members[own.from].iter().copied(), own.read[0]);
        let ends: std::collections::BTreeSet<State> = taken.iter().map(|&id| old.moves[id].to).collect();
        let closure = if ends.len() < built.members[own.to].len() {
            format!(", and with empty moves to {}", members(own.to))
        } else {
            String::new()
        };
        let is_new = own.to.index() == table.rows.len();
        let which = match name(machine, own.to) {
            to if !is_new => format!("That is {to}."),
            to if machine.is_accepting(own.to) => {
                format!("That is new: {to}, which accepts since a member does.")
            }
            to => format!("That is new: {to}."),
        };
        let from = name(machine, own.from);
        let read = symbol(own.read[0]);
        let step = figure
            .step(format!("On {read}, the members of {from} go to {}{closure}. {which}", set(old, ends)));
        if figure.is_full() {
            break;
        }
        given.picture.states(built.members[own.from].iter().copied(), Timing::consult, step);
        given.picture.states(built.members[own.to].iter().copied(), Timing::light, step);
        given.picture.moves(taken, Timing::consult, step);
        made.picture.show(machine, place..place + 1, step);
        if is_new {
            add_row(&mut table, own.to, step);
        }
        table.consult(own.from.index(), 0, step);
        table
            .grid_cell(own.from.index(), 1 + place % machine.alphabet.len())
            .push(Piece::new(name(machine, own.to), step));
    }
    given.add_to(figure);
    figure.pane(SUBSETS, table);
    made
}
