let fun s input = (terminal #"a" ++ s ++ terminal #"b" || nothing) input in ex1 s end;
let fun tail input = (terminal #"a" ++ tail || nothing) input in ex2 (terminal #"b" ++ tail) end;
ex3 (Read.gram "S -> ( S ) R | a; R -> x | y");
