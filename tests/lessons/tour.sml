ex1 (Read.gram "S -> 0 S 1 | ε");
ex2 (Read.gram "S -> 0 S 0 | 1 S 1 | 0 | 1 | ε");
ex3 (42 + 14 + 2 * 5 + 5 * 2 + 14 + 42);
