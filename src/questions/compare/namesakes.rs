//! What two grammars have in common by name. An answer often keeps the names, and most rules, of its model.

use std::collections::{BTreeMap, BTreeSet};

use super::pair::Pair;
use super::{Both, Side};
use crate::cfg::{Production, ProductionId, Symbol};
use crate::theory::Gram;

/// All is in the numbers of the pair, and is seen from one side of it.
pub struct Namesakes {
    /// For a variable, that of the other grammar which is meant to have the same strings.
    pub variables: BTreeMap<Symbol, Symbol>,
    /// The productions that the other grammar has word for word.
    pub shared: BTreeSet<ProductionId>,
    /// Whether these are at least half of all.
    pub are_close: bool,
}

impl Namesakes {
    pub fn new(grams: Both<&Gram>, pair: &Pair, side: Side) -> Self {
        let own = pair.grammar(side);
        let other = pair.grammar(side.other());
        let name = |side: Side, symbol: Symbol| {
            pair.originals(side, &[symbol]).map(|original| &grams[side].names().shown[original[0]])
        };
        let by_name: BTreeMap<_, Symbol> = other
            .variables()
            .filter_map(|variable| Some((name(side.other(), variable)?, variable)))
            .collect();
        let namesake = |variable: Symbol| Some((variable, *by_name.get(name(side, variable)?)?));
        let mut variables: BTreeMap<Symbol, Symbol> = own.variables().filter_map(namesake).collect();

        let others: BTreeSet<&Production> = other.productions.iter().collect();
        let translated = |id: ProductionId| {
            own.productions[id].renumbered(|symbol| variables.get(&symbol).copied().unwrap_or(symbol))
        };
        let shared: BTreeSet<_> =
            own.productions.ids().filter(|&id| others.contains(&translated(id))).collect();
        let are_close = 2 * shared.len() >= own.productions.len();
        // Two authors may use one letter for different things.
        variables.retain(|&variable, _| are_close || name(side, variable).is_some_and(|name| name.len() > 1));
        Self { variables, shared, are_close }
    }
}
