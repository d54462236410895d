ex1 "{a, b, c, ε}";
ex2 "c b";
ex3 (Read.gram "L -> N M; M -> c N M | ε; N -> a P; P -> ( L ) | ε");
