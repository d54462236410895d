//! `forlab analyze`.

mod grammar;
mod machine;

use colored::Colorize;

use super::source::Source;
use super::{Status, print};
use crate::base::layout::Doc;
use crate::base::words::grouped;
use crate::theory::description::Description;

/// The screen for people shows this many of anything; `--json` has all.
const MAX_LISTED: usize = 24;

/// Describe a grammar, with its LL and LR classes, or an automaton or expression
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab analyze expr.txt --json")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Print everything as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(Arguments { source, json }: &Arguments) -> Status {
    let read = if *json { source.described()? } else { source.read_with_warnings()? };
    match &read.description {
        Description::Grammar(gram) => grammar::report(&read, gram, *json),
        _ => print(&source.naming(machine::report(&read, *json))?).map(|()| 0),
    }
}

fn lines(rows: &[(&str, String)]) -> String {
    let line = |(heading, text): &(&str, String)| {
        let filled = Doc::prose(text).between(&" ".repeat(16), "").render(80);
        format!("{}{}", format!("{heading:<16}").bold(), filled.trim_start()).trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn extent(is_empty: bool, is_finite: bool) -> &'static str {
    match (is_empty, is_finite) {
        (true, _) => "empty",
        (false, true) => "finite",
        (false, false) => "infinite",
    }
}

fn abridged(names: &[&str], most: usize) -> String {
    match names.len() {
        0 => "none".to_owned(),
        length if length <= most => names.join(" "),
        length => format!("{} (and {} more)", names[..most].join(" "), grouped(length - most)),
    }
}
