//! A language's sentences in Forlan's order: the shorter first, and then by their symbols.

use std::fmt;

use super::lengths::{Lengths, longest};
use super::tries::{Repeats, Tries};
use crate::base::limits::{Budget, Limit, Stop, within_limits};
use crate::cfg::{Grammar, Symbol};

const WORK: Limit = Limit::work("the list of sentences", 60_000_000);

pub struct List {
    pub sentences: Vec<Vec<Symbol>>,
    pub cut: Option<Cut>,
}

/// The limit of work came before the sentences of this length.
#[derive(Debug)]
pub struct Cut {
    pub length: usize,
}

/// Up to `most` sentences of up to `max_length` symbols.
pub fn list(grammar: &Grammar, most: usize, max_length: usize) -> Result<List, Stop> {
    let mut tries = Tries::new(Budget::new(WORK), Repeats::Ignored);
    let mut lengths = Lengths::new(grammar)?;
    let mut sentences = Vec::new();
    let last = longest(grammar)?.map_or(max_length, |longest| longest.min(max_length));
    for length in 0..=last {
        if sentences.len() == most {
            break;
        }
        let Some(set) = within_limits(lengths.next(&mut tries))? else {
            return Ok(List { sentences, cut: Some(Cut { length }) });
        };
        sentences.extend(tries.members(set, most - sentences.len())?);
    }
    Ok(List { sentences, cut: None })
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the sentences of length {} are over the limit of work", self.length)
    }
}
