//! `Word`, and the structures for words of other sizes.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{arithmetic, ordered};
use crate::library::builder::Builder;
use crate::ml::Value;
use crate::ml::code::{Primitive, Unary};
use crate::ml::numbers::{Fixed, Format};
use crate::ml::scope::Space;
use crate::ml::types::TyCon;

const LARGE: Format = Format { bits: 64, is_signed: false };

pub fn declare(library: &mut Builder<'_>) {
    words(library, "Word", Format::WORD, &library.builtin.word);
    for (format, tycon) in library.builtin.fixed.iter().filter(|(format, _)| !format.is_signed) {
        words(library, &tycon.path[0], *format, tycon);
    }
    library.structure("", "", "");
    library.same(Space::Structure, "LargeWord", "Word64");
}

fn words(library: &mut Builder<'_>, name: &str, format: Format, tycon: &Rc<TyCon>) {
    library.structure(name, "WORD", &format!("Unsigned numbers of {} bits, which wrap around.", format.bits));
    library.existing_type("word", tycon, "A word.");
    library.constant("wordSize : int", "The number of bits.", Value::Int(format.bits.into()));
    conversions(library, format);
    bits(library, format);
    arithmetic(library, "word", "+ - * div mod");
    library.primitive(
        "~ : word -> word",
        "What gives zero when it is added.",
        Primitive::Unary(Unary::Negate),
    );
    ordered(library, "word");
    library.prelude(&include_str!("../prelude/word.sml").replace("WORD", name));
}

fn conversions(library: &mut Builder<'_>, format: Format) {
    const UNSIGNED: &str = "The same number. Raises Overflow if that does not fit.";
    const SIGNED: &str = "With the top bit taken for a sign.";
    const LOW_BITS: &str = "The low bits of a number.";
    for (name, ty, other) in
        [("Int", "int", Format::INT), ("Large", "Word64.word", LARGE), ("LargeWord", "Word64.word", LARGE)]
    {
        library.function(&format!("to{name} : word -> {ty}"), UNSIGNED, move |word: Fixed| {
            other.value(word.number)
        });
        library.function(&format!("to{name}X : word -> {ty}"), SIGNED, move |word: Fixed| {
            other.value(word.signed())
        });
        library.function(&format!("from{name} : {ty} -> word"), LOW_BITS, move |own: Fixed| {
            format.value(own.number)
        });
    }
    library.function("toLargeInt : word -> IntInf.int", UNSIGNED, |word: Fixed| BigInt::from(word.number));
    library.function("toLargeIntX : word -> IntInf.int", SIGNED, |word: Fixed| BigInt::from(word.signed()));
    library.function("fromLargeInt : IntInf.int -> word", LOW_BITS, move |number: BigInt| {
        format.value((number & BigInt::from(format.most())).to_i128().unwrap_or_default())
    });
    library
        .function("toString : word -> string", "In hexadecimal.", |word: Fixed| format!("{:X}", word.number));
}

fn bits(library: &mut Builder<'_>, format: Format) {
    type Combination = fn(i128, i128) -> i128;
    type Shift = fn(Fixed, u64) -> i128;
    const COMBINATIONS: [(&str, &str, Combination); 3] = [
        ("orb", "Bitwise or.", |a, b| a | b),
        ("xorb", "Bitwise exclusive or.", |a, b| a ^ b),
        ("andb", "Bitwise and.", |a, b| a & b),
    ];
    const SHIFTS: [(&str, &str, Shift); 3] = [
        ("<<", "Shifted left.", |word, by| word.number << by),
        (">>", "Shifted right.", |word, by| word.number >> by),
        ("~>>", "Shifted right, keeping the top bit.", |word, by| word.signed() >> by),
    ];
    for (name, help, combine) in COMBINATIONS {
        library.function(&format!("{name} : word * word -> word"), help, move |(a, b): (Fixed, Fixed)| {
            format.value(combine(a.number, b.number))
        });
    }
    library
        .function("notb : word -> word", "Every bit flipped.", move |word: Fixed| format.value(!word.number));
    for (name, help, shift) in SHIFTS {
        library.function(
            &format!("{name} : word * Word.word -> word"),
            help,
            move |(word, by): (Fixed, u64)| format.value(shift(word, by.min(format.bits.into()))),
        );
    }
}
