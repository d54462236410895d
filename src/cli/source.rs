//! What the commands that take a description of a language share.

use std::path::PathBuf;

use super::{Trouble, note, report};
use crate::base::files;
use crate::lab::transform;
use crate::notation::sentence::Splitter;
use crate::notation::{self, Audience, Described, Options, documents};
use crate::theory::description::Description;
use crate::theory::{Gram, Str};

#[derive(clap::Args)]
pub struct Source {
    /// A grammar, automaton or regular expression in any notation, or - for standard input
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
    #[command(flatten)]
    pub options: Options,
}

impl Source {
    pub fn name(&self) -> String {
        if self.path.as_os_str() == "-" { "stdin".to_owned() } else { self.path.display().to_string() }
    }

    /// Reads it and gives its warnings, but does not say how it was read.
    pub fn read_with_warnings(&self) -> Result<Described, Trouble> {
        self.read_and_say(|_| None)
    }

    pub fn described(&self) -> Result<Described, Trouble> {
        self.read_and_say(|read| Some(read.summary()))
    }

    pub fn read(&self) -> Result<Description, Trouble> {
        Ok(self.described()?.description)
    }

    /// Anything else is converted.
    pub fn gram(&self) -> Result<Gram, Trouble> {
        self.gram_saying("; it is taken as a grammar")
    }

    pub fn gram_saying(&self, if_converted: &str) -> Result<Gram, Trouble> {
        let read = self.read_and_say(|read| match read.description {
            Description::Grammar(_) => Some(read.summary()),
            _ => Some(read.summary() + if_converted),
        })?;
        self.naming(transform::grammar(&read.description))
    }

    /// Puts the file's name before an error.
    pub fn naming<T>(&self, result: Result<T, impl std::fmt::Display>) -> Result<T, Trouble> {
        result.map_err(|error| Trouble::Message(format!("{}: {error}", self.name())))
    }

    fn read_and_say(&self, how: impl Fn(&Described) -> Option<String>) -> Result<Described, Trouble> {
        let name = self.name();
        let text = files::read_named_as(&self.path, |bytes| documents::text(&self.path, bytes))
            .map_err(Trouble::of)?;
        let read = notation::read_any(&text, &self.options)
            .map_err(|problem| Trouble::Located(problem.as_error(&name, &text, Audience::Shell)))?;
        if read.is_worth_saying()
            && let Some(how) = how(&read)
        {
            report(&format!("{name}: read as {how}"));
        }
        for warning in &read.warnings {
            report(&warning.as_warning(&name, &text, Audience::Shell));
        }
        Ok(read)
    }
}

/// A word that is no terminal stays, as a symbol that nothing derives.
pub fn split(gram: &Gram, sentence: &str) -> Result<Str, Trouble> {
    let splitter = Splitter::new(gram, false);
    if let Some(other) = splitter.other_reading(sentence) {
        note(&other);
    }
    splitter.with_strangers(sentence).map_err(Trouble::of)
}
