(* The structure Rel. ORDER stands for Sort.total_ordering. SymRel repeats each member for symbols. *)

(* val domain : 'a ORDER -> ('a, 'b) rel -> 'a set
   The first parts. *)
fn a => Set.map a (fn (x, _) => x)

(* val range : 'b ORDER -> ('a, 'b) rel -> 'b set
   The second parts. *)
fn b => Set.map b (fn (_, y) => y)

(* val relationFromTo : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set * 'b set -> bool
   Whether the domain lies in the first set and the range in the second. *)
fn (a, b) => fn (r, xs, ys) => Set.all (fn (x, y) => Set.memb a (x, xs) andalso Set.memb b (y, ys)) r

(* val relationOn : 'a ORDER -> ('a, 'a) rel * 'a set -> bool
   Whether both domain and range lie in the set. *)
fn a => fn (r, xs) => Rel.relationFromTo (a, a) (r, xs, xs)

(* val apply : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set -> 'b set
   Everything related to an element of the set. *)
fn (a, b) => fn (r, xs) => Set.fromList b (List.concatMap (fn x => related a (r, x)) (Set.toList xs))

(* val reflexive : 'a ORDER -> ('a, 'a) rel * 'a set -> bool
   Whether each element of the set is related to itself. *)
fn a => fn (r, xs) => Set.all (fn x => Set.memb (Set.comparePair (a, a)) ((x, x), r)) xs

(* val symmetric : 'a ORDER -> ('a, 'a) rel -> bool
   Whether each pair is there both ways round. *)
fn a => Set.equal (Set.comparePair (a, a)) o (fn r => (r, Rel.inverse (a, a) r))

(* val antisymmetric : 'a ORDER -> ('a, 'a) rel -> bool
   Whether no pair of different elements is there both ways round. *)
fn a => fn r => Set.all (fn (x, y) => a (x, y) = EQUAL orelse not (Set.memb (Set.comparePair (a, a)) ((y, x), r))) r

(* val transitive : 'a ORDER -> ('a, 'a) rel -> bool
   Whether two steps can always be made in one. *)
fn a => fn r =>
  Set.all (fn (x, y) => List.all (fn z => Set.memb (Set.comparePair (a, a)) ((x, z), r)) (related a (r, y))) r

(* val total : 'a ORDER -> ('a, 'a) rel * 'a set -> bool
   Whether any two elements of the set, equal or not, are related one way or the other. *)
fn a => fn (r, xs) =>
  let fun has pair = Set.memb (Set.comparePair (a, a)) (pair, r)
  in Set.all (fn x => Set.all (fn y => has (x, y) orelse has (y, x)) xs) xs end

(* val inverse : 'a ORDER * 'b ORDER -> ('a, 'b) rel -> ('b, 'a) rel
   Every pair turned round. *)
fn (a, b) => Set.map (Set.comparePair (b, a)) (fn (x, y) => (y, x))

(* val compose : 'a ORDER * 'b ORDER * 'c ORDER -> ('b, 'c) rel * ('a, 'b) rel -> ('a, 'c) rel
   The second relation, then the first. *)
fn (a, b, c) => fn (second, first) =>
  Set.fromList (Set.comparePair (a, c))
    (List.concatMap (fn (x, y) => map (fn z => (x, z)) (related b (second, y))) (Set.toList first))

(* val reflexiveClosure : 'a ORDER -> ('a, 'a) rel * 'a set -> ('a, 'a) rel
   Adds (x, x) for each element of the set. *)
fn a => fn (r, xs) => Set.union (Set.comparePair (a, a)) (r, ascending (Set.mapToList (fn x => (x, x)) xs))

(* val symmetricClosure : 'a ORDER -> ('a, 'a) rel -> ('a, 'a) rel
   The least symmetric superset. *)
fn a => fn r => Set.union (Set.comparePair (a, a)) (r, Rel.inverse (a, a) r)

(* val transitiveClosure : 'a ORDER -> ('a, 'a) rel -> ('a, 'a) rel
   The least transitive superset. *)
fn a => fn r => paths a (r, Set.union a (Rel.domain a r, Rel.range a r))

