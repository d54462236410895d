//! What the explanations of LL and LR conflicts share: short inputs that bring a parser somewhere.

use crate::base::index::IndexVec;
use crate::base::limits::{Limit, Stop};
use crate::cfg::shortest::Shortest;
use crate::cfg::{Grammar, Symbol};

pub const WORK: Limit = Limit::work("the search for inputs that reach the conflicts", 20_000_000);
/// An input of this length would explain nothing.
const TOO_LONG: usize = 500;

/// The shortest input found so far for some purpose. `None` if there is none of a useful length.
pub type Input = Option<Vec<Symbol>>;

/// A shortest string of each symbol.
pub fn yields(grammar: &Grammar) -> Result<IndexVec<Symbol, Input>, Stop> {
    let shortest = Shortest::new(grammar)?;
    Ok(grammar.symbols().map(|symbol| shortest.string_below(&[symbol], TOO_LONG)).collect())
}

pub fn joined(before: &Input, after: &Input) -> Input {
    match (before, after) {
        (Some(before), Some(after)) if before.len() + after.len() < TOO_LONG => {
            Some([&before[..], after].concat())
        }
        _ => None,
    }
}

/// Takes `new` in place of `best` if it is shorter, and says whether it was.
pub fn improve(best: &mut Input, new: &Input) -> bool {
    let Some(string) = new else { return false };
    if best.as_ref().is_some_and(|best| best.len() <= string.len()) {
        return false;
    }
    best.clone_from(new);
    true
}
