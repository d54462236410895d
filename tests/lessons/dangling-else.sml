ex1 3;
ex2 ["nonassoc <", "left -", "right ^"];
ex3 (Read.gram "S -> M | U; M -> i M e M | s; U -> i S | i M e U");
