ex1 5;
ex2 (Read.gram "S -> 0 S 1 S | ε");
ex3 (Read.gram "F -> F o N | N; N -> n N | p");
