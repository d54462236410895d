//! What the Earley parser works out once for a grammar: predictions and one symbol of lookahead.
//!
//! All three bit tables only filter: a bit too many costs time and never changes an answer. So in a
//! huge grammar several terminals share a row, and several variables a column.

use super::binary::{Binary, NONE, Node, Role};
use crate::base::limits::Stop;
use crate::cfg::Grammar;
use crate::cfg::bits::{self, BitMatrix};
use crate::cfg::graph::Lists;

const MAX_TABLE_BITS: usize = 1 << 27;

/// One use of a node as the first part of a rule.
#[derive(Clone, Copy)]
pub struct Step {
    pub target: Node,
    /// The prediction bit that must be set where the node starts.
    pub slot: u32,
    pub role: Role,
}

pub struct Tables {
    pub start: Node,
    pub steps: Lists<Step>,
    /// For each symbol, its row in `starts` and `follows`.
    pub class: Vec<u32>,
    /// The class of the end of the input when the root is `start`.
    pub end_class: u32,
    /// The class that filters nothing, for variables in the input and for other roots.
    pub any_class: u32,
    /// By class, the symbols whose yield can begin with it.
    pub starts: BitMatrix,
    /// By class, the nodes that it can follow.
    pub follows: BitMatrix,
    /// For each symbol its prediction bit, or `NONE` for a terminal.
    pub slot: Vec<u32>,
    /// By slot, the slots of the variables that can begin it, its own included.
    pub predicts: BitMatrix,
    /// The nodes that can end with themselves, which is where Leo's shortcuts pay.
    pub right_recursive: Vec<bool>,
}

impl Tables {
    pub fn new(grammar: &Grammar, binary: &Binary) -> Result<Self, Stop> {
        let (symbols, nodes) = (binary.symbols, binary.nodes());
        let classes = grammar.terminals().count().min(MAX_TABLE_BITS / nodes).max(1);
        let (end_class, any_class) = (classes, classes + 1);
        let mut class = vec![any_class as u32; symbols];
        let mut first = BitMatrix::new(symbols, classes + 2)?;
        for (index, terminal) in grammar.terminals().enumerate() {
            class[terminal] = (index % classes) as u32;
            first.insert(terminal, index % classes);
        }
        let corners = grammar.left_corners(&binary.nullable);
        first.close_over(&corners)?;

        let roles = binary.roles();
        let mut follow = BitMatrix::new(nodes, classes + 2)?;
        let mut ends = Vec::new();
        for &(child, target, role) in &roles {
            if let Role::Before(right) = role {
                bits::union(follow.row_mut(child as usize), first.row(right as usize));
                ends.push((right, target));
            } else {
                ends.push((child, target));
            }
        }
        let ends = Lists::new(nodes, &ends);
        follow.insert(grammar.start, end_class);
        follow.close_over(&ends)?;

        let mut starts = first.transposed(symbols, classes + 2)?;
        let mut follows = follow.transposed(nodes, classes + 2)?;
        starts.row_mut(any_class).fill(u64::MAX);
        follows.row_mut(any_class).fill(u64::MAX);

        let (slot, predicts) = predictions(grammar, &corners)?;
        let step = |&(child, target, role): &(Node, Node, Role)| {
            (child, Step { target, slot: slot[binary.owner[target as usize] as usize], role })
        };
        Ok(Self {
            start: grammar.start as Node,
            steps: Lists::new(nodes, &roles.iter().map(step).collect::<Vec<_>>()),
            class,
            end_class: end_class as u32,
            any_class: any_class as u32,
            starts,
            follows,
            slot,
            predicts,
            right_recursive: ends.on_cycle()?,
        })
    }
}

fn predictions(grammar: &Grammar, corners: &Lists<u32>) -> Result<(Vec<u32>, BitMatrix), Stop> {
    let slots = grammar.variables().count().min(MAX_TABLE_BITS.isqrt());
    let mut slot = vec![NONE; grammar.symbol_count()];
    let mut predicts = BitMatrix::new(slots, slots)?;
    for (index, variable) in grammar.variables().enumerate() {
        slot[variable] = (index % slots) as u32;
        predicts.insert(index % slots, index % slots);
    }
    let mut edges = Vec::new();
    for variable in grammar.variables() {
        let below = corners.of(variable).iter().map(|&corner| slot[corner as usize]);
        edges.extend(below.filter(|&corner| corner != NONE).map(|corner| (slot[variable], corner)));
    }
    predicts.close_over(&Lists::new(slots, &edges))?;
    Ok((slot, predicts))
}
