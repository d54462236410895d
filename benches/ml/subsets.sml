(* The subset construction, on sorted lists and with the library's higher-order functions. *)
fun insert (x : int, []) = [x]
  | insert (x, all as y :: rest) = if x < y then x :: all else if x = y then all else y :: insert (x, rest)
val last = 13
fun moves (0, symbol) = if symbol = 1 then [0, 1] else [0]
  | moves (state, _) = if state = last then [] else [state + 1]
fun step (states, symbol) = foldl insert [] (List.concat (map (fn state => moves (state, symbol)) states))
fun explore ([], seen) = seen
  | explore (states :: pending, seen) =
      if List.exists (fn known => known = states) seen then explore (pending, seen)
      else explore (map (fn symbol => step (states, symbol)) [0, 1] @ pending, states :: seen);
fun size start = length (explore ([start], []));
print (Int.toString (size [0] + size [0, 1]) ^ "\n");
