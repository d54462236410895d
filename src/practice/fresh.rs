//! Made-up exercises of homework size. Random ones are drawn until one has something to teach.
//!
//! A seed gives the same on every machine: only numbers of a fixed width are drawn, and nothing is timed.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use fastrand::Rng;

use super::{Assignment, Topic};
use crate::automata::State;
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::cfg::Grammar;
use crate::cfg::lr::Method;
use crate::cfg::sets::Sets;
use crate::lab::automata::{minimization, subsets};
use crate::lab::ll::{sets, table};
use crate::lab::lr::{automaton, items::Context};
use crate::lab::{Task, cyk};
use crate::questions::sample::samples;
use crate::theory::description::Description;
use crate::theory::machine::{Machine, Move};
use crate::theory::names::Presentation;
use crate::theory::{Gram, Prod, Str, Sym};

const VARIABLES: [&str; 5] = ["S", "A", "B", "C", "D"];
const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];
/// The lengths that a sentence may have, the best first.
const LENGTHS: [usize; 12] = [5, 6, 4, 7, 8, 3, 9, 10, 11, 12, 2, 1];

/// What a random grammar is like.
struct Recipe {
    variables: usize,
    terminals: usize,
    /// For each variable.
    alternatives: RangeInclusive<u32>,
    /// Of right sides, with `V` for a variable and `t` for a terminal.
    shapes: &'static [&'static str],
}

const PREDICTIVE: Recipe = Recipe {
    variables: 4,
    terminals: 4,
    alternatives: 1..=2,
    shapes: &["", "", "t", "tV", "VV", "Vt", "VVt", "tVt", "VtV"],
};

fn recipe(topic: Topic) -> Recipe {
    match topic {
        Topic::Nullable => Recipe {
            variables: 5,
            terminals: 2,
            alternatives: 2..=2,
            shapes: &["", "t", "V", "VV", "VV", "tV", "VtV"],
        },
        Topic::Cyk => Recipe { variables: 4, terminals: 2, alternatives: 2..=2, shapes: &["t", "VV", "VV"] },
        Topic::Items => Recipe {
            variables: 2,
            terminals: 3,
            alternatives: 2..=2,
            shapes: &["t", "V", "tV", "Vt", "VV", "tVt", "VtV"],
        },
        Topic::Derive => Recipe {
            variables: 3,
            terminals: 2,
            alternatives: 2..=2,
            shapes: &["", "t", "tV", "VV", "Vt", "tVt", "VtV"],
        },
        _ => PREDICTIVE,
    }
}

pub fn assignment(topic: Topic, seed: u64) -> Result<Assignment, Stop> {
    let mut rng = Rng::with_seed(seed);
    loop {
        if topic.is_on_automata() {
            let machine = if topic == Topic::Subsets { random_nfa(&mut rng) } else { random_dfa(&mut rng) };
            if automaton_teaches(topic, &machine)? {
                return Ok(Assignment { topic, given: Description::Machine(machine), sentence: None });
            }
            continue;
        }
        let gram = random_grammar(&recipe(topic), &mut rng);
        if !is_tidy(&gram.numbered().cfg) {
            continue;
        }
        let sentence = if topic.needs_sentence() { sentence(&gram, rng.u64(..))? } else { None };
        if grammar_teaches(topic, &gram, sentence.as_ref())? {
            return Ok(Assignment { topic, given: Description::Grammar(gram), sentence });
        }
    }
}

/// One of about five symbols. `None` if there is no short one.
pub fn sentence(gram: &Gram, seed: u64) -> Result<Option<Str>, Stop> {
    let task = Task::without_input(gram);
    for length in LENGTHS {
        if let Some(found) = samples(task.grammar, length, 1, seed)?.first() {
            return Ok(Some(task.syms(found)));
        }
    }
    Ok(None)
}

fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

fn random_grammar(recipe: &Recipe, rng: &mut Rng) -> Gram {
    let mut order = Vec::new();
    for left in &VARIABLES[..recipe.variables] {
        for _ in 0..rng.u32(recipe.alternatives.clone()) {
            let shape = recipe.shapes[below(rng, recipe.shapes.len())];
            let mut symbol = |kind: char| match kind {
                'V' => VARIABLES[below(rng, recipe.variables)],
                _ => TERMINALS[below(rng, recipe.terminals)],
            };
            order.push(Prod::new(Sym::named(left), shape.chars().map(|kind| Sym::named(symbol(kind)))));
        }
    }
    let variables = VARIABLES[..recipe.variables].iter().map(|name| Sym::named(name));
    let gram = Gram::from_parts(variables, Sym::named(VARIABLES[0]), order.clone());
    gram.presented(Presentation { order, empty: Some("ε".to_owned()), ..Presentation::default() })
}

