//! `forlab replay`.

use std::path::{Path, PathBuf};

use colored::Colorize;
use imara_diff::{Algorithm, Diff, InternedInput};

use super::{Status, Trouble, check_output, note, print, write};
use crate::base::words::count;
use crate::ml::console::Console;
use crate::session::comparison::Agreement;
use crate::session::replay::{Exchange, Replay, replay};
use crate::session::streams::Streams;
use crate::session::{handout, lessons};

/// Run a saved session or a lesson again
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab replay --check week3.session")]
pub struct Arguments {
    /// Session files, names from `forlab lessons`, or `last` for your latest session (`last-2` is the one before)
    #[arg(required = true, value_name = "SESSION")]
    sessions: Vec<PathBuf>,
    /// Show the phrases whose answers differ from the recorded ones
    #[arg(long)]
    check: bool,
    /// With --check, let no figure and no message of forlab differ either
    #[arg(long, requires = "check")]
    exact: bool,
    /// Rewrite the answers that differ, and show the lines that go
    #[arg(long, conflicts_with = "check")]
    update: bool,
    /// Wait for a key before each phrase, and stay at the prompt afterwards
    #[arg(long, conflicts_with_all = ["check", "update", "html"])]
    step: bool,
    /// Write a handout, as one page
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
}

/// One unreadable file does not stop the others.
pub fn run(arguments: &Arguments) -> Status {
    match &arguments.sessions[..] {
        [only] if arguments.step => return super::prompt::interact(&[], Some(only)),
        [_, _, ..] if arguments.step || arguments.html.is_some() => {
            return Err(Trouble::Message("--step and --html take one session".to_owned()));
        }
        _ => {}
    }
    let mut worst = 0;
    for path in &arguments.sessions {
        worst = worst.max(match run_one(path, arguments) {
            Err(Trouble::Message(message)) => {
                note(&message);
                2
            }
            status => status?,
        });
    }
    Ok(worst)
}

fn run_one(path: &Path, arguments: &Arguments) -> Status {
    let name = path.display().to_string();
    let transcript = lessons::transcript(path).map_err(Trouble::of)?;
    if arguments.update && !path.is_file() {
        return Err(Trouble::Message(format!("there is no file {name}, and only a file can be updated")));
    }
    if let Some(out) = &arguments.html {
        check_output(out, &arguments.sessions, &["html", "htm"], "<!doctype html>")?;
    }
    let screen = (!arguments.check && !arguments.update && arguments.html.is_none())
        .then(|| Box::new(Streams::default()) as Box<dyn Console>);
    let mut result = replay(&transcript, path, screen);
    result.screen_failure.take().map_or(Ok(()), Err)?;
    if let Some(out) = &arguments.html {
        write(out, &handout::page(&path.file_stem().unwrap_or_default().to_string_lossy(), &result, ""))?;
    }
    if arguments.check {
        return check(&name, &result, if arguments.exact { Agreement::Exact } else { Agreement::Reworded });
    }
    if arguments.update {
        return update(path, &name, &result);
    }
    Ok(0)
}

fn update(path: &Path, name: &str, result: &Replay) -> Status {
    if let Some(line) = result.swallowed_line {
        return Err(Trouble::Message(format!(
            "{name}:{line}: this starts a phrase, but the one before it lacks a ; or leaves something open; nothing was updated"
        )));
    }
    let changed: Vec<&Exchange> =
        result.exchanges.iter().filter(|exchange| !exchange.agrees_exactly()).collect();
    if !changed.is_empty() {
        write(path, &result.updated())?;
    }
    // What stood in the place of an answer may have been the user's own note.
    for exchange in
        changed.iter().filter(|exchange| exchange.recorded.iter().any(|line| !line.trim().is_empty()))
    {
        let heading = format!("{name}:{}: the answer is replaced", exchange.line_number);
        print(&format!("{}\n{}\n", heading.bold(), diff(std::slice::from_ref(exchange))))?;
    }
    print(&format!("{name}: {} updated\n", count(changed.len(), "answer"))).map(|()| 0)
}

/// A phrase passes if it agrees as well as `wanted`, or better.
fn check(name: &str, result: &Replay, wanted: Agreement) -> Status {
    let mut phrases = 0;
    let mut differing = 0;
    let mut reworded = Vec::new();
    for phrase in result.phrases() {
        let line = phrase[0].line_number;
        let worst = phrase.iter().map(Exchange::agreement).max().expect("a phrase has a line");
        phrases += 1;
        if worst > wanted {
            differing += 1;
            print(&format!("{}\n{}\n", format!("{name}:{line}: the answer differs").bold(), diff(phrase)))?;
        } else if worst == Agreement::Reworded {
            reworded.push(line);
        }
    }
    for line in &reworded {
        print(&format!("{name}:{line}: note: a figure or a message differs, but not its verdict\n"))?;
    }
    let unread = result.unread.iter().filter(|line| line.starts_with("- ") && line.trim() != "-").count();
    if unread > 0 {
        print(&format!("{name}: the session ended with {} still to run\n", count(unread, "phrase")))?;
    }
    let all_agree = match phrases {
        1 => "its one phrase agrees".to_owned(),
        _ => format!("all {} agree", count(phrases, "phrase")),
    };
    let verdict = match differing {
        0 if reworded.is_empty() => all_agree,
        0 => format!("{all_agree}; --exact shows the other wording, and --update takes it"),
        some => format!("{some} of {} differ (- recorded, + now)", count(phrases, "phrase")),
    };
    print(&format!("{name}: {verdict}\n"))?;
    Ok(i32::from(differing + unread > 0))
}

fn diff(phrase: &[Exchange]) -> String {
    let mut out = String::new();
    for exchange in phrase {
        out += &format!("  {}{}\n", exchange.prompt.text(), exchange.typed);
        let now = exchange.text();
        let recorded = if exchange.agrees_exactly() { now.clone() } else { exchange.recorded.join("\n") };
        out += &changed_lines(&recorded, &now);
    }
    out
}

fn changed_lines(old: &str, new: &str) -> String {
    let mut input = InternedInput::default();
    input.update_before(old.lines());
    input.update_after(new.lines());
    let diff = Diff::compute(Algorithm::Myers, &input);
    let mut old_lines = old.lines().zip(0..).peekable();
    let mut new_lines = new.lines().zip(0..);
    let mut out = String::new();
    loop {
        while let Some((line, _)) = old_lines.next_if(|&(_, number)| diff.is_removed(number)) {
            out += &format!("{}\n", format!("- {line}").red());
        }
        let Some((line, number)) = new_lines.next() else { return out };
        if diff.is_added(number) {
            out += &format!("{}\n", format!("+ {line}").green());
        } else {
            out += &format!("  {line}\n");
            old_lines.next();
        }
    }
}
