//! Scanning with a DFA: the longest match wins, and the earlier rule on a tie.

mod dfa;

use dfa::{DfaState, Nfa, Ranges};

use super::task::window;
use super::{Budget, Trace};
use crate::base::characters::as_typed;
use crate::base::limits::{self, Stop};
use crate::base::place::line_and_column;
use crate::base::words::count;
use crate::figure::{Figure, Graph, Part, Piece, State, Table, Tone};
use crate::theory::{Error, Result};

/// What a rule of this name matches is dropped.
pub const SKIP: &str = "skip";
const MAX_RULE_BYTES: usize = 10_000;

pub struct Lexer {
    /// Name and pattern.
    pub rules: Vec<(String, String)>,
    pub states: Vec<DfaState>,
}

pub struct Token<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl Lexer {
    /// A line is a name and a regular expression, with blanks or ` = ` between them.
    pub fn read(text: &str) -> Result<Self> {
        let (mut rules, mut nfa) = (Vec::new(), Nfa::new());
        let lines = text.lines().map(str::trim).zip(1_usize..);
        for (line, number) in lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#')) {
            let fault = |message: &str| Error::new(&format!("line {number}: {message}"));
            if line.len() > MAX_RULE_BYTES {
                return Err(fault(&Stop::over("the rule", MAX_RULE_BYTES, "bytes").to_string()));
            }
            // Curly quotes may be what a rule is about, so they change only around a literal.
            let line: String =
                line.chars().map(|c| if "‘’′“”„".contains(c) { c } else { as_typed(c) }).collect();
            let (name, rest) = line
                .split_once(char::is_whitespace)
                .ok_or_else(|| fault("expected a name and a pattern, as in \"INT [0-9]+\""))?;
            let pattern = rest.trim_start().strip_prefix("= ").unwrap_or(rest).trim_start();
            let is_quote = |c: char| as_typed(c) == '"';
            let literal = pattern
                .strip_prefix(is_quote)
                .and_then(|rest| rest.strip_suffix(is_quote))
                .filter(|inside| !inside.contains(['"', '[']) || inside.len() == 1);
            let parsed = regex_syntax::parse(&literal.map_or(pattern.to_owned(), regex_syntax::escape))
                .map_err(|error| {
                    let error = error.to_string();
                    let reason = error.rsplit("error: ").next().unwrap_or_default();
                    fault(&format!("in {pattern}: {reason}; put a literal between double quotes"))
                })?;
            if parsed.properties().minimum_len() == Some(0) && parsed.properties().look_set().is_empty() {
                return Err(fault(&format!("{pattern} matches the empty string, which is no token")));
            }
            nfa.add_rule(&parsed).map_err(|error| fault(&error.to_string()))?;
            rules.push((name.to_owned(), pattern.to_owned()));
        }
        if rules.is_empty() {
            return Err(Error::new("expected token rules, such as \"INT [0-9]+\""));
        }
        Ok(Self { rules, states: nfa.determinise()? })
    }

    /// The states passed until the DFA is stuck, and the last token on the way.
    fn longest<'a>(&'a self, text: &'a str) -> (Vec<usize>, Option<Token<'a>>) {
        let (mut path, mut token) = (vec![0], None);
        for (at, character) in text.char_indices() {
            let state = &self.states[path[path.len() - 1]];
            let Some(next) = state.after(character).or_else(|| state.after(as_typed(character))) else {
                break;
            };
            path.push(next);
            if let Some(rule) = self.states[next].accepts {
                token = Some(Token { name: &self.rules[rule].0, text: &text[..at + character.len_utf8()] });
            }
        }
        (path, token)
    }

    /// Tells `visit` of each match, skipped ones too. The inner error says where no rule matches.
    pub fn scan<'a>(
        &'a self,
        text: &'a str,
        mut visit: impl FnMut(&[usize], Token<'a>),
    ) -> Result<std::result::Result<(), String>> {
        let mut at = 0;
        while let Some(first) = text[at..].chars().next() {
            limits::check()?;
            let (path, Some(token)) = self.longest(&text[at..]) else {
                let (line, column) = line_and_column(text, at);
                return Ok(Err(format!("no rule matches at {first:?}, in line {line}, column {column}")));
            };
            at += token.text.len();
            visit(&path, token);
        }
        Ok(Ok(()))
    }

    pub fn trace(&self, text: &str) -> Result<Trace> {
        Budget::new(200_000, "characters").spend(text.len())?;
        let visible =
            |text: &str| window(text.chars().map(|c| if c == ' ' { '␣' } else { c }.to_string()), "", false);
        let mut figure =
            Figure::new(format!("Scanning {}", window(text.chars().map(String::from), "", false)));
        let mut rules = Table::new(["Token", "Pattern"]);
        self.rules.iter().for_each(|(name, pattern)| rules.push(0, [name, pattern], Tone::Plain));
        let mut run = Table::new(["Text", "States", "Token"]);
        let outcome = self.scan(text, |path, token| {
            let (shown, beyond) = (visible(token.text), path.len() - 1 - token.text.chars().count());
            let back = if beyond > 0 {
                format!(", goes back {}", count(beyond, "character"))
            } else {
                String::new()
            };
            let step = figure.step(format!(
                "The DFA runs until it is stuck{back}, and has {shown} as its longest match: {}.",
                token.name
            ));
            let states = window(path.iter().map(usize::to_string), " ", false);
            run.push(
                step,
                [&shown, &states, token.name],
                if token.name == SKIP { Tone::Faint } else { Tone::Plain },
            );
        })?;
        figure.add("Rules: the longest match wins, then the earlier rule", Part::Table(rules));
        figure.add(format!("DFA: {}", count(self.states.len(), "state")), Part::Graph(self.graph()));
        figure.add("Run", Part::Table(run));
        figure.conclude(outcome.as_ref().map_or_else(
            |fault| format!("Rejected: {fault}."),
            |()| "Accepted: all the text is cut into tokens.".to_owned(),
        ));
        Ok(Trace { figure, accepted: Some(outcome.is_ok()) })
    }

    fn graph(&self) -> Graph {
        let state = |(number, state): (usize, &DfaState)| State {
            name: Piece::heading(number.to_string()),
            lines: state
                .accepts
                .iter()
                .map(|&rule| Piece::new(&self.rules[rule].0, 0).toned(Tone::Used))
                .collect(),
            edges: state.moves.iter().map(|(ranges, to)| (label(ranges), *to)).collect(),
        };
        Graph(self.states.iter().enumerate().map(state).collect())
    }
}

fn label(ranges: &Ranges) -> String {
    const SHOWN: usize = 6;
    let one = |code: u32| match char::from_u32(code) {
        Some(' ') => "␣".to_owned(),
        Some(c) if c.is_ascii() || c.is_alphanumeric() || !c.escape_debug().any(|part| part == '\\') => {
            c.to_string()
        }
        _ => format!("U+{code:X}"),
    };
    let range = |&(low, high): &(u32, u32)| {
        if low == high { one(low) } else { format!("{}-{}", one(low), one(high)) }
    };
    // Classes such as \d have hundreds of ranges beyond ASCII.
    let in_ascii = ranges.partition_point(|range| range.0 < 128);
    let shown = if ranges.len() > SHOWN { in_ascii.clamp(1, SHOWN) } else { ranges.len() };
    let rest = (shown < ranges.len()).then(|| "…".to_owned());
    ranges.iter().take(shown).map(range).chain(rest).collect::<Vec<_>>().join(" ")
}
