//! The classroom examples, each of whose steps must fit a screen.

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const SUM: &str = "id + id * id";

/// The algorithm, its file and the sentence.
pub const EXAMPLES: [(&str, &str, &str); 32] = [
    ("stages", "A -> BC | CD; B -> 0 | CB; C -> 1 | DD; D -> 0 | BC", "0010"),
    ("search", "S -> SS | aSb | bSa | ε", "aabb"),
    ("sgram", "S -> aS | bSS | c", "abcc"),
    ("cyk", "S -> AB; A -> BB | a; B -> AB | b", "aabbb"),
    ("cyk", "S -> AB | b; A -> CB | AA | a; B -> AS | b; C -> BS | c", "cabab"),
    ("descent", "p -> e ⊣\ne -> t | e / t | e * t\nt -> ID", "ID * ID ⊣"),
    ("earley", "p -> e ⊣\ne -> s I | e + e\ns -> - | ε", "- I + I ⊣"),
    ("earley", "S -> T+S | T; T -> F*T | F; F -> (S) | a", "(a+a)*a"),
    ("ll1", "E -> TZ; Z -> X | ε; X -> +TZ; T -> a | [E]", "a+[a+a]"),
    ("lalr1", "S -> L=R | R; L -> *R | a; R -> L", "*a=a"),
    ("lr1", "S -> aAd | bBd | aBe | bAe; A -> c; B -> c", "ace"),
    ("lalr1", "S -> if c then S | if c then S else S | a", "if c then if c then a else a"),
    ("lalr1", "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'n';", "n+n*n"),
    ("prec", "binary ∨ ∧ → ↔\nunary ¬", "(((P∨Q)∧R)∨(Q∧(¬P)))"),
    ("prec", "left + -\nleft · /\nprefix -", "a+b·c+d"),
    ("lexer", "IF if\nID [a-z]+\nINT [0-9]+\nPLUS \"+\"\nTIMES \"*\"\nskip [ ]+", "if x + 2 * 10"),
    ("ll2", "S -> aAaa | bAba; A -> b | ε", "bba"),
    ("ll3", "S -> aab S | aac", "aabaac"),
    ("run", "(a|b)*abb", "aabb"),
    ("run", "S -> aSb | ε", "aabb"),
    ("ll2", EXPRESSIONS, SUM),
    ("stages", EXPRESSIONS, SUM),
    ("search", EXPRESSIONS, SUM),
    ("sgram", EXPRESSIONS, SUM),
    ("descent", EXPRESSIONS, SUM),
    ("cyk", EXPRESSIONS, SUM),
    ("earley", EXPRESSIONS, SUM),
    ("ll1", EXPRESSIONS, SUM),
    ("lr0", EXPRESSIONS, SUM),
    ("slr1", EXPRESSIONS, SUM),
    ("lalr1", EXPRESSIONS, SUM),
    ("lr1", EXPRESSIONS, SUM),
];
