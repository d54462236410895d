//! Runs compiled code. Calls live on the heap, so ML's recursion is bounded by memory alone, and a
//! tail call reuses its caller's registers.
//!
//! Registers are not cleared on return: what they hold is dropped when they are next written.

use std::rc::Rc;

use super::Interpreter;
use super::code::{Instruction, Shape, Test, Unit};
use super::exception::{Abort, Outcome};
use super::heap;
use super::operators::{binary, checked_int, compare};
use super::value::{Closure, Fields, Value};
use crate::base::limits::{self, LikelyCause, Limit, Stop};

const MAX_CALL_DEPTH: usize = 10_000_000;
/// A library function that calls back into ML uses the real stack.
const MAX_CALLBACK_DEPTH: usize = 20_000;
const DEFERRED: u32 = u32::MAX;
const STEPS_BETWEEN_CHECKS: u32 = 1024;

#[derive(Clone, Copy, Default)]
struct Place {
    next: u32,
    base: u32,
}

struct Handler {
    place: Place,
    depth: usize,
    deferred: usize,
    exception: u32,
}

#[derive(Default)]
pub struct Machine {
    stack: Vec<Value>,
    callers: Vec<Place>,
    /// The first halves of the pairs that `Defer` has begun. Each has a caller whose `next` is
    /// `DEFERRED`, with the tag for its `base`.
    deferred: Vec<Value>,
    handlers: Vec<Handler>,
    steps: u32,
}

/// Machines that are free, kept so that a callback allocates nothing.
#[derive(Default)]
pub struct Pool {
    #[allow(clippy::vec_box, reason = "a machine is moved out and back on every callback")]
    idle: Vec<Box<Machine>>,
    pub(super) running: usize,
}

impl Pool {
    /// Drops what finished computations left in registers.
    pub fn clear(&mut self) {
        self.idle.clear();
        heap::trim();
    }
}

impl Interpreter {
    pub fn call(&mut self, function: &Value, argument: Value) -> Outcome<Value> {
        if let Value::Native(native) = function
            && native.arity == 1
        {
            return (native.body)(self, &[argument]);
        }
        self.run(function, [argument])
    }

    /// Calls a function on a pair, without building the pair if the function has no need of it.
    pub fn call_with_pair(&mut self, function: &Value, first: Value, second: Value) -> Outcome<Value> {
        match function {
            Value::Native(native) if native.arity == 1 => {
                let argument = Value::pair(first, second);
                let result = (native.body)(self, std::slice::from_ref(&argument));
                heap::release(argument);
                result
            }
            _ => self.run(function, [first, second]),
        }
    }

    fn run<const N: usize>(&mut self, function: &Value, arguments: [Value; N]) -> Outcome<Value> {
        if self.pool.running == MAX_CALLBACK_DEPTH {
            return Err(Stop::from(Limit::new(
                "recursion through library functions",
                MAX_CALLBACK_DEPTH,
                "levels",
            ))
            .into());
        }
        let mut machine = self.pool.idle.pop().unwrap_or_default();
        self.pool.running += 1;
        let result = machine.start(self, function, arguments);
        self.pool.running -= 1;
        machine.callers.clear();
        machine.handlers.clear();
        machine.deferred.clear();
        self.pool.idle.push(machine);
        result
    }
}

#[inline(always)]
fn set(register: &mut Value, value: Value) {
    heap::release(std::mem::replace(register, value));
}

#[inline(always)]
fn shift(registers: &mut [Value], to: usize, from: usize) {
    let value = match registers[from] {
        Value::Int(number) => Value::Int(number),
        _ => std::mem::take(&mut registers[from]),
    };
    set(&mut registers[to], value);
}

fn take_all(registers: &mut [Value]) -> Vec<Value> {
    registers.iter_mut().map(std::mem::take).collect()
}

