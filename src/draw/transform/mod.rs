//! How a transformation was made, with an act or two for each of its constructions.

mod automata;
mod elimination;
mod minimization;
mod rewriting;

use super::grammar::Rules;
use super::machine::{AUTOMATON, Picture, label, name};
use super::spelling::Spelling;
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::base::words::count;
use crate::cfg::ProductionId;
use crate::figure::{Figure, Piece, Table, Timing};
use crate::lab::Task;
use crate::lab::automata::grammars::Derived;
use crate::lab::transform::{Form, Phase, Transformation};
use crate::theory::Gram;
use crate::theory::description::Description;
use crate::theory::machine::{Machine, MoveId};

/// So many productions of a grammar are listed.
const MOST_LISTED: usize = 2_000;

/// A machine with its pane, which is added once no later act can point at it.
struct Shown<'a> {
    machine: &'a Machine,
    pane: &'static str,
    picture: Picture,
}

impl<'a> Shown<'a> {
    fn whole(machine: &'a Machine, pane: &'static str) -> Self {
        Self { machine, pane, picture: Picture::whole(machine) }
    }

    fn hidden(machine: &'a Machine, pane: &'static str) -> Self {
        Self { machine, pane, picture: Picture::hidden(machine) }
    }

    fn add_to(self, figure: &mut Figure) {
        self.picture.add_to(figure, self.pane);
    }
}

fn title(form: Form) -> &'static str {
    match form {
        Form::Reduced => "Removing useless variables",
        Form::NoEmpty => "Removing empty productions",
        Form::NoUnit => "Removing unit productions",
        Form::Cnf => "To Chomsky normal form",
        Form::Gnf => "To Greibach normal form",
        Form::NoLeftRecursion => "Removing left recursion",
        Form::Factored => "Left factoring",
        Form::Nfa => "To an NFA",
        Form::Dfa => "To a DFA",
        Form::MinDfa => "To the minimal DFA",
        Form::Regex => "To a regular expression",
        Form::Grammar => "To a grammar",
        Form::Pda => "To a pushdown automaton",
    }
}

pub fn figure(given: &Description, form: Form, made: &Transformation) -> Result<Figure, Stop> {
    let mut whole = Figure::new(title(form));
    let figure = &mut whole;
    // What the next phase works on.
    let mut machine = None;
    let mut gram = None;
    match given {
        Description::Machine(given) => machine = Some(Shown::whole(given, AUTOMATON)),
        Description::Grammar(given) => gram = Some(given.clone()),
        Description::Expression(_) => {}
    }
    for phase in &made.phases {
        machine = match (phase, machine, given, &gram) {
            (Phase::Thompson(built), _, Description::Expression(given), _) => {
                Some(automata::thompson(figure, given, built)?)
            }
            (Phase::FromGrammar(made), _, _, Some(gram)) => Some(from_grammar(figure, gram, made)),
            (Phase::ToPushdown(made), _, _, Some(gram)) => Some(to_pushdown(figure, gram, made)),
            (Phase::SpeltOut(made), Some(given), ..) => {
                let caption = "A label of several symbols is spelt out, with new states between them.";
                Some(at_once(figure, given, Shown::whole(made, "Spelt out"), caption))
            }
            (Phase::Minimal(made), Some(given), ..) => {
                let caption =
                    "There are too many rounds to show, so Hopcroft's algorithm has merged the states.";
                Some(at_once(figure, given, Shown::whole(made, "Minimal DFA"), caption))
            }
            (Phase::EmptyMoves(removal), Some(given), ..) => {
                Some(automata::empty_moves(figure, given, removal))
            }
            (Phase::Subsets(built), Some(given), ..) => Some(automata::subsets(figure, given, built)),
            (Phase::Refinement(refinement), Some(given), ..) => {
                Some(minimization::add(figure, given, refinement))
            }
            (Phase::Elimination(made), Some(given), ..) => {
                elimination::add(figure, given, made).map(|()| None)?
            }
            (Phase::ToGrammar(derived), Some(given), ..) => {
                to_grammar(figure, given, derived);
                gram = Some(derived.gram.clone());
                None
            }
            (Phase::Rewriting(made), ..) => {
                rewriting::add(figure, made, form != Form::Pda);
                gram = Some(made.gram());
                None
            }
            _ => unreachable!("each phase works on what the one before it has made"),
        };
    }
    if made.phases.is_empty() {
        whole = super::description(&made.result)?;
        whole.conclude("There is nothing to do: it has that form already.");
    } else if let Some(last) = machine {
        figure.conclude(format!("The result has {}.", count(last.machine.states.len(), "state")));
        last.add_to(figure);
    }
    Ok(whole)
}

