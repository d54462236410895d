(* A functor for finite maps, with records, comparisons from the library, and an exception for a missing key. *)
signature KEY = sig type key val compare : key * key -> order end
functor Map (Key : KEY) = struct
  datatype 'a map = Empty | Node of {left : 'a map, key : Key.key, value : 'a, right : 'a map}
  exception Missing
  fun find (Empty, _) = raise Missing
    | find (Node {left, key, value, right}, sought) =
        case Key.compare (sought, key) of LESS => find (left, sought) | EQUAL => value | GREATER => find (right, sought)
  fun insert (Empty, key, value) = Node {left = Empty, key = key, value = value, right = Empty}
    | insert (Node {left, key, value, right}, new, given) =
        case Key.compare (new, key) of
          LESS => Node {left = insert (left, new, given), key = key, value = value, right = right}
        | EQUAL => Node {left = left, key = key, value = given, right = right}
        | GREATER => Node {left = left, key = key, value = value, right = insert (right, new, given)}
  fun count (key, map) = insert (map, key, (find (map, key) handle Missing => 0) + 1)
end
structure Numbers = Map (type key = int val compare = Int.compare)
structure Words = Map (type key = string val compare = String.compare)
val numbers = List.tabulate (10000, fn i => i * i mod 4001)
val words = map Int.toString numbers
fun round () =
  Numbers.find (foldl Numbers.count Numbers.Empty numbers, 1) + Words.find (foldl Words.count Words.Empty words, "1")
fun rounds (0, sum) = sum
  | rounds (n, sum) = rounds (n - 1, sum + round ());
print (Int.toString (rounds (60, 0)) ^ "\n");
