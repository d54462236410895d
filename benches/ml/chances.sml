(* Real numbers: how likely a probabilistic automaton is to be in each state. *)
val states = 40
fun chance (from, to) = if to = (from + 1) mod states then 0.5 else 0.5 / real (states - 1)
val matrix = Vector.tabulate (states, fn to => List.tabulate (states, fn from => chance (from, to)))
fun dot (x :: xs, y :: ys, sum) = dot (xs, ys, sum + x * y)
  | dot (_, _, sum : real) = sum
fun step now = Vector.foldr (fn (column, next) => dot (now, column, 0.0) :: next) [] matrix
fun run (0, now) = now
  | run (n, now) = run (n - 1, step now)
val last = run (230000, List.tabulate (states, fn i => if i = 0 then 1.0 else 0.0));
print (Int.toString (round (1000.0 * foldl Real.max 0.0 last)) ^ "\n");
