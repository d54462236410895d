//! Which symbols are nullable, generating, reachable or recursive. Each answer has one flag for each
//! symbol, and costs time linear in the size of the grammar.

use super::graph::Lists;
use super::{Grammar, Production, Symbol};
use crate::base::limits::Stop;

impl Grammar {
    /// The least superset of `known` that holds a variable when it holds all of one of its right sides.
    pub fn close_upwards(&self, mut known: Vec<bool>) -> Vec<bool> {
        let mut uses = Vec::new();
        // For each production, how many symbols on its right have yet to leave the worklist.
        let mut waiting = Vec::new();
        for (id, production) in self.productions.iter().enumerate() {
            let before = uses.len();
            uses.extend(production.right.iter().filter(|&&s| !known[s]).map(|&s| (s as u32, id)));
            waiting.push(uses.len() - before);
        }
        let uses = Lists::new(self.symbol_count(), &uses);
        let mut ready: Vec<usize> = (0..waiting.len()).filter(|&id| waiting[id] == 0).collect();
        while let Some(id) = ready.pop() {
            let left = self.productions[id].left;
            if std::mem::replace(&mut known[left], true) {
                continue;
            }
            for &user in uses.of(left) {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(user);
                }
            }
        }
        known
    }

    pub fn nullable(&self) -> Vec<bool> {
        self.close_upwards(vec![false; self.symbol_count()])
    }

    /// The symbols that derive some string of terminals; terminals are among them.
    pub fn generating(&self) -> Vec<bool> {
        self.close_upwards((0..self.symbol_count()).map(|symbol| !self.is_variable(symbol)).collect())
    }

    /// The symbols that `roots` lead to through the productions that are `usable`.
    pub fn reachable_by(&self, roots: &[Symbol], usable: impl Fn(&Production) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.symbol_count()];
        let mut pending = roots.to_vec();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut reached[symbol], true) {
                pending
                    .extend(self.productions_of(symbol).iter().filter(|p| usable(p)).flat_map(|p| &p.right));
            }
        }
        reached
    }

    pub fn reachable(&self) -> Vec<bool> {
        self.reachable_by(&[self.start], |_| true)
    }

    /// The same symbols, with only the productions that occur in the tree of some sentence.
    pub fn trimmed(&self) -> Self {
        let generating = self.generating();
        let generates = |production: &Production| production.right.iter().all(|&symbol| generating[symbol]);
        let reached = self.reachable_by(&[self.start], generates);
        let useful = self.productions.iter().filter(|p| reached[p.left] && generates(p));
        Self::new(self.is_variable.clone(), self.start, useful.cloned().collect())
    }

    /// A graph with an edge from each left side to the symbols that `pick` takes from its right side.
    pub fn graph<'a, I: IntoIterator<Item = &'a Symbol>>(
        &'a self,
        pick: impl Fn(&'a [Symbol]) -> I,
    ) -> Lists<u32> {
        let edges = |p: &'a Production| pick(&p.right).into_iter().map(|&to| (p.left as u32, to as u32));
        Lists::new(self.symbol_count(), &self.productions.iter().flat_map(edges).collect::<Vec<_>>())
    }

    /// Edges to each symbol that can come first, once the nullable ones before it have vanished.
    pub fn left_corners(&self, nullable: &[bool]) -> Lists<u32> {
        self.graph(|right| right.iter().take(right.iter().take_while(|&&s| nullable[s]).count() + 1))
    }

    /// Edges to each symbol that can be all that is left of a right side.
    pub fn unit_steps(&self, nullable: &[bool]) -> Lists<u32> {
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
        let mut sizes = vec![0_usize; self.symbol_count()];
        graph.components(|members, _| {
            let below = graph.of(members[0] as usize).iter().map(|&symbol| sizes[symbol as usize]);
            sizes[members[0] as usize] = below.fold(1, usize::saturating_add);
        })?;
        Ok(sizes.into_iter().max().unwrap_or(0))
    }

    /// Whether the language is finite: no useful variable derives itself beside a terminal.
    pub fn is_finite(&self) -> Result<bool, Stop> {
        let useful = self.trimmed();
        let graph = useful.graph(|right| right);
        let mut component = vec![0; self.symbol_count()];
        let mut yields_terminal: Vec<bool> = (0..self.symbol_count()).map(|s| !self.is_variable(s)).collect();
        graph.components(|members, _| {
            let below = members.iter().flat_map(|&member| graph.of(member as usize));
            let yields = below.copied().any(|symbol| yields_terminal[symbol as usize]);
            for &member in members {
                component[member as usize] = members[0];
                yields_terminal[member as usize] |= yields;
            }
        })?;
        let pumps = |p: &Production| {
            let yielding = p.right.iter().filter(|&&symbol| yields_terminal[symbol]).count();
            yielding > 1 && p.right.iter().any(|&symbol| component[symbol] == component[p.left])
        };
        Ok(!useful.productions.iter().any(pumps))
    }
}
