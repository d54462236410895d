(* What VectorSlice and ArraySlice share. A slice is a sequence, a start and a length. The words in capitals
   are filled in for each. *)

(* val slice : WHOLE * int * int option -> 'a slice
   The part from a start, with this length or to the end. Raises Subscript. *)
fn (whole, start, wanted) => cast (whole, start, stretch (BASE.length whole, start, wanted))

(* val full : WHOLE -> 'a slice
   All of it. *)
fn whole => BASESlice.slice (whole, 0, NONE)

(* val base : 'a slice -> WHOLE * int * int
   What it is a part of, its start and its length. *)
fn part => cast part

(* val length : 'a slice -> int
   The number of elements. *)
fn part => #3 (BASESlice.base part)

(* val isEmpty : 'a slice -> bool
   Whether it has no element. *)
fn part => BASESlice.length part = 0

(* val sub : 'a slice * int -> 'a
   The element at a position from 0. Raises Subscript. *)
fn (part, i) =>
  let val (whole, start, length) = BASESlice.base part
  in if i < 0 orelse i >= length then raise Subscript else BASE.sub (whole, start + i) end

(* val subslice : 'a slice * int * int option -> 'a slice
   A part of a part. Raises Subscript. *)
fn (part, from, wanted) =>
  let val (whole, start, length) = BASESlice.base part
      val length = stretch (length, from, wanted)
  in BASESlice.slice (whole, start + from, SOME length) end

(* val getItem : 'a slice -> ('a * 'a slice) option
   The first element and the rest. *)
fn part => if BASESlice.isEmpty part then NONE else SOME (BASESlice.sub (part, 0), BASESlice.subslice (part, 1, NONE))

(* val vector : 'a slice -> 'a vector
   The elements, as a vector. *)
fn part => vector (BASESlice.toList part)
