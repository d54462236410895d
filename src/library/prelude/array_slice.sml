(* The rest of the structure ArraySlice. *)

(* val update : 'a slice * int * 'a -> unit
   Sets the element at a position. Raises Subscript. *)
fn (part, i, x) =>
  let val (whole, start, length) = ArraySlice.base part
  in if i < 0 orelse i >= length then raise Subscript else Array.update (whole, start + i, x) end

(* val modifyi : (int * 'a -> 'a) -> 'a slice -> unit
   Replaces each element, given its position. *)
fun modifyi f part = ArraySlice.appi (fn (i, x) => ArraySlice.update (part, i, f (i, x))) part

(* val modify : ('a -> 'a) -> 'a slice -> unit
   Replaces each element. *)
fn f => ArraySlice.modifyi (fn (_, x) => f x)

(* val copyVec : {src : 'a VectorSlice.slice, dst : 'a array, di : int} -> unit
   Copies a slice of a vector into an array, from position di on. Raises Subscript. *)
fn {src, dst, di} => Array.copyVec {src = VectorSlice.vector src, dst = dst, di = di}

(* val copy : {src : 'a slice, dst : 'a array, di : int} -> unit
   Copies a slice into an array, from position di on. Raises Subscript. *)
fn {src, dst, di} => Array.copyVec {src = ArraySlice.vector src, dst = dst, di = di}
