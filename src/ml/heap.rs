//! Making and freeing values. Freeing never recurses far, whatever the length of a list, and dead
//! pairs are kept for reuse, since programs make and drop little else.

use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, take};
use std::rc::Rc;

use super::value::{Closure, Fields, Pair, Slot, Value};

const MAX_DEPTH: u32 = 16;
const MAX_SPARE_PAIRS: usize = 1 << 20;

/// Without a destructor, a thread's variable needs no check on each use. [`trim`] empties them.
type Store<T> = RefCell<ManuallyDrop<Vec<T>>>;

thread_local! {
    /// Each has one owner and holds two units.
    static SPARE_PAIRS: Store<Rc<Pair>> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
    /// Values met below `MAX_DEPTH`, which the outermost drop frees later.
    static SET_ASIDE: Store<Value> = const { RefCell::new(ManuallyDrop::new(Vec::new())) };
    static DEPTH: Cell<u32> = const { Cell::new(0) };
}

#[inline(always)]
pub fn pair(tag: u32, first: Value, second: Value) -> Value {
    if let Some(mut spare) = SPARE_PAIRS.with_borrow_mut(|spare| spare.pop())
        && let Some(pair) = Rc::get_mut(&mut spare)
    {
        std::mem::forget(std::mem::replace(pair, Pair { tag, first, second }));
        return Value::Pair(spare);
    }
    Value::Pair(Rc::new(Pair { tag, first, second }))
}

/// Gives the spare pairs back to the system.
pub fn trim() {
    drop(SPARE_PAIRS.with_borrow_mut(|spare| take(&mut **spare)));
    SET_ASIDE.with_borrow_mut(|values| values.shrink_to_fit());
}

/// `drop`, quick for the kinds that programs pass around most.
#[inline(always)]
pub fn release(value: Value) {
    match value {
        Value::Int(_) => std::mem::forget(value),
        Value::Pair(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
        Value::Closure(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
        other => free(other),
    }
}

#[inline(never)]
fn free(mut value: Value) {
    let depth = DEPTH.get();
    if depth == MAX_DEPTH {
        return SET_ASIDE.with_borrow_mut(|values| values.push(value));
    }
    DEPTH.set(depth + 1);
    loop {
        match value {
            Value::Pair(mut cell) => {
                if let Some(pair) = Rc::get_mut(&mut cell) {
                    release(take(&mut pair.first));
                    value = take(&mut pair.second);
                    SPARE_PAIRS.with_borrow_mut(|spare| {
                        if spare.len() < MAX_SPARE_PAIRS {
                            spare.push(cell);
                        }
                    });
                    continue;
                }
            }
            other => drop(other),
        }
        match (depth == 0).then(|| SET_ASIDE.with_borrow_mut(|values| values.pop())).flatten() {
            Some(next) => value = next,
            None => return DEPTH.set(depth),
        }
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        release(take(&mut self.first));
        release(take(&mut self.second));
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        release(take(&mut self.0));
    }
}

impl Drop for Fields {
    fn drop(&mut self) {
        self.0.drain(..).for_each(release);
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        Rc::get_mut(&mut self.captured).into_iter().flatten().for_each(|value| release(take(value)));
    }
}
