//! A grammar and a sentence, as numbers, and how figures write them.

use super::Trace;
use crate::cfg::{Grammar, ProductionId, Symbol};
use crate::figure::{Figure, Part, Piece, Table};
use crate::theory::names::plain_name;
use crate::theory::{Gram, Result, Str, Sym};

/// A stack, an input or a form is shown up to this many symbols.
const WINDOW: usize = 24;

pub struct Task<'a> {
    pub gram: &'a Gram,
    pub cfg: &'a Grammar,
    pub string: &'a [Sym],
    /// A symbol that is no terminal of the grammar has a number above that of the end marker.
    pub input: Vec<Symbol>,
    names: Vec<String>,
    strangers: Vec<Sym>,
    /// Symbols of one letter are written with nothing between them.
    separator: &'static str,
    alternatives: Vec<Vec<ProductionId>>,
}

/// The first `WINDOW` names, or the last ones.
pub fn window(names: impl DoubleEndedIterator<Item = String>, separator: &str, from_end: bool) -> String {
    let mut shown: Vec<String> =
        if from_end { names.rev().take(WINDOW + 1).collect() } else { names.take(WINDOW + 1).collect() };
    shown.iter_mut().skip(WINDOW).for_each(|name| "…".clone_into(name));
    if from_end {
        shown.reverse();
    }
    shown.join(separator)
}

impl<'a> Task<'a> {
    pub fn new(gram: &'a Gram, string: &'a [Sym]) -> Self {
        let (numbered, mut names) = (gram.numbered(), gram.names().shown.clone());
        let cfg = &numbered.cfg;
        let end = ["$", "⊣", "<end>"].into_iter().find(|&sign| names.iter().all(|name| name != sign));
        let separator = if names.iter().all(|name| name.chars().count() == 1) { "" } else { " " };
        names.push(end.unwrap_or("$$").to_owned());
        let terminal = |symbol: Sym| numbered.number(symbol).filter(|&number| !cfg.is_variable(number));
        let mut strangers: Vec<Sym> =
            string.iter().copied().filter(|&symbol| terminal(symbol).is_none()).collect();
        strangers.sort_unstable();
        strangers.dedup();
        names.extend(strangers.iter().map(|&symbol| plain_name(symbol)));
        let number = |&symbol: &Sym| {
            terminal(symbol)
                .unwrap_or_else(|| cfg.end() + 1 + strangers.partition_point(|&other| other < symbol))
        };
        let mut alternatives = vec![Vec::new(); cfg.symbol_count()];
        gram.written_order().into_iter().for_each(|id| alternatives[cfg.productions[id].left].push(id));
        Self {
            gram,
            cfg,
            string,
            input: string.iter().map(number).collect(),
            names,
            strangers,
            separator,
            alternatives,
        }
    }

    /// A variable's productions, in the order in which they were written.
    pub fn alternatives(&self, variable: Symbol) -> &[ProductionId] {
        &self.alternatives[variable]
    }

    pub fn right(&self, id: ProductionId) -> &'a [Symbol] {
        &self.cfg.productions[id].right
    }

    pub fn left(&self, id: ProductionId) -> Symbol {
        self.cfg.productions[id].left
    }

    /// The symbol at a position, or the end marker.
    pub fn next(&self, position: usize) -> Symbol {
        self.input.get(position).copied().unwrap_or(self.cfg.end())
    }

    /// `None` for the end marker.
    pub fn sym(&self, symbol: Symbol) -> Option<Sym> {
        match symbol.checked_sub(self.cfg.end() + 1) {
            Some(stranger) => self.strangers.get(stranger).copied(),
            None => self.gram.numbered().symbols.get(symbol).copied(),
        }
    }

    pub fn str(&self, symbols: &[Symbol]) -> Str {
        Str(symbols.iter().filter_map(|&symbol| self.sym(symbol)).collect())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol]
    }

    pub fn sequence(&self, symbols: impl DoubleEndedIterator<Item = Symbol>) -> String {
        window(symbols.map(|symbol| self.names[symbol].clone()), self.separator, false)
    }

    pub fn text(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() { "%".to_owned() } else { self.sequence(symbols.iter().copied()) }
    }

    pub fn whole_text(&self, symbols: &[Symbol]) -> String {
        let names: Vec<&str> = symbols.iter().map(|&symbol| self.name(symbol)).collect();
        if names.is_empty() { "%".to_owned() } else { names.join(self.separator) }
    }

    /// The input from a position on, with the end marker.
    pub fn rest(&self, position: usize) -> String {
        self.sequence(self.input[position..].iter().copied().chain([self.cfg.end()]))
    }

    pub fn production(&self, id: ProductionId) -> String {
        format!("{} → {}", self.name(self.left(id)), self.whole_text(self.right(id)))
    }

    pub fn dotted(&self, left: &str, right: &[Symbol], dot: usize) -> String {
        let mut names: Vec<&str> = right.iter().map(|&symbol| self.name(symbol)).collect();
        names.insert(dot, "•");
        format!("{left} → {}", names.join(" "))
    }

    /// One row for each variable.
    pub fn grammar(&self) -> Part {
        let mut table = Table::new(["Variable", "Right sides"]);
        for (variable, ids) in self.gram.families() {
            let side = |(index, &id): (usize, &ProductionId)| {
                Piece::new(
                    format!("{} {}", if index == 0 { "→" } else { "|" }, self.whole_text(self.right(id))),
                    0,
                )
            };
            table.rows.push(vec![
                vec![Piece::new(self.name(variable), 0)],
                ids.iter().enumerate().map(side).collect(),
            ]);
        }
        Part::Table(table)
    }

    pub fn figure(&self, algorithm: &str) -> Figure {
        Figure::new(format!("{algorithm} on {}", self.text(&self.input)))
    }

    pub fn is_generated(&self) -> Result<bool> {
        let Some(input) = self.gram.encode_terminals(self.string) else { return Ok(false) };
        Ok(self.gram.parser()?.recognize(self.cfg.start, &input)?)
    }

    pub fn verdict(&self, mut figure: Figure, accepted: bool) -> Trace {
        let sentence = self.text(&self.input);
        figure.conclude(match (accepted, self.strangers.first()) {
            (true, _) => format!("Accepted: {sentence} is in the language."),
            (false, None) => format!("Rejected: {sentence} is not in the language."),
            (false, Some(&stranger)) => {
                format!("Rejected: {} is no terminal of the grammar.", plain_name(stranger))
            }
        });
        Trace { figure, accepted: Some(accepted) }
    }
}

impl Trace {
    pub fn undecided(mut figure: Figure, reason: &str) -> Self {
        figure.conclude(reason);
        Self { figure, accepted: None }
    }
}
