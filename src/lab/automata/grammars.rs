//! A right-linear grammar from a finite automaton, and a pushdown automaton from a grammar.
//!
//! Cost: both are linear.
//!
//! Source: Linz, sections 3.3 and 7.2.

use super::elimination::useful;
use crate::automata::State;
use crate::base::index::IndexVec;
use crate::theory::machine::{Acceptance, Machine, Move, MoveId, Namer, Stack};
use crate::theory::names::Presentation;
use crate::theory::{Gram, Prod, Sym};

/// A machine's grammar.
pub struct Derived {
    pub gram: Gram,
    /// The productions in their order, each with the move that it stands for, if any.
    pub origins: Vec<(Prod, Option<MoveId>)>,
}

impl Derived {
    pub(super) fn new(machine: &Machine, start: Sym, origins: Vec<(Prod, Option<MoveId>)>) -> Self {
        let order: Vec<Prod> = origins.iter().map(|(production, _)| production.clone()).collect();
        let gram = Gram::from_parts([], start, order.iter().cloned());
        let spellings = gram.numbered().symbols.iter().map(|&symbol| (symbol, symbol.spelling())).collect();
        let empty = Some(machine.empty.clone());
        Self {
            gram: gram.presented(Presentation { spellings, order, empty, ..Presentation::default() }),
            origins,
        }
    }
}

/// Whether a name can be a variable's in every notation.
pub(super) fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// A variable for each useful state, which makes the strings that lead from it to acceptance.
pub fn of_finite(machine: &Machine) -> Derived {
    let mut namer = machine.namer();
    let mut variable = |name: &str| match is_plain(name) && machine.column(Sym::named(name)).is_none() {
        true => Sym::named(name),
        false if is_plain(&format!("Q{name}")) => Sym::named(&namer.like(&format!("Q{name}"))),
        false => Sym::named(&namer.numbered("Q")),
    };
    let variables: IndexVec<State, Sym> = machine.states.iter().map(|state| variable(&state.name)).collect();
    let is_useful = useful(machine);
    let moves = machine.moves_by_state();
    let mut origins = Vec::new();
    let others = machine.states.ids().filter(|&state| state != machine.start);
    for state in [machine.start].into_iter().chain(others).filter(|&state| is_useful[state]) {
        for &id in moves[state].iter().filter(|&&id| is_useful[machine.moves[id].to]) {
            let Move { read, to, .. } = &machine.moves[id];
            origins
                .push((Prod::new(variables[state], read.iter().copied().chain([variables[*to]])), Some(id)));
        }
        if machine.is_accepting(state) {
            origins.push((Prod::new(variables[state], []), None));
        }
    }
    Derived::new(machine, variables[machine.start], origins)
}

/// It carries out a leftmost derivation on its stack. It ends in its accepting state just when its stack is
/// empty, so either way of accepting will do.
///
/// Its moves are the first, one for each production as written, one for each terminal, and the last.
pub fn to_pushdown(gram: &Gram) -> Machine {
    let grammar = &gram.numbered().cfg;
    let spelt = &gram.names().spelt;
    let terminals = gram.written_symbols().terminals;
    // A variable may be spelt like a terminal.
    let mut namer = Namer::avoiding(terminals.iter().map(|&terminal| spelt[terminal].clone()));
    let mut name =
        |symbol| if grammar.is_variable(symbol) { namer.like(&spelt[symbol]) } else { spelt[symbol].clone() };
    let symbols: IndexVec<_, Sym> = grammar.symbols().map(|symbol| Sym::named(&name(symbol))).collect();
    let bottom = Sym::named(&namer.like("Z"));
    let mut machine = Machine::new(gram.empty_sign());
    let [first, middle, last] =
        ["q0", "q1", "q2"].map(|name| machine.add_state(namer.like(name), name == "q2"));
    let mut add = |from: State, read: &[Sym], pop: Sym, push: Vec<Sym>, to: State| {
        machine.moves.push(Move { from, read: read.to_vec(), pop: vec![pop], push, to });
    };
    add(first, &[], bottom, vec![symbols[grammar.start], bottom], middle);
    for id in gram.written_order() {
        let right = grammar.right(id).iter().map(|&symbol| symbols[symbol]).collect();
        add(middle, &[], symbols[grammar.left(id)], right, middle);
    }
    for terminal in terminals {
        add(middle, &[symbols[terminal]], symbols[terminal], Vec::new(), middle);
    }
    add(middle, &[], bottom, Vec::new(), last);
    machine.stack = Some(Stack { bottom: Some(bottom), acceptance: Acceptance::FinalState });
    machine.finished()
}
