//! From regular expressions to an NFA by Thompson's construction, and on to a DFA by subsets.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::lab::Budget;
use crate::theory::{Error, Result};

/// Of code points, both ends included.
pub type Ranges = Vec<(u32, u32)>;

enum Node {
    Accept(usize),
    Read(Ranges, usize),
    Either(Vec<usize>),
}

pub struct Nfa {
    nodes: Vec<Node>,
    starts: Vec<usize>,
    budget: Budget,
}

pub struct DfaState {
    /// The earliest rule that matches here.
    pub accepts: Option<usize>,
    pub moves: Vec<(Ranges, usize)>,
}

fn holds(ranges: &Ranges, code: u32) -> bool {
    ranges.get(ranges.partition_point(|range| range.1 < code)).is_some_and(|range| range.0 <= code)
}

impl DfaState {
    pub fn after(&self, character: char) -> Option<usize> {
        self.moves.iter().find(|(ranges, _)| holds(ranges, character.into())).map(|(_, to)| *to)
    }
}

impl Nfa {
    pub fn new() -> Self {
        Self {
            nodes: Vec::new(),
            starts: Vec::new(),
            budget: Budget::new(20_000_000, "units of work for its automaton"),
        }
    }

    pub fn add_rule(&mut self, pattern: &Hir) -> Result<()> {
        let accept = self.add(Node::Accept(self.starts.len()))?;
        let start = self.before(pattern, accept)?;
        self.starts.push(start);
        Ok(())
    }

    fn add(&mut self, node: Node) -> Result<usize> {
        self.budget.spend(100)?;
        self.nodes.push(node);
        Ok(self.nodes.len() - 1)
    }

    /// A node that reads the pattern and goes on to `next`. The parser of patterns limits their depth.
    fn before(&mut self, pattern: &Hir, next: usize) -> Result<usize> {
        self.budget.spend(1)?;
        match pattern.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(bytes) => (String::from_utf8_lossy(&bytes.0).chars().rev())
                .try_fold(next, |next, c| self.add(Node::Read(vec![(c.into(), c.into())], next))),
            HirKind::Class(Class::Unicode(class)) => self.add(Node::Read(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
                next,
            )),
            HirKind::Class(Class::Bytes(class)) => self.add(Node::Read(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
                next,
            )),
            HirKind::Look(_) => Err(Error::new("a token has no anchors; write \\^ or \\$ for the character")),
            HirKind::Capture(group) => self.before(&group.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.before(part, next)),
            HirKind::Alternation(choices) => {
                let starts = choices.iter().map(|choice| self.before(choice, next)).collect::<Result<_>>()?;
                self.add(Node::Either(starts))
            }
            HirKind::Repetition(repeat) => {
                let mut start = self.add(Node::Either(vec![next]))?;
                if repeat.max.is_none() {
                    self.nodes[start] = Node::Either(vec![self.before(&repeat.sub, start)?, next]);
                }
                for _ in repeat.min..repeat.max.unwrap_or(0) {
                    let once = self.before(&repeat.sub, start)?;
                    start = self.add(Node::Either(vec![once, next]))?;
                }
                (0..repeat.min).try_fold(start, |next, _| self.before(&repeat.sub, next))
            }
        }
    }

    /// The nodes that read or accept, among those reached without reading.
    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if let (true, Node::Either(others)) = (seen.insert(id), &self.nodes[id]) {
                pending.extend(others);
            }
        }
        seen.into_iter().filter(|&id| !matches!(self.nodes[id], Node::Either(_))).collect()
    }

    pub fn determinise(mut self) -> Result<Vec<DfaState>> {
        let mut subsets = vec![self.closure(self.starts.clone())];
        let (mut numbers, mut states) = (BTreeMap::from([(subsets[0].clone(), 0)]), Vec::new());
        while let Some(subset) = subsets.get(states.len()).cloned() {
            let nodes = || subset.iter().map(|&id| &self.nodes[id]);
            let reads: Vec<_> = nodes()
                .filter_map(|node| if let Node::Read(on, to) = node { Some((on, *to)) } else { None })
                .collect();
            let cuts: BTreeSet<u32> =
                reads.iter().flat_map(|(on, _)| on.iter().flat_map(|&(low, high)| [low, high + 1])).collect();
            let mut moves: BTreeMap<usize, Ranges> = BTreeMap::new();
            for (&low, &above) in cuts.iter().zip(cuts.iter().skip(1)) {
                let target =
                    self.closure(reads.iter().filter(|(on, _)| holds(on, low)).map(|(_, to)| *to).collect());
                self.budget.spend(reads.len() + 10 * target.len())?;
                if !target.is_empty() {
                    let number = *numbers.entry(target.clone()).or_insert(subsets.len());
                    subsets.extend((number == subsets.len()).then_some(target));
                    let ranges = moves.entry(number).or_default();
                    let joined = ranges.pop_if(|last| last.1 + 1 == low);
                    ranges.push((joined.map_or(low, |last| last.0), above - 1));
                }
            }
            let accepts = nodes()
                .filter_map(|node| if let Node::Accept(rule) = node { Some(*rule) } else { None })
                .min();
            states.push(DfaState {
                accepts,
                moves: moves.into_iter().map(|(to, ranges)| (ranges, to)).collect(),
            });
        }
        Ok(states)
    }
}
