//! Each method in turn against brute force.

use std::collections::BTreeSet;

use super::vector::{Kernel, fastest};
use super::{Count, Listing, Parser, Parses, cyk, dense};
use crate::theory::testing::{all_strings, chosen_parse, count_trees, derive, gram, grammars, str};
use crate::theory::{Gram, Pt, Sym};

/// Earley alone, CYK alone, and the LR table if there is one.
fn methods(gram: &Gram) -> [(&'static str, Parser); 3] {
    let new = || Parser::new(&gram.numbered().cfg).unwrap();
    let chart = |earley_budget| Parser { lr: None.into(), earley_budget, ..new() };
    let lr = new();
    lr.prepare().unwrap();
    [("Earley", chart(|_, _| usize::MAX)), ("CYK", chart(|_, _| 0)), ("LR", lr)]
}

fn check(gram: &Gram, methods: &[(&str, Parser)], root: Sym, string: &[Sym]) {
    let (Some(input), Some(number)) = (gram.encode(string), gram.numbered().number(root)) else { return };
    let (tree, count) = (chosen_parse(gram, root, string), count_trees(gram, root, string));
    for (name, parser) in methods {
        let context = format!("{name} on {root} and {string:?} in {gram:?}");
        assert_eq!(parser.recognize(number, &input).unwrap(), tree.is_some(), "{context}");
        assert_eq!(
            parser.parse(number, &input).unwrap().map(|nodes| gram.decode_tree(nodes)),
            tree,
            "{context}"
        );
        assert_eq!(parser.count(number, &input).unwrap(), count, "{context}");
    }
}

#[test]
fn all_short_strings() {
    let mut deterministic = 0;
    for (gram, _) in grammars(250) {
        let methods = methods(&gram);
        deterministic += usize::from(methods[2].1.lr.get().unwrap().is_some());
        for string in all_strings(&str("ab"), 4) {
            check(&gram, &methods, gram.start(), &string);
        }
    }
    assert!((50..200).contains(&deterministic));
}

#[test]
fn sentential_forms_from_every_root() {
    for (gram, mut rng) in grammars(500) {
        let (form, methods) = (derive(&gram, &mut rng, 6), methods(&gram));
        for &root in &gram.numbered().symbols {
            check(&gram, &methods, root, &form[..form.len().min(7)]);
        }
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
        let gram = gram(productions);
        for text in
            ["aaaaaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaaabbb", "abaabaaaaaaaaaaabaaa"]
        {
            check(&gram, &methods(&gram), Sym::A, &str(text));
        }
    }
}

/// A forest gets Leo's shortcuts only once the chains have cost much.
#[test]
fn long_right_recursion() {
    for productions in [
        "A -> aB | %; B -> A | bB",
        "A -> BA | B; B -> a | C | b; C -> a | ab",
        "A -> Bab; B -> aC | a; C -> aB | B | D; D -> C",
    ] {
        let gram = gram(productions);
        let input = gram.encode(&[str("a").power(60).unwrap().0, str("ab").0].concat()).unwrap();
        let [earley, cyk, _] = methods(&gram).map(|(_, parser)| {
            let start = parser.grammar.start;
            (parser.parse(start, &input).unwrap(), parser.count(start, &input).unwrap())
        });
        assert_eq!(earley, cyk, "{productions}");
    }
}

/// Past what brute force can do, the methods check each other.
#[test]
fn long_forms() {
    for (gram, mut rng) in grammars(400) {
        let form = derive(&gram, &mut rng, 40);
        let (input, start) = (gram.encode(&form).unwrap(), gram.numbered().cfg.start);
        let [earley, others @ ..] = methods(&gram)
            .map(|(_, parser)| (parser.parse(start, &input).unwrap(), parser.count(start, &input).unwrap()));
        assert!(earley.0.is_some() && others.iter().all(|other| *other == earley), "{form:?} in {gram:?}");
    }
}

/// One parser alone, so that each sentence finds the chart of the one before.
#[test]
fn sentences_that_share_prefixes() {
    for (gram, mut rng) in grammars(250) {
        let [(_, earley), (_, cyk), _] = methods(&gram);
        let mut strings: Vec<_> = all_strings(&str("ab"), 5).into_iter().collect();
        strings.extend((0..20).map(|_| derive(&gram, &mut rng, 12)));
        let mut inputs: Vec<_> = strings.iter().filter_map(|string| gram.encode(string)).collect();
        inputs.sort();
        inputs.extend(inputs.clone().into_iter().rev());
        let answers = |parser: &Parser| -> Vec<bool> {
            inputs.iter().map(|input| parser.recognize(parser.grammar.start, input).unwrap()).collect()
        };
        let expected: Vec<bool> =
            inputs.iter().map(|input| cyk.parses(cyk.grammar.start, input).unwrap().is_some()).collect();
        assert_eq!(answers(&earley), expected, "{gram:?}");
    }
}

#[test]
fn listing_gives_every_tree_once_and_smallest_first() {
    const MOST: usize = 40;
    for (gram, mut rng) in grammars(300) {
        let form = derive(&gram, &mut rng, 5);
        let (input, start) = (gram.encode(&form).unwrap(), gram.numbered().cfg.start);
        let sizes = methods(&gram).map(|(_, parser)| {
            let mut listing = Listing::new(parser.parses(start, &input).unwrap().unwrap()).unwrap();
            let trees: Vec<Pt> = std::iter::from_fn(|| listing.next_tree().unwrap())
                .take(MOST)
                .map(|nodes| gram.decode_tree(nodes))
                .collect();
            assert!(
                trees.iter().all(|tree| gram.check_tree(tree).is_ok() && tree.yield_str() == form),
                "{gram:?}"
            );
            assert_eq!(trees.iter().collect::<BTreeSet<_>>().len(), trees.len(), "{gram:?}");
            assert!(
                trees.len() == MOST
                    || parser.count(start, &input).unwrap() == Count::Finite(trees.len().into()),
                "{gram:?}"
            );
            trees.iter().map(|tree| tree.root().size()).collect::<Vec<_>>()
        });
        assert!(sizes[0].is_sorted() && sizes[0] == sizes[1], "{gram:?}");
    }
}

#[test]
fn vector_kernels_agree_with_their_portable_twins() {
    let gram = gram("A -> BC | CD; B -> 0 | CB; C -> 1 | DD | %; D -> 0 | BC");
    let mut rng = fastrand::Rng::with_seed(1);
    let mut string = |length| {
        gram.encode(&(0..length).map(|_| str("001")[rng.usize(..3)]).chain(str("0").0).collect::<Vec<_>>())
            .unwrap()
    };
    let [_, (_, parser), _] = methods(&gram);
    let (long, short) = (string(600), string(90));
    let filling = || cyk::Filling { binary: &parser.binary, input: &long };
    assert!(fastest(filling()).unwrap() == filling().run().unwrap());
    let Some(Parses::Dense(forest)) = parser.parses(parser.grammar.start, &short).unwrap() else { panic!() };
    assert_eq!(fastest(dense::Weighing(&forest)).unwrap(), dense::Weighing(&forest).run().unwrap());
}

#[test]
fn spans_that_cross_blocks_of_bits() {
    let gram = gram("A -> aAb | AA | ab");
    let [(_, earley), (_, cyk), _] = methods(&gram);
    let nested = |depth: i64| [str("a").power(depth).unwrap().0, str("b").power(depth).unwrap().0].concat();
    for extra in [0, 1] {
        let input =
            gram.encode(&[nested(255), nested(1), nested(300), str("b")[..extra].to_vec()].concat()).unwrap();
        assert_eq!(cyk.recognize(cyk.grammar.start, &input).unwrap(), extra == 0);
        assert_eq!(
            cyk.count(cyk.grammar.start, &input).unwrap(),
            earley.count(cyk.grammar.start, &input).unwrap()
        );
    }
}
