//! Text in which symbols have kinds, so that each renderer can set a variable apart from a terminal.
//!
//! It is a plain string, so that `format!` can build captions. A kind is switched on and off by one of
//! Unicode's noncharacters, which are kept for just such private use.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Words,
    Variable,
    Terminal,
    /// That of an item.
    Dot,
}

const SWITCHES: [(char, Kind); 4] = [
    ('\u{fdd0}', Kind::Words),
    ('\u{fdd1}', Kind::Variable),
    ('\u{fdd2}', Kind::Terminal),
    ('\u{fdd3}', Kind::Dot),
];

pub const DOT: &str = "\u{fdd3}•\u{fdd0}";

fn switch(character: char) -> Option<Kind> {
    SWITCHES.iter().find(|(own, _)| *own == character).map(|&(_, kind)| kind)
}

pub fn variable(name: &str) -> String {
    format!("\u{fdd1}{}\u{fdd0}", literal(name))
}

pub fn terminal(name: &str) -> String {
    format!("\u{fdd2}{}\u{fdd0}", literal(name))
}

/// A user's text, which must not switch anything.
pub fn literal(text: &str) -> String {
    text.replace(|character| switch(character).is_some(), "\u{fffd}")
}

/// A stretch of one kind.
pub struct Run {
    pub kind: Kind,
    /// No control character is left in it, to reach a terminal or a file.
    pub text: String,
}

pub fn runs(text: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut kind = Kind::Words;
    for character in text.chars() {
        if let Some(next) = switch(character) {
            kind = next;
            continue;
        }
        let mut run = runs.pop_if(|last| last.kind == kind).unwrap_or(Run { kind, text: String::new() });
        match character {
            '\u{fffe}' | '\u{ffff}' => run.text.push('\u{fffd}'),
            _ if character.is_control() => run.text.extend(character.escape_debug()),
            _ => run.text.push(character),
        }
        runs.push(run);
    }
    runs
}

pub fn plain(text: &str) -> String {
    runs(text).into_iter().map(|run| run.text).collect()
}

/// Breaks at blanks, and inside a word only if that is wider than a line.
pub fn wrap(text: &str, room: i32, width: impl Fn(&str) -> i32) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut used = 0;
    let mut switched = SWITCHES[0].0;
    for word in text.split_inclusive(' ') {
        let is_too_long = width(word.trim_end()) > room;
        let parts: Vec<&str> =
            if is_too_long { word.split_inclusive(|_| true).collect() } else { vec![word] };
        for part in parts {
            if used > 0 && used + width(part.trim_end()) > room {
                lines.push(line.trim_end().to_owned());
                (line, used) = (switched.to_string(), 0);
            }
            line += part;
            used += width(part);
            switched = part.chars().rfind(|&character| switch(character).is_some()).unwrap_or(switched);
        }
    }
    if used > 0 {
        lines.push(line.trim_end().to_owned());
    }
    lines
}
