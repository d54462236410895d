(* The structure List. *)

(* val null : 'a list -> bool
   Whether it is empty. *)
fn [] => true | _ => false

(* val rev : 'a list -> 'a list
   The list backwards. *)
fn xs => List.revAppend (xs, [])

(* val revAppend : 'a list * 'a list -> 'a list
   The first backwards, then the second. *)
let fun go (_, [], ys) = ys
      | go (0, xs, ys) = revAppendLong (xs, ys)
      | go (left, x :: xs, ys) = go (left - 1, xs, x :: ys)
in fn (xs, ys) => go (100, xs, ys) end

(* val @ : 'a list * 'a list -> 'a list
   One after the other. *)
let fun go (_, [], ys) = ys
      | go (0, xs, ys) = appendLong (xs, ys)
      | go (left, x :: xs, ys) = x :: go (left - 1, xs, ys)
in fn (xs, []) => xs | (xs, ys) => go (100, xs, ys) end

(* val hd : 'a list -> 'a
   The first element. Raises Empty. *)
fn x :: _ => x | [] => raise Empty

(* val tl : 'a list -> 'a list
   All but the first element. Raises Empty. *)
fn _ :: xs => xs | [] => raise Empty

(* val last : 'a list -> 'a
   The last element. Raises Empty. *)
fun last [x] = x | last (_ :: xs) = last xs | last [] = raise Empty

(* val getItem : 'a list -> ('a * 'a list) option
   The first element and the rest. *)
fn x :: xs => SOME (x, xs) | [] => NONE

(* val take : 'a list * int -> 'a list
   The first n elements. Raises Subscript. *)
fun take (_, 0) = [] | take (x :: xs, n) = x :: take (xs, n - 1) | take _ = raise Subscript

(* val drop : 'a list * int -> 'a list
   All but the first n elements. Raises Subscript. *)
fun drop (xs, 0) = xs | drop (_ :: xs, n) = drop (xs, n - 1) | drop _ = raise Subscript

(* val splitAt : 'a list * int -> 'a list * 'a list
   The first n elements, and the rest. Raises Subscript. *)
fn both => (List.take both, List.drop both)

(* val sub : 'a list * int -> 'a
   The same as nth. *)
List.nth

(* val update : 'a list * int * 'a -> 'a list
   The list with another element at a position. Raises Subscript. *)
fn (xs, i, x) => List.take (xs, i) @ x :: List.drop (xs, i + 1)

(* val concat : 'a list list -> 'a list
   All in a row. *)
fun concat [] = [] | concat [xs] = xs | concat [xs, ys] = xs @ ys | concat lists = foldr op @ [] lists

