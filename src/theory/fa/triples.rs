//! The intersection of a grammar and an EFA.
//!
//! Guarantee: the variable `<v,p,q>` generates the strings of v that lead the automaton from p to q. Only
//! the triples that occur in some sentence are made.
//!
//! Method: Earley's parser, with the automaton's states for positions, finds which triples generate
//! anything. Its items are then read backwards, from the start's triples down.
//!
//! Source: Bar-Hillel, Perles and Shamir, 1961; Lang, "Recognition can be harder than parsing", 1994.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fa, Named};
use crate::automata::State;
use crate::base::index::Idx;
use crate::base::limits::{self, Limit, Stop};
use crate::cfg::{ProductionId, Symbol};
use crate::theory::gram::Numbered;
use crate::theory::layers::shielding;
use crate::theory::{Gram, Prod, Sym};

const PRODUCTIONS: Limit = Limit::new("the intersection with an automaton", 500_000, "productions");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Triple {
    variable: Symbol,
    from: State,
    to: State,
}

/// The symbols before the dot can lead the automaton from one state to the other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: usize,
    from: State,
    to: State,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Piece {
    Terminal(Symbol),
    Variable(Triple),
}

struct Chart<'a> {
    gram: &'a Numbered,
    fa: &'a Fa,
    /// For each item, the states at which the symbol before its dot can begin.
    items: FxHashMap<Item, Vec<State>>,
    pending: Vec<Item>,
    /// For a symbol and a state, the states that it is known to lead to. An entry says that work has begun.
    ends: FxHashMap<(Symbol, State), FxHashSet<State>>,
    /// For a variable and a state, the items that have come there with their dot before it.
    waiting: FxHashMap<(Symbol, State), Vec<Item>>,
}

impl Gram {
    pub fn inter(&self, efa: &Fa) -> Result<Self, Stop> {
        let named = efa.named()?;
        let gram = self.numbered();
        let graph = named.graph();
        let mut chart = Chart {
            gram,
            fa: named.fa,
            items: Default::default(),
            pending: Default::default(),
            ends: Default::default(),
            waiting: Default::default(),
        };
        chart.begin(gram.cfg.start, graph.start)?;
        chart.complete()?;

        let ends = chart.ends[&(gram.cfg.start, graph.start)].iter().filter(|&&end| graph.accepting[end]);
        let roots: Vec<Triple> =
            ends.map(|&to| Triple { variable: gram.cfg.start, from: graph.start, to }).collect();
        let productions = chart.productions_below(&roots)?;

        let depth = self.shielding_of_triples(named);
        let start = Sym::A.wrapped(depth);
        let name = |Triple { variable, from, to }: Triple| {
            let text = format!("<{},{},{}>", gram.symbols[variable], named.text(from), named.text(to));
            Sym::from_text(&text).wrapped(depth)
        };
        let symbol = |piece: Piece| match piece {
            Piece::Terminal(terminal) => gram.symbols[terminal],
            Piece::Variable(triple) => name(triple),
        };
        let of_start = roots.iter().map(|&root| Prod::new(start, [name(root)]));
        let others =
            productions.into_iter().map(|(left, right)| Prod::new(name(left), right.into_iter().map(symbol)));
        Self::from_parts([], start, of_start.chain(others)).simplify()
    }

    /// Every triple counts, whether it is made or not.
    fn shielding_of_triples(&self, named: Named<'_>) -> usize {
        fn at_commas(text: &str) -> impl Iterator<Item = (&str, &str)> {
            text.match_indices(',').map(|(at, _)| (&text[..at], &text[at + 1..]))
        }
        let variables: FxHashSet<&str> = self.variables().iter().map(|variable| variable.text()).collect();
        let are_states =
            |text: &str| at_commas(text).any(|(p, q)| named.find(p).and(named.find(q)).is_some());
        let is_triple =
            |inside: &str| at_commas(inside).any(|(v, rest)| variables.contains(v) && are_states(rest));
        shielding(self.alphabet().into_iter().map(Sym::text), |name| {
            name == "A"
                || name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).is_some_and(is_triple)
        })
    }
}

