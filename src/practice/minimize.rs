//! Refining a partition of a DFA's states, until a round splits nothing. A student may run ahead of the rounds.

use super::states::{self, SIZE, whole_set};
use super::subject::blank;
use super::vocabulary::Vocabulary;
use super::{Exercise, Fault, Obstacle, Question};
use crate::automata::State;
use crate::base::index::IndexVec;
use crate::draw::machine::{Picture, name, symbol};
use crate::figure::{Figure, Piece, Table};
use crate::lab::automata::minimization::{self, Partition, Refinement, blocks, partition};
use crate::lab::automata::subsets;
use crate::lab::transform;
use crate::theory::description::Description;
use crate::theory::machine::Machine;

const UNCHANGED: [&str; 5] = ["same", "the same", "no change", "none", "done"];

pub struct Minimize {
    dfa: Machine,
    /// How the DFA differs from what was given.
    preparation: Option<&'static str>,
    refinement: Refinement,
    states: Vocabulary<State>,
    rounds: Vec<Partition>,
}

impl Minimize {
    pub fn new(given: &Description) -> Result<Self, Obstacle> {
        let given = transform::finite(given)?;
        SIZE.admit(given.states.len())?;
        let (dfa, preparation) = if subsets::is_needless(&given) {
            (given, None)
        } else if given.state_with_choice().is_none() {
            (
                subsets::completed(&given)?,
                Some("Unreachable states are left out, and missing moves lead to a dead state."),
            )
        } else {
            (subsets::build(&given)?.machine, Some("The subset construction has made the automaton a DFA."))
        };
        SIZE.admit(dfa.states.len())?;
        let refinement = minimization::refine(&dfa)?;
        Ok(Self { states: states::vocabulary(&dfa), dfa, preparation, refinement, rounds: Vec::new() })
    }

    fn is_finished(&self) -> bool {
        matches!(&self.rounds[..], [.., before, last] if before == last)
    }

    /// The least that the next round must do.
    fn next_round(&self) -> Partition {
        self.rounds
            .last()
            .map_or_else(|| self.refinement.rounds[0].clone(), |last| self.refinement.finer(last))
    }

    fn text(&self, partition: &Partition) -> String {
        blocks(partition).iter().map(|block| whole_set(&self.dfa, block)).collect::<Vec<_>>().join(" ")
    }

    fn read(&self, answer: &str) -> Result<Partition, Fault> {
        let answer = answer.trim();
        if let Some(last) =
            self.rounds.last().filter(|_| UNCHANGED.contains(&answer) && !self.states.knows(answer))
        {
            return Ok(last.clone());
        }
        let mut numbers: IndexVec<State, Option<usize>> = IndexVec::filled(None, self.dfa.states.len());
        for (number, block) in self.states.groups(answer)?.into_iter().enumerate() {
            for state in block {
                if numbers[state].replace(number).is_some() {
                    return Err(Fault::Unread(format!("{} is in two blocks.", name(&self.dfa, state))));
                }
            }
        }
        match self.dfa.states.ids().find(|&state| numbers[state].is_none()) {
            Some(state) => Err(Fault::Unread(format!("{} is in no block.", name(&self.dfa, state)))),
            None => Ok(partition(numbers.iter())),
        }
    }

    /// Two states that share a block of `joining`, and none of `parting`.
    fn disagreement(joining: &Partition, parting: &Partition) -> Option<[State; 2]> {
        blocks(joining).iter().find_map(|block| {
            let other = block.iter().find(|&&other| parting[other] != parting[block[0]])?;
            Some([block[0], *other])
        })
    }

