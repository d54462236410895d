//! What Tab offers.

use std::path::Path;

use super::commands::COMMANDS;
use crate::ml::scope::{Scope, Space, split_name};

const KEYWORDS: [&str; 10] = [
    "andalso",
    "datatype",
    "exception",
    "functor",
    "handle",
    "orelse",
    "raise",
    "signature",
    "struct",
    "structure",
];

/// Where the word before the cursor starts, and the words that may stand there.
pub fn complete(before: &str, scope: &Scope) -> (usize, Vec<String>) {
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    let line = &before[line_start..];
    let (word, mut candidates) = match (open_string(line), line.trim_start().split_once(' ')) {
        (Some(path), _) | (_, Some((":save" | ":save!", path))) => files(path),
        (_, None) if line.trim_start().starts_with(':') => {
            (line.trim_start(), COMMANDS.map(|(name, ..)| name.to_owned()).into())
        }
        _ => names(line, scope),
    };
    candidates.retain(|candidate| candidate.starts_with(word));
    candidates.sort();
    candidates.dedup();
    (before.len() - word.len(), candidates)
}

/// The content so far of a string that `line` leaves open.
fn open_string(line: &str) -> Option<&str> {
    let mut start = None;
    let mut escaped = false;
    for (at, character) in line.char_indices() {
        if character == '"' && !escaped {
            start = start.xor(Some(at + 1));
        }
        escaped = character == '\\' && !escaped;
    }
    start.map(|start| &line[start..])
}

fn files(path: &str) -> (&str, Vec<String>) {
    let (folder, name) = path.split_at(path.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let names = entries.map(|entry| {
        entry.file_name().to_string_lossy().into_owned() + if entry.path().is_dir() { "/" } else { "" }
    });
    (name, names.filter(|found| !found.starts_with('.') || name.starts_with('.')).collect())
}

fn names<'a>(line: &'a str, scope: &Scope) -> (&'a str, Vec<String>) {
    let stem = line.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "_'.".contains(c));
    let (path, word) = split_name(&line[stem.len()..]);
    if path.is_none() && word.is_empty() {
        return (word, Vec::new());
    }
    let spaces = [Space::Value, Space::Type, Space::Functor, Space::Signature].into_iter();
    // Library signatures are named in capitals, and would stand in the way of every structure.
    let spaces = spaces.filter(|&space| space != Space::Signature || stem.trim_end().ends_with([':', '>']));
    let mut names: Vec<String> =
        spaces.flat_map(|space| scope.names(path, space)).map(|name| name.to_string()).collect();
    names.extend(scope.names(path, Space::Structure).iter().map(|name| format!("{name}.")));
    names.extend(KEYWORDS.iter().filter(|_| path.is_none()).map(|&keyword| keyword.to_owned()));
    (word, names)
}
