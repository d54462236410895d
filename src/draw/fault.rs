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
    Spelling::new(&Task::without_input(gram)).whole_string(sentence)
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

/// `stretch` is what its variable should derive.
pub fn gap(gram: &Gram, gap: &Gap, stretch: &str) -> String {
    let variable = marked::variable(&gram.names().shown[gap.variable]);
    let remedy = match &gap.nearest {
        Some(nearest) => format!("The rule most likely at fault is {}.", production(gram, nearest)),
        None => format!("The rules for {variable} are most likely at fault."),
    };
    format!("It would have it if {variable} derived {stretch}. {remedy}")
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
