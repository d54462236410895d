(* Building and searching red-black trees. *)
datatype colour = Red | Black
datatype tree = Leaf | Node of colour * tree * int * tree
fun balance (Black, Node (Red, Node (Red, a, x, b), y, c), z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | balance (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | balance (Black, a, x, Node (Red, Node (Red, b, y, c), z, d)) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | balance (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) = Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | balance (colour, a, x, b) = Node (colour, a, x, b)
fun insert (x, tree) =
  let fun into Leaf = Node (Red, Leaf, x, Leaf)
        | into (whole as Node (colour, left, y, right)) =
            if x < y then balance (colour, into left, y, right)
            else if x > y then balance (colour, left, y, into right)
            else whole
  in case into tree of Node (_, left, y, right) => Node (Black, left, y, right) | Leaf => Leaf end
fun member (_, Leaf) = false
  | member (x, Node (_, left, y, right)) = x = y orelse member (x, if x < y then left else right)
fun key i = i * 7919 mod 100003
fun build (0, tree) = tree
  | build (i, tree) = build (i - 1, insert (key i, tree))
fun hits (0, _, found) = found
  | hits (i, tree, found) = hits (i - 1, tree, if member (i, tree) then found + 1 else found)
fun rounds (0, sum) = sum
  | rounds (n, sum) = rounds (n - 1, sum + hits (100000, build (20000, Leaf), 0));
print (Int.toString (rounds (80, 0)) ^ "\n");
