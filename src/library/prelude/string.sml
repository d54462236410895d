(* The structure String. *)

(* val maxSize : int
   The greatest size. *)
Array.maxLen

(* val extract : string * int * int option -> string
   The part from a start, with this length or to the end. *)
fn (s, start, length) => substring (s, start, getOpt (length, size s - start))

(* val map : (char -> char) -> string -> string
   Applies a function to each character. *)
fun mapString f s = implode (map f (explode s))

(* val translate : (char -> string) -> string -> string
   Puts a string for each character. *)
fun translate f s = concat (map f (explode s))

(* val fields : (char -> bool) -> string -> string list
   The parts between separators, empty ones too. *)
fun fields isSeparator s = pieces (isSeparator, 0) s

(* val tokens : (char -> bool) -> string -> string list
   The parts between separators that are not empty. *)
fun tokens isSeparator s = pieces (isSeparator, 1) s

(* val collate : (char * char -> order) -> string * string -> order
   Dictionary order, by a comparison of characters. *)
fun collate compare (a, b) = List.collate compare (explode a, explode b)

(* val rev : string -> string
   The string backwards. *)
implode o rev o explode

(* val implodeRev : char list -> string
   The string of these characters, backwards. *)
implode o rev

(* val concatWithMap : string -> ('a -> string) -> 'a list -> string
   The texts of the elements, with a separator between them. *)
fun concatWithMap separator f xs = String.concatWith separator (map f xs)

(* val scan : (char, 'a) StringCvt.reader -> (string, 'a) StringCvt.reader
   Reads text with ML escapes from a stream. *)
fun scan next = scanText mlEscape next

(* val fromString : string -> string option
   The text with its ML escapes undone. *)
StringCvt.scanString String.scan

(* val toCString : string -> string
   The string as C would write it, without the quotes. *)
String.translate Char.toCString

(* val fromCString : string -> string option
   The text with its C escapes undone. *)
StringCvt.scanString (scanText cEscape)
