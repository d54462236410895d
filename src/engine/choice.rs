//! The parse that Forlan chooses. Among the trees of least size whose children are themselves chosen,
//! it is the one of least stage, and among those the greatest: the longest right side, then the
//! greatest children from the left. A leaf and `q(%)` have stage 0; any other tree has one more than
//! its highest child.
//!
//! Size and stage are settled first, for every item. Trees are compared only where those tie, and
//! only when the tree that is being built, or another comparison, comes to them.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::binary::Binary;
use super::forest::{Family, Forest, Item};
use crate::base::index::IndexVec;
use crate::base::limits::{self, Limit, Pace, Stop};
use crate::base::unwind;
use crate::cfg::tree::TreeNode;

const TOO_LARGE: Limit = Limit::new("the smallest parse tree", 4, "billion nodes");

pub type Weights = IndexVec<Item, Weight>;

/// For a prefix: the total size and the highest stage of the trees that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight {
    pub size: u32,
    pub stage: u32,
}

impl Weight {
    pub const UNKNOWN: Self = Self { size: u32::MAX, stage: u32::MAX };
    pub const LEAF: Self = Self { size: 1, stage: 0 };

    /// The weight of an item when it is built from `family`.
    #[inline]
    pub fn of(family: Family, is_prefix: bool, weights: &Weights) -> Self {
        if family.right == Item::NONE {
            return Self { size: 2, stage: 0 };
        }
        let right = weights[family.right];
        let left = weights.get(family.left).copied().unwrap_or(Self { size: 0, stage: 0 });
        Self { size: left.size.saturating_add(right.size), stage: left.stage.max(right.stage) }
            .below(!is_prefix)
    }

    /// The weight of children, with that of their parent if they have one.
    #[inline]
    pub fn below(self, has_parent: bool) -> Self {
        Self {
            size: self.size.saturating_add(has_parent.into()),
            stage: self.stage.saturating_add(has_parent.into()),
        }
    }
}

/// Those of the items that the roots reach.
pub fn weights(forest: &impl Forest, roots: impl IntoIterator<Item = Item>) -> Result<Weights, Stop> {
    let binary = forest.binary();
    limits::reserve(forest.item_bound(), size_of::<Weight>())?;
    let mut weights = Weights::filled(Weight::UNKNOWN, forest.item_bound());
    forest.bottom_up(roots, |component| {
        loop {
            let mut improved = false;
            for &item in component.members.iter().rev() {
                let is_prefix = binary.is_prefix(forest.node(item));
                let mut best = if forest.is_leaf(item) { Weight::LEAF } else { weights[item] };
                forest.for_each_family(item, |f| best = best.min(Weight::of(f, is_prefix, &weights)));
                improved |= std::mem::replace(&mut weights[item], best) != best;
            }
            if !(component.has_cycle && improved) {
                return Ok(());
            }
            limits::check()?;
        }
    })?;
    Ok(weights)
}

pub fn chosen_tree(forest: &impl Forest) -> Result<Vec<TreeNode>, Stop> {
    let weights = forest.weights()?;
    let size = weights[forest.root()].size;
    if size == u32::MAX {
        return Err(TOO_LARGE.into());
    }
    limits::reserve(size as usize, size_of::<TreeNode>())?;
    let mut chooser = Chooser { binary: forest.binary(), forest, weights, chosen: FxHashMap::default() };
    chooser.tree()
}

/// An item and the highest stage that it may have. For a symbol that is its own least stage, but a
/// prefix may use the room that a taller sibling leaves.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Goal {
    item: Item,
    stage: u32,
}

struct Chooser<'a, F> {
    binary: &'a Binary,
    forest: &'a F,
    weights: Weights,
    /// For the items that may have several families.
    chosen: FxHashMap<Goal, Family>,
}

/// A goal whose family must be chosen first.
struct Unsettled(Goal);

/// The families that are still in the running.
struct Contest {
    goal: Goal,
    families: Vec<Family>,
}

