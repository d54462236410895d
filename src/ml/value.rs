//! Run-time values. They carry no types or names: the printer goes by the type.
//!
//! Characters, `()`, constant constructors and `nil` are integers. A constructor applied to a pair is
//! that pair with a tag; a list cell is a pair with tag 1.
//!
//! Every variant holds exactly one word, so that Rust keeps a value in two registers. With a tag or a
//! float beside the discriminant, values go through memory and the machine is half as fast.

use crate::base::limits::Pace;
use crate::base::unwind;
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;

use super::code::{FunctionInfo, Primitive, Unit};
use super::heap;
use super::numbers::Fixed;
use super::{Interpreter, Outcome};

pub const CONS: u32 = 1;

#[derive(Clone)]
pub enum Value {
    Int(i64),
    Word(u64),
    /// The bits of an `f64`.
    Real(u64),
    Big(Rc<BigInt>),
    Fixed(Rc<Fixed>),
    String(Rc<Vec<u8>>),
    Pair(Rc<Pair>),
    /// A record of any other width than two, or a vector.
    Tuple(Rc<Fields>),
    /// A constructor applied to anything but a pair.
    Tagged(Rc<Tagged>),
    Ref(Rc<RefCell<Slot>>),
    Array(Rc<RefCell<Fields>>),
    Closure(Rc<Closure>),
    Native(Rc<Native>),
    /// A curried function, and the arguments that it has so far.
    Partial(Rc<Fields>),
    Foreign(Rc<Box<dyn Any>>),
}

pub struct Pair {
    /// 0 for a bare pair.
    pub tag: u32,
    pub first: Value,
    pub second: Value,
}

pub struct Tagged(pub u32, pub Slot);
pub struct Slot(pub Value);
pub struct Fields(pub Vec<Value>);

pub struct Closure {
    pub unit: Rc<Unit>,
    pub function: FunctionInfo,
    /// Mutually recursive functions share this, and make each other from it, so there is no cycle.
    pub captured: Rc<[Value]>,
}

pub type NativeBody = Box<dyn Fn(&mut Interpreter, &[Value]) -> Outcome<Value>>;

pub struct Native {
    /// How many curried arguments it waits for.
    pub arity: usize,
    /// The instruction that does the same, for the compiler to use.
    pub primitive: Option<Primitive>,
    pub body: NativeBody,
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
        match self {
            Self::Int(number) => Self::Int(*number),
            Self::Pair(pair) => Self::Pair(pair.clone()),
            Self::Closure(closure) => Self::Closure(closure.clone()),
            other => other.copy_rare(),
        }
    }

    #[inline(never)]
    fn copy_rare(&self) -> Self {
        self.clone()
    }

    pub fn tagged(self, tag: u32) -> Self {
        match &self {
            Self::Pair(pair) if pair.tag == 0 => heap::pair(tag, pair.first.copy(), pair.second.copy()),
            _ => Self::Tagged(Rc::new(Tagged(tag, Slot(self)))),
        }
    }

    /// 0 unless the value is a constructor with an argument.
    #[inline]
    pub fn tag(&self) -> u32 {
        match self {
            Self::Pair(pair) => pair.tag,
            Self::Tagged(tagged) => tagged.0,
            _ => 0,
        }
    }

    /// The argument of a constructor, or the content of a reference.
    #[inline]
    pub fn payload(&self) -> Self {
        match self {
            Self::Pair(pair) => Self::pair(pair.first.copy(), pair.second.copy()),
            Self::Tagged(tagged) => tagged.1.0.copy(),
            Self::Ref(slot) => slot.borrow().0.copy(),
            _ => Self::UNIT,
        }
    }

    #[inline]
    pub fn field(&self, index: usize) -> Option<&Self> {
        match (self, index) {
            (Self::Pair(pair), 0) => Some(&pair.first),
            (Self::Pair(pair), _) => Some(&pair.second),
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

    /// ML's `=`. Shared parts can make it take exponential time.
    pub fn equals(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        let mut pace = Pace::default();
        let mut next = Some((self, other));
        while let Some(both) = next.take().or_else(|| pending.pop()) {
            unwind::unwrap(pace.work(1));
            let same = match both {
                (Self::Int(a), Self::Int(b)) => a == b,
                (Self::Word(a), Self::Word(b)) => a == b,
                (Self::Big(a), Self::Big(b)) => a == b,
                (Self::Fixed(a), Self::Fixed(b)) => a == b,
                (Self::String(a), Self::String(b)) => a == b,
                (Self::Ref(a), Self::Ref(b)) => Rc::ptr_eq(a, b),
                (Self::Array(a), Self::Array(b)) => Rc::ptr_eq(a, b),
                (Self::Pair(a), Self::Pair(b)) => {
                    if !Rc::ptr_eq(a, b) {
                        pending.push((&a.second, &b.second));
                        next = Some((&a.first, &b.first));
                    }
                    a.tag == b.tag
                }
                (Self::Tagged(a), Self::Tagged(b)) => {
                    next = Some((&a.1.0, &b.1.0));
                    a.0 == b.0
                }
                (Self::Tuple(a), Self::Tuple(b)) => {
                    if !Rc::ptr_eq(a, b) {
                        pending.extend(a.0.iter().zip(&b.0));
                    }
                    a.0.len() == b.0.len()
                }
                _ => false,
            };
            if !same {
                return false;
            }
        }
        true
    }
}