impl Chart<'_> {
    /// Starts to find where the symbol leads from the state, unless that is under way.
    fn begin(&mut self, symbol: Symbol, from: State) -> Result<(), Stop> {
        if self.ends.contains_key(&(symbol, from)) {
            return Ok(());
        }
        let graph = self.fa.graph();
        let mut ends = FxHashSet::default();
        if let Some(word) = self.fa.labels().word(&[self.gram.symbols[symbol]])
            && !self.gram.cfg.is_variable(symbol)
        {
            ends.extend(graph.run(vec![from], &word)?);
        }
        self.ends.insert((symbol, from), ends);
        for production in self.gram.cfg.family(symbol).map(ProductionId::new) {
            let is_empty = self.gram.cfg.right(production).is_empty();
            for to in if is_empty { graph.empty_closure(vec![from]) } else { vec![from] } {
                let item = Item { production, dot: 0, from, to };
                self.items.insert(item, Vec::new());
                self.pending.push(item);
            }
        }
        Ok(())
    }

    fn complete(&mut self) -> Result<(), Stop> {
        while let Some(item) = self.pending.pop() {
            limits::check()?;
            let production = &self.gram.cfg.productions[item.production];
            if let Some(&next) = production.right.get(item.dot) {
                self.begin(next, item.to)?;
                self.waiting.entry((next, item.to)).or_default().push(item);
                for end in self.ends[&(next, item.to)].clone() {
                    self.advance(item, end);
                }
            } else if self.ends.entry((production.left, item.from)).or_default().insert(item.to) {
                for waiting in self.waiting.get(&(production.left, item.from)).cloned().unwrap_or_default() {
                    self.advance(waiting, item.to);
                }
            }
        }
        Ok(())
    }

    fn advance(&mut self, item: Item, to: State) {
        let advanced = Item { dot: item.dot + 1, to, ..item };
        let middles = self.items.entry(advanced).or_default();
        if middles.is_empty() {
            self.pending.push(advanced);
        }
        middles.push(item.to);
    }

    fn productions_below(&self, roots: &[Triple]) -> Result<Vec<(Triple, Vec<Piece>)>, Stop> {
        let limit = PRODUCTIONS.scaled();
        let mut seen: FxHashSet<Triple> = roots.iter().copied().collect();
        let mut pending = roots.to_vec();
        let mut productions = Vec::new();
        while let Some(left) = pending.pop() {
            for production in self.gram.cfg.family(left.variable).map(ProductionId::new) {
                for right in self.right_sides(production, left, &limit)? {
                    for &piece in &right {
                        if let Piece::Variable(triple) = piece
                            && seen.insert(triple)
                        {
                            pending.push(triple);
                        }
                    }
                    productions.push((left, right));
                }
                limit.admit(productions.len())?;
            }
        }
        Ok(productions)
    }

    fn right_sides(
        &self,
        production: ProductionId,
        left: Triple,
        limit: &Limit,
    ) -> Result<Vec<Vec<Piece>>, Stop> {
        let right = self.gram.cfg.right(production);
        let item = |dot: usize, to: State| Item { production, dot, from: left.from, to };
        if !self.items.contains_key(&item(right.len(), left.to)) {
            return Ok(Vec::new());
        }
        // The end of a right side, last first, with the state at which it begins. It is a set, since a
        // terminal does not show which states it joins.
        let mut endings = FxHashSet::from_iter([(left.to, Vec::new())]);
        for (place, &symbol) in right.iter().enumerate().rev() {
            for (to, ending) in std::mem::take(&mut endings) {
                for &from in &self.items[&item(place + 1, to)] {
                    let piece = match self.gram.cfg.is_variable(symbol) {
                        true => Piece::Variable(Triple { variable: symbol, from, to }),
                        false => Piece::Terminal(symbol),
                    };
                    endings.insert((from, [&ending[..], &[piece]].concat()));
                }
                limit.admit(endings.len())?;
            }
        }
        Ok(endings.into_iter().map(|(_, ending)| ending.into_iter().rev().collect()).collect())
    }
}
