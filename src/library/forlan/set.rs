//! `Sort`, `ListAux`, `Set`, `Rel` and `Tab`: collections whose order is an ML function.
//!
//! That function may raise an exception or be no order at all, so sorting and searching are written
//! here and not left to the standard library.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::base::characters::is_space;
use crate::base::limits::Pace;
use crate::library::builder::Builder;
use crate::library::convert::{Bytes, FromValue, Set, reserve_cells};
use crate::library::fault::Forlan;
use crate::library::native::or_raise;
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Interpreter, Outcome, Value};

pub fn with_orders(prelude: &str) -> String {
    prelude.replace("ORDER", "Sort.total_ordering")
}

/// Declares the members of `Set` for one type of element.
pub fn set_of(library: &mut Builder<'_>, element: &str, set: &str, order: &str) {
    let comparison = if element == "prod" {
        format!("{set} * {set} -> order")
    } else {
        format!("{set} Sort.total_ordering")
    };
    let text = include_str!("../prelude/set_of.sml").replace("COMPARISON", &comparison).replace("BY", order);
    library.prelude(&text.replace("ITEMS", set).replace("ITEM", element));
}

struct Order<'a> {
    host: &'a mut Interpreter,
    function: Value,
}

/// Which elements a merge keeps.
#[derive(Clone, Copy)]
struct Keep {
    only_left: bool,
    only_right: bool,
    /// Of two equal elements: none, the left, or both.
    equal: usize,
}

impl Keep {
    fn all(repeats: bool) -> Self {
        Self { only_left: true, only_right: true, equal: 1 + usize::from(repeats) }
    }
}

impl Order<'_> {
    fn compare(&mut self, a: &Value, b: &Value) -> Outcome<Ordering> {
        Ordering::from_value(&self.host.call_with_pair(&self.function, a.clone(), b.clone())?)
    }

    /// How many elements have a key that is less than `wanted`.
    fn rank(&mut self, elements: &[Value], key: fn(&Value) -> &Value, wanted: &Value) -> Outcome<usize> {
        let mut low = 0;
        let mut high = elements.len();
        while low < high {
            let middle = low.midpoint(high);
            if self.compare(key(&elements[middle]), wanted)? == Less {
                low = middle + 1
            } else {
                high = middle
            }
        }
        Ok(low)
    }

    fn merge(&mut self, mut left: &[Value], mut right: &[Value], keep: Keep) -> Outcome<Vec<Value>> {
        let mut merged = Vec::new();
        while let (Some(a), Some(b)) = (left.first(), right.first()) {
            // Against a much longer list, a search skips a whole run for a few comparisons.
            let (from_left, from_right) = match self.compare(a, b)? {
                Less if left.len() > 16 * right.len() => (self.rank(left, whole, b)?.max(1), 0),
                Greater if right.len() > 16 * left.len() => (0, self.rank(right, whole, a)?.max(1)),
                Less => (1, 0),
                Equal if keep.equal == 2 => (1, 0),
                Greater => (0, 1),
                Equal => {
                    merged.extend_from_slice(&left[..keep.equal]);
                    (left, right) = (&left[1..], &right[1..]);
                    continue;
                }
            };
            merged.extend_from_slice(if keep.only_left { &left[..from_left] } else { &[] });
            merged.extend_from_slice(if keep.only_right { &right[..from_right] } else { &[] });
            (left, right) = (&left[from_left..], &right[from_right..]);
        }
        merged.extend_from_slice(if keep.only_left { left } else { &[] });
        merged.extend_from_slice(if keep.only_right { right } else { &[] });
        Ok(merged)
    }

    /// A stable merge sort, which takes one comparison for each element of a list already sorted.
    fn sort(&mut self, elements: &[Value], repeats: bool) -> Outcome<Vec<Value>> {
        if elements.len() < 2 {
            return Ok(elements.to_vec());
        }
        let (left, right) = elements.split_at(elements.len() / 2);
        let mut left = self.sort(left, repeats)?;
        let right = self.sort(right, repeats)?;
        if elements.len() > 4 && self.compare(&left[left.len() - 1], &right[0])? == Less {
            left.extend(right);
            return Ok(left);
        }
        self.merge(&left, &right, Keep::all(repeats))
    }

    /// The second parts of the pairs whose first part is `wanted`.
    fn related(&mut self, pairs: &[Value], wanted: &Value) -> Outcome<Vec<Value>> {
        let mut found = Vec::new();
        for pair in &pairs[self.rank(pairs, first, wanted)?..] {
            if self.compare(first(pair), wanted)? != Equal {
                break;
            }
            found.extend(pair.field(1).cloned());
        }
        Ok(found)
    }

    /// The pairs of `nodes` that a path of `edges` joins.
    fn paths(&mut self, edges: &[Value], nodes: &[Value]) -> Outcome<Set> {
        let mut successors = Vec::new();
        for node in nodes {
            let targets = self.related(edges, node)?;
            successors.push(
                targets.iter().map(|target| self.rank(nodes, whole, target)).collect::<Outcome<Vec<_>>>()?,
            );
        }
        let mut pairs = Vec::new();
        let mut pace = Pace::default();
        let mut reached_from = vec![usize::MAX; nodes.len()];
        for (source, node) in nodes.iter().enumerate() {
            let mut pending = successors[source].clone();
            let mut reached = Vec::new();
            while let Some(next) = pending.pop() {
                pace.work(1)?;
                if reached_from.get(next).is_some_and(|&from| from != source) {
                    reached_from[next] = source;
                    reached.push(next);
                    pending.extend(&successors[next]);
                }
            }
            reached.sort_unstable();
            pairs.extend(reached.into_iter().map(|target| Value::pair(node.clone(), nodes[target].clone())));
        }
        Ok(pairs.into_iter().collect())
    }
}

