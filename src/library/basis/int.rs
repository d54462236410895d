//! `Int`, `IntInf` and the other structures of integers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::general::signs;
use super::{arithmetic, ordered};
use crate::base::limits::{Limit, Stop};
use crate::library::builder::Builder;
use crate::library::convert::{Bytes, IntoValue};
use crate::library::native::or_raise;
use crate::ml::code::Primitive;
use crate::ml::lexer::MAX_DIGITS;
use crate::ml::numbers::{Fixed, Format};
use crate::ml::operators::{check_big_size, checked_int};
use crate::ml::scope::Space;
use crate::ml::show::negative_as_tilde;
use crate::ml::{Abort, Outcome};

pub fn declare(library: &mut Builder<'_>) {
    library.structure("IntInf", "INT_INF", "Integers of any size. Literals and operators work on them too.");
    library.existing_type("int", &library.builtin.big_int, "An integer of any size.");
    big_integers(library);
    common(library, None);

    library.structure("Int", "INTEGER", "Integers of 63 bits. A result that does not fit raises Overflow.");
    library.existing_type("int", &library.builtin.int, "An integer of 63 bits.");
    library.function("toLarge : int -> IntInf.int", "The same number.", |number: i64| BigInt::from(number));
    library.function("fromLarge : IntInf.int -> int", "The same number. Raises Overflow.", to_small);
    library.primitive("toInt : int -> int", "The same number.", Primitive::Identity);
    library.primitive("fromInt : int -> int", "The same number.", Primitive::Identity);
    library.function("toString : int -> string", "In decimal, with ~ for minus.", |number: i64| {
        negative_as_tilde(number)
    });
    common(library, Some(Format::INT));

    for (format, tycon) in library.builtin.fixed.iter().filter(|(format, _)| format.is_signed) {
        let summary =
            format!("Integers of {} bits. A result that does not fit raises Overflow.", format.bits);
        library.structure(&tycon.path[0], "INTEGER", &summary);
        library.existing_type("int", tycon, "An integer.");
        conversions(library, *format);
        common(library, Some(*format));
    }

    library.structure("", "", "");
    library.same(Space::Structure, "LargeInt", "IntInf");
    library.same(Space::Structure, "Position", "Int");
}

pub fn to_small(number: BigInt) -> Outcome<crate::ml::Value> {
    checked_int(number.to_i64().unwrap_or(i64::MAX))
}

fn conversions(library: &mut Builder<'_>, format: Format) {
    library
        .function("toLarge : int -> IntInf.int", "The same number.", |own: Fixed| BigInt::from(own.number));
    library.function(
        "fromLarge : IntInf.int -> int",
        "The same number. Raises Overflow.",
        move |number: BigInt| or_raise(format.exactly(&number), "Overflow"),
    );
    library.function("toInt : int -> Int.int", "The same number. Raises Overflow.", |own: Fixed| {
        Format::INT.value(own.number)
    });
    library.function("fromInt : Int.int -> int", "The same number. Raises Overflow.", move |own: Fixed| {
        format.value(own.number)
    });
    library.function("toString : int -> string", "In decimal, with ~ for minus.", |own: Fixed| {
        negative_as_tilde(own.number)
    });
}

fn common(library: &mut Builder<'_>, format: Option<Format>) {
    library.constant(
        "precision : Int.int option",
        "The number of bits, if it is fixed.",
        format.map(|format| i64::from(format.bits)).into_value(),
    );
    library.constant(
        "minInt : int option",
        "The least, if there is one.",
        format.and_then(|format| format.value(format.least()).ok()).into_value(),
    );
    library.constant(
        "maxInt : int option",
        "The greatest, if there is one.",
        format.and_then(|format| format.value(format.most()).ok()).into_value(),
    );
    arithmetic(library, "int", "+ - * div mod");
    signs(library, "int", "int");
    ordered(library, "int");
    library.prelude(&include_str!("../prelude/integer.sml").replace("INTEGER", library.name()));
}

