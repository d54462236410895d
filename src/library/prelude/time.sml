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
fn decimals => fn time =>
  let val digits = Real.fmt (StringCvt.FIX (SOME decimals)) (abs (Time.toReal time))
      val is_zero = CharVector.all (Char.contains "0.") digits
  in if Time.< (time, Time.zeroTime) andalso not is_zero then "~" ^ digits else digits end

(* val toString : time -> string
   In seconds, with three decimals. *)
Time.fmt 3

(* val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
   Reads a number of seconds from a stream. *)
fn next =>
  let val without_letters = Option.mapPartial (Option.filter (fn (c, _) => not (Char.isAlpha c))) o next
  in Option.map (fn (x, rest) => (Time.fromReal x, rest)) o Real.scan without_letters end

(* val fromString : string -> time option
   The number of seconds that starts a text. *)
StringCvt.scanString Time.scan
