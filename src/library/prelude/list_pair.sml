(* The structure ListPair. *)

(* val zip : 'a list * 'b list -> ('a * 'b) list
   Pairs the elements up. *)
fun zip (x :: xs, y :: ys) = (x, y) :: zip (xs, ys) | zip _ = []

(* val zipEq : 'a list * 'b list -> ('a * 'b) list
   As zip, for lists of one length. *)
fn (xs, ys) => if length xs = length ys then ListPair.zip (xs, ys) else raise ListPair.UnequalLengths

(* val unzip : ('a * 'b) list -> 'a list * 'b list
   The first parts, and the second parts. *)
fn pairs => (map (fn (x, _) => x) pairs, map (fn (_, y) => y) pairs)

(* val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
   Applies a function to each pair. *)
fn f => map f o ListPair.zip

(* val mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
   As map, for lists of one length. *)
fn f => map f o ListPair.zipEq

(* val mapPartial : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
   The results that are not NONE. *)
fn f => List.mapPartial f o ListPair.zip

(* val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
   Runs a function on each pair. *)
fn f => app f o ListPair.zip

(* val appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
   As app, for lists of one length. *)
fun appEq f (x :: xs, y :: ys) = (f (x, y) : unit; appEq f (xs, ys))
  | appEq _ ([], []) = ()
  | appEq _ _ = raise ListPair.UnequalLengths

(* val foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   Combines the pairs from the left. *)
fn f => fn start => foldl (fn ((x, y), result) => f (x, y, result)) start o ListPair.zip

(* val foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   Combines the pairs from the right. *)
fn f => fn start => foldr (fn ((x, y), result) => f (x, y, result)) start o ListPair.zip

(* val foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldl, for lists of one length. *)
fn f => fn start => ListPair.foldl f start o ListPair.unzip o ListPair.zipEq

(* val foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldr, for lists of one length. *)
fn f => fn start => ListPair.foldr f start o ListPair.unzip o ListPair.zipEq

(* val all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
   Whether every pair passes. *)
fn test => List.all test o ListPair.zip

(* val exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
   Whether some pair passes. *)
fn test => List.exists test o ListPair.zip

(* val allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
   Whether the lengths are equal and every pair passes. *)
fun allEq test (xs, ys) = length xs = length ys andalso ListPair.all test (xs, ys)
