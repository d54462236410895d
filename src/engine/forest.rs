//! All the parses of one input, shared: what the chart parsers give and the tree builders read.

use super::binary::{Binary, Node};
use super::choice::Weights;
use crate::base::graph::{self, Component};
use crate::base::index::{Idx, index_type};
use crate::base::limits::Stop;
use crate::base::progress;

index_type! {
    /// A node together with the stretch of input that it covers. The item of a node that covers nothing
    /// has the node's own number, wherever it stands.
    #[derive(Default)]
    pub struct Item;
}

impl Item {
    pub const NONE: Self = Self(u32::MAX);

    /// The item in which `node` covers nothing. That of `Node::NONE` is `NONE`.
    #[inline]
    pub fn empty(node: Node) -> Self {
        Self::new(node.index())
    }

    /// The node of an item that covers nothing.
    #[inline]
    pub fn empty_node(self) -> Node {
        Node::new(self.index())
    }
}

/// One way to build an item. As in a rule, `left` or both may be `NONE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    pub left: Item,
    pub right: Item,
}

impl Family {
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Item> {
        [self.left, self.right].into_iter().filter(|&part| part != Item::NONE)
    }
}

/// Every item that the root reaches has at least one finite tree.
pub trait Forest: Sized {
    fn binary(&self) -> &Binary;
    fn root(&self) -> Item;
    /// All items are below this number.
    fn item_bound(&self) -> usize;
    fn node(&self, item: Item) -> Node;
    /// Whether the item is one symbol of the input. A variable that is may have families too.
    fn is_leaf(&self, item: Item) -> bool;
    fn for_each_family(&self, item: Item, visit: impl FnMut(Family));

    /// For an item that is no leaf, its family if it is quick to see that it has just one.
    fn only_family(&self, _item: Item) -> Option<Family> {
        None
    }

    /// Visits the items that the roots reach, parts before wholes, each cycle as one group.
    fn bottom_up(
        &self,
        roots: impl IntoIterator<Item = Item>,
        finish: impl FnMut(Component<'_, Item>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let parts = |item: Item, out: &mut Vec<Item>| self.for_each_family(item, |f| out.extend(f.parts()));
        graph::components(self.item_bound(), roots, parts, finish)
    }

    /// The same order as a list, or `None` if there is a cycle, and so no end of trees.
    fn acyclic_order(&self) -> Result<Option<Vec<Item>>, Stop> {
        let mut order = Vec::new();
        let mut has_cycle = false;
        self.bottom_up([self.root()], |component| {
            has_cycle |= component.has_cycle;
            order.extend(component.members);
            if order.len() % 256 == 0 {
                progress::report("collecting the forest's nodes", order.len(), 0);
            }
            Ok(())
        })?;
        Ok((!has_cycle).then_some(order))
    }

    /// The least weight of each item that the root reaches.
    fn weights(&self) -> Result<Weights, Stop>;
}

pub fn for_each_empty_family(binary: &Binary, node: Node, mut visit: impl FnMut(Family)) {
    for rule in binary.rules.of(node) {
        if binary.can_vanish(rule.left) && binary.can_vanish(rule.right) {
            visit(Family { left: Item::empty(rule.left), right: Item::empty(rule.right) });
        }
    }
}
