(* The rest of the structure VectorSlice. *)

(* val mapi : (int * 'a -> 'b) -> 'a slice -> 'b vector
   Applies a function to each position and element. *)
fn f => Vector.mapi f o VectorSlice.vector

(* val map : ('a -> 'b) -> 'a slice -> 'b vector
   Applies a function to each element. *)
fn f => Vector.map f o VectorSlice.vector

(* val concat : 'a slice list -> 'a vector
   All in a row. *)
fn parts => Vector.concat (map VectorSlice.vector parts)
