//! A copy of each session at a terminal, written phrase by phrase, which survives a killed process.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::SystemTime;

use super::commands::is_command;
use super::storage;
use super::transcript::typed_lines;
use crate::base::files;
use crate::base::output::note;
use crate::ml::console::Prompt;

const SESSIONS_KEPT: usize = 20;

#[derive(Default)]
pub struct Journal {
    file: Option<File>,
    written: usize,
    has_failed: bool,
}

/// The copy that this process writes.
static OWN: OnceLock<PathBuf> = OnceLock::new();

fn folder() -> io::Result<PathBuf> {
    Ok(storage::folder()?.join("sessions"))
}

/// Those of other processes, the one written last first.
pub fn earlier() -> Vec<PathBuf> {
    let entries = folder().and_then(fs::read_dir).into_iter().flatten().flatten();
    let is_journal = |name: &str| {
        let stem = name.strip_suffix(".session");
        stem.is_some_and(|stem| stem.contains('-') && stem.chars().all(|c| c.is_ascii_digit() || c == '-'))
    };
    let mut paths: Vec<PathBuf> = entries
        .filter(|entry| is_journal(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
        .filter(|path| OWN.get() != Some(path))
        .collect();
    paths.sort_by_cached_key(|path| {
        std::cmp::Reverse(fs::metadata(path).and_then(|about| about.modified()).ok())
    });
    paths
}

/// Older copies make way only once the new one is written.
fn create(text: &str) -> io::Result<File> {
    storage::make_private(&folder()?)?;
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let path = folder()?.join(format!("{seconds}-{}.session", std::process::id()));
    let mut file = File::create_new(&path)?;
    file.write_all(text.as_bytes()).inspect_err(|_| _ = fs::remove_file(&path))?;
    OWN.get_or_init(|| path);
    earlier().iter().skip(SESSIONS_KEPT - 1).for_each(|old| _ = fs::remove_file(old));
    Ok(file)
}

impl Journal {
    /// `transcript` starts with what it held at the last call.
    pub fn update(&mut self, transcript: &str) {
        let Some(new) = transcript.get(self.written..).filter(|new| !new.is_empty() && !self.has_failed)
        else {
            return;
        };
        // A look at the help must not push real work out of `last`.
        let is_work = |(prompt, line): (Prompt, &str)| {
            prompt == Prompt::Phrase && !line.trim().is_empty() && !is_command(line)
        };
        if self.file.is_none() && !typed_lines(new.lines()).any(is_work) {
            return;
        }
        let written = match &mut self.file {
            Some(file) => file.write_all(new.as_bytes()),
            None => create(new).map(|file| self.file = Some(file)),
        };
        self.written = transcript.len();
        if let Err(error) = written {
            self.has_failed = true;
            note(&format!("no copy of this session can be kept ({}); use :save", files::reason(&error)));
        }
    }
}
