//! Questions about a grammar's language. Every search counts its work, never time, so that the same
//! input gives the same answer on every machine.

pub mod ambiguity;
pub mod compare;
pub mod conflicts;
pub mod explain;
mod rules;
pub mod sample;
#[cfg(test)]
mod tests;
pub mod words;

use crate::base::limits::{Stop, within_limits};
use crate::cfg::Symbol;
use crate::theory::{Gram, Str};

type Limited<T> = Result<T, Stop>;

pub fn as_str(gram: &Gram, sentence: &[Symbol]) -> Str {
    Str(sentence.iter().map(|&symbol| gram.numbered().symbols[symbol]).collect())
}
