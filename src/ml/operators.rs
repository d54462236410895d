//! Arithmetic and comparison. The checker has settled overloading, so these go by the values.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::code::{Operator, Primitive, Test, Unary};
use super::exception::{Abort, Outcome};
use super::numbers::Fixed;
use super::value::Value;
use crate::base::limits::{self, Limit, Stop};

pub const MAX_INT: i64 = (1 << 62) - 1;
pub const MIN_INT: i64 = -(1 << 62);
pub const WORD_MASK: u64 = (1 << 63) - 1;
/// Larger numbers take so long to multiply or print that Ctrl-C would go unheard.
const MAX_BIG_BITS: u64 = 1 << 22;

#[inline(always)]
pub fn fitting(number: i64) -> Outcome<i64> {
    if (MIN_INT..=MAX_INT).contains(&number) { Ok(number) } else { Err(Abort::named("Overflow")) }
}

#[inline(always)]
pub fn checked_int(number: i64) -> Outcome<Value> {
    fitting(number).map(Value::Int)
}

pub fn check_big_size(bits: u64) -> Outcome<()> {
    if bits > MAX_BIG_BITS {
        return Err(Stop::from(Limit::new("the number", 4, "million bits for an IntInf.int")).into());
    }
    Ok(limits::check()?)
}

#[inline(always)]
pub fn binary(operator: Operator, left: &Value, right: &Value) -> Outcome<Value> {
    let (&Value::Int(a), &Value::Int(b)) = (left, right) else { return other_binary(operator, left, right) };
    checked_int(match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a.saturating_mul(b),
        Operator::Order => return Ok(Value::order(a.cmp(&b))),
        _ if b == 0 => return Err(Abort::named("Div")),
        Operator::Div => Integer::div_floor(&a, &b),
        _ => a.mod_floor(&b),
    })
}

#[inline(never)]
pub fn other_binary(operator: Operator, left: &Value, right: &Value) -> Outcome<Value> {
    let element = |found: Option<Value>| found.ok_or_else(|| Abort::named("Subscript"));
    match (operator, left, right) {
        (Operator::Order, _, _) => {
            order(left, right).map(Value::order).ok_or_else(|| Abort::named("Unordered"))
        }
        (Operator::Assign, Value::Ref(slot), _) => {
            let old = std::mem::replace(&mut slot.borrow_mut().0, right.copy());
            super::heap::release(old);
            Ok(Value::UNIT)
        }
        (Operator::Sub, Value::String(bytes), &Value::Int(at)) => {
            element(bytes.get(at as usize).map(|&b| Value::Int(b.into())))
        }
        (Operator::Sub, Value::Tuple(fields), &Value::Int(at)) => {
            element(fields.0.get(at as usize).map(Value::copy))
        }
        (Operator::Sub, Value::Array(fields), &Value::Int(at)) => {
            element(fields.borrow().0.get(at as usize).map(Value::copy))
        }
        (_, &Value::Real(a), &Value::Real(b)) => {
            let a = f64::from_bits(a);
            let b = f64::from_bits(b);
            Ok(Value::real(match operator {
                Operator::Add => a + b,
                Operator::Subtract => a - b,
                Operator::Multiply => a * b,
                _ => a / b,
            }))
        }
        (_, &Value::Word(a), &Value::Word(b)) => Ok(Value::Word(
            WORD_MASK
                & match operator {
                    Operator::Add => a.wrapping_add(b),
                    Operator::Subtract => a.wrapping_sub(b),
                    Operator::Multiply => a.wrapping_mul(b),
                    _ if b == 0 => return Err(Abort::named("Div")),
                    Operator::Div => a / b,
                    _ => a % b,
                },
        )),
        (_, Value::Fixed(a), Value::Fixed(b)) => a.binary(operator, **b),
        (_, Value::Big(a), Value::Big(b)) => {
            big_binary(operator, a, b).map(|result| Value::Big(Rc::new(result)))
        }
        _ => Err(Abort::ill_typed()),
    }
}

