//! The forest of a CYK table. Its families are far too many to store, so they are read off the table
//! each time they are wanted.

use std::sync::Arc;

use super::binary::{Binary, NONE, Node, Rule};
use super::choice::Weight;
use super::cyk::Table;
use super::forest::{Family, Forest, Item, for_each_empty_family};
use super::vector::{self, Kernel};
use crate::base::limits::{self, Stop};
use crate::base::progress;

pub struct DenseForest {
    binary: Arc<Binary>,
    table: Table,
    input: Vec<u32>,
    root: Node,
    /// Spans are numbered by start, then end. This is the number of each start's first.
    first_span: Vec<usize>,
}

fn spans(length: usize) -> usize {
    length * (length + 1) / 2
}

/// Whether every node and span can have a number.
pub fn fits(binary: &Binary, length: usize) -> bool {
    (spans(length) + 1).saturating_mul(binary.nodes()) < 1 << 28
}

impl DenseForest {
    pub fn new(binary: &Arc<Binary>, table: Table, root: Node, input: &[u32]) -> Option<Self> {
        let first_span =
            (0..=input.len()).map(|start| spans(input.len()) - spans(input.len() - start)).collect();
        table.covers(root, 0, input.len()).then(|| Self {
            binary: binary.clone(),
            table,
            input: input.to_vec(),
            root,
            first_span,
        })
    }

    /// The items of one node and start are consecutive.
    #[inline]
    fn item(&self, node: Node, start: usize, end: usize) -> Item {
        (self.binary.nodes()
            + node as usize * spans(self.input.len())
            + self.first_span[start]
            + (end - start - 1)) as Item
    }

    /// `None` for an empty item.
    fn locate(&self, item: Item) -> Option<(Node, usize, usize)> {
        let number = (item as usize).checked_sub(self.binary.nodes())?;
        let (node, span) = (number / spans(self.input.len()), number % spans(self.input.len()));
        let start = self.first_span.partition_point(|&first| first <= span) - 1;
        Some((node as Node, start, start + 1 + span - self.first_span[start]))
    }

    /// The families of a rule in which one part covers the whole span.
    #[inline]
    fn for_each_unsplit(
        &self,
        Rule { left, right, .. }: Rule,
        start: usize,
        end: usize,
        visit: &mut impl FnMut(Family),
    ) {
        if right != NONE && self.binary.can_vanish(left) && self.table.covers(right, start, end) {
            visit(Family { left, right: self.item(right, start, end) });
        }
        if left != NONE && self.binary.can_vanish(right) && self.table.covers(left, start, end) {
            visit(Family { left: self.item(left, start, end), right });
        }
    }
}

impl Forest for DenseForest {
    fn binary(&self) -> &Binary {
        &self.binary
    }

    fn root(&self) -> Item {
        self.item(self.root, 0, self.input.len())
    }

    fn item_bound(&self) -> usize {
        self.binary.nodes() * (1 + spans(self.input.len()))
    }

    fn node(&self, item: Item) -> Node {
        item.checked_sub(self.binary.nodes() as u32)
            .map_or(item, |number| number / spans(self.input.len()) as u32)
    }

    fn is_leaf(&self, item: Item) -> bool {
        self.locate(item).is_some_and(|(node, start, end)| end == start + 1 && self.input[start] == node)
    }

    fn for_each_family(&self, item: Item, mut visit: impl FnMut(Family)) {
        let Some((node, start, end)) = self.locate(item) else {
            return for_each_empty_family(&self.binary, item, visit);
        };
        for &rule in self.binary.rules.of(node as usize) {
            self.for_each_unsplit(rule, start, end, &mut visit);
            if rule.left != NONE {
                for middle in self
                    .table
                    .ends(rule.left, start, end)
                    .filter(|&middle| self.table.covers(rule.right, middle, end))
                {
                    visit(Family {
                        left: self.item(rule.left, start, middle),
                        right: self.item(rule.right, middle, end),
                    });
                }
            }
        }
    }

