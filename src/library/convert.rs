//! Rust values to ML values and back.
//!
//! Hundreds of functions use each conversion. The larger ones are never inlined, since a copy in each
//! would add much to the build and nothing to the speed.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::base::layout::Doc;
use crate::base::{limits, unwind};
use crate::ml::numbers::Fixed;
use crate::ml::value::Fields;
use crate::ml::{Abort, Outcome, Value};
use crate::theory::{Gram, Prod, Pt, Str, Sym};

pub trait FromValue: Sized {
    fn from_value(value: &Value) -> Outcome<Self>;
}

pub trait IntoValue {
    fn into_value(self) -> Value;
}

/// Both directions for a type: `pattern => rust`, and `rust => ml`.
macro_rules! both_ways {
    ($($ty:ty: $pattern:pat => $from:expr, $own:ident => $into:expr;)+) => {$(
        impl FromValue for $ty {
            fn from_value(value: &Value) -> Outcome<Self> {
                #[allow(unreachable_patterns)]
                match value {
                    $pattern => Ok($from),
                    _ => Err(Abort::ill_typed()),
                }
            }
        }

        impl IntoValue for $ty {
            fn into_value(self) -> Value {
                let $own = self;
                $into
            }
        }
    )+};
}

/// An ML string, not copied.
pub type Bytes = Rc<Vec<u8>>;

both_ways! {
    Value: value => value.copy(), value => value;
    (): _ => (), _unit => Value::UNIT;
    bool: Value::Int(truth) => *truth != 0, truth => Value::bool(truth);
    i64: Value::Int(number) => *number, number => Value::Int(number);
    u8: Value::Int(code) => *code as u8, code => Value::Int(code.into());
    u64: Value::Word(word) => *word, word => Value::Word(word & crate::ml::operators::WORD_MASK);
    f64: Value::Real(bits) => f64::from_bits(*bits), number => Value::real(number);
    BigInt: Value::Big(number) => BigInt::clone(number), number => Value::Big(Rc::new(number));
    Bytes: Value::String(bytes) => bytes.clone(), bytes => Value::String(bytes);
    String: Value::String(bytes) => lossy(bytes)?, text => Value::string(text);
    Sym: Value::Int(number) => Sym::from_number(*number as u32), symbol => Value::Int(symbol.number().into());
    Str: list => Str(Vec::from_value(list)?), string => string.0.into_value();
    Prod: Value::Pair(pair) => Prod { left: Sym::from_value(&pair.first)?, right: Str::from_value(&pair.second)? },
        production => (production.left, production.right).into_value();
    Ordering: Value::Int(number) => [Ordering::Equal, Ordering::Greater, Ordering::Less][*number as usize % 3],
        order => Value::order(order);
    Set: Value::Pair(pair) => match (&pair.first, &pair.second) {
            (Value::Tuple(all), Value::Int(from)) => Set { all: all.clone(), from: *from as usize },
            _ => return Err(Abort::ill_typed()),
        },
        set => Value::pair(Value::Tuple(set.all), Value::Int(set.from as i64));
}

#[inline(never)]
fn lossy(bytes: &[u8]) -> Outcome<String> {
    limits::reserve(bytes.len(), 3)?;
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

/// Types that ML sees only as `-`.
macro_rules! opaque {
    ($($ty:ty),+) => {$(
        impl $crate::library::convert::FromValue for $ty {
            #[inline(never)]
            fn from_value(value: &$crate::ml::Value) -> $crate::ml::Outcome<Self> {
                value.downcast().cloned().ok_or_else($crate::ml::Abort::ill_typed)
            }
        }

        impl $crate::library::convert::IntoValue for $ty {
            #[inline(never)]
            fn into_value(self) -> $crate::ml::Value {
                $crate::ml::Value::foreign(self)
            }
        }
    )+};
}
pub(super) use opaque;

opaque!(Gram, Pt, Doc);

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))+) => {$(
        impl<$($part: FromValue),+> FromValue for ($($part,)+) {
            #[inline(never)]
            fn from_value(value: &Value) -> Outcome<Self> {
                Ok(($($part::from_value(value.field($index).ok_or_else(Abort::ill_typed)?)?,)+))
            }
        }

        impl<$($part: IntoValue),+> IntoValue for ($($part,)+) {
            #[inline(never)]
            fn into_value(self) -> Value {
                Value::tuple(vec![$(self.$index.into_value()),+])
            }
        }
    )+};
}

// A record is the tuple of its fields, in the order of their labels.
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

impl FromValue for Fixed {
    fn from_value(value: &Value) -> Outcome<Self> {
        Self::of(value)
    }
}

impl IntoValue for usize {
    fn into_value(self) -> Value {
        Value::Int(self as i64)
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: &Value) -> Outcome<Self> {
        (value.tag() != 0).then(|| T::from_value(&value.payload())).transpose()
    }
}

impl<T: IntoValue> IntoValue for Option<T> {
    fn into_value(self) -> Value {
        self.map_or(Value::Int(0), |content| content.into_value().tagged(1))
    }
}

impl<T: FromValue> FromValue for Vec<T> {
    #[inline(never)]
    fn from_value(list: &Value) -> Outcome<Self> {
        // Lists share their parts and vectors do not, so the copy may be far larger.
        let length = list.elements().count();
        limits::reserve(length, size_of::<T>())?;
        let mut all = Self::with_capacity(length);
        for element in list.elements() {
            all.push(T::from_value(element)?);
        }
        Ok(all)
    }
}

impl<T: IntoValue> IntoValue for Vec<T> {
    #[inline(never)]
    fn into_value(self) -> Value {
        Value::list(self.into_iter().map(T::into_value))
    }
}

impl<T: FromValue + Ord> FromValue for BTreeSet<T> {
    #[inline(never)]
    fn from_value(set: &Value) -> Outcome<Self> {
        let mut all = Self::new();
        for element in Set::from_value(set)?.iter() {
            limits::check()?;
            all.insert(T::from_value(element)?);
        }
        Ok(all)
    }
}

impl<T: IntoValue> IntoValue for BTreeSet<T> {
    #[inline(never)]
    fn into_value(self) -> Value {
        self.into_iter().inspect(|_| unwind::check()).map(T::into_value).collect::<Set>().into_value()
    }
}

/// Forlan's `'a set`: ascending elements. It can start inside a shared vector, so `Set.tl` is free.
#[derive(Clone)]
pub struct Set {
    all: Rc<Fields>,
    from: usize,
}

impl Set {
    pub fn tail(&self) -> Option<Self> {
        (!self.is_empty()).then(|| Self { all: self.all.clone(), from: self.from + 1 })
    }
}

impl std::ops::Deref for Set {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.all.0[self.from..]
    }
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(ascending: I) -> Self {
        Self { all: Rc::new(Fields(ascending.into_iter().collect())), from: 0 }
    }
}

/// Asks, before building them, whether this many list cells fit in memory.
pub fn reserve_cells(count: usize) -> Outcome<()> {
    Ok(limits::reserve(count, 64)?)
}
