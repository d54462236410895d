//! Text to theory and back.
//!
//! Each reader turns its notation into a [`draft::Draft`], in which symbols are still names, and the
//! draft becomes a grammar in one way for all. `docs/notations.md` says how unclear text is decided.

mod bnf;
mod detect;
mod directives;
mod draft;
pub mod forlan;
pub mod forlan_lexer;
mod grammophone;
mod jflap;
mod nltk;
pub mod sentence;
#[cfg(test)]
mod tests;
mod textbook;
mod write;
mod yacc;

use std::ops::Range;

pub use write::write;

use crate::base::limits::{self, MEGABYTE, Stop};
use crate::base::place::{excerpt, line_and_column};
use crate::base::words::abridged;
use crate::theory::Gram;

/// Ends the one guess by which a part of the text is left out.
pub const IS_A_TITLE: &str = "is a title";
const MAX_GRAMMAR_MB: usize = 16;
/// A name in a message may be of any length.
const MAX_MESSAGE_BYTES: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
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
}

impl Notation {
    pub const ALL: [Self; 7] =
        [Self::Forlan, Self::Textbook, Self::Bnf, Self::Nltk, Self::Grammophone, Self::Yacc, Self::Jflap];

    pub fn title(self) -> &'static str {
        ["Forlan", "textbook", "BNF", "NLTK", "Grammophone", "Yacc", "JFLAP"][self as usize]
    }

    /// As flags and ML functions spell it.
    pub fn name(self) -> String {
        self.title().to_lowercase()
    }

    /// An error is a sentence for the user.
    pub fn named(name: &str) -> Result<Self, String> {
        clap::ValueEnum::from_str(name, true).map_err(|_| {
            format!("no notation is named \"{name}\"; there are {}", Self::ALL.map(Self::name).join(", "))
        })
    }
}

/// Something wrong, or possibly wrong, at a place in a text.
#[derive(Clone, Debug)]
pub struct Problem {
    pub span: Option<Range<usize>>,
    pub message: String,
}

impl Problem {
    pub fn at(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { span: Some(span), message: abridged(&message.into(), MAX_MESSAGE_BYTES) }
    }

    pub fn anywhere(message: impl Into<String>) -> Self {
        Self { span: None, message: message.into() }
    }

    fn place(&self, file: &str, text: &str) -> String {
        let place = self.span.as_ref().map(|span| line_and_column(text, span.start));
        place.map_or_else(|| file.to_owned(), |(line, column)| format!("{file}:{line}:{column}"))
    }

    /// With the line itself below, and no line end after it.
    pub fn as_error(&self, file: &str, text: &str) -> String {
        let line = self.span.clone().map(|span| format!("\n{}", excerpt(text, span)));
        format!("{}: error: {}{}", self.place(file, text), self.message, line.unwrap_or_default())
    }

    /// For a table, in which the file is named already.
    pub fn in_brief(&self, text: &str) -> String {
        let place = self.span.as_ref().map(|span| format!("line {}: ", line_and_column(text, span.start).0));
        place.unwrap_or_default() + &self.message
    }

    pub fn as_warning(&self, file: &str, text: &str) -> String {
        format!("{}: warning: {}", self.place(file, text), self.message)
    }
}

pub struct Reading {
    pub gram: Gram,
    pub notation: Notation,
    /// The choices made where the text allowed more than one reading.
    pub guesses: Vec<String>,
    pub warnings: Vec<Problem>,
}

impl Reading {
    /// One line on how the text was read.
    pub fn summary(&self) -> String {
        let guesses =
            if self.guesses.is_empty() { String::new() } else { format!(": {}", self.guesses.join("; ")) };
        format!("{} notation{guesses}", self.notation.title())
    }
}

/// Reads a grammar in the notation given, or in the one that the text shows.
pub fn read(text: &str, notation: Option<Notation>) -> Result<Reading, Problem> {
    let limit = limits::scaled(MAX_GRAMMAR_MB);
    if text.len() > limit.saturating_mul(MEGABYTE) {
        return Err(Problem::anywhere(Stop::over_scaled("the grammar", limit, "MB").to_string()));
    }
    let directives = directives::Directives::find(text);
    let (notation, draft) = match notation.or(directives.notation) {
        Some(notation) => (notation, detect::read_as(text, notation)?),
        None => detect::guess(text)?,
    };
    draft.finish(notation, &directives)
}
