//! The forest of an Earley parse, stored as a list of families for each item.
//!
//! The facts that Leo's shortcuts skipped are filled in afterwards, and only below the root: filling
//! in all of them would be quadratic again.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::binary::{Binary, Node};
use super::choice::{self, Weight, Weights};
use super::earley::{Chart, Fact, HopId, Hops, Recorder, Sibling, Verdict};
use super::forest::{Family, Forest, Item, for_each_empty_family};
use super::lookahead::Tables;
use crate::base::index::{Idx, IndexVec, ids, index_type};
use crate::base::limits::{Pace, Stop};
use crate::cfg::Symbol;

pub struct LinkedForest {
    binary: Arc<Binary>,
    root: Item,
    /// The items that cover some input, which are numbered after the empty ones.
    entries: Vec<Entry>,
    links: IndexVec<LinkId, Link>,
    /// The leaf of each position. The other items that end there follow it.
    leaves: Vec<Item>,
    jumps: Vec<Jump>,
    /// Whether the last items are those that jumps skipped, which belong to any column.
    has_filled_in: bool,
}

/// How often the whole forest may be swept again.
const SWEEPS: usize = 3;

struct Sweep {
    work: usize,
    /// Whether a weight changed after another had been made from it.
    is_stale: bool,
}

struct Entry {
    fact: Fact,
    /// Most items have just one family, so the latest stands here.
    latest: Link,
}

index_type! {
    struct LinkId;
}

const NO_LINK: LinkId = LinkId(u32::MAX);

const NO_FAMILY: Family = Family { left: Item::NONE, right: Item::NONE };

#[derive(Clone, Copy)]
struct Link {
    family: Family,
    /// The next of the same item.
    next: LinkId,
}

/// `top` follows from `cause` through the chain that starts at `hop`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Jump {
    top: Item,
    cause: Item,
    hop: HopId,
}

pub fn parse(
    binary: &Arc<Binary>,
    tables: &Tables,
    root: Symbol,
    input: &[Symbol],
    budget: usize,
) -> Result<Verdict<LinkedForest>, Stop> {
    let mut forest = LinkedForest {
        binary: binary.clone(),
        root: Item::empty(root.into()),
        entries: Vec::new(),
        links: IndexVec::new(),
        leaves: Vec::new(),
        jumps: Vec::new(),
        has_filled_in: false,
    };
    if input.is_empty() {
        return Ok(if binary.can_vanish(root.into()) {
            Verdict::Accepted(forest)
        } else {
            Verdict::Rejected
        });
    }
    let mut chart = Chart::default();
    chart.reset(tables, root);
    forest.root = match chart.run(tables, root, input, budget, &mut forest)? {
        Verdict::Accepted(root) => root,
        Verdict::Rejected => return Ok(Verdict::Rejected),
        Verdict::Crowded => return Ok(Verdict::Crowded),
    };
    if !forest.jumps.is_empty() {
        forest.fill_in_jumps(&chart.hops)?;
    }
    Ok(Verdict::Accepted(forest))
}

impl LinkedForest {
    #[inline]
    fn entry(&self, item: Item) -> Option<&Entry> {
        self.entries.get(item.index().checked_sub(self.binary.node_count())?)
    }

    /// An item's parts were mostly made before it, so a sweep or two over each column weighs them all, which is far
    /// quicker than a search from the root. `None` if that does not pay.
    fn weights_by_sweeps(&self) -> Result<Option<Weights>, Stop> {
        if self.has_filled_in || self.entries.len() < self.binary.node_count() {
            return Ok(None);
        }
        let empties = self.binary.nodes().filter(|&node| self.binary.can_vanish(node)).map(Item::empty);
        let mut weights = choice::weights(self, empties)?;
        let mut allowance = SWEEPS * (self.entries.len() + self.links.len());
        let mut pace = Pace::default();
        let ends = self.leaves.iter().skip(1).map(|leaf| leaf.index()).chain([self.item_bound()]);
        for (&leaf, end) in self.leaves.iter().zip(ends) {
            weights[leaf] = Weight::LEAF;
            loop {
                let Sweep { work, is_stale } = self.sweep(leaf.index() + 1..end, &mut weights);
                pace.work(work)?;
                if !is_stale {
                    break;
                }
                let Some(left) = allowance.checked_sub(work) else { return Ok(None) };
                allowance = left;
            }
        }
        Ok(Some(weights))
    }

    #[inline]
    fn sweep(&self, items: Range<usize>, weights: &mut Weights) -> Sweep {
        let mut sweep = Sweep { work: items.len(), is_stale: false };
        // The last item that an earlier one has as a part.
        let mut furthest = Item::new(0);
        let entries = &self.entries[items.start - self.binary.node_count()..];
        for (item, entry) in ids::<Item>(items).zip(entries) {
            let is_prefix = self.binary.is_prefix(entry.fact.node);
            let mut best = Weight::of(entry.latest.family, is_prefix, weights);
            let mut reach = item;
            if entry.latest.next != NO_LINK {
                self.for_each_family(item, |family| {
                    best = best.min(Weight::of(family, is_prefix, weights));
                    reach = family.parts().fold(reach, Item::max);
                    sweep.work += 1;
                });
            }
            sweep.is_stale |= item <= furthest && best != weights[item];
            weights[item] = best;
            furthest = furthest.max(reach);
        }
        sweep
    }