pub fn unary(operator: Unary, operand: &Value) -> Outcome<Value> {
    let length = |length: usize| Ok(Value::Int(length as i64));
    match (operator, operand) {
        (Unary::Length, Value::String(bytes)) => length(bytes.len()),
        (Unary::Length, Value::Tuple(elements)) => length(elements.0.len()),
        (Unary::Length, Value::Array(elements)) => length(elements.borrow().0.len()),
        (Unary::Length, _) => Err(Abort::ill_typed()),
        (Unary::Negate, Value::Int(number)) => checked_int(-number),
        (Unary::Negate, Value::Big(number)) => Ok(Value::Big(Rc::new(-&**number))),
        (Unary::Negate, Value::Real(bits)) => Ok(Value::real(-f64::from_bits(*bits))),
        (Unary::Negate, other) => Fixed::of(other).and_then(|own| own.format.value(-own.number)),
        (Unary::Absolute, Value::Int(number)) => checked_int(number.abs()),
        (Unary::Absolute, Value::Big(number)) => Ok(Value::Big(Rc::new(number.abs()))),
        (Unary::Absolute, Value::Real(bits)) => Ok(Value::real(f64::from_bits(*bits).abs())),
        (Unary::Absolute, other) => Fixed::of(other).and_then(|own| own.format.value(own.number.abs())),
    }
}

#[inline(never)]
pub fn update(array: &Value, index: &Value, content: &Value) -> Outcome<()> {
    let Value::Array(elements) = array else { return Err(Abort::ill_typed()) };
    let &Value::Int(index) = index else { return Err(Abort::ill_typed()) };
    let old =
        elements.borrow_mut().0.get_mut(index as usize).map(|slot| std::mem::replace(slot, content.copy()));
    old.map(super::heap::release).ok_or_else(|| Abort::named("Subscript"))
}

fn big_binary(operator: Operator, a: &BigInt, b: &BigInt) -> Outcome<BigInt> {
    check_big_size(if operator == Operator::Multiply { a.bits() + b.bits() } else { 0 })?;
    Ok(match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        _ if b.is_zero() => return Err(Abort::named("Div")),
        Operator::Div => a.div_floor(b),
        _ => a.mod_floor(b),
    })
}

/// The order of two numbers, characters or strings. Other values, and NaN, have none.
pub fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
        (Value::Word(a), Value::Word(b)) => Some(a.cmp(b)),
        (Value::Real(a), Value::Real(b)) => f64::from_bits(*a).partial_cmp(&f64::from_bits(*b)),
        (Value::Big(a), Value::Big(b)) => Some(a.cmp(b)),
        (Value::Fixed(a), Value::Fixed(b)) => Some(a.number.cmp(&b.number)),
        (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
        _ => None,
    }
}

#[inline(always)]
pub fn compare(left: &Value, right: &Value) -> Test {
    match (left, right) {
        (&Value::Int(a), &Value::Int(b)) => Test::of_integers(a, b),
        _ => compare_others(left, right),
    }
}

#[inline(never)]
fn compare_others(left: &Value, right: &Value) -> Test {
    match order(left, right) {
        Some(order) => Test::of_integers(order as i64, 0),
        None if left.equals(right) => Test::EQUAL,
        None => Test::UNORDERED,
    }
}

/// `None` unless the primitive takes a pair.
#[inline]
pub fn apply_to_pair(primitive: Primitive, left: &Value, right: &Value) -> Option<Outcome<Value>> {
    match primitive {
        Primitive::Binary(operator) => Some(binary(operator, left, right)),
        Primitive::Compare(test) => Some(Ok(Value::bool(test.passes(compare(left, right))))),
        _ => None,
    }
}

/// What a primitive does when it is called like any other function.
pub fn apply(primitive: Primitive, argument: &Value) -> Outcome<Value> {
    let both = || argument.field(0).zip(argument.field(1)).ok_or_else(Abort::ill_typed);
    match primitive {
        Primitive::Binary(_) | Primitive::Compare(_) => {
            let (left, right) = both()?;
            apply_to_pair(primitive, left, right).unwrap_or_else(|| Err(Abort::ill_typed()))
        }
        Primitive::Not => Ok(Value::bool(matches!(argument, Value::Int(0)))),
        Primitive::Dereference => Ok(argument.payload()),
        Primitive::Identity => Ok(argument.clone()),
        Primitive::Unary(operator) => unary(operator, argument),
        Primitive::Update => {
            let content = argument.field(2).ok_or_else(Abort::ill_typed)?;
            both().and_then(|(array, index)| update(array, index, content)).map(|()| Value::UNIT)
        }
    }
}
