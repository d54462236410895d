//! The engine against brute force.

use crate::theory::testing::{all_strings, chosen_parse, derive, gram, grammars, str};
use crate::theory::{Gram, Sym};

fn check(gram: &Gram, root: Sym, string: &[Sym]) {
    let (Some(input), Some(number)) = (gram.encode(string), gram.numbered().number(root)) else { return };
    let (parser, expected) = (gram.parser().unwrap(), chosen_parse(gram, root, string));
    let context = format!("{root} and {string:?} in {gram:?}");
    assert_eq!(parser.recognize(number, &input).unwrap(), expected.is_some(), "{context}");
    assert_eq!(parser.parse(number, &input).unwrap().map(|nodes| gram.decode(nodes)), expected, "{context}");
}

#[test]
fn all_short_strings() {
    for (gram, _) in grammars(250) {
        all_strings(&str("ab"), 4).iter().for_each(|string| check(&gram, gram.start(), string));
    }
}

#[test]
fn sentential_forms_from_every_root() {
    for (gram, mut rng) in grammars(600) {
        let form = derive(&gram, &mut rng, 6);
        gram.numbered().symbols.iter().for_each(|&root| check(&gram, root, &form[..form.len().min(7)]));
    }
}

/// Long enough for Leo's shortcuts, with chains that merge, pass through units and end in options.
#[test]
fn right_recursion() {
    for productions in [
        "A -> aA | bA | a",
        "A -> aB | %; B -> A | bB",
        "A -> aABB | a; B -> %",
        "A -> aAB | a; B -> b | %",
        "A -> BA | B; B -> a | C | b; C -> a | ab",
        "A -> Ba | Bb; B -> aB | aaB | %",
        "A -> Bab; B -> aC | a; C -> aB | B | D; D -> C",
    ] {
        for text in
            ["aaaaaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaaabbb", "abaabaaaaaaaaaaabaaa"]
        {
            check(&gram(productions), Sym::A, &str(text));
        }
    }
}
