(* The structure Tab. A table is a set of pairs, ordered by key. ORDER stands for Sort.total_ordering. *)

(* val empty : ('a, 'b) tab
   The table with no keys. *)
cast Set.empty

(* val isEmpty : ('a, 'b) tab -> bool
   Whether it has no keys. *)
fn table => Set.isEmpty (cast table)

(* val lookup : 'a ORDER -> ('a, 'b) tab * 'a -> 'b option
   The value of a key. *)
fn order => fn (table, key) => case related order (cast table, key) of value :: _ => SOME value | [] => NONE

(* val update : 'a ORDER -> ('a, 'b) tab * ('a * 'b) list -> ('a, 'b) tab
   The table with these keys set. The last value for a key wins. *)
fn order => fn (table, pairs) =>
  let fun byKey ((a, _), (b, _)) = order (a, b)
      fun latest ((a, x) :: (b, y) :: rest) =
            if order (a, b) = EQUAL then latest ((a, y) :: rest) else (a, x) :: latest ((b, y) :: rest)
        | latest short = short
      val changes = ascending (latest (Sort.sort (true, byKey) pairs))
      val old = Set.toList (Set.inter byKey (cast table, changes))
      val spelt = ascending (latest (Sort.merge (true, byKey) (old, Set.toList changes)))
  in cast (Set.union byKey (spelt, cast table)) end

(* val fromList : 'a ORDER -> ('a * 'b) list -> ('a, 'b) tab
   The table of these pairs. *)
fn order => fn pairs => Tab.update order (Tab.empty, pairs)

(* val toList : ('a, 'b) tab -> ('a * 'b) list
   The pairs, by ascending key. *)
fn table => Set.toList (cast table)

(* val domain : 'a ORDER -> ('a, 'b) tab -> 'a set
   The keys. *)
fn _ => fn table => ascending (map (fn (key, _) => key) (Tab.toList table))
