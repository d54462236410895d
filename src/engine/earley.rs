//! Earley's algorithm on the binary grammar, for inputs that are not empty.
//!
//! A *fact* says that a node covers the input from an origin to the current column. A *wait* is a
//! rule whose left part ends at a column. Predicted items are never made: a column keeps one bit for
//! each predicted variable. The next symbol filters both facts and waits.
//!
//! Right recursion makes chains of facts, each the only consequence of the one before. As in Leo
//! (1991), a long chain is remembered and later columns jump to its top. Chains are keyed by the
//! lookahead, so a recursive call followed by something optional is linear too.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::binary::{NONE, Node, Role};
use super::lookahead::Tables;
use crate::base::limits::{self, Stop};
use crate::base::progress;
use crate::cfg::bits;

/// Chains shorter than this are cheaper to walk than to look up.
const SHORT_CHAIN: usize = 4;
/// Columns with more waits than this are sorted by the symbol awaited.
const SHORT_COLUMN: usize = 12;

const WORK_BETWEEN_LOOKS: usize = 1 << 14;

/// How a fact came about, apart from the fact that caused it.
#[derive(Clone, Copy)]
pub enum Sibling<Id> {
    Left(Id),
    EmptyLeft(Node),
    EmptyRight(Node),
}

/// Hears of every derivation. Recognition uses `()`, which costs nothing.
pub trait Recorder {
    type Id: Copy + Default;
    fn leaf(&mut self, node: Node, position: u32) -> Self::Id;
    fn fact(&mut self, node: Node, origin: u32) -> Self::Id;
    fn derive(&mut self, fact: Self::Id, cause: Self::Id, sibling: Sibling<Self::Id>);
    /// `top` follows from `cause` through the chain that starts at `hop`.
    fn jump(&mut self, top: Self::Id, cause: Self::Id, hop: u32);
}

impl Recorder for () {
    type Id = ();
    fn leaf(&mut self, _: Node, _: u32) {}
    fn fact(&mut self, _: Node, _: u32) {}
    fn derive(&mut self, (): (), (): (), _: Sibling<()>) {}
    fn jump(&mut self, (): (), (): (), _: u32) {}
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Fact {
    pub node: Node,
    pub origin: u32,
}

/// One step of a remembered chain.
#[derive(Clone, Copy)]
pub struct Hop<Id> {
    pub to: Fact,
    pub sibling: Sibling<Id>,
    /// `NONE` where `to` is the top.
    pub next: u32,
    top: Fact,
}

#[derive(Clone, Copy)]
struct Wait<Id> {
    symbol: Node,
    becomes: Fact,
    left: Id,
}

#[derive(Default)]
pub struct Chart<Id> {
    waits: Vec<Wait<Id>>,
    /// The waits of column `c` are `bounds[c]..bounds[c + 1]`.
    bounds: Vec<usize>,
    /// The prediction bits of all columns, end to end.
    predicted: Vec<u64>,
    seen: Seen<Id>,
    agenda: Vec<(Fact, Id)>,
    /// The chain being walked: each fact with its only consequence.
    chain: Vec<(Fact, Fact, Sibling<Id>)>,
    shortcuts: FxHashMap<(Fact, u32), u32>,
    pub hops: Vec<Hop<Id>>,
}

pub enum Verdict<T> {
    Accepted(T),
    Rejected,
    /// The budget of work is spent.
    Crowded,
}

pub fn recognize(tables: &Tables, root: Node, input: &[u32], budget: usize) -> Result<Verdict<()>, Stop> {
    thread_local! {
        /// Kept between sentences, so that a short one allocates nothing.
        static CHART: RefCell<Chart<()>> = RefCell::default();
    }
    CHART.with_borrow_mut(|chart| {
        let found = chart.run(tables, root, input, budget, &mut ());
        if chart.waits.capacity() + chart.predicted.capacity() + chart.seen.slots.len() > 1 << 20 {
            *chart = Chart::default();
        }
        found
    })
}

impl<Id: Copy + Default> Chart<Id> {
    /// Gives the fact that `root` covers all of `input`, if it does.
    pub fn run<R: Recorder<Id = Id>>(
        &mut self,
        tables: &Tables,
        root: Node,
        input: &[u32],
        budget: usize,
        recorder: &mut R,
    ) -> Result<Verdict<Id>, Stop> {
        self.reset(tables, root);
        let goal = Fact { node: root, origin: 0 };
        let end_class = if root == tables.start { tables.end_class } else { tables.any_class };
        let (mut work, mut next_look) = (0, WORK_BETWEEN_LOOKS);
        for (position, &symbol) in input.iter().enumerate() {
            let next = input.get(position + 1);
            let class = next.map_or(end_class, |&next| tables.class[next as usize]);
            let scanned = Fact { node: symbol, origin: position as u32 };
            self.seen.clear();
            let leaf = recorder.leaf(symbol, scanned.origin);
            // Nothing else derives a terminal, so it need not be found again, unless it is the root.
            if tables.slot[symbol as usize] != NONE || next.is_none() {
                self.seen.find_or_add(scanned, || leaf);
            }
            self.agenda.push((scanned, leaf));
            work += self.complete(tables, class, goal, recorder);
            if work > budget.min(next_look) {
                if work > budget {
                    return Ok(Verdict::Crowded);
                }
                limits::check()?;
                progress::report("parsing", position, input.len());
                next_look = work + WORK_BETWEEN_LOOKS;
            }
            if next.is_some() && !self.close_column(tables) {
                return Ok(Verdict::Rejected);
            }
        }
        Ok(self.seen.find(goal).map_or(Verdict::Rejected, Verdict::Accepted))
    }

