//! `Real`, `Math` and `IEEEReal`.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::general::signs;
use super::{NOT_HERE, arithmetic, ordered};
use crate::library::builder::Builder;
use crate::library::convert::Bytes;
use crate::library::native::or_raise;
use crate::ml::code::{Primitive, Test};
use crate::ml::operators::checked_int;
use crate::ml::scope::Space;
use crate::ml::show::{general_real, negative_as_tilde};
use crate::ml::{Abort, Outcome, Value};

type Unary = fn(f64) -> f64;

pub fn declare(library: &mut Builder<'_>) {
    library.structure("IEEEReal", "IEEE_REAL", "The vocabulary of floating-point numbers.");
    library.exception("Unordered", None, "Raised by Real.compare on nan.");
    library.declare_type(
        "datatype real_order = LESS | EQUAL | GREATER | UNORDERED",
        "The result of Real.compareReal.",
    );
    library.declare_type(
        "datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL",
        "The result of Real.class.",
    );
    library.declare_type(
        "datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO",
        "A way to round.",
    );
    library.absent(Space::Value, "setRoundingMode getRoundingMode toString fromString scan", NOT_HERE);
    math(library);
    reals(library);
    library.structure("", "", "");
    library.same(Space::Structure, "LargeReal", "Real");
    library.same(Space::Structure, "Real64", "Real");
}

fn math(library: &mut Builder<'_>) {
    const FUNCTIONS: [(&str, &str, Unary); 13] = [
        ("sqrt", "square root", f64::sqrt),
        ("sin", "sine", f64::sin),
        ("cos", "cosine", f64::cos),
        ("tan", "tangent", f64::tan),
        ("asin", "arc sine", f64::asin),
        ("acos", "arc cosine", f64::acos),
        ("atan", "arc tangent", f64::atan),
        ("exp", "power of e", f64::exp),
        ("ln", "natural logarithm", f64::ln),
        ("log10", "logarithm to base 10", f64::log10),
        ("sinh", "hyperbolic sine", f64::sinh),
        ("cosh", "hyperbolic cosine", f64::cosh),
        ("tanh", "hyperbolic tangent", f64::tanh),
    ];
    library.structure("Math", "MATH", "Functions on reals. Angles are in radians.");
    library.existing_type("real", &library.builtin.real, "A floating-point number of 64 bits.");
    library.constant(
        "pi : real",
        "The ratio of a circle to its diameter.",
        Value::real(std::f64::consts::PI),
    );
    library.constant("e : real", "The base of the natural logarithm.", Value::real(std::f64::consts::E));
    for (name, meaning, function) in FUNCTIONS {
        library.function(&format!("{name} : real -> real"), &format!("The {meaning}."), function);
    }
    library.function(
        "atan2 : real * real -> real",
        "The angle of the point (y, x).",
        |(y, x): (f64, f64)| y.atan2(x),
    );
    library.function(
        "pow : real * real -> real",
        "The first to the power of the second.",
        |(a, b): (f64, f64)| a.powf(b),
    );
}

