ex1 (Read.gram "S -> a S B | c; B -> b");
ex2 (Read.gram "S -> a T; T -> a T B | b; B -> b");
ex3 4;
