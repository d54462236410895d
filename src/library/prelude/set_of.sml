(* The members of Set with the order filled in. ITEM is the type of an element, ITEMS that of a set,
   and BY the order. *)

(* val memb : ITEM * ITEMS -> bool
   Whether it is an element. *)
Set.memb BY

(* val fromList : ITEM list -> ITEMS
   The set of a list's elements. *)
Set.fromList BY

(* val compare : COMPARISON
   Smaller sets first, then by the first element that differs. *)
Set.compare BY

(* val subset : ITEMS * ITEMS -> bool
   Whether the second has every element of the first. *)
Set.subset BY

(* val equal : ITEMS * ITEMS -> bool
   Whether they have the same elements. *)
Set.equal BY

(* val map : ('a -> ITEM) -> 'a set -> ITEMS
   The set of images. *)
fn f => Set.map BY f

(* val mapFromList : ('a -> ITEM) -> 'a list -> ITEMS
   The set of images of a list. *)
fn f => Set.mapFromList BY f

(* val union : ITEMS * ITEMS -> ITEMS
   The elements of either. *)
Set.union BY

(* val inter : ITEMS * ITEMS -> ITEMS
   The elements of both. *)
Set.inter BY

(* val minus : ITEMS * ITEMS -> ITEMS
   The elements of the first that the second lacks. *)
Set.minus BY

(* val genUnion : ITEMS list -> ITEMS
   The union of all the sets. *)
Set.genUnion BY

(* val genInter : ITEMS list -> ITEMS
   The intersection of all the sets. Fails if there are none. *)
Set.genInter BY
