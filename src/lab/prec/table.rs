//! Operator tables, and the grammar that a table yields.

use crate::base::characters::as_typed;
use crate::base::unwind;
use crate::base::words::{abridged, series};
use crate::notation::{self, Notation};
use crate::theory::{Error, Gram, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Left,
    Right,
    Nonassoc,
    Prefix,
    /// These two have no precedence: each use has its own parentheses.
    Binary,
    Unary,
    Constants,
    Variables,
}

const KINDS: [(&str, Kind); 8] = [
    ("left", Kind::Left),
    ("right", Kind::Right),
    ("nonassoc", Kind::Nonassoc),
    ("prefix", Kind::Prefix),
    ("binary", Kind::Binary),
    ("unary", Kind::Unary),
    ("constants", Kind::Constants),
    ("variables", Kind::Variables),
];

impl Kind {
    pub fn name(self) -> &'static str {
        KINDS[self as usize].0
    }

    pub fn is_infix(self) -> bool {
        matches!(self, Self::Left | Self::Right | Self::Nonassoc | Self::Binary)
    }

    pub fn is_prefix(self) -> bool {
        matches!(self, Self::Prefix | Self::Unary)
    }

    fn has_precedence(self) -> bool {
        matches!(self, Self::Left | Self::Right | Self::Nonassoc | Self::Prefix)
    }
}

/// Its lines, the loosest operators first.
#[derive(Clone, Debug)]
pub struct Operators(pub Vec<(Kind, Vec<String>)>);

impl Operators {
    pub fn read(text: &str) -> Result<Self> {
        let (text, mut table) = (text.chars().map(as_typed).collect::<String>(), Self(Vec::new()));
        for (line, number) in
            text.lines().zip(1_usize..).filter(|(line, _)| !line.trim_start().starts_with('#'))
        {
            let fault = |message: String| Error::new(&format!("line {number}: {message}"));
            let mut words = line.split_whitespace();
            let Some(word) = words.next() else { continue };
            let Some(&(_, kind)) = KINDS.iter().find(|(name, _)| *name == word.trim_start_matches('%'))
            else {
                return Err(fault(format!(
                    "expected {}, but found \"{}\"",
                    series(&KINDS.map(|kind| kind.0), "or"),
                    abridged(word, 80)
                )));
            };
            let unquoted = |word: &str| {
                let inside =
                    ['\'', '"'].into_iter().find_map(|quote| word.strip_prefix(quote)?.strip_suffix(quote));
                inside.filter(|inside| !inside.is_empty()).unwrap_or(word).to_owned()
            };
            let signs: Vec<String> = words.map(unquoted).collect();
            // One sign may be both prefix and infix, since its place tells which.
            let clashes =
                |other: Kind| !(kind.is_infix() && other.is_prefix() || kind.is_prefix() && other.is_infix());
            if let Some(sign) =
                signs.iter().find(|sign| sign.contains(['(', ')']) || table.level(sign, clashes).is_some())
            {
                return Err(fault(format!("\"{sign}\" already has a meaning")));
            }
            if signs.is_empty() {
                return Err(fault(format!("expected symbols after \"{word}\", with blanks between them")));
            }
            table.0.push((kind, signs));
            if table.is_parenthesised() && table.0.iter().any(|(kind, _)| kind.has_precedence()) {
                return Err(fault(
                    "binary and unary are for full parentheses, and do not mix with precedence".to_owned(),
                ));
            }
        }
        if table.0.is_empty() {
            Err(Error::new("expected an operator table, with lines such as \"left + -\""))
        } else {
            Ok(table)
        }
    }

    pub fn is_parenthesised(&self) -> bool {
        self.0.iter().any(|(kind, _)| matches!(kind, Kind::Binary | Kind::Unary))
    }

    /// The line of a wanted kind that has the sign.
    pub fn level(&self, sign: &str, wanted: impl Fn(Kind) -> bool) -> Option<usize> {
        unwind::check();
        self.0.iter().position(|(kind, signs)| wanted(*kind) && signs.iter().any(|own| own == sign))
    }

    pub fn lists(&self, wanted: Kind) -> bool {
        self.0.iter().any(|(kind, _)| *kind == wanted)
    }

    /// An unambiguous grammar with one variable for each level. Operands that are not listed are `num` and `id`.
    pub fn gram(&self) -> Result<Gram> {
        let levels: Vec<_> = self.0.iter().filter(|(kind, _)| kind.has_precedence()).collect();
        let name = |level: usize| "EFGHIJKLMN".get(level..=level).map_or(format!("E{level}"), str::to_owned);
        let quoted =
            |sign: &String| if sign.contains('\'') { format!("\"{sign}\"") } else { format!("'{sign}'") };
        let all = |wanted: Kind| {
            self.0.iter().filter(move |(kind, _)| *kind == wanted).flat_map(|line| &line.1).map(quoted)
        };
        let rule = |left: &str, rights: Vec<String>| format!("{left} -> {}\n", rights.join(" | "));
        let mut text = String::new();
        for (level, (kind, signs)) in levels.iter().enumerate() {
            let (own, next) = (name(level), name(level + 1));
            let right = |sign: String| match kind {
                Kind::Left => format!("{own} {sign} {next}"),
                Kind::Right => format!("{next} {sign} {own}"),
                Kind::Prefix => format!("{sign} {own}"),
                _ => format!("{next} {sign} {next}"),
            };
            text += &rule(&own, signs.iter().map(quoted).map(right).chain([next.clone()]).collect());
        }
        let binary = all(Kind::Binary).map(|sign| format!("'(' E {sign} E ')'"));
        let mut atoms: Vec<String> =
            binary.chain(all(Kind::Unary).map(|sign| format!("'(' {sign} E ')'"))).collect();
        atoms.extend(["C", "V"].map(str::to_owned));
        atoms.extend((!self.is_parenthesised()).then(|| "'(' E ')'".to_owned()));
        text += &rule(&name(levels.len()), atoms);
        for (left, kind, any) in [("C", Kind::Constants, "'num'"), ("V", Kind::Variables, "'id'")] {
            text += &rule(left, if self.lists(kind) { all(kind).collect() } else { vec![any.to_owned()] });
        }
        let reading = notation::read(&text, Some(Notation::Nltk));
        reading
            .map(|reading| reading.gram)
            .map_err(|_| Error::new("an operator with both kinds of quote fits no grammar"))
    }
}
