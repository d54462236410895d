//! `List`, `ListPair`, `Vector`, `Array` and `Array2`.

use std::cell::RefCell;
use std::rc::Rc;

use crate::base::limits;
use crate::library::builder::Builder;
use crate::library::convert::reserve_cells;
use crate::library::native::or_raise;
use crate::ml::code::{Operator, Primitive};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::value::{CONS, Fields};
use crate::ml::{Abort, Outcome, Value, heap};

const MAX_LENGTH: i64 = (1 << 31) - 1;
const SUB: &str = "The element at a position from 0. Raises Subscript.";

pub fn declare(library: &mut Builder<'_>) {
    lists(library);

    library.structure(
        "ListPair",
        "LIST_PAIR",
        "Two lists side by side. The longer is cut, except by the functions that end in Eq.",
    );
    library.exception("UnequalLengths", None, "Raised by the functions that end in Eq.");
    library.prelude(include_str!("../prelude/list_pair.sml"));

    library.structure("ListMergeSort", "LIST_SORT", "Sorting, as in SML/NJ's library. See also Sort.");
    library.ml(
        "sort : ('a * 'a -> bool) -> 'a list -> 'a list",
        "Ascending, given a test for greater.",
        "fn greater => Sort.sort (true, fn pair => if greater pair then GREATER else LESS)",
    );
    library.ml(
        "uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list",
        "Ascending, without repeats.",
        "fn order => Sort.sort (false, order)",
    );

    vectors(library);
    arrays(library);

    library.structure("Array2", "ARRAY2", "Tables that can be changed. Rows and columns count from 0.");
    library.abstract_type("array", 1, Equality::Always, "A table.");
    library.declare_type("datatype traversal = RowMajor | ColMajor", "The order in which cells are visited.");
    library.prelude(include_str!("../prelude/array2.sml"));

    library.structure("Unsafe.Vector", "", "For scanners that ML-Lex generates.");
    library.same(Space::Value, "sub", "Vector.sub");
    library.structure("Unsafe.CharVector", "", "For scanners that ML-Lex generates.");
    library.same(Space::Value, "sub", "String.sub");
}

/// The functions that every sequence with `length` and `sub` has.
pub fn traversals(structure: &str, ty: &str, element: &str) -> String {
    include_str!("../prelude/sequence.sml")
        .replace("SEQUENCE", structure)
        .replace("WHOLE", ty)
        .replace("ELEMENT", element)
}

fn reverse_onto(list: &Value, tail: Value) -> Outcome<Value> {
    reserve_cells(list.elements().count())?;
    Ok(list.elements().fold(tail, |tail, head| heap::pair(CONS, head.copy(), tail)))
}

fn lists(library: &mut Builder<'_>) {
    library.structure("List", "LIST", "Lists. Positions count from 0.");
    library.existing_type("list", &library.builtin.list, "Empty, or an element before a list.");
    library.exception("Empty", None, "Raised when a list has no element to give.");
    library.function("length : 'a list -> int", "The number of elements.", |list: Value| {
        list.elements().count()
    });
    library.function("rev : 'a list -> 'a list", "The list backwards.", |list: Value| {
        reverse_onto(&list, Value::NIL)
    });
    library.function(
        "revAppend : 'a list * 'a list -> 'a list",
        "The first backwards, then the second.",
        |(list, tail): (Value, Value)| reverse_onto(&list, tail),
    );
    library.function(
        "@ : 'a list * 'a list -> 'a list",
        "One after the other.",
        |(front, tail): (Vec<Value>, Value)| {
            reserve_cells(front.len()).map(|()| Value::prepend(front.into_iter(), tail))
        },
    );
    library.function("nth : 'a list * int -> 'a", SUB, |(list, index): (Value, i64)| {
        or_raise(list.elements().nth(index as usize).cloned(), "Subscript")
    });
    library.prelude(include_str!("../prelude/list.sml"));
    library.values_at_top("Empty null hd tl length rev @ app map foldl foldr");
}

fn length(sequence: Value) -> usize {
    match sequence {
        Value::Tuple(elements) => elements.0.len(),
        Value::Array(elements) => elements.borrow().0.len(),
        _ => 0,
    }
}

fn array(elements: Vec<Value>) -> Value {
    Value::Array(Rc::new(RefCell::new(Fields(elements))))
}

fn sequence(library: &mut Builder<'_>, ty: &str, build: fn(Vec<Value>) -> Value) {
    library.constant("maxLen : int", "The greatest length.", Value::Int(MAX_LENGTH));
    library.function(&format!("fromList : 'a list -> {ty}"), "The elements of a list.", build);
    library.function(&format!("length : {ty} -> int"), "The number of elements.", length);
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
    library.function(
        "update : 'a array * int * 'a -> unit",
        "Sets the element at a position. Raises Subscript.",
        |(target, index, content): (Value, i64, Value)| {
            let Value::Array(elements) = target else { return Err(Abort::ill_typed()) };
            let old =
                elements.borrow_mut().0.get_mut(index as usize).map(|slot| std::mem::replace(slot, content));
            or_raise(old.map(drop), "Subscript")
        },
    );
    sequence(library, "'a array", array);
    library.prelude(include_str!("../prelude/array.sml"));
}
