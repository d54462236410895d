ex1 (Read.reg "a*b(b|aa*b)*");
ex2 (Read.reg "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*");
ex3 (Read.reg "(0|1(01*0)*1)*1(01*0)*");
