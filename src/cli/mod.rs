//! The command line: one file for each command.
//!
//! The exit status is 0 for yes, 1 for no, and 2 for a wrong call or an unreadable file.

mod analyze;
mod compare;
mod convert;
mod draw;
mod generate;
mod grade;
mod lessons;
mod parse;
mod practice;
mod progress;
mod prompt;
mod replay;
mod showing;
mod source;
mod trace;
mod transform;

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::RangedU64ValueParser;
use clap::{CommandFactory, Parser, Subcommand};

use crate::base::output::{self, note, report};
use crate::base::{files, limits, unwind};
use crate::session::Session;
use crate::session::streams::Streams;

/// A Standard ML prompt and a laboratory for grammars and automata, compatible with Forlan.
#[derive(Parser)]
#[command(
    name = "forlab",
    version,
    override_usage = "forlab [OPTIONS] [FILE.sml]...\n       forlab [OPTIONS] <COMMAND>",
    after_help = "Example:\n  forlab replay tour"
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// ML files to load before the prompt
    #[arg(value_name = "FILE.sml")]
    files: Vec<PathBuf>,
    /// The memory limit, in megabytes
    #[arg(long, global = true, value_name = "MB", env = "FORLAB_MEMORY", default_value_t = limits::DEFAULT_MEMORY_MB)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(16..=1 << 24))]
    memory: usize,
}

#[derive(Subcommand)]
enum Command {
    /// Run an ML script without answers, up to its first error
    #[command(after_help = "Example:\n  forlab run checks.sml")]
    Run {
        /// The script, or - for standard input
        #[arg(value_name = "FILE.sml")]
        file: PathBuf,
        /// For CommandLine.arguments. Put -- before any that starts with a dash
        arguments: Vec<String>,
    },
    Replay(replay::Arguments),
    Lessons(lessons::Arguments),
    Practice(practice::Arguments),
    Parse(parse::Arguments),
    Trace(trace::Arguments),
    Draw(draw::Arguments),
    Transform(transform::Arguments),
    Analyze(analyze::Arguments),
    Convert(convert::Arguments),
    Generate(generate::Arguments),
    Compare(compare::Arguments),
    Grade(grade::Arguments),
    /// Print the library reference, in Markdown
    #[command(after_help = "Example:\n  forlab reference > library.md")]
    Reference,
    /// Print a script that lets a shell complete forlab's commands
    #[command(after_help = "Example:\n  forlab completions bash > forlab.bash")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// Why a command could not answer yes or no.
enum Trouble {
    Message(String),
    /// A message that starts with a place in a file.
    Located(String),
    Output(io::Error),
}

type Status = Result<i32, Trouble>;

impl Trouble {
    /// Here an error becomes its message, which nothing reads but the user.
    fn of(error: impl Display) -> Self {
        Self::Message(error.to_string())
    }
}

impl From<io::Error> for Trouble {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<limits::Stop> for Trouble {
    fn from(stop: limits::Stop) -> Self {
        Self::of(stop)
    }
}

/// `bytes_in_use` is what the memory limit is held against.
pub fn main(bytes_in_use: fn() -> usize) -> ExitCode {
    let arguments = Arguments::parse();
    limits::set_memory_meter(bytes_in_use);
    limits::set_memory_limit_mb(arguments.memory);
    if output::is_dumb_terminal() {
        colored::control::set_override(false);
    }
    // The older Windows console shows colour codes as text unless it is asked not to.
    #[cfg(windows)]
    let _ = colored::control::set_virtual_terminal(true);
    let status = match limits::with_deep_stack(|| unwind::catch(|| run(arguments))?) {
        Ok(status) => status,
        Err(Trouble::Output(error)) => output::report_failure(&error),
        Err(Trouble::Located(message)) => {
            report(&message);
            2
        }
        Err(Trouble::Message(message)) => {
            note(&message);
            2
        }
    };
    ExitCode::from(status as u8)
}

fn run(arguments: Arguments) -> Status {
    match arguments.command {
        None => prompt::interact(&arguments.files, None),
        Some(Command::Run { file, arguments }) => prompt::run_script(&file, arguments),
        Some(Command::Replay(arguments)) => replay::run(&arguments),
        Some(Command::Practice(arguments)) => practice::run(&arguments),
        Some(Command::Parse(arguments)) => parse::run(&arguments),
        Some(Command::Trace(arguments)) => trace::run(&arguments),
        Some(Command::Draw(arguments)) => draw::run(&arguments),
        Some(Command::Transform(arguments)) => transform::run(&arguments),
        Some(Command::Analyze(arguments)) => analyze::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Compare(arguments)) => compare::run(&arguments),
        Some(Command::Grade(arguments)) => grade::run(&arguments),
        Some(Command::Lessons(arguments)) => lessons::run(&arguments),
        Some(Command::Completions { shell }) => {
            // The generator panics if its writer fails, so it gets one that cannot.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "forlab", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| 0)
        }
        Some(Command::Reference) => print(&Session::new(Streams::default()).reference()).map(|()| 0),
    }
}

fn print(text: &str) -> Result<(), Trouble> {
    Ok(output::write_now(io::stdout(), text.as_bytes())?)
}

fn read(path: &Path) -> Result<String, Trouble> {
    files::read_named(path).map_err(Trouble::of)
}

fn write(path: &Path, text: &str) -> Result<(), Trouble> {
    files::write_named(path, text).map_err(Trouble::of)
}

/// Refuses to put output over an input, or over a file of another kind, as when its name is left out
/// before a list of inputs. The kind is told by `extensions`, or else by the `opening` that output has.
fn check_output<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    extensions: &[&str],
    opening: &str,
) -> Result<(), Trouble> {
    let is_earlier_output =
        || files::read_text(output).is_ok_and(|text| text.is_empty() || text.starts_with(opening));
    let refusal =
        |reason: &str| Err(Trouble::Message(format!("{} was not written: {reason}", output.display())));
    if !output.is_file() {
        Ok(())
    } else if inputs.into_iter().any(|input| files::is_same_file(input, output)) {
        refusal("it is an input of this command")
    } else if !extensions.contains(&files::extension(output).as_str()) && !is_earlier_output() {
        refusal(&format!("it exists, and is no .{} file", extensions[0]))
    } else {
        Ok(())
    }
}