pub fn sorted(
    host: &mut Interpreter,
    function: Value,
    elements: &[Value],
    repeats: bool,
) -> Outcome<Vec<Value>> {
    Order { host, function }.sort(elements, repeats)
}

fn whole(element: &Value) -> &Value {
    element
}

fn first(pair: &Value) -> &Value {
    pair.field(0).unwrap_or(pair)
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("Sort", "SORT", "Orders and sorted lists. A bool says whether repeats are allowed.");
    library.declare_type("type 'a total_ordering = 'a * 'a -> order", "A comparison.");
    library.prelude(include_str!("../prelude/sort.sml"));
    library.function(
        "merge : bool * 'a total_ordering -> 'a list * 'a list -> 'a list",
        "Merges two sorted lists.",
        |host: &mut Interpreter,
         (repeats, function): (bool, Value),
         (left, right): (Vec<Value>, Vec<Value>)| {
            Order { host, function }.merge(&left, &right, Keep::all(repeats))
        },
    );
    library
        .function(
            "sort : bool * 'a total_ordering -> 'a list -> 'a list",
            "Ascending. Without repeats, the earliest of equal elements is kept.",
            |host: &mut Interpreter, (repeats, function): (bool, Value), elements: Vec<Value>| {
                sorted(host, function, &elements, repeats)
            },
        )
        .example("Sort.sort (false, Int.compare) [3, 1, 3, 2]");

    library.structure("ListAux", "LIST_AUX", "More functions on lists. Positions count from 1.");
    library.prelude(include_str!("../prelude/list_aux.sml"));

    library.structure("StringAux", "STRING_AUX", "One more function on ML's strings.");
    library.function("removeWhiteSpace : string -> string", "Drops all white space.", |text: Bytes| {
        Value::string(text.iter().copied().filter(|&byte| !is_space(byte)).collect::<Vec<u8>>())
    });

    sets(library);

    library.structure(
        "Rel",
        "REL",
        "Relations: sets of pairs. Each function first takes the orders of the types involved.",
    );
    library.declare_type("type ('a, 'b) rel = ('a * 'b) set", "A relation.");
    library.also_at_top(Space::Type, "rel", "rel");
    library.prelude(&with_orders(include_str!("../prelude/rel.sml")));

    library.structure("Tab", "TAB", "Finite maps. Like a set, a table does not carry its order.");
    library.abstract_type("tab", 2, Equality::Never, "A table from keys to values.");
    library.prelude(&with_orders(include_str!("../prelude/tab.sml")));
}