    fn why_they_part(&self, pair: [State; 2]) -> String {
        let [one, other] = pair.map(|state| name(&self.dfa, state));
        let Some(last) = self.rounds.last() else {
            let [accepting, rejecting] =
                if self.dfa.is_accepting(pair[0]) { [&one, &other] } else { [&other, &one] };
            return format!("{one} and {other} must part: {accepting} accepts, and {rejecting} does not.");
        };
        if last[pair[0]] != last[pair[1]] {
            return format!("{one} and {other} have been told apart already, and blocks never join again.");
        }
        let targets = |column: usize| pair.map(|state| self.refinement.rows[state][column]);
        let column =
            (0..self.dfa.alphabet.len()).find(|&column| last[targets(column)[0]] != last[targets(column)[1]]);
        let column = column.expect("a round parts states for that");
        let [first, second] = targets(column).map(|state| name(&self.dfa, state));
        let read = symbol(self.dfa.alphabet[column]);
        format!(
            "{one} and {other} must part: on {read} they go to {first} and {second}, which are in different blocks."
        )
    }

    fn why_they_stay(&self, pair: [State; 2]) -> String {
        let [one, other] = pair.map(|state| name(&self.dfa, state));
        let why = match (self.rounds.is_empty(), self.dfa.is_accepting(pair[0])) {
            (true, true) => "both accept",
            (true, false) => "neither accepts",
            (false, _) => "each symbol takes both to one block",
        };
        format!("{one} and {other} belong together: {why}.")
    }
}

impl Exercise for Minimize {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        (!self.is_finished()).then(|| Box::new(Round(self)) as Box<dyn Question>)
    }

    fn advance(&mut self, right_answer: Option<&str>) {
        let given = right_answer.and_then(|answer| self.read(answer).ok());
        self.rounds.push(given.unwrap_or_else(|| self.next_round()));
    }

    fn sheet(&self) -> Figure {
        let mut sheet = states::sheet("The minimal DFA", &self.dfa);
        if let Some(preparation) = self.preparation {
            sheet.remark(preparation);
        }
        let mut table = Table::list(["Round", "Blocks"]);
        for (number, round) in self.rounds.iter().enumerate() {
            let cell = blocks(round).iter().map(|block| Piece::fixed(whole_set(&self.dfa, block))).collect();
            table.rows.push(vec![vec![Piece::fixed(number.to_string())], cell]);
        }
        if !self.is_finished() {
            table.push([Piece::fixed(self.rounds.len().to_string()), blank()]);
        }
        sheet.pane("Partition", table);
        if self.is_finished() {
            Picture::whole(&self.refinement.machine).add_to(&mut sheet, "Minimal DFA");
        }
        sheet
    }
}

struct Round<'a>(&'a Minimize);

impl Question for Round<'_> {
    fn prompt(&self) -> String {
        match self.0.rounds.len() {
            0 => "Round 0: what are the first blocks? Type them as {p, q} {r}, or as p q | r.".to_owned(),
            round => format!("Round {round}: what are the blocks now? If none splits, answer same."),
        }
    }

    fn hint(&self) -> String {
        let Some(last) = self.0.rounds.last() else {
            return "Part the accepting states from the others.".to_owned();
        };
        let rule = "Two states stay together if each symbol takes both to one block of the round before.";
        match Minimize::disagreement(last, &self.0.next_round()) {
            Some([state, _]) => {
                format!("{rule} Look at {}.", whole_set(&self.0.dfa, &blocks(last)[last[state]]))
            }
            None => rule.to_owned(),
        }
    }

    fn solution(&self) -> String {
        self.0.text(&self.0.next_round())
    }

    fn check(&self, answer: &str) -> Result<(), Fault> {
        let exercise = self.0;
        let given = exercise.read(answer)?;
        let finest = exercise.refinement.rounds.last().expect("there is a round 0");
        let joined =
            Minimize::disagreement(&given, &exercise.next_round()).map(|pair| exercise.why_they_part(pair));
        let parted = Minimize::disagreement(finest, &given).map(|pair| exercise.why_they_stay(pair));
        let reasons: Vec<String> = joined.into_iter().chain(parted).collect();
        if reasons.is_empty() { Ok(()) } else { Err(Fault::Wrong(reasons)) }
    }
}
