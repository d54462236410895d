//! Making and freeing values. Freeing never recurses far, whatever the length of a list. Dead pairs, records,
//! tuples and closures are kept for reuse, since programs make and drop little else.

use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, forget, replace, take};
use std::rc::Rc;

use super::code::Function;
use super::value::{Closure, Fields, NEAR_CAPTURES, Pair, RECORD_WIDTHS, Record, Slot, Value, WIDE};

const MAX_DEPTH: u32 = 16;
/// Of each kind.
const MAX_SPARE_BYTES: usize = 32 << 20;

/// Without a destructor, a thread's variable needs no check on each use. [`trim`] empties them.
struct Store<T>(RefCell<ManuallyDrop<Vec<T>>>);

thread_local! {
    // Each spare has one owner, and holds nothing that needs freeing.
    static SPARE_PAIRS: Store<Rc<Pair>> = const { Store::new() };
    static SPARE_RECORDS: Store<Rc<Record>> = const { Store::new() };
    static SPARE_CLOSURES: Store<Rc<Closure>> = const { Store::new() };
    static SPARE_TUPLES: Store<Rc<Fields>> = const { Store::new() };
    /// Values met below `MAX_DEPTH`, which the outermost drop frees later.
    static SET_ASIDE: Store<Value> = const { Store::new() };
    static DEPTH: Cell<u32> = const { Cell::new(0) };
}

impl<T> Store<T> {
    const fn new() -> Self {
        Self(RefCell::new(ManuallyDrop::new(Vec::new())))
    }

    #[inline(always)]
    fn pop(&self) -> Option<T> {
        self.0.borrow_mut().pop()
    }

    fn empty(&self) {
        drop(take(&mut **self.0.borrow_mut()));
    }
}

impl<T> Store<Rc<T>> {
    #[inline(always)]
    fn keep(&self, spare: Rc<T>, bytes: usize) {
        let mut all = self.0.borrow_mut();
        if all.len() < MAX_SPARE_BYTES / bytes {
            all.push(spare);
        }
    }
}

/// For a place that holds nothing that needs freeing.
#[inline(always)]
fn fill(place: &mut Value, value: Value) {
    forget(replace(place, value));
}

#[cold]
#[inline(never)]
fn fresh<T: Default>() -> Rc<T> {
    Rc::default()
}

#[inline(always)]
fn cell(tag: u32, is_single: bool, first: Value, second: Value) -> Value {
    let mut cell = SPARE_PAIRS.with(Store::pop).unwrap_or_else(fresh);
    let pair = Rc::get_mut(&mut cell).expect("a spare has one owner");
    pair.tag = tag;
    pair.is_single = is_single;
    fill(&mut pair.first, first);
    fill(&mut pair.second, second);
    Value::Pair(cell)
}

#[inline(always)]
pub fn pair(tag: u32, first: Value, second: Value) -> Value {
    cell(tag, false, first, second)
}

#[inline(always)]
pub fn single(tag: u32, argument: Value) -> Value {
    cell(tag, true, argument, Value::UNIT)
}

#[inline(always)]
pub fn record(tag: u32, width: usize, mut field: impl FnMut(usize) -> Value) -> Value {
    let mut spare = SPARE_RECORDS.with(Store::pop).unwrap_or_else(fresh);
    let record = Rc::get_mut(&mut spare).expect("a spare has one owner");
    record.tag = tag;
    record.width = width as u8;
    for (index, place) in record.fields.iter_mut().enumerate() {
        fill(place, if index < width { field(index) } else { Value::UNIT });
    }
    Value::Record(spare)
}

fn fresh_tuple() -> Rc<Fields> {
    Rc::new(Fields(Vec::with_capacity(WIDE)))
}

/// A bare tuple that is no pair, or the further values of a closure.
#[inline(always)]
pub fn tuple(width: usize, field: impl FnMut(usize) -> Value) -> Value {
    if width <= *RECORD_WIDTHS.end() {
        return record(0, width, field);
    }
    if width > WIDE {
        return Value::vector((0..width).map(field).collect());
    }
    let mut spare = SPARE_TUPLES.with(Store::pop).unwrap_or_else(fresh_tuple);
    Rc::get_mut(&mut spare).expect("a spare has one owner").0.extend((0..width).map(field));
    Value::Tuple(spare)
}

#[inline(always)]
fn closure_cell(
    function: &Rc<Function>,
    mut near: impl FnMut(usize) -> Value,
    count: usize,
    far: Value,
) -> Value {
    let fresh =
        || Rc::new(Closure { function: function.clone(), near: Default::default(), far: Value::UNIT });
    let mut spare = SPARE_CLOSURES.with(Store::pop).unwrap_or_else(fresh);
    let closure = Rc::get_mut(&mut spare).expect("a spare has one owner");
    closure.function.clone_from(function);
    for (index, place) in closure.near.iter_mut().enumerate().take(count) {
        fill(place, near(index));
    }
    fill(&mut closure.far, far);
    Value::Closure(spare)
}

/// A closure of `count` values, which `captured` gives.
#[inline(always)]
pub fn closure(function: &Rc<Function>, count: usize, mut captured: impl FnMut(usize) -> Value) -> Value {
    let further = |index: usize| captured(NEAR_CAPTURES + index);
    let far = match count.saturating_sub(NEAR_CAPTURES) {
        0 => Value::UNIT,
        width => tuple(width, further),
    };
    closure_cell(function, captured, count, far)
}

