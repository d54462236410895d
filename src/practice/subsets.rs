//! The subset construction: the start, each move row by row, and the accepting states.

use std::collections::BTreeSet;

use super::question::SetQuestion;
use super::states::{self, SIZE, whole_set};
use super::subject::blank;
use super::vocabulary::Vocabulary;
use super::{Exercise, Fault, Obstacle, Question};
use crate::automata::State;
use crate::base::index::Idx;
use crate::draw::machine::{name, symbol};
use crate::figure::{Figure, Piece, Table};
use crate::lab::automata::run::{Reached, Stepper};
use crate::lab::automata::subsets;
use crate::lab::transform;
use crate::theory::description::Description;
use crate::theory::machine::{Machine, Move, MoveId};

pub struct Subsets {
    given: Machine,
    built: subsets::Subsets,
    old_states: Vocabulary<State>,
    new_states: Vocabulary<State>,
    steps: Vec<Step>,
    done: usize,
}

#[derive(Clone, Copy)]
enum Step {
    Start,
    Move(MoveId),
    Accepting,
}

impl Subsets {
    pub fn new(given: &Description) -> Result<Self, Obstacle> {
        let given = transform::finite(given)?;
        SIZE.admit(given.states.len())?;
        let built = subsets::build(&given)?;
        SIZE.admit(built.members.len())?;
        // The empty set's own moves are not worth asking for.
        let moves = built.machine.moves.enumerated().filter(|(_, own)| !built.members[own.from].is_empty());
        let steps = [Step::Start]
            .into_iter()
            .chain(moves.map(|(id, _)| Step::Move(id)))
            .chain([Step::Accepting])
            .collect();
        let old_states = states::vocabulary(&given);
        Ok(Self { old_states, new_states: states::vocabulary(&built.machine), given, built, steps, done: 0 })
    }

    /// How many of the DFA's moves are filled in.
    fn moves_done(&self) -> usize {
        match self.steps.get(self.done) {
            Some(Step::Start) => 0,
            Some(Step::Move(id)) => id.index(),
            Some(Step::Accepting) | None => self.built.machine.moves.len(),
        }
    }

    /// States are numbered as they are found.
    fn known_states(&self) -> usize {
        let found = self.built.machine.moves.iter().take(self.moves_done()).map(|own| own.to.index() + 1);
        found.max().unwrap_or(self.done.min(1))
    }

    fn members(&self, state: State) -> String {
        whole_set(&self.given, &self.built.members[state])
    }
}

impl Exercise for Subsets {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        let stepper = Stepper::new(&self.given);
        Some(match *self.steps.get(self.done)? {
            Step::Start => {
                Box::new(Target { exercise: self, by: None, reached: stepper.closure_of(self.given.start) })
            }
            Step::Move(id) => {
                let own = &self.built.machine.moves[id];
                let moves = stepper.moves_on(self.built.members[own.from].iter().copied(), own.read[0]);
                Box::new(Target { exercise: self, by: Some(own), reached: stepper.after(&moves) })
            }
            Step::Accepting => Box::new(Accepting(self)),
        })
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let dfa = &self.built.machine;
        let is_finished = self.done == self.steps.len();
        let heading = |state: State| {
            format!("{}{}", if is_finished && dfa.is_accepting(state) { "*" } else { "" }, name(dfa, state))
        };
        let columns = ["Set".to_owned()].into_iter().chain(dfa.alphabet.iter().map(|&own| symbol(own)));
        let mut table = Table::grid(
            "",
            columns.collect(),
            dfa.states.ids().take(self.known_states().max(1)).map(heading).collect(),
        );
        for state in dfa.states.ids().take(self.known_states()) {
            table.grid_cell(state.index(), 0).push(Piece::fixed(self.members(state)));
        }
        let column = |id: MoveId| 1 + id.index() % dfa.alphabet.len();
        for (id, own) in dfa.moves.enumerated().take(self.moves_done()) {
            table.grid_cell(own.from.index(), column(id)).push(Piece::fixed(name(dfa, own.to)));
        }
        match self.steps.get(self.done) {
            Some(Step::Start) => table.grid_cell(0, 0).push(blank()),
            Some(&Step::Move(id)) => table.grid_cell(dfa.moves[id].from.index(), column(id)).push(blank()),
            Some(Step::Accepting) | None => {}
        }
        let mut sheet = states::sheet("The subset construction", &self.given);
        sheet.pane("Subsets", table);
        sheet
    }
}