fn at_once<'a>(figure: &mut Figure, given: Shown<'_>, made: Shown<'a>, caption: &str) -> Shown<'a> {
    figure.act(made.pane, &[&[given.pane], &[made.pane]]);
    figure.conclude(caption);
    given.add_to(figure);
    made
}

const SOURCE: &str = "Productions";

fn from_grammar<'a>(figure: &mut Figure, gram: &Gram, machine: &'a Machine) -> Shown<'a> {
    let task = Task::without_input(gram);
    let mut made = Shown::hidden(machine, "NFA");
    figure.act("NFA", &[&[SOURCE], &[made.pane]]);
    figure.remark("The grammar is not self-embedding, so a state can stand for a place in its productions.");
    let moves = machine.moves_by_state();
    for state in machine.states.ids() {
        let words = |&id: &MoveId| {
            format!("on {} to {}", label(machine, &machine.moves[id]), name(machine, machine.moves[id].to))
        };
        let ways = super::spelling::beginning(moves[state].iter().map(words), ", ");
        let step = figure.step(match machine.is_accepting(state) {
            true => format!("{} is the accepting state, where each derivation ends.", name(machine, state)),
            false if ways.is_empty() => {
                format!("{} has no move, since it makes no string.", name(machine, state))
            }
            false => format!("By the productions, {} goes {ways}.", name(machine, state)),
        });
        made.picture.states([state], Timing::show, step);
        for id in &moves[state] {
            made.picture.show(machine, id.index()..id.index() + 1, step);
        }
    }
    figure.pane(SOURCE, Rules::by_variable(&task, &Spelling::new(&task)).table);
    made
}

fn to_pushdown<'a>(figure: &mut Figure, gram: &Gram, machine: &'a Machine) -> Shown<'a> {
    let task = Task::without_input(gram);
    let spelling = Spelling::new(&task);
    let mut rules = Rules::by_variable(&task, &spelling);
    let mut made = Shown::hidden(machine, "Pushdown automaton");
    figure.act("Automaton", &[&[SOURCE], &[made.pane]]);
    figure.remark(
        "The automaton guesses a leftmost derivation, and keeps on its stack what is still to be matched.",
    );
    let order = gram.written_order();
    for (place, own) in machine.moves.iter().enumerate() {
        let production = place.checked_sub(1).and_then(|place| order.get(place));
        let step = figure.step(match production {
            None if place == 0 => format!(
                "First it puts the start variable {} on the stack.",
                spelling.name(task.grammar.start)
            ),
            Some(&id) => format!(
                "For {}, it may replace the variable on top by the right side.",
                spelling.production(id)
            ),
            None if own.read.is_empty() => {
                "When only the bottom is left, all is matched, and it accepts.".to_owned()
            }
            None => format!("A terminal on top must be the next of the input: {}.", label(machine, own)),
        });
        if let Some(&id) = production {
            rules.consult(id, step);
        }
        made.picture.show(machine, place..place + 1, step);
    }
    figure.pane(SOURCE, rules.table);
    made
}

fn to_grammar(figure: &mut Figure, mut given: Shown<'_>, Derived { gram, origins }: &Derived) {
    const PANE: &str = "Its grammar";
    let machine = given.machine;
    let task = Task::without_input(gram);
    let spelling = Spelling::new(&task);
    figure.act("Grammar", &[&[given.pane], &[PANE]]);
    figure.remark(match machine.stack {
        Some(_) => "The variable p_X_q makes what the automaton can read on the way from p to q, while it pops X for good. Only useful ones are written. A new state, such as f, empties the stack at the end.",
        None => "Each useful state gets a variable, which makes the strings that lead from it to acceptance.",
    });
    let mut table = Table::default();
    for (production, origin) in origins.iter().take(MOST_LISTED) {
        let Ok(place) = gram.productions().binary_search(production) else { continue };
        let text = spelling.production(ProductionId::new(place));
        let step = figure.step(match origin.map(|id| &machine.moves[id]) {
            Some(own) => format!(
                "The move {} from {} to {} gives {text}.",
                label(machine, own),
                name(machine, own.from),
                name(machine, own.to)
            ),
            None if machine.stack.is_none() => {
                format!("The state is accepting, so its variable may stop: {text}.")
            }
            None if production.left == gram.start() => {
                format!("A sentence takes the automaton from its start to acceptance: {text}.")
            }
            None => format!("No move is made here; the stack is only taken apart: {text}."),
        });
        given.picture.moves(*origin, Timing::consult, step);
        table.push([Piece::new(text, step)]);
    }
    let cut = if origins.len() > MOST_LISTED {
        format!(" The drawing is cut after {MOST_LISTED}.")
    } else {
        String::new()
    };
    figure.conclude(format!("The grammar has {}.{cut}", count(gram.productions().len(), "production")));
    given.add_to(figure);
    figure.pane(PANE, table);
}
