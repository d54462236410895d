//! The overloaded operators, `General`, `Option` and `Bool`.

use super::{arithmetic, comparisons};
use crate::library::builder::Builder;
use crate::ml::code::{Operator, Primitive, Test, Unary};
use crate::ml::scope::Space;
use crate::ml::{Value, exception};

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "",
        "",
        "The operators that work on several types. Arithmetic works on int, IntInf.int, word and real, and \
         comparison also on char and string; where nothing decides, the type is int.",
    );
    library.declare_type("datatype 'a option = NONE | SOME of 'a", "A value, or none.");
    library.declare_type("datatype order = LESS | EQUAL | GREATER", "The result of a comparison.");
    arithmetic(library, "'number", "+ - *");
    arithmetic(library, "'integer", "div mod");
    arithmetic(library, "real", "/");
    signs(library, "'number", "'signed");
    comparisons(library, "'ordered");
    library.primitive(
        "= : ''a * ''a -> bool",
        "Whether two values are equal.",
        Primitive::Compare(Test::EQUAL),
    );
    library.primitive(
        "<> : ''a * ''a -> bool",
        "Whether two values differ.",
        Primitive::Compare(Test::DIFFERENT),
    );

    general(library);

    library.structure("Option", "OPTION", "Values that may be missing.");
    library.declare_type("datatype option = datatype option", "A value, or none.");
    library.exception("Option", None, "Raised by valOf NONE.");
    library.prelude(include_str!("../prelude/option.sml"));
    library.values_at_top("Option getOpt isSome valOf");

    library.structure("Bool", "BOOL", "Truth values.");
    library.existing_type("bool", &library.builtin.bool, "True or false.");
    library.primitive("not : bool -> bool", "The opposite.", Primitive::Not);
    library.prelude(include_str!("../prelude/bool.sml"));
    library.values_at_top("not");
}

/// `~` on `ty`, and `abs` on `signed`.
pub fn signs(library: &mut Builder<'_>, ty: &str, signed: &str) {
    library.primitive(
        &format!("~ : {ty} -> {ty}"),
        "The number with the opposite sign.",
        Primitive::Unary(Unary::Negate),
    );
    library.primitive(
        &format!("abs : {signed} -> {signed}"),
        "The number without its sign.",
        Primitive::Unary(Unary::Absolute),
    );
}

fn general(library: &mut Builder<'_>) {
    const EXCEPTIONS: [(&str, &str); 9] = [
        ("Bind", "Raised when a val pattern does not match."),
        ("Match", "Raised when no rule matches."),
        ("Subscript", "Raised for a position out of range."),
        ("Size", "Raised for a size that is negative or too large."),
        ("Overflow", "Raised when a result does not fit in an int."),
        ("Chr", "Raised for a code that is no character."),
        ("Div", "Raised by division by zero."),
        ("Domain", "Raised for an argument outside a function's domain."),
        ("Span", "Raised by Substring.span."),
    ];
    library.structure("General", "GENERAL", "The standard exceptions, references and composition.");
    library.declare_type("type unit = unit", "The type of ().");
    library.existing_type("exn", &library.builtin.exn, "Exceptions.");
    library.declare_type("datatype order = datatype order", "The result of a comparison.");
    for (name, help) in EXCEPTIONS {
        library.exception(name, None, help);
        library.also_at_top(Space::Value, name, name);
    }
    library.exception("Fail", Some("string"), "A failure, with its reason.");
    library.primitive("! : 'a ref -> 'a", "The content of a reference.", Primitive::Dereference);
    library.primitive(":= : 'a ref * 'a -> unit", "Sets a reference.", Primitive::Binary(Operator::Assign));
    library.ml(
        "o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c",
        "The second function, then the first.",
        "fn (f, g) => fn x => f (g x)",
    );
    library.ml("before : 'a * unit -> 'a", "The first value, once both are computed.", "fn (x, ()) => x");
    library.ml("ignore : 'a -> unit", "Drops a value.", "fn _ => ()");
    library.function("exnName : exn -> string", "The name of an exception.", |raised: Value| {
        exception::name(&raised)
    });
    library.function(
        "exnMessage : exn -> string",
        "The text of a standard exception, or else its name.",
        |raised: Value| exception::detail(&raised).unwrap_or_else(|| exception::name(&raised)),
    );
    library.values_at_top("Fail ! := o before ignore exnName exnMessage");
}
