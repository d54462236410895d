(* The structure Real. *)

(* val radix : int
   The base of the representation. *)
2

(* val precision : int
   The digits in that base. *)
53

(* val *+ : real * real * real -> real
   a * b + c. *)
fn (a : real, b, c) => a * b + c

(* val *- : real * real * real -> real
   a * b - c. *)
fn (a : real, b, c) => a * b - c

(* val sign : real -> int
   ~1, 0 or 1. Raises Domain for nan. *)
fn x => if Real.isNan x then raise Domain else if x < 0.0 then ~1 else if x > 0.0 then 1 else 0

(* val sameSign : real * real -> bool
   Whether the sign bits are equal. *)
fn (a, b) => Real.signBit a = Real.signBit b

(* val unordered : real * real -> bool
   Whether either is nan. *)
fn (a, b) => Real.isNan a orelse Real.isNan b

(* val ?= : real * real -> bool
   Whether they are equal or unordered. *)
fn both => Real.unordered both orelse Real.== both

(* val compareReal : real * real -> IEEEReal.real_order
   Compares two reals, either of which may be nan. *)
fn (a : real, b) =>
  let open IEEEReal
  in if a < b then LESS else if a > b then GREATER else if Real.== (a, b) then EQUAL else UNORDERED end

(* val class : real -> IEEEReal.float_class
   What kind of number it is. *)
fn x =>
  let open IEEEReal
  in if Real.isNan x then NAN
     else if not (Real.isFinite x) then INF
     else if Real.isNormal x then NORMAL
     else if Real.== (x, 0.0) then ZERO
     else SUBNORMAL
  end

(* val checkFloat : real -> real
   The number itself. Raises Div for nan and Overflow for an infinity. *)
fn x => if Real.isNan x then raise Div else if Real.isFinite x then x else raise Overflow

(* val split : real -> {whole : real, frac : real}
   The whole part and the fraction. *)
fn x => {whole = Real.realTrunc x, frac = x - Real.realTrunc x}

(* val realMod : real -> real
   The fraction. *)
fn x => #frac (Real.split x)

(* val toManExp : real -> {man : real, exp : int}
   A mantissa from 0.5 to below 1 in size, and a power of 2. *)
local
  fun go (man, exp) =
    if abs man >= 1.0 then go (man / 2.0, exp + 1)
    else if abs man < 0.5 then go (man * 2.0, exp - 1)
    else {man = man, exp = exp}
in
  fun toManExp x = if Real.isFinite x andalso Real.!= (x, 0.0) then go (x, 0) else {man = x, exp = 0}
end

(* val fromManExp : {man : real, exp : int} -> real
   The mantissa times the power of 2. *)
fn {man, exp} => man * Math.pow (2.0, real (exp div 2)) * Math.pow (2.0, real (exp - exp div 2))

(* val toLargeInt : IEEEReal.rounding_mode -> real -> IntInf.int
   Rounded in the given way. *)
fn IEEEReal.TO_NEAREST => wholeReal o Real.realRound
 | IEEEReal.TO_NEGINF => wholeReal o Real.realFloor
 | IEEEReal.TO_POSINF => wholeReal o Real.realCeil
 | IEEEReal.TO_ZERO => wholeReal o Real.realTrunc

(* val toInt : IEEEReal.rounding_mode -> real -> int
   Rounded in the given way. Raises Overflow. *)
fn mode => Int.fromLarge o Real.toLargeInt mode

(* val toLarge : real -> real
   The same number. *)
fn x => x

(* val fromLarge : IEEEReal.rounding_mode -> real -> real
   The same number. *)
fn _ => fn x => x

(* val scan : (char, 'a) StringCvt.reader -> (real, 'a) StringCvt.reader
   Reads a number from a stream. *)
fun scan next = scanToken realPrefix next

(* val fromString : string -> real option
   The number that starts a text. *)
StringCvt.scanString Real.scan
