ex1 "b";
ex2 3;
ex3 ("", "a", "ab", "b");
