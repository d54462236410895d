//! Fast recognition, parse forests and minimal parses, for any grammar.
//!
//! An input is a list of symbol numbers. It may hold variables, each of which matches itself.

mod binary;
mod choice;
mod earley;
mod forest;
mod links;
mod lookahead;
mod redundancy;
#[cfg(test)]
mod tests;

use crate::base::limits::Stop;
use crate::cfg::tree::TreeNode;
use crate::cfg::{Grammar, Symbol};
use binary::Binary;
use lookahead::Tables;
pub use redundancy::irredundant;

/// A grammar prepared for parsing. Preparation costs time about linear in its size.
pub struct Parser {
    binary: Binary,
    tables: Tables,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Result<Self, Stop> {
        let binary = Binary::new(grammar);
        let tables = Tables::new(grammar, &binary)?;
        Ok(Self { binary, tables })
    }

    /// Whether `input` is the yield of a tree whose root is `root`.
    pub fn recognize(&self, root: Symbol, input: &[u32]) -> Result<bool, Stop> {
        if input.is_empty() {
            return Ok(self.binary.nullable[root]);
        }
        earley::recognize(&self.tables, root as u32, input)
    }

    /// The tree that Forlan chooses: see [`choice`].
    pub fn parse(&self, root: Symbol, input: &[u32]) -> Result<Option<Vec<TreeNode>>, Stop> {
        let forest = links::parse(&self.binary, &self.tables, root as u32, input)?;
        forest.map(|forest| choice::chosen_tree(&self.binary, &forest)).transpose()
    }
}
