ex1 (Read.gram "S -> a A B b | a A b | a B b | a b; A -> a A | a; B -> b");
ex2 (Read.gram "S -> A T | A B; T -> S B; A -> a; B -> b");
ex3 19;
