ex1 (Read.gram "S -> a S B | a B; B -> b");
ex2 (Read.gram "S -> c | c T; T -> a T | b T | a | b");
ex3 (Read.gram "S -> a | a T; T -> a P | a T P | a P T | a T P T; P -> p");
