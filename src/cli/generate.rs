//! `forlab generate`.

use std::io::IsTerminal;

use super::source::Source;
use super::{Status, note, print};
use crate::cfg::Symbol;
use crate::notation::sentence::Splitter;
use crate::questions::enumerate::{self, List};
use crate::questions::sample;

/// List a language's sentences, shortest first, or sample them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab generate expr.txt --length 15 --seed 7")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// How many sentences [default: 20, or all up to --max-length]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,
    /// List no sentence longer than this
    #[arg(long, value_name = "N", conflicts_with = "length")]
    max_length: Option<usize>,
    /// Sample random sentences of this length
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// The same seed gives the same samples
    #[arg(long, default_value_t = 0, requires = "length")]
    seed: u64,
}

pub fn run(arguments: &Arguments) -> Status {
    let gram = arguments.source.gram()?;
    let cfg = &gram.numbered().cfg;
    let count = arguments.count.unwrap_or(if arguments.max_length.is_some() { usize::MAX } else { 20 });
    let List { mut sentences, cut } = match arguments.length {
        Some(length) => List { sentences: sample::samples(cfg, length, count, arguments.seed)?, cut: None },
        None => enumerate::list(cfg, count, arguments.max_length.unwrap_or(usize::MAX))?,
    };
    if let Some(parser) = gram.settled_parser()? {
        let listed = sentences.len();
        for sentence in std::mem::take(&mut sentences) {
            if parser.parse(&sentence)?.is_some() {
                sentences.push(sentence);
            }
        }
        if sentences.len() < listed {
            note(&format!(
                "precedence rules out {} of these; --bare lists them too",
                listed - sentences.len()
            ));
        }
    }
    let splitter = Splitter::new(&gram, false);
    // The lines are what `forlab parse --file` reads, so the empty sentence is an empty line, but not for
    // a person.
    let is_terminal = std::io::stdout().is_terminal();
    let line = |sentence: &Vec<Symbol>| {
        if sentence.is_empty() && is_terminal {
            return format!("{}\n", gram.empty_sign());
        }
        splitter.line(sentence) + "\n"
    };
    print(&sentences.iter().map(line).collect::<String>())?;
    if let Some(cut) = cut {
        note(&format!("the list stops here: {cut}"));
        return Ok(2);
    }
    let is_none = sentences.is_empty() && count > 0;
    if is_none {
        note(if arguments.length.or(arguments.max_length).is_some() {
            "no sentence has such a length"
        } else {
            "the language is empty"
        });
    }
    Ok(i32::from(is_none))
}
