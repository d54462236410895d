(* CYK for balanced brackets, in a table of two dimensions. *)
val rules = [(0, 0, 0), (0, 1, 2), (0, 1, 3), (3, 0, 2)]
fun has (x : int, xs) = List.exists (fn y => x = y) xs
fun for (from, to) work = if from > to then () else (work from; for (from + 1, to) work)
fun accepts word =
  let val n = size word
      val table = Array2.array (n, n + 1, [])
      fun add (start, width, head) =
        let val known = Array2.sub (table, start, width)
        in if has (head, known) then () else Array2.update (table, start, width, head :: known) end
      fun split (start, width) cut =
        app (fn (head, left, right) =>
               if has (left, Array2.sub (table, start, cut)) andalso has (right, Array2.sub (table, start + cut, width - cut))
               then add (start, width, head) else ()) rules
  in for (0, n - 1) (fn i => add (i, 1, if String.sub (word, i) = #"(" then 1 else 2));
     for (2, n) (fn width => for (0, n - width) (fn start => for (1, width - 1) (split (start, width))));
     has (0, Array2.sub (table, 0, n))
  end;
print (Bool.toString (accepts (concat (List.tabulate (75, fn _ => "(()())")))) ^ "\n");
