ex1 (DFA.minus (dfa "(a|b)*aa(a|b)*", dfa "(a|b)*bb(a|b)*"));
ex2 (Read.reg "a*b*c*");
ex3 (Gram.union (Gram.fromReg (Read.reg "(a|b)*ba(a|b)*"), Read.gram "S -> a S b | A | B; A -> a A | a; B -> b B | b"));
