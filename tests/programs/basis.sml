(* The corners of the Basis. *)
fun line items = print (String.concatWith " | " items ^ "\n")
fun opt _ NONE = "NONE" | opt f (SOME x) = f x
fun tried f = f () handle e => exnName e
fun ints xs = String.concatWith "," (map Int.toString xs)
val reals = [0.0, 1.0, ~2.5, 0.1, 123.456, 0.00001234, 1E11, 1E21, 999999.9999999, 1.0 / 3.0]
open StringCvt

val () = app (fn style => line (map (Real.fmt style) reals))
  [SCI NONE, SCI (SOME 0), SCI (SOME 2), FIX NONE, FIX (SOME 2), GEN NONE, GEN (SOME 3)]
val () = line (map (opt Real.toString o Real.fromString) ["1", " ~1.5e2x", "-.5", "+3.", "1e", "e1", "1E~2", ".", ""])
val () = line (map (opt Int.toString o Int.fromString) ["12", "+7", "~0", " \n5 6", "0x1F", "1.9", "-", ""])
val () = line (map (opt Int.toString o scanString (Int.scan HEX)) ["ff", "0x1F", "0xg", "~A"])
val () = line (map (fn radix => Int.fmt radix ~255) [BIN, OCT, DEC, HEX])
val () = line (map (opt Bool.toString o Bool.fromString) ["true", " falsely", "yes"])
val () = line (map (opt String.toString o String.fromString) ["a\\tb", "\\065\\^A", "a\\   \\b", "ab\\q", "\\q", "", "a\nb"])
val () = line (map (opt String.toString o String.fromCString) ["a\\tb", "\\101\\x41", "\\?"])
val () = line [String.toCString "a\n\"'?\001\200", Char.toString #"\127", Char.toCString #"\000"]
val () = line (map (fn f => ints (map f [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (6, ~3)])) [op div, op mod, Int.quot, Int.rem])
val () = line (map (fn f => ints (map f [0.5, 1.5, ~0.5, ~1.5, 2.7, ~2.7])) [floor, ceil, trunc, round])
val () = line (map IntInf.toString
  [IntInf.pow (~2, 65), IntInf.pow (2, ~1), IntInf.pow (0, 0), IntInf.<< (3, 0w70),
   IntInf.~>> (~5, 0w1), IntInf.andb (~1, 255), IntInf.notb 5, #2 (IntInf.divMod (~7, 2)),
   IntInf.fromInt (IntInf.log2 1024), Real.toLargeInt IEEEReal.TO_NEAREST 1E15])
val () = line (map tried
  [fn () => ints (List.take ([1], ~1)), fn () => ints (List.drop ([1], 2)), fn () => ints [List.last []],
   fn () => ints (List.tabulate (~1, fn i => i)), fn () => String.extract ("abc", 4, NONE),
   fn () => substring ("abc", 1, ~1), fn () => str (Char.succ #"\255"), fn () => ints [floor (0.0 / 0.0)],
   fn () => ints [Array.length (Array.array (~1, 0))], fn () => Real.fmt (FIX (SOME ~1)) 1.0,
   fn () => ints (ListPair.mapEq op + ([1], [])), fn () => ints [IntInf.toInt (IntInf.pow (2, 70))]])

val part = Substring.extract ("  key = a;b;;c  ", 1, NONE)
val (key, rest) = Substring.position " = " (Substring.dropr Char.isSpace (Substring.dropl Char.isSpace part))
val () = line (map Substring.string
  (key :: Substring.span (key, rest) :: Substring.taker Char.isAlpha rest :: Substring.trimr 99 rest
   :: Substring.fields (fn c => c = #";") (Substring.triml 3 rest)))
val () = line (String.fields (fn c => c = #",") ",a,," @ String.tokens Char.isSpace " x  y ")

val a = Array.tabulate (6, fn i => i)
val () = Array.copyVec {src = vector [9, 8], dst = a, di = 3}
val () = Array.modifyi op + a
val () = line [ints (Array.foldr op :: [] a), opt (ints o (fn (i, x) => [i, x])) (Array.findi (fn (_, x) => x > 9) a),
               ints (ListPair.foldr (fn (x, y, zs) => x - y :: zs) [] ([5, 6, 7], [1, 1]))]
val () = line [Time.toString (Time.fromMilliseconds 1500), Time.fmt 1 (Time.+ (Time.fromReal 0.26, Time.fromSeconds 2)),
               IntInf.toString (Time.toMicroseconds (valOf (Time.fromString "0.002"))),
               Bool.toString (Time.>= (Timer.checkRealTimer (Timer.startRealTimer ()), Time.zeroTime))]
val () = let val {man, exp} = Real.toManExp 40.0 val {whole, frac} = Real.split ~2.25
         in line (Int.toString exp :: map Real.toString [man, whole, frac, Real.rem (7.5, 2.0), Math.atan2 (1.0, 1.0)]) end

val file = OS.FileSys.tmpName ()
val out = TextIO.openOut file
val () = (TextIO.output (out, "one\ntwo"); TextIO.closeOut out)
val out = TextIO.openAppend file
val () = (TextIO.output1 (out, #"!"); TextIO.closeOut out)
val input = TextIO.openIn file
val () = line (map String.toString
  [opt str (TextIO.lookahead input), TextIO.inputN (input, 2), opt (fn s => s) (TextIO.inputLine input),
   opt (fn s => s) (TextIO.inputLine input), Bool.toString (TextIO.endOfStream input), TextIO.inputAll input])
val () = OS.FileSys.remove file
val () = line [(TextIO.openIn file; "") handle IO.Io {function, ...} => function,
               tried (fn () => (TextIO.output (out, "late"); "written"))]
