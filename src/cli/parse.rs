//! `forlab parse`.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::progress::Progress;
use super::source::Source;
use super::{Status, Trouble, note, read, report};
use crate::base::limits::{Stop, within_limits};
use crate::base::progress::make_way;
use crate::base::unwind;
use crate::base::words::count;
use crate::cfg::Symbol;
use crate::cfg::tree::TreeNode;
use crate::draw;
use crate::engine::{Count, Parser, SettledParser};
use crate::notation::sentence::{Splitter, Unsplit};
use crate::questions::explain::explain;
use crate::theory::{Gram, print};

/// Lines are split, parsed and printed this many at a time, which bounds the memory and keeps the clock
/// of `--time` out of the loop.
const BATCH: usize = 4096;
const UNDECIDED: &str = "undecided";

/// Say whether sentences are in the language of a grammar, automaton or expression
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab parse expr.txt \"id + id * id\" --tree")]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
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
    Count(Count),
    Tree(Vec<TreeNode>),
    /// The line is not one sentence, since it splits in two ways.
    Undecided,
}

pub fn run(arguments: &Arguments) -> Status {
    let file = arguments.file.clone().unwrap_or_else(|| "-".into());
    if arguments.sentence.is_none() && file.as_os_str() == "-" && arguments.source.path.as_os_str() == "-" {
        return Err(Trouble::Message(
            "the grammar and the sentences cannot both come from standard input".to_owned(),
        ));
    }
    let started = Instant::now();
    let is_of_trees = arguments.tree || arguments.count;
    let how = if is_of_trees { "; the trees are those of its grammar" } else { "" };
    let gram = arguments.source.gram_saying(how)?;
    let parser = gram.parser()?;
    parser.prepare()?;
    let settled = settled_parser(&gram)?;
    let preparation = started.elapsed();

    let splitter = Splitter::new(&gram, false);
    let mut job =
        Job { gram: &gram, parser, settled, splitter, arguments, status: 0, parsing: Duration::ZERO };
    match &arguments.sentence {
        Some(sentence) => job.answer_and_explain(sentence)?,
        None if file.as_os_str() == "-" && io::stdin().is_terminal() => {
            report("Type one sentence to a line. Ctrl-C leaves.");
            for line in io::stdin().lines().map_while(Result::ok) {
                job.answer_and_explain(&line)?;
            }
        }
        None => job.answer_lines(&read(&file)?)?,
    }
    let Job { status, parsing, .. } = job;
    if arguments.time {
        report(&format!(
            "prepare: {:.6} s\nparse: {:.6} s",
            preparation.as_secs_f64(),
            parsing.as_secs_f64()
        ));
    }
    Ok(status)
}

/// Warns if the grammar declares precedence to no avail.
fn settled_parser(gram: &Gram) -> Result<Option<&SettledParser>, Stop> {
    if !gram.declares_precedence() {
        return Ok(None);
    }
    let settlement = within_limits(gram.settlement())?;
    let obstacle = match settlement.map(|settlement| settlement.conflicts.left()) {
        Some(0) => return gram.settled_parser(),
        Some(left) => format!("the declarations leave {}", count(left, "conflict")),
        None => "the LALR(1) automaton is too large".to_owned(),
    };
    report(&format!("warning: precedence is not applied, since {obstacle}; --bare asks for that"));
    Ok(None)
}

struct Job<'a> {
    gram: &'a Gram,
    parser: &'a Parser,
    /// It has the last word, if there is one.
    settled: Option<&'a SettledParser>,
    splitter: Splitter<'a>,
    arguments: &'a Arguments,
    /// The worst exit status so far.
    status: i32,
    parsing: Duration,
}

type Input = Result<Vec<Symbol>, Unsplit>;

