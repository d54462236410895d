ex1 "a, b, c, %";
ex2 "b, c";
ex3 (Read.gram "L -> N M; M -> c N M | ε; N -> a P; P -> ( L ) | ε");
