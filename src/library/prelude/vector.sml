(* The rest of the structure Vector. *)

(* val mapi : (int * 'a -> 'b) -> 'a vector -> 'b vector
   Applies a function to each position and element. *)
fun mapi f v = Vector.tabulate (Vector.length v, fn i => f (i, Vector.sub (v, i)))

(* val map : ('a -> 'b) -> 'a vector -> 'b vector
   Applies a function to each element. *)
fn f => Vector.mapi (fn (_, x) => f x)

(* val update : 'a vector * int * 'a -> 'a vector
   A copy with another element at a position. Raises Subscript. *)
fn (v, at, y) => (Vector.sub (v, at); Vector.mapi (fn (i, x) => if i = at then y else x) v)

(* val concat : 'a vector list -> 'a vector
   All in a row. *)
fn vectors => vector (List.concatMap Vector.toList vectors)

(* val append : 'a vector * 'a -> 'a vector
   With one more element at the end. *)
fn (v, x) => vector (Vector.toList v @ [x])

(* val prepend : 'a * 'a vector -> 'a vector
   With one more element at the start. *)
fn (x, v) => vector (x :: Vector.toList v)