    fn weights(&self) -> Result<Vec<Weight>, Stop> {
        vector::fastest(Weighing(self))
    }
}

/// Weighs every item of the table. For each rule and span, the best split is a walk along two arrays.
pub struct Weighing<'a>(pub &'a DenseForest);

impl Kernel for Weighing<'_> {
    type Output = Result<Vec<Weight>, Stop>;

    #[inline(always)]
    fn run(self) -> Self::Output {
        let (forest, binary, length) = (self.0, &*self.0.binary, self.0.input.len());
        limits::reserve(forest.item_bound(), size_of::<Weight>())?;
        let mut weights = vec![Weight::UNKNOWN; forest.item_bound()];
        let empties: Vec<(Node, Item)> = (0..binary.nodes() as Node)
            .filter(|&node| binary.can_vanish(node))
            .map(|node| (node, node))
            .collect();
        relax(binary, &empties, &mut weights, |node, visit| for_each_empty_family(binary, node, visit));
        // By node and start, the weights of the spans that have the current end.
        let mut column = vec![Weight::UNKNOWN; binary.nodes() * length];
        let mut present = Vec::new();
        for end in 1..=length {
            column.fill(Weight::UNKNOWN);
            for start in (0..end).rev() {
                present.clear();
                for node in (0..binary.nodes() as Node).filter(|&node| forest.table.covers(node, start, end))
                {
                    let mut best = Weight::UNKNOWN;
                    for rule in binary.rules.of(node as usize).iter().filter(|rule| rule.left != NONE) {
                        let lefts =
                            &weights[forest.item(rule.left, start, start + 1) as usize..][..end - start - 1];
                        let rights = &column[rule.right as usize * length..][start + 1..end];
                        best = best.min(best_split(lefts, rights));
                    }
                    let item = forest.item(node, start, end);
                    let is_leaf = end == start + 1 && forest.input[start] == node;
                    weights[item as usize] =
                        if is_leaf { Weight::LEAF } else { best.below(!binary.is_prefix(node)) };
                    present.push((node, item));
                }
                relax(binary, &present, &mut weights, |node, mut visit| {
                    binary
                        .rules
                        .of(node as usize)
                        .iter()
                        .for_each(|&rule| forest.for_each_unsplit(rule, start, end, &mut visit));
                });
                present.iter().for_each(|&(node, item)| {
                    column[node as usize * length + start] = weights[item as usize]
                });
            }
            limits::check()?;
            progress::report("choosing the tree", end.pow(3), length.pow(3));
        }
        Ok(weights)
    }
}

/// Compares weights as single numbers, which vector instructions can do.
#[inline(always)]
fn best_split(lefts: &[Weight], rights: &[Weight]) -> Weight {
    const TOO_LARGE: u64 = (u32::MAX as u64) << 31;
    let mut best = TOO_LARGE;
    for (left, right) in lefts.iter().zip(rights) {
        best = best.min(
            (u64::from(left.size) + u64::from(right.size)) << 31
                | u64::from(left.stage.max(right.stage) & (u32::MAX >> 1)),
        );
    }
    if best == TOO_LARGE {
        Weight::UNKNOWN
    } else {
        Weight { size: (best >> 31) as u32, stage: best as u32 & (u32::MAX >> 1) }
    }
}

/// Improves the items of one span through the families given, until nothing changes.
fn relax(
    binary: &Binary,
    items: &[(Node, Item)],
    weights: &mut [Weight],
    families: impl Fn(Node, &mut dyn FnMut(Family)),
) {
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for &(node, item) in items {
            let mut best = weights[item as usize];
            families(node, &mut |family| {
                best = best.min(Weight::of(family, binary.is_prefix(node), weights))
            });
            improved |= std::mem::replace(&mut weights[item as usize], best) != best;
        }
    }
}
