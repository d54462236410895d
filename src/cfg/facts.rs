//! Which symbols are nullable, generating, reachable or recursive. Each answer has one flag for each
//! symbol, and costs time linear in the size of the grammar.

use super::{Flags, Grammar, Production, ProductionId, Symbol};
use crate::base::graph::{Graph, Lists};
use crate::base::index::IndexVec;
use crate::base::limits::Stop;

impl Grammar {
    /// The least superset of `known` that holds a variable when it holds all of one of its right sides.
    pub fn close_upwards(&self, mut known: Flags) -> Flags {
        let mut uses = Vec::new();
        // For each production, how many symbols on its right have yet to leave the worklist.
        let mut waiting: IndexVec<ProductionId, usize> = IndexVec::new();
        for (id, production) in self.productions.enumerated() {
            let before = uses.len();
            uses.extend(
                production.right.iter().filter(|&&symbol| !known[symbol]).map(|&symbol| (symbol, id)),
            );
            waiting.push(uses.len() - before);
        }
        let uses = Lists::new(self.symbol_count(), &uses);
        let mut ready: Vec<ProductionId> = waiting.ids().filter(|&id| waiting[id] == 0).collect();
        while let Some(id) = ready.pop() {
            let left = self.left(id);
            if known[left] {
                continue;
            }
            known[left] = true;
            for &user in uses.of(left) {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(user);
                }
            }
        }
        known
    }

    pub fn terminal_flags(&self) -> Flags {
        self.symbols().map(|symbol| !self.is_variable(symbol)).collect()
    }

    pub fn nullable(&self) -> Flags {
        self.close_upwards(self.per_symbol(false))
    }

    /// The symbols that derive some string of terminals; terminals are among them.
    pub fn generating(&self) -> Flags {
        self.close_upwards(self.terminal_flags())
    }

    /// The symbols that `roots` lead to through the productions that are `usable`.
    pub fn reachable_by(&self, roots: &[Symbol], usable: impl Fn(&Production) -> bool) -> Flags {
        let mut reached = self.per_symbol(false);
        let mut pending = roots.to_vec();
        while let Some(symbol) = pending.pop() {
            if reached[symbol] {
                continue;
            }
            reached[symbol] = true;
            for production in self.productions_of(symbol) {
                if usable(production) {
                    pending.extend(&production.right);
                }
            }
        }
        reached
    }

    pub fn reachable(&self) -> Flags {
        self.reachable_by(&[self.start], |_| true)
    }

    /// The same symbols, with only the productions that occur in the tree of some sentence.
    pub fn trimmed(&self) -> Self {
        let generating = self.generating();
        let generates = |production: &Production| production.right.iter().all(|&symbol| generating[symbol]);
        let reached = self.reachable_by(&[self.start], generates);
        self.only(|id| reached[self.left(id)] && generates(&self.productions[id]))
    }

    /// Each variable's right sides, less the variables that make only the empty string. None may be useless.
    pub fn solid_rights(&self) -> IndexVec<Symbol, Vec<Vec<Symbol>>> {
        let places = self.places();
        let mut is_solid = self.per_symbol(false);
        let mut pending: Vec<Symbol> = self.terminals().collect();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut is_solid[symbol], true) {
                pending.extend(places.of(symbol).iter().map(|place| self.left(place.production)));
            }
        }
        let mut rights = self.per_symbol(Vec::new());
        for production in &self.productions {
            rights[production.left]
                .push(production.right.iter().copied().filter(|&own| is_solid[own]).collect());
        }
        rights
    }

    /// A graph with an edge from each left side to the symbols that `pick` takes from its right side.
    fn graph<'a, Picked: IntoIterator<Item = &'a Symbol>>(
        &'a self,
        pick: impl Fn(&'a [Symbol]) -> Picked,
    ) -> Graph<Symbol> {
        let mut edges = Vec::new();
        for production in &self.productions {
            for &symbol in pick(&production.right) {
                edges.push((production.left, symbol));
            }
        }
        Graph::new(self.symbol_count(), &edges)
    }

    /// Edges to each symbol of each right side.
    pub fn uses(&self) -> Graph<Symbol> {
        self.graph(|right| right)
    }

    /// Edges to each symbol that can come first, once the nullable ones before it have vanished.
    pub fn left_corners(&self, nullable: &Flags) -> Graph<Symbol> {
        self.graph(|right| right.iter().take(right.iter().take_while(|&&s| nullable[s]).count() + 1))
    }

    /// Edges to each symbol that can be all that is left of a right side.
    pub fn unit_steps(&self, nullable: &Flags) -> Graph<Symbol> {
        self.graph(|right| {
            let solid = right.iter().filter(|&&symbol| !nullable[symbol]).count();
            right.iter().filter(move |&&symbol| solid == usize::from(!nullable[symbol]))
        })
    }

    /// A bound on the size of a tree for the empty string, if no variable has infinitely many.
    pub fn largest_empty_tree(&self) -> Result<usize, Stop> {
        let nullable = self.nullable();
        let graph =
            self.graph(|right| if right.iter().all(|&symbol| nullable[symbol]) { right } else { &[] });
        let mut sizes = self.per_symbol(0_usize);
        graph.components(|component| {
            let symbol = component.members[0];
            sizes[symbol] = graph.of(symbol).iter().map(|&below| sizes[below]).fold(1, usize::saturating_add);
            Ok(())
        })?;
        Ok(sizes.into_iter().max().unwrap_or(0))
    }

    /// Whether the language is finite: no useful variable derives itself beside a terminal.
    pub fn is_finite(&self) -> Result<bool, Stop> {
        let useful = self.trimmed();
        let graph = useful.uses();
        // For each symbol, the one that stands for its component.
        let mut leader: IndexVec<Symbol, Symbol> = self.symbols().collect();
        let mut yields_terminal = self.terminal_flags();
        graph.components(|component| {
            let mut below = component.members.iter().flat_map(|&member| graph.of(member));
            let yields = below.any(|&symbol| yields_terminal[symbol]);
            for &member in component.members {
                leader[member] = component.members[0];
                yields_terminal[member] |= yields;
            }
            Ok(())
        })?;
        let pumps = |p: &Production| {
            let yielding = p.right.iter().filter(|&&symbol| yields_terminal[symbol]).count();
            yielding > 1 && p.right.iter().any(|&symbol| leader[symbol] == leader[p.left])
        };
        Ok(!useful.productions.iter().any(pumps))
    }
}
