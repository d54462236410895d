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

(* val wordPrefix : StringCvt.radix -> string -> (IntInf.int * int) option
   The unsigned number that starts a text, perhaps after 0w or 0wx, and its length. *)
fun wordPrefix base text =
  let val digits = if base = StringCvt.HEX then Char.isHexDigit else Char.isDigit
      fun after mark =
        let val number = Substring.string (Substring.takel digits (Substring.triml (size mark) (Substring.full text)))
        in if number = "" orelse not (String.isPrefix mark text) then NONE
           else Option.map (fn (n, length) => (n, size mark + length)) (integerPrefix (radix base) number)
        end
      val marks = if base = StringCvt.HEX then ["0wx", "0wX", "0x", "0X", "0w", ""] else ["0w", ""]
  in Option.join (List.find isSome (map after marks)) end

(* val scanChar : (string -> (char option * int) option) -> (char, 's) StringCvt.reader -> (char, 's) StringCvt.reader
   Reads a printable character or an escape. *)
fun scanChar escape next stream =
  let fun peek (_, 0) = []
        | peek (s, n) =
            case next s of
              NONE => []
            | SOME (c, rest) => c :: peek (rest, if Char.isSpace c orelse c = #"0" then n else n - 1)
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

(* val stretch : int * int * int option -> int
   The length of a slice, given that of the whole, its start and perhaps its length. Raises Subscript. *)
fn (whole, start, wanted) =>
  if start < 0 orelse start > whole then raise Subscript
  else case wanted of
         NONE => whole - start
       | SOME n => if n < 0 orelse n > whole - start then raise Subscript else n

(* val visitRegion : Array2.traversal -> (int * int -> unit) -> 'a Array2.region -> unit
   Runs a function on the row and column of each cell. Raises Subscript. *)
fun visitRegion order visit {base, row, col, nrows, ncols} =
  let fun each (from, count) f = if count = 0 then () else (f from : unit; each (from + 1, count - 1) f)
      val rows = (row, stretch (Array2.nRows base, row, nrows))
      val columns = (col, stretch (Array2.nCols base, col, ncols))
  in case order of
       Array2.RowMajor => each rows (fn i => each columns (fn j => visit (i, j)))
     | Array2.ColMajor => each columns (fn j => each rows (fn i => visit (i, j)))
  end

(* val wholeRegion : 'a Array2.array -> 'a Array2.region
   All of a table. *)
fn table => {base = table, row = 0, col = 0, nrows = NONE, ncols = NONE}

(* val pieces : (char -> bool) * int -> string -> string list
   The parts between separators that have at least so many characters. *)
fun pieces (isSeparator, least) s =
  let fun go (start, i) =
        if i < size s andalso not (isSeparator (String.sub (s, i))) then go (start, i + 1)
        else if i - start < least then after i
        else substring (s, start, i - start) :: after i
      and after i = if i < size s then go (i + 1, i + 1) else []
  in go (0, 0) end
