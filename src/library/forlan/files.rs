//! Finding files on the search path, reading at the `@ ` prompt, writing, and `use`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::base::files;
use crate::base::limits::{self, LikelyCause, Limit, Stop};
use crate::library::advice;
use crate::library::fault::{Forlan, Own};
use crate::library::native::{Failure, Fallible};
use crate::ml::console::{Output, Prompt};
use crate::ml::{Abort, Interpreter, Outcome, Source};

const NESTING: Limit = Limit::new("use", 100, "files inside each other");

pub struct Files {
    pub search_path: Vec<PathBuf>,
    /// Searched last, and no part of the path that ML sees.
    fallback: Option<PathBuf>,
    last_used: Option<String>,
    open: usize,
}

impl Default for Files {
    fn default() -> Self {
        let listed = std::env::var_os("ForlanPath").unwrap_or_default();
        let folders = std::env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty());
        Self { search_path: folders.map(absolute).collect(), fallback: None, last_used: None, open: 0 }
    }
}

pub fn absolute(path: impl AsRef<Path>) -> PathBuf {
    std::path::absolute(&path).unwrap_or_else(|_| path.as_ref().to_owned())
}

/// Lets a saved session find the files that lie beside it.
pub fn search_also(host: &mut Interpreter, folder: &Path) {
    host.with_state(|files: &mut Files| files.fallback = Some(absolute(folder)));
}

/// The name under which the file was found, and its text.
pub fn read_file(host: &mut Interpreter, name: &str) -> Fallible<(String, String)> {
    let found = host.with_state(|files: &mut Files| {
        let elsewhere = files.search_path.iter().chain(&files.fallback).map(|folder| folder.join(name));
        [PathBuf::from(name)].into_iter().chain(elsewhere).find(|path| path.exists() && !path.is_dir())
    });
    let path = found.ok_or_else(|| Forlan::FileNotFound(name.to_owned()))?;
    let text = files::read_text(&path).map_err(|cause| Own::Unreadable { name: name.to_owned(), cause })?;
    Ok((path.display().to_string(), text))
}

/// The text of a file, or for `""` the lines typed up to a lone dot.
pub fn read_input(host: &mut Interpreter, name: &str) -> Fallible<String> {
    if !name.is_empty() {
        return read_file(host, name).map(|(_, text)| text);
    }
    let mut text = String::new();
    let mut is_reminded = false;
    loop {
        let line = host.read_line(Prompt::Data)?.ok_or(Forlan::InputNotTerminated)?;
        if line == "." {
            return Ok(text);
        }
        let seems_lost = ["", ".", ";"].contains(&line.trim()) || line.starts_with(":help");
        if seems_lost && host.console.is_interactive() && !std::mem::replace(&mut is_reminded, true) {
            host.write(
                Output::Aside,
                "(a line of just a dot, with no blank, ends the input; Ctrl-C drops it)\n",
            )?;
        }
        limits::reserve(text.len() + line.len(), 1)?;
        text.extend([&line, "\n"]);
    }
}

/// Writes to a file, or for `""` to the console.
pub fn write_output(host: &mut Interpreter, name: &str, text: &str) -> Fallible<()> {
    write_or(Forlan::CannotOpen, host, name, text)
}

pub fn write_or(
    cannot_open: fn(String) -> Forlan,
    host: &mut Interpreter,
    name: &str,
    text: &str,
) -> Fallible<()> {
    if name.is_empty() {
        return Ok(host.write(Output::Text, text)?);
    }
    files::write_whole(Path::new(name), text.as_bytes()).map_err(|error| {
        match error.kind() {
            // Forlan has a message for these, which does not give the reason.
            ErrorKind::NotFound
            | ErrorKind::PermissionDenied
            | ErrorKind::IsADirectory
            | ErrorKind::NotADirectory => Failure::from(cannot_open(name.to_owned()))
                .advised(Some(&format!("{}.", files::reason(&error)))),
            _ => Own::Unwritable { name: name.to_owned(), cause: error.into() }.into(),
        }
    })
}

pub fn use_file(host: &mut Interpreter, name: String) -> Fallible<()> {
    let name = host.with_state(|files: &mut Files| {
        files.last_used = Some(name).filter(|name| !name.is_empty()).or(files.last_used.take());
        files.last_used.clone()
    });
    let (name, text) = read_file(host, &name.ok_or(Forlan::NoPreviousFile)?)?;
    Ok(load_file(host, Source { name: &name, text: &text })?)
}

/// Runs a file as `use` does. An error in it ends every enclosing file, and no handler sees it.
pub fn load_file(host: &mut Interpreter, source: Source<'_>) -> Outcome<()> {
    if host.with_state(|files: &mut Files| files.open) == NESTING.most {
        return Err(Stop::from(NESTING.because(LikelyCause::FileUsesItself(source.name.to_owned()))).into());
    }
    if host.echo {
        host.write(Output::Text, format!("[opening {}]\n", source.name))?;
    }
    host.with_state(|files: &mut Files| files.open += 1);
    let result = host.run_file(source);
    host.with_state(|files: &mut Files| files.open -= 1);
    if let (Err((_, true)), Some(advice)) = (&result, advice::on_program(source.text)) {
        host.write(Output::Aside, format!("{advice}\n"))?;
    }
    result.map_err(|failure| match failure {
        (Abort::Reported, true) if host.echo => host.report(Abort::named("Error")),
        (abort, _) => abort,
    })
}
