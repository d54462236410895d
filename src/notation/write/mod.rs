//! A grammar in any notation, such that reading it gives the same grammar again.
//!
//! A name that the notation cannot hold is replaced, and a comment says what it stands for. Other
//! tools see the new name; forlab reads the comment and restores the symbol.

mod jflap;
mod yacc;

use std::fmt;

use rustc_hash::FxHashSet;

use super::directives::{MARK, STANDS_FOR};
use super::draft::forlan_symbol;
use super::vocabulary::is_empty_sign;
use super::{Notation, Options, UnknownNotation, read};
use crate::base::index::IndexVec;
use crate::cfg::{ProductionId, Symbol};
use crate::theory::names::{Family, WrittenSymbols};
use crate::theory::{Gram, Sym, print};

pub use jflap::JFLAP_DECLARATION;

/// The notations that forlab writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    Forlan,
    Textbook,
    #[value(alias = "ebnf")]
    Bnf,
    Nltk,
    Grammophone,
    #[value(alias = "bison")]
    Yacc,
    #[value(alias = "jff")]
    Jflap,
}

impl Target {
    pub const ALL: [Self; 7] =
        [Self::Forlan, Self::Textbook, Self::Bnf, Self::Nltk, Self::Grammophone, Self::Yacc, Self::Jflap];

    pub fn named(name: &str) -> Result<Self, UnknownNotation> {
        UnknownNotation::or_value(name)
    }

    pub fn notation(self) -> Notation {
        match self {
            Self::Forlan => Notation::Forlan,
            Self::Textbook => Notation::Textbook,
            Self::Bnf => Notation::Bnf,
            Self::Nltk => Notation::Nltk,
            Self::Grammophone => Notation::Grammophone,
            Self::Yacc => Notation::Yacc,
            Self::Jflap => Notation::Jflap,
        }
    }
}

pub struct Written {
    pub text: String,
    /// Each new name, with the symbol's own.
    pub renamed: Vec<(String, String)>,
}

/// JFLAP's symbols are single letters, and they have run out.
#[derive(Debug)]
pub enum TooFewLetters {
    ForVariables,
    ForTerminals,
}

impl fmt::Display for TooFewLetters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match self {
            Self::ForVariables => "variables",
            Self::ForTerminals => "terminals",
        };
        write!(f, "JFLAP has one-letter symbols, and too few for this grammar's {kind}")
    }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !is_empty_sign(name)
        && !["error", "empty"].contains(&name)
}

fn can_hold(notation: Notation, name: &str, is_variable: bool) -> bool {
    let has_both_quotes = name.contains('\'') && name.contains('"');
    let is_quotable =
        !(name.is_empty() || has_both_quotes || name.contains(|c: char| c.is_control() || c == '\\'));
    match (notation, is_variable) {
        (Notation::Jflap, true) => name.parse().is_ok_and(|c: char| c.is_ascii_uppercase()),
        (Notation::Jflap, false) => {
            name.parse().is_ok_and(|c: char| !c.is_uppercase() && !c.is_whitespace() && !c.is_control())
        }
        (Notation::Textbook, true) => is_identifier(name.trim_end_matches('\'')),
        (Notation::Bnf, true) => {
            is_identifier(&name.replace(['-', ' '], "_")) && name.trim_end_matches([' ', '-']) == name
        }
        (Notation::Grammophone, true) => is_identifier(name) || is_quotable && name.trim() == name,
        (_, true) => is_identifier(name),
        (Notation::Yacc, false) => !name.is_empty() && name.is_ascii() && !name.contains('\0'),
        (Notation::Nltk, false) if name.contains('\\') => can_hold(notation, &name.replace('\\', "/"), false),
        (Notation::Nltk | Notation::Bnf | Notation::Grammophone, false) => is_quotable,
        (_, false) => is_quotable && name.trim() == name,
    }
}

pub fn write(gram: &Gram, target: Target) -> Result<Written, TooFewLetters> {
    let notation = target.notation();
    if notation == Notation::Forlan {
        let classes = if gram.classes().is_empty() { String::new() } else { format!("# {MARK}characters\n") };
        return Ok(Written { text: classes + &print::gram(gram).render(80) + "\n", renamed: Vec::new() });
    }
    let mut writer = Writer { gram, notation, names: gram.names().spelt.clone(), is_careful: false };
    let reads_back = |text: &str| read(text, &Options::default()).is_ok_and(|reading| reading.gram == *gram);
    writer.rename()?;
    let plain = writer.text();
    if !reads_back(&plain.text) {
        writer.is_careful = true;
        return Ok(writer.text());
    }
    Ok(plain)
}

