//! Adjacency lists and strongly connected components, without recursion.

use std::marker::PhantomData;

use super::index::{Idx, IndexVec, ids};
use super::limits::{self, Pace, Stop};

/// One list for each key, all in one block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists<K, T> {
    /// The list of key `k` is `items[bounds[k]..bounds[k + 1]]`.
    bounds: Vec<u32>,
    items: Vec<T>,
    key: PhantomData<K>,
}

/// For each node, the nodes that its edges lead to.
pub type Graph<N> = Lists<N, N>;

impl<K: Idx, T: Copy> Lists<K, T> {
    /// Each list keeps the order that its items have in `pairs`. This is a counting sort.
    pub fn new(keys: usize, pairs: &[(K, T)]) -> Self {
        let mut bounds = vec![0; keys + 1];
        for (key, _) in pairs {
            bounds[key.index() + 1] += 1;
        }
        for key in 0..keys {
            bounds[key + 1] += bounds[key];
        }
        let mut next_free = bounds.clone();
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs {
            items[next_free[key.index()] as usize] = item;
            next_free[key.index()] += 1;
        }
        Self { bounds, items, key: PhantomData }
    }

    pub fn with_capacity(keys: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(keys + 1);
        bounds.push(0);
        Self { bounds, items: Vec::with_capacity(items), key: PhantomData }
    }

    /// Adds the list of the next key.
    #[inline]
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len() as u32);
    }

    /// All the lists, joined.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn key_count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn of(&self, key: K) -> &[T] {
        &self.items[self.bounds[key.index()] as usize..self.bounds[key.index() + 1] as usize]
    }
}

impl<K: Idx, T: Copy + Ord> Lists<K, T> {
    /// Makes each list ascending, without repeats.
    pub fn sort_and_dedup(&mut self) {
        let keys = || ids(0..self.key_count());
        if keys().all(|key| self.of(key).is_sorted_by(|a, b| a < b)) {
            return;
        }
        let mut sorted = Self::with_capacity(self.key_count(), self.items.len());
        let mut list = Vec::new();
        for key in keys() {
            list.extend_from_slice(self.of(key));
            list.sort_unstable();
            list.dedup();
            sorted.push(list.drain(..));
        }
        *self = sorted;
    }
}

impl<K: Idx, T: Copy> Default for Lists<K, T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

/// A largest set of nodes that all lead to each other.
#[derive(Clone, Copy)]
pub struct Component<'a, N> {
    /// Never empty.
    pub members: &'a [N],
    /// False for a single node with no edge to itself.
    pub has_cycle: bool,
}

impl<N: Idx> Graph<N> {
    /// [`components`] of the whole graph.
    pub fn components(&self, finish: impl FnMut(Component<'_, N>) -> Result<(), Stop>) -> Result<(), Stop> {
        let successors = |node: N, out: &mut Vec<N>| out.extend(self.of(node));
        components(self.key_count(), ids(0..self.key_count()), successors, finish)
    }

    /// The components that have a cycle. Each is ascending.
    pub fn circles(&self) -> Result<Vec<Vec<N>>, Stop> {
        let mut circles = Vec::new();
        self.components(|component| {
            if component.has_cycle {
                let mut circle = component.members.to_vec();
                circle.sort_unstable();
                circles.push(circle);
            }
            Ok(())
        })?;
        Ok(circles)
    }

    /// For each node, whether a path of one edge or more leads back to it.
    pub fn on_cycle(&self) -> Result<IndexVec<N, bool>, Stop> {
        let mut on_cycle = IndexVec::filled(false, self.key_count());
        self.components(|component| {
            for &node in component.members {
                on_cycle[node] = component.has_cycle;
            }
            Ok(())
        })?;
        Ok(on_cycle)
    }
}

/// A node whose successors are still being searched.
struct Visit {
    /// Where the node stands among the open ones, from 1.
    place: u32,
    /// The least such place that it is known to reach.
    lowest: u32,
    has_cycle: bool,
    /// Its successors are the pending nodes from here on.
    pending_from: usize,
}

/// Calls `finish` with each component that `roots` reach, after all the components that it leads to.
///
/// Cost: linear in the nodes and edges reached (Tarjan, 1972).
pub fn components<N: Idx>(
    node_count: usize,
    roots: impl IntoIterator<Item = N>,
    mut successors: impl FnMut(N, &mut Vec<N>),
    mut finish: impl FnMut(Component<'_, N>) -> Result<(), Stop>,
) -> Result<(), Stop> {
    const UNSEEN: u32 = 0;
    const FINISHED: u32 = u32::MAX;
    limits::reserve(node_count, size_of::<u32>())?;
    let mut places: IndexVec<N, u32> = IndexVec::filled(UNSEEN, node_count);
    // The nodes that have been seen and are in no finished component.
    let mut open: Vec<N> = Vec::new();
    let mut visits: Vec<Visit> = Vec::new();
    let mut pending: Vec<N> = roots.into_iter().collect();
    let mut pace = Pace::default();
    loop {
        if let Some(visit) = visits.pop_if(|visit| visit.pending_from == pending.len()) {
            if visit.lowest == visit.place {
                let first = visit.place as usize - 1;
                finish(Component { members: &open[first..], has_cycle: visit.has_cycle })?;
                for node in open.drain(first..) {
                    places[node] = FINISHED;
                }
            } else if let Some(parent) = visits.last_mut() {
                parent.lowest = parent.lowest.min(visit.lowest);
                parent.has_cycle = true;
            }
            continue;
        }
        let Some(node) = pending.pop() else { return Ok(()) };
        pace.work(1)?;
        match (places[node], visits.last_mut()) {
            (UNSEEN, _) => {
                open.push(node);
                let place = open.len() as u32;
                places[node] = place;
                visits.push(Visit { place, lowest: place, has_cycle: false, pending_from: pending.len() });
                successors(node, &mut pending);
            }
            (FINISHED, _) | (_, None) => {}
            (earlier, Some(visit)) => {
                visit.lowest = visit.lowest.min(earlier);
                visit.has_cycle = true;
            }
        }
    }
}
