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

/// That of a file, or else of a lesson, or for `last` that of the latest session at a terminal.
pub fn transcript(path: &Path) -> Result<String, String> {
    let name = path.display().to_string();
    let transcript = match LESSONS.iter().find(|lesson| lesson.name == name) {
        _ if path.is_file() => files::read_named(path)?,
        Some(lesson) => lesson.transcript.to_owned(),
        None if name == "last" => {
            files::read_named(&journal::last().ok_or("no earlier session has been kept")?)?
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
