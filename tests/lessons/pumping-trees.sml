ex1 "aaaabbbbaaaabbbb";
ex2 "aaaabbbbbcccccc";
ex3 (Read.gram "S -> a S d | T; T -> b T c | ε");
