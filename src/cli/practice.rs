//! `forlab practice`.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;

use colored::Colorize;
use rustyline::DefaultEditor;

use super::source::{Source, split};
use super::{Status, Trouble, print};
use crate::base::output::terminal_size;
use crate::base::words::count;
use crate::figure::{marked, text};
use crate::lab::transform;
use crate::notation::Options;
use crate::practice::{Assignment, Exercise, Fault, Question, Topic, fresh};

const COMMANDS: &str = ":hint gives a hint, :show the answer, and :quit leaves. {} is the empty set.";

/// Do an algorithm by hand, and have each step checked
///
/// On a pipe, each line is one answer, with no second try. The exit status is 0 if all were right at once.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab practice first expr.txt\n  forlab practice subsets --seed 7")]
pub struct Arguments {
    /// What to practise
    #[arg(ignore_case = true)]
    topic: Topic,
    /// A grammar, automaton or regular expression in any notation
    #[arg(value_name = "FILE")]
    path: Option<PathBuf>,
    /// For cyk, derive and ll1. The first two choose one if there is none
    #[arg(allow_hyphen_values = true)]
    sentence: Option<String>,
    /// Make up an exercise, or with a file its sentence. A number gives the same on every machine
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments) -> Status {
    let work = |exercise: &mut dyn Exercise| {
        let editor = if io::stdin().is_terminal() { DefaultEditor::new().ok() } else { None };
        match editor {
            Some(editor) => Tutor { editor }.go_through(exercise),
            None => mark_lines(exercise),
        }
    };
    match (&arguments.path, arguments.seed) {
        (Some(path), _) if path.as_os_str() == "-" => {
            Err(Trouble::Message("standard input is for the answers, so name a file".to_owned()))
        }
        (Some(path), _) => {
            let source = Source { path: path.clone(), options: arguments.options.clone() };
            source.naming(assignment(arguments, &source)?.with_exercise(work))?
        }
        (None, Some(seed)) => {
            fresh::assignment(arguments.topic, seed)?.with_exercise(work).map_err(Trouble::of)?
        }
        (None, None) => Err(Trouble::Message(
            "name a file, or give --seed and any number for a made-up exercise".to_owned(),
        )),
    }
}

fn assignment(
    &Arguments { topic, ref sentence, seed, .. }: &Arguments,
    source: &Source,
) -> Result<Assignment, Trouble> {
    if sentence.is_some() && !topic.takes_sentence() {
        return Err(Trouble::Message("only cyk, derive and ll1 take a sentence".to_owned()));
    }
    let given = source.read()?;
    let sentence = match sentence {
        Some(text) => Some(split(&transform::grammar(&given)?, text)?),
        None if topic.needs_sentence() => fresh::sentence(&transform::grammar(&given)?, seed.unwrap_or(0))?,
        None => None,
    };
    Ok(Assignment { topic, given, sentence })
}

/// Marked text, in lines that fit, with `lead` before the first.
fn say(lead: &str, words: &str) -> Result<(), Trouble> {
    const INDENT: usize = 2;
    let width = if io::stdout().is_terminal() { terminal_size().0.max(20) - INDENT } else { usize::MAX };
    let lines = marked::wrap(words, width.min(i32::MAX as usize / 2) as i32, |part| {
        marked::plain(part).chars().count() as i32
    });
    let lines: Vec<String> = lines.iter().map(|line| marked::plain(line)).collect();
    print(&format!("{lead}{}\n", lines.join(if lead.is_empty() { "\n" } else { "\n  " })))
}

fn say_fault(fault: &Fault) -> Result<(), Trouble> {
    let lead = format!("{} ", "✗".red().bold());
    match fault {
        Fault::Unread(problem) => say(&lead, problem),
        Fault::Wrong(reasons) => reasons.iter().try_for_each(|reason| say(&lead, reason)),
    }
}

fn say_right() -> Result<(), Trouble> {
    say(&format!("{} ", "✓".green().bold()), "Right.")
}

fn say_solution(question: &dyn Question) -> Result<(), Trouble> {
    say("  ", &format!("The answer: {}", question.solution()))
}

