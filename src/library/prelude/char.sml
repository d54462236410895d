(* The structure Char. *)

(* val minChar : char
   The character with code 0. *)
chr 0

(* val maxChar : char
   The character with code 255. *)
chr 255

(* val maxOrd : int
   The greatest code. *)
255

(* val succ : char -> char
   The next character. Raises Chr. *)
fn c => chr (ord c + 1)

(* val pred : char -> char
   The previous character. Raises Chr. *)
fn c => chr (ord c - 1)

(* val notContains : string -> char -> bool
   Whether the string lacks it. *)
fun notContains s c = not (Char.contains s c)

(* val scan : (char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
   Reads a character or an ML escape from a stream. A double quote must be escaped. *)
fun scan next stream = case next stream of SOME (#"\"", _) => NONE | _ => scanChar mlEscape next stream

(* val fromString : string -> char option
   The character or ML escape that starts a text. *)
StringCvt.scanString Char.scan

(* val fromCString : string -> char option
   The character or C escape that starts a text. *)
StringCvt.scanString (scanChar cEscape)
