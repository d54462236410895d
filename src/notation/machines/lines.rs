//! Cutting the lines of an automaton into fields, where quotes protect a name.

use crate::base::characters::is_word;
use crate::notation::scan::{self, Span};
use crate::theory::Sym;

/// A stretch of the text, with no blank at either end.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub text: &'a str,
    start: usize,
}

/// The lines that are neither empty nor comments.
pub fn content(text: &str) -> Vec<Field<'_>> {
    let is_comment =
        |line: &str| line == "#" || ["# ", "##", "//", "```"].iter().any(|mark| line.starts_with(mark));
    let lines = scan::lines(text).map(|(start, text)| Field { text, start }.from(0));
    lines.filter(|line| !line.text.is_empty() && !is_comment(line.text)).collect()
}

impl<'a> Field<'a> {
    pub fn span(self) -> Span {
        self.start..self.start + self.text.len()
    }

    pub fn part(self, range: Span) -> Self {
        let text = self.text[range.clone()].trim_start();
        Self { text: text.trim_end(), start: self.start + range.end - text.len() }
    }

    pub fn from(self, start: usize) -> Self {
        self.part(start..self.text.len())
    }

    /// The characters outside quotes, with their places.
    pub fn bare(self) -> impl Iterator<Item = (usize, char)> + 'a {
        let mut quoted_until = 0;
        self.text.char_indices().filter(move |&(at, character)| {
            if at >= quoted_until
                && character == '\''
                && !self.text[..at].ends_with(|last| is_word(last) || last == '\'')
            {
                quoted_until = Sym::unquote(&self.text.as_bytes()[at..]).map_or(0, |(_, length)| at + length);
            }
            at >= quoted_until
        })
    }

    /// The fields on either side of the first of some signs.
    pub fn split_once(self, signs: &[&str]) -> Option<(Self, Self)> {
        let sign_at = |(at, _): (usize, char)| {
            Some((at, signs.iter().find(|sign| self.text[at..].starts_with(**sign))?))
        };
        let (at, sign) = self.bare().find_map(sign_at)?;
        Some((self.part(0..at), self.from(at + sign.len())))
    }

    /// At each separator that is not inside a pair of some `brackets`, such as `{}[]`.
    pub fn split(self, is_separator: impl Fn(char) -> bool, brackets: &str) -> Vec<Self> {
        let closes =
            |open: usize| brackets[open + 1..].chars().next().is_some_and(|close| self.text.contains(close));
        let mut fields = Vec::new();
        let mut start = 0;
        let mut depth = 0_usize;
        let paired: Vec<bool> = (0..brackets.len()).map(|place| place % 2 == 0 && closes(place)).collect();
        for (at, character) in self.bare() {
            match brackets.find(character) {
                Some(place) if paired[place] => depth += 1,
                Some(place) if place % 2 == 1 => depth = depth.saturating_sub(1),
                _ if depth == 0 && is_separator(character) => {
                    fields.push(self.part(start..at));
                    start = at + character.len_utf8();
                }
                _ => {}
            }
        }
        fields.push(self.from(start));
        fields
    }

    /// With commas or blanks between them.
    pub fn words(self, brackets: &str) -> Vec<Self> {
        let words = self.split(|character| character == ',' || character.is_whitespace(), brackets);
        words.into_iter().filter(|word| !word.text.is_empty()).collect()
    }

    pub fn inside(self, open: &str, close: &str) -> Option<Self> {
        let length = self.text.strip_prefix(open)?.strip_suffix(close)?.len();
        Some(self.part(open.len()..open.len() + length))
    }

    pub fn without_braces(self) -> Self {
        self.inside("{", "}").or_else(|| self.inside("\\{", "\\}")).unwrap_or(self)
    }

    /// Without some marks at its end.
    pub fn before(self, marks: &[char]) -> Self {
        self.part(0..self.text.trim_end_matches(marks).len())
    }

    /// Up to a remark at the end of a line.
    pub fn without_remark(self) -> Self {
        let has_bracketed_names = self.text.trim_start_matches(['{', '(']).starts_with('[');
        let signs = [" // ", " # ", " ; ", " ←", " -- ", " <-", ") [", "} [", "  ["];
        let starts_remark = |&(at, _): &(usize, char)| {
            signs[..signs.len() - if has_bracketed_names { 3 } else { 0 }]
                .iter()
                .any(|sign| self.text[at..].starts_with(sign))
        };
        self.bare().find(starts_remark).map_or(self, |(at, _)| self.part(0..at + 1))
    }

    pub fn unquoted(self) -> Option<String> {
        Sym::unquote(self.text.as_bytes())
            .filter(|(_, length)| *length == self.text.len())
            .map(|(name, _)| name)
    }

    /// `{A, B}` and `{A,B}` are one name.
    pub fn name(self) -> String {
        self.unquoted().unwrap_or_else(|| self.text.replace(", ", ","))
    }

    /// Whether it stands for no states at all.
    pub fn is_nothing(self) -> bool {
        let signs = [
            "",
            "-",
            "--",
            "—",
            "–",
            "∅",
            "Ø",
            "ø",
            "φ",
            "ϕ",
            "Φ",
            "·",
            "none",
            "\\emptyset",
            "\\varnothing",
        ];
        signs.contains(&self.without_braces().text)
    }
}
