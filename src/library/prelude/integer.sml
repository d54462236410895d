(* What Int and IntInf share. The word in capitals is filled in for each. *)

(* val quot : int * int -> int
   The quotient, rounded towards zero. Raises Div for 0. *)
fn (a : INTEGER.int, b) => if a mod b <> 0 andalso (a < 0) <> (b < 0) then a div b + 1 else a div b

(* val rem : int * int -> int
   The remainder of quot, with the sign of the dividend. *)
fn (a : INTEGER.int, b) => if a mod b <> 0 andalso (a < 0) <> (b < 0) then a mod b - b else a mod b

(* val min : int * int -> int
   The lesser. *)
fn (a : INTEGER.int, b) => if a < b then a else b

(* val max : int * int -> int
   The greater. *)
fn (a : INTEGER.int, b) => if a > b then a else b

(* val sign : int -> Int.int
   ~1, 0 or 1. *)
fn n : INTEGER.int => if n < 0 then ~1 else if n > 0 then 1 else 0

(* val sameSign : int * int -> bool
   Whether the signs are equal. *)
fn (a, b) => INTEGER.sign a = INTEGER.sign b

(* val fmt : StringCvt.radix -> int -> string
   In the given base. *)
fun fmt base n = integerText (radix base, INTEGER.toLarge n)

(* val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (int, 'a) StringCvt.reader
   Reads a number from a stream. *)
fun scan base =
  scanToken (Option.map (fn (n, length) => (INTEGER.fromLarge n, length)) o integerPrefix (radix base))

(* val fromString : string -> int option
   The decimal number that starts a text. *)
fn s =>
  if s <> "" andalso Char.isDigit (String.sub (s, 0))
  then Option.map (fn (n, _) => INTEGER.fromLarge n) (integerPrefix 10 s)
  else StringCvt.scanString (INTEGER.scan StringCvt.DEC) s
