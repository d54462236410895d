ex1 (Read.pda "start: p\naccepting: r\nd(p, a, Z) = (p, AAZ)\nd(p, a, A) = (p, AAA)\nd(p, b, A) = (q, ε)\nd(q, b, A) = (q, ε)\nd(q, ε, Z) = (r, Z)");
ex2 (Read.pda "start: p\naccepting: r\nd(p, a, Z) = (p, AZ)\nd(p, a, A) = (p, AA)\nd(p, b, A) = (p, ε)\nd(p, b, Z) = (p, BZ)\nd(p, b, B) = (p, BB)\nd(p, a, B) = (p, ε)\nd(p, ε, Z) = (r, Z)");
ex3 (Read.pda "start: p\naccepting: r\nd(p, a, ε) = (p, A)\nd(p, b, ε) = (p, B)\nd(p, c, ε) = (q, ε)\nd(q, a, A) = (q, ε)\nd(q, b, B) = (q, ε)\nd(q, ε, Z) = (r, Z)");
