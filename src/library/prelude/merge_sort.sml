(* The structure ListMergeSort. *)

(* val sort : ('a * 'a -> bool) -> 'a list -> 'a list
   Ascending, given a test for greater. Equal elements keep their order. *)
fun sort greater all =
  let fun merge (x :: xs, y :: ys) = if greater (x, y) then y :: merge (x :: xs, ys) else x :: merge (xs, y :: ys)
        | merge ([], rest) = rest
        | merge (rest, []) = rest
      fun pairs (xs :: ys :: rest) = merge (xs, ys) :: pairs rest
        | pairs few = few
      fun whole [] = []
        | whole [sorted] = sorted
        | whole runs = whole (pairs runs)
  in whole (map (fn x => [x]) all) end
