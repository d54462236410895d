//! Questions about a grammar's language. The answers are data, and `draw/` puts them into words and figures.
//!
//! Every search counts its work, never time, so that an input gets the same answer on every machine that
//! has the memory for it.

pub mod ambiguity;
pub mod compare;
pub mod enumerate;
pub mod explain;
mod lengths;
pub mod nearest;
mod probes;
mod rules;
pub mod sample;
#[cfg(test)]
mod tests;
mod tries;
pub mod viable;