fn reals(library: &mut Builder<'_>) {
    const CONSTANTS: [(&str, &str, f64); 5] = [
        ("maxFinite", "The greatest finite real.", f64::MAX),
        ("minPos", "The least positive real.", 5e-324),
        ("minNormalPos", "The least positive real of full precision.", f64::MIN_POSITIVE),
        ("posInf", "Infinity.", f64::INFINITY),
        ("negInf", "Minus infinity.", f64::NEG_INFINITY),
    ];
    const ROUNDINGS: [(&str, &str, &str, Unary); 4] = [
        ("floor", "realFloor", "Rounded down.", f64::floor),
        ("ceil", "realCeil", "Rounded up.", f64::ceil),
        ("trunc", "realTrunc", "Rounded towards zero.", f64::trunc),
        ("round", "realRound", "Rounded to the nearest, and halves to the even.", f64::round_ties_even),
    ];
    library.structure("Real", "REAL", "Floating-point numbers. They do not admit =.");
    library.existing_type("real", &library.builtin.real, "A floating-point number of 64 bits.");
    library.same(Space::Structure, "Math", "Math");
    for (name, help, number) in CONSTANTS {
        library.constant(&format!("{name} : real"), help, Value::real(number));
    }
    arithmetic(library, "real", "+ - * /");
    signs(library, "real", "real");
    ordered(library, "real");
    library.primitive("== : real * real -> bool", "Whether they are equal.", Primitive::Compare(Test::EQUAL));
    library.primitive(
        "!= : real * real -> bool",
        "Whether they differ.",
        Primitive::Compare(Test::DIFFERENT),
    );
    library.function("min : real * real -> real", "The lesser.", |(a, b): (f64, f64)| a.min(b));
    library.function("max : real * real -> real", "The greater.", |(a, b): (f64, f64)| a.max(b));
    library.function(
        "rem : real * real -> real",
        "The remainder, with the sign of the first.",
        |(a, b): (f64, f64)| a % b,
    );
    library.function("signBit : real -> bool", "Whether the sign is minus.", f64::is_sign_negative);
    library.function(
        "copySign : real * real -> real",
        "The first with the sign of the second.",
        |(a, b): (f64, f64)| a.copysign(b),
    );
    library.function(
        "nextAfter : real * real -> real",
        "The next real from the first towards the second.",
        |(a, b): (f64, f64)| {
            if a < b {
                a.next_up()
            } else if a > b {
                a.next_down()
            } else {
                a + (b - a)
            }
        },
    );
    library.function("isFinite : real -> bool", "Whether it is neither infinite nor nan.", f64::is_finite);
    library.function("isNan : real -> bool", "Whether it is not a number.", f64::is_nan);
    library.function(
        "isNormal : real -> bool",
        "Whether it is finite, not zero, and of full precision.",
        f64::is_normal,
    );
    for (name, real_name, help, round) in ROUNDINGS {
        library.function(&format!("{name} : real -> int"), help, move |number: f64| {
            if number.is_nan() { Err(Abort::named("Domain")) } else { checked_int(round(number) as i64) }
        });
        library.function(&format!("{real_name} : real -> real"), help, round);
    }
    library.function("fromInt : int -> real", "The nearest real.", |number: i64| number as f64);
    library.function("fromLargeInt : IntInf.int -> real", "The nearest real.", |number: BigInt| {
        number.to_f64().unwrap_or(f64::NAN)
    });
    library.function("toString : real -> string", "With up to 12 significant digits.", |number: f64| {
        general_real(number, 12)
    });
    library.function(
        "fmt : StringCvt.realfmt -> real -> string",
        "In the given format. Raises Size.",
        format,
    );
    library.prelude(include_str!("../prelude/real.sml"));
    library.absent(Space::Value, "toDecimal fromDecimal", NOT_HERE);
    library.values_at_top("floor ceil trunc round");
    library.also_at_top(Space::Value, "fromInt", "real");
}

fn format(style: Value, number: f64) -> Outcome<String> {
    // The tags of FIX and GEN; SCI is 3, and EXACT has none.
    const FIXED: u32 = 1;
    const GENERAL: u32 = 2;
    let digits = match style.payload().payload() {
        Value::Int(digits) if style.payload().tag() != 0 => digits,
        _ if style.tag() == GENERAL => 12,
        _ => 6,
    };
    let digits = or_raise(
        (i64::from(style.tag() == GENERAL)..10_000).contains(&digits).then_some(digits as usize),
        "Size",
    )?;
    Ok(match style.tag() {
        _ if !number.is_finite() => general_real(number, 1),
        FIXED => negative_as_tilde(format!("{number:.digits$}")),
        GENERAL => general_real(number, digits),
        0 => general_real(
            number,
            format!("{number:e}")
                .bytes()
                .take_while(|&b| b != b'e')
                .filter(u8::is_ascii_digit)
                .count()
                .max(12),
        ),
        _ => negative_as_tilde(format!("{number:.digits$E}")),
    })
}

/// In ML a digit must follow a point.
fn has_digit_after_point(text: &str) -> bool {
    text.split_once('.').is_none_or(|(_, after)| after.starts_with(|next: char| next.is_ascii_digit()))
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function(
        "realPrefix : string -> (real * int) option",
        "The real that starts a text, and its length.",
        |text: Bytes| {
            let text: String = text
                .iter()
                .take(1000)
                .map(|&byte| if byte == b'~' { '-' } else { char::from(byte & 127) })
                .collect();
            let ends = (1..=text.len()).rev().filter(|&end| has_digit_after_point(&text[..end]));
            ends.into_iter().find_map(|end| Some((text[..end].parse::<f64>().ok()?, end)))
        },
    );
    library.function("wholeReal : real -> IntInf.int", "A whole real as an integer.", |number: f64| {
        or_raise(BigInt::from_f64(number), if number.is_nan() { "Domain" } else { "Overflow" })
    });
}
