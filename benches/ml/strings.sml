(* All strings of a length, and a test on each. *)
fun strings 0 = [""]
  | strings n = List.concat (map (fn s => [s ^ "0", s ^ "1"]) (strings (n - 1)))
fun balanced s = foldl (fn (c, depth) => if c = #"0" then depth + 1 else depth - 1) 0 (explode s) = 0
fun rounds (0, sum) = sum
  | rounds (n, sum) = rounds (n - 1, sum + length (List.filter balanced (strings 14)));
print (Int.toString (rounds (170, 0)) ^ "\n");
