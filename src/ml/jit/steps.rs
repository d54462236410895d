//! A function's instructions as steps, of which there are few kinds. Each writes at most one register, and all
//! jumps go forward.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assembler::Destination;
use super::layout::{self, Kind, Raw};
use crate::ml::code::{Address, Function, Instruction, Register, Shape, Test};
use crate::ml::store::{Store, Unit};
use crate::ml::value::{CONS, NEAR_CAPTURES, RECORD_WIDTHS, Value, WIDE};

/// A function with more registers or instructions is left to the interpreter.
pub const MAX_REGISTERS: usize = 128;
const MAX_INSTRUCTIONS: usize = 20_000;
/// Holds a value between two steps of one instruction.
const SCRATCH: Register = MAX_REGISTERS as Register - 1;
/// The label at which the function fails.
const EXIT: Address = Address::MAX;

/// A function that is called without a look at its closure.
#[derive(Clone, Copy)]
pub struct Callee {
    pub destination: Destination,
    pub parameters: Register,
    pub is_closed: bool,
}

#[derive(Clone, Copy)]
pub enum Target {
    Known(Destination),
    /// Whatever function is first in the frame.
    Value(Shape),
}

/// When a branch is taken.
#[derive(Clone, Copy)]
pub enum Condition {
    /// Anything but an integer is unordered against `value`.
    AgainstInt {
        test: Test,
        left: Register,
        value: i32,
    },
    Compare {
        test: Test,
        left: Register,
        right: Register,
    },
    /// Unless it is a pair with this tag, or, if `may_be_record`, such a record.
    UnlessTag {
        from: Register,
        tag: u32,
        may_be_record: bool,
    },
}

#[derive(Clone, Copy)]
pub enum Cell {
    Pair {
        tag: u32,
    },
    /// A constructor applied to one value.
    Single {
        tag: u32,
    },
    Record {
        tag: u32,
    },
    /// One that is too wide for a record.
    Tuple,
    /// With the bits of the `Rc` of its function.
    Closure {
        function: usize,
    },
}

pub enum Step {
    Constant {
        to: Register,
        value: Raw,
    },
    Copy {
        to: Register,
        from: Register,
    },
    /// A field of what is known to be a pair, record or closure.
    Part {
        to: Register,
        from: Register,
        index: usize,
    },
    /// Checks what the types promise, before a `Part` relies on it.
    Expect {
        from: Register,
        kind: Kind,
    },
    /// What `machine::evaluate` gives. It only looks at its operands.
    Compute {
        to: Register,
        instruction: Instruction,
        operands: Vec<Register>,
    },
    Build {
        to: Register,
        cell: Cell,
        fields: Vec<Register>,
    },
    Label(Address),
    Jump(Address),
    Branch {
        condition: Condition,
        target: Address,
    },
    /// The callee's frame begins at `at`, where its result goes. It takes over what is `passed`.
    Call {
        at: Register,
        passed: Range<Register>,
        target: Target,
    },
    TailCall {
        passed: Range<Register>,
        target: Target,
    },
    Return {
        from: Register,
    },
    Defer {
        tag: u32,
        first: Register,
    },
    /// Takes the exception, or fails again if the failure is of another kind.
    Catch {
        to: Register,
    },
    Fail,
}

pub struct Line {
    pub step: Step,
    /// Where to go if the step fails.
    pub handler: Address,
}

pub struct Lowering<'a> {
    callees: &'a FxHashMap<Address, Callee>,
    unit: &'a Unit,
    store: &'a Store,
    lines: Vec<Line>,
    /// The handlers that are in force, innermost last.
    handlers: Vec<Address>,
    /// The register in which each handler expects its exception.
    exceptions: FxHashMap<Address, Register>,
    labels: FxHashSet<Address>,
}

impl<'a> Lowering<'a> {
    pub fn new(callees: &'a FxHashMap<Address, Callee>, unit: &'a Unit, store: &'a Store) -> Self {
        Self {
            callees,
            unit,
            store,
            lines: Vec::new(),
            handlers: Vec::new(),
            exceptions: FxHashMap::default(),
            labels: FxHashSet::default(),
        }
    }

    /// `None` if the function is too large, or calls one that has no machine code.
    pub fn lines(mut self, instructions: &[Instruction], function: &Function) -> Option<Vec<Line>> {
        if function.own_registers > SCRATCH || instructions.len() > MAX_INSTRUCTIONS {
            return None;
        }
        for (&instruction, address) in instructions.iter().zip(function.start..) {
            if self.labels.contains(&address) {
                self.push(Step::Label(address));
            }
            if let Some(&to) = self.exceptions.get(&address) {
                self.push(Step::Catch { to });
            }
            self.lower(instruction)?;
        }
        self.push(Step::Label(EXIT));
        self.push(Step::Fail);
        Some(self.lines)
    }

