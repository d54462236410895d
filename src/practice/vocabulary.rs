//! Reading sets and strings as students type them. At each point the longest name is taken, so blanks and commas are
//! needed only where names could run together.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::Fault;

const EMPTY_SETS: [&str; 9] = ["∅", "Ø", "ø", "φ", "Φ", "-", "none", "nothing", "\\emptyset"];
const PRIMES: [&str; 3] = ["'", "’", "′"];
const QUOTES: [[char; 2]; 4] = [['\'', '\''], ['"', '"'], ['‘', '’'], ['“', '”']];

pub struct Vocabulary<T> {
    names: FxHashMap<String, T>,
    /// In bytes.
    longest: usize,
    /// What an unknown word is not, such as "a state".
    what: &'static str,
}

/// What a comma is where it could be a name and has a blank before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LoneComma {
    Member,
    Separator,
}

impl<T: Copy + Ord> Vocabulary<T> {
    pub fn new(what: &'static str) -> Self {
        Self { names: FxHashMap::default(), longest: 0, what }
    }

    /// A name keeps the meaning that it was given first.
    pub fn add(&mut self, name: &str, meaning: T) {
        for prime in PRIMES.into_iter().filter(|_| !name.is_empty()) {
            let spelling = name.replace('\'', prime);
            self.longest = self.longest.max(spelling.len());
            self.names.entry(spelling).or_insert(meaning);
        }
    }

    pub fn add_quoted(&mut self, name: &str, meaning: T) {
        for [open, close] in QUOTES {
            self.add(&format!("{open}{name}{close}"), meaning);
        }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// The name that starts the text, and what follows it.
    fn longest_name<'t>(&self, text: &'t str) -> Option<(T, &'t str)> {
        let mut ends = (1..=self.longest.min(text.len())).rev();
        ends.find_map(|end| Some((*self.names.get(text.get(..end)?)?, &text[end..])))
    }

    /// For the word of `text` in which `rest` starts.
    fn unknown(&self, text: &str, rest: &str) -> Fault {
        let is_gap = |letter: char| letter.is_whitespace() || letter == ',' || letter == ';';
        let before = &text[..text.len() - rest.len()];
        let start = before.trim_end_matches(|letter: char| !is_gap(letter)).len();
        let after = rest.trim_start_matches(is_gap).trim_start_matches(|letter: char| !is_gap(letter));
        Fault::unknown(&text[start..text.len() - after.len()], self.what)
    }

    pub fn string(&self, text: &str) -> Result<Vec<T>, Fault> {
        let mut string = Vec::new();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            let (meaning, after) = self.longest_name(rest).ok_or_else(|| self.unknown(text, rest))?;
            string.push(meaning);
            rest = after.trim_start();
        }
        Ok(string)
    }

    fn members(&self, text: &str, lone_comma: LoneComma) -> Result<BTreeSet<T>, Fault> {
        let mut members = BTreeSet::new();
        if EMPTY_SETS.contains(&text.trim()) && !self.knows(text.trim()) {
            return Ok(members);
        }
        let mut rest = text;
        let mut follows_member = false;
        while !rest.trim_start().is_empty() {
            let is_attached = !rest.starts_with(char::is_whitespace);
            rest = rest.trim_start();
            let is_separator = rest.starts_with(',')
                && follows_member
                && (is_attached || lone_comma == LoneComma::Separator);
            let name = self.longest_name(rest).filter(|_| !is_separator);
            follows_member = name.is_some();
            rest = match name {
                Some((meaning, after)) => {
                    members.insert(meaning);
                    after
                }
                None => rest.strip_prefix([',', ';', '|']).ok_or_else(|| self.unknown(text, rest))?,
            };
        }
        Ok(members)
    }

    /// Sets in a row, each in brackets or with bars between them.
    pub fn groups(&self, text: &str) -> Result<Vec<BTreeSet<T>>, Fault> {
        let mut groups = Vec::new();
        let mut group = BTreeSet::new();
        let mut rest = text.trim_start();
        while !rest.is_empty() {
            if let Some((meaning, after)) = self.longest_name(rest) {
                group.insert(meaning);
                rest = after;
            } else if let Some(after) = rest.strip_prefix(['{', '}', '[', ']', '(', ')', '|', ';', '/']) {
                groups.push(std::mem::take(&mut group));
                rest = after;
            } else {
                rest = rest.strip_prefix(',').ok_or_else(|| self.unknown(text, rest))?;
            }
            rest = rest.trim_start();
        }
        groups.push(group);
        groups.retain(|group| !group.is_empty());
        Ok(groups)
    }

    /// There are several readings only where a brace or a comma is a name too.
    pub fn sets(&self, text: &str) -> Result<Vec<BTreeSet<T>>, Fault> {
        let text = text.trim();
        let between = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        let inside = between('{', '}').or_else(|| between('[', ']').filter(|_| !self.knows("[")));
        // In `{a}` and `{ a, b }` the braces are plainly no members. In `{ a }` and `{, a, }` they may be.
        let is_plainly_braced = inside.is_some_and(|inside| {
            let is_spaced = inside.starts_with(char::is_whitespace) && !inside.contains(',');
            self.knows("{") && !is_spaced && !inside.starts_with(',')
        });
        let texts = inside.into_iter().chain((!is_plainly_braced).then_some(text));
        let attempts: Vec<Result<BTreeSet<T>, Fault>> = texts
            .flat_map(|text| [LoneComma::Member, LoneComma::Separator].map(|comma| self.members(text, comma)))
            .collect();
        if attempts.iter().any(Result::is_ok) {
            Ok(attempts.into_iter().flatten().collect())
        } else {
            attempts.into_iter().collect()
        }
    }
}
