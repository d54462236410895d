(* The structure Byte. *)

(* val byteToChar : Word8.word -> char
   The character with this code. *)
chr o Word8.toInt

(* val charToByte : char -> Word8.word
   The code of a character. *)
Word8.fromInt o ord

(* val bytesToString : Word8Vector.vector -> string
   The string with these codes. *)
implode o map Byte.byteToChar o Word8Vector.toList

(* val stringToBytes : string -> Word8Vector.vector
   The codes of a string's characters. *)
Word8Vector.fromList o map Byte.charToByte o explode

(* val packString : Word8Array.array * int * substring -> unit
   Puts the codes into an array, from a position on. Raises Subscript. *)
fn (bytes, at, text) => Word8Array.copyVec {src = Byte.stringToBytes (Substring.string text), dst = bytes, di = at}
