//! Which productions of one grammar have no counterpart in another.
//!
//! A node B of the other grammar *covers* the variable A if, for each production of A, B derives the right side
//! once each variable in it is replaced by some node that covers it. Then B has all the strings of A, by
//! induction on the height of a tree.
//!
//! At first every node is supposed to cover every variable, and what does not hold is struck out. Where that
//! would leave a variable with no cover, the productions that are outvoted become *suspects* and are set aside.
//!
//! Guarantee: a sentence whose tree uses no suspect is a sentence of the other grammar too.
//!
//! Cost: a few parses of each right side, by CYK on sets of nodes.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::graph::{Graph, Lists};
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{Budget, Limit, Stop, within_work};
use crate::cfg::shortest::Shortest;
use crate::cfg::{Grammar, ProductionId, Symbol};
use crate::questions::rules::{Node, Rule, Rules};

const WORK: usize = 5_000_000;
const WORK_FOR_A_SYMBOL: usize = 20_000;
const MOST_SYMBOLS: usize = 10_000;

/// Ascending.
type Nodes = Vec<Node>;

/// The grammars have the same symbols, and no useless production. Past the limit of work, all are suspects.
pub fn suspects(own: &Grammar, other: &Grammar) -> Result<Vec<ProductionId>, Stop> {
    Ok(within_work(search(own, other))?.unwrap_or_else(|| own.productions.ids().collect()))
}

fn search(own: &Grammar, other: &Grammar) -> Result<Vec<ProductionId>, Stop> {
    let work = WORK + WORK_FOR_A_SYMBOL * own.size().min(MOST_SYMBOLS);
    let mut chart = Chart::new(other, Budget::new(Limit::work("matching the productions", work)));
    let mut covers: IndexVec<Symbol, Option<Nodes>> = own.per_symbol(None);
    for terminal in own.terminals() {
        covers[terminal] = Some(chart.closed(vec![terminal.into()])?);
    }
    let mut is_suspect = IndexVec::filled(false, own.productions.len());
    // For each production, the nodes that derive it. `None` if that is still to be found out, or again.
    let mut derivers: IndexVec<ProductionId, Option<Nodes>> = IndexVec::filled(None, own.productions.len());
    let places = own.places();
    let order = Shortest::new(own)?.order;
    let mut is_first_round = true;
    while derivers.ids().any(|id| derivers[id].is_none() && !is_suspect[id]) {
        chart.budget.spend(own.size())?;
        for &variable in &order {
            // Parsing with a variable that anything may cover is slow, so the first round leaves that out.
            let is_ready =
                |id| !is_first_round || own.right(id).iter().all(|&symbol| covers[symbol].is_some());
            let voters: Vec<ProductionId> =
                own.production_ids(variable).filter(|&id| !is_suspect[id] && is_ready(id)).collect();
            if voters.iter().all(|&id| derivers[id].is_some()) {
                continue;
            }
            for &id in &voters {
                if derivers[id].is_none() {
                    derivers[id] = Some(chart.derivers(own.right(id), &covers)?);
                }
            }
            let ballots = || voters.iter().filter_map(|&id| Some((id, derivers[id].as_ref()?)));
            let winner = if variable == own.start {
                Some(other.start.into())
            } else {
                most_voted(other, ballots().map(|(_, nodes)| nodes), covers[variable].as_ref())
            };
            let mut kept = covers[variable].clone();
            for (id, nodes) in ballots() {
                chart.budget.spend(nodes.len())?;
                if winner.is_some_and(|winner| nodes.binary_search(&winner).is_ok()) {
                    kept.get_or_insert_with(|| nodes.clone())
                        .retain(|node| nodes.binary_search(node).is_ok());
                } else {
                    is_suspect[id] = true;
                }
            }
            if kept != covers[variable] {
                covers[variable] = kept;
                for place in places.of(variable) {
                    derivers[place.production] = None;
                }
            }
        }
        is_first_round = false;
    }
    Ok(is_suspect.ids().filter(|&id| is_suspect[id]).collect())
}

