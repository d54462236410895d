//! Earley's algorithm on the binary grammar, for inputs that are not empty.
//!
//! A *fact* says that a node covers the input from an origin to the current column. A *wait* is a
//! rule whose left part ends at a column. Predicted items are never made: a column keeps one bit for
//! each predicted variable. The next symbol filters both facts and waits.
//!
//! Right recursion makes chains of facts, each the only consequence of the one before. As in Leo
//! (1991), a long chain is remembered and later columns jump to its top. Chains are keyed by the
//! lookahead, so a recursive call followed by something optional is linear too.

use rustc_hash::FxHashMap;

use super::binary::{Node, Role};
use super::lookahead::{Class, Climb, Slot, Tables};
use super::seen::Seen;
use crate::base::bits::{Row, RowMut};
use crate::base::index::{Idx, IndexVec, index_type};
use crate::base::limits::{self, Stop};
use crate::base::progress;
use crate::cfg::Symbol;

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
    /// How many steps of long chains to walk for each symbol, before any chain is remembered.
    const PATIENCE: usize;
    fn leaf(&mut self, fact: Fact) -> Self::Id;
    fn fact(&mut self, fact: Fact) -> Self::Id;
    fn derive(&mut self, fact: Self::Id, cause: Self::Id, sibling: Sibling<Self::Id>);
    /// `top` follows from `cause` through the chain that starts at `hop`.
    fn jump(&mut self, top: Self::Id, cause: Self::Id, hop: HopId);
}

impl Recorder for () {
    type Id = ();
    const PATIENCE: usize = 0;
    fn leaf(&mut self, _: Fact) {}
    fn fact(&mut self, _: Fact) {}
    fn derive(&mut self, (): (), (): (), _: Sibling<()>) {}
    fn jump(&mut self, (): (), (): (), _: HopId) {}
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Fact {
    pub node: Node,
    pub origin: u32,
}

index_type! {
    pub struct HopId;
}

const NO_HOP: HopId = HopId(u32::MAX);

pub type Hops<Id> = IndexVec<HopId, Hop<Id>>;

/// One step of a remembered chain.
#[derive(Clone, Copy)]
pub struct Hop<Id> {
    pub to: Fact,
    pub sibling: Sibling<Id>,
    /// `NO_HOP` where `to` is the top.
    pub next: HopId,
    top: Fact,
}

/// A fact of the chain being walked, with its only consequence.
struct Link<Id> {
    from: Fact,
    to: Fact,
    sibling: Sibling<Id>,
}

/// What has followed so far from one fact.
struct Consequences<Id> {
    cause: Id,
    count: usize,
    last: Fact,
    last_sibling: Sibling<Id>,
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
    /// Column `c` has the waits from the end of `closed[c - 1]` to its own.
    closed: Vec<Closed>,
    /// The prediction bits of all columns, end to end.
    predicted: Vec<u64>,
    column: Column<Id>,
    chain: Vec<Link<Id>>,
    shortcuts: FxHashMap<(Fact, Class), HopId>,
    pub hops: Hops<Id>,
    /// The steps of long chains so far.
    walked: usize,
    /// That of the latest run.
    pub work: usize,
}

#[derive(Clone, Copy, Default)]
struct Closed {
    waits_end: u32,
    /// The [`bit`] of each symbol that it waits for, which saves most facts a search.
    awaited: u32,
}

fn bit(symbol: Node) -> u32 {
    1 << (symbol.index() % 32)
}

/// The facts that end at the current position.
#[derive(Default)]
struct Column<Id> {
    seen: Seen<Id>,
    /// Those whose consequences are yet to be drawn.
    agenda: Vec<(Fact, Id)>,
}

pub enum Verdict<T> {
    Accepted(T),
    Rejected,
    /// The budget of work is spent.
    Crowded,
}

impl<Id: Copy + Default> Chart<Id> {
    /// Gives the fact that `root` covers all of `input`, if it does. It goes on from the columns that it has.
    #[inline(never)]
    pub fn run<R: Recorder<Id = Id>>(
        &mut self,
        tables: &Tables,
        root: Symbol,
        input: &[Symbol],
        budget: usize,
        recorder: &mut R,
    ) -> Result<Verdict<Id>, Stop> {
        let goal = Fact { node: root.into(), origin: 0 };
        let end_class = if root == tables.start { tables.end_class } else { tables.any_class };
        let mut next_look = WORK_BETWEEN_LOOKS;
        for (position, &symbol) in input.iter().enumerate().skip(self.closed.len() - 1) {
            let next = input.get(position + 1);
            let class = next.map_or(end_class, |&next| tables.class[next]);
            let scanned = Fact { node: symbol.into(), origin: position as u32 };
            self.column.seen.clear();
            let leaf = recorder.leaf(scanned);
            // Nothing else derives a terminal, so it need not be found again, unless it is the root.
            if tables.slot[symbol] != Slot::NONE || next.is_none() {
                self.column.seen.find_or_add(scanned, || leaf);
            }
            self.column.agenda.push((scanned, leaf));
            let work = self.complete(tables, class, goal, recorder);
            self.work += work;
            if self.work > budget.min(next_look) {
                if self.work > budget {
                    return Ok(Verdict::Crowded);
                }
                limits::check()?;
                progress::report("parsing", position, input.len());
                next_look = self.work + WORK_BETWEEN_LOOKS;
            }
            if next.is_some() && !self.close_column(tables) {
                return Ok(Verdict::Rejected);
            }
        }
        Ok(self.column.seen.find(goal).map_or(Verdict::Rejected, Verdict::Accepted))
    }

