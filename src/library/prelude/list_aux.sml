(* The structure ListAux. Positions count from 1. *)

(* val sum : int list -> int
   The sum; 0 for none. *)
foldl op + 0

(* val prod : int list -> int
   The product; 1 for none. *)
foldl op * 1

(* val max : int list -> int
   The greatest. Raises Empty. *)
fn ns => foldl Int.max (hd ns) ns

(* val min : int list -> int
   The least. Raises Empty. *)
fn ns => foldl Int.min (hd ns) ns

(* val sub : 'a list * int -> 'a
   The element at a position. Raises Subscript. *)
fn (xs, position) => List.nth (xs, position - 1)

(* val update : 'a list * int * 'a -> 'a list
   The list with another element at a position. Raises Subscript. *)
fn (xs, position, x) => List.update (xs, position - 1, x)

(* val position : ('a -> bool) -> 'a list -> int option
   Where the first element that passes stands. *)
fun position test xs =
  let fun go (_, []) = NONE | go (i, x :: rest) = if test x then SOME i else go (i + 1, rest)
  in go (1, xs) end

(* val repeat : 'a * int -> 'a list
   A list of n copies. Raises Domain. *)
fn (x, n) => if n < 0 then raise Domain else List.tabulate (n, fn _ => x)

(* val fromTo : int * int -> int list
   The numbers from the first to the second, both included. *)
fn (from, to) => List.tabulate (Int.max (0, to - from + 1), fn i => from + i)

(* val allButLast : 'a list -> 'a list
   Without the last element. Raises Empty. *)
fn xs => rev (tl (rev xs))

(* val splitAt : 'a list * int -> 'a list * 'a list
   The first n elements, and the rest. Raises Domain. *)
fn both => List.splitAt both handle Subscript => raise Domain

(* val allSplittings : 'a list -> ('a list * 'a list) list
   Every way to cut the list in two. *)
fn xs => List.tabulate (length xs + 1, fn n => List.splitAt (xs, n))

(* val adjacentElts : 'a list -> ('a * 'a) list
   Each element with the one after it. *)
fn [] => [] | xs => ListPair.zip (xs, tl xs)