fn show_sheet(exercise: &dyn Exercise) -> Result<(), Trouble> {
    print(&format!("{}\n", text::for_stdout(&exercise.sheet())))
}

#[derive(Default)]
struct Score {
    answered: usize,
    right_at_once: usize,
}

impl Score {
    fn count(&mut self, is_right_at_once: bool) {
        self.answered += 1;
        self.right_at_once += usize::from(is_right_at_once);
    }

    fn conclude(&self, is_finished: bool) -> Status {
        let tally = format!("{} of {} right at once", self.right_at_once, count(self.answered, "answer"));
        let state = if is_finished { "Finished" } else { "Not finished" };
        print(&if self.answered == 0 { format!("{state}.\n") } else { format!("{state}: {tally}.\n") })?;
        Ok(i32::from(!is_finished || self.right_at_once < self.answered))
    }
}

fn mark_lines(exercise: &mut dyn Exercise) -> Status {
    let mut score = Score::default();
    let mut lines = io::stdin().lock().split(b'\n');
    show_sheet(exercise)?;
    loop {
        let Some(question) = exercise.question() else { break };
        say("", &question.prompt())?;
        let Some(line) = lines.next() else { return score.conclude(false) };
        let line = line.map_err(|error| Trouble::Message(format!("cannot read the answers: {error}")))?;
        let line = String::from_utf8_lossy(&line);
        let answer = line.trim_start_matches('\u{feff}').trim();
        say(">", &marked::literal(&format!(" {answer}")))?;
        let outcome = question.check(answer);
        match &outcome {
            Ok(()) => say_right()?,
            Err(fault) => {
                say_fault(fault)?;
                say_solution(question.as_ref())?;
            }
        }
        drop(question);
        score.count(outcome.is_ok());
        exercise.advance(outcome.is_ok().then_some(answer));
    }
    print("\n")?;
    show_sheet(exercise)?;
    score.conclude(true)
}

/// For a student at a terminal.
struct Tutor {
    editor: DefaultEditor,
}

enum Reply {
    Right { answer: String, is_at_once: bool },
    GivesUp,
    Leaves,
}

impl Tutor {
    fn go_through(&mut self, exercise: &mut dyn Exercise) -> Status {
        let mut score = Score::default();
        show_sheet(exercise)?;
        say("", COMMANDS)?;
        loop {
            let Some(question) = exercise.question() else { return score.conclude(true) };
            let reply = self.ask(question.as_ref())?;
            let solution = format!("The answer: {}", question.solution());
            drop(question);
            match &reply {
                Reply::Right { answer, .. } => exercise.advance(Some(answer)),
                Reply::GivesUp => exercise.advance(None),
                Reply::Leaves => return score.conclude(false),
            }
            score.count(matches!(reply, Reply::Right { is_at_once: true, .. }));
            // The verdict comes after the sheet, which may be taller than the screen.
            print("\n")?;
            show_sheet(exercise)?;
            if matches!(reply, Reply::GivesUp) { say("", &solution)? } else { say_right()? }
        }
    }

    fn ask(&mut self, question: &dyn Question) -> Result<Reply, Trouble> {
        say("", &question.prompt())?;
        let mut is_at_once = true;
        loop {
            let Ok(answer) = self.editor.readline("> ") else { return Ok(Reply::Leaves) };
            _ = self.editor.add_history_entry(&answer);
            match (answer.trim(), question.check(&answer)) {
                (":quit" | ":q", _) => return Ok(Reply::Leaves),
                (":show" | ":skip", _) => return Ok(Reply::GivesUp),
                (":hint", _) | ("?" | "hint", Err(Fault::Unread(_))) => say("  ", &question.hint())?,
                (_, Ok(())) => return Ok(Reply::Right { answer, is_at_once }),
                (":help" | "help" | "", Err(_)) => say("  ", COMMANDS)?,
                (_, Err(fault)) => {
                    say_fault(&fault)?;
                    is_at_once &= matches!(fault, Fault::Unread(_));
                    say("  ", "Try again, or type :hint or :show.")?;
                }
            }
        }
    }
}
