//! The code of all the phrases of a session, in one piece, so that a call to an earlier one costs no more than
//! any other.
//!
//! A phrase's code is live while there is a closure of one of its functions. Code that calls an earlier function
//! keeps that function's closure among its constants.

use std::ops::Range;
use std::rc::Rc;

use super::code::{Function, Instruction};
use super::heap;
use super::jit::{self, MachineCode};
use super::value::Value;

/// Each phrase's machine code takes a page, which the memory limit does not count.
const MAX_TRANSLATED: usize = 10_000;
const ALWAYS_SWEPT: usize = 1000;

#[derive(Clone, Default)]
pub struct Store {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Value>,
    pub functions: Vec<Rc<Function>>,
    live: Vec<Extent>,
    /// How many of those were live at the last full sweep.
    swept: usize,
}

/// The code of one phrase, numbered to follow what the store has. Its first function is the phrase itself.
#[derive(Default)]
pub struct Unit {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Value>,
    pub functions: Vec<Rc<Function>>,
}

#[derive(Clone)]
struct Extent {
    instructions_end: usize,
    constants: Range<usize>,
    functions: Range<usize>,
    _machine_code: Option<Rc<MachineCode>>,
}

impl Store {
    /// Gives the phrase's closure.
    pub fn add(&mut self, unit: Unit) -> Value {
        let machine_code = if self.live.len() < MAX_TRANSLATED { jit::translate(&unit, self) } else { None };
        let first_constant = self.constants.len();
        let first_function = self.functions.len();
        self.instructions.extend(unit.instructions);
        self.constants.extend(unit.constants);
        self.functions.extend(unit.functions);
        self.live.push(Extent {
            instructions_end: self.instructions.len(),
            constants: first_constant..self.constants.len(),
            functions: first_function..self.functions.len(),
            _machine_code: machine_code.map(Rc::new),
        });
        heap::closure(&self.functions[first_function], 0, |_| Value::UNIT)
    }

    /// Frees the constants of dead code, and the code itself if no live code follows it.
    pub fn sweep(&mut self) {
        heap::trim();
        // In a very long session, the older phrases are looked at only when there are a sixteenth more.
        let is_full = self.swept < ALWAYS_SWEPT || self.live.len() > self.swept + self.swept / 16;
        let oldest = if is_full { 0 } else { self.live.len().saturating_sub(ALWAYS_SWEPT) };
        for place in (oldest..self.live.len()).rev() {
            let functions = &self.functions[self.live[place].functions.clone()];
            if functions.iter().all(|function| Rc::strong_count(function) == 1) {
                self.constants[self.live.remove(place).constants].fill(Value::UNIT);
                heap::trim();
            }
        }
        if is_full {
            self.swept = self.live.len();
        }
        let last = self.live.last();
        self.instructions.truncate(last.map_or(0, |last| last.instructions_end));
        self.constants.truncate(last.map_or(0, |last| last.constants.end));
        self.functions.truncate(last.map_or(0, |last| last.functions.end));
    }
}