impl Machine {
    fn start<const N: usize>(
        &mut self,
        host: &mut Interpreter,
        function: &Value,
        arguments: [Value; N],
    ) -> Outcome<Value> {
        self.reserve(N + 1)?;
        self.step()?;
        set(&mut self.stack[0], function.copy());
        self.stack[1..].iter_mut().zip(arguments).for_each(|(register, argument)| set(register, argument));
        let Some(next) = self.prepare_call(host, 0, Shape { count: N as u16, spread: N > 1 })? else {
            return Ok(std::mem::take(&mut self.stack[0]));
        };
        let mut place = Place { next, base: 0 };
        loop {
            match self.execute(host, place) {
                Ok(()) => return Ok(std::mem::take(&mut self.stack[0])),
                Err(Abort::Raise(exception)) => {
                    let Some(handler) = self.handlers.pop() else { return Err(Abort::Raise(exception)) };
                    self.callers.truncate(handler.depth);
                    self.deferred.truncate(handler.deferred);
                    place = handler.place;
                    self.stack[(place.base + handler.exception) as usize] = exception;
                }
                Err(abort) => return Err(abort),
            }
        }
    }

    #[inline]
    fn step(&mut self) -> Outcome<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) { self.check_limits() } else { Ok(()) }
    }

    #[cold]
    fn check_limits(&self) -> Outcome<()> {
        let limit =
            Limit::new("recursion", MAX_CALL_DEPTH, "calls").scaled().because(LikelyCause::NoBaseCase);
        Ok(limit.admit(self.callers.len())?)
    }

    #[inline]
    fn reserve(&mut self, registers: usize) -> Outcome<()> {
        if registers > self.stack.len() { self.grow(registers) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, registers: usize) -> Outcome<()> {
        let more = registers + registers / 4 + 16 - self.stack.len();
        limits::reserve(more, size_of::<Value>()).map_err(|stop| match stop {
            Stop::Memory if self.callers.len() > 1000 => Stop::MemoryInCalls { depth: self.callers.len() },
            other => other,
        })?;
        if registers > i32::MAX as usize {
            return Err(Stop::Memory.into());
        }
        self.stack.reserve_exact(more);
        self.stack.resize(self.stack.len() + more, Value::UNIT);
        Ok(())
    }

    /// Fits the arguments above `at` to the function there. Gives the address to go to for a closure.
    /// For anything else the call is over, and its result is at `at`.
    fn prepare_call(&mut self, host: &mut Interpreter, at: usize, mut given: Shape) -> Outcome<Option<u32>> {
        loop {
            let (wanted, info) = match &self.stack[at] {
                Value::Closure(closure) => (closure.function.shape, Some(closure.function)),
                Value::Native(native) => (Shape { count: native.arity as u16, spread: false }, None),
                _ => (Shape::default(), None),
            };
            if wanted == given {
                if let Some(info) = info {
                    self.reserve(at + info.registers as usize)?;
                    return Ok(Some(info.start));
                }
                let [Value::Native(native), arguments @ ..] = &self.stack[at..=at + usize::from(given.count)]
                else {
                    return Err(Abort::ill_typed());
                };
                let result = (native.body)(host, arguments)?;
                limits::check()?;
                set(&mut self.stack[at], result);
                return Ok(None);
            }
            if given.spread {
                self.stack[at + 1] = match &mut self.stack[at + 1..=at + usize::from(given.count)] {
                    [first, second] => Value::pair(std::mem::take(first), std::mem::take(second)),
                    fields => Value::vector(take_all(fields)),
                };
                given = Shape::SINGLE;
            } else if wanted.spread {
                self.reserve(at + 1 + usize::from(wanted.count))?;
                let tuple = std::mem::take(&mut self.stack[at + 1]);
                for index in 0..usize::from(wanted.count) {
                    set(
                        &mut self.stack[at + 1 + index],
                        tuple.field(index).ok_or_else(Abort::ill_typed)?.copy(),
                    );
                }
                heap::release(tuple);
                given = wanted;
            } else if given.count < wanted.count {
                self.stack[at] = Value::Partial(Rc::new(Fields(take_all(
                    &mut self.stack[at..=at + usize::from(given.count)],
                ))));
                return Ok(None);
            } else if let Value::Partial(earlier) = std::mem::take(&mut self.stack[at]) {
                let count = earlier.0.len();
                self.reserve(at + count + 1)?;
                self.stack.swap(at + 1, at + count);
                self.stack[at..]
                    .iter_mut()
                    .zip(&earlier.0)
                    .for_each(|(register, value)| set(register, value.copy()));
                given.count = count as u16;
            } else {
                return Err(Abort::ill_typed());
            }
        }
    }

    fn finish_deferred(&mut self, base: usize) -> Outcome<()> {
        let mut result = std::mem::take(&mut self.stack[base]);
        while let Some(Place { base: tag, .. }) = self.callers.pop_if(|caller| caller.next == DEFERRED) {
            result = heap::pair(tag, self.deferred.pop().unwrap_or_default(), result);
            self.step()?;
        }
        set(&mut self.stack[base], result);
        Ok(())
    }

    /// Runs from `start` until the first call returns, or something ends it.
    fn execute(&mut self, host: &mut Interpreter, start: Place) -> Outcome<()> {
        let mut next = start.next as usize;
        let mut base = start.base as usize;
        let Value::Closure(running) = &self.stack[base] else { return Err(Abort::ill_typed()) };
        let mut unit = running.unit.clone();
        loop {
            let registers = &mut self.stack[base..];
            let Value::Closure(running) = &registers[0] else { return Err(Abort::ill_typed()) };
            if !Rc::ptr_eq(&running.unit, &unit) {
                unit = running.unit.clone();
            }
            let code = &unit.code[..];
            macro_rules! register {
                ($index:expr) => {
                    registers[$index as usize]
                };
            }
            macro_rules! put {
                ($index:expr, $value:expr) => {{
                    let value = $value;
                    set(&mut register!($index), value)
                }};
            }
            macro_rules! jump_if {
                ($condition:expr, $target:expr) => {
                    if $condition {
                        // Keeps this a branch, which the processor can predict, and not a select.
                        std::hint::cold_path();
                        next = $target as usize;
                    }
                };
            }
            // The instructions that stay in one frame run in this inner loop.
            let returning = loop {
                let instruction = &code[next];
                next += 1;
                match *instruction {
                    Instruction::Copy { to, from } => put!(to, register!(from).copy()),
                    Instruction::CopyTwo { to, from } => {
                        put!(to[0], register!(from[0]).copy());
                        put!(to[1], register!(from[1]).copy());
                    }
                    Instruction::Move { to, from } => shift(registers, to as usize, from as usize),
                    Instruction::Int { to, value } => put!(to, Value::Int(value)),
                    Instruction::Constant { to, index } => put!(to, unit.constants[index as usize].copy()),
                    Instruction::Captured { to, index } => {
                        let Value::Closure(closure) = &register!(0) else { return Err(Abort::ill_typed()) };
                        put!(to, closure.captured[index as usize].copy());
                    }
                    Instruction::Sibling { to, closure, function } => {
                        let Value::Closure(closure) = &register!(closure) else {
                            return Err(Abort::ill_typed());
                        };
                        put!(to, new_closure(&unit, function, closure.captured.clone()));
                    }
                    Instruction::Closure { at, count, function } => {
                        let captured = registers[at as usize..][..count as usize]
                            .iter_mut()
                            .map(std::mem::take)
                            .collect();
                        put!(at, new_closure(&unit, function, captured));
                    }
                    Instruction::AddInt { to, from, amount } => {
                        let Value::Int(number) = register!(from) else { return Err(Abort::ill_typed()) };
                        put!(to, checked_int(number + i64::from(amount))?);
                    }
                    Instruction::Binary { operator, to, left, right } => {
                        put!(to, binary(operator, &register!(left), &register!(right))?);
                    }
                    Instruction::Pair { tag, to, first, second } => {
                        put!(to, heap::pair(tag.into(), register!(first).copy(), register!(second).copy()));
                    }
                    Instruction::Tuple { at, count } => {
                        put!(at, Value::vector(take_all(&mut registers[at as usize..][..count as usize])));
                    }
                    Instruction::List { at, count } => {
                        put!(
                            at,
                            Value::list(
                                registers[at as usize..][..count as usize].iter_mut().map(std::mem::take)
                            )
                        );
                    }
                    Instruction::Construct { at, tag } => {
                        put!(at, std::mem::take(&mut register!(at)).tagged(tag))
                    }
                    Instruction::NewRef { at } => {
                        put!(at, Value::reference(std::mem::take(&mut register!(at))))
                    }
                    Instruction::Field { to, from, index } => {
                        put!(to, register!(from).field(index as usize).ok_or_else(Abort::ill_typed)?.copy());
                    }
                    Instruction::Payload { to, from } => put!(to, register!(from).payload()),
                    Instruction::Jump { target } => next = target as usize,
                    Instruction::JumpIf { test, left, right, target } => {
                        jump_if!(test.passes(compare(&register!(left), &register!(right))), target);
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
                            let first = pair.first.copy();
                            let second = pair.second.copy();
                            put!(to, first);
                            put!(to + 1, second);
                        }
                        _ => next = target as usize,
                    },
                    Instruction::PushHandler { exception, target } => {
                        let place = Place { next: target, base: base as u32 };
                        self.handlers.push(Handler {
                            place,
                            depth: self.callers.len(),
                            deferred: self.deferred.len(),
                            exception,
                        });
                    }
                    Instruction::PopHandler => drop(self.handlers.pop()),
                    Instruction::Raise { from } => return Err(Abort::Raise(register!(from).copy())),
                    Instruction::Loop { target } => {
                        next = target as usize;
                        self.steps = self.steps.wrapping_add(1);
                        if self.steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                            self.check_limits()?;
                            break false;
                        }
                    }
                    Instruction::Defer { tag, first } => {
                        self.deferred.push(register!(first).copy());
                        self.callers.push(Place { next: DEFERRED, base: tag.into() });
                    }
                    Instruction::Return { from } => {
                        shift(registers, 0, from as usize);
                        break true;
                    }
                    Instruction::Call { at, shape, tail } => {
                        let direct = match &register!(at) {
                            Value::Closure(closure) if closure.function.shape == shape => {
                                Some(closure.function)
                            }
                            _ => None,
                        };
                        let mut callee = base + at as usize;
                        if tail {
                            (0..usize::from(shape.count) + 1)
                                .for_each(|index| shift(registers, index, at as usize + index));
                            callee = base;
                        }
                        self.step()?;
                        let start = match direct {
                            Some(function) => {
                                self.reserve(callee + function.registers as usize)?;
                                function.start
                            }
                            None => match self.prepare_call(host, callee, shape)? {
                                Some(start) => start,
                                None => break tail,
                            },
                        };
                        if !tail {
                            self.callers.push(Place { next: next as u32, base: base as u32 });
                        }
                        (next, base) = (start as usize, callee);
                        break false;
                    }
                }
            };
            if returning {
                if self.callers.last().is_some_and(|caller| caller.next == DEFERRED) {
                    self.finish_deferred(base)?;
                }
                let Some(caller) = self.callers.pop() else { return Ok(()) };
                (next, base) = (caller.next as usize, caller.base as usize);
            }
        }
    }
}

pub fn new_closure(unit: &Rc<Unit>, function: u32, captured: Rc<[Value]>) -> Value {
    Value::Closure(Rc::new(Closure {
        unit: unit.clone(),
        function: unit.functions[function as usize],
        captured,
    }))
}
