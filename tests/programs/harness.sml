(* Tests a recogniser against a predicate on all strings up to a length, and walks its trees. *)
datatype tree = Leaf of char | Node of string * tree list

fun strings 0 = [""]
  | strings n = List.concat (map (fn s => [s ^ "0", s ^ "1"]) (strings (n - 1)))

(* S -> 0S1S | 1S0S | %, by a table of all the trees of each substring. *)
fun trees s =
  let val n = size s
      val table = Array2.tabulate Array2.RowMajor (n + 1, n + 1, fn (i, j) => if i = j then [Node ("S", [])] else [])
      fun fill (i, j) =
        Array2.update (table, i, j,
          List.concat (List.tabulate (j - i - 1, fn d =>
            let val k = i + 1 + d val (a, b) = (String.sub (s, i), String.sub (s, k))
            in if a = b then []
               else List.concat (map (fn x => map (fn y => Node ("S", [Leaf a, x, Leaf b, y])) (Array2.sub (table, k + 1, j)))
                                     (Array2.sub (table, i + 1, k)))
            end)))
      val width = ref 1
  in while !width <= n do (app (fn i => fill (i, i + !width)) (List.tabulate (n - !width + 1, fn i => i)); width := !width + 1);
     Array2.sub (table, 0, n)
  end

fun balanced s = CharVector.foldl (fn (#"0", d) => d + 1 | (_, d) => d - 1) 0 s = 0

infixr 5 +++
fun (a, b) +++ (c, d) = (a + c, Int.max (b, d))
fun measure (Leaf _) = (1, 0)
  | measure (Node (_, children)) = let val (n, h) = foldr op +++ (0, 0) (map measure children) in (n + 1, h + 1) end
fun show (Leaf c) = str c
  | show (Node (label, children)) = label ^ "(" ^ String.concatWith ", " (map show children) ^ ")"

fun report n =
  let val all = Vector.fromList (strings n)
      val counts = Vector.map (length o trees) all
      val wrong = Vector.findi (fn (i, s) => balanced s <> (Vector.sub (counts, i) > 0)) all
      val mean = real (Vector.foldl op + 0 counts) / real (Vector.length all)
  in print (String.concatWith " " [StringCvt.padLeft #"0" 2 (Int.toString n), Bool.toString (isSome wrong),
                                   Real.fmt (StringCvt.FIX (SOME 3)) mean, Real.toString mean] ^ "\n")
  end

val () = app report [0, 2, 3, 6, 8]
val () = app (fn t => let val (n, h) = measure t in print (show t ^ " " ^ Int.toString n ^ " " ^ Int.toString h ^ "\n") end)
  (trees "010110")
