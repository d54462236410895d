//! Keeps the transcript of a session, for `:save`.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;

use super::journal::Journal;
use crate::figure::{Figure, text};
use crate::ml::console::{Console, Input, Output, Prompt};
use crate::ml::scope::Scope;

const MAX_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct Record {
    text: String,
    /// How much of `text` an interrupt leaves standing.
    kept: usize,
    /// The part of the last line of ML that had not run at that point.
    unrun: std::ops::Range<usize>,
    last_phrase_line_end: usize,
    overflowed: bool,
}

impl Record {
    pub fn note_line(&mut self, prompt: Prompt, line: &str) {
        if prompt != Prompt::Program && !self.text.is_empty() && !self.text.ends_with('\n') {
            self.push("\n");
        }
        self.push(&format!("{}{line}\n", prompt.text()));
        if matches!(prompt, Prompt::Phrase | Prompt::More) {
            self.last_phrase_line_end = self.text.len() - 1;
        }
    }

    fn push(&mut self, text: &str) {
        self.overflowed |= self.text.len() + text.len() > MAX_BYTES;
        if !self.overflowed {
            self.text.push_str(text);
        }
    }

    /// Marks all that has happened as done, but for the last `unrun` bytes of the line of ML.
    pub fn keep_so_far(&mut self, unrun: usize) {
        self.kept = self.text.len();
        self.unrun = self.last_phrase_line_end.saturating_sub(unrun)..self.last_phrase_line_end;
    }

    /// Forgets the phrase that is being typed or run.
    pub fn drop_unkept(&mut self) {
        self.overflowed &= self.kept == self.text.len();
        self.text.truncate(self.kept);
        if self.text.get(self.unrun.clone()).is_some() {
            self.text.replace_range(self.unrun.clone(), "");
        }
        self.last_phrase_line_end = 0;
        self.keep_so_far(0);
    }

    pub fn transcript(&self) -> Result<String, &'static str> {
        if self.overflowed {
            return Err("the session is over the limit of 64 MB for a transcript");
        }
        Ok(if self.text.is_empty() || self.text.ends_with('\n') {
            self.text.clone()
        } else {
            format!("{}\n", self.text)
        })
    }
}

/// A console that passes everything on to another, and notes it.
pub struct Recorder<C> {
    pub console: C,
    pub record: Rc<RefCell<Record>>,
    pub journal: Journal,
}

impl<C: Console> Console for Recorder<C> {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        if prompt == Prompt::Phrase && self.is_interactive() {
            self.journal.update(&self.record.borrow().text);
        }
        let input = self.console.read_line(prompt);
        if let Input::Line(line) = &input {
            self.record.borrow_mut().note_line(prompt, line);
        }
        input
    }

    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()> {
        if kind != Output::Aside {
            self.record.borrow_mut().push(&super::replay::as_recorded(text));
        }
        self.console.write(kind, text)
    }

    fn draw(&mut self, figure: &Rc<Figure>) -> io::Result<()> {
        self.record.borrow_mut().push(&text::for_transcript(figure));
        self.console.draw(figure)
    }

    fn is_interactive(&self) -> bool {
        self.console.is_interactive()
    }

    fn observe(&mut self, scope: &Scope) {
        self.console.observe(scope);
    }

    fn finish(&mut self) -> io::Result<()> {
        self.console.finish()
    }
}