/// Whether a text is laid out just as `write` lays out textbook notation, BNF or NLTK's: one line for each
/// variable, and one blank between any two things. The first rule of such a text is for its start.
pub fn looks_written(text: &str) -> bool {
    let mut heads = FxHashSet::default();
    // A name or a literal with blanks in it has its mark at one end.
    let is_marked = |word: &str| word.is_empty() || word.contains(['<', '>', '"', '|']);
    let mut is_rule = |line| {
        let (head, body) = match (str::split_once(line, " ->"), str::split_once(line, "> ::=")) {
            (_, Some((head, body))) if head.starts_with('<') && body.split(' ').all(is_marked) => {
                (head, body)
            }
            (Some((head, body)), _) if !head.contains([' ', '<']) => (head, body),
            _ => return false,
        };
        let is_spaced =
            body.is_empty() || body.starts_with(' ') && !body.ends_with(' ') && !body.contains("  ");
        is_spaced && heads.insert(head)
    };
    text.ends_with('\n') && text.lines().all(|line| line.starts_with(&format!("# {MARK}")) || is_rule(line))
}

struct Writer<'a> {
    gram: &'a Gram,
    notation: Notation,
    names: IndexVec<Symbol, String>,
    /// Whether to name the notation and quote every terminal, which leaves nothing to guess.
    is_careful: bool,
}