    fn reset(&mut self, tables: &Tables, root: Node) {
        self.waits.clear();
        self.bounds.clear();
        self.bounds.extend([0, 0]);
        self.predicted.clear();
        match tables.slot[root as usize] {
            NONE => self.predicted.resize(tables.predicts.row_words(), 0),
            slot => self.predicted.extend(tables.predicts.row(slot as usize)),
        }
        self.shortcuts.clear();
        self.hops.clear();
    }

    /// Draws all the consequences of the agenda, and says how much work that was.
    #[inline]
    fn complete<R: Recorder<Id = Id>>(
        &mut self,
        tables: &Tables,
        class: u32,
        goal: Fact,
        recorder: &mut R,
    ) -> usize {
        let (starts, follows) = (tables.starts.row(class as usize), tables.follows.row(class as usize));
        let words = tables.predicts.row_words();
        let mut work = 0;
        while let Some((fact, id)) = self.agenda.pop() {
            let may_chain = tables.right_recursive[fact.node as usize] && fact != goal;
            if may_chain && self.chain.len() >= SHORT_CHAIN && self.jump(fact, id, class, recorder) {
                continue;
            }
            let origin = fact.origin as usize;
            let (waits_before, agenda_before) = (self.waits.len(), self.agenda.len());
            let (mut consequences, mut last) = (0, (fact, Sibling::EmptyLeft(NONE)));
            let mut conclude = |new: Fact, sibling: Sibling<Id>| {
                if bits::contains(follows, new.node as usize) {
                    let (new_id, is_new) = self.seen.find_or_add(new, || recorder.fact(new.node, new.origin));
                    if is_new {
                        self.agenda.push((new, new_id));
                    }
                    recorder.derive(new_id, id, sibling);
                    consequences += 1;
                    last = (new, sibling);
                }
            };
            if (fact.node as usize) < tables.slot.len() {
                let waits = candidates(&self.waits[self.bounds[origin]..self.bounds[origin + 1]], fact.node);
                work += waits.len();
                for wait in waits.iter().filter(|wait| wait.symbol == fact.node) {
                    conclude(wait.becomes, Sibling::Left(wait.left));
                }
            }
            let predicted = &self.predicted[origin * words..][..words];
            let steps = tables.steps.of(fact.node as usize);
            work += 1 + steps.len();
            for step in steps.iter().filter(|step| bits::contains(predicted, step.slot as usize)) {
                let becomes = Fact { node: step.target, origin: fact.origin };
                match step.role {
                    Role::Before(symbol) if bits::contains(starts, symbol as usize) => {
                        self.waits.push(Wait { symbol, becomes, left: id });
                    }
                    Role::Before(_) => {}
                    Role::BeforeEmpty(right) => conclude(becomes, Sibling::EmptyRight(right)),
                    Role::AfterEmpty(left) => conclude(becomes, Sibling::EmptyLeft(left)),
                }
            }
            let chains = may_chain && consequences == 1 && self.waits.len() == waits_before;
            if chains {
                self.chain.push((fact, last.0, last.1));
            }
            if !chains || self.agenda.len() == agenda_before {
                if self.chain.len() >= 2 * SHORT_CHAIN {
                    self.remember_chain(class, NONE);
                }
                self.chain.clear();
            }
        }
        work
    }

