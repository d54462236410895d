//! Productions that the others can stand in for.
//!
//! The grammar changes after each question, so nothing is prepared: each right side is parsed
//! bottom-up by the productions still present. That touches only rules that match a part of it, and
//! right sides that start alike are matched together.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::graph::Lists;
use crate::base::index::{IndexVec, index_type};
use crate::base::limits::{Pace, Stop};
use crate::cfg::{Flags, Grammar, ProductionId, Symbol};

/// Goes through `order` and drops each `q -> x` for which the other productions still present parse
/// `x` from `q`. Says for each production whether it stays.
pub fn irredundant(grammar: &Grammar, order: &[ProductionId]) -> Result<IndexVec<ProductionId, bool>, Stop> {
    // Dropping a redundant production changes no derivation, so this stays true throughout.
    let nullable = grammar.nullable();
    let prefixes = Prefixes::new(grammar, &nullable);
    let mut present = IndexVec::filled(true, grammar.productions.len());
    let mut pace = Pace::default();
    for &id in order {
        present[id] = false;
        let production = &grammar.productions[id];
        // If the production under test is what makes a variable nullable, all its symbols are.
        let nullable_now =
            production.right.iter().all(|&s| nullable[s]).then(|| grammar.only(|id| present[id]).nullable());
        pace.work(if nullable_now.is_some() { present.len() } else { 0 })?;
        let question = Question {
            grammar,
            prefixes: &prefixes,
            present: &present,
            nullable: nullable_now.as_ref().unwrap_or(&nullable),
        };
        present[id] = !question.parses(production.left, &production.right, &mut pace)?;
    }
    Ok(present)
}

index_type! {
    /// A prefix of some right sides.
    struct Prefix;
}

const NOTHING: Prefix = Prefix(0);

struct Parts {
    shorter: Prefix,
    last: Symbol,
}

/// The right sides as a trie.
struct Prefixes {
    /// Those of `NOTHING` are never read.
    parts: IndexVec<Prefix, Parts>,
    longer: Lists<Prefix, Prefix>,
    /// The productions whose whole right side a prefix is.
    complete: Lists<Prefix, ProductionId>,
    /// The prefixes that end in a symbol, where it may be the first to cover input.
    corners: Lists<Symbol, Prefix>,
}

impl Prefixes {
    fn new(grammar: &Grammar, nullable: &Flags) -> Self {
        let mut parts: IndexVec<Prefix, Parts> = vec![Parts { shorter: NOTHING, last: grammar.end() }].into();
        let mut numbers = FxHashMap::default();
        let mut longer = Vec::new();
        let mut complete = Vec::new();
        let mut corners = Vec::new();
        for (id, production) in grammar.productions.enumerated() {
            let mut prefix = NOTHING;
            let mut can_vanish = true;
            for &symbol in &production.right {
                prefix = *numbers.entry((prefix, symbol)).or_insert_with(|| {
                    let new = parts.push(Parts { shorter: prefix, last: symbol });
                    longer.push((prefix, new));
                    if can_vanish {
                        corners.push((symbol, new));
                    }
                    new
                });
                can_vanish &= nullable[symbol];
            }
            complete.push((prefix, id));
        }
        Self {
            longer: Lists::new(parts.len(), &longer),
            complete: Lists::new(parts.len(), &complete),
            corners: Lists::new(grammar.symbol_count(), &corners),
            parts,
        }
    }
}

struct Question<'a> {
    grammar: &'a Grammar,
    prefixes: &'a Prefixes,
    present: &'a IndexVec<ProductionId, bool>,
    nullable: &'a Flags,
}

impl Question<'_> {
    fn parses(&self, root: Symbol, input: &[Symbol], pace: &mut Pace) -> Result<bool, Stop> {
        let Prefixes { parts, longer, complete, corners } = self.prefixes;
        // By column and symbol awaited: the prefix that it would make, and where that starts.
        let mut waits: FxHashMap<(usize, Symbol), Vec<(Prefix, usize)>> = FxHashMap::default();
        let mut found = FxHashSet::default();
        let mut advanced = FxHashSet::default();
        let mut matched = Vec::new();
        for (position, &scanned) in input.iter().enumerate() {
            found.clear();
            advanced.clear();
            let mut agenda = vec![(scanned, position)];
            while let Some((symbol, origin)) = agenda.pop() {
                if !found.insert((symbol, origin)) {
                    continue;
                }
                let begun =
                    corners.of(symbol).iter().filter(|&&prefix| self.can_vanish(parts[prefix].shorter));
                matched.extend(begun.map(|&prefix| (prefix, origin)));
                matched.extend(waits.get(&(origin, symbol)).into_iter().flatten());
                while let Some((prefix, origin)) = matched.pop() {
                    pace.work(1 + longer.of(prefix).len())?;
                    if !advanced.insert((prefix, origin)) {
                        continue;
                    }
                    let done = complete.of(prefix).iter().filter(|&&id| self.present[id]);
                    agenda.extend(done.map(|&id| (self.grammar.productions[id].left, origin)));
                    for &child in longer.of(prefix) {
                        let next = parts[child].last;
                        if input
                            .get(position + 1)
                            .is_some_and(|&own| own == next || self.grammar.is_variable(next))
                        {
                            waits.entry((position + 1, next)).or_default().push((child, origin));
                        }
                        if self.nullable[next] {
                            matched.push((child, origin));
                        }
                    }
                }
            }
        }
        Ok(if input.is_empty() { self.nullable[root] } else { found.contains(&(root, 0)) })
    }

    /// Whether it still can without the production under test.
    fn can_vanish(&self, mut prefix: Prefix) -> bool {
        while prefix != NOTHING && self.nullable[self.prefixes.parts[prefix].last] {
            prefix = self.prefixes.parts[prefix].shorter;
        }
        prefix == NOTHING
    }
}
