(* The structure Array2. A table is its two dimensions and one array, row after row. *)

(* val array : int * int * 'a -> 'a array
   A new table with these rows and columns. Raises Size. *)
fn (rows, columns, x) =>
  if rows < 0 orelse columns < 0 then raise Size
  else cast (rows, columns, Array.array (rows * columns handle Overflow => raise Size, x))

(* val fromList : 'a list list -> 'a array
   The table with these rows. Raises Size. *)
fn rows =>
  let val columns = if null rows then 0 else length (hd rows)
  in if List.all (fn row => length row = columns) rows
     then cast (length rows, columns, Array.fromList (List.concat rows))
     else raise Size
  end

(* val tabulate : traversal -> int * int * (int * int -> 'a) -> 'a array
   The table of f (row, column). *)
fun tabulate order (rows, columns, f) =
  let val table = Array2.array (rows, columns, cast ())
  in visitRegion order (fn (i, j) => Array2.update (table, i, j, f (i, j))) (wholeRegion table); table end

(* val dimensions : 'a array -> int * int
   The numbers of rows and columns. *)
fn table => let val (rows, columns, _) = cast table in (rows, columns) end

(* val nRows : 'a array -> int
   The number of rows. *)
fn table => #1 (Array2.dimensions table)

(* val nCols : 'a array -> int
   The number of columns. *)
fn table => #2 (Array2.dimensions table)

(* val sub : 'a array * int * int -> 'a
   The element in a row and column. Raises Subscript. *)
fn (table, i, j) =>
  let val (rows, columns, cells) = cast table
  in if i < 0 orelse i >= rows orelse j < 0 orelse j >= columns then raise Subscript
     else Array.sub (cells, i * columns + j)
  end

(* val update : 'a array * int * int * 'a -> unit
   Sets the element in a row and column. Raises Subscript. *)
fn (table, i, j, x) =>
  let val (rows, columns, cells) = cast table
  in if i < 0 orelse i >= rows orelse j < 0 orelse j >= columns then raise Subscript
     else Array.update (cells, i * columns + j, x)
  end

(* val row : 'a array * int -> 'a vector
   One row. *)
fn (table, i) =>
  if i < 0 orelse i >= Array2.nRows table then raise Subscript
  else Vector.tabulate (Array2.nCols table, fn j => Array2.sub (table, i, j))

(* val column : 'a array * int -> 'a vector
   One column. *)
fn (table, j) =>
  if j < 0 orelse j >= Array2.nCols table then raise Subscript
  else Vector.tabulate (Array2.nRows table, fn i => Array2.sub (table, i, j))

(* val appi : traversal -> (int * int * 'a -> unit) -> 'a region -> unit
   Runs a function on each row, column and element of a region. Raises Subscript. *)
fun appi order f (region : 'a Array2.region) =
  visitRegion order (fn (i, j) => f (i, j, Array2.sub (#base region, i, j))) region

(* val modifyi : traversal -> (int * int * 'a -> 'a) -> 'a region -> unit
   Replaces each element of a region, given its row and column. *)
fun modifyi order f (region : 'a Array2.region) =
  Array2.appi order (fn (i, j, x) => Array2.update (#base region, i, j, f (i, j, x))) region

(* val foldi : traversal -> (int * int * 'a * 'b -> 'b) -> 'b -> 'a region -> 'b
   Combines the elements of a region, with their rows and columns. *)
fun foldi order f start region =
  let val result = ref start
  in Array2.appi order (fn (i, j, x) => result := f (i, j, x, !result)) region; !result end

(* val app : traversal -> ('a -> unit) -> 'a array -> unit
   Runs a function on each element. *)
fun app order f table = Array2.appi order (fn (_, _, x) => f x) (wholeRegion table)

(* val modify : traversal -> ('a -> 'a) -> 'a array -> unit
   Replaces each element. *)
fun modify order f table = Array2.modifyi order (fn (_, _, x) => f x) (wholeRegion table)

(* val fold : traversal -> ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
   Combines the elements. *)
fun fold order f start table = Array2.foldi order (fn (_, _, x, result) => f (x, result)) start (wholeRegion table)

(* val copy : {src : 'a region, dst : 'a array, dst_row : int, dst_col : int} -> unit
   Copies a region in, from this row and column on. Raises Subscript. *)
fn {src = {base, row, col, nrows, ncols}, dst, dst_row, dst_col} =>
  let val rows = stretch (Array2.nRows base, row, nrows)
      val columns = stretch (Array2.nCols base, col, ncols)
      val old = Array2.tabulate Array2.RowMajor (rows, columns, fn (i, j) => Array2.sub (base, row + i, col + j))
      val target = {base = dst, row = dst_row, col = dst_col, nrows = SOME rows, ncols = SOME columns}
  in Array2.modifyi Array2.RowMajor (fn (i, j, _) => Array2.sub (old, i - dst_row, j - dst_col)) target end
