(* A parser for arithmetic, made of curried functions that are applied in part. *)
fun succeed value input = SOME (value, input)
fun bind parser next input = case parser input of SOME (value, rest) => next value rest | NONE => NONE
fun either one other input = case one input of NONE => other input | found => found
fun satisfy test (c :: rest) = if test c then SOME (c, rest) else NONE
  | satisfy _ [] = NONE
fun sign c = satisfy (fn own => own = c)
fun chain operand (c, combine) =
  let fun more left = either (bind (sign c) (fn _ => bind operand (fn right => more (combine (left, right) mod 1009)))) (succeed left)
  in bind operand more end
fun sum input = chain product (#"+", op +) input
and product input = chain atom (#"*", op * ) input
and atom input =
  either (bind (satisfy Char.isDigit) (fn digit => succeed (ord digit - ord #"0")))
         (bind (sign #"(") (fn _ => bind sum (fn value => bind (sign #")") (fn _ => succeed value)))) input
fun text 0 = "7"
  | text n = "(" ^ text (n - 1) ^ "+3*" ^ text (n - 1) ^ ")"
val input = explode (text 8)
fun rounds (0, total) = total
  | rounds (n, total) = rounds (n - 1, total + #1 (valOf (sum input)));
print (Int.toString (rounds (9000, 0)) ^ "\n");
