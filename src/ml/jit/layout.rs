//! How values lie in memory. Rust does not promise this for `Rc`, `RefCell` and `Vec`, so it is found out from
//! samples. If they are not as expected, there is no machine code.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::mem::{offset_of, transmute_copy};
use std::rc::Rc;
use std::sync::LazyLock;

use super::Entries;
use crate::ml::code::Function;
use crate::ml::heap;
use crate::ml::value::{Closure, Fields, NEAR_CAPTURES, Pair, Record, Slot, Value};

/// The first word of a value, which tells its variant.
pub type Kind = i32;

pub const INT: Kind = 0;
const WORD: Kind = 1;
pub const REAL: Kind = 2;
/// From this kind on, the second word is an `Rc`.
pub const FIRST_COUNTED: Kind = PAIR;
pub const PAIR: Kind = 3;
pub const RECORD: Kind = 4;
pub const CLOSURE: Kind = 5;
pub const TUPLE: Kind = 6;
pub const REF: Kind = 7;
pub const ARRAY: Kind = 8;
pub const STRING: Kind = 9;
/// These two are no values, but answers of the runtime.
pub const FAILED: Kind = -1;
pub const GO_ON: Kind = -2;

pub const VALUE_SIZE: i32 = size_of::<Value>() as i32;
pub const PAYLOAD: i32 = 8;

// The rest are distances from the address in an `Rc`. The strong count is at 0, and the weak one after it.
const CONTENT: usize = 16;
pub const TAG: i32 = (CONTENT + offset_of!(Pair, tag)) as i32;
/// Of `is_single` in a pair, and `width` in a record.
pub const NOTE: i32 = (CONTENT + offset_of!(Pair, is_single)) as i32;
/// The values in a pair, record or closure.
pub const PARTS: i32 = (CONTENT + offset_of!(Pair, first)) as i32;
pub const FUNCTION: i32 = (CONTENT + offset_of!(Closure, function)) as i32;
pub const SHAPE_KEY: i32 = (CONTENT + offset_of!(Function, entries) + offset_of!(Entries, shape_key)) as i32;
pub const ENTRY: i32 = (CONTENT + offset_of!(Function, entries) + offset_of!(Entries, with_closure)) as i32;

const _: () = {
    let first = offset_of!(Pair, first);
    assert!(size_of::<Value>() == size_of::<Raw>());
    assert!(offset_of!(Record, tag) == offset_of!(Pair, tag));
    assert!(offset_of!(Record, width) == offset_of!(Pair, is_single));
    assert!(offset_of!(Pair, second) == first + size_of::<Value>());
    assert!(offset_of!(Record, fields) == first && offset_of!(Closure, near) == first);
    assert!(offset_of!(Closure, far) == first + NEAR_CAPTURES * size_of::<Value>());
    assert!(size_of::<Slot>() == size_of::<Value>() && size_of::<Fields>() == size_of::<Vec<Value>>());
};

/// The bits of a value.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Raw {
    pub kind: i64,
    pub payload: i64,
}

impl Raw {
    pub fn of(value: &Value) -> Self {
        // SAFETY: every variant is a `u64` discriminant and one word, with no padding.
        unsafe { transmute_copy(value) }
    }
}

pub fn bits_of<T>(shared: &Rc<T>) -> usize {
    Rc::as_ptr(shared).addr() - CONTENT
}

/// Where a `Vec` keeps its words.
#[derive(Clone, Copy)]
pub struct Sequence {
    pub elements: i32,
    pub length: i32,
    pub capacity: i32,
}

pub struct Layout {
    pub vector: Sequence,
    pub array: Sequence,
    pub string: Sequence,
    /// The content of a reference.
    pub referent: i32,
    /// From the address of the spares themselves.
    pub spares: Sequence,
}

pub fn get() -> Option<&'static Layout> {
    static LAYOUT: LazyLock<Option<Layout>> = LazyLock::new(probe);
    LAYOUT.as_ref()
}

fn probe() -> Option<Layout> {
    let reference = Rc::new(RefCell::new(Slot(Value::UNIT)));
    let array = Rc::new(RefCell::new(Fields(Vec::new())));
    let samples = [
        (INT, Value::UNIT),
        (WORD, Value::Word(0)),
        (REAL, Value::real(0.0)),
        (PAIR, Value::Pair(Rc::default())),
        (RECORD, Value::Record(Rc::default())),
        (CLOSURE, heap::closure(&Rc::default(), 0, |_| Value::UNIT)),
        (TUPLE, Value::vector(Vec::new())),
        (REF, Value::Ref(reference.clone())),
        (ARRAY, Value::Array(array.clone())),
        (STRING, Value::string("")),
    ];
    if !samples.iter().all(|(kind, sample)| Raw::of(sample).kind == i64::from(*kind)) || !counts_come_first()
    {
        return None;
    }
    let content = |whole: usize, part: usize| CONTENT + part - whole;
    Some(Layout {
        vector: sequence::<Value>(CONTENT)?,
        array: sequence::<Value>(content(Rc::as_ptr(&array).addr(), RefCell::as_ptr(&array).addr()))?,
        string: sequence::<u8>(CONTENT)?,
        referent: content(Rc::as_ptr(&reference).addr(), RefCell::as_ptr(&reference).addr()) as i32,
        spares: sequence::<Rc<Pair>>(0)?,
    })
}

fn counts_come_first() -> bool {
    let sample = Rc::new(0_usize);
    let _others = [sample.clone(), sample.clone()];
    // SAFETY: an `Rc` of a sized type is one pointer, to memory that begins with a word whatever its order.
    let (address, first_word) = unsafe {
        let address: *const usize = transmute_copy(&sample);
        (address.addr(), *address)
    };
    address + CONTENT == Rc::as_ptr(&sample).addr() && first_word == Rc::strong_count(&sample)
}

/// For a `Vec<T>` that lies at `start`.
fn sequence<T>(start: usize) -> Option<Sequence> {
    let sample = Vec::<T>::with_capacity(1);
    // SAFETY: a `Vec` is documented to be a pointer, a capacity and a length, in some order.
    let words: [usize; 3] = unsafe { transmute_copy(&sample) };
    let find =
        |word: usize| Some((start + size_of::<usize>() * words.iter().position(|&own| own == word)?) as i32);
    Some(Sequence {
        elements: find(sample.as_ptr().addr())?,
        length: find(0)?,
        capacity: find(sample.capacity())?,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn this_compiler_lays_values_out_as_machine_code_expects() {
        assert!(super::get().is_some());
    }
}