    /// Leaves only the column before the first symbol.
    pub fn reset(&mut self, tables: &Tables, root: Symbol) {
        self.closed.clear();
        self.closed.push(Closed::default());
        self.predicted.clear();
        match tables.slot[root] {
            Slot::NONE => self.predicted.resize(tables.predicts.row_words(), 0),
            slot => self.predicted.extend(tables.predicts.row(slot).words()),
        }
        self.rewind(tables, 0);
    }

    /// Leaves at most the columns after so many symbols. The last depends on the next symbol too.
    pub fn rewind(&mut self, tables: &Tables, symbols: usize) {
        self.closed.truncate(symbols + 1);
        self.waits.truncate(self.closed[self.closed.len() - 1].waits_end as usize);
        self.predicted.truncate(self.closed.len() * tables.predicts.row_words());
        self.shortcuts.clear();
        self.hops.clear();
        self.walked = 0;
        self.work = 0;
    }

    /// Roughly, in words of memory.
    pub fn size(&self) -> usize {
        self.waits.capacity() + self.predicted.capacity() + self.column.seen.capacity()
    }

    /// Draws all the consequences of the agenda, and says how much work that was.
    #[inline]
    fn complete<R: Recorder<Id = Id>>(
        &mut self,
        tables: &Tables,
        class: Class,
        goal: Fact,
        recorder: &mut R,
    ) -> usize {
        let starts = tables.starts.row(class);
        let follows = tables.follows.row(class);
        let words = tables.predicts.row_words();
        let mut work = 0;
        let climbs = tables.climbs(class);
        while let Some((mut fact, mut id)) = self.column.agenda.pop() {
            if climbs.get(fact.node.index()).is_some_and(Climb::exists) && self.chain.is_empty() {
                let Some(top) = self.climb(tables, climbs, (fact, id), recorder) else { continue };
                (fact, id) = top;
            }
            let may_chain = tables.right_recursive[fact.node] && fact != goal;
            if may_chain && self.chain.len() >= SHORT_CHAIN && self.jump(fact, id, class, recorder) {
                continue;
            }
            let origin = fact.origin as usize;
            let waits_before = self.waits.len();
            let agenda_before = self.column.agenda.len();
            let mut found = Consequences {
                cause: id,
                count: 0,
                last: fact,
                last_sibling: Sibling::EmptyLeft(Node::NONE),
            };
            let Closed { waits_end, awaited } = self.closed[origin];
            if awaited & bit(fact.node) != 0 {
                let column = self.closed[origin - 1].waits_end as usize..waits_end as usize;
                let waits = candidates(&self.waits[column], fact.node);
                work += waits.len();
                for wait in waits.iter().filter(|wait| wait.symbol == fact.node) {
                    if follows.contains(wait.becomes.node) {
                        self.column.conclude(wait.becomes, Sibling::Left(wait.left), &mut found, recorder);
                    }
                }
            }
            let predicted = Row::<Slot>::in_words(&self.predicted[origin * words..][..words]);
            let openings = tables.openings.of(fact.node);
            work += 1 + openings.len();
            for opening in openings.iter().filter(|opening| predicted.contains(opening.slot)) {
                let becomes = Fact { node: opening.target, origin: fact.origin };
                match opening.role {
                    Role::Before(symbol) if starts.contains(symbol.symbol()) => {
                        self.waits.push(Wait { symbol, becomes, left: id });
                    }
                    Role::BeforeEmpty(right) if follows.contains(becomes.node) => {
                        self.column.conclude(becomes, Sibling::EmptyRight(right), &mut found, recorder);
                    }
                    Role::AfterEmpty(left) if follows.contains(becomes.node) => {
                        self.column.conclude(becomes, Sibling::EmptyLeft(left), &mut found, recorder);
                    }
                    // The next symbol rules it out.
                    _ => {}
                }
            }
            let chains = may_chain && found.count == 1 && self.waits.len() == waits_before;
            if chains {
                self.chain.push(Link { from: fact, to: found.last, sibling: found.last_sibling });
            }
            if !chains || self.column.agenda.len() == agenda_before {
                if self.chain.len() >= 2 * SHORT_CHAIN {
                    self.walked += self.chain.len();
                    if self.walked > R::PATIENCE * self.closed.len() {
                        self.remember_chain(class, NO_HOP);
                    }
                }
                self.chain.clear();
            }
        }
        work
    }

