(* What CharVector and Word8Vector share. The word in capitals is filled in for each. *)

(* val maxLen : int
   The greatest length. *)
Vector.maxLen

(* val tabulate : int * (int -> elem) -> vector
   The elements f 0, ..., f (n - 1). *)
SEQUENCE.fromList o List.tabulate

(* val mapi : (int * elem -> elem) -> vector -> vector
   Applies a function to each position and element. *)
fun mapi f v = SEQUENCE.tabulate (SEQUENCE.length v, fn i => f (i, SEQUENCE.sub (v, i)))

(* val map : (elem -> elem) -> vector -> vector
   Applies a function to each element. *)
fn f => SEQUENCE.mapi (fn (_, x) => f x)

(* val update : vector * int * elem -> vector
   A copy with another element at a position. Raises Subscript. *)
fn (v, at, y) => (SEQUENCE.sub (v, at); SEQUENCE.mapi (fn (i, x) => if i = at then y else x) v)

(* val append : vector * elem -> vector
   With one more element at the end. *)
fn (v, x) => SEQUENCE.concat [v, SEQUENCE.fromList [x]]

(* val prepend : elem * vector -> vector
   With one more element at the start. *)
fn (x, v) => SEQUENCE.concat [SEQUENCE.fromList [x], v]
