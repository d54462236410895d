//! The way from Rust into machine code, and the services that machine code calls.
//!
//! All rests on what `translator` keeps true: a register that a service reads holds a value, and one that it takes
//! has a count of its own. No panic may pass through machine code, so each service that can unwind catches it.
#![allow(unsafe_code)]

use std::mem::{ManuallyDrop, take, transmute};
use std::rc::Rc;

use memmap2::MmapMut;

use super::layout::{FAILED, GO_ON, INT, Kind, Raw};
use super::shape_of_key;
use super::steps::MAX_REGISTERS;
use crate::base::limits::{self, MEGABYTE};
use crate::base::unwind;
use crate::ml::code::{Function, Instruction, Shape};
use crate::ml::machine::{calls, evaluate};
use crate::ml::{Abort, Interpreter, Outcome, Value, heap, operators};

pub const CALLS_BETWEEN_CHECKS: i32 = 1024;
/// Of each stack. Deeper calls are interpreted, on the heap and within the memory limit.
const MAX_ROOM: usize = 32 * MEGABYTE;
/// What the calls between two checks can add to the registers, and then the largest frame of any function.
const MARGIN: usize =
    ((CALLS_BETWEEN_CHECKS as usize + 2) * MAX_REGISTERS + (1 << u16::BITS)) * size_of::<Value>();
/// A tail call between the interpreter and machine code takes stack, so it must not happen without end.
const MAX_ENTRIES: usize = 500;

type Gateway = unsafe extern "sysv64" fn(&mut Context<'_>, frame: *mut Value, entry: usize) -> Raw;
pub type Service = unsafe extern "sysv64" fn(&mut Context<'_>, frame: *mut Value, argument: usize) -> Raw;

#[derive(Default)]
pub struct Stacks {
    /// Mapped when first needed.
    registers: Option<MmapMut>,
    /// How many bytes of them belong to machine code that has called Rust.
    used: usize,
    /// How many entries into machine code have not returned.
    entries: usize,
    /// What was left of the processor's stack at the first of them.
    stack_at_first: usize,
}

pub struct Context<'a> {
    host: &'a mut Interpreter,
    /// The first of all registers.
    bottom: *mut Value,
    failure: Option<Abort>,
}

impl Stacks {
    pub fn are_in_use(&self) -> bool {
        self.entries > 0
    }

    fn have_room(&mut self) -> bool {
        let room = MAX_ROOM.min(limits::memory_limit() / 32);
        let left = stacker::remaining_stack().unwrap_or(0);
        if self.entries == 0 {
            self.stack_at_first = left;
        }
        self.used < room && self.stack_at_first.saturating_sub(left) < room && left > 2 * MAX_ROOM
    }
}

/// Takes a closure and its arguments out of `frame`, and runs it. `None` if that is left to the interpreter.
pub fn run(host: &mut Interpreter, function: &Function, frame: &mut [Value]) -> Option<Outcome<Value>> {
    let stacks = &mut host.stacks;
    if !function.entries.get().exist() || stacks.entries == MAX_ENTRIES || !stacks.have_room() {
        return None;
    }
    if stacks.registers.is_none() {
        stacks.registers = MmapMut::map_anon(MAX_ROOM + MARGIN).ok();
    }
    let bottom = stacks.registers.as_ref()?.as_ptr().cast_mut().cast::<Value>();
    let used = stacks.used;
    stacks.entries += 1;
    let mut context = Context { host, bottom, failure: None };
    // SAFETY: there is room above `used`. The entries are those of code that the store keeps while it runs.
    let result = unsafe {
        let own = bottom.byte_add(used);
        for (index, value) in frame[..=function.shape.count.into()].iter_mut().enumerate() {
            own.add(index).write(take(value));
        }
        let gateway = transmute::<usize, Gateway>(function.entries.get().gateway);
        let result = gateway(&mut context, own, function.entries.get().with_closure);
        context.failure.take().map_or_else(|| Ok(transmute::<Raw, Value>(result)), Err)
    };
    host.stacks.entries -= 1;
    host.stacks.used = used;
    Some(result)
}

fn signal(kind: Kind, payload: usize) -> Raw {
    Raw { kind: kind.into(), payload: payload as i64 }
}

impl Context<'_> {
    /// Hands the value, or the failure, to machine code.
    #[inline(always)]
    fn answer(&mut self, outcome: Outcome<Value>) -> Raw {
        match outcome {
            Ok(value) => Raw::of(&ManuallyDrop::new(value)),
            Err(failure) => self.fail(failure),
        }
    }

    fn fail(&mut self, failure: Abort) -> Raw {
        self.failure = Some(failure);
        signal(FAILED, 0)
    }

    /// `Interpreter::guarded`, for an answer that fits in the processor's registers.
    #[inline(always)]
    fn guarded(&mut self, work: impl FnOnce(&mut Self) -> Raw) -> Raw {
        let running = self.host.pool.running;
        unwind::catch(|| work(self)).unwrap_or_else(|stop| {
            self.host.pool.running = running;
            self.fail(stop.into())
        })
    }

    /// The commonest case of `calls::fit`.
    #[inline(always)]
    fn call_rust(&mut self, frame: &mut [Value; 2]) -> Raw {
        self.reserve_up_to(frame.as_ptr_range().end);
        let answer = self.guarded(|context| {
            let Value::Native(native) = &frame[0] else { return context.fail(Abort::ill_typed()) };
            let outcome = (native.body)(context.host, &frame[1..]);
            match limits::check() {
                Err(stop) if outcome.is_ok() => context.fail(stop.into()),
                _ => context.answer(outcome),
            }
        });
        drop(take(&mut frame[0]));
        heap::release(take(&mut frame[1]));
        answer
    }

    /// Keeps any machine code that Rust now enters away from the registers below `end`.
    fn reserve_up_to(&mut self, end: *const Value) {
        self.host.stacks.used = end.addr() - self.bottom.addr();
    }
}

