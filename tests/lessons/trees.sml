ex1 ["S", "AB", "aB", "abB", "abb"];
ex2 ["S", "AB", "AbB", "Abb", "abb"];
ex3 (Read.gram "S -> a S b | S b | ε");
