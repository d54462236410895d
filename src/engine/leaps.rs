//! An LR table for recognition, without the reductions by productions of one symbol.
//!
//! Such a reduction changes only the top state, and what follows depends only on the transition that led there and
//! the next symbol. So the table has a row for each transition, whose cells leap to the end of the chain.

use super::shift_reduce::{ACCEPT, Action, REJECT, SHIFT};
use crate::base::index::Idx;
use crate::cfg::Symbol;

/// A larger table would lose in the cache what it saves in steps.
const MAX_CELLS: usize = 1 << 17;

/// A row starts at the sum of a state and a symbol, both scaled for that, so the loop never multiplies.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Leap {
    /// The state at the end of the chain.
    state: u32,
    /// What that state does. The target is the next row for a shift, and the left side for a reduction.
    action: Action,
}

pub struct Leaps {
    cells: Vec<Leap>,
    /// That of the start state, which no transition leads to.
    first_row: u32,
}

impl Leaps {
    pub fn new(actions: &[Action], width: usize) -> Option<Self> {
        let first_row = actions.len() * width;
        if first_row > MAX_CELLS {
            return None;
        }
        let scaled = |number: u32| number * width as u32;
        let leap = |below: usize, mut state: u32, next: usize| {
            while let Action { length: 1, target: left } = actions[state as usize + next] {
                state = actions[below + left as usize].target;
            }
            let Action { length, target } = actions[state as usize + next];
            let target = scaled(if length == SHIFT { state + next as u32 } else { target });
            Leap { state: scaled(state), action: Action { length, target } }
        };
        let mut cells = vec![Leap { state: 0, action: Action { length: REJECT, target: 0 } }; first_row];
        for (place, transition) in actions.iter().enumerate().filter(|(_, action)| action.length == SHIFT) {
            for next in 0..width {
                cells[place * width + next] = leap(place - place % width, transition.target, next);
            }
        }
        cells.extend((0..width).map(|next| leap(0, 0, next)));
        Some(Self { cells, first_row: first_row as u32 })
    }

    pub fn recognize(&self, input: &[Symbol], end: Symbol, kept: &mut Vec<u32>) -> bool {
        let mut stack = std::mem::take(kept);
        stack.clear();
        let mut row = self.first_row;
        let mut symbols = input.iter().copied();
        let mut symbol = symbols.next().unwrap_or(end);
        let accepted = loop {
            let Leap { state, action: Action { length, target } } = self.cells[row as usize + symbol.index()];
            if length == SHIFT {
                stack.push(state);
                row = target;
                symbol = symbols.next().unwrap_or(end);
                continue;
            }
            if length >= REJECT {
                break length == ACCEPT;
            }
            if length == 0 {
                stack.push(state);
            } else {
                stack.truncate(stack.len() + 1 - length as usize);
            }
            row = stack[stack.len() - 1] + target;
        };
        *kept = stack;
        accepted
    }
}
