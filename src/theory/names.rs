//! A grammar as its author wrote it: the spelling of its symbols and the order of its productions.
//! Neither counts when grammars are compared.

use rustc_hash::FxHashMap;

use super::{Gram, Prod, Sym, SymTop};
use crate::cfg::{ProductionId, Symbol};

#[derive(Clone, Default)]
pub struct Presentation {
    /// Symbols that are missing here have their [`plain_name`].
    pub spellings: FxHashMap<Sym, String>,
    /// Other spellings that a sentence may use.
    pub aliases: Vec<(String, Sym)>,
    /// May lack productions of the grammar, or have others.
    pub order: Vec<Prod>,
}

/// A symbol without the brackets or quotes around a simple name.
pub fn plain_name(symbol: Sym) -> String {
    let text = symbol.text();
    match text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
        Some(word) if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
            word.to_owned()
        }
        Some(_) => text.to_owned(),
        None => match symbol.top() {
            SymTop::Quoted(name) => name,
            _ => text.to_owned(),
        },
    }
}

/// A name for each symbol of a grammar, by number.
pub struct Names {
    /// No two variables are spelt alike, and no two terminals.
    pub spelt: Vec<String>,
    /// No two symbols are shown alike, and none looks like `%`.
    pub shown: Vec<String>,
}

impl Names {
    pub(super) fn new(gram: &Gram) -> Self {
        let numbered = gram.numbered();
        let is_variable = |number: Symbol| numbered.cfg.is_variable(number);
        let spelling = |symbol: &Sym| {
            gram.presentation().spellings.get(symbol).cloned().unwrap_or_else(|| plain_name(*symbol))
        };
        let mut spelt: Vec<String> = numbered.symbols.iter().map(spelling).collect();
        separate(&mut spelt, &numbered.symbols, is_variable);
        let variables: rustc_hash::FxHashSet<&str> =
            numbered.cfg.variables().map(|variable| spelt[variable].as_str()).collect();
        let show = |(number, name): (Symbol, &String)| {
            let is_unclear = name == "%" || name.contains(|c: char| c.is_whitespace() || c.is_control());
            match name.contains(char::is_control) {
                true => format!("'{}'", name.escape_debug()),
                false if !is_variable(number) && (is_unclear || variables.contains(name.as_str())) => {
                    format!("'{name}'")
                }
                false if is_unclear => format!("<{name}>"),
                false => name.clone(),
            }
        };
        let mut shown: Vec<String> = spelt.iter().enumerate().map(show).collect();
        separate(&mut shown, &numbered.symbols, |_| true);
        Self { spelt, shown }
    }

    /// The symbols with blanks between them, or `%` for none.
    pub fn string(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            "%".to_owned()
        } else {
            symbols.iter().map(|&s| self.shown[s].as_str()).collect::<Vec<_>>().join(" ")
        }
    }
}

/// Gives symbols of one kind that share a name their full texts, which always differ.
fn separate(names: &mut [String], symbols: &[Sym], kind: impl Fn(Symbol) -> bool) {
    loop {
        let mut owners = FxHashMap::default();
        let clashes = names
            .iter()
            .enumerate()
            .filter_map(|(number, name)| Some([owners.insert((kind(number), name), number)?, number]));
        let clashing: Vec<Symbol> = clashes.flatten().collect();
        if clashing.is_empty() {
            return;
        }
        clashing.into_iter().for_each(|number| names[number] = symbols[number].text().to_owned());
    }
}

impl Gram {
    /// The productions as they were written, or else from the start outwards.
    pub fn written_order(&self) -> Vec<ProductionId> {
        let cfg = &self.numbered().cfg;
        let written = self
            .presentation()
            .order
            .iter()
            .filter_map(|production| self.productions().binary_search(production).ok());
        let rest = cfg.production_ids(cfg.start).chain(0..cfg.productions.len());
        let mut seen = vec![false; cfg.productions.len()];
        written.chain(rest).filter(|&id| !std::mem::replace(&mut seen[id], true)).collect()
    }

    /// The variables, the start first, and the terminals, each in order of first appearance.
    pub fn written_symbols(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let (cfg, order) = (&self.numbered().cfg, self.written_order());
        let lefts = order.iter().map(|&id| cfg.productions[id].left);
        let rights = order.iter().flat_map(|&id| cfg.productions[id].right.iter().copied());
        let mut seen = vec![false; cfg.symbol_count()];
        let all = [cfg.start].into_iter().chain(lefts).chain(rights).chain(cfg.variables());
        all.filter(|&symbol| !std::mem::replace(&mut seen[symbol], true))
            .partition(|&symbol| cfg.is_variable(symbol))
    }

    /// Each variable that has productions, the start first, with those productions as written.
    pub fn families(&self) -> Vec<(Symbol, Vec<ProductionId>)> {
        let cfg = &self.numbered().cfg;
        let mut own = vec![Vec::new(); cfg.symbol_count()];
        self.written_order().into_iter().for_each(|id| own[cfg.productions[id].left].push(id));
        let families = self
            .written_symbols()
            .0
            .into_iter()
            .map(|variable| (variable, std::mem::take(&mut own[variable])));
        families.filter(|(_, productions)| !productions.is_empty()).collect()
    }

    /// How figures and the command line show a symbol.
    pub fn shown(&self, symbol: Sym) -> &str {
        self.numbered().number(symbol).map_or(symbol.text(), |number| &self.names().shown[number])
    }
}
