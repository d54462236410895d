//! The machine's loop.

use std::hint::cold_path;
use std::mem::take;
use std::rc::Rc;

use super::evaluate::evaluate;
use super::{DEFERRED, Handler, Machine, Place, STEPS_BETWEEN_CHECKS, set};
use crate::ml::code::{Instruction, NARROW, Operator, Test};
use crate::ml::operators::{binary, compare, fitting, other_binary, unary, update};
use crate::ml::store::Store;
use crate::ml::value::{Closure, Value};
use crate::ml::{Abort, Interpreter, Outcome, heap};

#[inline(always)]
fn set_int(register: &mut Value, number: i64) {
    match register {
        Value::Int(old) => *old = number,
        _ => set(register, Value::Int(number)),
    }
}

impl Machine {
    /// Runs from `start` until the first call returns. Gives the place to go on from instead, if the store has
    /// changed or the window has grown.
    ///
    /// If `IS_NARROW`, each register's number is a byte and the window has room for any, so none needs checking.
    pub(super) fn execute<const IS_NARROW: bool>(
        &mut self,
        host: &mut Interpreter,
        store: &Rc<Store>,
        start: Place,
    ) -> Outcome<Option<Place>> {
        let code = &store.instructions[..];
        let window = if IS_NARROW { NARROW } else { self.window };
        let mut next = start.next as usize;
        let mut base = start.base as usize;
        'frames: loop {
            let Some(registers) = self.stack.get_mut(base..base + window) else {
                self.grow(base + window)?;
                continue;
            };
            macro_rules! register {
                ($index:expr) => {
                    registers[if IS_NARROW { $index as u8 as usize } else { $index as usize }]
                };
            }
            macro_rules! put {
                ($to:expr, $value:expr) => {{
                    let value = $value;
                    set(&mut register!($to), value)
                }};
            }
            macro_rules! copy {
                ($to:expr, $source:expr) => {
                    match $source {
                        &Value::Int(number) => set_int(&mut register!($to), number),
                        other => put!($to, other.copy()),
                    }
                };
            }
            macro_rules! shift {
                ($to:expr, $from:expr) => {
                    match &mut register!($from) {
                        &mut Value::Int(number) => set_int(&mut register!($to), number),
                        other => put!($to, take(other)),
                    }
                };
            }
            macro_rules! arithmetic {
                ($to:expr, $left:expr, $sign:tt, $operator:expr, $right:expr) => {
                    match (&register!($left), &register!($right)) {
                        (&Value::Int(a), &Value::Int(b)) => set_int(&mut register!($to), fitting(a $sign b)?),
                        (a, b) => put!($to, other_binary($operator, a, b)?),
                    }
                };
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        // Keeps this a branch, which the processor can predict, and not a select.
                        cold_path();
                        next = $target as usize;
                    }
                };
            }
            macro_rules! count_step {
                () => {
                    self.steps = self.steps.wrapping_add(1);
                    if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                        self.check_limits()?;
                        continue 'frames;
                    }
                };
            }
            // The instructions that stay in one frame run in this loop, which ends when the frame returns.
            loop {
                let instruction = &code[next];
                next += 1;
                match *instruction {
                    Instruction::Copy { to, from } => copy!(to, &register!(from)),
                    Instruction::Copies { mut to, ref from } => {
                        for &from in from.all() {
                            copy!(to, &register!(from));
                            to += 1;
                        }
                    }
                    Instruction::Move { to, from } => shift!(to, from),
                    Instruction::Int { to, value } => set_int(&mut register!(to), value),
                    Instruction::Constant { to, index } => put!(to, store.constants[index as usize].copy()),
                    Instruction::Captured { to, index } => {
                        let Value::Closure(closure) = &register!(0) else { return Err(Abort::ill_typed()) };
                        copy!(to, closure.captured(index as usize).ok_or_else(Abort::ill_typed)?);
                    }
                    Instruction::Closure { at, count, function } => {
                        let captured = |index: usize| take(&mut register!(at as usize + index));
                        put!(
                            at,
                            heap::closure(&store.functions[function as usize], count as usize, captured)
                        );
                    }
                    Instruction::AddInt { to, from, amount } => {
                        let Value::Int(number) = register!(from) else { return Err(Abort::ill_typed()) };
                        set_int(&mut register!(to), fitting(number + i64::from(amount))?);
                    }
                    Instruction::Add { to, left, right } => arithmetic!(to, left, +, Operator::Add, right),
                    Instruction::Subtract { to, left, right } => {
                        arithmetic!(to, left, -, Operator::Subtract, right)
                    }
                    Instruction::Binary { operator, to, left, right } => {
                        put!(to, binary(operator, &register!(left), &register!(right))?);
                    }
                    Instruction::Unary { at, operator } => put!(at, unary(operator, &register!(at))?),
                    Instruction::Update { array, index, value } => {
                        update(&register!(array), &register!(index), &register!(value))?;
                    }
                    Instruction::Pair { tag, to, first, second } => {
                        put!(to, heap::pair(tag.into(), register!(first).copy(), register!(second).copy()));
                    }
                    Instruction::Record { tag, to, ref fields } => {
                        let fields = fields.all();
                        put!(
                            to,
                            heap::record(tag.into(), fields.len(), |index| register!(fields[index]).copy())
                        );
                    }
                    Instruction::Construct { at, tag } => put!(at, take(&mut register!(at)).tagged(tag)),
                    Instruction::Field { to, from, index } => {
                        copy!(to, register!(from).field(index as usize).ok_or_else(Abort::ill_typed)?);
                    }
                    Instruction::Fields { mut to, from, mut wanted } => {
                        while wanted != 0 {
                            let Value::Record(record) = &register!(from) else {
                                return Err(Abort::ill_typed());
                            };
                            copy!(to, &record.fields[wanted.trailing_zeros() as usize]);
                            wanted &= wanted - 1;
                            to += 1;
                        }
                    }
                    Instruction::Payload { to, from } => match &register!(from) {
                        Value::Ref(slot) => {
                            let content = slot.borrow().0.copy();
                            put!(to, content);
                        }
                        other => put!(to, other.payload()),
                    },
                    Instruction::Jump { target } => next = target as usize,
                    Instruction::JumpIf { test, left, right, target } => {
                        jump_if!(test.passes(compare(&register!(left), &register!(right))), target);
                    }
                    Instruction::JumpUnlessInt { from, value, target } => {
                        jump_if!(
                            !matches!(register!(from), Value::Int(own) if own == i64::from(value)),
                            target
                        );
                    }
                    Instruction::JumpUnlessField { from, index, value, target } => {
                        let field = register!(from).field(index.into());
                        jump_if!(!matches!(field, Some(&Value::Int(own)) if own == i64::from(value)), target);
                    }
                    Instruction::JumpIfInt { test, left, value, target } => match register!(left) {
                        Value::Int(number) => {
                            jump_if!(test.passes(Test::of_integers(number, value.into())), target)
                        }
                        _ => jump_if!(test.passes(Test::UNORDERED), target),
                    },
                    Instruction::JumpUnlessTag { from, tag, target } => {
                        jump_if!(register!(from).tag() != tag, target)
                    }
                    Instruction::JumpUnlessLength { from, length, target } => {
                        jump_if!(
                            !matches!(&register!(from), Value::Tuple(all) if all.0.len() == length as usize),
                            target
                        );
                    }
                    Instruction::Unpair { tag, to, from, target } => match &register!(from) {
                        Value::Pair(pair) if pair.tag == u32::from(tag) => {
                            let second = pair.second.copy();
                            copy!(to, &pair.first);
                            put!(to + 1, second);
                        }
                        _ => next = target as usize,
                    },
                    Instruction::Unwrap { tag, to, from, target } => match &register!(from) {
                        Value::Pair(pair) if pair.tag == u32::from(tag) && pair.is_single => {
                            copy!(to, &pair.first)
                        }
                        other if other.tag() == u32::from(tag) => put!(to, other.payload()),
                        _ => next = target as usize,
                    },
                    Instruction::PushHandler { exception, target } => self.handlers.push(Handler {
                        place: Place { next: target, base: base as u32 },
                        depth: self.callers.len(),
                        deferred: self.deferred.len(),
                        exception,
                    }),
                    Instruction::PopHandler => drop(self.handlers.pop()),
                    Instruction::Raise { from } => return Err(Abort::Raise(register!(from).copy())),
                    Instruction::Loop { target } => {
                        next = target as usize;
                        count_step!();
                    }
                    Instruction::Defer { tag, first } => {
                        self.deferred.push(register!(first).copy());
                        self.callers.push(Place { next: DEFERRED, base: tag.into() });
                    }
                    Instruction::Return { from } => break shift!(0, from),
                    Instruction::ReturnInt { value } => break set_int(&mut register!(0), value),
                    Instruction::CallDirect { at, shares_closure, target } => {
                        if shares_closure {
                            put!(at, register!(0).copy());
                        }
                        self.callers.push(Place { next: next as u32, base: base as u32 });
                        next = target as usize;
                        base += at as usize;
                        count_step!();
                        continue 'frames;
                    }
                    Instruction::JumpDirect { ref arguments, target } => {
                        for (place, &from) in arguments.all().iter().enumerate() {
                            if usize::from(from) != place + 1 {
                                shift!(place + 1, from);
                            }
                        }
                        next = target as usize;
                        count_step!();
                    }
                    Instruction::Call { at, shape, tail } => {
                        let fits = |closure: &Closure| {
                            let function = &closure.function;
                            function.shape == shape
                                && function.registers as usize <= window
                                && !function.entries.get().exist()
                        };
                        let start = match &register!(at) {
                            Value::Closure(closure) if fits(closure) => Some(closure.function.start),
                            _ => None,
                        };
                        if tail {
                            for to in 0..u32::from(shape.count) + 1 {
                                shift!(to, at + to);
                            }
                        } else {
                            self.callers.push(Place { next: next as u32, base: base as u32 });
                            base += at as usize;
                        }
                        if let Some(start) = start {
                            next = start as usize;
                            count_step!();
                            continue 'frames;
                        }
                        self.step()?;
                        let place = match self.prepare_call(host, base, shape)? {
                            Some(next) => Some(Place { next, base: base as u32 }),
                            None => self.caller(base)?,
                        };
                        match place {
                            Some(place) if self.window == window && Rc::ptr_eq(store, &host.store) => {
                                next = place.next as usize;
                                base = place.base as usize;
                                continue 'frames;
                            }
                            other => return Ok(other),
                        }
                    }
                    Instruction::Sibling { to, .. }
                    | Instruction::Tuple { at: to, .. }
                    | Instruction::Vector { at: to, .. }
                    | Instruction::List { at: to, .. }
                    | Instruction::NewRef { at: to } => {
                        put!(to, rare(instruction, store, registers)?);
                    }
                }
            }
            let Some(caller) = self.caller(base)? else { return Ok(None) };
            next = caller.next as usize;
            base = caller.base as usize;
        }
    }

    /// Where to go on when the frame at `base` has its result.
    #[inline(always)]
    fn caller(&mut self, base: usize) -> Outcome<Option<Place>> {
        if self.callers.last().is_some_and(|caller| caller.next == DEFERRED) {
            self.finish_deferred(base)?;
        }
        Ok(self.callers.pop())
    }
}

/// Keeps the loop small.
#[inline(never)]
fn rare(instruction: &Instruction, store: &Store, registers: &[Value]) -> Outcome<Value> {
    evaluate(instruction, store, |from| &registers[from as usize])
}
