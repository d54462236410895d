(* The structure Substring. A substring is a string, a start and a length. *)

(* val base : substring -> string * int * int
   The whole string, the start and the length. *)
cast

(* val substring : string * int * int -> substring
   The part with this start and length. Raises Subscript. *)
fn part as (s, start, length) =>
  if start < 0 orelse length < 0 orelse length > size s - start then raise Subscript else cast part

(* val extract : string * int * int option -> substring
   The part from a start, with this length or to the end. *)
fn (s, start, length) => Substring.substring (s, start, getOpt (length, size s - start))

(* val full : string -> substring
   All of a string. *)
fn s => Substring.substring (s, 0, size s)

(* val string : substring -> string
   The text. *)
substring o Substring.base

(* val size : substring -> int
   The number of characters. *)
fn part => #3 (Substring.base part)

(* val isEmpty : substring -> bool
   Whether it has no characters. *)
fn part => Substring.size part = 0

(* val slice : substring * int * int option -> substring
   A part of a part. Raises Subscript. *)
fn (part, from, length) =>
  let val (s, start, size) = Substring.base part
      val length = getOpt (length, size - from)
  in if from < 0 orelse length > size - from then raise Subscript
     else Substring.substring (s, start + from, length)
  end

(* val sub : substring * int -> char
   The character at a position from 0. Raises Subscript. *)
fn (part, i) =>
  let val (s, start, size) = Substring.base part
  in if i < 0 orelse i >= size then raise Subscript else String.sub (s, start + i) end

(* val splitAt : substring * int -> substring * substring
   The first n characters, and the rest. *)
fn (part, n) => (Substring.slice (part, 0, SOME n), Substring.slice (part, n, NONE))

(* val triml : int -> substring -> substring
   Without the first n characters. *)
fun triml n part = Substring.slice (part, Int.min (n, Substring.size part), NONE)

(* val trimr : int -> substring -> substring
   Without the last n characters. *)
fun trimr n part = Substring.slice (part, 0, SOME (Int.max (0, Substring.size part - n)))

(* val first : substring -> char option
   The first character. *)
fn part => if Substring.isEmpty part then NONE else SOME (Substring.sub (part, 0))

(* val getc : substring -> (char * substring) option
   The first character and the rest. *)
fn part =>
  let val (s, start, size) = cast part
  in if size = 0 then NONE else SOME (String.sub (s, start), cast (s, start + 1, size - 1)) end

(* val concat : substring list -> string
   All in a row. *)
concat o map Substring.string

(* val concatWith : string -> substring list -> string
   All in a row, with a separator between them. *)
fn separator => String.concatWithMap separator Substring.string

(* val explode : substring -> char list
   The characters. *)
explode o Substring.string

(* val isPrefix : string -> substring -> bool
   Whether the string begins it. *)
fun isPrefix s part =
  size s <= Substring.size part andalso s = Substring.string (Substring.slice (part, 0, SOME (size s)))

(* val isSuffix : string -> substring -> bool
   Whether the string ends it. *)
fun isSuffix s part = String.isSuffix s (Substring.string part)

(* val isSubstring : string -> substring -> bool
   Whether the string occurs in it. *)
fun isSubstring s part = String.isSubstring s (Substring.string part)

(* val compare : substring * substring -> order
   Dictionary order. *)
fn (a, b) => String.compare (Substring.string a, Substring.string b)

(* val collate : (char * char -> order) -> substring * substring -> order
   Dictionary order, by a comparison of characters. *)
fun collate compare (a, b) = List.collate compare (Substring.explode a, Substring.explode b)

(* val splitl : (char -> bool) -> substring -> substring * substring
   Splits after the characters that pass at the start. *)
fun splitl test part =
  let val (s, start, size) = Substring.base part
      fun go i = if i < size andalso test (String.sub (s, start + i)) then go (i + 1) else i
      val length = go 0
  in (cast (s, start, length), cast (s, start + length, size - length)) end

(* val splitr : (char -> bool) -> substring -> substring * substring
   Splits before the characters that pass at the end. *)
fun splitr test part =
  let fun go i = if i > 0 andalso test (Substring.sub (part, i - 1)) then go (i - 1) else i
  in Substring.splitAt (part, go (Substring.size part)) end

(* val takel : (char -> bool) -> substring -> substring
   The characters that pass at the start. *)
fun takel test part = #1 (Substring.splitl test part)

(* val dropl : (char -> bool) -> substring -> substring
   Without the characters that pass at the start. *)
fun dropl test part = #2 (Substring.splitl test part)

(* val taker : (char -> bool) -> substring -> substring
   The characters that pass at the end. *)
fun taker test part = #2 (Substring.splitr test part)

(* val dropr : (char -> bool) -> substring -> substring
   Without the characters that pass at the end. *)
fun dropr test part = #1 (Substring.splitr test part)

(* val position : string -> substring -> substring * substring
   Splits before the first occurrence of a string, or at the end. *)
fun position s part =
  let fun go i =
        if i = Substring.size part orelse Substring.isPrefix s (Substring.triml i part) then i else go (i + 1)
  in Substring.splitAt (part, go 0) end

(* val span : substring * substring -> substring
   From the start of one to the end of another. Raises Span. *)
fn (left, right) =>
  let val ((s, start, _), (t, from, length)) = (Substring.base left, Substring.base right)
  in if s <> t orelse from + length < start then raise Span
     else Substring.substring (s, start, from + length - start)
  end

(* val translate : (char -> string) -> substring -> string
   Puts a string for each character. *)
fun translate f part = String.translate f (Substring.string part)

(* val fields : (char -> bool) -> substring -> substring list
   The parts between separators, empty ones too. *)
fun fields isSeparator part =
  let val (field, rest) = Substring.splitl (fn c => not (isSeparator c)) part
  in field :: (if Substring.isEmpty rest then [] else fields isSeparator (Substring.triml 1 rest)) end

(* val tokens : (char -> bool) -> substring -> substring list
   The parts between separators that are not empty. *)
fun tokens isSeparator part = List.filter (not o Substring.isEmpty) (Substring.fields isSeparator part)

(* val app : (char -> unit) -> substring -> unit
   Runs a function on each character. *)
fn f => app f o Substring.explode

(* val foldl : (char * 'a -> 'a) -> 'a -> substring -> 'a
   Combines the characters from the left. *)
fn f => fn start => foldl f start o Substring.explode

(* val foldr : (char * 'a -> 'a) -> 'a -> substring -> 'a
   Combines the characters from the right. *)
fn f => fn start => foldr f start o Substring.explode
