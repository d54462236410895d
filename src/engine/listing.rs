//! The trees of a forest one by one, smallest first, however many there are.
//!
//! This is a best-first search over unfinished trees. The least size of every item is known, so the
//! search knows what each can at best become, and never finishes a tree in vain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::binary::NONE;
use super::choice::Weight;
use super::forest::{Family, Forest, Item};
use super::parses::Parses;
use crate::base::limits::{self, Pace, Stop};
use crate::cfg::tree::{EMPTY, TreeNode};

/// An item and how it is built. `None` is a leaf.
type Choice = (Item, Option<Family>);

/// A choice to make, after those in the list `made`, with the items in the list `open` still to come.
#[derive(Clone, Copy)]
struct Branch {
    choice: Choice,
    made: u32,
    open: u32,
}

pub struct Listing {
    parses: Parses,
    weights: Vec<Weight>,
    /// Forlan's choice comes first, and is passed over when the search finds it.
    chosen: Vec<TreeNode>,
    has_begun: bool,
    /// Lists that share their tails: each cell has the index of the next, or `NONE`.
    made: Vec<(Choice, u32)>,
    open: Vec<(Item, u32)>,
    branches: Vec<Branch>,
    /// The least size that a branch leads to, and its index. Ties go to the newest.
    queue: BinaryHeap<(Reverse<u64>, usize)>,
}

impl Listing {
    pub fn new(parses: Parses) -> Result<Self, Stop> {
        let (weights, chosen, root) = (parses.weights()?, parses.chosen()?, parses.root());
        let (made, open, branches, queue) = Default::default();
        let mut listing = Self { parses, weights, chosen, has_begun: false, made, open, branches, queue };
        listing.branch(root, listing.chosen.len() as u64, NONE, NONE);
        Ok(listing)
    }

    /// Queues each way to build `item`, in a tree whose least size is `size`.
    fn branch(&mut self, item: Item, size: u64, made: u32, open: u32) -> usize {
        let (others, before) = (size - u64::from(self.weights[item as usize].size), self.branches.len());
        let mut add = |family: Option<Family>, weight: Weight| {
            self.queue.push((Reverse(others + u64::from(weight.size)), self.branches.len()));
            self.branches.push(Branch { choice: (item, family), made, open });
        };
        if self.parses.is_leaf(item) {
            add(None, Weight::LEAF);
        }
        let is_prefix = self.parses.binary().is_prefix(self.parses.node(item));
        self.parses
            .for_each_family(item, |family| add(Some(family), Weight::of(family, is_prefix, &self.weights)));
        self.branches.len() - before
    }

    pub fn next_tree(&mut self) -> Result<Option<Vec<TreeNode>>, Stop> {
        if !std::mem::replace(&mut self.has_begun, true) {
            return Ok(Some(self.chosen.clone()));
        }
        let mut pace = Pace::default();
        while let Some(&(Reverse(size), index)) = self.queue.peek() {
            limits::reserve(size as usize, size_of::<TreeNode>())?;
            self.queue.pop();
            let Branch { choice, made, mut open } = self.branches[index];
            self.made.push((choice, made));
            for part in choice.1.into_iter().flat_map(Family::parts) {
                self.open.push((part, open));
                open = self.open.len() as u32 - 1;
            }
            let made = self.made.len() as u32 - 1;
            match self.open.get(open as usize) {
                Some(&(item, rest)) => pace.work(self.branch(item, size, made, rest))?,
                None => {
                    let tree = self.tree(made);
                    if tree != self.chosen {
                        return Ok(Some(tree));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Choices were made in preorder from the right, so the list of them runs in postorder.
    fn tree(&self, mut made: u32) -> Vec<TreeNode> {
        let (mut nodes, mut starts) = (Vec::new(), Vec::new());
        while let Some(&((item, family), earlier)) = self.made.get(made as usize) {
            match family.map_or(0, |family| family.parts().count()) {
                0 => {
                    starts.push(nodes.len());
                    nodes.extend(family.map(|_| TreeNode { label: EMPTY, size: 1 }));
                }
                parts => starts.truncate(starts.len() + 1 - parts),
            }
            let label = self.parses.node(item);
            if !self.parses.binary().is_prefix(label) {
                nodes.push(TreeNode { label, size: (nodes.len() + 1 - starts[starts.len() - 1]) as u32 });
            }
            made = earlier;
        }
        nodes
    }
}
