//! What a reader has to say about a text: faults, doubts and guesses.

mod doubt;
mod fault;
mod guess;
mod machines;

use std::fmt;

pub use doubt::Doubt;
pub use fault::{Construct, Fault, Wanted};
pub use guess::{Guess, Meaning};
pub use machines::{MachineDoubt, MachineFault, MachineGuess};

use super::scan::Span;
use crate::base::place::{excerpt, line_and_column};
use crate::base::words::abridged;

/// A name in a message may be of any length.
const MAX_MESSAGE_BYTES: usize = 1000;

/// Something at a place in a text: a [`Fault`] or a [`Doubt`].
#[derive(Clone, Debug)]
pub struct Problem<Kind = Fault> {
    pub kind: Kind,
    /// `None` if it is about the whole text.
    pub span: Option<Span>,
}

/// Who is told, and so how an option is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Shell,
    Prompt,
}

/// One of `Options`, with a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flag {
    name: &'static str,
    value: String,
    /// The function of `Read` whose `With` form takes it.
    reader: &'static str,
}

impl Flag {
    pub fn new(name: &'static str, value: &str) -> Self {
        Self { name, value: value.to_owned(), reader: "gram" }
    }

    pub fn for_reader(self, reader: &'static str) -> Self {
        Self { reader, ..self }
    }

    /// Ready to be pasted, with the value as text whatever it holds.
    fn spelt(&self, audience: Audience) -> String {
        let Self { name, value, reader } = self;
        match audience {
            Audience::Shell if value.chars().all(|letter| letter.is_alphanumeric() || letter == '_') => {
                format!("--{name} {value}")
            }
            Audience::Shell => format!("--{name} '{}'", value.replace('\'', "'\\''")),
            Audience::Prompt => {
                format!(
                    "Read.{reader}With [(\"{name}\", \"{}\")]",
                    value.replace('\\', "\\\\").replace('"', "\\\"")
                )
            }
        }
    }
}

/// A fault or a doubt.
pub trait Message: fmt::Display {
    /// When another reading is the right one, and the option that gives it.
    fn remedy(&self) -> Option<(String, Flag)>;
}

impl<Kind: Message> Problem<Kind> {
    pub fn at(span: Span, kind: Kind) -> Self {
        Self { kind, span: Some(span) }
    }

    pub fn anywhere(kind: Kind) -> Self {
        Self { kind, span: None }
    }

    fn message(&self, audience: Audience) -> String {
        let remedy = self.kind.remedy().map(|(when, flag)| format!("; {when}, use {}", flag.spelt(audience)));
        let message = abridged(&format!("{}{}", self.kind, remedy.unwrap_or_default()), MAX_MESSAGE_BYTES);
        message.replace(char::is_control, "\u{fffd}")
    }

    fn place(&self, file: &str, text: &str) -> String {
        let Some(span) = &self.span else { return file.to_owned() };
        let (line, column) = line_and_column(text, span.start);
        format!("{file}:{line}:{column}")
    }

    /// With the line itself below, and no line end after it.
    fn with_excerpt(&self, heading: String, text: &str) -> String {
        match &self.span {
            Some(span) => format!("{heading}\n{}", excerpt(text, span.clone())),
            None => heading,
        }
    }

    /// For a table, in which the file is named already.
    pub fn in_brief(&self, text: &str) -> String {
        let Some(span) = &self.span else { return self.message(Audience::Shell) };
        let (line, _) = line_and_column(text, span.start);
        format!("line {line}: {}", self.message(Audience::Shell))
    }
}

impl Problem<Fault> {
    pub fn expected(span: Span, wanted: Wanted) -> Self {
        Self::at(span, Fault::Expected(wanted))
    }

    pub fn as_error(&self, file: &str, text: &str, audience: Audience) -> String {
        self.with_excerpt(format!("{}: error: {}", self.place(file, text), self.message(audience)), text)
    }
}

impl Problem<Doubt> {
    pub fn as_warning(&self, file: &str, text: &str, audience: Audience) -> String {
        self.with_excerpt(format!("warning: {}: {}", self.place(file, text), self.message(audience)), text)
    }
}
