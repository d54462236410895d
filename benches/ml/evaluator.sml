(* An evaluator for a small language, with environments, options and exceptions. *)
datatype exp = Num of int | Var of string | Add of exp * exp | Less of exp * exp | If of exp * exp * exp
             | Rec of string * string * exp | App of exp * exp
datatype value = Int of int | Closure of string * string * exp * (string * value) list
exception Stuck
fun lookup (_, []) = NONE
  | lookup (name : string, (own, value) :: rest) = if name = own then SOME value else lookup (name, rest)
fun number (Int n) = n
  | number _ = raise Stuck
fun eval _ (Num n) = Int n
  | eval env (Var name) = (case lookup (name, env) of SOME value => value | NONE => raise Stuck)
  | eval env (Add (a, b)) = Int (number (eval env a) + number (eval env b))
  | eval env (Less (a, b)) = Int (if number (eval env a) < number (eval env b) then 1 else 0)
  | eval env (If (test, yes, no)) = eval env (if number (eval env test) = 1 then yes else no)
  | eval env (Rec (f, x, body)) = Closure (f, x, body, env)
  | eval env (App (function, argument)) =
      case eval env function of
        whole as Closure (f, x, body, own) => eval ((x, eval env argument) :: (f, whole) :: own) body
      | Int _ => raise Stuck
fun smaller by = App (Var "fib", Add (Var "n", Num (~ by)))
val fib = Rec ("fib", "n", If (Less (Var "n", Num 2), Var "n", Add (smaller 1, smaller 2)));
print (Int.toString (number (eval [] (App (fib, Num 33)))) ^ "\n");
