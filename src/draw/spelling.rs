//! How figures write the symbols, strings and productions of a task, and its verdict.

use crate::base::index::IndexVec;
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Figure, Verdict, marked};
use crate::lab::Task;
use crate::theory::names::plain_name;

/// A stack, an input or a form is shown up to this many symbols.
const WINDOW: usize = 24;

/// The first names, and `…` if there are more.
pub fn beginning(names: impl IntoIterator<Item = impl Into<String>>, separator: &str) -> String {
    window(names).join(separator)
}

/// The last names, after `…` if there are more.
pub fn ending(names: impl DoubleEndedIterator<Item = impl Into<String>>, separator: &str) -> String {
    let mut shown = window(names.rev());
    shown.reverse();
    shown.join(separator)
}

fn window(names: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    let mut shown: Vec<String> = names.into_iter().take(WINDOW + 1).map(Into::into).collect();
    if let Some(beyond) = shown.get_mut(WINDOW) {
        "…".clone_into(beyond);
    }
    shown
}

/// All that it gives is marked text.
pub struct Spelling<'a> {
    task: &'a Task<'a>,
    /// For the grammar's symbols, the end marker and the strangers.
    names: IndexVec<Symbol, String>,
    /// Symbols of one letter are written with nothing between them.
    separator: &'static str,
    /// The sign for the empty string.
    pub empty: String,
}

impl<'a> Spelling<'a> {
    pub fn new(task: &'a Task<'a>) -> Self {
        let shown = &task.gram.names().shown;
        let separator = if shown.iter().all(|name| name.chars().count() == 1) { "" } else { " " };
        let mark = |(symbol, name): (Symbol, &String)| {
            if task.grammar.is_variable(symbol) { marked::variable(name) } else { marked::terminal(name) }
        };
        let mut names: IndexVec<Symbol, String> = shown.enumerated().map(mark).collect();
        names.push(marked::terminal(task.gram.names().end_marker()));
        for &stranger in &task.strangers {
            names.push(marked::terminal(&plain_name(stranger)));
        }
        Self { task, names, separator, empty: marked::literal(task.gram.empty_sign()) }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol]
    }

    /// The name of S', which LR parsing adds.
    pub fn new_start(&self) -> String {
        let shown = &self.task.gram.names().shown;
        let mut name = shown[self.task.grammar.start].clone();
        while shown.as_slice().contains(&name) {
            name.push('\'');
        }
        marked::variable(&name)
    }

    /// In a production, a symbol that looks like the bar or the dot is quoted.
    fn name_in_production(&self, symbol: Symbol) -> String {
        match self.task.gram.names().shown[symbol].as_str() {
            sign @ ("|" | "•") => marked::terminal(&format!("'{sign}'")),
            _ => self.name(symbol).to_owned(),
        }
    }

    /// `a, b and c`, or with another word. A long list is cut.
    pub fn series(&self, symbols: impl IntoIterator<Item = Symbol>, word: &str) -> String {
        series(&window(symbols.into_iter().map(|symbol| self.name(symbol))), word)
    }

    /// The beginning of a string. An empty one is nothing at all.
    pub fn sequence(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        beginning(symbols.into_iter().map(|symbol| self.name(symbol)), self.separator)
    }

    /// The beginning of a string, or the sign for the empty one.
    pub fn string(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() { self.empty.clone() } else { self.sequence(symbols.iter().copied()) }
    }

    pub fn whole_string(&self, symbols: &[Symbol]) -> String {
        self.joined(symbols.iter().map(|&symbol| self.name(symbol).to_owned()).collect())
    }

    fn joined(&self, names: Vec<String>) -> String {
        if names.is_empty() { self.empty.clone() } else { names.join(self.separator) }
    }

    /// The input from a position on, with the end marker.
    pub fn unread(&self, position: usize) -> String {
        self.sequence(self.task.input[position..].iter().copied().chain([self.task.grammar.end()]))
    }

    pub fn right_side(&self, id: ProductionId) -> String {
        self.joined(
            self.task.grammar.right(id).iter().map(|&symbol| self.name_in_production(symbol)).collect(),
        )
    }

    pub fn production(&self, id: ProductionId) -> String {
        format!("{} → {}", self.name(self.task.grammar.left(id)), self.right_side(id))
    }

    /// A production with a dot after so many symbols.
    pub fn item(&self, left: &str, right: &[Symbol], dot: usize) -> String {
        let mut names: Vec<String> = right.iter().map(|&symbol| self.name_in_production(symbol)).collect();
        names.insert(dot, marked::DOT.to_owned());
        format!("{left} → {}", names.join(" "))
    }

    /// An empty figure, whose title names the algorithm and the input.
    pub fn figure(&self, algorithm: &str) -> Figure {
        Figure::new(format!("{algorithm} on {}", self.string(&self.task.input)))
    }

    /// Gives the figure its last step.
    pub fn decide(&self, mut figure: Figure, is_accepted: bool) -> Figure {
        let input = self.string(&self.task.input);
        if is_accepted {
            figure.decide(Verdict::Accepted, format!("Accepted: {input} is in the language."));
        } else if let Some(&stranger) = self.task.strangers.first() {
            let stranger = marked::terminal(&plain_name(stranger));
            figure.decide(Verdict::Rejected, format!("Rejected: {stranger} is no terminal of the grammar."));
        } else {
            figure.decide(Verdict::Rejected, format!("Rejected: {input} is not in the language."));
        }
        figure
    }

    /// For a figure that has said why its own algorithm has no answer.
    pub fn decide_by_engine(&self, figure: Figure) -> Result<Figure, Stop> {
        Ok(self.decide(figure, self.task.gram.generates(&self.task.syms(&self.task.input))?))
    }
}
