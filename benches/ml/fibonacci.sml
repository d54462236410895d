(* Calls and arithmetic. *)
fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);
print (Int.toString (fib 40) ^ "\n");