(* val app : ('a -> unit) -> 'a list -> unit
   Runs a function on each element. *)
fun app _ [] = () | app f (x :: xs) = (f x : unit; app f xs)

(* val map : ('a -> 'b) -> 'a list -> 'b list
   Applies a function to each element, from the left. *)
fun map f (x :: xs) = f x :: map f xs | map _ _ = []

(* val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
   The results that are not NONE. *)
fun mapPartial _ [] = []
  | mapPartial f (x :: xs) = case f x of SOME y => y :: mapPartial f xs | NONE => mapPartial f xs

(* val concatMap : ('a -> 'b list) -> 'a list -> 'b list
   The results, all in a row. *)
fun concatMap f xs = List.concat (map f xs)

(* val revMap : ('a -> 'b) -> 'a list -> 'b list
   The results, backwards. *)
fun revMap f xs = rev (map f xs)

(* val find : ('a -> bool) -> 'a list -> 'a option
   The first element that passes. *)
fun find _ [] = NONE | find test (x :: xs) = if test x then SOME x else find test xs

(* val filter : ('a -> bool) -> 'a list -> 'a list
   The elements that pass. *)
fun filter _ [] = []
  | filter test (x :: xs) = if test x then x :: filter test xs else filter test xs

(* val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
   The elements that pass, and the others. *)
fun partition test xs =
  let fun go ([], yes, no) = (rev yes, rev no)
        | go (x :: rest, yes, no) = if test x then go (rest, x :: yes, no) else go (rest, yes, x :: no)
  in go (xs, [], []) end

(* val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
   Combines the elements from the left. *)
fun foldl f result (x :: xs) = foldl f (f (x, result)) xs | foldl _ result _ = result

(* val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
   Combines the elements from the right. *)
fun foldr f start xs = foldl f start (rev xs)

(* val reduce : ('a * 'a -> 'a) -> 'a -> 'a list -> 'a
   Combines the elements from the left, or gives the default for none. *)
fun reduce _ default [] = default | reduce f _ (x :: xs) = foldl f x xs

(* val exists : ('a -> bool) -> 'a list -> bool
   Whether some element passes. *)
fun exists _ [] = false | exists test (x :: xs) = test x orelse exists test xs

(* val all : ('a -> bool) -> 'a list -> bool
   Whether every element passes. *)
fun all _ [] = true | all test (x :: xs) = test x andalso all test xs

(* val tabulate : int * (int -> 'a) -> 'a list
   The list of f 0, ..., f (n - 1). Raises Size. *)
fun tabulate (n, f) =
  let fun go (i, made) = if i < n then go (i + 1, f i :: made) else rev made
  in if n < 0 then raise Size else go (0, []) end

(* val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
   Dictionary order, by a comparison of elements. *)
fun collate _ ([], []) = EQUAL
  | collate _ ([], _) = LESS
  | collate _ (_, []) = GREATER
  | collate compare (x :: xs, y :: ys) =
      case compare (x, y) of EQUAL => collate compare (xs, ys) | order => order

(* val appi : (int * 'a -> unit) -> 'a list -> unit
   As app, with positions. *)
fun appi f xs = app f (numbered xs)

(* val mapi : (int * 'a -> 'b) -> 'a list -> 'b list
   As map, with positions. *)
fun mapi f xs = map f (numbered xs)

(* val mapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
   As mapPartial, with positions. *)
fun mapPartiali f xs = List.mapPartial f (numbered xs)

(* val concatMapi : (int * 'a -> 'b list) -> 'a list -> 'b list
   As concatMap, with positions. *)
fun concatMapi f xs = List.concatMap f (numbered xs)

(* val findi : (int * 'a -> bool) -> 'a list -> (int * 'a) option
   As find, with positions. *)
fun findi test xs = List.find test (numbered xs)

(* val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
   As foldl, with positions. *)
fun foldli f start xs = foldl (fn ((i, x), result) => f (i, x, result)) start (numbered xs)

(* val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
   As foldr, with positions. *)
fun foldri f start xs = foldr (fn ((i, x), result) => f (i, x, result)) start (numbered xs)

(* val revMapi : (int * 'a -> 'b) -> 'a list -> 'b list
   As revMap, with positions. *)
fn f => rev o List.mapi f

(* val revMapPartial : ('a -> 'b option) -> 'a list -> 'b list
   The results that are not NONE, backwards. *)
fn f => rev o List.mapPartial f

(* val revMapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
   As revMapPartial, with positions. *)
fn f => rev o List.mapPartiali f

(* val unfoldr : ('a -> ('b * 'a) option) -> 'a -> 'b list
   What a reader gives until it ends, the last first. *)
fn next => rev o List.unfoldl next

(* val unfoldl : ('a -> ('b * 'a) option) -> 'a -> 'b list
   What a reader gives until it ends. *)
fun unfoldl next stream = case next stream of SOME (x, rest) => x :: unfoldl next rest | NONE => []

(* val foldMapl : ('a * 'b -> 'b) -> ('c -> 'a) -> 'b -> 'c list -> 'b
   Combines the results of a function from the left. *)
fn combine => fn f => foldl (fn (x, result) => combine (f x, result))

(* val foldMapr : ('a * 'b -> 'b) -> ('c -> 'a) -> 'b -> 'c list -> 'b
   Combines the results of a function from the right. *)
fn combine => fn f => foldr (fn (x, result) => combine (f x, result))
