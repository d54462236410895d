//! Stands in for `mod.rs` on other processors than x86-64, where the interpreter runs everything.

use super::code::Function;
use super::store::{Store, Unit};
use super::{Interpreter, Outcome, Value};

pub struct MachineCode;

#[derive(Clone, Copy, Default)]
pub struct Entries;

#[derive(Default)]
pub struct Stacks;

impl Entries {
    pub fn exist(&self) -> bool {
        false
    }
}

impl Stacks {
    pub fn are_in_use(&self) -> bool {
        false
    }
}

pub fn translate(_: &Unit, _: &Store) -> Option<MachineCode> {
    None
}

pub fn run(_: &mut Interpreter, _: &Function, _: &mut [Value]) -> Option<Outcome<Value>> {
    None
}
