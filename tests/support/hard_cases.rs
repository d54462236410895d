//! Kinds of input on which grammar programs go wrong, each with sentences and their numbers of trees.

pub type Case = (&'static str, &'static [(&'static str, &'static str)]);

pub const HARD_CASES: [Case; 15] = [
    // Empty variables after a recursive call.
    ("Run -> 'm' Run Gap Gap | 'n'\nGap ->", &[("m m m n", "1"), ("n", "1"), ("m m", "0")]),
    // A nullable variable that could make one parse appear twice.
    (
        "Item -> Atom Pad '!' | Atom\nAtom -> 'k' | '[' Pad Item Pad ']'\nPad -> Pad '_' |",
        &[("[ k ]", "1"), ("[ k _ ]", "1"), ("[ [ k ] _ ! ]", "1"), ("[ ]", "0")],
    ),
    // A cycle of unit rules.
    ("Top -> 'g' | 'h' Red\nRed -> Blue\nBlue -> Red | 'j'", &[("h j", "infinite"), ("g", "1"), ("h", "0")]),
    // A repeated nullable variable.
    ("Bag -> Bag Bit |\nBit -> 'o' |", &[("", "infinite"), ("o o", "infinite")]),
    // Left recursion behind a nullable variable.
    (
        "Term -> Sign Term '!' | 'v'\nSign -> '~' |",
        &[("v ! !", "1"), ("~ v ! !", "2"), ("~ ~ v ! ! !", "3"), ("~ v", "0")],
    ),
    // The empty string, which Chomsky normal form loses.
    ("Nest -> Nest '<' Nest '>' |", &[("", "1"), ("< > < >", "1")]),
    // One nullable variable several times.
    (
        "Trio -> Opt Opt Opt | 'z'\nOpt -> 'y' |",
        &[("", "1"), ("y", "3"), ("y y", "3"), ("y y y", "1"), ("y y y y", "0")],
    ),
    // Names that collide with each other and with new ones.
    (
        "S -> S0 '+' X1 '|' | A\nS0 -> 'p'\nX1 -> S 'q'\nA -> 'A' | 'S0'",
        &[("A", "1"), ("S0", "1"), ("p + A q |", "1"), ("p + S0 q |", "1"), ("p", "0"), ("p + p q |", "0")],
    ),
    // FOLLOW sets that depend on each other.
    ("Line -> Key ';'\nKey -> 'k' More |\nMore -> '.' Key |", &[("k ;", "1"), (";", "1"), ("k . ;", "1")]),
    // A right side that is nullable but not empty.
    ("Head -> Pre Post\nPre -> 'u' |\nPost -> 'w' |", &[("", "1"), ("w", "1"), ("w u", "0")]),
    // A variable that generates nothing.
    (
        "Gen -> Gen Gen 'r' | Dead | 's'\nDead -> 't' Dead",
        &[("s", "1"), ("s s r", "1"), ("s s r s r", "1"), ("s s s r r", "1")],
    ),
    // Indirect left recursion, and some with no base case.
    (
        "Sum -> Part 'p' | 'x' | Loop\nPart -> Sum 'q' | 'y'\nLoop -> Loop 'z'",
        &[
            ("x", "1"),
            ("y p", "1"),
            ("x q p", "1"),
            ("y p q p", "1"),
            ("x q p q p", "1"),
            ("z", "0"),
            ("", "0"),
        ],
    ),
    // A conflict that is no ambiguity.
    (
        "Go -> One 'c' | Two 'd'\nOne -> 'i' One 'o' | 'm'\nTwo -> 'i' Two 'o' 'o' | 'm'",
        &[("i m o c", "1"), ("i m o o d", "1"), ("i m o d", "0")],
    ),
    // A start that is not first, and punctuation inside quotes.
    (
        "Word -> 'Word' | \"it's\" | '#'\n%start Text\nText -> Word '->' Text | Word",
        &[("Word -> #", "1"), ("it's", "1"), ("Word Word", "0")],
    ),
    // Cycles and much ambiguity.
    ("Try -> Alt | 'f' | Try Try | 'g' 'f'\nAlt -> Try", &[("g f f", "infinite"), ("g g f", "0")]),
];

/// The case whose grammar starts with this variable.
pub fn grammar(start: &str) -> &'static str {
    HARD_CASES.iter().find(|(grammar, _)| grammar.starts_with(start)).unwrap().0
}