    /// Draws the consequences of a fact for as long as each has only one, by a production of one symbol. Gives the
    /// last, if its own are still to be drawn. This takes a third of the time that `complete` would.
    #[inline(never)]
    fn climb<R: Recorder<Id = Id>>(
        &mut self,
        tables: &Tables,
        climbs: &[Climb],
        (mut fact, mut id): (Fact, Id),
        recorder: &mut R,
    ) -> Option<(Fact, Id)> {
        let words = tables.predicts.row_words();
        let predicted = Row::<Slot>::in_words(&self.predicted[fact.origin as usize * words..][..words]);
        let awaited = self.closed[fact.origin as usize].awaited;
        while let climb = climbs[fact.node.index()]
            && climb.exists()
            && awaited & bit(fact.node) == 0
        {
            self.work += 1;
            if !predicted.contains(climb.slot) {
                return None;
            }
            fact.node = climb.target;
            let (parent, is_new) = self.column.seen.find_or_add(fact, || recorder.fact(fact));
            recorder.derive(parent, id, Sibling::EmptyLeft(Node::NONE));
            if !is_new {
                return None;
            }
            id = parent;
        }
        Some((fact, id))
    }

    fn jump<R: Recorder<Id = Id>>(&mut self, fact: Fact, id: Id, class: Class, recorder: &mut R) -> bool {
        let Some(&hop) = self.shortcuts.get(&(fact, class)) else { return false };
        let top = self.hops[hop].top;
        let top_id = self.column.add(top, recorder);
        recorder.jump(top_id, id, hop);
        self.remember_chain(class, hop);
        true
    }

    /// Stores the chain just walked, which goes on at hop `next`. Its first few facts are left out:
    /// a later walk passes them before it starts to look for shortcuts.
    fn remember_chain(&mut self, class: Class, mut next: HopId) {
        for Link { from, to, sibling } in self.chain.drain(..).skip(SHORT_CHAIN).rev() {
            let top = self.hops.get(next).map_or(to, |hop| hop.top);
            next = self.hops.push(Hop { to, sibling, next, top });
            self.shortcuts.insert((from, class), next);
        }
    }

    /// Predicts from the new waits. False if there are none, so that the input cannot go on.
    #[inline]
    fn close_column(&mut self, tables: &Tables) -> bool {
        let from = self.closed[self.closed.len() - 1].waits_end as usize;
        let waits_end = u32::try_from(self.waits.len()).expect("no memory limit lets so many waits be made");
        let waits = &mut self.waits[from..];
        self.closed
            .push(Closed { waits_end, awaited: waits.iter().fold(0, |all, wait| all | bit(wait.symbol)) });
        if waits.len() > SHORT_COLUMN {
            waits.sort_unstable_by_key(|wait| wait.symbol);
        }
        let slots =
            waits.iter().map(|wait| tables.slot[wait.symbol.symbol()]).filter(|&slot| slot != Slot::NONE);
        if tables.predicts.row_words() == 1 {
            self.predicted.push(slots.fold(0, |all, slot| all | tables.predicts.row(slot).words()[0]));
        } else {
            let earlier = self.predicted.len();
            self.predicted.resize(earlier + tables.predicts.row_words(), 0);
            let mut predicted = RowMut::in_words(&mut self.predicted[earlier..]);
            for slot in slots {
                if !predicted.contains(slot) {
                    predicted.insert_all(tables.predicts.row(slot));
                }
            }
        }
        !waits.is_empty()
    }
}

impl<Id: Copy + Default> Column<Id> {
    #[inline(always)]
    fn add<R: Recorder<Id = Id>>(&mut self, fact: Fact, recorder: &mut R) -> Id {
        let (id, is_new) = self.seen.find_or_add(fact, || recorder.fact(fact));
        if is_new {
            self.agenda.push((fact, id));
        }
        id
    }

    // As a call, this costs recognition a quarter of its speed.
    #[inline(always)]
    fn conclude<R: Recorder<Id = Id>>(
        &mut self,
        fact: Fact,
        sibling: Sibling<Id>,
        found: &mut Consequences<Id>,
        recorder: &mut R,
    ) {
        let id = self.add(fact, recorder);
        recorder.derive(id, found.cause, sibling);
        found.count += 1;
        found.last = fact;
        found.last_sibling = sibling;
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
