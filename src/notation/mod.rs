//! Text to theory and back.
//!
//! A notation that has a definition has a strict reader in `formats/`. Any other text is read by
//! `dialect/`, which infers its author's habits. Each reader makes a [`Draft`], in which symbols are still
//! names, and the draft becomes a grammar in one way for all. `docs/notations.md` is the user's account.

mod detect;
mod dialect;
mod directives;
pub mod documents;
mod draft;
mod ebnf;
pub mod forlan;
mod formats;
pub mod machines;
mod options;
mod problem;
mod scan;
pub mod sentence;
mod start;
#[cfg(test)]
mod tests;
pub mod vocabulary;
mod write;

use std::fmt;

use clap::ValueEnum;
pub use draft::Draft;
pub use machines::{Described, read_any};
pub use options::{BadOption, Options};
pub use problem::{Audience, Doubt, Guess, Problem};
pub use write::{Target, TooFewLetters, write};

use crate::base::limits::{Limit, MEGABYTE};
use crate::theory::Gram;

const SIZE: Limit = Limit::new("the grammar", 16, "MB");

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    Forlan,
    Textbook,
    #[value(alias = "ebnf")]
    Bnf,
    Nltk,
    Grammophone,
    #[value(alias = "bison")]
    Yacc,
    #[value(alias = "jff")]
    Jflap,
    #[value(alias = "ocamlyacc")]
    Menhir,
    #[value(alias = "mlyacc")]
    MlYacc,
    Antlr,
    Lark,
    W3c,
    Iso,
    Abnf,
    // The others are not for grammars.
    Regex,
    Table,
    Delta,
}

impl Notation {
    pub fn title(self) -> &'static str {
        match self {
            Self::Forlan => "Forlan",
            Self::Textbook => "textbook",
            Self::Bnf => "BNF",
            Self::Nltk => "NLTK",
            Self::Grammophone => "Grammophone",
            Self::Yacc => "Yacc",
            Self::Jflap => "JFLAP",
            Self::Menhir => "ocamlyacc or Menhir",
            Self::MlYacc => "ML-Yacc",
            Self::Antlr => "ANTLR 4",
            Self::Lark => "Lark",
            Self::W3c => "W3C EBNF",
            Self::Iso => "ISO EBNF",
            Self::Abnf => "ABNF",
            Self::Regex => "regular expression",
            Self::Table => "transition table",
            Self::Delta => "δ",
        }
    }

    /// As flags and ML functions spell it.
    pub fn name(self) -> String {
        options::value_name(&self)
    }

    pub fn named(name: &str) -> Result<Self, UnknownNotation> {
        UnknownNotation::or_value(name)
    }

    /// The notation that `analyze --json` names. Programs rely on `bnf` and `yacc` for all their kin.
    pub fn family(self) -> Self {
        match self {
            Self::W3c | Self::Iso => Self::Bnf,
            Self::Menhir | Self::MlYacc => Self::Yacc,
            other => other,
        }
    }

    /// What a figure shows for the empty string, where the text has no sign for it.
    fn usual_empty_sign(self) -> &'static str {
        match self {
            Self::Forlan => "%",
            Self::Jflap => "λ",
            _ => "ε",
        }
    }

    /// Whether anything was assumed. Some notations look so like others that their name is news too.
    fn is_worth_saying(self, guesses: &[Guess]) -> bool {
        !guesses.is_empty() || matches!(self, Self::Menhir | Self::Lark | Self::W3c | Self::Iso | Self::Abnf)
    }

    /// Whether the first rule gives the start by the notation's own definition, and not just by custom.
    fn defines_start(self) -> bool {
        matches!(self.family(), Self::Forlan | Self::Nltk | Self::Grammophone | Self::Yacc | Self::Jflap)
    }
}

#[derive(Debug)]
pub struct UnknownNotation {
    name: String,
    known: Vec<String>,
}

impl UnknownNotation {
    fn or_value<Value: ValueEnum>(name: &str) -> Result<Value, Self> {
        let known = || Value::value_variants().iter().map(options::value_name).collect();
        Value::from_str(name, true).map_err(|_| Self { name: name.to_owned(), known: known() })
    }
}

impl fmt::Display for UnknownNotation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no notation is named \"{}\"; there are {}", self.name, self.known.join(", "))
    }
}

pub struct Reading {
    pub gram: Gram,
    pub notation: Notation,
    pub guesses: Vec<Guess>,
    pub warnings: Vec<Problem<Doubt>>,
}

/// Reads a grammar. What the options leave open is told from the text.
pub fn read(text: &str, options: &Options) -> Result<Reading, Problem> {
    let limit = SIZE.scaled();
    if text.len() > limit.most.saturating_mul(MEGABYTE) {
        return Err(Problem::anywhere(limit.into()));
    }
    let directives = directives::Directives::find(text)?;
    let options = options.clone().or(&directives.options);
    let (notation, mut draft) = detect::read(text, &options)?;
    directives.apply(&mut draft);
    draft.starts_first = notation.defines_start() || write::looks_written(text);
    draft.empty.get_or_insert_with(|| notation.usual_empty_sign().to_owned());
    draft.finish(notation, &options)
}