fn big_integers(library: &mut Builder<'_>) {
    library.primitive("toLarge : int -> int", "The same number.", Primitive::Identity);
    library.primitive("fromLarge : int -> int", "The same number.", Primitive::Identity);
    library.function("toInt : int -> Int.int", "The same number. Raises Overflow.", to_small);
    library.function("fromInt : Int.int -> int", "The same number.", |number: i64| BigInt::from(number));
    library.function("toString : int -> string", "In decimal, with ~ for minus.", |number: BigInt| {
        negative_as_tilde(number)
    });
    library.ml(
        "divMod : int * int -> int * int",
        "Both div and mod.",
        "fn pair => (IntInf.div pair, IntInf.mod pair)",
    );
    library.ml(
        "quotRem : int * int -> int * int",
        "Both quot and rem.",
        "fn pair => (IntInf.quot pair, IntInf.rem pair)",
    );
    library.function("pow : int * Int.int -> int", "The first to the power of the second.", power);
    library.function(
        "log2 : int -> Int.int",
        "The logarithm to base 2, rounded down. Raises Domain.",
        |number: BigInt| or_raise(number.is_positive().then(|| number.bits() as i64 - 1), "Domain"),
    );
    library.function("orb : int * int -> int", "Bitwise or.", |(a, b): (BigInt, BigInt)| a | b);
    library.function("xorb : int * int -> int", "Bitwise exclusive or.", |(a, b): (BigInt, BigInt)| a ^ b);
    library.function("andb : int * int -> int", "Bitwise and.", |(a, b): (BigInt, BigInt)| a & b);
    library.function("notb : int -> int", "Every bit flipped.", |number: BigInt| !number);
    library.function("<< : int * word -> int", "Shifted left.", |(number, by): (BigInt, u64)| {
        check_big_size(number.bits() + by).map(|()| number << by)
    });
    library.function(
        "~>> : int * word -> int",
        "Shifted right, keeping the sign.",
        |(number, by): (BigInt, u64)| {
            let by = by.min(number.bits());
            number >> by
        },
    );
}

fn power((base, exponent): (BigInt, i64)) -> Outcome<BigInt> {
    if base.bits() == 1 {
        return Ok(if exponent % 2 == 0 { base.abs() } else { base });
    }
    if exponent < 0 {
        return if base.is_zero() { Err(Abort::named("Div")) } else { Ok(BigInt::ZERO) };
    }
    check_big_size(base.bits().saturating_sub(1).saturating_mul(exponent as u64))?;
    Ok(base.pow(u32::try_from(exponent).unwrap_or(1)))
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function(
        "integerText : int * IntInf.int -> string",
        "A number in a base.",
        |(base, number): (i64, BigInt)| negative_as_tilde(number.to_str_radix(base as u32).to_uppercase()),
    );
    library.function(
        "integerPrefix : int -> string -> (IntInf.int * int) option",
        "The number in a base that starts a text, and its length.",
        |base: i64, text: Bytes| {
            let digits = |from: usize| {
                text.iter().skip(from).take_while(|&&byte| char::from(byte).is_digit(base as u32)).count()
            };
            let mut start = usize::from(matches!(text.first(), Some(b'+' | b'-' | b'~')));
            if base == 16 && matches!(text[start..], [b'0', b'x' | b'X', ..]) && digits(start + 2) > 0 {
                start += 2;
            }
            let end = start + digits(start);
            if end - start > MAX_DIGITS {
                return Err(Stop::from(Limit::new("the number", MAX_DIGITS, "digits")));
            }
            let magnitude = BigInt::parse_bytes(&text[start..end], base as u32);
            Ok(magnitude
                .map(|magnitude| (if b"-~".contains(&text[0]) { -magnitude } else { magnitude }, end)))
        },
    );
}
