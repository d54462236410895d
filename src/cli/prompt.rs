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

pub fn interact(paths: &[PathBuf]) -> Status {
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
    let Some(terminal) = terminal else { return Ok(Session::new(Streams::default()).interact(&files)) };
    let title = format!("forlab {}", env!("CARGO_PKG_VERSION"));
    print(&format!(
        "{}: Standard ML with Forlan's grammars.\nTry :help or :help Gram.parse. Ctrl-D leaves.\n",
        title.bold()
    ))?;
    Ok(Session::new(terminal).interact(&files))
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

pub fn run_script(path: &Path) -> Status {
    let source = Source { name: &path.display().to_string(), text: &read(path)? };
    Ok(Session::new(Streams::for_script()).run_script(source))
}
