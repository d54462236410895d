//! Integers and words of a fixed number of bits. `int` and `word` have values of their own kind, which are
//! quick. The others, such as `Word8.word`, carry their format with them.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::code::Operator;
use super::exception::{Abort, Outcome};
use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub bits: u32,
    /// An integer overflows, where a word wraps around.
    pub is_signed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fixed {
    pub number: i128,
    pub format: Format,
}

impl Format {
    pub const INT: Self = Self { bits: 63, is_signed: true };
    pub const WORD: Self = Self { bits: 63, is_signed: false };

    pub fn least(self) -> i128 {
        if self.is_signed { -(1 << (self.bits - 1)) } else { 0 }
    }

    pub fn most(self) -> i128 {
        self.least() + (1 << self.bits) - 1
    }

    /// `None` if it does not fit.
    pub fn exactly(self, number: &BigInt) -> Option<Value> {
        let number = number.to_i128().filter(|number| (self.least()..=self.most()).contains(number))?;
        self.value(number).ok()
    }

    pub fn value(self, number: i128) -> Outcome<Value> {
        let number = if self.is_signed { number } else { number & self.most() };
        match self {
            _ if !(self.least()..=self.most()).contains(&number) => Err(Abort::named("Overflow")),
            Self::INT => Ok(Value::Int(number as i64)),
            Self::WORD => Ok(Value::Word(number as u64)),
            format => Ok(Value::Fixed(Rc::new(Fixed { number, format }))),
        }
    }
}

impl Fixed {
    pub fn of(value: &Value) -> Outcome<Self> {
        match value {
            Value::Int(number) => Ok(Self { number: (*number).into(), format: Format::INT }),
            Value::Word(number) => Ok(Self { number: (*number).into(), format: Format::WORD }),
            Value::Fixed(fixed) => Ok(**fixed),
            _ => Err(Abort::ill_typed()),
        }
    }

    /// With its top bit taken for a sign.
    pub fn signed(self) -> i128 {
        let unused = i128::BITS - self.format.bits;
        self.number << unused >> unused
    }

    pub fn binary(self, operator: Operator, other: Self) -> Outcome<Value> {
        self.format.value(match operator {
            Operator::Add => self.number + other.number,
            Operator::Subtract => self.number - other.number,
            Operator::Multiply => self.number.wrapping_mul(other.number),
            _ if other.number == 0 => return Err(Abort::named("Div")),
            Operator::Div => Integer::div_floor(&self.number, &other.number),
            _ => self.number.mod_floor(&other.number),
        })
    }
}
