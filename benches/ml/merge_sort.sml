(* Lists, with recursion that is not in tail position. *)
fun numbers (0, _) = []
  | numbers (n, seed) = seed :: numbers (n - 1, (seed * 7919 + 1) mod 100003)
fun split (x :: y :: rest) = let val (xs, ys) = split rest in (x :: xs, y :: ys) end
  | split short = (short, [])
fun merge ([], ys) = ys
  | merge (xs, []) = xs
  | merge (x :: xs, y :: ys) = if x <= y then x :: merge (xs, y :: ys) else y :: merge (x :: xs, ys)
fun sort [] = []
  | sort [x] = [x]
  | sort all = let val (xs, ys) = split all in merge (sort xs, sort ys) end
fun rounds (0, sum) = sum
  | rounds (n, sum) = rounds (n - 1, sum + List.nth (sort (numbers (20000, n)), 10000));
print (Int.toString (rounds (110, 0)) ^ "\n");
