fun numbers (0, _) = []
  | numbers (n, seed) = seed :: numbers (n - 1, seed * 48271 mod 2147483647)
fun split (x :: y :: rest) = let val (xs, ys) = split rest in (x :: xs, y :: ys) end
  | split short = (short, [])
fun merge ([], ys) = ys
  | merge (xs, []) = xs
  | merge (x :: xs, y :: ys) = if x <= y then x :: merge (xs, y :: ys) else y :: merge (x :: xs, ys)
fun sort [] = []
  | sort [x] = [x]
  | sort all = let val (xs, ys) = split all in merge (sort xs, sort ys) end;
print (Int.toString (List.nth (sort (numbers (100000, 1)), 50000)) ^ "\n");
