ex1 3;
ex2 "aa, ab, ac, c, %";
ex3 (Read.gram "S -> a S | b | c");