fn clear(frame: &mut [Value]) {
    for value in frame {
        heap::release(take(value));
    }
}

/// The argument is the address of an instruction.
pub unsafe extern "sysv64" fn evaluate(
    context: &mut Context<'_>,
    frame: *mut Value,
    instruction: usize,
) -> Raw {
    // SAFETY: the `MachineCode` keeps the instruction, and its operands hold values.
    let instruction = unsafe { &*(instruction as *const Instruction) };
    let register = |number: u32| unsafe { &*frame.add(number as usize) };
    context.guarded(|context| context.answer(evaluate::evaluate(instruction, &context.host.store, register)))
}

/// Answers the `Test` that is their outcome, as an integer.
pub extern "sysv64" fn compare(context: &mut Context<'_>, left: &Value, right: &Value) -> Raw {
    context.guarded(|_| signal(INT, operators::compare(left, right).0.into()))
}

/// Calls the function that is first in the frame. Where that is for machine code, answers `GO_ON` and the entry.
pub unsafe extern "sysv64" fn apply(context: &mut Context<'_>, frame: *mut Value, shape_key: usize) -> Raw {
    let given = shape_of_key(shape_key as u32);
    // SAFETY: the function and the arguments are ours.
    if given == Shape::SINGLE && matches!(unsafe { &*frame }, Value::Native(native) if native.arity == 1) {
        return context.call_rust(unsafe { &mut *frame.cast() });
    }
    // SAFETY: the function and the arguments are ours, and the registers above them are free.
    let frame = unsafe {
        let length = calls::registers_needed(&*frame, given);
        for index in 1 + usize::from(given.count)..length {
            frame.add(index).write(Value::UNIT);
        }
        std::slice::from_raw_parts_mut(frame, length)
    };
    context.reserve_up_to(frame.as_ptr_range().end);
    let answer = context.guarded(|context| {
        let outcome = match calls::fit(context.host, frame, given) {
            Ok(Some(function)) if function.entries.get().exist() => {
                return signal(GO_ON, function.entries.get().with_closure);
            }
            Ok(Some(function)) => context.host.run(frame, function.shape),
            Ok(None) => Ok(take(&mut frame[0])),
            Err(failure) => Err(failure),
        };
        context.answer(outcome)
    });
    if answer.kind != i64::from(GO_ON) {
        clear(frame);
    }
    answer
}

/// At the start of the function with this number. Answers `GO_ON` if its machine code may, or else ends the call.
pub unsafe extern "sysv64" fn check_or_interpret(
    context: &mut Context<'_>,
    frame: *mut Value,
    number: usize,
) -> Raw {
    let function = context.host.store.functions[number].clone();
    let length = 1 + usize::from(function.shape.count);
    context.reserve_up_to(frame.wrapping_add(length));
    let checked = limits::check();
    if checked.is_ok() && function.entries.get().exist() && context.host.stacks.have_room() {
        return signal(GO_ON, 0);
    }
    // SAFETY: the arguments are ours, and so is the closure, unless the function is closed and has none.
    let frame = unsafe {
        if function.is_closed {
            frame.write(heap::closure(&function, 0, |_| Value::UNIT));
        }
        std::slice::from_raw_parts_mut(frame, length)
    };
    let answer = context.guarded(|context| {
        let outcome = checked.map_err(Abort::from).and_then(|()| context.host.run(frame, function.shape));
        context.answer(outcome)
    });
    clear(frame);
    answer
}

/// Answers the exception, if the failure is one.
pub extern "sysv64" fn catch(context: &mut Context<'_>, _: *mut Value, _: usize) -> Raw {
    let outcome = match context.failure.take() {
        Some(Abort::Raise(exception)) => Ok(exception),
        other => Err(other.unwrap_or_else(Abort::ill_typed)),
    };
    context.answer(outcome)
}

pub extern "sysv64" fn ill_typed(context: &mut Context<'_>, _: *mut Value, _: usize) -> Raw {
    context.fail(Abort::ill_typed())
}

pub unsafe extern "sysv64" fn free(value: Raw) {
    // SAFETY: it is a value, whose last count is ours.
    heap::free(unsafe { transmute::<Raw, Value>(value) });
}

pub extern "sysv64" fn refill() {
    heap::refill();
}

/// For the function that a spare closure was last used for, when that held its last count.
pub unsafe extern "sysv64" fn free_function(function: usize) {
    // SAFETY: it is an `Rc`, whose last count is ours.
    drop(unsafe { transmute::<usize, Rc<Function>>(function) });
}
