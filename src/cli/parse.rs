//! `forlab parse`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::time::Instant;

use super::grammar::GrammarFile;
use super::progress::Progress;
use super::{Status, Trouble, note, read, report};
use crate::base::limits::Stop;
use crate::engine::Parser;
use crate::lab::lang::explain;
use crate::notation::sentence::{Splitter, Unsplit};
use crate::theory::{Gram, print};

/// Say whether sentences are in a grammar's language
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab parse expr.txt 'id + id * id' --tree")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// With no sentence and no --file, sentences are read from standard input
    #[arg(allow_hyphen_values = true)]
    sentence: Option<String>,
    /// A file with one sentence to a line, or - for standard input
    #[arg(long, value_name = "F", conflicts_with = "sentence")]
    file: Option<PathBuf>,
    /// Print the minimal parse tree
    #[arg(long)]
    tree: bool,
    /// Print the number of parse trees
    #[arg(long, conflicts_with = "tree")]
    count: bool,
    /// Print the time taken, on standard error
    #[arg(long)]
    time: bool,
}

enum Answer {
    Verdict(bool),
    /// A tree or a count, and whether the sentence is accepted.
    Text(String, bool),
    Tree(Vec<crate::cfg::tree::TreeNode>),
}

pub fn run(arguments: &Arguments) -> Status {
    let file = arguments.file.clone().unwrap_or_else(|| "-".into());
    if arguments.sentence.is_none() && file.as_os_str() == "-" && arguments.grammar.path.as_os_str() == "-" {
        return Err(Trouble::Message(
            "the grammar and the sentences cannot both come from standard input".to_owned(),
        ));
    }
    let started = Instant::now();
    let gram = arguments.grammar.read()?.gram;
    let parser = gram.parser()?;
    parser.prepare()?;
    let preparation = started.elapsed();

    let splitter = Splitter::new(&gram, false);
    let mut status = 0;
    let mut split = |place: String, sentence: &str| {
        let fault = match splitter.split(sentence) {
            Ok(input) => return Some(input),
            Err(fault) => fault,
        };
        note(&format!("{place}{fault}"));
        status = status.max(if matches!(fault, Unsplit::TwoWays(..)) { 2 } else { 1 });
        None
    };
    let inputs: Vec<Option<Vec<u32>>> = match &arguments.sentence {
        Some(sentence) => {
            splitter.other_reading(sentence).into_iter().for_each(|other| note(&other));
            vec![split(String::new(), sentence)]
        }
        None => read(&file)?
            .lines()
            .zip(1..)
            .map(|(line, number): (&str, usize)| split(format!("line {number}: "), line))
            .collect(),
    };
    if status == 2 && arguments.sentence.is_some() {
        return Ok(status);
    }

    let (progress, started) = (Progress::start("sentence", inputs.len()), Instant::now());
    let answers: Vec<Result<Answer, Stop>> = inputs
        .iter()
        .map(|input| progress.counted(answer(&gram, parser, input.as_deref(), arguments)))
        .collect();
    let parsing = started.elapsed();
    drop(progress);

    let mut out = BufWriter::new(io::stdout().lock());
    for (answer, number) in answers.into_iter().zip(1_usize..) {
        let (text, own_status) = match answer {
            Ok(Answer::Verdict(accepted)) => {
                (if accepted { "yes" } else { "no" }.to_owned(), i32::from(!accepted))
            }
            Ok(Answer::Text(text, accepted)) => (text, i32::from(!accepted)),
            Ok(Answer::Tree(nodes)) => {
                (print::tree_line(&gram.decode(nodes), |symbol| gram.shown(symbol)), 0)
            }
            Err(stop) => {
                note(&format!("sentence {number}: {stop}"));
                ("undecided".to_owned(), 2)
            }
        };
        writeln!(out, "{text}")?;
        status = status.max(own_status);
    }
    out.flush()?;
    if let Some(sentence) = arguments.sentence.as_ref().filter(|_| status == 1)
        && let Ok(string) = splitter.with_strangers(sentence)
    {
        report(explain::explanation(&gram, &string)?.trim_end());
    }
    if arguments.time {
        report(&format!(
            "prepare: {:.6} s\nparse: {:.6} s",
            preparation.as_secs_f64(),
            parsing.as_secs_f64()
        ));
    }
    Ok(status)
}

fn answer(
    gram: &Gram,
    parser: &Parser,
    input: Option<&[u32]>,
    arguments: &Arguments,
) -> Result<Answer, Stop> {
    let start = gram.numbered().cfg.start;
    Ok(match input {
        None if arguments.count => Answer::Text("0".to_owned(), false),
        None => Answer::Verdict(false),
        Some(input) if arguments.count => {
            let count = parser.count(start, input)?;
            Answer::Text(count.to_string(), !count.is_zero())
        }
        Some(input) if arguments.tree => {
            parser.parse(start, input)?.map_or(Answer::Verdict(false), Answer::Tree)
        }
        Some(input) => Answer::Verdict(parser.recognize(start, input)?),
    })
}
