(* Times set operations at two sizes, and transformations of grammars of 300 productions. *)
fun timed (name, work) =
  let val timer = Timer.startRealTimer ()
  in ignore (work ()); print ("| " ^ name ^ " | " ^ Time.fmt 4 (Timer.checkRealTimer timer) ^ " |\n") end

val seed = ref 1
fun random bound = (seed := !seed * 48271 mod 2147483647; !seed mod bound)

fun sets n =
  let val (xs, ys) = (List.tabulate (n, fn _ => random (4 * n)), List.tabulate (n, fn _ => random (4 * n)))
      fun work () =
        let val both = (Set.fromList Int.compare xs, Set.fromList Int.compare ys)
        in app (fn f => ignore (f Int.compare both)) [Set.union, Set.inter, Set.minus];
           app (fn x => ignore (Set.memb Int.compare (x, #2 both))) xs
        end
  in timed ("fromList, union, inter, minus and n of memb, n = " ^ Int.toString n, work) end
val () = app sets [20000, 200000]

fun variable i = Sym.fromString ("<v" ^ Int.toString i ^ ">")
val terminals = Str.fromString "abcdef"

(* 60 variables with 5 productions each; `empties` of them have a %-production among those. *)
fun grammar empties =
  let fun symbol _ = if random 2 = 0 then variable (random 60) else List.nth (terminals, random 6)
      fun right (i, 0) = if i < empties then [] else [List.nth (terminals, random 6)]
        | right (i, 1) = [symbol 0, variable ((i + 1) mod 60)]
        | right _ = List.tabulate (1 + random 4, symbol)
  in Gram.fromConcr
       {vars = SymSet.fromList (List.tabulate (60, variable)), start = variable 0,
        prods = ProdSet.fromList (List.tabulate (300, fn k => (variable (k div 5), right (k div 5, k mod 5))))}
  end

fun transformations (name, g) =
  (timed ("simplify, " ^ name, fn () => Gram.simplify g);
   timed ("chomskyNormalForm, " ^ name, fn () => Gram.chomskyNormalForm g);
   timed ("isomorphic, " ^ name, fn () => Gram.isomorphic (g, Gram.renameVariablesCanonically g)))
val () = app transformations [("no %-productions", grammar 0), ("10 %-productions", grammar 10), ("40 %-productions", grammar 40)]
