(* The structure Sort. *)

(* val equal : 'a total_ordering -> 'a * 'a -> bool
   Whether the order says EQUAL. *)
fun equal order pair = order pair = EQUAL

(* val less : 'a total_ordering -> 'a * 'a -> bool
   Whether the order says LESS. *)
fun less order pair = order pair = LESS

(* val lessEqual : 'a total_ordering -> 'a * 'a -> bool
   Whether the order says LESS or EQUAL. *)
fun lessEqual order pair = order pair <> GREATER

(* val sorted : bool * 'a total_ordering -> 'a list -> bool
   Whether the list is ascending. *)
fun sorted (repeats, order) xs =
  List.all (if repeats then Sort.lessEqual order else Sort.less order) (ListAux.adjacentElts xs)

(* val insert : bool * 'a total_ordering -> 'a * 'a list -> 'a list
   Puts an element before the first that is not less. *)
fun insert _ (x, []) = [x]
  | insert (how as (repeats, order)) (x, ys as y :: rest) =
      case order (x, y) of
        LESS => x :: ys
      | EQUAL => if repeats then x :: ys else ys
      | GREATER => y :: insert how (x, rest)
