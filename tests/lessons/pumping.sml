ex1 "aaaabaaaa";
ex2 "aaaaabbbb";
ex3 "aaaabaaaab";
