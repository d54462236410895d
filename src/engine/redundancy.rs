//! Productions that the others can stand in for.
//!
//! The grammar changes after each question, so nothing is prepared: each right side is parsed
//! bottom-up by the productions still present. That touches only rules that match a part of it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::limits::{Pace, Stop};
use crate::cfg::graph::Lists;
use crate::cfg::{Grammar, ProductionId, Symbol};

/// Goes through `order` and drops each `q -> x` for which the other productions still present parse
/// `x` from `q`. Says for each production whether it stays.
pub fn irredundant(grammar: &Grammar, order: &[ProductionId]) -> Result<Vec<bool>, Stop> {
    // Dropping a redundant production changes no derivation, so this stays true throughout.
    let nullable = grammar.nullable();
    let mut corners = Vec::new();
    for (id, production) in grammar.productions.iter().enumerate() {
        let vanishing = production.right.iter().take_while(|&&symbol| nullable[symbol]).count();
        corners.extend(
            production.right.iter().take(vanishing + 1).zip(0..).map(|(&s, dot)| (s as u32, (id, dot))),
        );
    }
    let corners = Lists::new(grammar.symbol_count(), &corners);
    let mut present = vec![true; grammar.productions.len()];
    let mut pace = Pace::default();
    for &id in order {
        present[id] = false;
        let production = &grammar.productions[id];
        // If the production under test is what makes a variable nullable, all its symbols are.
        let nullable_now =
            production.right.iter().all(|&s| nullable[s]).then(|| grammar.only(&present).nullable());
        let question = Question {
            grammar,
            corners: &corners,
            present: &present,
            nullable: nullable_now.as_ref().unwrap_or(&nullable),
        };
        present[id] = !question.parses(production.left, &production.right, &mut pace)?;
    }
    Ok(present)
}

struct Question<'a> {
    grammar: &'a Grammar,
    /// For each symbol, the (production, position) at which it may be the first to cover input.
    corners: &'a Lists<(ProductionId, usize)>,
    present: &'a [bool],
    nullable: &'a [bool],
}

impl Question<'_> {
    fn parses(&self, root: Symbol, input: &[Symbol], pace: &mut Pace) -> Result<bool, Stop> {
        // (column, symbol awaited) to (production, position, origin)
        type Waiting = (ProductionId, usize, usize);
        let mut waits: FxHashMap<(usize, Symbol), Vec<Waiting>> = FxHashMap::default();
        let (mut found, mut advanced) = (FxHashSet::default(), FxHashSet::default());
        let mut matched = Vec::new();
        for (position, &scanned) in input.iter().enumerate() {
            found.clear();
            advanced.clear();
            let mut agenda = vec![(scanned, position)];
            while let Some((symbol, origin)) = agenda.pop() {
                if !found.insert((symbol, origin)) {
                    continue;
                }
                let begun = self.corners.of(symbol).iter().filter(|&&(id, _)| self.present[id]);
                let viable = begun.filter(|&&(id, dot)| {
                    self.nullable_is_current(id, dot) && self.fits(id, dot + 1, &input[position + 1..])
                });
                matched.extend(viable.map(|&(id, dot)| (id, dot, origin)));
                matched.extend(waits.get(&(origin, symbol)).into_iter().flatten());
                pace.work(matched.len() + 1)?;
                while let Some((id, dot, origin)) = matched.pop() {
                    let production = &self.grammar.productions[id];
                    match production.right.get(dot + 1) {
                        None => agenda.push((production.left, origin)),
                        Some(&next) if advanced.insert((id, dot, origin)) => {
                            if self.fits(id, dot + 1, &input[position + 1..]) {
                                waits.entry((position + 1, next)).or_default().push((id, dot + 1, origin));
                            }
                            if self.nullable[next] {
                                matched.push((id, dot + 1, origin));
                            }
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        Ok(if input.is_empty() { self.nullable[root] } else { found.contains(&(root, 0)) })
    }

    /// Whether the symbols before `dot` can still vanish without the production under test.
    fn nullable_is_current(&self, id: ProductionId, dot: usize) -> bool {
        self.grammar.productions[id].right[..dot].iter().all(|&symbol| self.nullable[symbol])
    }

    /// A quick refusal: the symbol at `dot` needs input that `rest` does not have.
    fn fits(&self, id: ProductionId, dot: usize, rest: &[Symbol]) -> bool {
        match self.grammar.productions[id].right.get(dot) {
            Some(next) if !self.grammar.is_variable(*next) => rest.first() == Some(next),
            Some(&next) => self.nullable[next] || !rest.is_empty(),
            None => true,
        }
    }
}
