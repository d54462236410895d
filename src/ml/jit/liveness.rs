//! The registers whose values may still be read. All jumps go forward, so one pass from the end finds them.

use std::ops::BitOr;

use rustc_hash::FxHashMap;

use super::steps::{Condition, Line, Step};
use crate::ml::code::{Address, Register};

#[derive(Clone, Copy, Default)]
pub struct RegisterSet(u128);

impl RegisterSet {
    pub fn of(registers: impl IntoIterator<Item = Register>) -> Self {
        registers.into_iter().fold(Self::default(), Self::with)
    }

    pub fn with(self, register: Register) -> Self {
        Self(self.0 | 1 << register)
    }

    fn without(self, register: Register) -> Self {
        Self(self.0 & !(1 << register))
    }

    pub fn contains(self, register: Register) -> bool {
        self.0 & 1 << register != 0
    }
}

impl BitOr for RegisterSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Liveness {
    /// The registers whose present values a later step may read, however this one ends.
    pub kept: RegisterSet,
    /// Whether the value that the step writes may be read.
    pub is_result_used: bool,
}

/// One for each line.
pub fn analyse(lines: &[Line]) -> Vec<Liveness> {
    let mut all = vec![Liveness::default(); lines.len()];
    let mut at_label: FxHashMap<Address, RegisterSet> = FxHashMap::default();
    let mut live = RegisterSet::default();
    for (Line { step, handler }, found) in lines.iter().zip(&mut all).rev() {
        if !falls_through(step) {
            live = RegisterSet::default();
        }
        if let Some(to) = written(step) {
            found.is_result_used = live.contains(to);
            live = live.without(to);
        }
        if let Step::Jump(target) | Step::Branch { target, .. } = step {
            live = live | at_label[target];
        }
        if can_fail(step) {
            live = live | at_label[handler];
        }
        found.kept = live;
        live = live | read(step);
        if let Step::Label(address) = step {
            at_label.insert(*address, live);
        }
    }
    all
}

fn falls_through(step: &Step) -> bool {
    !matches!(step, Step::Jump(_) | Step::TailCall { .. } | Step::Return { .. } | Step::Fail)
}

fn can_fail(step: &Step) -> bool {
    matches!(
        step,
        Step::Compute { .. }
            | Step::Call { .. }
            | Step::Catch { .. }
            | Step::Branch { condition: Condition::Compare { .. }, .. }
    )
}

fn written(step: &Step) -> Option<Register> {
    match *step {
        Step::Constant { to, .. }
        | Step::Copy { to, .. }
        | Step::Part { to, .. }
        | Step::Compute { to, .. }
        | Step::Build { to, .. }
        | Step::Call { at: to, .. }
        | Step::Catch { to } => Some(to),
        _ => None,
    }
}

fn read(step: &Step) -> RegisterSet {
    match step {
        Step::Copy { from, .. }
        | Step::Part { from, .. }
        | Step::Expect { from, .. }
        | Step::Return { from }
        | Step::Defer { first: from, .. } => RegisterSet::of([*from]),
        Step::Compute { operands, .. } | Step::Build { fields: operands, .. } => {
            RegisterSet::of(operands.iter().copied())
        }
        Step::Call { passed, .. } | Step::TailCall { passed, .. } => RegisterSet::of(passed.clone()),
        Step::Branch { condition, .. } => match *condition {
            Condition::AgainstInt { left: from, .. } | Condition::UnlessTag { from, .. } => {
                RegisterSet::of([from])
            }
            Condition::Compare { left, right, .. } => RegisterSet::of([left, right]),
        },
        Step::Constant { .. } | Step::Label(_) | Step::Jump(_) | Step::Catch { .. } | Step::Fail => {
            RegisterSet::default()
        }
    }
}
