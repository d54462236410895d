//! A grammar with one terminal to stand for all that play the same part in it, such as the nouns of a lexicon.
//!
//! Two terminals play the same part if putting one for the other, at any one place of a production, gives a
//! production again. Then that also turns any sentence into a sentence.
//!
//! Cost: linear, but for sorting each terminal's places.

use rustc_hash::FxHashMap;

use super::{Flags, Grammar, Production, Symbol};
use crate::base::index::IndexVec;
use crate::base::limits::{Pace, Stop};

pub struct Abridged {
    /// Its symbols keep their order.
    pub grammar: Grammar,
    /// For each of its symbols, those of the whole grammar that it stands for, ascending.
    pub members: IndexVec<Symbol, Vec<Symbol>>,
    /// For each symbol of the whole grammar, the one that stands for it.
    pub numbers: IndexVec<Symbol, Symbol>,
}

/// Numbers the sequences of symbols that it is shown, one symbol at a time.
#[derive(Default)]
struct Sequences(FxHashMap<(usize, Symbol), usize>);

impl Sequences {
    /// The numbers of all the beginnings of a sequence, from the empty one.
    fn beginnings<'a>(&mut self, symbols: impl Iterator<Item = &'a Symbol>) -> Vec<usize> {
        let mut numbers = vec![0];
        for &symbol in symbols {
            let unused = self.0.len() + 1;
            numbers.push(*self.0.entry((numbers[numbers.len() - 1], symbol)).or_insert(unused));
        }
        numbers
    }
}

impl Abridged {
    /// This keeps the shortest sentences of each variable, and the differences between them.
    pub fn of_terminals(grammar: &Grammar) -> Result<Self, Stop> {
        Self::new(grammar, &grammar.terminal_flags())
    }

    /// Only the terminals that are always a whole right side. This also keeps every conflict and ambiguity.
    pub fn of_words(grammar: &Grammar) -> Result<Self, Stop> {
        let mut is_word = grammar.terminal_flags();
        for production in grammar.productions.iter().filter(|production| production.right.len() > 1) {
            for &symbol in &production.right {
                is_word[symbol] = false;
            }
        }
        Self::new(grammar, &is_word)
    }

    fn new(grammar: &Grammar, may_go: &Flags) -> Result<Self, Stop> {
        let mut numbers = IndexVec::new();
        let mut members: IndexVec<Symbol, Vec<Symbol>> = IndexVec::new();
        let mut known = FxHashMap::default();
        for (symbol, part) in grammar.symbols().zip(parts(grammar, may_go)?) {
            let unused = members.next_id();
            let number = if may_go[symbol] { *known.entry(part).or_insert(unused) } else { unused };
            if number == unused {
                members.push(Vec::new());
            }
            members[number].push(symbol);
            numbers.push(number);
        }
        let stays = |&symbol: &Symbol| members[numbers[symbol]][0] == symbol;
        let kept = grammar.productions.iter().filter(|production| production.right.iter().all(stays));
        let productions = kept.map(|production| production.renumbered(|symbol| numbers[symbol])).collect();
        let is_variable = members.iter().map(|all| grammar.is_variable(all[0])).collect();
        Ok(Self { grammar: Grammar::new(is_variable, numbers[grammar.start], productions), members, numbers })
    }

    /// The same string in the symbols of the whole grammar.
    pub fn restored(&self, string: &[Symbol]) -> Vec<Symbol> {
        string.iter().map(|&symbol| self.members[symbol][0]).collect()
    }
}

/// A place in a production: the numbers of all that comes before it, with the left side, and after it.
type Gap = [usize; 2];

/// For each symbol that may go, the gaps that it fills, ascending.
fn parts(grammar: &Grammar, may_go: &Flags) -> Result<IndexVec<Symbol, Vec<Gap>>, Stop> {
    let mut parts = grammar.per_symbol(Vec::new());
    let mut sequences = Sequences::default();
    let mut pace = Pace::default();
    for Production { left, right } in &grammar.productions {
        pace.work(1 + right.len())?;
        let Some(last) = right.len().checked_sub(1) else { continue };
        let befores = sequences.beginnings([left].into_iter().chain(&right[..last]));
        let afters = sequences.beginnings(right[1..].iter().rev());
        for (position, &symbol) in right.iter().enumerate().filter(|(_, symbol)| may_go[**symbol]) {
            parts[symbol].push([befores[position + 1], afters[last - position]]);
        }
    }
    for gaps in parts.as_mut_slice() {
        gaps.sort_unstable();
    }
    Ok(parts)
}
