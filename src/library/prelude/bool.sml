(* The structure Bool. *)

(* val toString : bool -> string
   "true" or "false". *)
fn true => "true" | false => "false"

(* val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
   Reads true or false from a stream. *)
fun scan next =
  scanToken (fn word => if String.isPrefix "true" word then SOME (true, 4)
                        else if String.isPrefix "false" word then SOME (false, 5)
                        else NONE) next

(* val fromString : string -> bool option
   The truth value that starts a text. *)
StringCvt.scanString Bool.scan
