//! Run-time values. They carry no types or names: the printer goes by the type.
//!
//! Characters, `()`, constant constructors and `nil` are integers. A constructor applied to a pair or a
//! small record is that with a tag, so a node of a tree is one allocation. A list cell is a pair with tag 1.
//! A curried function that waits for more arguments is a pair of the function and the last that it was given.
//!
//! Every variant holds exactly one word, so that Rust keeps a value in two registers. With a tag or a
//! float beside the discriminant, values go through memory and the machine is half as fast.
//! Machine code reads them too, so `jit/layout.rs` knows the order of the variants.

use std::any::Any;
use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::rc::Rc;

use num_bigint::BigInt;

use super::code::{Function, Primitive};
use super::heap;
use super::numbers::Fixed;
use super::{Interpreter, Outcome};
use crate::base::limits::Pace;
use crate::base::unwind;

pub const CONS: u32 = 1;
pub const RECORD_WIDTHS: RangeInclusive<usize> = 3..=5;
/// A tuple of up to so many fields has room for them all, so that it can be reused for any other.
pub const WIDE: usize = 12;
pub const NEAR_CAPTURES: usize = 4;

#[derive(Clone)]
#[repr(u64)]
pub enum Value {
    Int(i64),
    Word(u64),
    /// The bits of an `f64`.
    Real(u64),
    Pair(Rc<Pair>),
    Record(Rc<Record>),
    Closure(Rc<Closure>),
    /// A record of any other width, or a vector.
    Tuple(Rc<Fields>),
    Ref(Rc<RefCell<Slot>>),
    Array(Rc<RefCell<Fields>>),
    String(Rc<Vec<u8>>),
    Big(Rc<BigInt>),
    Fixed(Rc<Fixed>),
    Native(Rc<Native>),
    Foreign(Rc<Box<dyn Any>>),
}

#[derive(Default)]
#[repr(C)]
pub struct Pair {
    /// 0 for a bare pair.
    pub tag: u32,
    /// Whether it is a constructor applied to `first` alone, which has no room for a tag.
    pub is_single: bool,
    pub first: Value,
    pub second: Value,
}

#[derive(Default)]
#[repr(C)]
pub struct Record {
    /// 0 for a bare record.
    pub tag: u32,
    pub width: u8,
    /// Those past the width are `()`.
    pub fields: [Value; *RECORD_WIDTHS.end()],
}

pub struct Slot(pub Value);
pub struct Fields(pub Vec<Value>);

/// Mutually recursive functions capture the same values, and make each other from them, so there is no cycle.
#[derive(Default)]
#[repr(C)]
pub struct Closure {
    pub function: Rc<Function>,
    pub near: [Value; NEAR_CAPTURES],
    /// A tuple of any further ones.
    pub far: Value,
}

pub type NativeBody = Box<dyn Fn(&mut Interpreter, &[Value]) -> Outcome<Value>>;

pub struct Native {
    /// How many curried arguments it waits for.
    pub arity: usize,
    /// The instruction that does the same, for the compiler to use.
    pub primitive: Option<Primitive>,
    pub body: NativeBody,
}

impl Record {
    fn with_tag(&self, tag: u32) -> Value {
        heap::record(tag, self.width.into(), |index| self.fields[index].copy())
    }
}

impl Closure {
    #[inline(always)]
    pub fn captured(&self, index: usize) -> Option<&Value> {
        self.near.get(index).or_else(|| self.far.field(index - NEAR_CAPTURES))
    }
}

impl Default for Value {
    fn default() -> Self {
        Self::UNIT
    }
}

impl Value {
    pub const UNIT: Self = Self::Int(0);
    pub const NIL: Self = Self::Int(0);

    pub fn bool(truth: bool) -> Self {
        Self::Int(i64::from(truth))
    }

    /// Constructors are numbered alphabetically: `EQUAL`, `GREATER`, `LESS`.
    pub fn order(order: Ordering) -> Self {
        Self::Int((order as i64).rem_euclid(3))
    }

    pub fn real(number: f64) -> Self {
        Self::Real(number.to_bits())
    }

