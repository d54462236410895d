//! What the commands that take a grammar share.

use std::path::PathBuf;

use super::{Trouble, read, report};
use crate::notation::{self, Notation, Reading};

#[derive(clap::Args)]
pub struct GrammarFile {
    /// A file in any notation, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// Read the grammar in this notation, whatever it looks like
    #[arg(long, ignore_case = true)]
    pub notation: Option<Notation>,
}

impl GrammarFile {
    pub fn name(&self) -> String {
        if self.path.as_os_str() == "-" { "stdin".to_owned() } else { self.path.display().to_string() }
    }

    /// Reads the grammar and gives its warnings, but does not say how it was read.
    pub fn read_with_warnings(&self) -> Result<Reading, Trouble> {
        let (name, text) = (self.name(), read(&self.path)?);
        let reading = notation::read(&text, self.notation)
            .map_err(|problem| Trouble::Located(problem.as_error(&name, &text)))?;
        reading.warnings.iter().for_each(|warning| report(&warning.as_warning(&name, &text)));
        Ok(reading)
    }

    pub fn read(&self) -> Result<Reading, Trouble> {
        let reading = self.read_with_warnings()?;
        if !reading.guesses.is_empty() {
            report(&format!("{}: read as {}", self.name(), reading.summary()));
        }
        Ok(reading)
    }
}
