(* The structure Time. *)

(* val zeroTime : time
   No time at all. *)
Time.fromSeconds 0

(* val fromReal : real -> time
   So many seconds. Raises Time. *)
fn x => Time.fromNanoseconds (Real.toLargeInt IEEEReal.TO_NEAREST (x * 1E9)) handle _ => raise Time.Time

(* val toReal : time -> real
   In seconds. *)
fn time => Real.fromLargeInt (Time.toNanoseconds time) / 1E9

(* val fmt : int -> time -> string
   In seconds, with n decimals. *)
fn decimals => Real.fmt (StringCvt.FIX (SOME decimals)) o Time.toReal

(* val toString : time -> string
   In seconds, with three decimals. *)
Time.fmt 3

(* val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
   Reads a number of seconds from a stream. *)
fn next => Option.map (fn (x, rest) => (Time.fromReal x, rest)) o Real.scan next

(* val fromString : string -> time option
   The number of seconds that starts a text. *)
StringCvt.scanString Time.scan
