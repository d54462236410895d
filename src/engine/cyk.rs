//! CYK on bit vectors, for charts that fill up.
//!
//! For each start and node there is a row of bits, one for each end. Starts are filled from the last.
//! When Y covers i..k and there is a rule X -> Y Z, the row of Z at k is ORed into that of X at i.
//!
//! The ends are taken 64 at a time. Each rule ORs in the rows for the ends that its left part has gained in that
//! word, until no rule gains any. In a full chart that takes few rounds, and within one the ORs are independent.

use super::binary::{Binary, Node, Role, Use};
use super::vector::{self, Kernel};
use crate::base::graph::Graph;
use crate::base::index::Idx;
use crate::base::limits::{self, Stop};
use crate::base::{bits, progress};
use crate::cfg::Symbol;

const BLOCK_BITS: usize = 512;
const MAX_TABLE_BYTES: usize = 512 << 20;
/// Earley's units of work are slower than CYK's, and this many of them make switching worth while.
const SHARE: usize = 64;

#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[repr(align(64))]
struct Block([u64; BLOCK_BITS / 64]);

impl Block {
    #[inline(always)]
    fn or(self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

#[derive(PartialEq, Eq, Debug)]
pub struct Table {
    nodes: usize,
    row_blocks: usize,
    /// By start, then node.
    rows: Vec<Block>,
}

/// The work after which Earley should give up: a share of CYK's at worst, if its table fits at all.
#[inline]
pub fn patience(binary: &Binary, length: usize) -> usize {
    let nodes = binary.node_count();
    let blocks = length / BLOCK_BITS + 1;
    if (length * nodes).saturating_mul(blocks * size_of::<Block>()) > MAX_TABLE_BYTES {
        return usize::MAX;
    }
    let per_span = binary.rule_count * (1 + blocks / 4);
    // Filling a table has a cost of its own, which short inputs would not win back.
    (length * length / 2).saturating_mul(per_span) / SHARE + 32 * length.min(64) * per_span
}

impl Table {
    pub fn fill(binary: &Binary, input: &[Symbol]) -> Result<Self, Stop> {
        vector::fastest(Filling { binary, input })
    }

    #[inline]
    fn word(&self, node: Node, start: usize, index: usize) -> &u64 {
        &self.rows[(start * self.nodes + node.index()) * self.row_blocks + index / 8].0[index % 8]
    }

    #[inline]
    pub fn covers(&self, node: Node, start: usize, end: usize) -> bool {
        self.word(node, start, end / 64) >> (end % 64) & 1 != 0
    }

    /// The ends of the spans from `start` that `node` covers, below `before`.
    pub fn ends(&self, node: Node, start: usize, before: usize) -> impl Iterator<Item = usize> {
        let in_word =
            move |index: usize| bits::ones(*self.word(node, start, index)).map(move |bit| index * 64 + bit);
        (start / 64..before.div_ceil(64)).flat_map(in_word).take_while(move |&end| end < before)
    }
}

/// The rules in the form that the kernel runs.
struct Program {
    splits: Vec<Split>,
    /// In such an order that one pass settles them all.
    copies: Vec<Whole>,
}

struct Split {
    target: Node,
    left: Node,
    right: Node,
}

/// A part that covers all that the target does.
struct Whole {
    target: Node,
    part: Node,
}

impl Program {
    fn new(binary: &Binary) -> Result<Self, Stop> {
        let mut splits = Vec::new();
        let mut edges = Vec::new();
        for Use { child, target, role } in binary.uses() {
            match role {
                Role::Before(right) => splits.push(Split { target, left: child, right }),
                Role::BeforeEmpty(_) | Role::AfterEmpty(_) => edges.push((target, child)),
            }
        }
        let parts = Graph::new(binary.node_count(), &edges);
        let mut copies = Vec::new();
        // The nodes of a cycle all cover the same, so the first gathers it and hands it round.
        parts.components(|component| {
            let first = component.members[0];
            let gathered = component.members.iter().flat_map(|&member| parts.of(member));
            copies.extend(gathered.map(|&part| Whole { target: first, part }));
            copies.extend(component.members[1..].iter().map(|&target| Whole { target, part: first }));
            Ok(())
        })?;
        Ok(Self { splits, copies })
    }
}

pub struct Filling<'a> {
    pub binary: &'a Binary,
    pub input: &'a [Symbol],
}

impl Kernel for Filling<'_> {
    type Output = Result<Table, Stop>;

    #[inline(always)]
    fn run(self) -> Self::Output {
        let Program { splits, copies } = Program::new(self.binary)?;
        let nodes = self.binary.node_count();
        let length = self.input.len();
        let row_blocks = length / BLOCK_BITS + 1;
        let stride = nodes * row_blocks;
        limits::reserve((length + 1) * stride, size_of::<Block>())?;
        let mut rows = vec![Block::default(); (length + 1) * stride];
        // For each split, the ends in the current word that it has dealt with.
        let mut done = vec![0_u64; splits.len()];
        for (start, &symbol) in self.input.iter().enumerate().rev() {
            let (own, later) = rows[start * stride..].split_at_mut(stride);
            let first = start + 1;
            own[symbol.index() * row_blocks + first / BLOCK_BITS].0[first / 64 % 8] = 1 << (first % 64);
            // The OR of the blocks at `place` in the rows of those ends.
            let gather = |mut sum: Block, place: usize, index: usize, mut ends: u64| {
                while ends != 0 {
                    let end = index * 64 + ends.trailing_zeros() as usize;
                    sum = sum.or(&later[(end - first) * stride + place]);
                    ends &= ends - 1;
                }
                sum
            };
            for index in first / 64..=length / 64 {
                let block = index / 8;
                let word = index % 8;
                let place = |node: Node| node.index() * row_blocks + block;
                done.fill(0);
                let mut has_gained = (0..nodes).any(|node| own[node * row_blocks + block].0[word] != 0);
                while std::mem::take(&mut has_gained) {
                    for &Whole { target, part } in &copies {
                        own[place(target)] = own[place(target)].or(&own[place(part)]);
                    }
                    for (&Split { target, left, right }, done) in splits.iter().zip(&mut done) {
                        let ends = own[place(left)].0[word] & !*done;
                        if ends != 0 {
                            *done |= ends;
                            own[place(target)] = gather(own[place(target)], place(right), index, ends);
                            has_gained = true;
                        }
                    }
                }
                for (&Split { target, right, .. }, &ends) in
                    splits.iter().zip(&done).filter(|(_, ends)| **ends != 0)
                {
                    // A terminal reaches at most into the next block.
                    let blocks_left = row_blocks - 1 - block;
                    let reach =
                        if self.binary.rules.of(right).is_empty() { blocks_left.min(1) } else { blocks_left };
                    for far in 1..=reach {
                        own[place(target) + far] =
                            gather(own[place(target) + far], place(right) + far, index, ends);
                    }
                }
            }
            if start % 16 == 0 {
                limits::check()?;
                progress::report("parsing", (length - start).pow(2), length.pow(2));
            }
        }
        Ok(Table { nodes, row_blocks, rows })
    }
}
