//! Compile errors and warnings: data with a place, rendered in one way.

use super::syntax::Span;
use crate::base::place::{excerpt, line_and_column};
use crate::base::words::abridged;

/// A name or a type in a message may be megabytes long.
const MAX_BYTES: usize = 2000;

#[derive(Debug)]
pub struct Diagnostic {
    pub is_warning: bool,
    pub span: Span,
    pub message: String,
    pub notes: Vec<String>,
}

/// Boxed, because every step of the checker returns one.
pub type Checked<T> = Result<T, Box<Diagnostic>>;

pub fn error(span: &Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic { is_warning: false, span: span.clone(), message: message.into(), notes: Vec::new() })
}

impl Diagnostic {
    pub fn warning(span: &Span, message: impl Into<String>) -> Self {
        Self { is_warning: true, ..*error(span, message) }
    }

    pub fn note(mut self: Box<Self>, note: impl Into<String>) -> Box<Self> {
        self.notes.push(note.into());
        self
    }

    pub fn hint(self: Box<Self>, hint: impl Into<Option<String>>) -> Box<Self> {
        match hint.into() {
            Some(hint) => self.note(format!("hint: {hint}")),
            None => self,
        }
    }

    pub fn render(&self, file: &str, text: &str) -> String {
        let (line, column) = line_and_column(text, self.span.start);
        let severity = if self.is_warning { "Warning" } else { "Error" };
        let notes: String =
            self.notes.iter().map(|note| format!("  {}\n", abridged(note, MAX_BYTES))).collect();
        let excerpt = excerpt(text, self.span.clone());
        format!(
            "{file}:{line}:{column}: {severity}: {}\n{excerpt}\n{notes}",
            abridged(&self.message, MAX_BYTES)
        )
    }
}
