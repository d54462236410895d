//! A parse tree as one flat array, in postorder: the root is last, and each node follows its
//! children. A subtree is a slice, so depth costs nothing to copy or drop.

use std::ops::Range;

use super::Symbol;

/// What a node can be labelled with: a grammar's `Symbol` in the engine, and a `Sym` in ML.
pub trait Label: Copy + Eq {
    /// The `%` below an empty node. It is no symbol. An `Option` would make a tree half as large again.
    const EMPTY: Self;
}

impl Label for Symbol {
    const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeNode<L = Symbol> {
    pub label: L,
    /// The number of nodes in the subtree, this one included.
    pub size: u32,
}

impl<L: Label> TreeNode<L> {
    pub const EMPTY: Self = Self::leaf(L::EMPTY);

    pub const fn leaf(label: L) -> Self {
        Self { label, size: 1 }
    }
}

/// The subtrees below the root of `tree`, from right to left.
pub fn children_reversed<L>(tree: &[TreeNode<L>]) -> impl Iterator<Item = &[TreeNode<L>]> {
    let mut rest = &tree[..tree.len().saturating_sub(1)];
    std::iter::from_fn(move || {
        let (before, child) = rest.split_at(rest.len() - rest.last()?.size as usize);
        rest = before;
        Some(child)
    })
}

/// For each node, the stretch of the yield that lies below it.
pub fn spans(tree: &[TreeNode], is_variable: impl Fn(Symbol) -> bool) -> Vec<Range<usize>> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut read = 0;
    for (place, &node) in tree.iter().enumerate() {
        let start = spans.get(place + 1 - node.size as usize).map_or(read, |first| first.start);
        read += usize::from(node != TreeNode::EMPTY && !is_variable(node.label));
        spans.push(start..read);
    }
    spans
}
