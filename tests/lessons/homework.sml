ex1 (Read.gram "S -> E a E; E -> a E b E | b E a E | ε");
ex2 (Read.gram "S -> a S b | A | B; A -> a A | a; B -> b B | b");
ex3 (Read.gram "S -> a S c | T; T -> b T c | ε");
