(* What the structures of words share. The word in capitals is filled in for each. *)

(* val min : word * word -> word
   The lesser. *)
fn (a : WORD.word, b) => if a < b then a else b

(* val max : word * word -> word
   The greater. *)
fn (a : WORD.word, b) => if a > b then a else b

(* val fmt : StringCvt.radix -> word -> string
   In the given base. *)
fn base => IntInf.fmt base o WORD.toLargeInt

(* val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
   Reads a word from a stream. Raises Overflow. *)
local
  fun exactly n = if WORD.toLargeInt (WORD.fromLargeInt n) = n then WORD.fromLargeInt n else raise Overflow
in
  fun scan base = scanToken (Option.map (fn (n, length) => (exactly n, length)) o wordPrefix base)
end

(* val fromString : string -> word option
   The hexadecimal number that starts a text. *)
StringCvt.scanString (WORD.scan StringCvt.HEX)
