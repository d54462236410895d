ex1 "lam(w, calc(isNil, calc(strToSymList, var(w))))";
ex2 ("lam(w, cond(app(" ^ Prog.toString even ^ ", var(w)), const(false), const(true)))");
ex3 "lam(w, letRec(f, n, cond(calc(isZero, var(n)), const(true), app(var(f), calc(minus, pair(var(n), int(1))))), app(var(f), int(500))))";
