//! The LALR(1) table of a grammar that has one without conflicts, and the loops that run it.

use std::cell::RefCell;

use crate::base::limits::{self, Stop};
use crate::cfg::lr::{Automaton, Method};
use crate::cfg::sets::Sets;
use crate::cfg::tree::{EMPTY, TreeNode};
use crate::cfg::{Grammar, bits};

const WORK_PER_SYMBOL: usize = 400;
const MAX_WORK: usize = 30_000_000;
const MAX_CELLS: usize = 1 << 22;

/// A state is the index at which its row starts. Row 0 is the first state, which nothing leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Action {
    /// The length of the right side to reduce by, or one of the constants below.
    length: u32,
    /// The left side, or the state to go to.
    target: u32,
}

const SHIFT: u32 = u32::MAX;
const ACCEPT: u32 = u32::MAX - 1;
const REJECT: u32 = u32::MAX - 2;

pub struct LrTable {
    actions: Vec<Action>,
    end: u32,
}

/// Hears the steps of a run. Recognition uses `()`.
trait Builder {
    fn shift(&mut self, _symbol: u32) {}
    /// False stops the run.
    fn reduce(&mut self, _left: u32, _length: u32) -> bool {
        true
    }
}

impl Builder for () {}

impl LrTable {
    /// `None` if there is a conflict, or if finding out would take more than linear time.
    pub fn new(grammar: &Grammar) -> Result<Option<Self>, Stop> {
        let (grammar, width) = (grammar.trimmed(), grammar.symbol_count() + 1);
        // Each step of a chain of empty reductions can double the tree; the chart parsers share it.
        if width * width > 8 * MAX_CELLS || grammar.largest_empty_tree()? > 1000 {
            return Ok(None);
        }
        let sets = Sets::new(&grammar)?;
        let budget = (grammar.size() * WORK_PER_SYMBOL + 10_000).min(MAX_WORK);
        let automaton = match Automaton::new(&grammar, &sets, Method::Lalr1, budget) {
            Ok(automaton) if automaton.states.len() * width <= MAX_CELLS && automaton.is_deterministic() => {
                automaton
            }
            Ok(_) | Err(Stop::Limit(_)) => return Ok(None),
            Err(stop) => return Err(stop),
        };
        let mut actions = vec![Action { length: REJECT, target: 0 }; automaton.states.len() * width];
        for (state, row) in automaton.states.iter().zip(actions.chunks_mut(width)) {
            for &(symbol, next) in &state.transitions {
                row[symbol as usize] = Action { length: SHIFT, target: next * width as u32 };
            }
            for (id, on) in automaton.reductions(state) {
                let reduce = grammar
                    .productions
                    .get(id)
                    .map(|p| Action { length: p.right.len() as u32, target: p.left as u32 });
                bits::members(&on)
                    .for_each(|symbol| row[symbol] = reduce.unwrap_or(Action { length: ACCEPT, target: 0 }));
            }
        }
        Ok(Some(Self { actions, end: grammar.end() as u32 }))
    }

    pub fn recognize(&self, input: &[u32]) -> bool {
        thread_local! {
            static STACK: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
        }
        STACK.with_borrow_mut(|kept| self.run(input, kept, &mut ()))
    }

    pub fn parse(&self, input: &[u32]) -> Result<Option<Vec<TreeNode>>, Stop> {
        let mut tree =
            TreeBuilder { nodes: Vec::with_capacity(input.len() * 2 + 2), starts: Vec::new(), stop: None };
        let accepted = self.run(input, &mut Vec::new(), &mut tree);
        tree.stop.map_or(Ok(accepted.then_some(tree.nodes)), Err)
    }

    /// The current state stays out of the stack, so a production of one symbol writes nothing.
    #[inline]
    fn run(&self, input: &[u32], kept: &mut Vec<u32>, builder: &mut impl Builder) -> bool {
        let (actions, mut stack, mut state) = (&self.actions[..], std::mem::take(kept), 0);
        stack.clear();
        let mut symbols = input.iter().copied();
        let mut symbol = symbols.next().unwrap_or(self.end);
        let accepted = loop {
            let Action { length, target } = actions[(state + symbol) as usize];
            if length == SHIFT {
                builder.shift(symbol);
                stack.push(std::mem::replace(&mut state, target));
                symbol = symbols.next().unwrap_or(self.end);
                continue;
            }
            if length >= REJECT || !builder.reduce(target, length) {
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
    fn shift(&mut self, symbol: u32) {
        self.starts.push(self.nodes.len() as u32);
        self.nodes.push(TreeNode { label: symbol, size: 1 });
    }

    #[inline]
    fn reduce(&mut self, left: u32, length: u32) -> bool {
        if self.nodes.len() + 2 >= self.nodes.capacity() {
            self.stop = limits::reserve(self.nodes.len(), size_of::<TreeNode>()).err();
            if self.stop.is_some() {
                return false;
            }
            self.nodes.reserve(self.nodes.len());
        }
        if length == 0 {
            self.shift(EMPTY);
        } else {
            self.starts.truncate(self.starts.len() + 1 - length as usize);
        }
        let size = self.nodes.len() as u32 + 1 - self.starts[self.starts.len() - 1];
        self.nodes.push(TreeNode { label: left, size });
        true
    }
}
