(* The structure Set. ORDER stands for Sort.total_ordering. *)

(* val empty : 'a set
   The set of nothing. *)
ascending []

(* val sing : 'a -> 'a set
   The set of one element. *)
fn x => ascending [x]

(* val isEmpty : 'a set -> bool
   Whether it has no element. *)
fn xs => Set.size xs = 0

(* val isNonEmpty : 'a set -> bool
   Whether it has an element. *)
fn xs => Set.size xs > 0

(* val fromList : 'a ORDER -> 'a list -> 'a set
   The set of a list's elements. Of equal ones, the first is kept. *)
fun fromList order xs = ascending (Sort.sort (false, order) xs)

(* val compare : 'a ORDER -> 'a set * 'a set -> order
   Smaller sets first, then by the first element that differs. *)
fun compare order (xs, ys) =
  case Int.compare (Set.size xs, Set.size ys) of
    EQUAL => List.collate order (Set.toList xs, Set.toList ys)
  | unequal => unequal

(* val subset : 'a ORDER -> 'a set * 'a set -> bool
   Whether the second has every element of the first. *)
fun subset order (xs, ys) = Set.size xs <= Set.size ys andalso Set.isEmpty (Set.minus order (xs, ys))

(* val equal : 'a ORDER -> 'a set * 'a set -> bool
   Whether they have the same elements. *)
fun equal order both = Set.compare order both = EQUAL

(* val all : ('a -> bool) -> 'a set -> bool
   Whether every element passes. *)
fun all test xs = List.all test (Set.toList xs)

(* val exists : ('a -> bool) -> 'a set -> bool
   Whether some element passes. *)
fun exists test xs = List.exists test (Set.toList xs)

(* val filter : ('a -> bool) -> 'a set -> 'a set
   The elements that pass. *)
fun filter test xs = ascending (List.filter test (Set.toList xs))

(* val partition : ('a -> bool) -> 'a set -> 'a set * 'a set
   The elements that pass, and the others. *)
fun partition test xs =
  let val (yes, no) = List.partition test (Set.toList xs) in (ascending yes, ascending no) end

(* val position : ('a -> bool) -> 'a set -> int option
   Where the least element that passes stands, from 1. *)
fun position test xs = ListAux.position test (Set.toList xs)

(* val map : 'b ORDER -> ('a -> 'b) -> 'a set -> 'b set
   The set of images. *)
fun map order f xs = Set.mapFromList order f (Set.toList xs)

(* val mapFromList : 'b ORDER -> ('a -> 'b) -> 'a list -> 'b set
   The set of images of a list. *)
fun mapFromList order f xs = Set.fromList order (map f xs)

(* val mapToList : ('a -> 'b) -> 'a set -> 'b list
   The images in the set's order, repeats kept. *)
fun mapToList f xs = map f (Set.toList xs)

(* val genUnion : 'a ORDER -> 'a set list -> 'a set
   The union of all the sets. *)
fun genUnion order sets = Set.fromList order (List.concatMap Set.toList sets)

(* val genInter : 'a ORDER -> 'a set list -> 'a set
   The intersection of all the sets. Fails if there are none. *)
fun genInter _ [] = fail "attempt to intersect empty set"
  | genInter order (first :: rest) = foldl (fn (xs, common) => Set.inter order (common, xs)) first rest

(* val comparePair : 'a ORDER * 'b ORDER -> ('a * 'b) ORDER
   By the first part that differs. *)
fun comparePair (first, second) ((a, b), (c, d)) =
  case first (a, c) of EQUAL => second (b, d) | order => order

(* val compareTriple : 'a ORDER * 'b ORDER * 'c ORDER -> ('a * 'b * 'c) ORDER
   By the first part that differs. *)
fun compareTriple (first, second, third) ((a, b, c), (d, e, f)) =
  case first (a, d) of EQUAL => Set.comparePair (second, third) ((b, c), (e, f)) | order => order

(* val compareList : 'a ORDER -> 'a list ORDER
   Shorter lists first, then by the first element that differs. *)
fun compareList order (xs, ys) =
  case Int.compare (length xs, length ys) of EQUAL => List.collate order (xs, ys) | unequal => unequal

(* val times : 'a set * 'b set -> ('a * 'b) set
   All pairs. *)
fn (xs, ys) => ascending (List.concatMap (fn x => Set.mapToList (fn y => (x, y)) ys) (Set.toList xs))

(* val times3 : 'a set * 'b set * 'c set -> ('a * 'b * 'c) set
   All triples. *)
fn (xs, ys, zs) =>
  ascending (Set.mapToList (fn (x, (y, z)) => (x, y, z)) (Set.times (xs, Set.times (ys, zs))))

(* val genTimes : 'a set list -> 'a list set
   All lists that take one element from each set in turn. *)
fn sets => foldr (fn both => ascending (Set.mapToList op :: (Set.times both))) (Set.sing []) sets
