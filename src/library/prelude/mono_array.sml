(* What CharArray and Word8Array share. The word in capitals is filled in with the structure of vectors. *)

(* val maxLen : int
   The greatest length. *)
Array.maxLen

(* val array : int * elem -> array
   A new array of n copies. Raises Size. *)
Array.array

(* val fromList : elem list -> array
   The elements of a list. *)
Array.fromList

(* val tabulate : int * (int -> elem) -> array
   The elements f 0, ..., f (n - 1). *)
Array.tabulate

(* val length : array -> int
   The number of elements. *)
Array.length

(* val sub : array * int -> elem
   The element at a position from 0. Raises Subscript. *)
Array.sub

(* val update : array * int * elem -> unit
   Sets the element at a position. Raises Subscript. *)
Array.update

(* val modifyi : (int * elem -> elem) -> array -> unit
   Replaces each element, given its position. *)
Array.modifyi

(* val modify : (elem -> elem) -> array -> unit
   Replaces each element. *)
Array.modify

(* val copy : {src : array, dst : array, di : int} -> unit
   Copies an array in, from position di on. Raises Subscript. *)
Array.copy

(* val copyVec : {src : vector, dst : array, di : int} -> unit
   Copies a vector in, from position di on. Raises Subscript. *)
fn {src, dst, di} => Array.copyVec {src = vector (VECTORS.toList src), dst = dst, di = di}

(* val vector : array -> vector
   The present elements, as a vector. *)
VECTORS.fromList o Array.toList

(* val toVector : array -> vector
   The same as vector. *)
VECTORS.fromList o Array.toList

(* val fromVector : vector -> array
   A new array of a vector's elements. *)
Array.fromList o VECTORS.toList
