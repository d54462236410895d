//! Facts and classes, on grammars whose answers the books give.

use super::classes::Classes;
use super::lr::{Automaton, Method};
use super::sets::Sets;
use super::shortest::Shortest;
use super::{Flags, Symbol};
use crate::base::bits::Row;
use crate::theory::Gram;
use crate::theory::testing::{gram, grammars, language, str};

fn flagged(gram: &Gram, flags: &Flags) -> String {
    gram.numbered().variables_in(flags).iter().map(|symbol| symbol.text()).collect()
}

fn members(gram: &Gram, row: Row<'_, Symbol>) -> String {
    row.members()
        .map(|number| gram.numbered().symbols.get(number).map_or("$", |symbol| symbol.text()))
        .collect()
}

#[test]
fn variables_are_nullable_generating_reachable_and_recursive() {
    let gram = gram("A -> BCa | D; B -> % | b; C -> BB | BCc; D -> Dd; E -> A | E");
    let grammar = &gram.numbered().cfg;
    let nullable = grammar.nullable();
    assert_eq!(flagged(&gram, &nullable), "BC");
    assert_eq!(flagged(&gram, &grammar.generating()), "ABCE");
    assert_eq!(flagged(&gram, &grammar.reachable()), "ABCD");
    assert_eq!(flagged(&gram, &grammar.left_corners(&nullable).on_cycle().unwrap()), "CDE");
    assert_eq!(flagged(&gram, &grammar.unit_steps(&nullable).on_cycle().unwrap()), "E");
    assert_eq!(grammar.trimmed().productions.len(), 5);
}

/// Aho et al., Example 4.30, with p for +, m for *, l and r for parentheses, and i for id.
#[test]
fn first_and_follow_of_the_expression_grammar() {
    let gram = gram("E -> TX; X -> pTX | %; T -> FY; Y -> mFY | %; F -> lEr | i");
    let sets = Sets::new(&gram.numbered().cfg).unwrap();
    for (name, first, follow) in
        [("E", "il", "r$"), ("X", "p", "r$"), ("T", "il", "pr$"), ("Y", "m", "pr$"), ("F", "il", "mpr$")]
    {
        let variable = gram.numbered().number(str(name)[0]).unwrap();
        assert_eq!(members(&gram, sets.first.row(variable)), first);
        assert_eq!(members(&gram, sets.follow.row(variable)), follow);
    }
}

#[test]
fn each_class_holds_a_grammar_that_the_one_before_lacks() {
    for (productions, is_ll1, weakest) in [
        ("S -> aSb | c", true, Some(Method::Lr0)),
        ("E -> EpT | T; T -> TmF | F; F -> lEr | i", false, Some(Method::Slr1)),
        ("S -> LeR | R; L -> sR | i; R -> L", false, Some(Method::Lalr1)),
        ("S -> aAd | bBd | aBe | bAe; A -> c; B -> c", false, Some(Method::Lr1)),
        ("S -> aSa | bSb | %", false, None),
    ] {
        let gram = gram(productions);
        let grammar = &gram.numbered().cfg;
        let classes = Classes::new(grammar).unwrap();
        assert_eq!(classes.ll1, is_ll1, "{productions}");
        for method in Method::ALL {
            assert_eq!(
                classes.fits(method),
                Some(weakest.is_some_and(|weakest| weakest <= method)),
                "{productions}"
            );
        }
    }
}

/// Aho et al., Figures 4.41 and 4.43.
#[test]
fn lalr_merges_ten_states_into_seven() {
    let gram = gram("S -> CC; C -> cC | d");
    let grammar = &gram.numbered().cfg;
    let sets = Sets::new(grammar).unwrap();
    let sizes =
        Method::ALL.map(|method| Automaton::new(grammar, &sets, method, usize::MAX).unwrap().states.len());
    assert_eq!(sizes, [7, 7, 7, 10]);
}

#[test]
fn a_shortest_string_is_a_sentence_and_none_is_shorter() {
    for (gram, _) in grammars(300) {
        let grammar = &gram.numbered().cfg;
        let sentences = language(&gram, 5);
        let found = Shortest::new(grammar)
            .unwrap()
            .string_below(&[grammar.start], 6)
            .map(|string| gram.decode(&string));
        assert_eq!(
            found.as_ref().map(|string| string.len()),
            sentences.first().map(|string| string.len()),
            "{gram:?}"
        );
        assert!(found.is_none_or(|string| sentences.contains(&string)), "{gram:?}");
    }
}
