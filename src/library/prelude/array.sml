(* The rest of the structure Array. *)

(* val vector : 'a array -> 'a vector
   The present elements, as a vector. *)
fn a => vector (Array.toList a)

(* val toVector : 'a array -> 'a vector
   The same as vector. *)
Array.vector

(* val fromVector : 'a vector -> 'a array
   A new array of a vector's elements. *)
fn v => Array.fromList (Vector.toList v)

(* val modifyi : (int * 'a -> 'a) -> 'a array -> unit
   Replaces each element, given its position. *)
fun modifyi f a = Array.appi (fn (i, x) => Array.update (a, i, f (i, x))) a

(* val modify : ('a -> 'a) -> 'a array -> unit
   Replaces each element. *)
fn f => Array.modifyi (fn (_, x) => f x)

(* val copyVec : {src : 'a vector, dst : 'a array, di : int} -> unit
   Copies a vector in, from position di on. Raises Subscript. *)
fn {src, dst, di} =>
  if di < 0 orelse di > Array.length dst - Vector.length src then raise Subscript
  else Vector.appi (fn (i, x) => Array.update (dst, di + i, x)) src

(* val copy : {src : 'a array, dst : 'a array, di : int} -> unit
   Copies an array in, from position di on. Raises Subscript. *)
fn {src, dst, di} => Array.copyVec {src = Array.vector src, dst = dst, di = di}
