//! Finite automata as numbers in flat arrays. Nothing here knows a state's name or a symbol's text.
//!
//! - A *letter* is what an arrow reads. An alphabet of k letters has the numbers 1 to k, in the order that
//!   the caller wants witnesses to have. The number 0 marks an ε-move.
//! - An `Nfa` has any arrows, ε-moves among them. A `Dfa` has exactly one for each state and letter.
//! - A construction says what each new state stands for, so that the caller can name it later, or never.

mod dfa;
mod difference;
mod minimize;
mod nfa;
mod partition;
mod product;
pub mod regular;
mod runs;
mod subsets;
#[cfg(test)]
mod tests;

pub use dfa::Dfa;
pub use minimize::Quotient;
pub use nfa::{Arrow, Nfa};
pub use product::{Pair, Product};
pub use subsets::Subsets;

use crate::base::index::{IndexVec, ids, index_type};

index_type! {
    /// A state's position in its own automaton; meaningless in any other.
    pub struct State;
}

index_type! {
    pub struct Letter;
}

impl State {
    /// The start of each automaton that a search has built.
    pub const FIRST: Self = Self(0);
}

impl Letter {
    pub const EMPTY: Self = Self(0);
}

/// For each state, whether it is in some set.
pub type Marks = IndexVec<State, bool>;

/// The alphabet with so many letters, ascending.
pub fn letters(count: usize) -> impl DoubleEndedIterator<Item = Letter> + Clone {
    ids(1..count + 1)
}
