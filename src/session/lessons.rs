//! The sessions of `sessions/`, built into the binary.

use std::path::Path;

use super::journal;
use super::transcript::has_phrases;
use crate::base::files;
use crate::base::words::nearest;

pub struct Lesson {
    pub name: &'static str,
    pub transcript: &'static str,
}

macro_rules! lessons {
    ($($name:literal),+ $(,)?) => {
        &[$(Lesson { name: $name, transcript: include_str!(concat!("../../sessions/", $name, ".session")) }),+]
    };
}

pub const LESSONS: &[Lesson] = lessons![
    "tour",
    "trees",
    "search",
    "descent",
    "normal-forms",
    "cyk",
    "earley",
    "ll",
    "lr",
    "ambiguity",
    "homework",
    "compiler"
];

impl Lesson {
    /// The first line of the comment that opens it.
    pub fn title(&self) -> &'static str {
        self.transcript.lines().next().unwrap_or("").trim_start_matches("- (*").trim_end_matches("*)").trim()
    }
}

pub fn list() -> String {
    LESSONS.iter().map(|lesson| format!("{:<14}{}\n", lesson.name, lesson.title())).collect()
}

/// That of a file, or else of a lesson, or for `last` and `last-2` that of a session at a terminal.
pub fn transcript(path: &Path) -> Result<String, String> {
    let name = path.display().to_string();
    let transcript = match LESSONS.iter().find(|lesson| lesson.name == name) {
        _ if path.is_file() => files::read_named(path)?,
        Some(lesson) => lesson.transcript.to_owned(),
        None if let Some(back) = sessions_back(&name) => {
            files::read_named(journal::earlier().get(back).ok_or("no such earlier session has been kept")?)?
        }
        None if path.with_added_extension("session").is_file() => {
            files::read_named(&path.with_added_extension("session"))?
        }
        None => match nearest(&name, LESSONS.iter().map(|lesson| lesson.name))
            .filter(|_| !path.exists() && name != "-")
        {
            Some(near) => return Err(format!("there is no file or lesson {name}; did you mean {near}?")),
            None => files::read_named(path)?,
        },
    };
    if !has_phrases(&transcript) {
        return Err(format!("{name} is not a saved session: no line starts with the prompt \"- \""));
    }
    Ok(transcript)
}

/// 0 for `last`, 1 for `last-2`, and so on.
fn sessions_back(name: &str) -> Option<usize> {
    if name == "last" { Some(0) } else { name.strip_prefix("last-")?.parse::<usize>().ok()?.checked_sub(1) }
}
