//! The sessions of `sessions/`, built into the binary.

use std::fmt;
use std::path::Path;

use super::journal;
use super::transcript::{as_saved, has_phrases};
use crate::base::files::{self, FileError};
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
    "regex",
    "automata",
    "minimize",
    "elimination",
    "pumping",
    "trees",
    "homework",
    "ambiguity",
    "normal-forms",
    "greibach",
    "pushdown",
    "pumping-trees",
    "closure",
    "search",
    "cyk",
    "earley",
    "descent",
    "ll",
    "llk",
    "lr",
    "dangling-else",
    "compiler",
    "programs",
];

pub struct Part {
    pub title: &'static str,
    pub first_lesson: &'static str,
}

pub const PARTS: [Part; 5] = [
    Part { title: "To begin", first_lesson: "tour" },
    Part { title: "Regular languages", first_lesson: "regex" },
    Part { title: "Context-free languages", first_lesson: "trees" },
    Part { title: "Parsing", first_lesson: "search" },
    Part { title: "Programs", first_lesson: "compiler" },
];

impl Lesson {
    /// The first line of the comment that opens it.
    pub fn title(&self) -> &'static str {
        self.transcript.lines().next().unwrap_or("").trim_start_matches("- (*").trim_end_matches("*)").trim()
    }
}

pub fn list() -> String {
    LESSONS.iter().map(|lesson| format!("{:<15}{}\n", lesson.name, lesson.title())).collect()
}

/// Why a name gives no saved session.
#[derive(Debug)]
pub enum NoTranscript {
    File(FileError),
    NotKept,
    NoSuchLesson { name: String, nearest: &'static str },
    NoPhrases { name: String },
}

impl fmt::Display for NoTranscript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(error) => error.fmt(f),
            Self::NotKept => write!(f, "no such earlier session has been kept"),
            Self::NoSuchLesson { name, nearest } => {
                write!(f, "there is no file or lesson {name}; did you mean {nearest}?")
            }
            Self::NoPhrases { name } => {
                write!(f, "{name} is not a saved session: no line starts with the prompt \"- \"")
            }
        }
    }
}

/// That of a file, or else of a lesson, or for `last` and `last-2` that of a session at a terminal.
pub fn transcript(path: &Path) -> Result<String, NoTranscript> {
    let name = path.display().to_string();
    let read = |path: &Path| files::read_named(path).map(as_saved).map_err(NoTranscript::File);
    let transcript = if path.is_file() {
        read(path)?
    } else if let Some(lesson) = LESSONS.iter().find(|lesson| lesson.name == name) {
        lesson.transcript.to_owned()
    } else if let Some(back) = sessions_back(&name) {
        read(journal::earlier().get(back).ok_or(NoTranscript::NotKept)?)?
    } else if path.with_added_extension("session").is_file() {
        read(&path.with_added_extension("session"))?
    } else if !path.exists()
        && name != "-"
        && let Some(nearest) = nearest(&name, LESSONS.iter().map(|lesson| lesson.name))
    {
        return Err(NoTranscript::NoSuchLesson { name, nearest });
    } else {
        read(path)?
    };
    if has_phrases(&transcript) { Ok(transcript) } else { Err(NoTranscript::NoPhrases { name }) }
}

/// 0 for `last`, 1 for `last-2`, and so on.
fn sessions_back(name: &str) -> Option<usize> {
    if name == "last" { Some(0) } else { name.strip_prefix("last-")?.parse::<usize>().ok()?.checked_sub(1) }
}
