ex1 (Read.fa "start: p\naccepting: s\nd(p, 0) = {p, q}\nd(p, 1) = p\nd(q, 1) = r\nd(r, 0) = s\nd(s, 0) = s\nd(s, 1) = s");
ex2 (Read.fa "start: A\naccepting: A, B\nd(A, 0) = B\nd(A, 1) = A\nd(B, 0) = B\nd(B, 1) = C\nd(C, 0) = B\nd(C, 1) = A");
ex3 (Read.fa "start: r0\naccepting: r0\nd(r0, 0) = r0\nd(r0, 1) = r1\nd(r1, 1) = r0\nd(r1, 0) = r2\nd(r2, 0) = r1\nd(r2, 1) = r2");
