(* Words, sized integers, slices, regions and paths. *)
fun say texts = print (String.concatWith " " texts ^ "\n")
fun attempt f = f () handle e => exnName e
fun optional show = fn NONE => "NONE" | SOME x => show x
val ints = String.concatWithMap "," Int.toString;

say (map Word8.toString [0w200 + 0w100, Word8.~>> (0wx80, 0w1), ~ 0w1, Word8.notb 0w15, Word8.<< (0w1, 0w9), 0w7 div 0w2]);
say [Int.toString (Word8.toIntX 0w200), Word8.fmt StringCvt.BIN 0w5, Word32.toString (0wxFFFFFFFF * 0wxFFFFFFFF)];
say [Word64.toString (0wxFFFFFFFFFFFFFFFF * 0w3), IntInf.toString (Word32.toLargeIntX (Word32.fromLargeInt ~5))];
say (map (fn text => attempt (fn () => optional Word8.toString (Word8.fromString text))) ["fF", "0wx1f", "0w", "~1", "100"]);
say [Word.toString (Word.min (0w1, 0w2)), Bool.toString (Word8.> (0w255, 0w1)), Bool.toString ((0w3 : Word32.word) = 0w3)];
say [optional Int32.toString Int32.minInt, attempt (fn () => Int32.toString (valOf Int32.maxInt + 1)), Int32.toString (Int32.quot (~7, 2))];
say [Int64.toString (~ 5 * 100000000000), Int.toString (Int.rem (valOf Int.minInt, ~1)), Position.toString 4, LargeReal.toString 1.5];

say [optional Real.toString (Real.fromString "3.E2"), optional str (Char.fromString "\""), optional str (Char.fromCString "\"")];
say [optional String.toString (String.fromCString "\\x0000000041"), optional String.toString (String.fromString "a\"b")];
say [attempt (fn () => (ListPair.mapEq (fn (a, _) => print a) (["p", "q"], [1]); ""))];
say [ints (ListPair.mapi (fn (i, a, b) => i + a + b) ([1, 2], [3, 4, 5])), Bool.toString (ListMergeSort.sorted op > [1, 1, 2])];
say (map (fn unfold => ints (unfold (fn 0 => NONE | n => SOME (n, n - 1)) 3)) [List.unfoldl, List.unfoldr]);

val table = Array2.tabulate Array2.ColMajor (3, 3, fn (i, j) => 3 * i + j)
val corner = {base = table, row = 0, col = 0, nrows = SOME 2, ncols = SOME 2};
Array2.copy {src = corner, dst = table, dst_row = 1, dst_col = 1};
Array2.modifyi Array2.RowMajor (fn (i, j, x) => x + 10 * i) corner;
say [ints (Array2.fold Array2.RowMajor op :: [] table), ints (Array2.foldi Array2.ColMajor (fn (_, _, x, xs) => x :: xs) [] corner)];
say [attempt (fn () => (Array2.array (valOf Int.maxInt, 3, 0); "")), attempt (fn () => (Array2.row (table, 3); ""))];

val numbers = Array.fromList [1, 2, 3, 4];
ArraySlice.copy {src = ArraySlice.slice (numbers, 0, SOME 3), dst = numbers, di = 1};
ArraySlice.modifyi op + (ArraySlice.slice (numbers, 2, NONE));
say [ints (Array.foldr op :: [] numbers), attempt (fn () => (VectorSlice.slice (#[1], 1, SOME 1); ""))];
say [ints (VectorSlice.foldli (fn (i, x, xs) => i :: x :: xs) [] (VectorSlice.subslice (VectorSlice.full #[5, 6, 7], 1, NONE)))];
say [Byte.bytesToString (Word8Vector.map (fn w => w + 0w1) (Byte.stringToBytes "abc")), CharVector.update ("abc", 1, #"x")];
say [CharArray.vector (CharArray.tabulate (3, fn i => chr (97 + i))), CharVector.mapi (fn (i, c) => chr (ord c + i)) "aaa"];

say (map OS.Path.mkCanonical ["", "a/../b", "/../a//b/", "../../a/./..", "/"]);
say (map OS.Path.getParent ["", "a", "/a", "a/b", "a/", "..", ".", "/"]);
say (map (fn path => OS.Path.dir path ^ "|" ^ OS.Path.base path ^ "|" ^ optional (fn x => x) (OS.Path.ext path)) ["/a", ".rc", "a.b/c.d.e", "a."]);
say [OS.Path.mkRelative {path = "/a/b", relativeTo = "/a/c"}, OS.Path.mkAbsolute {path = "../b", relativeTo = "/a/c"}];
OS.FileSys.mkDir "folder";
TextIO.closeOut (TextIO.openOut "folder/old");
OS.FileSys.rename {old = "folder/old", new = "folder/new"};
say (map (fn path => Bool.toString (OS.FileSys.access (path, [OS.FileSys.A_READ]))) ["folder/old", "folder/new"]);
say [optional (fn x => x) (OS.FileSys.readDir (OS.FileSys.openDir "folder")), attempt (fn () => (OS.FileSys.rmDir "folder"; ""))];
val stream = TextIO.openString " 12 x";
say [optional Int.toString (TextIO.scanStream (Int.scan StringCvt.DEC) stream), TextIO.inputAll stream];

val () = print (String.concatWith " " (map Time.toString [Time.fromNanoseconds ~2, Time.fromMilliseconds ~2500]) ^ "\n");
val () = app (fn text => print (getOpt (Option.map Time.toString (Time.fromString text), "none") ^ "\n")) ["+3.5e2", "nan", "inf"];
