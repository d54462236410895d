(* What CharVector and Word8Vector share. The words in capitals are filled in for each. *)

(* val maxLen : int
   The greatest length. *)
Vector.maxLen

(* val tabulate : int * (int -> ELEMENT) -> WHOLE
   The elements f 0, ..., f (n - 1). *)
SEQUENCE.fromList o List.tabulate

(* val mapi : (int * ELEMENT -> ELEMENT) -> WHOLE -> WHOLE
   Applies a function to each position and element. *)
fun mapi f v = SEQUENCE.tabulate (SEQUENCE.length v, fn i => f (i, SEQUENCE.sub (v, i)))

(* val map : (ELEMENT -> ELEMENT) -> WHOLE -> WHOLE
   Applies a function to each element. *)
fn f => SEQUENCE.mapi (fn (_, x) => f x)

(* val update : WHOLE * int * ELEMENT -> WHOLE
   A copy with another element at a position. Raises Subscript. *)
fn (v, at, y) => (SEQUENCE.sub (v, at); SEQUENCE.mapi (fn (i, x) => if i = at then y else x) v)

(* val append : WHOLE * ELEMENT -> WHOLE
   With one more element at the end. *)
fn (v, x) => SEQUENCE.concat [v, SEQUENCE.fromList [x]]

(* val prepend : ELEMENT * WHOLE -> WHOLE
   With one more element at the start. *)
fn (x, v) => SEQUENCE.concat [SEQUENCE.fromList [x], v]
