//! Interprets compiled code. Calls live on the heap, so ML's recursion is bounded by memory alone, and a
//! tail call reuses its caller's registers.
//!
//! Registers are not cleared on return: what they hold is dropped when they are next written.

pub(super) mod calls;
pub(super) mod evaluate;
mod execute;

use std::mem::{replace, take};

use super::Interpreter;
use super::code::{Address, NARROW, Shape};
use super::exception::{Abort, Outcome};
use super::value::Value;
use super::{heap, jit};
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
    /// The most registers that any function of this run has needed.
    window: usize,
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
    }
}

impl Interpreter {
    pub fn call(&mut self, function: &Value, argument: Value) -> Outcome<Value> {
        if let Value::Native(native) = function
            && native.arity == 1
        {
            return (native.body)(self, &[argument]);
        }
        self.run(&mut [function.copy(), argument], Shape::SINGLE)
    }

    /// Calls a function on a pair, without building the pair if the function has no need of it.
    pub fn call_with_pair(&mut self, function: &Value, first: Value, second: Value) -> Outcome<Value> {
        let mut frame = [function.copy(), first, second];
        let shape = Shape { count: 2, spread: true };
        if !matches!(function, Value::Native(_)) {
            return self.run(&mut frame, shape);
        }
        calls::fit(self, &mut frame, shape)?;
        let [result, first, second] = frame;
        heap::release(first);
        heap::release(second);
        Ok(result)
    }

    /// Takes a function and its arguments out of `frame`, and makes the call.
    pub(super) fn run(&mut self, frame: &mut [Value], shape: Shape) -> Outcome<Value> {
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
        let result = limits::deeper(|| machine.start(self, frame, shape));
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
    heap::release(replace(register, value));
}

impl Machine {
    fn start(&mut self, host: &mut Interpreter, frame: &mut [Value], shape: Shape) -> Outcome<Value> {
        self.window = NARROW;
        self.reserve(NARROW.max(frame.len()))?;
        self.step()?;
        for (register, value) in self.stack.iter_mut().zip(frame) {
            set(register, take(value));
        }
        let Some(next) = self.prepare_call(host, 0, shape)? else {
            return Ok(take(&mut self.stack[0]));
        };
        let mut place = Place { next, base: 0 };
        loop {
            let store = host.store.clone();
            let outcome = if self.window == NARROW {
                self.execute::<true>(host, &store, place)
            } else {
                self.execute::<false>(host, &store, place)
            };
            match outcome {
                Ok(None) => return Ok(take(&mut self.stack[0])),
                Ok(Some(next)) => place = next,
                Err(Abort::Raise(exception)) => {
                    let Some(handler) = self.handlers.pop() else { return Err(Abort::Raise(exception)) };
                    self.callers.truncate(handler.depth);
                    self.deferred.truncate(handler.deferred);
                    place = handler.place;
                    set(&mut self.stack[(place.base + handler.exception) as usize], exception);
                }
                Err(abort) => return Err(abort),
            }
        }
    }

    /// Begins the call of the function at `at` on the arguments above it. Gives the address to go to, or else
    /// the call is over and its result is at `at`.
    #[inline(never)]
    fn prepare_call(&mut self, host: &mut Interpreter, at: usize, given: Shape) -> Outcome<Option<Address>> {
        let end = at + calls::registers_needed(&self.stack[at], given);
        self.reserve(end)?;
        let frame = &mut self.stack[at..end];
        let Some(function) = calls::fit(host, frame, given)? else { return Ok(None) };
        if let Some(result) = jit::run(host, &function, frame) {
            set(&mut frame[0], result?);
            return Ok(None);
        }
        self.window = self.window.max(function.registers as usize);
        Ok(Some(function.start))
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

    #[inline(never)]
    fn finish_deferred(&mut self, base: usize) -> Outcome<()> {
        let mut result = take(&mut self.stack[base]);
        while let Some(Place { base: tag, .. }) = self.callers.pop_if(|caller| caller.next == DEFERRED) {
            result = heap::pair(tag, self.deferred.pop().unwrap_or_default(), result);
            self.step()?;
        }
        set(&mut self.stack[base], result);
        Ok(())
    }
}
