//! The calls that need more than a jump: to Rust, to a partial application, or with arguments of another shape.

use std::mem::take;
use std::rc::Rc;

use super::{Machine, set};
use crate::base::limits;
use crate::ml::code::Shape;
use crate::ml::value::{Fields, RECORD_WIDTHS, Value};
use crate::ml::{Abort, Interpreter, Outcome, heap};

pub(super) fn take_all(registers: &mut [Value]) -> Vec<Value> {
    registers.iter_mut().map(take).collect()
}

impl Machine {
    /// Fits the arguments above `at` to the function there. Gives the address to go to for a closure.
    /// For anything else the call is over, and its result is at `at`.
    #[inline(never)]
    pub(super) fn prepare_call(
        &mut self,
        host: &mut Interpreter,
        at: usize,
        mut given: Shape,
    ) -> Outcome<Option<u32>> {
        loop {
            let (wanted, info) = match &self.stack[at] {
                Value::Closure(closure) => (closure.function.shape, Some(*closure.function)),
                Value::Native(native) => (Shape { count: native.arity as u16, spread: false }, None),
                _ => (Shape::default(), None),
            };
            if wanted == given {
                if let Some(info) = info {
                    self.window = self.window.max(info.registers as usize);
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
                let tuple = match &mut self.stack[at + 1..=at + usize::from(given.count)] {
                    [first, second] => Value::pair(take(first), take(second)),
                    fields if RECORD_WIDTHS.contains(&fields.len()) => {
                        heap::record(0, fields.len(), |index| take(&mut fields[index]))
                    }
                    fields => Value::vector(take_all(fields)),
                };
                set(&mut self.stack[at + 1], tuple);
                given = Shape::SINGLE;
            } else if wanted.spread {
                self.reserve(at + 1 + usize::from(wanted.count))?;
                let tuple = take(&mut self.stack[at + 1]);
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
            } else if let Value::Partial(earlier) = take(&mut self.stack[at]) {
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
}
