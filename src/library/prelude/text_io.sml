(* The structure TextIO. *)

(* val input1 : instream -> elem option
   The next character, or NONE at the end. *)
fn stream => Substring.first (Substring.full (TextIO.inputN (stream, 1)))

(* val endOfStream : instream -> bool
   Whether nothing is left. *)
not o isSome o TextIO.lookahead

(* val output1 : outstream * elem -> unit
   Writes a character. *)
fn (stream, c) => TextIO.output (stream, str c)

(* val outputSubstr : outstream * substring -> unit
   Writes a substring. *)
fn (stream, part) => TextIO.output (stream, Substring.string part)

(* val flushOut : outstream -> unit
   Does nothing, since output is never held back. *)
ignore

(* val scanStream : ((char, StringCvt.cs) StringCvt.reader -> ('a, StringCvt.cs) StringCvt.reader) -> instream -> 'a option
   Runs a scan function, and takes from the stream what that has read. *)
fun scanStream scan stream =
  case scan (fn ahead => Option.map (fn c => (c, ahead + 1)) (peekAt (stream, ahead))) 0 of
    SOME (value, length) => (TextIO.inputN (stream, length); SOME value)
  | NONE => NONE
