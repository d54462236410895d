//! A sentence that is fewest edits away from a string. An edit inserts, deletes or replaces one symbol.
//!
//! For each node and each stretch of the input, from short to long, it finds the fewest edits that turn
//! the stretch into a string of the node:
//!
//! - The empty string needs every symbol deleted.
//! - A terminal needs all but one deleted, and that one replaced unless the stretch holds the terminal.
//!   In an empty stretch it is inserted.
//! - A choice takes the least of its alternatives.
//! - A pair takes the least sum over the places where the stretch can be split.
//!
//! Cost: O(|G| n²) memory and O(|G| n³) time, as for CYK.
//!
//! Source: the problem is that of Aho and Peterson, "A Minimum Distance Error-Correcting Parser for
//! Context-Free Languages", SIAM Journal on Computing 1(4), 1972. They extend Earley's algorithm instead.

use super::rules::{Node, Rule, Rules};
use crate::base::index::Idx;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, Symbol};

const WORK: Limit = Limit::work("the search for a nearest sentence", 200_000_000);
/// So many edits count as no repair at all.
const TOO_MANY: u32 = 10_000;

pub struct Repair {
    pub sentence: Vec<Symbol>,
    pub edits: usize,
}

/// A node, and the stretch `input[start..end]` that is to become one of its strings.
#[derive(Clone, Copy)]
struct Goal {
    node: Node,
    start: usize,
    end: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Best {
    edits: u32,
    /// For a choice the number of the node taken, and for a pair the split.
    way: u32,
}

struct Table {
    cells: Vec<Best>,
    nodes: usize,
    positions: usize,
}

impl Table {
    fn place(&self, goal: Goal) -> usize {
        (goal.start * self.positions + goal.end) * self.nodes + goal.node.index()
    }

    fn get(&self, goal: Goal) -> Best {
        self.cells[self.place(goal)]
    }

    /// The best way by what the table has so far. `None` for a variable with no production.
    fn offer(&self, goal: Goal, rule: &Rule, stretch: &[Option<Symbol>]) -> Option<Best> {
        let length = stretch.len() as u32;
        match *rule {
            Rule::Empty => Some(Best { edits: length, way: 0 }),
            Rule::Terminal(terminal) => {
                let edits = if stretch.contains(&Some(terminal)) { length - 1 } else { length.max(1) };
                Some(Best { edits, way: 0 })
            }
            Rule::Any(ref choices) => {
                let by = |&node: &Node| Best {
                    edits: self.get(Goal { node, ..goal }).edits,
                    way: node.index() as u32,
                };
                choices.iter().map(by).min()
            }
            Rule::Pair { left, right } => {
                let by = |split: usize| {
                    let before = self.get(Goal { node: left, end: split, ..goal });
                    let after = self.get(Goal { node: right, start: split, ..goal });
                    Best { edits: before.edits + after.edits, way: split as u32 }
                };
                (goal.start..=goal.end).map(by).min()
            }
        }
    }
}

/// `None` in the input is a symbol that is no terminal of the grammar.
pub fn repair(grammar: &Grammar, input: &[Option<Symbol>]) -> Result<Option<Repair>, Stop> {
    let rules = Rules::new(grammar);
    let table = fill(&rules, input)?;
    let whole = Goal { node: rules.start, start: 0, end: input.len() };
    let edits = table.get(whole).edits;
    if edits == TOO_MANY {
        return Ok(None);
    }
    let mut sentence = Vec::new();
    let mut pending = vec![whole];
    while let Some(goal) = pending.pop() {
        let best = table.get(goal);
        let way = best.way as usize;
        match rules.rules[goal.node] {
            // The tree of a stretch that needs no edit may be huge.
            _ if best.edits == 0 => sentence.extend(input[goal.start..goal.end].iter().flatten()),
            Rule::Empty => {}
            Rule::Terminal(terminal) => sentence.push(terminal),
            Rule::Any(_) => pending.push(Goal { node: Node::new(way), ..goal }),
            Rule::Pair { left, right } => {
                pending.push(Goal { node: right, start: way, ..goal });
                pending.push(Goal { node: left, end: way, ..goal });
            }
        }
    }
    Ok(Some(Repair { sentence, edits: edits as usize }))
}

fn fill(rules: &Rules, input: &[Option<Symbol>]) -> Result<Table, Stop> {
    let nodes = rules.rules.len();
    let positions = input.len() + 1;
    let cells = nodes.saturating_mul(positions).saturating_mul(positions);
    let mut budget = Budget::new(WORK);
    budget.spend(cells.saturating_mul(12 + positions / 8))?;
    let mut table = Table { cells: vec![Best { edits: TOO_MANY, way: 0 }; cells], nodes, positions };
    let groups = rules.in_one_group();
    for length in 0..positions {
        for start in 0..positions - length {
            let end = start + length;
            rules.settle(&groups, |node, rule| {
                budget.spend(1 + length / 8)?;
                let goal = Goal { node, start, end };
                let place = table.place(goal);
                match table.offer(goal, rule, &input[start..end]) {
                    Some(offer) if offer.edits < table.cells[place].edits => {
                        table.cells[place] = offer;
                        Ok(true)
                    }
                    _ => Ok(false),
                }
            })?;
        }
    }
    Ok(table)
}
