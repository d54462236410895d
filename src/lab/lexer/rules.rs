//! Token rules, and how they are read. A line is a name and a pattern, with blanks or ` = ` between them.

use std::fmt;

use regex_syntax::hir::Hir;

use crate::base::characters::as_typed;
use crate::base::index::{IndexVec, index_type};
use crate::base::limits::Limit;
use crate::notation::sentence::is_lazy;

const LENGTH: Limit = Limit::new("the rule", 10_000, "bytes");

index_type! {
    /// On a tie the earlier rule wins.
    pub struct RuleId;
}

#[derive(Debug)]
pub struct Rule {
    pub name: String,
    /// As it was written.
    pub pattern: String,
    /// It has no anchor and no lazy repetition, and does not match the empty string.
    pub(super) expression: Hir,
}

impl Rule {
    /// Whether what it matches is dropped.
    pub fn skips(&self) -> bool {
        self.name == "skip"
    }
}

pub type Rules = IndexVec<RuleId, Rule>;

#[derive(Debug)]
pub enum RulesError {
    Empty,
    /// Lines count from 1.
    InLine {
        line: usize,
        fault: Fault,
    },
}

#[derive(Debug)]
pub enum Fault {
    TooLong,
    NoPattern,
    Syntax { pattern: String, error: Box<regex_syntax::Error> },
    MatchesEmpty { pattern: String },
    Anchor,
    Lazy { pattern: String },
}

pub fn read(text: &str) -> Result<Rules, RulesError> {
    let mut rules = Rules::new();
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if !line.is_empty() && !line.starts_with('#') {
            rules.push(rule(line).map_err(|fault| RulesError::InLine { line: index + 1, fault })?);
        }
    }
    if rules.is_empty() { Err(RulesError::Empty) } else { Ok(rules) }
}

fn rule(line: &str) -> Result<Rule, Fault> {
    if line.len() > LENGTH.most {
        return Err(Fault::TooLong);
    }
    // Curly quotes may be what a rule is about, so they change only around a literal.
    let line: String = line.chars().map(|c| if "‘’′“”„".contains(c) { c } else { as_typed(c) }).collect();
    let (name, rest) = line.split_once(char::is_whitespace).ok_or(Fault::NoPattern)?;
    let pattern = rest.trim_start().strip_prefix("= ").unwrap_or(rest).trim_start().to_owned();
    let expression = expression(&pattern)?;
    if !expression.properties().look_set().is_empty() {
        Err(Fault::Anchor)
    } else if expression.properties().minimum_len() == Some(0) {
        Err(Fault::MatchesEmpty { pattern })
    } else if is_lazy(&expression) {
        Err(Fault::Lazy { pattern })
    } else {
        Ok(Rule { name: name.to_owned(), pattern, expression })
    }
}

/// Text in double quotes is a literal. With more quotes inside, it is the pattern of a string, as
/// `"[^"]*"` is.
fn expression(pattern: &str) -> Result<Hir, Fault> {
    let is_quote = |character: char| as_typed(character) == '"';
    let inside = pattern.strip_prefix(is_quote).and_then(|rest| rest.strip_suffix(is_quote));
    match (inside, regex_syntax::parse(pattern)) {
        (Some(inside), Ok(expression)) if inside.len() > 1 && inside.contains('"') => Ok(expression),
        (Some(inside), _) => Ok(Hir::literal(inside.as_bytes())),
        (None, Ok(expression)) => Ok(expression),
        (None, Err(error)) => Err(Fault::Syntax { pattern: pattern.to_owned(), error: Box::new(error) }),
    }
}

impl fmt::Display for RulesError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::InLine { line, fault } = self else {
            return f.write_str("expected token rules, such as \"INT [0-9]+\"");
        };
        write!(f, "line {line}: ")?;
        match fault {
            Fault::TooLong => LENGTH.fmt(f),
            Fault::NoPattern => f.write_str("expected a name and a pattern, as in \"INT [0-9]+\""),
            Fault::Syntax { pattern, error } => {
                let reason: &dyn fmt::Display = match &**error {
                    regex_syntax::Error::Parse(error) => error.kind(),
                    regex_syntax::Error::Translate(error) => error.kind(),
                    other => other,
                };
                write!(f, "in {pattern}: {reason}; put a literal between double quotes")
            }
            Fault::MatchesEmpty { pattern } => {
                write!(f, "{pattern} matches the empty string, which is no token")
            }
            Fault::Anchor => f.write_str("a token has no anchors; write \\^ or \\$ for the character"),
            Fault::Lazy { pattern } => write!(
                f,
                "{pattern} has a lazy repetition, but a lexer always takes the longest match; \
                 repeat only what may stand inside, as in /\\*([^*]|\\*+[^*/])*\\*+/"
            ),
        }
    }
}

impl RulesError {
    pub fn limit(&self) -> Option<Limit> {
        matches!(self, Self::InLine { fault: Fault::TooLong, .. }).then_some(LENGTH)
    }
}
