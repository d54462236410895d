//! Parse trees. Nothing here recurses, so depth is no limit.
//!
//! A parser's tree is one flat array. A tree put together from others shares them instead, so that
//! `cons` costs nothing however large they are. [`Subtree`] hides the difference.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use super::{Failure, Result, Str, Sym};
use crate::base::limits::{self, Stop};
use crate::base::unwind;
use crate::cfg::tree::{self, Label, TreeNode};

#[derive(Clone)]
pub struct Pt(Form);

#[derive(Clone)]
enum Form {
    Flat(Arc<Vec<TreeNode<Sym>>>, Range<usize>),
    Joined(Arc<Joined>),
}

pub struct Joined {
    label: Sym,
    children: Vec<Pt>,
    size: usize,
}

/// A borrowed tree.
#[derive(Clone, Copy)]
pub enum Subtree<'a> {
    Flat(&'a [TreeNode<Sym>]),
    Joined(&'a Joined),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// A leaf has no children.
    Children(usize),
    /// `q(%)`
    Empty,
}

impl<'a> Subtree<'a> {
    pub fn label(self) -> Sym {
        match self {
            Self::Flat(nodes) => nodes[nodes.len() - 1].label,
            Self::Joined(joined) => joined.label,
        }
    }

    /// The number of nodes, in which `%` counts.
    pub fn size(self) -> usize {
        match self {
            Self::Flat(nodes) => nodes.len(),
            Self::Joined(joined) => joined.size,
        }
    }

    pub fn children_reversed(self) -> impl Iterator<Item = Self> {
        let (flat, joined): (&[TreeNode<Sym>], &[Pt]) = match self {
            Self::Flat([TreeNode { label: Sym::EMPTY, .. }, _]) => (&[], &[]),
            Self::Flat(nodes) => (nodes, &[]),
            Self::Joined(joined) => (&[], &joined.children),
        };
        tree::children_reversed(flat).map(Self::Flat).chain(joined.iter().rev().map(Pt::root))
    }

    pub fn children(self) -> Vec<Self> {
        let mut children: Vec<Self> = self.children_reversed().collect();
        children.reverse();
        children
    }

    pub fn shape(self) -> Shape {
        match self.children_reversed().count() {
            0 if self.size() == 2 => Shape::Empty,
            count => Shape::Children(count),
        }
    }

    /// Every node with its depth, parents first and from left to right.
    pub fn preorder(self) -> impl Iterator<Item = (Self, usize)> {
        let mut pending = vec![(self, 0)];
        let mut pace = limits::Pace::default();
        std::iter::from_fn(move || {
            unwind::unwrap(pace.work(1));
            let (node, depth) = pending.pop()?;
            pending.extend(node.children_reversed().map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    /// Combines each node with the results for its children, from the leaves up.
    pub fn fold<T, E>(self, mut combine: impl FnMut(Self, Vec<T>) -> Result<T, E>) -> Result<T, E> {
        let mut results = Vec::new();
        let mut pending: Vec<(Self, Option<usize>)> = self.children_reversed().map(|c| (c, None)).collect();
        while let Some((node, first_result)) = pending.pop() {
            unwind::check();
            if let Some(first) = first_result {
                let result = combine(node, results.split_off(first))?;
                results.push(result);
            } else {
                pending.push((node, Some(results.len())));
                pending.extend(node.children_reversed().map(|child| (child, None)));
            }
        }
        combine(self, results)
    }

    /// Edges on a longest path, in which `%` counts.
    pub fn height(self) -> usize {
        let reach = |(node, depth): (Self, usize)| depth + usize::from(node.shape() == Shape::Empty);
        self.preorder().map(reach).max().unwrap_or(0)
    }
}

impl Pt {
    pub fn from_postorder(nodes: Vec<TreeNode<Sym>>) -> Self {
        let all = 0..nodes.len();
        Self(Form::Flat(Arc::new(nodes), all))
    }

    pub fn leaf(label: Sym) -> Self {
        Self::from_postorder(vec![TreeNode::leaf(label)])
    }

    /// `None` makes `label(%)`. A tree must fit in memory with nothing shared, so walks over it end.
    pub fn cons(label: Sym, children: Option<Vec<Self>>) -> Result<Self, Stop> {
        let Some(children) = children else {
            let nodes = [TreeNode::EMPTY, TreeNode { label, size: 2 }];
            return Ok(Self::from_postorder(nodes.to_vec()));
        };
        let size = 1 + children.iter().map(|child| child.root().size()).sum::<usize>();
        limits::reserve(size, size_of::<TreeNode>())?;
        Ok(Self(Form::Joined(Arc::new(Joined { label, children, size }))))
    }

    pub fn root(&self) -> Subtree<'_> {
        match &self.0 {
            Form::Flat(nodes, range) => Subtree::Flat(&nodes[range.clone()]),
            Form::Joined(joined) => Subtree::Joined(joined),
        }
    }

    /// `None` for an empty node.
    pub fn children(&self) -> Option<Vec<Self>> {
        match &self.0 {
            Form::Joined(joined) => Some(joined.children.clone()),
            Form::Flat(..) if self.root().shape() == Shape::Empty => None,
            Form::Flat(nodes, range) => {
                let mut end = range.start;
                let share = |child: Subtree<'_>| {
                    end += child.size();
                    Self(Form::Flat(nodes.clone(), end - child.size()..end))
                };
                Some(self.root().children().into_iter().map(share).collect())
            }
        }
    }

    pub fn yield_str(&self) -> Str {
        self.root().preorder().filter(|(node, _)| node.size() == 1).map(|(node, _)| node.label()).collect()
    }

    pub fn leaf_count(&self) -> usize {
        self.root().preorder().filter(|(node, _)| node.children_reversed().next().is_none()).count()
    }

    /// The trees along `path`, the root first. The last is `None` if the path ends at a `%`.
    pub(super) fn along(&self, path: &[i64]) -> Result<Vec<Option<Self>>, Failure> {
        let invalid = || Failure::InvalidPath;
        let mut trees = vec![Some(self.clone())];
        for &step in path {
            let index = usize::try_from(step - 1).map_err(|_| invalid())?;
            trees.push(match trees[trees.len() - 1].as_ref().ok_or_else(invalid)?.children() {
                None if index == 0 => None,
                children => Some(children.and_then(|all| all.into_iter().nth(index)).ok_or_else(invalid)?),
            });
        }
        Ok(trees)
    }

    /// `None` at a `%`.
    pub fn select(&self, path: &[i64]) -> Result<Option<Self>, Failure> {
        Ok(self.along(path)?.pop().flatten())
    }

    pub fn is_leaf_path(&self, path: &[i64]) -> bool {
        self.select(path).is_ok_and(|found| found.is_none_or(|tree| tree.root().size() == 1))
    }

    pub fn update(&self, path: &[i64], mut replacement: Self) -> Result<Self> {
        for (parent, &step) in
            self.along(path)?.into_iter().flatten().zip(path).collect::<Vec<_>>().into_iter().rev()
        {
            let mut children = parent.children().unwrap_or_else(|| vec![replacement.clone()]);
            children[step as usize - 1] = replacement;
            replacement = Self::cons(parent.root().label(), Some(children))?;
        }
        Ok(replacement)
    }

    /// The leftmost of the longest paths.
    pub fn longest_path(&self) -> Vec<i64> {
        let height = self.root().height();
        let mut path: Vec<i64> = Vec::new();
        for (node, depth) in self.root().preorder() {
            if depth > 0 {
                path.resize(depth, 0);
                path[depth - 1] += 1;
            }
            if node.shape() == Shape::Empty && depth + 1 == height {
                path.push(1);
            }
            if path.len() == height {
                break;
            }
        }
        path
    }
}

impl Ord for Pt {
    /// Empty nodes come last. Otherwise by label, then by number of children, then by the children.
    fn cmp(&self, other: &Self) -> Ordering {
        let key =
            |(node, _): (Subtree<'_>, usize)| (node.shape() == Shape::Empty, node.label(), node.shape());
        self.root().preorder().map(key).cmp(other.root().preorder().map(key))
    }
}

impl PartialOrd for Pt {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Pt {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Pt {}

impl std::fmt::Debug for Pt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&super::print::tree_line(self, Sym::text))
    }
}

impl Drop for Joined {
    fn drop(&mut self) {
        while let Some(Pt(child)) = self.children.pop() {
            if let Form::Joined(joined) = child
                && let Some(mut joined) = Arc::into_inner(joined)
            {
                self.children.append(&mut joined.children);
            }
        }
    }
}