    pub fn string(bytes: impl Into<Vec<u8>>) -> Self {
        Self::String(Rc::new(bytes.into()))
    }

    pub fn pair(first: Self, second: Self) -> Self {
        heap::pair(0, first, second)
    }

    pub fn vector(elements: Vec<Self>) -> Self {
        Self::Tuple(Rc::new(Fields(elements)))
    }

    pub fn tuple(fields: Vec<Self>) -> Self {
        match <[Self; 2]>::try_from(fields) {
            Ok([first, second]) => Self::pair(first, second),
            Err(fields) if fields.is_empty() => Self::UNIT,
            Err(mut fields) if fields.len() > 2 => {
                heap::tuple(fields.len(), |index| std::mem::take(&mut fields[index]))
            }
            Err(fields) => Self::vector(fields),
        }
    }

    pub fn reference(content: Self) -> Self {
        Self::Ref(Rc::new(RefCell::new(Slot(content))))
    }

    pub fn foreign(content: impl Any) -> Self {
        Self::Foreign(Rc::new(Box::new(content)))
    }

    /// `elements` in front of the list `tail`.
    pub fn prepend(elements: impl DoubleEndedIterator<Item = Self>, tail: Self) -> Self {
        let mut pace = Pace::default();
        elements.rfold(tail, |tail, head| {
            // An element may be a long list itself, made just now.
            unwind::unwrap(pace.work(64));
            heap::pair(CONS, head, tail)
        })
    }

    pub fn list(elements: impl DoubleEndedIterator<Item = Self>) -> Self {
        Self::prepend(elements, Self::NIL)
    }

    /// The elements of a list.
    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let Self::Pair(cell) = rest else { return None };
            rest = &cell.second;
            Some(&cell.first)
        })
    }

    /// `clone`, quick for the kinds that programs pass around most.
    #[inline(always)]
    pub fn copy(&self) -> Self {
        if let Self::Int(number) = self {
            return Self::Int(*number);
        }
        // With a fourth kind here, this would become a jump through a table, which is slower.
        match self {
            Self::Pair(pair) => Self::Pair(pair.clone()),
            Self::Record(record) => Self::Record(record.clone()),
            Self::Closure(closure) => Self::Closure(closure.clone()),
            other => other.copy_rare(),
        }
    }

    #[inline(never)]
    fn copy_rare(&self) -> Self {
        self.clone()
    }

    #[inline]
    pub fn tagged(self, tag: u32) -> Self {
        match &self {
            Self::Pair(pair) if pair.tag == 0 => heap::pair(tag, pair.first.copy(), pair.second.copy()),
            Self::Record(record) if record.tag == 0 => record.with_tag(tag),
            _ => heap::single(tag, self),
        }
    }

    /// 0 unless the value is a constructor with an argument.
    #[inline]
    pub fn tag(&self) -> u32 {
        match self {
            Self::Pair(pair) => pair.tag,
            Self::Record(record) => record.tag,
            _ => 0,
        }
    }

    /// The argument of a constructor, or the content of a reference.
    #[inline(never)]
    pub fn payload(&self) -> Self {
        match self {
            Self::Pair(pair) if pair.is_single => pair.first.copy(),
            Self::Pair(pair) => Self::pair(pair.first.copy(), pair.second.copy()),
            Self::Record(record) => record.with_tag(0),
            Self::Ref(slot) => slot.borrow().0.copy(),
            _ => Self::UNIT,
        }
    }

    #[inline]
    pub fn field(&self, index: usize) -> Option<&Self> {
        match (self, index) {
            (Self::Pair(pair), 0) => Some(&pair.first),
            (Self::Pair(pair), _) => Some(&pair.second),
            (Self::Record(record), _) => record.fields.get(index),
            (Self::Tuple(fields), _) => fields.0.get(index),
            _ => None,
        }
    }

    pub fn downcast<T: Any>(&self) -> Option<&T> {
        match self {
            Self::Foreign(content) => content.downcast_ref(),
            _ => None,
        }
    }
}
