//! The analysis of an automaton or a regular expression.

use serde_json::json;

use super::{MAX_LISTED, abridged, extent, lines};
use crate::automata::State;
use crate::base::limits::{Stop, within_limits};
use crate::base::words::count;
use crate::lab::automata::{elimination, thompson};
use crate::lab::transform;
use crate::notation::Described;
use crate::theory::description::Description;

pub fn report(read: &Described, is_json: bool) -> Result<String, Stop> {
    let (machine, is_given) = match &read.description {
        Description::Machine(machine) => (machine.clone(), true),
        Description::Expression(expression) => (thompson::build(expression)?.machine, false),
        Description::Grammar(_) => unreachable!("a grammar has its own report"),
    };
    let gram = transform::grammar(&read.description)?;
    let cfg = &gram.numbered().cfg;
    let is_empty = !cfg.generating()[cfg.start];
    let is_finite = cfg.is_finite()?;
    let alphabet: Vec<String> = machine.alphabet.iter().map(|symbol| symbol.spelling()).collect();
    let names =
        |states: Vec<State>| states.into_iter().map(|state| machine.name(state)).collect::<Vec<&str>>();
    let list = |names: &[&str]| abridged(names, MAX_LISTED).replace(char::is_control, "\u{fffd}");

    let mut all = json!({
        "kind": read.description.kind(), "notation": read.notation.name(),
        "alphabet": alphabet, "empty": is_empty, "finite": is_finite,
    });
    let mut rows = vec![
        ("Read as", read.summary()),
        ("Alphabet", list(&alphabet.iter().map(String::as_str).collect::<Vec<_>>())),
        ("Language", extent(is_empty, is_finite).to_owned()),
    ];
    let unreachable_states = machine.unreachable();
    if is_given {
        let accepting = names(machine.states.ids().filter(|&state| machine.is_accepting(state)).collect());
        let unreachable = names(unreachable_states.clone());
        let choice = machine.state_with_choice();
        all["states"] = machine.states.len().into();
        all["transitions"] = machine.moves.len().into();
        all["deterministic"] = choice.is_none().into();
        all["start"] = json!(machine.name(machine.start));
        all["accepting"] = json!(accepting);
        all["unreachable"] = json!(unreachable);
        rows.extend([
            (
                "Size",
                format!(
                    "{}, {}",
                    count(machine.states.len(), "state"),
                    count(machine.moves.len(), "transition")
                ),
            ),
            ("Start", list(&[machine.name(machine.start)])),
            ("Accepting", list(&accepting)),
            ("Unreachable", list(&unreachable)),
            (
                "Deterministic",
                choice.map_or("yes".to_owned(), |state| {
                    format!("no: {} has a choice", list(&[machine.name(state)]))
                }),
            ),
        ]);
    }
    if is_given && machine.stack.is_none() {
        let is_useful = elimination::useful(&machine);
        let dead = names(
            machine
                .states
                .ids()
                .filter(|state| !is_useful[*state] && unreachable_states.binary_search(state).is_err())
                .collect(),
        );
        rows.push(("Dead ends", list(&dead)));
    }
    if machine.stack.is_none() {
        let minimal = within_limits(machine.fast_minimal_dfa())?.map(|dfa| dfa.state_count());
        all["minimal_states"] = minimal.into();
        rows.push((
            "Minimal DFA",
            minimal
                .map_or("not found within the limit of states".to_owned(), |states| count(states, "state")),
        ));
    }
    Ok(if is_json { format!("{all}\n") } else { lines(&rows) })
}
