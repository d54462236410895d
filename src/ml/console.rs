//! All that a session knows of the outside: it reads lines and writes text.

use std::any::Any;
use std::io;
use std::rc::Rc;

use super::scope::Scope;

/// Starts each line of a preview, so that one in a transcript copied from the screen can be passed over.
pub const PREVIEW_MARK: &str = "  ┆ ";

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
    /// The report of an uncaught exception, or of Ctrl-C, in SML/NJ's words.
    Exception,
    /// What a program writes to `TextIO.stdErr`.
    ErrorStream,
    // The others are in forlab's own words, which a later release may change.
    /// Help, or why one of forlab's own functions fails.
    Message,
    /// How a grammar was read, and the like.
    Note,
    Warning,
    CompileError,
    /// A way to mend the compile error or warning before it.
    Hint,
    /// A limit is met, or a command fails.
    Error,
    /// Advice for a person at a terminal, which pipes and transcripts leave out.
    Aside,
}

/// A value that is shown by more than its ML answer. The library makes these and the session shows
/// them, so only those two know what is inside.
pub struct Exhibit {
    pub value: Rc<dyn Any>,
    pub occasion: Occasion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    /// It is the value of an expression at the prompt, whose ML answer comes next.
    Answer,
    Request,
}

pub trait Console {
    fn read_line(&mut self, prompt: Prompt) -> Input;
    fn write(&mut self, kind: Output, text: &[u8]) -> io::Result<()>;
    fn show(&mut self, exhibit: &Exhibit) -> io::Result<()>;

    /// Lets the person, if there is one, look through an exhibit by key.
    fn explore(&mut self, _exhibit: &Exhibit) -> io::Result<()> {
        Ok(())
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

    /// Whether the lines come from a saved session, which should open no windows.
    fn is_replay(&self) -> bool {
        false
    }

    /// Tells the console which names are in scope, for completion.
    fn observe(&mut self, _scope: &Scope) {}

    /// Called when the input has ended and its last phrase has run.
    fn finish(&mut self) -> io::Result<()> {
        Ok(())
    }
}
