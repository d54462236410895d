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
   Reads a character or an ML escape from a stream. *)
fun scan next = scanChar mlEscape next

(* val fromString : string -> char option
   The character or ML escape that starts a text. *)
StringCvt.scanString Char.scan

(* val fromCString : string -> char option
   The character or C escape that starts a text. *)
StringCvt.scanString (scanChar cEscape)