/// Among the `candidates`, or among all nodes. Of several, a variable, and then the first.
fn most_voted<'a>(
    other: &Grammar,
    ballots: impl Iterator<Item = &'a Nodes>,
    candidates: Option<&Nodes>,
) -> Option<Node> {
    let mut votes: FxHashMap<Node, usize> = FxHashMap::default();
    for &node in ballots.flatten() {
        if candidates.is_none_or(|candidates| candidates.binary_search(&node).is_ok()) {
            *votes.entry(node).or_default() += 1;
        }
    }
    let is_variable = |node: Node| other.is_variable(Symbol::new(node.index()));
    votes
        .into_iter()
        .max_by_key(|&(node, votes)| (votes, is_variable(node), std::cmp::Reverse(node)))
        .map(|(node, _)| node)
}

/// A pair, by its left part.
#[derive(Clone, Copy)]
struct Join {
    right: Node,
    whole: Node,
}

/// The other grammar, as CYK needs it.
struct Chart {
    /// Each list is in the order of the right parts.
    joins: Lists<Node, Join>,
    /// From a node to those that derive just it.
    wholes: Graph<Node>,
    nullable: Nodes,
    all: Nodes,
    budget: Budget,
}

impl Chart {
    fn new(grammar: &Grammar, budget: Budget) -> Self {
        let rules = Rules::new(grammar).rules;
        let mut is_nullable: IndexVec<Node, bool> = grammar.nullable().into_iter().collect();
        let mut joins = Vec::new();
        let mut wholes = Vec::new();
        for (whole, rule) in rules.enumerated() {
            match *rule {
                Rule::Terminal(_) => {}
                Rule::Any(ref choices) => wholes.extend(choices.iter().map(|&choice| (choice, whole))),
                Rule::Empty => _ = is_nullable.push(true),
                Rule::Pair { left, right } => {
                    is_nullable.push(is_nullable[left] && is_nullable[right]);
                    joins.push((left, Join { right, whole }));
                    for (part, other) in [(left, right), (right, left)] {
                        if is_nullable[other] {
                            wholes.push((part, whole));
                        }
                    }
                }
            }
        }
        joins.sort_by_key(|(_, join)| join.right);
        Self {
            joins: Lists::new(rules.len(), &joins),
            wholes: Graph::new(rules.len(), &wholes),
            nullable: rules.ids().filter(|&node| is_nullable[node]).collect(),
            all: rules.ids().collect(),
            budget,
        }
    }

    /// With all the nodes that derive one of them.
    fn closed(&mut self, mut pending: Vec<Node>) -> Result<Nodes, Stop> {
        let mut found = FxHashSet::default();
        let mut work = 1;
        while let Some(node) = pending.pop() {
            work += 4;
            if found.insert(node) {
                pending.extend(self.wholes.of(node));
            }
        }
        self.budget.spend(work)?;
        let mut nodes: Nodes = found.into_iter().collect();
        nodes.sort_unstable();
        Ok(nodes)
    }

    /// Adds the pairs of `first` and one of the `seconds`. Goes through the shorter list, and gives its length.
    fn join(&self, first: Node, seconds: &Nodes, found: &mut Vec<Node>) -> usize {
        let joins = self.joins.of(first);
        if joins.len() <= seconds.len() {
            found.extend(
                joins.iter().filter(|join| seconds.binary_search(&join.right).is_ok()).map(|join| join.whole),
            );
        } else {
            for &second in seconds {
                let later = &joins[joins.partition_point(|join| join.right < second)..];
                found.extend(later.iter().take_while(|join| join.right == second).map(|join| join.whole));
            }
        }
        joins.len().min(seconds.len())
    }

    fn derivers(
        &mut self,
        right: &[Symbol],
        covers: &IndexVec<Symbol, Option<Nodes>>,
    ) -> Result<Nodes, Stop> {
        if right.is_empty() {
            return Ok(self.nullable.clone());
        }
        // By length less one, and then by start.
        let mut cells: Vec<Vec<Nodes>> = Vec::new();
        cells
            .push(right.iter().map(|&symbol| covers[symbol].as_ref().unwrap_or(&self.all).clone()).collect());
        for length in 2..=right.len() {
            let mut row = Vec::new();
            for start in 0..=right.len() - length {
                let mut found = Vec::new();
                let mut work = length;
                for split in 1..length {
                    let seconds = &cells[length - split - 1][start + split];
                    for &first in cells[split - 1][start].iter().filter(|_| !seconds.is_empty()) {
                        work += 1 + self.join(first, seconds, &mut found);
                    }
                }
                self.budget.spend(work)?;
                row.push(self.closed(found)?);
            }
            cells.push(row);
        }
        Ok(cells.swap_remove(right.len() - 1).swap_remove(0))
    }
}
