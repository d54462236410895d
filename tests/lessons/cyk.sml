ex1 "A";
ex2 "aaab";
ex3 (5 + 8 + 9 + 8 + 5);