(* val transitiveSymmetricClosure : 'a ORDER -> ('a, 'a) rel -> ('a, 'a) rel
   The least superset that is both. *)
fn a => Rel.transitiveClosure a o Rel.symmetricClosure a

(* val reflexiveTransitiveClosure : 'a ORDER -> ('a, 'a) rel * 'a set -> ('a, 'a) rel
   The transitive closure, and (x, x) for each element of the set. *)
fn a => fn (r, xs) => Rel.reflexiveClosure a (Rel.transitiveClosure a r, xs)

(* val reflexiveTransitiveSymmetricClosure : 'a ORDER -> ('a, 'a) rel * 'a set -> ('a, 'a) rel
   The transitive, symmetric closure, and (x, x) for each element of the set. *)
fn a => fn (r, xs) => Rel.reflexiveClosure a (Rel.transitiveSymmetricClosure a r, xs)

(* val function : 'a ORDER -> ('a, 'b) rel -> bool
   Whether no two pairs share a first part. *)
fn a => fn r => Sort.sorted (false, a) (Set.mapToList (fn (x, _) => x) r)

(* val injection : 'a ORDER * 'b ORDER -> ('a, 'b) rel -> bool
   Whether it is a one-to-one function. *)
fn (a, b) => fn r => Rel.function a r andalso Set.size (Rel.range b r) = Set.size r

(* val functionFromTo : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set * 'b set -> bool
   Whether it is a function on exactly the first set, into the second. *)
fn (a, b) => fn (r, xs, ys) =>
  Rel.function a r andalso Set.size r = Set.size xs andalso Rel.relationFromTo (a, b) (r, xs, ys)

(* val bijectionFromTo : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set * 'b set -> bool
   Whether it is one-to-one from exactly the first set onto the second. *)
fn orders => fn (r, xs, ys) =>
  Rel.injection orders r andalso Set.size r = Set.size ys andalso Rel.functionFromTo orders (r, xs, ys)

(* val bijectionFromSupersetAvoiding : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set * 'b set -> bool
   Whether it is one-to-one on at least the first set, and stays out of the second. *)
fn (a, b) => fn (r, xs, ys) =>
  Rel.injection (a, b) r andalso Set.subset a (xs, Rel.domain a r)
  andalso not (Set.exists (fn (_, y) => Set.memb b (y, ys)) r)

(* val bijectionFromAvoiding : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set * 'b set -> bool
   Whether it is one-to-one on exactly the first set, and stays out of the second. *)
fn orders => fn (r, xs, ys) =>
  Set.size r = Set.size xs andalso Rel.bijectionFromSupersetAvoiding orders (r, xs, ys)

(* val applyFunction : 'a ORDER -> ('a, 'b) rel -> 'a -> 'b
   The relation as an ML function. Fails if it is no function, and outside its domain. *)
fn a => fn r =>
  if not (Rel.function a r) then fail "relation isn't function"
  else fn x => case related a (r, x) of y :: _ => y | [] => fail "argument not in domain"

(* val restrictFunction : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a set -> ('a, 'b) rel
   The pairs of a function that start in a part of its domain. *)
fn (a, _) => fn (r, xs) =>
  if not (Rel.function a r) then fail "relation isn't function"
  else if not (Set.subset a (xs, Rel.domain a r)) then fail "function has improper domain"
  else Set.filter (fn (x, _) => Set.memb a (x, xs)) r

(* val updateFunction : 'a ORDER * 'b ORDER -> ('a, 'b) rel * 'a * 'b -> ('a, 'b) rel
   The function with a new value at one argument. *)
fn (a, _) => fn (r, x, y) =>
  if not (Rel.function a r) then fail "relation isn't function"
  else Set.union (fn ((u, _), (v, _)) => a (u, v)) (Set.sing (x, y), r)

(* val mlFunctionToFunction : 'a ORDER * 'b ORDER -> ('a -> 'b) * 'a set -> ('a, 'b) rel
   The pairs (x, f x). Fails if f raises an exception. *)
fn _ => fn (f, xs) => ascending (Set.mapToList (fn x => (x, f x)) xs) handle _ => fail "bad ML function"
