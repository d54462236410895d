//! Forlan's mathematics: symbols, strings, parse trees and grammars. No input or output.
//!
//! Every type's `Ord` is Forlan's order, so a `BTreeSet` lists its members as Forlan does.

mod constructions;
mod gram;
mod isomorphism;
pub mod names;
mod normal_forms;
mod parsing;
pub mod print;
mod pt;
mod pumping;
mod renaming;
mod simplify;
pub mod strings;
mod sym;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

pub use gram::{Gram, Prod};
pub use pt::{Pt, Shape, Subtree};
pub use pumping::PumpingDivision;
pub use renaming::{Renaming, shield};
pub use strings::Str;
pub use sym::{Sym, SymTop};

use crate::base::layout::Doc;
use crate::base::limits::Stop;

pub type SymSet = BTreeSet<Sym>;
pub type StrSet = BTreeSet<Str>;
pub type SymRel = BTreeSet<(Sym, Sym)>;
pub type ProdSet = BTreeSet<Prod>;

#[derive(Clone, Debug)]
pub enum Error {
    /// One of Forlan's failures, with its message.
    Failure(Doc),
    Stop(Stop),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(message: &str) -> Self {
        Self::Failure(Doc::prose(message))
    }

    /// The words of `message`, and then `culprit` in quotes.
    pub fn naming(message: &str, culprit: Doc) -> Self {
        Self::Failure(Doc::spaced(message.split(' ').map(Doc::word).chain([culprit.quoted()])))
    }
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Failure(message) => f.write_str(&message.flat()),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}

/// Fails with `message` unless `condition` holds.
pub fn require(condition: bool, message: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::new(message)) }
}

/// Turns a failure into `None`, as Forlan's `Opt` functions do. A stop is still a stop.
pub fn optional<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Failure(_)) => Ok(None),
        other => other.map(Some),
    }
}
