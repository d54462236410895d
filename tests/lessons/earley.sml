ex1 6;
ex2 5;
ex3 (Read.gram "L -> L c a | a");
