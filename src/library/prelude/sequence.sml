(* Walks over a vector, an array or a string. The words in capitals are filled in for each. *)

(* val foldli : (int * ELEMENT * 'b -> 'b) -> 'b -> WHOLE -> 'b
   Combines the elements from the left, with their positions. *)
fun foldli f start xs =
  let val n = SEQUENCE.length xs
      fun go (i, result) = if i < n then go (i + 1, f (i, SEQUENCE.sub (xs, i), result)) else result
  in go (0, start) end

(* val foldri : (int * ELEMENT * 'b -> 'b) -> 'b -> WHOLE -> 'b
   Combines the elements from the right, with their positions. *)
fun foldri f start xs =
  let fun go (i, result) = if i >= 0 then go (i - 1, f (i, SEQUENCE.sub (xs, i), result)) else result
  in go (SEQUENCE.length xs - 1, start) end

(* val foldl : (ELEMENT * 'b -> 'b) -> 'b -> WHOLE -> 'b
   Combines the elements from the left. *)
fn f => SEQUENCE.foldli (fn (_, x, result) => f (x, result))

(* val foldr : (ELEMENT * 'b -> 'b) -> 'b -> WHOLE -> 'b
   Combines the elements from the right. *)
fn f => SEQUENCE.foldri (fn (_, x, result) => f (x, result))

(* val appi : (int * ELEMENT -> unit) -> WHOLE -> unit
   Runs a function on each position and element. *)
fn f => SEQUENCE.foldli (fn (i, x, ()) => f (i, x)) ()

(* val app : (ELEMENT -> unit) -> WHOLE -> unit
   Runs a function on each element. *)
fn f => SEQUENCE.foldli (fn (_, x, ()) => f x) ()

(* val findi : (int * ELEMENT -> bool) -> WHOLE -> (int * ELEMENT) option
   The first position and element that pass. *)
fun findi test xs =
  let val n = SEQUENCE.length xs
      fun go i =
        if i = n then NONE
        else if test (i, SEQUENCE.sub (xs, i)) then SOME (i, SEQUENCE.sub (xs, i))
        else go (i + 1)
  in go 0 end

(* val find : (ELEMENT -> bool) -> WHOLE -> ELEMENT option
   The first element that passes. *)
fn test => Option.map (fn (_, x) => x) o SEQUENCE.findi (fn (_, x) => test x)

(* val exists : (ELEMENT -> bool) -> WHOLE -> bool
   Whether some element passes. *)
fn test => isSome o SEQUENCE.find test

(* val all : (ELEMENT -> bool) -> WHOLE -> bool
   Whether every element passes. *)
fn test => not o SEQUENCE.exists (not o test)

(* val toList : WHOLE -> ELEMENT list
   The elements as a list. *)
fn xs => SEQUENCE.foldr op :: [] xs

(* val collate : (ELEMENT * ELEMENT -> order) -> WHOLE * WHOLE -> order
   Dictionary order, by a comparison of elements. *)
fun collate compare (a, b) = List.collate compare (SEQUENCE.toList a, SEQUENCE.toList b)
