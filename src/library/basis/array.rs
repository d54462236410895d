//! `Vector`, `Array` and `Array2`, their slices, and the sequences of characters and of bytes.

use std::cell::RefCell;
use std::rc::Rc;

use super::NOT_HERE;
use super::list::SUB;
use crate::base::limits;
use crate::library::builder::Builder;
use crate::library::native::or_raise;
use crate::ml::code::{Operator, Primitive, Unary};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::value::Fields;
use crate::ml::{Abort, Value};

const MAX_LENGTH: i64 = (1 << 31) - 1;

pub fn declare(library: &mut Builder<'_>) {
    vectors(library);
    arrays(library);
    slices(library);
    monomorphic(library);

    library.structure("Array2", "ARRAY2", "Tables that can be changed. Rows and columns count from 0.");
    library.abstract_type("array", 1, Equality::Always, "A table.");
    library.declare_type("datatype traversal = RowMajor | ColMajor", "The order in which cells are visited.");
    library.declare_type(
        "type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}",
        "A rectangle of a table. NONE reaches to the edge.",
    );
    library.prelude(include_str!("../prelude/array2.sml"));

    library.structure("Unsafe.Vector", "", "For scanners that ML-Lex generates.");
    library.same(Space::Value, "sub", "Vector.sub");
    library.structure("Unsafe.CharVector", "", "For scanners that ML-Lex generates.");
    library.same(Space::Value, "sub", "String.sub");
}

/// The functions that every sequence with `length` and `sub` has.
fn traversals(structure: &str, ty: &str, element: &str) -> String {
    filled(include_str!("../prelude/sequence.sml"), structure, ty, element)
}

fn filled(template: &str, structure: &str, ty: &str, element: &str) -> String {
    template.replace("SEQUENCE", structure).replace("WHOLE", ty).replace("ELEMENT", element)
}

fn array(elements: Vec<Value>) -> Value {
    Value::Array(Rc::new(RefCell::new(Fields(elements))))
}

fn sequence(library: &mut Builder<'_>, ty: &str, build: fn(Vec<Value>) -> Value) {
    library.constant("maxLen : int", "The greatest length.", Value::Int(MAX_LENGTH));
    library.function(&format!("fromList : 'a list -> {ty}"), "The elements of a list.", build);
    library.primitive(
        &format!("length : {ty} -> int"),
        "The number of elements.",
        Primitive::Unary(Unary::Length),
    );
    library.primitive(&format!("sub : {ty} * int -> 'a"), SUB, Primitive::Binary(Operator::Sub));
    let tabulate = format!("fn arguments => {}.fromList (List.tabulate arguments)", library.name());
    library.ml(
        &format!("tabulate : int * (int -> 'a) -> {ty}"),
        "The elements f 0, ..., f (n - 1).",
        &tabulate,
    );
    library.prelude(&traversals(library.name(), ty, "'a"));
}

fn vectors(library: &mut Builder<'_>) {
    library.structure("Vector", "VECTOR", "Sequences that cannot be changed, with direct access.");
    library.existing_type("vector", &library.builtin.vector, "A sequence.");
    sequence(library, "'a vector", Value::vector);
    library.prelude(include_str!("../prelude/vector.sml"));
    library.also_at_top(Space::Value, "fromList", "vector");
}

fn arrays(library: &mut Builder<'_>) {
    library.structure("Array", "ARRAY", "Sequences that can be changed.");
    library.existing_type("array", &library.builtin.array, "A sequence that equals only itself.");
    library.existing_type("vector", &library.builtin.vector, "A sequence that cannot be changed.");
    library.function(
        "array : int * 'a -> 'a array",
        "A new array of n copies. Raises Size.",
        |(size, content): (i64, Value)| {
            let size = or_raise((0..=MAX_LENGTH).contains(&size).then_some(size as usize), "Size")?;
            limits::reserve(size, size_of::<Value>())?;
            Ok::<_, Abort>(array(vec![content; size]))
        },
    );
    library.primitive(
        "update : 'a array * int * 'a -> unit",
        "Sets the element at a position. Raises Subscript.",
        Primitive::Update,
    );
    sequence(library, "'a array", array);
    library.prelude(include_str!("../prelude/array.sml"));
}

fn slices(library: &mut Builder<'_>) {
    let kinds = [
        ("Vector", "'a vector", include_str!("../prelude/vector_slice.sml")),
        ("Array", "'a array", include_str!("../prelude/array_slice.sml")),
    ];
    for (base, whole, rest) in kinds {
        let name = format!("{base}Slice");
        let signature = format!("{}_SLICE", base.to_uppercase());
        library.structure(&name, &signature, &format!("Parts of an {whole}, without copying."));
        library.abstract_type("slice", 1, Equality::Never, "A sequence with a start and a length.");
        library.prelude(&include_str!("../prelude/slice.sml").replace("BASE", base).replace("WHOLE", whole));
        library.prelude(&traversals(&name, "'a slice", "'a"));
        library.prelude(rest);
    }
}

fn monomorphic(library: &mut Builder<'_>) {
    library.structure("CharVector", "MONO_VECTOR", "Strings, seen as vectors of characters.");
    library.declare_type("type vector = string", "Strings.");
    library.declare_type("type elem = char", "Characters.");
    for (name, original) in
        [("length", "size"), ("sub", "sub"), ("fromList", "implode"), ("concat", "concat")]
    {
        library.same(Space::Value, name, &format!("String.{original}"));
    }
    rest_of_vectors(library, "string", "char");
    arrays_of(library, "Char", "char");

    library.structure("Word8Vector", "MONO_VECTOR", "Sequences of bytes that cannot be changed.");
    library.declare_type("type vector = Word8.word vector", "A sequence.");
    library.declare_type("type elem = Word8.word", "Bytes.");
    library.ml("length : vector -> int", "The number of elements.", "Vector.length");
    library.ml("sub : vector * int -> elem", SUB, "Vector.sub");
    library.ml("fromList : elem list -> vector", "The elements of a list.", "Vector.fromList");
    library.ml("concat : vector list -> vector", "All in a row.", "Vector.concat");
    rest_of_vectors(library, "vector", "elem");
    arrays_of(library, "Word8", "Word8.word");

    library.structure("Byte", "BYTE", "Between characters and bytes.");
    library.prelude(include_str!("../prelude/byte.sml"));
    library.absent(Space::Value, "unpackString unpackStringVec", NOT_HERE);
}

fn rest_of_vectors(library: &mut Builder<'_>, ty: &str, element: &str) {
    library.prelude(&filled(include_str!("../prelude/mono_vector.sml"), library.name(), ty, element));
    library.prelude(&traversals(library.name(), ty, element));
}

fn arrays_of(library: &mut Builder<'_>, prefix: &str, element: &str) {
    library.structure(&format!("{prefix}Array"), "MONO_ARRAY", &format!("Arrays of {element}."));
    library.declare_type(&format!("type array = {element} array"), "A sequence that equals only itself.");
    library
        .declare_type(&format!("type vector = {prefix}Vector.vector"), "A sequence that cannot be changed.");
    library.declare_type(&format!("type elem = {element}"), "An element.");
    library
        .prelude(&include_str!("../prelude/mono_array.sml").replace("VECTORS", &format!("{prefix}Vector")));
    library.prelude(&traversals(library.name(), "array", "elem"));
}
