//! Compile errors and warnings: a complaint with its place, rendered in one way.

use super::complaint::Complaint;
use super::syntax::Span;
use crate::base::place::{excerpt, line_and_column};
use crate::base::words::abridged;

/// A name or a type in a message may be megabytes long.
const MAX_BYTES: usize = 2000;

#[derive(Debug)]
pub struct Diagnostic {
    pub complaint: Complaint,
    pub span: Span,
    pub is_warning: bool,
    /// Details for a person, such as the two types.
    pub notes: Vec<String>,
    /// Ways to mend it.
    pub hints: Vec<String>,
}

/// Boxed, because every step of the checker returns one.
pub type Checked<T> = Result<T, Box<Diagnostic>>;

pub fn error(span: &Span, complaint: impl Into<Complaint>) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(span, complaint.into()))
}

impl Diagnostic {
    pub fn new(span: &Span, complaint: Complaint) -> Self {
        Self { complaint, span: span.clone(), is_warning: false, notes: Vec::new(), hints: Vec::new() }
    }

    pub fn note(mut self: Box<Self>, note: impl Into<String>) -> Box<Self> {
        self.notes.push(note.into());
        self
    }

    pub fn hint(mut self: Box<Self>, hint: impl Into<Option<String>>) -> Box<Self> {
        self.hints.extend(hint.into());
        self
    }

    /// All but the hints.
    pub fn render(&self, file: &str, text: &str) -> String {
        let (line, column) = line_and_column(text, self.span.start);
        let severity = if self.is_warning { "Warning" } else { "Error" };
        let message = abridged(&self.complaint.to_string(), MAX_BYTES);
        let excerpt = excerpt(text, self.span.clone());
        let notes: String = self.notes.iter().map(|note| indented(note)).collect();
        format!("{file}:{line}:{column}: {severity}: {message}\n{excerpt}\n{notes}")
    }

    pub fn hint_lines(&self) -> impl Iterator<Item = String> {
        self.hints.iter().map(|hint| indented(&format!("hint: {hint}")))
    }
}

fn indented(line: &str) -> String {
    format!("  {}\n", abridged(line, MAX_BYTES))
}
