//! The history file. Each entry is appended as it is made, so sessions side by side lose nothing.

use std::io::Write;
use std::path::PathBuf;

use rustyline::history::{FileHistory, History as _};

pub struct History {
    /// `None` once the file has proved unusable, which is said once.
    file: Option<PathBuf>,
}

fn notify(message: &str) {
    _ = writeln!(std::io::stderr(), "forlab: {message}");
}

impl History {
    pub fn load(entries: &mut FileHistory) -> Self {
        let file = dirs::data_dir().map(|folder| folder.join("forlab").join("history"));
        if let Some(file) = file.as_ref().filter(|file| file.is_file())
            && entries.load(file).is_err()
        {
            let aside =
                (1..).map(|n| file.with_extension(format!("damaged-{n}"))).find(|name| !name.exists());
            if let Some(aside) = aside.filter(|aside| std::fs::rename(file, aside).is_ok()) {
                notify(&format!("the history file is damaged; it is kept as {}", aside.display()));
            }
        }
        Self { file }
    }

    pub fn add(&mut self, entries: &mut FileHistory, entry: &str) {
        if entry.trim().is_empty() || !entries.add(entry).unwrap_or(false) {
            return;
        }
        let Some(file) = &self.file else { return };
        let made = file.parent().map_or(Ok(()), std::fs::create_dir_all);
        if let Err(error) = made.map_err(Into::into).and_then(|()| entries.append(file)) {
            notify(&format!("history will not be kept, since {} cannot be written: {error}", file.display()));
            self.file = None;
        }
    }
}
