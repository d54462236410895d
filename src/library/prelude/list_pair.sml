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
fun mapEq f (x :: xs, y :: ys) = f (x, y) :: mapEq f (xs, ys)
  | mapEq _ ([], []) = []
  | mapEq _ _ = raise ListPair.UnequalLengths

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
fun foldlEq f result (x :: xs, y :: ys) = foldlEq f (f (x, y, result)) (xs, ys)
  | foldlEq _ result ([], []) = result
  | foldlEq _ _ _ = raise ListPair.UnequalLengths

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
fun allEq test (x :: xs, y :: ys) = test (x, y) andalso allEq test (xs, ys)
  | allEq _ (xs, ys) = null xs andalso null ys

(* val mapPartialEq : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
   As mapPartial, for lists of one length. *)
fn f => List.mapPartial (fn result => result) o ListPair.mapEq f

(* val appi : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
   As app, with positions. *)
fn f => fn (xs, ys) => ListPair.app (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val appiEq : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
   As appEq, with positions. *)
fn f => fn (xs, ys) => ListPair.appEq (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val mapi : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
   As map, with positions. *)
fn f => fn (xs, ys) => ListPair.map (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val mapiEq : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
   As mapEq, with positions. *)
fn f => fn (xs, ys) => ListPair.mapEq (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val mapPartiali : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
   As mapPartial, with positions. *)
fn f => fn (xs, ys) => ListPair.mapPartial (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val mapPartialiEq : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
   As mapPartialEq, with positions. *)
fn f => fn (xs, ys) => ListPair.mapPartialEq (fn ((i, x), y) => f (i, x, y)) (numbered xs, ys)

(* val foldli : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldl, with positions. *)
fn f => fn start => fn (xs, ys) =>
  ListPair.foldl (fn ((i, x), y, result) => f (i, x, y, result)) start (numbered xs, ys)

(* val foldliEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldlEq, with positions. *)
fn f => fn start => fn (xs, ys) =>
  ListPair.foldlEq (fn ((i, x), y, result) => f (i, x, y, result)) start (numbered xs, ys)

(* val foldri : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldr, with positions. *)
fn f => fn start => fn (xs, ys) =>
  ListPair.foldr (fn ((i, x), y, result) => f (i, x, y, result)) start (numbered xs, ys)

(* val foldriEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
   As foldrEq, with positions. *)
fn f => fn start => fn (xs, ys) =>
  ListPair.foldrEq (fn ((i, x), y, result) => f (i, x, y, result)) start (numbered xs, ys)
