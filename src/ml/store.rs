//! The code of all the phrases of a session, in one piece, so that a call to an earlier one costs no more than
//! any other.
//!
//! A phrase's code is live while there is a closure of one of its functions. Code that calls an earlier function
//! keeps that function's closure among its constants.

use std::ops::Range;
use std::rc::Rc;

use super::code::{Function, Instruction};
use super::heap;
use super::value::Value;

#[derive(Clone, Default)]
pub struct Store {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Value>,
    pub functions: Vec<Rc<Function>>,
    live: Vec<Extent>,
}

/// The code of one phrase, numbered to follow what the store has. Its first function is the phrase itself.
#[derive(Default)]
pub struct Unit {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Value>,
    pub functions: Vec<Function>,
}

#[derive(Clone)]
struct Extent {
    instructions_end: usize,
    constants: Range<usize>,
    functions: Range<usize>,
}

impl Store {
    /// Gives the phrase's closure.
    pub fn add(&mut self, unit: Unit) -> Value {
        let first_constant = self.constants.len();
        let first_function = self.functions.len();
        self.instructions.extend(unit.instructions);
        self.constants.extend(unit.constants);
        self.functions.extend(unit.functions.into_iter().map(Rc::new));
        self.live.push(Extent {
            instructions_end: self.instructions.len(),
            constants: first_constant..self.constants.len(),
            functions: first_function..self.functions.len(),
        });
        heap::closure(&self.functions[first_function], &mut [])
    }

    /// Frees the constants of dead code, and the code itself if no live code follows it.
    pub fn sweep(&mut self) {
        heap::trim();
        for place in (0..self.live.len()).rev() {
            let functions = &self.functions[self.live[place].functions.clone()];
            if functions.iter().all(|function| Rc::strong_count(function) == 1) {
                self.constants[self.live.remove(place).constants].fill(Value::UNIT);
                heap::trim();
            }
        }
        let last = self.live.last();
        self.instructions.truncate(last.map_or(0, |last| last.instructions_end));
        self.constants.truncate(last.map_or(0, |last| last.constants.end));
        self.functions.truncate(last.map_or(0, |last| last.functions.end));
    }
}
