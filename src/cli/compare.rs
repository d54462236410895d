//! `forlab compare`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::source::Source;
use super::{Status, print};
use crate::draw;
use crate::figure::text;
use crate::notation::Options;
use crate::questions::compare::{Both, Comparison, aligned, compare};
use crate::theory::Gram;

/// Look for a sentence that is in just one of two languages
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab compare model.txt mine.jff")]
pub struct Arguments {
    /// A file in any notation
    #[arg(value_name = "FILE")]
    first: PathBuf,
    /// The file to compare it with
    #[arg(value_name = "FILE")]
    second: PathBuf,
    #[command(flatten)]
    options: Options,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Status {
    let paths = Both { first: &arguments.first, second: &arguments.second };
    let files =
        Both::from_fn(|side| Source { path: paths[side].clone(), options: arguments.options.clone() });
    let grams = aligned(Both { first: &files.first.gram()?, second: &files.second.gram()? });
    let grams = grams.as_refs();
    let found = compare(grams)?;
    if arguments.json {
        print(&format!("{}\n", as_json(&found, grams)))?;
    } else {
        let names = Both { first: &*files.first.name(), second: &*files.second.name() };
        print(&text::for_stdout(&draw::comparison::figure(&found, grams, names)?))?;
    }
    Ok(if found.is_undecided() { 2 } else { i32::from(found.differ()) })
}

fn as_json(found: &Comparison, grams: Both<&Gram>) -> Value {
    let witness = found.shortest_witness();
    let lengths_checked = match witness {
        Some(witness) => found.lengths_checked.min(witness.sentence.len() + 1),
        None => found.lengths_checked,
    };
    let side_names = Both { first: "first", second: "second" };
    json!({
        "differ": witness.is_some(),
        "witness": witness.map(|witness| grams[witness.side].names().spell(witness.sentence)),
        "only_in": witness.map(|witness| side_names[witness.side]),
        "checked_up_to": lengths_checked.checked_sub(1),
        "samples": found.samples,
        "proved_equal": found.proof().is_some(),
    "undecided": found.is_undecided(),
    })
}
