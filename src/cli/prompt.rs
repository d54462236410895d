//! `forlab [FILE.sml ...]` and `forlab run`.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use colored::Colorize;

use super::{Status, Trouble, print, read};
use crate::base::{limits, words};
use crate::ml::Source;
use crate::session::Session;
use crate::session::streams::Streams;
use crate::session::terminal::Terminal;

/// `shown` is a saved session to step through first.
pub fn interact(paths: &[PathBuf], shown: Option<&Path>) -> Status {
    let texts = paths
        .iter()
        .map(|path| Ok((path.display().to_string(), read_program(path)?)))
        .collect::<Result<Vec<_>, Trouble>>()?;
    let files: Vec<Source<'_>> = texts.iter().map(|(name, text)| Source { name, text }).collect();
    let terminal =
        (io::stdin().is_terminal() && io::stdout().is_terminal()).then(Terminal::new).and_then(Result::ok);
    // Away from the line editor, a second Ctrl-C that nothing has heard is the way out.
    let can_edit = terminal.is_some();
    _ = ctrlc::set_handler(move || {
        if limits::is_interrupted() && !can_edit {
            std::process::exit(130);
        }
        limits::interrupt();
    });
    let mut session = terminal.map_or_else(|| Session::new(Streams::default()), Session::new);
    if let Some(path) = shown {
        session.present(path).map_err(Trouble::of)?;
    } else if can_edit {
        let title = format!("forlab {}", env!("CARGO_PKG_VERSION")).bold();
        print(&format!(
            "{title}: Standard ML with Forlan's grammars.\nTry :help, or :replay tour. Ctrl-D leaves.\n"
        ))?;
    }
    Ok(session.interact(&files))
}

/// A missing file may be a mistyped command.
fn read_program(path: &Path) -> Result<String, Trouble> {
    read(path).map_err(|trouble| {
        let command = super::Arguments::command();
        match (
            words::nearest(&path.to_string_lossy(), command.get_subcommands().map(clap::Command::get_name)),
            trouble,
        ) {
            (Some(near), Trouble::Message(message)) => {
                Trouble::Message(format!("{message}; did you mean forlab {near}?"))
            }
            (_, trouble) => trouble,
        }
    })
}

pub fn run_script(path: &Path, arguments: Vec<String>) -> Status {
    let source = Source { name: &path.display().to_string(), text: &read(path)? };
    Ok(Session::new(Streams::for_script()).run_script(source, arguments))
}
