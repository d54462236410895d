//! A parse tree as one flat array, in postorder: the root is last, and each node follows its
//! children. A subtree is a slice, so depth costs nothing to copy or drop.

/// The label of the `%` below an empty node.
pub const EMPTY: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TreeNode {
    pub label: u32,
    /// The number of nodes in the subtree, this one included.
    pub size: u32,
}

/// The subtrees below the root of `tree`, from right to left.
pub fn children_reversed(tree: &[TreeNode]) -> impl Iterator<Item = &[TreeNode]> {
    let mut rest = &tree[..tree.len().saturating_sub(1)];
    std::iter::from_fn(move || {
        let (before, child) = rest.split_at(rest.len() - rest.last()?.size as usize);
        rest = before;
        Some(child)
    })
}
