(* Tries the model grammar on some strings. Run it with: forlab run checks.sml *)
val g : gram = Read.file "model.txt";

fun check (text : string) : unit =
  print (text ^ (if Gram.generated g (Str.fromString text) then " is" else " is not") ^ " generated\n");

app check ["%", "aabb", "abab"];