impl Job<'_> {
    fn answer_and_explain(&mut self, sentence: &str) -> Result<(), Trouble> {
        if let Some(other) = self.splitter.other_reading(sentence) {
            note(&other);
        }
        let input = self.splitter.split(sentence);
        if let Err(fault @ Unsplit::TwoWays(..)) = &input {
            note(&fault.to_string());
            self.status = 2;
            return Ok(());
        }
        let is_ruled_out = match (&input, self.settled) {
            (Ok(input), Some(_)) => self.parser.recognize(self.gram.numbered().cfg.start, input)?,
            _ => false,
        };
        if self.answer_batch(&[input], None, &Progress::start("sentence", 1))? == 1
            && let Ok(string) = self.splitter.with_strangers(sentence)
        {
            if is_ruled_out {
                report("The precedence declarations rule it out. With --bare, it is a sentence.");
            } else {
                report(
                    draw::explanation::text(
                        self.gram,
                        &string,
                        &explain(self.gram, &string)?,
                        self.gram.empty_sign(),
                    )
                    .trim_end(),
                );
            }
        }
        Ok(())
    }

    fn answer_lines(&mut self, text: &str) -> Result<(), Trouble> {
        let mut lines = text.lines();
        let total = text.lines().count();
        let progress = Progress::start("sentence", total);
        for first_line in (1..=total).step_by(BATCH) {
            let inputs: Vec<Input> =
                lines.by_ref().take(BATCH).map(|line| self.splitter.split(line)).collect();
            self.answer_batch(&inputs, Some(first_line), &progress)?;
        }
        Ok(())
    }

    /// Gives the worst status among these.
    fn answer_batch(&mut self, inputs: &[Input], first_line: Option<usize>, progress: &Progress) -> Status {
        let started = Instant::now();
        let answers: Vec<Result<Answer, Stop>> =
            inputs.iter().map(|input| progress.counted(self.answer(input))).collect();
        self.parsing += started.elapsed();

        // Nothing else is drawn until these lines are out.
        make_way(true);
        let mut out = BufWriter::new(io::stdout().lock());
        let mut worst = 0;
        for (index, (input, answer)) in inputs.iter().zip(answers).enumerate() {
            let place = || first_line.map_or(String::new(), |first| format!("line {}: ", first + index));
            if let Err(fault) = input {
                note(&format!("{}{fault}", place()));
            }
            let (text, status) = answer.and_then(|answer| self.text(answer)).unwrap_or_else(|stop| {
                note(&format!("{}{stop}", place()));
                (UNDECIDED.to_owned(), 2)
            });
            writeln!(out, "{text}")?;
            worst = worst.max(status);
        }
        out.flush()?;
        make_way(false);
        self.status = self.status.max(worst);
        Ok(worst)
    }

    fn answer(&self, input: &Input) -> Result<Answer, Stop> {
        let Self { parser, arguments, .. } = self;
        let start = self.gram.numbered().cfg.start;
        Ok(match input {
            Err(Unsplit::TwoWays(..)) => Answer::Undecided,
            Err(_) if arguments.count => Answer::Count(Count::Finite(0_u8.into())),
            Err(_) => Answer::Verdict(false),
            Ok(input) if let Some(settled) = self.settled => match settled.parse(input)? {
                tree if arguments.count => Answer::Count(Count::Finite(u8::from(tree.is_some()).into())),
                Some(tree) if arguments.tree => Answer::Tree(tree),
                tree => Answer::Verdict(tree.is_some()),
            },
            Ok(input) if arguments.count => Answer::Count(parser.count(start, input)?),
            Ok(input) if arguments.tree => {
                parser.parse(start, input)?.map_or(Answer::Verdict(false), Answer::Tree)
            }
            Ok(input) => Answer::Verdict(parser.recognize(start, input)?),
        })
    }

    /// The line to print, and its exit status.
    fn text(&self, answer: Answer) -> Result<(String, i32), Stop> {
        Ok(match answer {
            Answer::Verdict(true) => ("yes".to_owned(), 0),
            Answer::Verdict(false) => ("no".to_owned(), 1),
            Answer::Undecided => (UNDECIDED.to_owned(), 2),
            Answer::Count(count) => (count.to_string(), count.is_zero().into()),
            Answer::Tree(nodes) => {
                let tree = self.gram.decode_tree(nodes);
                (unwind::catch(|| print::tree_line(&tree, |symbol| self.gram.shown(symbol)))?, 0)
            }
        })
    }
}