/// The set of old states at the start, or after a move of the DFA.
struct Target<'a> {
    exercise: &'a Subsets,
    by: Option<&'a Move>,
    reached: Reached,
}

impl SetQuestion for Target<'_> {
    type Member = State;

    fn prompt(&self) -> String {
        let Some(own) = self.by else { return "Which set of states is the start?".to_owned() };
        let from = name(&self.exercise.built.machine, own.from);
        format!("Where does {from} = {} go on {}?", self.exercise.members(own.from), symbol(own.read[0]))
    }

    fn hint(&self) -> String {
        let has_empty_moves = self.exercise.given.moves.iter().any(|own| own.read.is_empty());
        let closure = if has_empty_moves { " Then add all that empty moves lead to." } else { "" };
        match self.by {
            None => format!("Take the old start.{closure}"),
            Some(own) => format!(
                "Collect where each member goes on {}.{closure} If there is nothing, answer {{}}.",
                symbol(own.read[0])
            ),
        }
    }

    fn expected(&self) -> Vec<State> {
        self.reached.keys().copied().collect()
    }

    /// A set that has been found may be called by its name.
    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<State>>, Fault> {
        let Subsets { built, old_states, .. } = self.exercise;
        let mut known = built.members.enumerated().take(self.exercise.known_states());
        match known.find(|&(state, _)| built.machine.name(state) == answer.trim()) {
            Some((_, members)) => Ok(vec![members.iter().copied().collect()]),
            None => old_states.sets(answer),
        }
    }

    fn spell(&self, state: State) -> String {
        name(&self.exercise.given, state)
    }

    fn why_it_belongs(&self, state: State) -> String {
        let Some(id) = self.reached[&state] else { return "it is the old start".to_owned() };
        let own = &self.exercise.given.moves[id];
        match own.read[..] {
            [read] => format!("{} has a move on {} to it", self.spell(own.from), symbol(read)),
            _ => format!("{} is in the set, and has an empty move to it", self.spell(own.from)),
        }
    }

    fn why_it_does_not(&self, state: State) -> String {
        let Subsets { given, built, .. } = self.exercise;
        let Some(by) = self.by else { return "no empty moves lead to it from the old start".to_owned() };
        let read = symbol(by.read[0]);
        let from_member =
            given.moves.iter().find(|own| own.to == state && built.members[by.from].contains(&own.from));
        match from_member.map(|own| (self.spell(own.from), own.read.first())) {
            Some((from, Some(&other))) => {
                format!("{from} goes there on {}, but not on {read}", symbol(other))
            }
            Some((from, None)) => format!("{from} has an empty move to it, but the path must read {read}"),
            None => format!("no member of {} gets there by reading {read}", self.exercise.members(by.from)),
        }
    }
}

struct Accepting<'a>(&'a Subsets);

impl SetQuestion for Accepting<'_> {
    type Member = State;

    fn prompt(&self) -> String {
        "Which states of the DFA accept?".to_owned()
    }

    fn hint(&self) -> String {
        "Those whose set has an accepting state. Call them by their new names.".to_owned()
    }

    fn expected(&self) -> Vec<State> {
        let dfa = &self.0.built.machine;
        dfa.states.ids().filter(|&state| dfa.is_accepting(state)).collect()
    }

    /// By their new names, or as sets of old states.
    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<State>>, Fault> {
        let Subsets { built, old_states, new_states, .. } = self.0;
        let state_of = |set: BTreeSet<State>| {
            built.members.ids().find(|&state| set == built.members[state].iter().copied().collect())
        };
        let as_sets =
            old_states.groups(answer).ok().and_then(|sets| sets.into_iter().map(state_of).collect());
        let readings: Vec<BTreeSet<State>> =
            new_states.sets(answer).into_iter().flatten().chain(as_sets).collect();
        if readings.is_empty() {
            return Err(Fault::Unread("Give the new names from the first column, or their sets.".to_owned()));
        }
        Ok(readings)
    }

    fn spell(&self, state: State) -> String {
        name(&self.0.built.machine, state)
    }

    fn why_it_belongs(&self, state: State) -> String {
        let Subsets { given, built, .. } = self.0;
        let member = built.members[state].iter().find(|&&member| given.is_accepting(member));
        format!("its member {} accepts", name(given, *member.expect("it is expected for that")))
    }

    fn why_it_does_not(&self, state: State) -> String {
        format!("no member of {} accepts", self.0.members(state))
    }
}
