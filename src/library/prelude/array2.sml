(* The structure Array2. A table is its two dimensions and one array, row after row. *)

(* val array : int * int * 'a -> 'a array
   A new table with these rows and columns. Raises Size. *)
fn (rows, columns, x) =>
  if rows < 0 orelse columns < 0 then raise Size else cast (rows, columns, Array.array (rows * columns, x))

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
      fun visit (i, j) = Array2.update (table, i, j, f (i, j))
      fun cell k = if order = Array2.RowMajor then (k div columns, k mod columns) else (k mod rows, k div rows)
  in app visit (List.tabulate (rows * columns, cell)); table end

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
  let val (_, columns, cells) = cast table
  in if j < 0 orelse j >= columns then raise Subscript else Array.sub (cells, i * columns + j) end

(* val update : 'a array * int * int * 'a -> unit
   Sets the element in a row and column. Raises Subscript. *)
fn (table, i, j, x) =>
  let val (_, columns, cells) = cast table
  in if j < 0 orelse j >= columns then raise Subscript else Array.update (cells, i * columns + j, x) end

(* val row : 'a array * int -> 'a vector
   One row. *)
fn (table, i) => Vector.tabulate (Array2.nCols table, fn j => Array2.sub (table, i, j))

(* val column : 'a array * int -> 'a vector
   One column. *)
fn (table, j) => Vector.tabulate (Array2.nRows table, fn i => Array2.sub (table, i, j))

(* val modify : traversal -> ('a -> 'a) -> 'a array -> unit
   Replaces each element. *)
fun modify order f table =
  ignore (Array2.tabulate order (Array2.nRows table, Array2.nCols table,
                                 fn (i, j) => Array2.update (table, i, j, f (Array2.sub (table, i, j)))))

(* val app : traversal -> ('a -> unit) -> 'a array -> unit
   Runs a function on each element. *)
fun app order f = Array2.modify order (fn x => (f x : unit; x))

(* val fold : traversal -> ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
   Combines the elements. *)
fun fold order f start table =
  let val result = ref start in Array2.app order (fn x => result := f (x, !result)) table; !result end
