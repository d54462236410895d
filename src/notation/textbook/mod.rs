//! Grammars as books and slides write them. There is no standard, so reading takes three passes:
//! `pieces` cuts lines without deciding anything, `rules` finds the rules among them, and `symbols`
//! decides from the whole grammar where one symbol ends and the next begins.

mod pieces;
mod rules;
mod symbols;
mod titles;

pub use pieces::bracketed;

use super::Problem;
use super::draft::Draft;

pub fn read(text: &str) -> Result<Draft, Problem> {
    let mut draft = Draft::default();
    // `E'+'T` is E' + ' T only in a grammar that has a variable with a prime.
    let primes = pieces::lines(text, true).iter().any(|line| rules::has_primed_head(line));
    let found = rules::find(text, pieces::lines(text, primes), &mut draft)?;
    symbols::resolve(text, &found, &mut draft)?;
    Ok(draft)
}

/// Whether this is BNF in all but its unquoted terminals.
pub fn has_bracketed_heads(text: &str) -> bool {
    let is_bnf_rule = |line: &str| {
        bracketed(line).is_some_and(|(_, length)| line[length..].trim_start().starts_with("::="))
    };
    text.lines().any(|line| is_bnf_rule(line.trim_start()))
}
