//! Where an answer most likely goes wrong, in marked text for its author.

use super::machine::{label, name};
use super::spelling::Spelling;
use super::trees::{self, TREE};
use crate::base::limits::Stop;
use crate::cfg::{Production, Symbol};
use crate::figure::{Figure, Step, marked};
use crate::lab::Task;
use crate::lab::automata::grammars;
use crate::questions::compare::blame::Gap;
use crate::theory::machine::Machine;
use crate::theory::{Gram, Prod};

/// `empty` is the sign for the empty string.
pub fn sentence(gram: &Gram, sentence: &[Symbol], empty: &str) -> String {
    if sentence.is_empty() {
        return format!("{} (the empty string)", marked::literal(empty));
    }
    let names: Vec<&str> = sentence.iter().map(|&terminal| gram.names().shown[terminal].as_str()).collect();
    marked::terminal(&names.join(" "))
}

pub fn tree(gram: &Gram, sentence: &[Symbol]) -> Result<Figure, Stop> {
    let task = Task::new(gram, &gram.decode(sentence));
    let mut figure = Figure::new(TREE);
    if let Some(tree) = trees::minimal(&task, &Spelling::new(&task), Step::START)? {
        figure.act(TREE, &[&[TREE]]).pane(TREE, tree);
    }
    Ok(figure)
}

fn production(gram: &Gram, production: &Production) -> String {
    let grammar = &gram.numbered().cfg;
    let id = grammar.production_ids(production.left).find(|&id| grammar.productions[id] == *production);
    Spelling::new(&Task::without_input(gram)).production(id.expect("the production is of this grammar"))
}

pub fn rule(gram: &Gram, blamed: &Production) -> String {
    format!("The rule most likely at fault is {}.", production(gram, blamed))
}

pub fn of_gap(gram: &Gram, gap: &Gap) -> String {
    match &gap.nearest {
        Some(nearest) => rule(gram, nearest),
        None => format!("Most likely {} lacks a rule.", marked::variable(&gram.names().shown[gap.variable])),
    }
}

/// `stretch` is what the gap's variable should derive.
pub fn remedy(gram: &Gram, gap: &Gap, stretch: &str) -> String {
    format!(
        "Your grammar would have it if {} derived {stretch}.",
        marked::variable(&gram.names().shown[gap.variable])
    )
}

/// `blamed` is a production of the finite automaton's grammar.
pub fn of_move(machine: &Machine, blamed: &Production) -> Option<String> {
    let derived = grammars::of_finite(machine);
    let symbols = &derived.gram.numbered().symbols;
    let blamed = Prod::new(symbols[blamed.left], blamed.right.iter().map(|&symbol| symbols[symbol]));
    let (_, origin) = derived.origins.iter().find(|(production, _)| *production == blamed)?;
    let Some(id) = *origin else {
        return Some("Most likely the state in which this run ends should not accept.".to_owned());
    };
    let own = &machine.moves[id];
    Some(format!(
        "The move most likely at fault is that from {} on {} to {}.",
        name(machine, own.from),
        label(machine, own),
        name(machine, own.to)
    ))
}
