(* A small language: scanner, parser, and an evaluator over a functor of environments. *)
signature ORDERED = sig type t val compare : t * t -> order end

signature MAP =
sig
  structure Key : ORDERED
  type 'a map
  exception Missing of Key.t
  val empty : 'a map
  val insert : Key.t * 'a -> 'a map -> 'a map
  val find : 'a map -> Key.t -> 'a
  val fold : (Key.t * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
end

functor TreeMap (K : ORDERED) :> MAP where type Key.t = K.t =
struct
  structure Key = K
  datatype 'a map = Leaf | Node of {key : K.t, value : 'a, left : 'a map, right : 'a map}
  exception Missing of K.t
  val empty = Leaf
  fun insert (k, v) Leaf = Node {key = k, value = v, left = Leaf, right = Leaf}
    | insert (entry as (k, v)) (Node {key, value, left, right}) =
        case K.compare (k, key) of
          LESS => Node {key = key, value = value, left = insert entry left, right = right}
        | EQUAL => Node {key = k, value = v, left = left, right = right}
        | GREATER => Node {right = insert entry right, left = left, value = value, key = key}
  fun find Leaf k = raise Missing k
    | find (Node n) k =
        (case K.compare (k, #key n) of
           LESS => find (#left n) k
         | EQUAL => #value n
         | GREATER => find (#right n) k)
  fun fold _ start Leaf = start
    | fold f start (Node {key, value, left, right}) = fold f (f (key, value, fold f start left)) right
end

structure Env = TreeMap (type t = string val compare = String.compare)

structure Syntax =
struct
  datatype token = Number of IntInf.int | Word of string | Mark of char
  datatype exp = Int of IntInf.int | Var of string | Binary of exp * char * exp
               | Lambda of string * exp | Apply of exp * exp | If of exp * exp * exp
               | Let of binding * exp
  withtype binding = {name : string, value : exp}
  exception Syntax of string

  fun scan text =
    let val rest = Substring.dropl Char.isSpace text
    in case Substring.getc rest of
         NONE => []
       | SOME (c, after) =>
           if Char.isDigit c then
             let val (n, after) = valOf (IntInf.scan StringCvt.DEC Substring.getc rest)
             in Number n :: scan after end
           else if Char.isAlpha c then
             let val (word, after) = Substring.splitl Char.isAlphaNum rest
             in Word (Substring.string word) :: scan after end
           else Mark c :: scan after
    end

  fun expect token (next :: rest) = if token = (next : token) then rest else raise Syntax "unexpected token"
    | expect _ [] = raise Syntax "unexpected end"

  fun exp (Word "fn" :: Word x :: rest) = let val (body, rest) = exp rest in (Lambda (x, body), rest) end
    | exp (Word "let" :: Word x :: Mark #"=" :: rest) =
        let val (value, rest) = exp rest
            val (body, rest) = exp (expect (Word "in") rest)
        in (Let ({name = x, value = value}, body), rest) end
    | exp (Word "if" :: rest) =
        let val (test, rest) = exp rest
            val (yes, rest) = exp (expect (Word "then") rest)
            val (no, rest) = exp (expect (Word "else") rest)
        in (If (test, yes, no), rest) end
    | exp tokens = chain "+-" (chain "*/" (calls o atom)) tokens
  and chain marks operand tokens =
        let fun more (left, all as Mark c :: rest) =
                  if Char.contains marks c
                  then let val (right, rest) = operand rest in more (Binary (left, c, right), rest) end
                  else (left, all)
              | more done = done
        in more (operand tokens) end
  and calls (done as (_, Word ("in" | "then" | "else") :: _)) = done
    | calls (f, rest as (Number _ | Word _ | Mark #"(") :: _) =
        let val (argument, rest) = atom rest in calls (Apply (f, argument), rest) end
    | calls done = done
  and atom (Number n :: rest) = (Int n, rest)
    | atom (Word x :: rest) = (Var x, rest)
    | atom (Mark #"(" :: rest) = let val (e, rest) = exp rest in (e, expect (Mark #")") rest) end
    | atom _ = raise Syntax "operand wanted"

  val parse = #1 o exp o scan o Substring.full
end

local
  open Syntax
  datatype value = Whole of IntInf.int | Function of value -> value
  fun number (Whole n) = n | number _ = raise Fail "not a number"
  fun operator #"+" = op + | operator #"-" = op - | operator #"*" = op * | operator _ = IntInf.quot
  fun eval _ (Int n) = Whole n
    | eval env (Var x) = ! (Env.find env x)
    | eval env (Binary (a, c, b)) = Whole (operator c (number (eval env a), number (eval env b)))
    | eval env (Lambda (x, body)) = Function (fn v => eval (Env.insert (x, ref v) env) body)
    | eval env (Apply (f, a)) = (case eval env f of Function g => g (eval env a) | _ => raise Fail "not a function")
    | eval env (If (test, yes, no)) = eval env (if number (eval env test) <> 0 then yes else no)
    | eval env (Let ({name, value}, body)) =
        let val cell = ref (Whole 0) val env = Env.insert (name, cell) env
        in cell := eval env value; eval env body end
in
  fun run text =
    IntInf.toString (number (eval Env.empty (parse text)))
    handle Env.Missing x => "unbound " ^ x | Syntax why => why | e => exnMessage e
end

val () = app (fn text => print (StringCvt.padRight #" " 66 text ^ run text ^ "\n"))
  ["1 + 2 * 3 - 4", "(0 - 7) / 2", "let f = fn n if n then n * f (n - 1) else 1 in f 30",
   "let twice = fn f fn x f (f x) in twice twice (fn n n * n) 2", "1 / 0", "x", "(1", "1 2", "+"]

val counts = foldl (fn (w, m) => Env.insert (w, 1 + (Env.find m w handle Env.Missing _ => 0)) m) Env.empty
  (String.tokens (not o Char.isAlpha) "to be, or not to be")
val () = Env.fold (fn (w, n, ()) => print (w ^ "=" ^ Int.toString n ^ "\n")) () counts
