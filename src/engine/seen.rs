//! The facts of Earley's current column: a hash table that is emptied by changing its stamp.

use super::earley::Fact;
use crate::base::index::Idx;

#[derive(Default)]
pub struct Seen<Id> {
    cells: Vec<Cell<Id>>,
    stamp: u64,
    len: usize,
}

#[derive(Clone, Copy, Default)]
struct Cell<Id> {
    fact: Fact,
    stamp: u64,
    id: Id,
}

impl<Id: Copy + Default> Seen<Id> {
    pub fn capacity(&self) -> usize {
        self.cells.len()
    }

    pub fn clear(&mut self) {
        self.stamp += 1;
        self.len = 0;
    }

    /// The cell that holds `fact`, or the free one where it belongs.
    #[inline]
    fn probe(&self, fact: Fact) -> usize {
        let mask = self.cells.len() - 1;
        let key = (fact.node.index() as u64) << 32 | u64::from(fact.origin);
        let mut index = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.cells[index].stamp == self.stamp && self.cells[index].fact != fact {
            index = (index + 1) & mask;
        }
        index
    }

    pub fn find(&self, fact: Fact) -> Option<Id> {
        let Cell { stamp, id, .. } = self.cells[self.probe(fact)];
        (stamp == self.stamp).then_some(id)
    }

    #[inline(always)]
    pub fn find_or_add(&mut self, fact: Fact, new_id: impl FnOnce() -> Id) -> (Id, bool) {
        if self.len * 4 >= self.cells.len() {
            self.grow();
        }
        let index = self.probe(fact);
        let cell = &mut self.cells[index];
        let is_new = cell.stamp != self.stamp;
        if is_new {
            *cell = Cell { fact, stamp: self.stamp, id: new_id() };
            self.len += 1;
        }
        (cell.id, is_new)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Default::default(); (self.cells.len() * 2).max(256)];
        for cell in std::mem::replace(&mut self.cells, larger) {
            if cell.stamp == self.stamp {
                let index = self.probe(cell.fact);
                self.cells[index] = cell;
            }
        }
    }
}
