ex1 "INT [0-9]+\nREAL [0-9]+[.][0-9]+\nDOTS [.][.]";
let fun go (Leaf digits) = valOf (Int.fromString digits) | go (Node [Leaf "(", inner, _]) = go inner | go (Node [x, Leaf sign, y]) = (case sign of "+" => op + | "-" => op - | _ => op * ) (go x, go y) | go _ = 0 in ex2 go end;
ex3 (Read.gram "E -> E + T | T; T -> T * a | T / a | a");
