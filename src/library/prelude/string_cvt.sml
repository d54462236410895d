(* The structure StringCvt. *)

(* val padLeft : char -> int -> string -> string
   Fills a string on the left up to a width. *)
fun padLeft c width s = CharVector.tabulate (Int.max (0, width - size s), fn _ => c) ^ s

(* val padRight : char -> int -> string -> string
   Fills a string on the right up to a width. *)
fun padRight c width s = s ^ StringCvt.padLeft c (width - size s) ""

(* val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
   The characters that pass at the start, and the rest of the stream. *)
fun splitl test next stream =
  let fun go (s, taken) =
        case next s of
          SOME (c, rest) => if test c then go (rest, c :: taken) else (s, taken)
        | NONE => (s, taken)
      val (rest, taken) = go (stream, [])
  in (implode (rev taken), rest) end

(* val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
   The characters that pass at the start. *)
fun takel test next stream = #1 (StringCvt.splitl test next stream)

(* val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
   The stream after the characters that pass. *)
fun dropl test next stream = #2 (StringCvt.splitl test next stream)

(* val skipWS : (char, 'a) reader -> 'a -> 'a
   The stream after any white space. *)
fun skipWS next = StringCvt.dropl Char.isSpace next

(* val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
   Runs a scan function on a string. *)
fun scanString scan s =
  Option.map (fn (value, _ : int) => value)
    (scan (fn i => if i < size s then SOME (String.sub (s, i), i + 1) else NONE) 0)