    fn fill_in_jumps(&mut self, hops: &Hops<Item>) -> Result<(), Stop> {
        self.has_filled_in = true;
        let mut jumps = std::mem::take(&mut self.jumps);
        jumps.sort_unstable();
        let recorded = self.item_bound();
        let mut columns: FxHashMap<usize, FxHashMap<Fact, Item>> = FxHashMap::default();
        let mut reached = Vec::new();
        let mut pending = vec![self.root];
        let mut pace = Pace::default();
        while let Some(item) = pending.pop() {
            reached.resize(self.item_bound(), false);
            if std::mem::replace(&mut reached[item.index()], true) {
                continue;
            }
            let from = jumps.partition_point(|jump| jump.top < item);
            for &jump in jumps[from..].iter().take_while(|jump| jump.top == item) {
                let column = self.leaves.partition_point(|&leaf| leaf <= item) - 1;
                let known = columns.entry(column).or_insert_with(|| {
                    let end = self.leaves.get(column + 1).map_or(recorded, |leaf| leaf.index());
                    let items = ids(self.leaves[column].index()..end);
                    items.filter_map(|item| Some((self.entry(item)?.fact, item))).collect()
                });
                self.fill_in_chain(jump, hops, known);
            }
            self.for_each_family(item, |family| pending.extend(family.parts()));
            pace.work(1)?;
        }
        Ok(())
    }

    /// Stops at the first fact that the column has already: that one has its own way up.
    fn fill_in_chain(&mut self, jump: Jump, hops: &Hops<Item>, known: &mut FxHashMap<Fact, Item>) {
        let mut cause = jump.cause;
        for hop in std::iter::successors(hops.get(jump.hop), |hop| hops.get(hop.next)) {
            let was_known = known.contains_key(&hop.to);
            let item = *known.entry(hop.to).or_insert_with(|| self.fact(hop.to));
            self.derive(item, cause, hop.sibling);
            if was_known {
                return;
            }
            cause = item;
        }
    }
}

impl Recorder for LinkedForest {
    type Id = Item;
    const PATIENCE: usize = 4;

    #[inline]
    fn leaf(&mut self, fact: Fact) -> Item {
        let item = self.fact(fact);
        self.leaves.push(item);
        item
    }

    #[inline]
    fn fact(&mut self, fact: Fact) -> Item {
        self.entries.push(Entry { fact, latest: Link { family: NO_FAMILY, next: NO_LINK } });
        Item::new(self.item_bound() - 1)
    }

    #[inline]
    fn derive(&mut self, fact: Item, cause: Item, sibling: Sibling<Item>) {
        let family = match sibling {
            Sibling::Left(left) => Family { left, right: cause },
            Sibling::EmptyLeft(left) => Family { left: Item::empty(left), right: cause },
            Sibling::EmptyRight(right) => Family { left: cause, right: Item::empty(right) },
        };
        let entry = &mut self.entries[fact.index() - self.binary.node_count()];
        if entry.latest.family.right != Item::NONE {
            entry.latest.next = self.links.push(entry.latest);
        }
        entry.latest.family = family;
    }

    fn jump(&mut self, top: Item, cause: Item, hop: HopId) {
        self.jumps.push(Jump { top, cause, hop });
    }
}

impl Forest for LinkedForest {
    fn binary(&self) -> &Binary {
        &self.binary
    }

    fn root(&self) -> Item {
        self.root
    }

    #[inline]
    fn item_bound(&self) -> usize {
        self.binary.node_count() + self.entries.len()
    }

    #[inline]
    fn node(&self, item: Item) -> Node {
        self.entry(item).map_or(item.empty_node(), |entry| entry.fact.node)
    }

    #[inline]
    fn is_leaf(&self, item: Item) -> bool {
        self.entry(item).is_some_and(|entry| self.leaves[entry.fact.origin as usize] == item)
    }

    fn for_each_family(&self, item: Item, mut visit: impl FnMut(Family)) {
        let Some(entry) = self.entry(item) else {
            return for_each_empty_family(&self.binary, item.empty_node(), visit);
        };
        let mut next = Some(&entry.latest).filter(|link| link.family.right != Item::NONE);
        while let Some(link) = next {
            visit(link.family);
            next = self.links.get(link.next);
        }
    }

    #[inline]
    fn only_family(&self, item: Item) -> Option<Family> {
        self.entry(item).filter(|entry| entry.latest.next == NO_LINK).map(|entry| entry.latest.family)
    }

    fn weights(&self) -> Result<Weights, Stop> {
        self.weights_by_sweeps()?.map_or_else(|| choice::weights(self, [self.root]), Ok)
    }
}
