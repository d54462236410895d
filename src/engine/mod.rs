//! Fast recognition, parse forests, counts and minimal parses, for any grammar.
//!
//! An input is a list of symbol numbers. It may hold variables, each of which matches itself.
//!
//! Three methods give the same answers. An LR table is used if the grammar has one that is cheap to
//! find. Otherwise Earley's algorithm starts, and hands over to CYK on bit vectors once it has spent
//! a fixed share of what CYK would cost at worst. So a wrong guess never costs much.

mod binary;
mod choice;
mod count;
mod cyk;
mod dense;
mod earley;
mod forest;
mod leaps;
mod links;
mod listing;
mod lookahead;
mod parses;
mod recognition;
mod redundancy;
mod seen;
mod settled;
mod shift_reduce;
#[cfg(test)]
mod tests;
mod vector;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

pub use count::Count;
pub use listing::Listing;
pub use parses::{Parses, Semantics};
pub use redundancy::irredundant;
pub use settled::SettledParser;

use crate::base::limits::{Budget, Stop};
use crate::cfg::tree::TreeNode;
use crate::cfg::{Grammar, Symbol};
use binary::Binary;
use earley::Verdict;
use lookahead::Tables;
use recognition::{Start, recognize};
use shift_reduce::LrTable;

/// A grammar up to this size is searched for an LR table when it is prepared.
const SMALL_GRAMMAR: usize = 2000;

/// A grammar prepared for parsing. Preparation costs time about linear in its size.
pub struct Parser {
    grammar: Grammar,
    binary: Arc<Binary>,
    tables: Tables,
    lr: OnceLock<Option<LrTable>>,
    /// How much input is still to be parsed before the search for an LR table has paid for itself.
    input_before_lr: AtomicUsize,
    /// How much work Earley may do on an input of some length. Tests change it to force a method.
    earley_budget: fn(&Binary, usize) -> usize,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Result<Self, Stop> {
        let binary = Arc::new(Binary::new(grammar));
        let tables = Tables::new(grammar, &binary)?;
        let input_before_lr = AtomicUsize::new(64 * grammar.size());
        Ok(Self {
            grammar: grammar.clone(),
            binary,
            tables,
            lr: OnceLock::new(),
            input_before_lr,
            earley_budget: cyk::patience,
        })
    }

    /// Does now what would otherwise wait until enough input has come to make it worth while.
    pub fn prepare(&self) -> Result<(), Stop> {
        if self.grammar.size() <= SMALL_GRAMMAR { self.find_lr_table() } else { Ok(()) }
    }

    fn find_lr_table(&self) -> Result<(), Stop> {
        if self.lr.get().is_none() {
            let table = LrTable::new(&self.grammar)?;
            self.lr.get_or_init(|| table);
        }
        Ok(())
    }

    #[inline]
    fn lr_table(&self, root: Symbol, input: &[Symbol]) -> Result<Option<&LrTable>, Stop> {
        if root != self.grammar.start {
            return Ok(None);
        }
        if self.lr.get().is_none() {
            match self.input_before_lr.load(Relaxed).checked_sub(input.len()) {
                Some(left) => self.input_before_lr.store(left, Relaxed),
                None => self.find_lr_table()?,
            }
        }
        Ok(self.lr.get().and_then(Option::as_ref))
    }

    /// An LR table looks ahead at terminals only, so its no is final only if the input has no variable.
    fn has_variable(&self, input: &[Symbol]) -> bool {
        input.iter().any(|&symbol| self.grammar.is_variable(symbol))
    }

    /// Whether `input` is the yield of a tree whose root is `root`.
    pub fn recognize(&self, root: Symbol, input: &[Symbol]) -> Result<bool, Stop> {
        if input.is_empty() {
            return Ok(self.binary.can_vanish(root.into()));
        }
        if let Some(table) = self.lr_table(root, input)? {
            let accepted = table.recognize(input);
            if accepted || !self.has_variable(input) {
                return Ok(accepted);
            }
        }
        let budget = (self.earley_budget)(&self.binary, input.len());
        match recognize(&self.tables, root, input, budget, Start::AfterSharedPrefix)?.verdict {
            Verdict::Accepted(()) => Ok(true),
            Verdict::Rejected => Ok(false),
            Verdict::Crowded => {
                Ok(cyk::Table::fill(&self.binary, input)?.covers(root.into(), 0, input.len()))
            }
        }
    }

    /// The same from the start, by Earley's algorithm alone, so that the work is the same on every machine.
    pub fn recognize_within(&self, input: &[Symbol], budget: &mut Budget) -> Result<bool, Stop> {
        if input.is_empty() {
            return Ok(self.binary.can_vanish(self.grammar.start.into()));
        }
        let run = recognize(&self.tables, self.grammar.start, input, budget.left(), Start::Afresh)?;
        // This fails if the run was cut short.
        budget.spend(run.work + input.len())?;
        Ok(matches!(run.verdict, Verdict::Accepted(())))
    }

    /// The tree that Forlan chooses: see [`choice`].
    pub fn parse(&self, root: Symbol, input: &[Symbol]) -> Result<Option<Vec<TreeNode>>, Stop> {
        if let Some(table) = self.lr_table(root, input)? {
            let tree = table.parse(input)?;
            if tree.is_some() || !self.has_variable(input) {
                return Ok(tree);
            }
        }
        self.parses(root, input)?.map(|parses| parses.chosen()).transpose()
    }

    pub fn count(&self, root: Symbol, input: &[Symbol]) -> Result<Count, Stop> {
        if let Some(table) =
            self.lr_table(root, input)?.filter(|_| !self.has_variable(input) && !input.is_empty())
        {
            return Ok(Count::Finite(u8::from(table.recognize(input)).into()));
        }
        self.parses(root, input)?.map_or(Ok(Count::Finite(0_u8.into())), |parses| count::count(&parses))
    }

    /// All the parses, if there are any.
    pub fn parses(&self, root: Symbol, input: &[Symbol]) -> Result<Option<Parses>, Stop> {
        let budget = (self.earley_budget)(&self.binary, input.len());
        // CYK's table is filled a word at a time, but its forest is weighed split by split, which costs far more.
        let budget = budget.saturating_mul((input.len() / 12).clamp(4, 64));
        let budget = if dense::fits(&self.binary, input.len()) { budget } else { usize::MAX };
        Ok(match links::parse(&self.binary, &self.tables, root, input, budget)? {
            Verdict::Accepted(forest) => Some(Parses::Linked(forest)),
            Verdict::Rejected => None,
            Verdict::Crowded => {
                let table = cyk::Table::fill(&self.binary, input)?;
                dense::DenseForest::new(&self.binary, table, root.into(), input).map(Parses::Dense)
            }
        })
    }
}
