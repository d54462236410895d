//! All that a session knows of the outside: it reads lines and writes text.

use std::io;
use std::rc::Rc;

use super::scope::Scope;
use crate::figure::{Figure, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompt {
    /// For a new phrase.
    Phrase,
    /// For more of an unfinished one.
    More,
    /// For a line of a grammar, tree or set.
    Data,
    /// A program reads standard input.
    Program,
}

impl Prompt {
    pub fn text(self) -> &'static str {
        match self {
            Self::Phrase => "- ",
            Self::More => "= ",
            Self::Data => "@ ",
            Self::Program => "",
        }
    }
}

pub enum Input {
    /// Without its line end.
    Line(String),
    Interrupted,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// What a program prints, and Forlan's messages.
    Text,
    /// ML's answer to a declaration, whose line breaks mean nothing.
    Answer,
    /// How a grammar was read, and the like.
    Note,
    Warning,
    Error,
    /// What a program writes to `TextIO.stdErr`.
    ErrorStream,
    /// Advice for a person at a terminal, which pipes and transcripts leave out.
    Aside,
}

pub trait Console {
    fn read_line(&mut self, prompt: Prompt) -> Input;
    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()>;

    fn draw(&mut self, figure: &Rc<Figure>) -> io::Result<()> {
        self.write(Output::Text, text::for_stdout(figure).as_bytes())
    }

    /// Text for the person to edit at the next prompt.
    fn suggest(&mut self, _text: &str) {}

    /// Whether lines have been entered that no prompt has taken yet.
    fn has_typed_ahead(&self) -> bool {
        false
    }

    /// Whether a person is there to press keys.
    fn is_interactive(&self) -> bool {
        false
    }

    /// Tells the console which names are in scope, for completion.
    fn observe(&mut self, _scope: &Scope) {}

    /// Called when the input has ended and its last phrase has run.
    fn finish(&mut self) -> io::Result<()> {
        Ok(())
    }
}
