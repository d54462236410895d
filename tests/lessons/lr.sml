ex1 6;
ex2 LR.SLR1;
ex3 (Read.gram "S -> a b c | a b d");