/// Another function with the same captured values.
pub fn sibling(function: &Rc<Function>, closure: &Closure) -> Value {
    closure_cell(function, |index| closure.near[index].copy(), NEAR_CAPTURES, closure.far.copy())
}

/// Where this thread's vectors of spares lie. Machine code takes from them, and adds to them, for itself.
#[cfg(target_arch = "x86_64")]
pub struct SpareAddresses {
    pub pairs: usize,
    pub records: usize,
    pub closures: usize,
    pub tuples: usize,
}

#[cfg(target_arch = "x86_64")]
pub fn spare_addresses() -> SpareAddresses {
    SpareAddresses {
        pairs: SPARE_PAIRS.with(|spares| spares.0.as_ptr().addr()),
        records: SPARE_RECORDS.with(|spares| spares.0.as_ptr().addr()),
        tuples: SPARE_TUPLES.with(|spares| spares.0.as_ptr().addr()),
        closures: SPARE_CLOSURES.with(|spares| spares.0.as_ptr().addr()),
    }
}

/// Makes sure that there is a spare of each kind.
#[cfg(target_arch = "x86_64")]
pub fn refill() {
    fn refill_with<T>(spares: &Store<Rc<T>>, fresh: fn() -> Rc<T>) {
        let mut all = spares.0.borrow_mut();
        if all.is_empty() {
            all.resize_with(32, fresh);
        }
    }
    SPARE_PAIRS.with(|spares| refill_with(spares, Rc::default));
    SPARE_RECORDS.with(|spares| refill_with(spares, Rc::default));
    SPARE_CLOSURES.with(|spares| refill_with(spares, Rc::default));
    SPARE_TUPLES.with(|spares| refill_with(spares, fresh_tuple));
}

/// Gives the spares back to the system.
pub fn trim() {
    SPARE_PAIRS.with(Store::empty);
    SPARE_RECORDS.with(Store::empty);
    SPARE_CLOSURES.with(Store::empty);
    SPARE_TUPLES.with(Store::empty);
    SET_ASIDE.with(Store::empty);
}

/// `drop`, quick for the kinds that programs pass around most.
#[inline(always)]
pub fn release(value: Value) {
    if let Some(value) = last_owner(value) {
        free(value);
    }
}

/// `None` if letting go of it frees nothing.
#[inline(always)]
fn last_owner(value: Value) -> Option<Value> {
    if matches!(value, Value::Int(_)) {
        forget(value);
        return None;
    }
    match value {
        Value::Pair(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
        Value::Record(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
        Value::Closure(shared) if Rc::strong_count(&shared) > 1 => drop(shared),
        other => return Some(other),
    }
    None
}

#[inline(never)]
pub fn free(value: Value) {
    let depth = DEPTH.get();
    take_apart(value, depth);
    while depth == 0
        && let Some(next) = SET_ASIDE.with(Store::pop)
    {
        take_apart(next, depth);
    }
}

#[inline(always)]
fn release_part(part: &mut Value, depth: u32) {
    if !matches!(part, Value::Int(_))
        && let Some(value) = last_owner(take(part))
    {
        take_apart(value, depth + 1);
    }
}

fn take_apart(mut value: Value, depth: u32) {
    if depth >= MAX_DEPTH {
        return SET_ASIDE.with(|values| values.0.borrow_mut().push(value));
    }
    loop {
        match value {
            Value::Pair(mut cell) => {
                let Some(pair) = Rc::get_mut(&mut cell) else { return };
                release_part(&mut pair.first, depth);
                let rest = last_owner(take(&mut pair.second));
                SPARE_PAIRS.with(|spare| spare.keep(cell, size_of::<Pair>()));
                let Some(rest) = rest else { return };
                value = rest;
            }
            Value::Record(mut own) => {
                let Some(record) = Rc::get_mut(&mut own) else { return };
                for field in &mut record.fields {
                    release_part(field, depth);
                }
                return SPARE_RECORDS.with(|spare| spare.keep(own, size_of::<Record>()));
            }
            Value::Closure(mut own) => {
                let Some(closure) = Rc::get_mut(&mut own) else { return };
                for captured in closure.near.iter_mut().chain([&mut closure.far]) {
                    release_part(captured, depth);
                }
                return SPARE_CLOSURES.with(|spare| spare.keep(own, size_of::<Closure>()));
            }
            Value::Tuple(mut own) if own.0.capacity() == WIDE => {
                let Some(Fields(fields)) = Rc::get_mut(&mut own) else { return };
                while let Some(mut field) = fields.pop() {
                    release_part(&mut field, depth);
                    forget(field);
                }
                return SPARE_TUPLES.with(|spare| spare.keep(own, size_of::<[Value; WIDE]>()));
            }
            other => {
                // Its parts come back here through the destructors below.
                let outer = DEPTH.replace(depth + 1);
                drop(other);
                return DEPTH.set(outer);
            }
        }
    }
}

fn release_all<'a>(parts: impl IntoIterator<Item = &'a mut Value>) {
    for part in parts {
        release(take(part));
    }
}

impl Drop for Pair {
    fn drop(&mut self) {
        release_all([&mut self.first, &mut self.second]);
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        release_all(&mut self.fields);
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        release_all(self.near.iter_mut().chain([&mut self.far]));
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        release_all([&mut self.0]);
    }
}

impl Drop for Fields {
    fn drop(&mut self) {
        release_all(&mut self.0);
    }
}
