//! The Standard ML Basis, as far as course code uses it, and SML/NJ's `Control`. A file is named for its
//! main structure, and also holds those that go with it.

mod array;
mod file_system;
mod general;
mod int;
mod list;
mod os;
mod real;
mod string;
mod text_io;
mod word;

pub use os::ScriptArguments;

use super::builder::{Builder, PRIVATE};
use crate::ml::code::{Operator, Primitive, Test};
use crate::ml::scope::Space;

const NOT_HERE: &str = "is part of SML/NJ, and forlab does not have it";
const ABSENT_STRUCTURES: &str = "BinIO BinPrimIO TextPrimIO Date Posix Unix Socket SysWord Int31 Word31 Text RealArray \
    RealVector CharVectorSlice CharArraySlice Word8VectorSlice Word8ArraySlice PackWord32Big PackWord32Little SMLofNJ CM";

pub fn declare(library: &mut Builder<'_>) {
    general::declare(library);
    string::declare(library);
    list::declare(library);
    int::declare(library);
    word::declare(library);
    array::declare(library);
    real::declare(library);
    os::declare(library);
    text_io::declare(library);
    library.structure("", "", "");
    library.absent(Space::Structure, ABSENT_STRUCTURES, NOT_HERE);

    library.structure(PRIVATE, "", "Helpers for the prelude.");
    library.primitive(
        "cast : 'a -> 'b",
        "Goes between an abstract type and what it is made of.",
        Primitive::Identity,
    );
    library.prelude(include_str!("../prelude/private.sml"));
    list::declare_private(library);
    string::declare_private(library);
    int::declare_private(library);
    real::declare_private(library);
    os::declare_private(library);
    text_io::declare_private(library);
    super::forlan::declare_private(library);
}

/// `<`, `<=`, `>` and `>=` on `ty`.
fn comparisons(library: &mut Builder<'_>, ty: &str) {
    let tests = [
        ("<", "less than", Test::LESS),
        ("<=", "at most", Test::AT_MOST),
        (">", "greater than", Test::GREATER),
        (">=", "at least", Test::AT_LEAST),
    ];
    for (name, meaning, test) in tests {
        let help = format!("Whether the first is {meaning} the second.");
        library.primitive(&format!("{name} : {ty} * {ty} -> bool"), &help, Primitive::Compare(test));
    }
}

/// The comparisons and `compare`.
fn ordered(library: &mut Builder<'_>, ty: &str) {
    comparisons(library, ty);
    let declaration = format!("compare : {ty} * {ty} -> order");
    library.primitive(&declaration, "Compares two values.", Primitive::Binary(Operator::Order));
}

/// The operators among `+ - * / div mod` that are listed in `names`, on `ty`.
fn arithmetic(library: &mut Builder<'_>, ty: &str, names: &str) {
    let operators = [
        ("+", "The sum.", Operator::Add),
        ("-", "The difference.", Operator::Subtract),
        ("*", "The product.", Operator::Multiply),
        ("/", "The quotient.", Operator::Divide),
        ("div", "The quotient, rounded down. Raises Div for 0.", Operator::Div),
        ("mod", "The remainder of div, with the sign of the divisor.", Operator::Mod),
    ];
    for (name, help, operator) in
        operators.into_iter().filter(|(name, ..)| names.split(' ').any(|own| own == *name))
    {
        library.primitive(&format!("{name} : {ty} * {ty} -> {ty}"), help, Primitive::Binary(operator));
    }
}
