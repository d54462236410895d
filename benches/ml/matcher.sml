(* A matcher for regular expressions, written with continuations. *)
datatype reg = Char of char | Plus of reg * reg | Times of reg * reg | Star of reg
fun match (Char a) input next = (case input of c :: rest => a = c andalso next rest | [] => false)
  | match (Plus (r, s)) input next = match r input next orelse match s input next
  | match (Times (r, s)) input next = match r input (fn rest => match s rest next)
  | match (Star r) input next = next input orelse match r input (fn rest => match (Star r) rest next)
val a = Char #"a"
val awkward = Times (Star (Plus (a, Times (a, a))), Char #"b")
fun accepts n = match awkward (List.tabulate (n, fn _ => #"a")) null;
print (Bool.toString (accepts 35) ^ "\n");
