//! Exercises in which a student does an algorithm, and each step is checked. One file has one topic.
//!
//! The right answers come from `lab/`. An exercise reads and prints nothing itself: it gives questions, and a
//! *sheet*, which is a figure of the work so far. All its text is marked.

mod cyk;
mod derive;
mod first;
mod follow;
pub mod fresh;
mod items;
mod ll1;
mod minimize;
mod nullable;
mod question;
mod states;
mod subject;
mod subsets;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::fmt;

pub use question::{Fault, Question};

use crate::base::limits::Stop;
use crate::figure::Figure;
use crate::lab::Task;
use crate::lab::rewrite::chomsky;
use crate::lab::transform::{self, Refusal};
use crate::theory::description::Description;
use crate::theory::{Gram, Str};
use subject::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Topic {
    /// The variables that derive the empty string, round by round
    Nullable,
    /// The FIRST set of each variable
    First,
    /// The FOLLOW set of each variable
    Follow,
    /// The LL(1) table, and with a sentence the parser's choices
    Ll1,
    /// The CYK table of a sentence, cell by cell
    Cyk,
    /// The LR(0) item sets, by closure and goto
    Items,
    /// A leftmost derivation of a sentence
    Derive,
    /// The subset construction
    Subsets,
    /// The minimal DFA, by refining a partition
    #[value(alias = "minimise")]
    Minimize,
}

impl Topic {
    pub fn needs_sentence(self) -> bool {
        matches!(self, Self::Cyk | Self::Derive)
    }

    pub fn takes_sentence(self) -> bool {
        self.needs_sentence() || self == Self::Ll1
    }

    pub fn is_on_automata(self) -> bool {
        matches!(self, Self::Subsets | Self::Minimize)
    }
}

pub trait Exercise {
    /// `None` when it is finished.
    fn question(&self) -> Option<Box<dyn Question + '_>>;
    /// Goes on from the student's answer if that was right, and else from the question's solution.
    fn advance(&mut self, right_answer: Option<&str>);
    fn sheet(&self) -> Figure;
}

/// What is worked on.
pub struct Assignment {
    pub topic: Topic,
    pub given: Description,
    pub sentence: Option<Str>,
}

/// Why there can be no exercise.
#[derive(Debug)]
pub enum Obstacle {
    NoProductions,
    NoSentence,
    EmptySentence,
    NotInLanguage,
    NotFinite(Refusal),
    Stop(Stop),
}

impl Assignment {
    /// Makes the exercise, and lets `work` go through it.
    pub fn with_exercise<T>(&self, work: impl FnOnce(&mut dyn Exercise) -> T) -> Result<T, Obstacle> {
        match self.topic {
            Topic::Subsets => return Ok(work(&mut subsets::Subsets::new(&self.given)?)),
            Topic::Minimize => return Ok(work(&mut minimize::Minimize::new(&self.given)?)),
            _ if self.topic.needs_sentence() && self.sentence.is_none() => return Err(Obstacle::NoSentence),
            _ => {}
        }
        let given = transform::grammar(&self.given)?;
        let is_converted = self.topic == Topic::Cyk && !given.in_chomsky_normal_form();
        let gram: Gram = if is_converted { chomsky::normal_form(&given)? } else { given };
        if gram.productions().is_empty() {
            return Err(Obstacle::NoProductions);
        }
        let task = Task::new(&gram, self.sentence.as_deref().unwrap_or_default());
        let subject = &Subject::new(&task);
        Ok(match self.topic {
            Topic::Nullable => work(&mut nullable::Nullable::new(subject)),
            Topic::First => work(&mut first::First::new(subject)?),
            Topic::Follow => work(&mut follow::Follow::new(subject)?),
            Topic::Ll1 => work(&mut ll1::Ll1::new(subject, self.sentence.is_some())?),
            Topic::Cyk => work(&mut cyk::Cyk::new(subject, is_converted)?),
            Topic::Items => work(&mut items::Items::new(subject)?),
            Topic::Derive => work(&mut derive::Derive::new(subject)?),
            Topic::Subsets | Topic::Minimize => unreachable!("those are on automata"),
        })
    }
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Refusal> for Obstacle {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Stop(stop) => Self::Stop(stop),
            other => Self::NotFinite(other),
        }
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoProductions => f.write_str("there is no production to work with"),
            Self::NoSentence => f.write_str("it has no short sentence to choose, so give one after the file"),
            Self::EmptySentence => f.write_str("the empty string has no CYK table, so give another sentence"),
            Self::NotInLanguage => f.write_str(
                "the sentence is not in the language, so it has no derivation; forlab parse says why",
            ),
            Self::NotFinite(refusal) => write!(f, "this topic needs a finite automaton, and {refusal}"),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}
