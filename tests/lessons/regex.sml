ex1 (Read.reg "b*(ab*ab*)*");
ex2 (Read.reg "(b|ab)*(a|ε)");
ex3 10;
