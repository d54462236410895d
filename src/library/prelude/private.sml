(* Helpers that only the prelude sees. *)

(* val radix : StringCvt.radix -> int
   The base as a number. *)
fn StringCvt.BIN => 2 | StringCvt.OCT => 8 | StringCvt.DEC => 10 | StringCvt.HEX => 16

(* val advance : (char, 's) StringCvt.reader -> 's * int -> 's
   The stream after n more characters. *)
fun advance _ (stream, 0) = stream
  | advance next (stream, n) =
      case next stream of SOME (_, rest) => advance next (rest, n - 1) | NONE => stream

(* val scanToken : (string -> ('a * int) option) -> (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
   Skips white space, and reads what `prefix` finds at the start of the next word or number. *)
fun scanToken prefix next stream =
  let val start = StringCvt.skipWS next stream
      val word = StringCvt.takel (fn c => Char.isAlphaNum c orelse Char.contains "+-~." c) next start
  in Option.map (fn (value, n) => (value, advance next (start, n))) (prefix word) end

(* val scanChar : (string -> (char option * int) option) -> (char, 's) StringCvt.reader -> (char, 's) StringCvt.reader
   Reads a printable character or an escape. *)
fun scanChar escape next stream =
  let fun peek (_, 0) = []
        | peek (s, n) =
            case next s of
              NONE => []
            | SOME (c, rest) => c :: peek (rest, if Char.isSpace c then n else n - 1)
  in case next stream of
       SOME (#"\\", rest) =>
         (case escape (implode (peek (rest, 8))) of
            SOME (SOME c, n) => SOME (c, advance next (rest, n))
          | SOME (NONE, n) => scanChar escape next (advance next (rest, n))
          | NONE => NONE)
     | SOME (c, rest) => if Char.isPrint c then SOME (c, rest) else NONE
     | NONE => NONE
  end

(* val scanText : (string -> (char option * int) option) -> (char, 's) StringCvt.reader -> (string, 's) StringCvt.reader
   Reads as many characters as scanChar can. *)
fun scanText escape next stream =
  case StringCvt.splitl (fn _ => true) (scanChar escape next) stream of
    ("", rest) => if isSome (next rest) then NONE else SOME ("", rest)
  | found => SOME found

(* val numbered : 'a list -> (int * 'a) list
   Each element with its position. *)
fun numbered xs = ListPair.zip (List.tabulate (length xs, fn i => i), xs)
