//! The forest of an Earley parse, stored as a list of families for each item.
//!
//! The facts that Leo's shortcuts skipped are filled in afterwards, and only below the root: filling
//! in all of them would be quadratic again.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::binary::{Binary, NONE, Node};
use super::earley::{Chart, Fact, Hop, Recorder, Sibling, Verdict};
use super::forest::{Family, Forest, Item, for_each_empty_family};
use super::lookahead::Tables;
use crate::base::limits::{Pace, Stop};

pub struct LinkedForest {
    binary: Arc<Binary>,
    root: Item,
    /// The items that cover some input, which are numbered after the empty ones.
    entries: Vec<Entry>,
    /// Each family with the index of the next of its item, or `NONE`.
    links: Vec<(Family, u32)>,
    /// The leaf of each position. The other items that end there follow it.
    leaves: Vec<Item>,
    /// (top, cause, first hop)
    jumps: Vec<(Item, Item, u32)>,
}

struct Entry {
    fact: Fact,
    first_link: u32,
}

pub fn parse(
    binary: &Arc<Binary>,
    tables: &Tables,
    root: Node,
    input: &[u32],
    budget: usize,
) -> Result<Verdict<LinkedForest>, Stop> {
    let (entries, links, leaves, jumps) = Default::default();
    let mut forest = LinkedForest { binary: binary.clone(), root, entries, links, leaves, jumps };
    if input.is_empty() {
        return Ok(if binary.can_vanish(root) { Verdict::Accepted(forest) } else { Verdict::Rejected });
    }
    let mut chart = Chart::default();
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
    fn entry(&self, item: Item) -> Option<&Entry> {
        self.entries.get((item as usize).checked_sub(self.binary.nodes())?)
    }

    fn fill_in_jumps(&mut self, hops: &[Hop<Item>]) -> Result<(), Stop> {
        let mut jumps = std::mem::take(&mut self.jumps);
        jumps.sort_unstable();
        let recorded = self.item_bound() as Item;
        let mut columns: FxHashMap<usize, FxHashMap<Fact, Item>> = FxHashMap::default();
        let mut reached = Vec::new();
        let mut pending = vec![self.root];
        let mut pace = Pace::default();
        while let Some(item) = pending.pop() {
            reached.resize(self.item_bound(), false);
            if std::mem::replace(&mut reached[item as usize], true) {
                continue;
            }
            let from = jumps.partition_point(|&(top, ..)| top < item);
            for &(_, cause, hop) in jumps[from..].iter().take_while(|&&(top, ..)| top == item) {
                let column = self.leaves.partition_point(|&leaf| leaf <= item) - 1;
                let known = columns.entry(column).or_insert_with(|| {
                    let items = self.leaves[column]..self.leaves.get(column + 1).copied().unwrap_or(recorded);
                    items.filter_map(|item| Some((self.entry(item)?.fact, item))).collect()
                });
                self.fill_in_chain(cause, hop, hops, known);
            }
            self.for_each_family(item, |family| pending.extend(family.parts()));
            pace.work(1)?;
        }
        Ok(())
    }

    /// Stops at the first fact that the column has already: that one has its own way up.
    fn fill_in_chain(
        &mut self,
        mut cause: Item,
        first: u32,
        hops: &[Hop<Item>],
        known: &mut FxHashMap<Fact, Item>,
    ) {
        for hop in std::iter::successors(hops.get(first as usize), |hop| hops.get(hop.next as usize)) {
            let was_known = known.contains_key(&hop.to);
            let item = *known.entry(hop.to).or_insert_with(|| self.fact(hop.to.node, hop.to.origin));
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

    fn leaf(&mut self, node: Node, position: u32) -> Item {
        let item = self.fact(node, position);
        self.leaves.push(item);
        item
    }

    fn fact(&mut self, node: Node, origin: u32) -> Item {
        self.entries.push(Entry { fact: Fact { node, origin }, first_link: NONE });
        self.item_bound() as Item - 1
    }

    fn derive(&mut self, fact: Item, cause: Item, sibling: Sibling<Item>) {
        let family = match sibling {
            Sibling::Left(left) | Sibling::EmptyLeft(left) => Family { left, right: cause },
            Sibling::EmptyRight(right) => Family { left: cause, right },
        };
        let first_link = &mut self.entries[fact as usize - self.binary.nodes()].first_link;
        let next = std::mem::replace(first_link, self.links.len() as u32);
        self.links.push((family, next));
    }

    fn jump(&mut self, top: Item, cause: Item, hop: u32) {
        self.jumps.push((top, cause, hop));
    }
}

impl Forest for LinkedForest {
    fn binary(&self) -> &Binary {
        &self.binary
    }

    fn root(&self) -> Item {
        self.root
    }

    fn item_bound(&self) -> usize {
        self.binary.nodes() + self.entries.len()
    }

    fn node(&self, item: Item) -> Node {
        self.entry(item).map_or(item, |entry| entry.fact.node)
    }

    fn is_leaf(&self, item: Item) -> bool {
        self.entry(item).is_some_and(|entry| self.leaves[entry.fact.origin as usize] == item)
    }

    fn for_each_family(&self, item: Item, mut visit: impl FnMut(Family)) {
        let Some(entry) = self.entry(item) else { return for_each_empty_family(&self.binary, item, visit) };
        let mut link = entry.first_link;
        while let Some(&(family, next)) = self.links.get(link as usize) {
            visit(family);
            link = next;
        }
    }
}