impl Writer<'_> {
    fn is_variable(&self, symbol: Symbol) -> bool {
        self.gram.numbered().cfg.is_variable(symbol)
    }

    /// The symbol that a name is read as, when no other is spelt like it.
    fn natural(name: &str) -> Sym {
        forlan_symbol(name).unwrap_or_else(|| Sym::quoted(name))
    }

    /// Afterwards no two symbols have one name, not even a variable and a terminal.
    fn rename(&mut self) -> Result<(), TooFewLetters> {
        let WrittenSymbols { variables, terminals } = self.gram.written_symbols();
        let mut taken = FxHashSet::default();
        let mut unfit: Vec<Symbol> = terminals.into_iter().chain(variables).collect();
        unfit.retain(|&s| {
            !(can_hold(self.notation, &self.names[s], self.is_variable(s))
                && taken.insert(self.names[s].clone()))
        });
        let mut counter = 0..;
        for symbol in unfit {
            let old = &self.names[symbol];
            let is_variable = self.is_variable(symbol);
            let is_free = |name: &String| can_hold(self.notation, name, is_variable) && !taken.contains(name);
            let new = if self.notation == Notation::Jflap {
                let initial =
                    old.chars().take(1).flat_map(|c| [c.to_ascii_uppercase(), c.to_ascii_lowercase()]);
                let letters = initial
                    .chain('A'..='Z')
                    .chain('a'..='z')
                    .chain('0'..='9')
                    .chain('α'..='δ')
                    .chain('ζ'..='κ')
                    .chain('а'..='я');
                let shortage =
                    if is_variable { TooFewLetters::ForVariables } else { TooFewLetters::ForTerminals };
                letters.map(String::from).find(is_free).ok_or(shortage)?
            } else {
                let words: Vec<&str> =
                    old.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
                let stem = format!("{}{}", if is_variable { "V_" } else { "t_" }, words.join("_"));
                let numbered = counter.by_ref().map(|number: usize| format!("{stem}{}", number + 1));
                [words.join("_"), stem.clone()]
                    .into_iter()
                    .chain(numbered)
                    .find(is_free)
                    .expect("the numbered names have no end")
            };
            taken.insert(new.clone());
            self.names[symbol] = new;
        }
        Ok(())
    }

    /// What a reader of textbook notation or BNF would otherwise infer.
    fn careful_choices(&self) -> Vec<String> {
        if !matches!(self.notation, Notation::Textbook | Notation::Bnf) {
            return Vec::new();
        }
        let start = format!("start {}", self.names[self.gram.numbered().cfg.start]);
        let fixed = ["symbols words", "empty none", "quotes usual", "bar |"].map(str::to_owned);
        fixed.into_iter().chain([start]).collect()
    }

    /// The variables with no rule that get `X -> X`, since the other tool would read them otherwise: as a
    /// terminal, or not as the start.
    fn placeholders(&self) -> Vec<Symbol> {
        let cfg = &self.gram.numbered().cfg;
        let needs_rule = |variable: Symbol| match self.notation {
            Notation::Grammophone | Notation::Yacc => true,
            Notation::Nltk | Notation::Jflap => variable == cfg.start,
            _ => variable == cfg.start && cfg.productions.is_empty(),
        };
        let variables = self.gram.written_symbols().variables.into_iter();
        variables
            .filter(|&variable| cfg.productions_of(variable).is_empty() && needs_rule(variable))
            .collect()
    }

    /// Each variable with its right sides, the start first.
    fn families(&self) -> Vec<(Symbol, Vec<Option<ProductionId>>)> {
        let families = self.gram.families().into_iter();
        let mut all: Vec<_> = families
            .map(|Family { variable, productions }| (variable, productions.into_iter().map(Some).collect()))
            .collect();
        all.extend(self.placeholders().into_iter().map(|variable| (variable, vec![None])));
        all.sort_by_key(|&(variable, _)| variable != self.gram.numbered().cfg.start);
        all
    }

    /// `None` is a placeholder's production.
    fn right<'s>(&'s self, left: &'s Symbol, id: Option<ProductionId>) -> &'s [Symbol] {
        id.map_or(std::slice::from_ref(left), |id| self.gram.numbered().cfg.right(id))
    }

    fn text(&self) -> Written {
        let numbered = self.gram.numbered();
        let spelt = &self.gram.names().spelt;
        let mut comments = Vec::new();
        if self.is_careful {
            comments.push(format!("notation {}", self.notation.name()));
            comments.extend(self.careful_choices());
        }
        if !self.gram.classes().is_empty() {
            comments.push("characters".to_owned());
        }
        for variable in
            numbered.cfg.variables().filter(|&variable| numbered.cfg.productions_of(variable).is_empty())
        {
            comments.push(format!(
                "{} {}",
                if variable == numbered.cfg.start { "start" } else { "variable" },
                self.names[variable]
            ));
        }
        for variable in self.placeholders() {
            comments.push(format!("placeholder {}", self.names[variable]));
        }
        for (name, symbol) in
            self.names.iter().zip(&numbered.symbols).filter(|(name, symbol)| Self::natural(name) != **symbol)
        {
            // XML allows no `--` in a comment. Only a quoted symbol can hold one.
            comments.push(format!("{name}{STANDS_FOR}{}", symbol.text().replace('-', "\\045")));
        }
        let (open, close) = match self.notation {
            Notation::Jflap => ("<!--", " -->"),
            Notation::Yacc => ("//", ""),
            _ => ("#", ""),
        };
        comments.dedup();
        let comments: String =
            comments.iter().map(|comment| format!("{open} {MARK}{comment}{close}\n")).collect();
        let text = match self.notation {
            Notation::Jflap => format!("{JFLAP_DECLARATION}{comments}{}", self.jflap()),
            Notation::Yacc => format!("{comments}{}%%\n{}", self.yacc_declarations(), self.rules()),
            _ => comments + &self.rules(),
        };
        let renamed = self
            .names
            .iter()
            .zip(spelt)
            .filter(|(new, old)| new != old)
            .map(|(new, old)| (new.clone(), old.clone()));
        Written { text, renamed: renamed.collect() }
    }

    fn symbol(&self, symbol: Symbol) -> String {
        let name = &self.names[symbol];
        let is_plain = match self.notation {
            Notation::Bnf if self.is_variable(symbol) => return format!("<{name}>"),
            // With no rule, it could be read as a shorter variable and more. A comment says what it is.
            Notation::Textbook
                if self.is_careful && self.gram.numbered().cfg.productions_of(symbol).is_empty() =>
            {
                false
            }
            Notation::Yacc if !self.is_variable(symbol) => {
                return self.yacc_token(self.gram.numbered().symbols[symbol]);
            }
            Notation::Grammophone => is_identifier(name),
            _ if self.is_variable(symbol) => true,
            Notation::Textbook => !self.is_careful && !name.contains([' ', '|', '\'', '"', '#', '%']),
            _ => false,
        };
        match self.notation {
            _ if is_plain => name.clone(),
            Notation::Bnf | Notation::Grammophone if !name.contains('"') => format!("\"{name}\""),
            _ if name.contains('\'') => format!("\"{name}\""),
            _ => format!("'{name}'"),
        }
    }

    fn rules(&self) -> String {
        let (arrow, bar, empty, end) = match self.notation {
            Notation::Textbook => (" ->", " |", " ε", "\n"),
            Notation::Bnf => (" ::=", " |", " \"\"", "\n"),
            Notation::Grammophone => (" ->", " |", "", " .\n"),
            Notation::Yacc => ("\n  :", "\n  |", " %empty", "\n  ;\n"),
            _ => (" ->", " |", "", "\n"),
        };
        let mut text = String::new();
        let marks = self.yacc_marks();
        for (left, ids) in self.families() {
            let right = |id: Option<ProductionId>| {
                let symbols = self.right(&left, id).iter().map(|&symbol| format!(" {}", self.symbol(symbol)));
                let symbols: String = symbols.collect();
                let mark = id.and_then(|id| marks.get(self.gram.production(id))).map_or("", String::as_str);
                format!("{}{mark}", if symbols.is_empty() { empty } else { &symbols })
            };
            let rights: Vec<String> = ids.into_iter().map(right).collect();
            text += &format!("{}{arrow}{}{end}", self.symbol(left), rights.join(bar));
        }
        text
    }
}