    fn jump<R: Recorder<Id = Id>>(&mut self, fact: Fact, id: Id, class: u32, recorder: &mut R) -> bool {
        let Some(&hop) = self.shortcuts.get(&(fact, class)) else { return false };
        let top = self.hops[hop as usize].top;
        let (top_id, is_new) = self.seen.find_or_add(top, || recorder.fact(top.node, top.origin));
        if is_new {
            self.agenda.push((top, top_id));
        }
        recorder.jump(top_id, id, hop);
        self.remember_chain(class, hop);
        true
    }

    /// Stores the chain just walked, which goes on at hop `next`. Its first few facts are left out:
    /// a later walk passes them before it starts to look for shortcuts.
    fn remember_chain(&mut self, class: u32, mut next: u32) {
        for (from, to, sibling) in self.chain.drain(..).skip(SHORT_CHAIN).rev() {
            let top = self.hops.get(next as usize).map_or(to, |hop| hop.top);
            self.hops.push(Hop { to, sibling, next, top });
            next = self.hops.len() as u32 - 1;
            self.shortcuts.insert((from, class), next);
        }
    }

    /// Predicts from the new waits. False if there are none, so that the input cannot go on.
    #[inline]
    fn close_column(&mut self, tables: &Tables) -> bool {
        let from = self.bounds[self.bounds.len() - 1];
        self.bounds.push(self.waits.len());
        let waits = &mut self.waits[from..];
        if waits.len() > SHORT_COLUMN {
            waits.sort_unstable_by_key(|wait| wait.symbol);
        }
        let slots = waits.iter().map(|wait| tables.slot[wait.symbol as usize]).filter(|&slot| slot != NONE);
        if tables.predicts.row_words() == 1 {
            self.predicted.push(slots.fold(0, |all, slot| all | tables.predicts.row(slot as usize)[0]));
        } else {
            let earlier = self.predicted.len();
            self.predicted.resize(earlier + tables.predicts.row_words(), 0);
            let predicted = &mut self.predicted[earlier..];
            for slot in slots {
                if !bits::contains(predicted, slot as usize) {
                    bits::union(predicted, tables.predicts.row(slot as usize));
                }
            }
        }
        !waits.is_empty()
    }
}

/// A part of a closed column that holds all its waits for `symbol`.
#[inline]
fn candidates<Id>(column: &[Wait<Id>], symbol: Node) -> &[Wait<Id>] {
    if column.len() <= SHORT_COLUMN {
        return column;
    }
    let from = &column[column.partition_point(|wait| wait.symbol < symbol)..];
    &from[..from.iter().take_while(|wait| wait.symbol == symbol).count()]
}

/// The facts of the current column: a hash table that is emptied by changing its stamp.
#[derive(Default)]
struct Seen<Id> {
    slots: Vec<(Fact, u64, Id)>,
    stamp: u64,
    len: usize,
}

impl<Id: Copy + Default> Seen<Id> {
    fn clear(&mut self) {
        self.stamp += 1;
        self.len = 0;
    }

    /// The slot that holds `fact`, or the free one where it belongs.
    #[inline]
    fn probe(&self, fact: Fact) -> usize {
        let mask = self.slots.len() - 1;
        let key = u64::from(fact.node) << 32 | u64::from(fact.origin);
        let mut index = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.slots[index].1 == self.stamp && self.slots[index].0 != fact {
            index = (index + 1) & mask;
        }
        index
    }

    fn find(&self, fact: Fact) -> Option<Id> {
        let (_, stamp, id) = self.slots[self.probe(fact)];
        (stamp == self.stamp).then_some(id)
    }

    #[inline]
    fn find_or_add(&mut self, fact: Fact, new_id: impl FnOnce() -> Id) -> (Id, bool) {
        if self.len * 4 >= self.slots.len() {
            self.grow();
        }
        let index = self.probe(fact);
        let slot = &mut self.slots[index];
        let is_new = slot.1 != self.stamp;
        if is_new {
            *slot = (fact, self.stamp, new_id());
            self.len += 1;
        }
        (slot.2, is_new)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Default::default(); (self.slots.len() * 2).max(256)];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.1 == self.stamp {
                let index = self.probe(slot.0);
                self.slots[index] = slot;
            }
        }
    }
}
