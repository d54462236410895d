//! Cuts lines into words, quoted text, bracketed names, arrows and single marks.

use std::ops::Range;

use crate::base::characters::{as_typed, is_word};
use crate::notation::draft::{self, blanks, quoted, typed_prefix};

/// `:` and `=` are arrows too, but only in a grammar that has none of these.
const ARROWS: [&str; 19] = [
    "::=",
    "--->",
    "-->",
    "->",
    "==>",
    "=>",
    "→",
    "⟶",
    "⇒",
    "⟹",
    "➔",
    "➝",
    "➞",
    "⭢",
    "\u{f0e0}",
    "\\longrightarrow",
    "\\rightarrow",
    "\\Rightarrow",
    "\\to",
];
const MAX_NAME: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Quoted,
    /// `<name>`, or `<` and `>` as terminals around something: that is decided later.
    Bracketed,
    Arrow,
    Bar,
    Mark,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: Kind,
    /// Without quotes or brackets.
    pub text: String,
    pub span: Range<usize>,
    /// How many blanks stand before it.
    pub gap: usize,
}

impl Piece {
    pub fn is(&self, mark: &str) -> bool {
        self.kind == Kind::Mark && self.text == mark
    }
}

/// The name in angle brackets that starts `rest`, and its length with them.
pub fn bracketed(rest: &str) -> Option<(&str, usize)> {
    let mut depth = 0;
    for (at, c) in rest.char_indices().take(MAX_NAME) {
        match c {
            '<' | '⟨' | '〈' => depth += 1,
            '>' | '⟩' | '〉' if depth > 1 => depth -= 1,
            '>' | '⟩' | '〉' if depth == 1 => {
                let inside = &rest[rest.chars().next()?.len_utf8()..at];
                let is_name = inside.contains(is_word)
                    && !inside.starts_with([' ', '-'])
                    && !inside.ends_with([' ', '-']);
                return is_name.then_some((inside, at + c.len_utf8()));
            }
            _ if depth > 0 && (is_word(c) || " ,'-.".contains(c)) => {}
            _ => return None,
        }
    }
    None
}

/// Each line that is not blank or a comment. `primes` says that `'` after a letter is never a quote.
pub fn lines(text: &str, primes: bool) -> Vec<Vec<Piece>> {
    let mut in_block = false;
    let mut is_comment = |line: &str| {
        in_block |= line.starts_with("/*");
        let was_in_block = in_block;
        in_block &= !line.contains("*/");
        was_in_block
            || ["#", "//", "```", "\\begin", "\\end", "\\[", "\\]"]
                .iter()
                .any(|opener| line.starts_with(opener))
    };
    let lines = draft::lines(text).filter(|(_, line)| !is_comment(&line[blanks(line)..]));
    lines.map(|(offset, line)| cut(line, offset, primes, true)).filter(|pieces| !pieces.is_empty()).collect()
}

fn quote(rest: &str) -> Option<(&str, usize)> {
    quoted(rest).filter(|(inside, _)| {
        (inside.trim() == *inside || *inside == " ") && !inside.contains(" |") && !inside.contains("| ")
    })
}

fn word(rest: &str, primes: bool) -> usize {
    let mut at = usize::from(rest.starts_with('\\'));
    while let Some(c) = rest[at..].chars().next() {
        let here = &rest[at..];
        let is_prime = as_typed(c) == '\''
            && (primes || quote(here).is_none_or(|(inside, _)| inside.is_empty() || inside.contains(' ')));
        at += match here.strip_prefix("_{").and_then(|after| after.split_once('}')) {
            Some((index, _)) if index.chars().all(|c| is_word(c) || c == ',') => index.len() + 3,
            _ if is_word(c) || is_prime => c.len_utf8(),
            _ => break,
        };
    }
    at
}

pub fn cut(line: &str, offset: usize, primes: bool, brackets: bool) -> Vec<Piece> {
    let is_latex =
        ARROWS.iter().any(|arrow| arrow.starts_with('\\') && line.contains(arrow)) || line.contains("\\mid");
    let (mut pieces, mut at, mut gap) = (Vec::new(), 0, 0);
    while let Some(first) = line[at..].chars().next() {
        let rest = &line[at..];
        let ignored = ["\\\\", "\\,", "\\;", "\\ ", "\\quad", "&", "$"]
            .into_iter()
            .find(|mark| is_latex && rest.starts_with(mark));
        if let Some(length) = Some(blanks(rest)).filter(|&length| length > 0).or(ignored.map(str::len)) {
            gap += rest[..length].chars().map(|c| if c == '\t' { 2 } else { 1 }).sum::<usize>();
            at += length;
            continue;
        }
        let typed = |length: usize| rest[..length].chars().map(as_typed).collect::<String>();
        let arrow = ARROWS.iter().find_map(|arrow| typed_prefix(rest, arrow));
        let (kind, text, length) = if let Some(length) =
            arrow.filter(|&end| first != '\\' || !rest[end..].starts_with(char::is_lowercase))
        {
            (Kind::Arrow, typed(length), length)
        } else if let Some(length) = typed_prefix(rest, "|").or(typed_prefix(rest, "\\mid")) {
            (Kind::Bar, "|".to_owned(), length)
        } else if let Some((inside, length)) = quote(rest) {
            (Kind::Quoted, inside.to_owned(), length)
        } else if let Some((inside, length)) = bracketed(rest).filter(|_| brackets) {
            (Kind::Bracketed, inside.to_owned(), length)
        } else if is_word(first)
            || rest.strip_prefix('\\').is_some_and(|name| {
                name.starts_with(is_word)
                    && (is_latex || draft::EMPTY_SIGNS.iter().any(|s| rest.starts_with(s)))
            })
        {
            let length = word(rest, primes);
            (Kind::Word, typed(length), length)
        } else {
            (Kind::Mark, typed(first.len_utf8()), first.len_utf8())
        };
        pieces.push(Piece {
            kind,
            text,
            span: offset + at..offset + at + length,
            gap: std::mem::take(&mut gap),
        });
        at += length;
    }
    pieces
}
