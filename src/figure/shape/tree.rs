//! Trees, which may grow from the top or from the bottom, and shrink again.

use crate::base::index::{IndexVec, index_type};
use crate::figure::Piece;

index_type! {
    pub struct NodeId;
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Bearing {
    /// The root is on top.
    #[default]
    Hanging,
    /// The same, with all the leaves in one row.
    OverYield,
    /// The root is on the left.
    Sideways,
}

/// One tree, or several side by side.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub bearing: Bearing,
    pub roots: Vec<NodeId>,
    pub(in crate::figure) nodes: IndexVec<NodeId, Node>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub piece: Piece,
    /// Lists of children. After backtracking there are several, which are shown at different times.
    pub broods: Vec<Vec<NodeId>>,
}

/// A node, as a walk in preorder meets it.
#[derive(Clone, Copy)]
pub struct Visit {
    pub node: NodeId,
    pub parent: Option<NodeId>,
    pub depth: usize,
}

impl Tree {
    pub fn new(bearing: Bearing) -> Self {
        Self { bearing, ..Self::default() }
    }

    /// A node that is not yet joined to any other.
    pub fn add(&mut self, piece: Piece) -> NodeId {
        self.nodes.push(Node { piece, broods: Vec::new() })
    }

    pub fn add_root(&mut self, piece: Piece) -> NodeId {
        let root = self.add(piece);
        self.roots.push(root);
        root
    }

    /// Adds it to the parent's latest children.
    pub fn add_child(&mut self, parent: NodeId, piece: Piece) -> NodeId {
        let child = self.add(piece);
        match self.nodes[parent].broods.last_mut() {
            Some(brood) => brood.push(child),
            None => self.adopt(parent, vec![child]),
        }
        child
    }

    /// Gives a node new children, in the place of any that it had.
    pub fn adopt(&mut self, parent: NodeId, children: Vec<NodeId>) {
        self.nodes[parent].broods.push(children);
    }

    pub fn piece(&mut self, node: NodeId) -> &mut Piece {
        &mut self.nodes[node].piece
    }

    /// The nodes that are ever shown. One whose parent never is counts as a root.
    pub(in crate::figure) fn preorder(&self) -> Vec<Visit> {
        let mut pending: Vec<Visit> =
            self.roots.iter().rev().map(|&node| Visit { node, parent: None, depth: 0 }).collect();
        let mut visits = Vec::new();
        while let Some(visit) = pending.pop() {
            let node = &self.nodes[visit.node];
            let is_shown = node.piece.is_ever_shown();
            let (parent, depth) = if is_shown { (Some(visit.node), visit.depth + 1) } else { (None, 0) };
            if is_shown {
                visits.push(visit);
            }
            pending.extend(node.broods.iter().flatten().rev().map(|&node| Visit { node, parent, depth }));
        }
        visits
    }
}
