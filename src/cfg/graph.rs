//! Adjacency lists and strongly connected components, without recursion.

use crate::base::limits::{self, Pace, Stop};

/// One list for each key from 0, all in one block.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    bounds: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Each list keeps the order that its items have in `pairs`.
    pub fn new(keys: usize, pairs: &[(u32, T)]) -> Self {
        let mut bounds = vec![0; keys + 2];
        pairs.iter().for_each(|&(key, _)| bounds[key as usize + 2] += 1);
        (2..bounds.len()).for_each(|key| bounds[key] += bounds[key - 1]);
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs {
            let next = &mut bounds[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        }
        bounds.pop();
        Self { bounds, items }
    }

    pub fn keys(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn of(&self, key: usize) -> &[T] {
        &self.items[self.bounds[key] as usize..self.bounds[key + 1] as usize]
    }
}

impl Lists<u32> {
    /// [`components`] of the whole graph.
    pub fn components(&self, mut finish: impl FnMut(&[u32], bool)) -> Result<(), Stop> {
        let successors = |node: u32, out: &mut Vec<u32>| out.extend(self.of(node as usize));
        components(self.keys(), 0..self.keys() as u32, successors, |members, cyclic| {
            finish(members, cyclic);
            Ok(())
        })
    }

    /// For each node, whether a path of one edge or more leads back to it.
    pub fn on_cycle(&self) -> Result<Vec<bool>, Stop> {
        let mut on_cycle = vec![false; self.keys()];
        self.components(|members, cyclic| members.iter().for_each(|&node| on_cycle[node as usize] = cyclic))?;
        Ok(on_cycle)
    }
}

/// Tarjan's algorithm. Calls `finish` with each component that `roots` reach and whether it has a
/// cycle, after all the components that it leads to.
pub fn components(
    nodes: usize,
    roots: impl IntoIterator<Item = u32>,
    mut successors: impl FnMut(u32, &mut Vec<u32>),
    mut finish: impl FnMut(&[u32], bool) -> Result<(), Stop>,
) -> Result<(), Stop> {
    const UNSEEN: u32 = 0;
    const FINISHED: u32 = u32::MAX;
    struct Visit {
        /// Where the node stands in `open`, from 1, and the least such place that it reaches.
        place: u32,
        lowest: u32,
        cyclic: bool,
        pending_from: usize,
    }
    limits::reserve(nodes, 4)?;
    let mut place = vec![UNSEEN; nodes];
    let (mut open, mut visits) = (Vec::new(), Vec::<Visit>::new());
    let mut pending: Vec<u32> = roots.into_iter().collect();
    let mut pace = Pace::default();
    loop {
        if let Some(visit) = visits.pop_if(|visit| visit.pending_from == pending.len()) {
            if visit.lowest == visit.place {
                let members: &[u32] = &open[visit.place as usize - 1..];
                finish(members, visit.cyclic)?;
                open.drain(visit.place as usize - 1..).for_each(|node| place[node as usize] = FINISHED);
            } else if let Some(parent) = visits.last_mut() {
                parent.lowest = parent.lowest.min(visit.lowest);
                parent.cyclic = true;
            }
            continue;
        }
        let Some(node) = pending.pop() else { return Ok(()) };
        pace.work(1)?;
        match (place[node as usize], visits.last_mut()) {
            (UNSEEN, _) => {
                open.push(node);
                let here = open.len() as u32;
                place[node as usize] = here;
                visits.push(Visit { place: here, lowest: here, cyclic: false, pending_from: pending.len() });
                successors(node, &mut pending);
            }
            (FINISHED, _) | (_, None) => {}
            (earlier, Some(visit)) => {
                visit.lowest = visit.lowest.min(earlier);
                visit.cyclic = true;
            }
        }
    }
}