    fn handler(&self) -> Address {
        self.handlers.last().copied().unwrap_or(EXIT)
    }

    fn push(&mut self, step: Step) {
        if let Step::Jump(target) | Step::Branch { target, .. } = step {
            self.labels.insert(target);
        }
        self.lines.push(Line { step, handler: self.handler() });
    }

    fn compute(
        &mut self,
        to: Register,
        instruction: Instruction,
        operands: impl IntoIterator<Item = Register>,
    ) {
        self.push(Step::Compute { to, instruction, operands: operands.into_iter().collect() });
    }

    fn branch(&mut self, condition: Condition, target: Address) {
        self.push(Step::Branch { condition, target });
    }

    fn branch_unless_int(&mut self, left: Register, value: i32, target: Address) {
        self.branch(Condition::AgainstInt { test: Test::DIFFERENT, left, value }, target);
    }

    fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.push(Step::Copy { to, from });
        }
    }

    fn copies(&mut self, first: Register, sources: &[u8]) {
        for (&from, to) in sources.iter().zip(first..) {
            self.copy(to, from.into());
        }
    }

    fn int(&mut self, to: Register, number: i64) {
        self.push(Step::Constant { to, value: Raw::of(&Value::Int(number)) });
    }

    fn lower(&mut self, instruction: Instruction) -> Option<()> {
        match instruction {
            Instruction::Copy { to, from } | Instruction::Move { to, from } => self.copy(to, from),
            Instruction::Copies { to, from } => self.copies(to, from.all()),
            Instruction::Int { to, value } => self.int(to, value),
            Instruction::Constant { to, index } => {
                let value = Raw::of(&self.unit.constants[index as usize - self.store.constants.len()]);
                self.push(Step::Constant { to, value });
            }
            Instruction::Captured { to, index } => self.captured(to, index as usize),
            Instruction::Fields { to, from, wanted } => {
                self.push(Step::Expect { from, kind: layout::RECORD });
                let indices = (0..u8::BITS as usize).filter(|index| wanted & 1 << index != 0);
                for (index, to) in indices.zip(to..) {
                    self.push(Step::Part { to, from, index });
                }
            }

            Instruction::Pair { tag, to, first, second } => {
                self.push(Step::Build {
                    to,
                    cell: Cell::Pair { tag: tag.into() },
                    fields: vec![first, second],
                });
            }
            Instruction::Record { tag, to, fields } => {
                let fields = fields.all().iter().map(|&field| field.into()).collect();
                self.push(Step::Build { to, cell: Cell::Record { tag: tag.into() }, fields });
            }
            Instruction::List { at, count } => {
                self.int(SCRATCH, 0);
                for head in (at..at + count).rev() {
                    self.push(Step::Build {
                        to: SCRATCH,
                        cell: Cell::Pair { tag: CONS },
                        fields: vec![head, SCRATCH],
                    });
                }
                self.copy(at, SCRATCH);
            }

            Instruction::AddInt { to, from, .. }
            | Instruction::Field { to, from, .. }
            | Instruction::Payload { to, from }
            | Instruction::Sibling { to, closure: from, .. } => self.compute(to, instruction, [from]),
            Instruction::Add { to, left, right }
            | Instruction::Subtract { to, left, right }
            | Instruction::Binary { to, left, right, .. } => self.compute(to, instruction, [left, right]),
            Instruction::Unary { at, .. }
            | Instruction::Construct { at, .. }
            | Instruction::NewRef { at } => {
                self.compute(at, instruction, [at]);
            }
            Instruction::Closure { at, count, function } if count as usize <= NEAR_CAPTURES + WIDE => {
                self.closure(at, count, function);
            }
            Instruction::Tuple { at, count } if (3..=WIDE).contains(&(count as usize)) => {
                self.tuple(at, (at..at + count).collect())
            }
            Instruction::Closure { at, count, .. }
            | Instruction::Tuple { at, count }
            | Instruction::Vector { at, count } => self.compute(at, instruction, at..at + count),
            Instruction::Update { array, index, value } => {
                self.compute(SCRATCH, instruction, [array, index, value]);
            }

            Instruction::Jump { target } => self.push(Step::Jump(target)),
            Instruction::JumpIf { test, left, right, target } => {
                self.branch(Condition::Compare { test, left, right }, target);
            }
            Instruction::JumpIfInt { test, left, value, target } => {
                self.branch(Condition::AgainstInt { test, left, value }, target);
            }
            Instruction::JumpUnlessInt { from, value, target } => self.branch_unless_int(from, value, target),
            Instruction::JumpUnlessField { from, index, value, target } => {
                self.push(Step::Expect { from, kind: layout::RECORD });
                self.push(Step::Part { to: SCRATCH, from, index: index.into() });
                self.branch_unless_int(SCRATCH, value, target);
            }
            Instruction::JumpUnlessLength { from, target, .. } => {
                self.compute(SCRATCH, instruction, [from]);
                self.branch_unless_int(SCRATCH, 0, target);
            }
            Instruction::JumpUnlessTag { from, tag, target } => {
                self.branch(Condition::UnlessTag { from, tag, may_be_record: true }, target);
            }
            Instruction::Unpair { tag, to, from, target } => {
                self.branch(Condition::UnlessTag { from, tag: tag.into(), may_be_record: false }, target);
                self.push(Step::Part { to, from, index: 0 });
                self.push(Step::Part { to: to + 1, from, index: 1 });
            }
            Instruction::Unwrap { tag, to, from, target } => {
                self.branch(Condition::UnlessTag { from, tag: tag.into(), may_be_record: true }, target);
                self.compute(to, instruction, [from]);
            }

            Instruction::Call { at, shape, tail } => self.call_value(at, shape, tail),
            Instruction::CallDirect { at, target, .. } => {
                let callee = self.callees.get(&target)?;
                if !callee.is_closed {
                    self.copy(at, 0);
                }
                self.push(Step::Call {
                    at,
                    passed: callee.passed(at),
                    target: Target::Known(callee.destination),
                });
            }
            Instruction::JumpDirect { arguments, target } => {
                self.copies(1, arguments.all());
                self.lower(Instruction::Loop { target })?;
            }
            Instruction::Loop { target } => {
                let callee = self.callees.get(&target)?;
                self.push(Step::TailCall {
                    passed: callee.passed(0),
                    target: Target::Known(callee.destination),
                });
            }
            Instruction::Defer { tag, first } => self.push(Step::Defer { tag: tag.into(), first }),
            Instruction::Return { from } => self.push(Step::Return { from }),
            Instruction::ReturnInt { value } => {
                self.int(SCRATCH, value);
                self.push(Step::Return { from: SCRATCH });
            }

            Instruction::PushHandler { exception, target } => {
                self.handlers.push(target);
                self.labels.insert(target);
                self.exceptions.insert(target, exception);
            }
            Instruction::PopHandler => drop(self.handlers.pop()),
            Instruction::Raise { from } => {
                self.compute(SCRATCH, instruction, [from]);
                self.push(Step::Jump(self.handler()));
            }
        }
        Some(())
    }

    /// As `heap::tuple` makes it.
    fn tuple(&mut self, to: Register, fields: Vec<Register>) {
        let cell = if fields.len() <= *RECORD_WIDTHS.end() { Cell::Record { tag: 0 } } else { Cell::Tuple };
        self.push(Step::Build { to, cell, fields });
    }

    /// As `heap::closure` makes it.
    fn closure(&mut self, at: Register, count: u32, function: u32) {
        let mut fields: Vec<Register> = (at..at + count).collect();
        if fields.len() > NEAR_CAPTURES {
            let far = fields.split_off(NEAR_CAPTURES);
            self.tuple(SCRATCH, far);
            fields.push(SCRATCH);
        }
        let function = layout::bits_of(&self.unit.functions[function as usize - self.store.functions.len()]);
        self.push(Step::Build { to: at, cell: Cell::Closure { function }, fields });
    }

    fn captured(&mut self, to: Register, index: usize) {
        let Some(further) = index.checked_sub(NEAR_CAPTURES) else {
            return self.push(Step::Part { to, from: 0, index });
        };
        self.push(Step::Part { to: SCRATCH, from: 0, index: NEAR_CAPTURES });
        self.compute(to, Instruction::Field { to, from: SCRATCH, index: further as u32 }, [SCRATCH]);
    }

    fn call_value(&mut self, at: Register, shape: Shape, is_tail: bool) {
        let length = 1 + Register::from(shape.count);
        let target = Target::Value(shape);
        if is_tail {
            for to in 0..length {
                self.copy(to, at + to);
            }
            self.push(Step::TailCall { passed: 0..length, target });
        } else {
            self.push(Step::Call { at, passed: at..at + length, target });
        }
    }
}

impl Callee {
    /// The registers that it reads of a frame that begins at `at`.
    fn passed(&self, at: Register) -> Range<Register> {
        at + Register::from(self.is_closed)..at + 1 + self.parameters
    }
}
