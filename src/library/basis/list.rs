//! `List`, `ListPair` and `ListMergeSort`.

use crate::library::builder::Builder;
use crate::library::convert::reserve_cells;
use crate::library::native::or_raise;
use crate::ml::value::CONS;
use crate::ml::{Outcome, Value, heap};

pub const SUB: &str = "The element at a position from 0. Raises Subscript.";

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
    library.prelude(include_str!("../prelude/merge_sort.sml"));
    library.ml(
        "uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list",
        "Ascending, without repeats.",
        "fn order => Sort.sort (false, order)",
    );
    library.ml(
        "sorted : ('a * 'a -> bool) -> 'a list -> bool",
        "Whether it is ascending, given a test for greater.",
        "fn greater => not o List.exists greater o ListAux.adjacentElts",
    );
}

fn reverse_onto(list: &Value, tail: Value) -> Outcome<Value> {
    reserve_cells(list.elements().count())?;
    Ok(list.elements().fold(tail, |tail, head| heap::pair(CONS, head.copy(), tail)))
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function(
        "revAppendLong : 'a list * 'a list -> 'a list",
        "List.revAppend, where a call to Rust is worth its cost.",
        |(list, tail): (Value, Value)| reverse_onto(&list, tail),
    );
    library.function(
        "appendLong : 'a list * 'a list -> 'a list",
        "The same for @.",
        |(front, tail): (Vec<Value>, Value)| {
            reserve_cells(front.len()).map(|()| Value::prepend(front.into_iter(), tail))
        },
    );
}

fn lists(library: &mut Builder<'_>) {
    library.structure("List", "LIST", "Lists. Positions count from 0.");
    library.existing_type("list", &library.builtin.list, "Empty, or an element before a list.");
    library.exception("Empty", None, "Raised when a list has no element to give.");
    library.function("length : 'a list -> int", "The number of elements.", |list: Value| {
        list.elements().count()
    });
    library.function("nth : 'a list * int -> 'a", SUB, |(list, index): (Value, i64)| {
        or_raise(list.elements().nth(index as usize).cloned(), "Subscript")
    });
    library.prelude(include_str!("../prelude/list.sml"));
    library.values_at_top("Empty null hd tl length rev @ app map foldl foldr");
}
