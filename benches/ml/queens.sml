(* Backtracking over lists. *)
fun safe (_, _, []) = true
  | safe (column, distance, other :: rest) =
      column <> other andalso abs (column - other) <> distance andalso safe (column, distance + 1, rest)
fun count (size, row, placed) =
  if row = size then 1
  else foldl (fn (column, sum) => if safe (column, 1, placed) then sum + count (size, row + 1, column :: placed) else sum)
             0 (List.tabulate (size, fn column => column));
print (Int.toString (count (13, 0, [])) ^ "\n");
