//! Walks over trees whose nodes own their children, without recursion.
//!
//! A *path* is a list of child numbers, each from 1, as Forlan writes them. A *place* counts from 0.

use super::unwind;

pub trait Tree: Sized {
    fn child(&self, place: usize) -> Option<&Self>;
}

/// A tree that is cheap to clone, because changed copies share the rest of it.
pub trait Shared: Tree + Clone {
    /// The number of edges on a longest path.
    fn height(&self) -> usize;
    fn with_child(&self, place: usize, child: Self) -> Self;
}

/// Combines each node with the results for its children, from the leaves up and from left to right.
pub fn fold<T: Tree, R, E>(root: &T, combine: impl FnMut(&T, Vec<R>) -> Result<R, E>) -> Result<R, E> {
    fold_pruned(root, |_| false, combine)
}

/// The same, but a node that `is_pruned` is combined as if it had no children.
pub fn fold_pruned<'a, T: Tree, R, E>(
    root: &'a T,
    is_pruned: impl Fn(&T) -> bool,
    mut combine: impl FnMut(&'a T, Vec<R>) -> Result<R, E>,
) -> Result<R, E> {
    let mut ancestors: Vec<(&T, Vec<R>)> = Vec::new();
    let mut node = root;
    let mut results = Vec::new();
    loop {
        unwind::check();
        let is_leaf = results.is_empty() && is_pruned(node);
        if let Some(child) = node.child(results.len()).filter(|_| !is_leaf) {
            ancestors.push((node, std::mem::take(&mut results)));
            node = child;
            continue;
        }
        let result = combine(node, results)?;
        let Some(parent) = ancestors.pop() else { return Ok(result) };
        (node, results) = parent;
        results.push(result);
    }
}

/// A subtree, with the way to it from the root.
pub struct Cursor<'a, T> {
    pub subtree: &'a T,
    /// From the root down, each with the place of the next.
    ancestors: Vec<(&'a T, usize)>,
}

impl<'a, T: Shared> Cursor<'a, T> {
    pub fn new(root: &'a T) -> Self {
        Self { subtree: root, ancestors: Vec::new() }
    }

    pub fn at(root: &'a T, path: &[i64]) -> Option<Self> {
        let mut cursor = Self::new(root);
        for &number in path {
            cursor.descend(usize::try_from(number).ok()?.checked_sub(1)?)?;
        }
        Some(cursor)
    }

    /// At the end of the leftmost of the longest paths.
    pub fn deepest(root: &'a T) -> Self {
        let mut cursor = Self::new(root);
        while let Some(wanted) = cursor.subtree.height().checked_sub(1) {
            let children = (0..).map_while(|place| cursor.subtree.child(place));
            cursor.descend(children.take_while(|child| child.height() != wanted).count());
        }
        cursor
    }

    fn descend(&mut self, place: usize) -> Option<()> {
        let child = self.subtree.child(place)?;
        self.ancestors.push((self.subtree, place));
        self.subtree = child;
        Some(())
    }

    /// Moves to the next subtree in pre-order. False if there is none.
    pub fn advance(&mut self) -> bool {
        let mut place = 0;
        while self.descend(place).is_none() {
            let Some((parent, done)) = self.ancestors.pop() else { return false };
            self.subtree = parent;
            place = done + 1;
        }
        true
    }

    pub fn path(&self) -> Vec<usize> {
        self.ancestors.iter().map(|(_, place)| place + 1).collect()
    }

    /// The whole tree, with another subtree here.
    pub fn replaced(&self, subtree: T) -> T {
        self.ancestors.iter().rfold(subtree, |child, (parent, place)| parent.with_child(*place, child))
    }
}
