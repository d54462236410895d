fun strings 0 = [""]
  | strings n = List.concat (map (fn s => [s ^ "0", s ^ "1"]) (strings (n - 1)))
fun balanced s = foldl (fn (c, depth) => if c = #"0" then depth + 1 else depth - 1) 0 (explode s) = 0;
print (Int.toString (length (List.filter balanced (strings 16))) ^ "\n");
