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