impl<F: Forest> Chooser<'_, F> {
    fn is_prefix(&self, item: Item) -> bool {
        item != Item::NONE && self.binary.is_prefix(self.forest.node(item))
    }

    fn own_goal(&self, item: Item) -> Goal {
        Goal { item, stage: self.weights[item].stage }
    }

    fn part_goal(&self, whole: Goal, part: Item) -> Goal {
        if self.is_prefix(part) {
            Goal { item: part, stage: whole.stage - u32::from(!self.is_prefix(whole.item)) }
        } else {
            self.own_goal(part)
        }
    }

    /// Among the families of least size, low enough stage and greatest length.
    fn contest(&self, goal: Goal) -> Contest {
        let Goal { item, stage } = goal;
        let is_prefix = self.is_prefix(item);
        let size = self.weights[item].size;
        let length = |family: &Family| match family.left {
            Item::NONE => 0,
            left => self.binary.length[self.forest.node(left)],
        };
        let mut families = Vec::new();
        self.forest.for_each_family(item, |family| {
            let weight = Weight::of(family, is_prefix, &self.weights);
            if weight.size == size && weight.stage <= stage {
                families.push(family);
            }
        });
        let longest = families.iter().map(length).max();
        families.retain(|family| Some(length(family)) == longest);
        Contest { goal, families }
    }

    /// The item must be no leaf.
    #[inline]
    fn family(&self, goal: Goal) -> Result<Family, Unsettled> {
        self.forest.only_family(goal.item).or_else(|| self.chosen.get(&goal).copied()).ok_or(Unsettled(goal))
    }

    #[inline(never)]
    fn settle(&mut self, goal: Goal) -> Family {
        let mut contests = vec![self.contest(goal)];
        while let Some(Contest { goal, families }) = contests.last_mut() {
            let [.., a, b] = families[..] else {
                self.chosen
                    .insert(*goal, *families.first().expect("an item's weight is that of some family"));
                contests.pop();
                continue;
            };
            match self.compare((*goal, a), (*goal, b)) {
                Ok(order) => {
                    let loser = families.len() - if order.is_gt() { 1 } else { 2 };
                    families.swap_remove(loser);
                }
                Err(Unsettled(first)) => contests.push(self.contest(first)),
            }
        }
        self.chosen[&goal]
    }

    /// Leaves in `out` the children that a family stands for, from right to left.
    fn children_reversed(
        &self,
        (mut goal, mut family): (Goal, Family),
        out: &mut Vec<Item>,
    ) -> Result<(), Unsettled> {
        out.clear();
        while self.is_prefix(family.left) {
            out.push(family.right);
            goal = self.part_goal(goal, family.left);
            family = self.family(goal)?;
        }
        out.extend(family.parts().rev());
        Ok(())
    }

    /// `None` for a leaf.
    fn choice(&self, item: Item) -> Result<Option<(Goal, Family)>, Unsettled> {
        let goal = self.own_goal(item);
        if self.forest.is_leaf(item) { Ok(None) } else { Ok(Some((goal, self.family(goal)?))) }
    }

    /// Compares two lists of children that start at the same place. Up to the first difference they
    /// are the same items, so the comparison follows one path down.
    fn compare(&self, mut a: (Goal, Family), mut b: (Goal, Family)) -> Result<Ordering, Unsettled> {
        let mut left = Vec::new();
        let mut right = Vec::new();
        loop {
            unwind::check();
            self.children_reversed(a, &mut left)?;
            self.children_reversed(b, &mut right)?;
            if left.len() != right.len() {
                return Ok(left.len().cmp(&right.len()));
            }
            let differing = left.iter().rev().zip(right.iter().rev()).find(|(x, y)| x != y);
            let Some((&x, &y)) = differing else { return Ok(Ordering::Equal) };
            let rank = |item: Item, choice: Option<(Goal, Family)>| {
                let is_empty = choice.is_some_and(|(_, family)| family.right == Item::NONE);
                (is_empty, self.forest.node(item), choice.is_some())
            };
            let of_x = self.choice(x)?;
            let of_y = self.choice(y)?;
            match (rank(x, of_x).cmp(&rank(y, of_y)), of_x, of_y) {
                (Ordering::Equal, Some(x), Some(y)) => (a, b) = (x, y),
                (order, ..) => return Ok(order),
            }
        }
    }

    /// Preorder from the right is postorder backwards.
    fn tree(&mut self) -> Result<Vec<TreeNode>, Stop> {
        let root = self.forest.root();
        let mut nodes = Vec::with_capacity(self.weights[root].size as usize);
        let mut pending = vec![self.own_goal(root)];
        let mut pace = Pace::default();
        while let Some(mut goal) = pending.pop() {
            pace.work(1)?;
            // Down the right edge, leaving the left parts for later.
            loop {
                let node = self.forest.node(goal.item);
                if !self.binary.is_prefix(node) {
                    nodes.push(TreeNode { label: node.symbol(), size: self.weights[goal.item].size });
                }
                if self.forest.is_leaf(goal.item) {
                    break;
                }
                let family = self.family(goal).unwrap_or_else(|Unsettled(goal)| self.settle(goal));
                if family.left != Item::NONE {
                    pending.push(self.part_goal(goal, family.left));
                }
                if family.right == Item::NONE {
                    nodes.push(TreeNode::EMPTY);
                    break;
                }
                goal = self.own_goal(family.right);
            }
        }
        nodes.reverse();
        Ok(nodes)
    }
}
