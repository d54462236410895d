//! `forlab compare`.

use std::path::PathBuf;

use serde_json::json;

use super::grammar::GrammarFile;
use super::{Status, print};
use crate::figure::text;
use crate::lab::lang::compare::compare;
use crate::notation::Notation;

/// Look for a sentence that just one of two grammars generates
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab compare model.txt mine.jff")]
pub struct Arguments {
    /// A file in any notation
    #[arg(value_name = "GRAMMAR")]
    first: PathBuf,
    /// The file to compare it with
    #[arg(value_name = "GRAMMAR")]
    second: PathBuf,
    /// Read both in this notation
    #[arg(long, ignore_case = true)]
    notation: Option<Notation>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Status {
    let files = [&arguments.first, &arguments.second]
        .map(|path| GrammarFile { path: path.clone(), notation: arguments.notation });
    let grams = [&files[0].read()?.gram, &files[1].read()?.gram];
    let found = compare(grams)?;
    let witness = found.witness();
    if arguments.json {
        let names = |(side, sentence): (usize, &[usize])| -> Vec<&str> {
            sentence.iter().map(|&symbol| grams[side].names().spelt[symbol].as_str()).collect()
        };
        let checked =
            found.lengths_checked.min(witness.map_or(usize::MAX, |(_, sentence)| sentence.len() + 1));
        let result = json!({
            "differ": witness.is_some(), "witness": witness.map(names),
            "only_in": witness.map(|(side, _)| ["first", "second"][side]),
            "checked_up_to": checked.checked_sub(1), "samples": found.samples, "proved_equal": found.proof.is_some(),
        });
        print(&format!("{result}\n"))?;
    } else {
        print(&text::for_stdout(&found.figure(grams, [&files[0].name(), &files[1].name()])?))?;
    }
    Ok(i32::from(witness.is_some()))
}