fn sets(library: &mut Builder<'_>) {
    library.structure(
        "Set",
        "SET",
        "Finite sets. A set does not carry its order: functions that need one take it first.",
    );
    library.abstract_type("set", 1, Equality::Never, "Ascending elements without repeats.");
    library.also_at_top(Space::Type, "set", "set");
    library
        .function("toList : 'a set -> 'a list", "The elements, ascending.", |set: Set| {
            reserve_cells(set.len()).map(|()| Value::list(set.iter().cloned()))
        })
        .example("Set.toList (Set.fromList Int.compare [3, 1, 3])");
    library.function("size : 'a set -> int", "The number of elements.", |set: Set| set.len());
    library.function("hd : 'a set -> 'a", "The least element. Raises Empty.", |set: Set| {
        or_raise(set.first().cloned(), "Empty")
    });
    library.function("tl : 'a set -> 'a set", "All but the least element. Raises Empty.", |set: Set| {
        or_raise(set.tail(), "Empty")
    });
    library.function(
        "memb : 'a Sort.total_ordering -> 'a * 'a set -> bool",
        "Whether it is an element.",
        |host: &mut Interpreter, function: Value, (wanted, set): (Value, Set)| {
            let mut order = Order { host, function };
            let candidate = set.get(order.rank(&set, whole, &wanted)?);
            candidate.map_or(Ok(false), |element| order.compare(&wanted, element).map(Ordering::is_eq))
        },
    );
    for (name, help, keep) in [
        ("union", "The elements of either.", Keep::all(false)),
        ("inter", "The elements of both.", Keep { only_left: false, only_right: false, equal: 1 }),
        (
            "minus",
            "The elements of the first that the second lacks.",
            Keep { only_left: true, only_right: false, equal: 0 },
        ),
    ] {
        library.function(
            &format!("{name} : 'a Sort.total_ordering -> 'a set * 'a set -> 'a set"),
            help,
            move |host: &mut Interpreter, function: Value, (left, right): (Set, Set)| {
                Order { host, function }.merge(&left, &right, keep).map(Set::from_iter)
            },
        );
    }
    library.prelude(&with_orders(include_str!("../prelude/set.sml")));
    library.absent(
        Space::Value,
        "powSet",
        "is an older name, with none in its place: build the subsets with Set.map and Set.union",
    );
}

pub fn declare_private(library: &mut Builder<'_>) {
    library.function("fail : string -> 'a", "Fails with a message.", |message: String| {
        Err::<(), _>(Forlan::InPrelude(message))
    });
    library.function(
        "ascending : 'a list -> 'a set",
        "The set of a list that is in order.",
        |all: Vec<Value>| Set::from_iter(all),
    );
    library.function(
        "related : 'a Sort.total_ordering -> ('a * 'b) set * 'a -> 'b list",
        "What is paired with a first part.",
        |host: &mut Interpreter, function: Value, (pairs, wanted): (Set, Value)| {
            Order { host, function }.related(&pairs, &wanted)
        },
    );
    library.function(
        "paths : 'a Sort.total_ordering -> ('a * 'a) set * 'a set -> ('a * 'a) set",
        "The transitive closure, given all the elements.",
        |host: &mut Interpreter, function: Value, (edges, nodes): (Set, Set)| {
            Order { host, function }.paths(&edges, &nodes)
        },
    );
}