/// It has nothing useless, and no variable derives just itself.
fn is_tidy(grammar: &Grammar) -> bool {
    let has_cycle =
        grammar.unit_steps(&grammar.nullable()).on_cycle().is_ok_and(|flags| flags.iter().any(|&flag| flag));
    let trimmed = grammar.trimmed();
    let is_used = |variable| !trimmed.productions_of(variable).is_empty();
    grammar.variables().all(is_used) && trimmed.productions.len() == grammar.productions.len() && !has_cycle
}

fn grammar_teaches(topic: Topic, gram: &Gram, sentence: Option<&Str>) -> Result<bool, Stop> {
    let task = Task::new(gram, sentence.map_or(&[], |sentence| sentence));
    let grammar = task.grammar;
    let nullable = grammar.nullable();
    let nullables = grammar.variables().filter(|&variable| nullable[variable]).count();
    let rights = || grammar.productions.iter().map(|production| &production.right);
    let has_vanishing_opener = rights().any(|right| right.len() > 1 && nullable[right[0]]);
    let varied = |sets: &sets::Rounds| {
        grammar.variables().map(|own| &sets.sets[own]).collect::<BTreeSet<_>>().len() >= 3
    };
    let first = sets::first(grammar)?;
    let is_idle = |variable| first.sets[variable].iter().all(|&member| member == sets::Member::Empty);
    let is_rich = has_vanishing_opener
        && !grammar.variables().any(is_idle)
        && nullables <= 2
        && grammar.productions.len() >= 7
        && grammar.terminals().count() >= 3;
    Ok(match topic {
        Topic::Nullable => {
            (3..=4).contains(&nullables) && rights().filter(|right| right.is_empty()).count() == 1
        }
        Topic::First => is_rich && varied(&first),
        Topic::Follow => is_rich && varied(&sets::follow(grammar, &first.sets)?),
        Topic::Ll1 => {
            let table = table::Table::new(grammar, &Sets::new(grammar)?)?;
            is_rich
                && table.rows.iter().flat_map(|row| row.values()).filter(|cell| cell.len() > 1).count() <= 1
        }
        Topic::Items => {
            let states =
                automaton::build(Context { grammar, sets: &Sets::new(grammar)?, method: Method::Lr0 })?;
            let gotos: usize = states.iter().map(|state| state.transitions.len()).sum();
            grammar.productions.len() == 4 && (7..=9).contains(&states.len()) && (10..=14).contains(&gotos)
        }
        _ if task.input.len() != LENGTHS[0] || task.input.iter().all(|&symbol| symbol == task.input[0]) => {
            false
        }
        Topic::Cyk => {
            let table = cyk::fill(&task)?;
            (9..=13).contains(&table.rows.iter().flatten().filter(|cell| !cell.entries.is_empty()).count())
        }
        _ => {
            let tree = gram.chosen_parse(gram.start(), &task.input)?;
            grammar.productions.len() == 6
                && tree.is_some_and(|tree| (5..=8).contains(&tree.productions().count()))
        }
    })
}

fn random_states(count: usize, accepting: impl FnMut(usize) -> bool) -> Machine {
    let mut machine = Machine::new("ε");
    for (number, is_accepting) in (0..count).map(accepting).enumerate() {
        machine.add_state(format!("q{number}"), is_accepting);
    }
    machine
}

fn random_nfa(rng: &mut Rng) -> Machine {
    const STATES: usize = 4;
    let mut machine = random_states(STATES, |number| number == STATES - 1);
    for label in ["a", "a", "a", "b", "b", "b", ""] {
        let [from, to] = [below(rng, STATES), below(rng, STATES)].map(State::new);
        let read: Vec<Sym> = (!label.is_empty()).then(|| Sym::named(label)).into_iter().collect();
        machine.moves.push(Move::reading(from, &read, to));
    }
    machine.finished()
}

fn random_dfa(rng: &mut Rng) -> Machine {
    const STATES: usize = 7;
    let mut machine = random_states(STATES, |_| rng.u32(..3) == 0);
    for from in machine.states.ids() {
        for label in &TERMINALS[..2] {
            machine.moves.push(Move::reading(from, &[Sym::named(label)], State::new(below(rng, STATES))));
        }
    }
    machine.finished()
}

fn automaton_teaches(topic: Topic, machine: &Machine) -> Result<bool, Stop> {
    if !machine.unreachable().is_empty() {
        return Ok(false);
    }
    Ok(if topic == Topic::Subsets {
        let built = subsets::build(machine)?;
        let has_idle_move = machine.moves.iter().any(|own| own.read.is_empty() && own.from == own.to);
        !has_idle_move
            && (5..=6).contains(&built.members.len())
            && built.members.iter().filter(|set| set.len() > 1).count() >= 3
    } else {
        let refinement = minimization::refine(machine)?;
        (4..=5).contains(&refinement.machine.states.len()) && refinement.rounds.len() >= 3
    })
}
