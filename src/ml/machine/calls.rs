//! The calls that need more than a jump: to Rust, to a partial application, or with arguments of another shape.
//!
//! A *frame* is the registers of one call: the function, and then its arguments.

use std::mem::take;
use std::rc::Rc;

use super::set;
use crate::base::limits;
use crate::ml::code::{Function, Shape};
use crate::ml::operators::apply_to_pair;
use crate::ml::value::Value;
use crate::ml::{Abort, Interpreter, Outcome, heap};

/// What a function value asks for.
#[derive(Default)]
struct Wanted {
    shape: Shape,
    /// How many of the curried arguments it has already.
    earlier: usize,
}

fn wanted(mut function: &Value) -> Wanted {
    let mut earlier = 0;
    while let Value::Pair(partial) = function {
        function = &partial.first;
        earlier += 1;
    }
    match function {
        Value::Closure(closure) => Wanted { shape: closure.function.shape, earlier },
        Value::Native(native) => {
            Wanted { shape: Shape { count: native.arity as u16, spread: false }, earlier }
        }
        _ => Wanted::default(),
    }
}

/// The length of the frame that [`fit`] needs.
#[inline]
pub fn registers_needed(function: &Value, given: Shape) -> usize {
    1 + usize::from(wanted(function).shape.count.max(given.count))
}

/// Fits the arguments to the function. For a closure, gives its code, which is to run on the frame as it now is.
/// For anything else the call is over, and its result is first in the frame.
///
/// Curried arguments come either all at once, or one at a time.
#[inline(always)]
pub fn fit(host: &mut Interpreter, frame: &mut [Value], given: Shape) -> Outcome<Option<Rc<Function>>> {
    if let [Value::Native(native), left, right] = frame
        && let Some(result) = native.primitive.and_then(|primitive| apply_to_pair(primitive, left, right))
    {
        set(&mut frame[0], result?);
        return Ok(None);
    }
    let Wanted { shape, earlier } = wanted(&frame[0]);
    if given.spread && given != shape {
        gather(&mut frame[1..=given.count.into()]);
    }
    if shape.spread && given != shape {
        spread(&mut frame[1..=shape.count.into()])?;
    } else if given != shape && earlier + 1 < shape.count.into() {
        frame[0] = Value::pair(take(&mut frame[0]), take(&mut frame[1]));
        return Ok(None);
    } else if earlier > 0 {
        recall(frame, earlier);
    }
    let result = match &frame[0] {
        Value::Closure(closure) => return Ok(Some(closure.function.clone())),
        Value::Native(native) => (native.body)(host, &frame[1..=native.arity])?,
        _ => return Err(Abort::ill_typed()),
    };
    limits::check()?;
    set(&mut frame[0], result);
    Ok(None)
}

/// Makes a tuple of the arguments, in the place of the first.
fn gather(arguments: &mut [Value]) {
    let tuple = match arguments {
        [first, second] => Value::pair(take(first), take(second)),
        _ => heap::tuple(arguments.len(), |index| take(&mut arguments[index])),
    };
    set(&mut arguments[0], tuple);
}

/// The opposite of [`gather`].
fn spread(arguments: &mut [Value]) -> Outcome<()> {
    let tuple = take(&mut arguments[0]);
    for (index, argument) in arguments.iter_mut().enumerate() {
        set(argument, tuple.field(index).ok_or_else(Abort::ill_typed)?.copy());
    }
    heap::release(tuple);
    Ok(())
}

/// Puts the arguments that a partial application has before the one that completes it.
fn recall(frame: &mut [Value], earlier: usize) {
    frame.swap(1, 1 + earlier);
    let whole = take(&mut frame[0]);
    let mut function = &whole;
    for argument in frame[1..=earlier].iter_mut().rev() {
        if let Value::Pair(partial) = function {
            set(argument, partial.second.copy());
            function = &partial.first;
        }
    }
    set(&mut frame[0], function.copy());
    heap::release(whole);
}
