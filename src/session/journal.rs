//! A copy of each session at a terminal, written phrase by phrase, which survives a killed process.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

const SESSIONS_KEPT: usize = 20;

#[derive(Default)]
pub struct Journal {
    file: Option<File>,
    written: usize,
    has_failed: bool,
}

fn folder() -> Option<PathBuf> {
    Some(dirs::data_dir()?.join("forlab").join("sessions"))
}

fn own_ending() -> String {
    format!("-{}.session", std::process::id())
}

/// Those of other processes, the one written last first.
fn earlier() -> Vec<PathBuf> {
    let entries = folder().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    let is_journal = |name: &str| {
        let stem = name.strip_suffix(".session").filter(|_| !name.ends_with(&own_ending()));
        stem.is_some_and(|stem| stem.contains('-') && stem.chars().all(|c| c.is_ascii_digit() || c == '-'))
    };
    let mut paths: Vec<PathBuf> = entries
        .filter(|entry| is_journal(&entry.file_name().to_string_lossy()))
        .map(|entry| entry.path())
        .collect();
    paths.sort_by_cached_key(|path| {
        std::cmp::Reverse(fs::metadata(path).and_then(|about| about.modified()).ok())
    });
    paths
}

pub fn last() -> Option<PathBuf> {
    earlier().into_iter().next()
}

fn create() -> io::Result<File> {
    let folder = folder().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(&folder)?;
    earlier().iter().skip(SESSIONS_KEPT - 1).for_each(|old| _ = fs::remove_file(old));
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    File::create(folder.join(format!("{seconds}{}", own_ending())))
}

impl Journal {
    /// `transcript` starts with what it held at the last call.
    pub fn update(&mut self, transcript: &str) {
        let Some(new) = transcript.get(self.written..).filter(|new| !new.is_empty() && !self.has_failed)
        else {
            return;
        };
        let file = self.file.take().map_or_else(create, Ok);
        match file.and_then(|mut file| file.write_all(new.as_bytes()).map(|()| file)) {
            Ok(file) => (self.file, self.written) = (Some(file), transcript.len()),
            Err(error) => {
                self.has_failed = true;
                let reason = crate::base::files::reason(&error);
                _ = writeln!(
                    io::stderr(),
                    "forlab: no copy of this session can be kept ({reason}); :save still works"
                );
            }
        }
    }
}
