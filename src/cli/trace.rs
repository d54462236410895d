//! `forlab trace`.

use std::io::IsTerminal;
use std::path::PathBuf;

use super::grammar::GrammarFile;
use super::{Status, Trouble, check_output, note, print, read};
use crate::base::files;
use crate::figure::{stepper, text};
use crate::lab::lexer::Lexer;
use crate::lab::prec::{self, Operators};
use crate::lab::{Algorithm, Trace};
use crate::notation::sentence::Splitter;
use crate::theory::Error;

/// Draw a parsing algorithm at work on a sentence
///
/// For prec the file holds an operator table, and for lexer token rules.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab trace cyk model.txt aabb --step")]
pub struct Arguments {
    /// The algorithm to draw
    #[arg(ignore_case = true)]
    algorithm: Algorithm,
    #[command(flatten)]
    grammar: GrammarFile,
    /// The input to parse. With "" the tables of an LL or LR method are drawn all the same
    #[arg(allow_hyphen_values = true)]
    sentence: String,
    /// Go through the steps by key
    #[arg(long)]
    step: bool,
    /// Write the figure to a file: .html, .svg, .tex, .txt or .dot
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Status {
    if let Some(path) = &arguments.output {
        // The figure itself refuses an extension that it does not know.
        check_output(path, [&arguments.grammar.path], &[&files::extension(path)], "")?;
    }
    let Trace { figure, accepted } = trace(arguments)?;
    if let Some(path) = &arguments.output {
        figure.save(path).map_err(Trouble::Message)?;
    }
    if arguments.step && stepper::is_possible() {
        stepper::run(&figure)?;
    }
    if arguments.output.is_none() {
        print(&text::for_stdout(&figure))?;
    }
    if arguments.step && !stepper::is_possible() {
        let steps: String = figure
            .captions
            .iter()
            .zip(1..)
            .map(|(text, number): (_, usize)| format!("{number}. {text}\n"))
            .collect();
        print(&format!("\n{steps}"))?;
    }
    let is_in_view = arguments.output.is_none() && std::io::stdout().is_terminal();
    figure
        .captions
        .last()
        .filter(|_| accepted.is_none() && !is_in_view)
        .into_iter()
        .for_each(|reason| note(reason));
    Ok(accepted.map_or(2, |accepted| i32::from(!accepted)))
}

fn trace(Arguments { algorithm, grammar, sentence, .. }: &Arguments) -> Result<Trace, Trouble> {
    let traced = match algorithm {
        Algorithm::Prec => {
            Operators::read(&read(&grammar.path)?).and_then(|table| Ok(prec::trace(&table, sentence)?.0))
        }
        Algorithm::Lexer => Lexer::read(&read(&grammar.path)?).and_then(|lexer| lexer.trace(sentence)),
        _ => {
            let gram = grammar.read()?.gram;
            let splitter = Splitter::new(&gram, false);
            splitter.other_reading(sentence).into_iter().for_each(|other| note(&other));
            algorithm.trace(
                &gram,
                &splitter.with_strangers(sentence).map_err(|fault| Trouble::Message(fault.to_string()))?,
            )
        }
    };
    traced.map_err(|error: Error| Trouble::Message(format!("{}: {error}", grammar.name())))
}
