//! The LALR(1) table of a grammar that has one without conflicts, and the loops that run it.

use std::cell::RefCell;

use super::leaps::Leaps;
use crate::base::index::Idx;
use crate::base::limits::{self, Stop};
use crate::cfg::lr::{Automaton, Method};
use crate::cfg::sets::Sets;
use crate::cfg::tree::{Label, TreeNode};
use crate::cfg::{Grammar, Symbol};

const WORK_PER_SYMBOL: usize = 400;
const MAX_WORK: usize = 30_000_000;
const MAX_CELLS: usize = 1 << 22;

/// The inner loop adds a state and a symbol to find a cell, so here both are bare numbers: a state is
/// the index at which its row starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Action {
    /// The length of the right side to reduce by, or one of the constants below.
    pub length: u32,
    /// The left side, or the state to go to.
    pub target: u32,
}

pub const SHIFT: u32 = u32::MAX;
pub const ACCEPT: u32 = u32::MAX - 1;
pub const REJECT: u32 = u32::MAX - 2;

pub struct LrTable {
    actions: Vec<Action>,
    /// `None` if it would be large.
    leaps: Option<Leaps>,
    end: Symbol,
}

/// Hears the steps of a run. Recognition uses `()`.
trait Builder {
    fn shift(&mut self, _symbol: Symbol) {}
    /// False stops the run.
    fn reduce(&mut self, _left: Symbol, _length: u32) -> bool {
        true
    }
}

impl Builder for () {}

impl LrTable {
    /// `None` if there is a conflict, or if finding out would take more than linear time.
    pub fn new(grammar: &Grammar) -> Result<Option<Self>, Stop> {
        let grammar = grammar.trimmed();
        let width = grammar.symbol_count() + 1;
        // Each step of a chain of empty reductions can double the tree; the chart parsers share it.
        if width * width > 8 * MAX_CELLS || grammar.largest_empty_tree()? > 1000 {
            return Ok(None);
        }
        let sets = Sets::new(&grammar)?;
        let budget = (grammar.size() * WORK_PER_SYMBOL + 10_000).min(MAX_WORK);
        let automaton = match Automaton::new(&grammar, &sets, Method::Lalr1, budget) {
            Ok(automaton)
                if automaton.states.len() * width <= MAX_CELLS && automaton.is_deterministic()? =>
            {
                automaton
            }
            Ok(_) | Err(Stop::Limit(_)) => return Ok(None),
            Err(stop) => return Err(stop),
        };
        let mut actions = vec![Action { length: REJECT, target: 0 }; automaton.states.len() * width];
        for (state, row) in automaton.states.iter().zip(actions.chunks_mut(width)) {
            for transition in &state.transitions {
                let target = (transition.to.index() * width) as u32;
                row[transition.symbol.index()] = Action { length: SHIFT, target };
            }
            for reduction in automaton.reductions(state)? {
                let action = match reduction.production {
                    Some(id) => Action {
                        length: grammar.right(id).len() as u32,
                        target: grammar.left(id).index() as u32,
                    },
                    None => Action { length: ACCEPT, target: 0 },
                };
                for next in reduction.on.as_row().members() {
                    row[next.index()] = action;
                }
            }
        }
        Ok(Some(Self { leaps: Leaps::new(&actions, width), actions, end: grammar.end() }))
    }

    pub fn recognize(&self, input: &[Symbol]) -> bool {
        thread_local! {
            static STACK: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
        }
        STACK.with_borrow_mut(|kept| match &self.leaps {
            Some(leaps) => leaps.recognize(input, self.end, kept),
            None => self.run(input, kept, &mut ()),
        })
    }

    pub fn parse(&self, input: &[Symbol]) -> Result<Option<Vec<TreeNode>>, Stop> {
        let mut tree =
            TreeBuilder { nodes: Vec::with_capacity(input.len() * 2 + 2), starts: Vec::new(), stop: None };
        let accepted = self.run(input, &mut Vec::new(), &mut tree);
        tree.stop.map_or(Ok(accepted.then_some(tree.nodes)), Err)
    }

    /// The current state stays out of the stack, so a production of one symbol writes nothing.
    #[inline]
    fn run(&self, input: &[Symbol], kept: &mut Vec<u32>, builder: &mut impl Builder) -> bool {
        let actions = &self.actions[..];
        let mut stack = std::mem::take(kept);
        let mut state = 0;
        stack.clear();
        let mut symbols = input.iter().copied();
        let mut symbol = symbols.next().unwrap_or(self.end);
        let accepted = loop {
            let Action { length, target } = actions[state as usize + symbol.index()];
            if length == SHIFT {
                builder.shift(symbol);
                stack.push(std::mem::replace(&mut state, target));
                symbol = symbols.next().unwrap_or(self.end);
                continue;
            }
            if length >= REJECT || !builder.reduce(Symbol::new(target as usize), length) {
                break length == ACCEPT;
            }
            if length == 0 {
                stack.push(state);
            } else {
                stack.truncate(stack.len() + 1 - length as usize);
            }
            state = actions[(stack[stack.len() - 1] + target) as usize].target;
        };
        *kept = stack;
        accepted
    }
}

struct TreeBuilder {
    nodes: Vec<TreeNode>,
    /// Where the subtree of each symbol on the stack starts.
    starts: Vec<u32>,
    stop: Option<Stop>,
}

impl Builder for TreeBuilder {
    #[inline]
    fn shift(&mut self, symbol: Symbol) {
        self.starts.push(self.nodes.len() as u32);
        self.nodes.push(TreeNode::leaf(symbol));
    }

    #[inline]
    fn reduce(&mut self, left: Symbol, length: u32) -> bool {
        if self.nodes.len() + 2 >= self.nodes.capacity() {
            self.stop = limits::reserve(self.nodes.len(), size_of::<TreeNode>()).err();
            if self.stop.is_some() {
                return false;
            }
            self.nodes.reserve(self.nodes.len());
        }
        if length == 0 {
            self.shift(Symbol::EMPTY);
        } else {
            self.starts.truncate(self.starts.len() + 1 - length as usize);
        }
        let size = self.nodes.len() as u32 + 1 - self.starts[self.starts.len() - 1];
        self.nodes.push(TreeNode { label: left, size });
        true
    }
}
