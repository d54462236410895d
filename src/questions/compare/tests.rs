//! Each means of comparison on its own, against brute force.

use fastrand::Rng;

use super::pair::Pair;
use super::search::Search;
use super::{Both, Finding, Proof, Side, blame, compare, covering, lockstep, regular};
use crate::cfg::sets::Sets;
use crate::cfg::{Grammar, Production};
use crate::lab::rewrite::{left_factoring, left_recursion};
use crate::notation;
use crate::questions::enumerate;
use crate::theory::testing::{grammars, language};
use crate::theory::{Gram, Prod, Sym};

const LONGEST: usize = 7;

fn read(text: &str) -> Gram {
    notation::read(text, &Default::default()).unwrap().gram
}

/// Each grammar with a near relative: one has a production less, one more, or one unfolded.
fn relatives(count: u64) -> impl Iterator<Item = Both<Gram>> {
    grammars(count).zip(grammars(count + 1).skip(1)).map(|((first, mut rng), (stranger, _))| {
        let mut second = unfolded(&first, &mut rng);
        let mut productions = second.productions().to_vec();
        match rng.u8(..3) {
            0 if !productions.is_empty() => _ = productions.remove(rng.usize(..productions.len())),
            1 => productions.extend(rng.choice(stranger.productions()).cloned()),
            _ => {}
        }
        second =
            Gram::from_parts([first.variables(), stranger.variables()].concat(), first.start(), productions);
        Both { first, second }
    })
}

fn unfolded(gram: &Gram, rng: &mut Rng) -> Gram {
    let mut productions = gram.productions().to_vec();
    let Some(number) = rng.choice(0..productions.len()) else { return gram.clone() };
    let Prod { left, right } = productions[number].clone();
    if let Some(at) = rng.choice(0..right.len()).filter(|&at| gram.is_variable(right[at])) {
        let put_in = |inner: &Prod| Prod::new(left, [&right[..at], &inner.right, &right[at + 1..]].concat());
        productions.splice(number..=number, gram.productions_of(right[at]).iter().map(put_in));
    }
    gram.with_productions(productions)
}

fn shortest_difference(grams: &Both<Gram>, side: Side) -> Option<usize> {
    let other = language(&grams[side.other()], LONGEST);
    language(&grams[side], LONGEST).difference(&other).map(|sentence| sentence.len()).min()
}

#[test]
fn a_proof_is_never_wrong_and_a_witness_is_a_shortest_one() {
    let mut proofs = Vec::new();
    for grams in relatives(500) {
        let found = compare(grams.as_refs()).unwrap();
        proofs.extend(found.proof());
        for side in Side::BOTH {
            let witness = found.witness(side).map(|witness| grams[side].decode(witness.sentence));
            assert!(witness.iter().all(
                |own| grams[side].generates(own).unwrap() && !grams[side.other()].generates(own).unwrap()
            ));
            let length = witness.map(|witness| witness.len()).filter(|&length| length <= LONGEST);
            assert_eq!(length, shortest_difference(&grams, side), "{grams:?}");
        }
    }
    assert!([Proof::Renaming, Proof::Covering, Proof::Regular].iter().all(|proof| proofs.contains(proof)));
}

#[test]
fn a_sentence_that_uses_no_suspect_is_shared() {
    let sentences = |grammar: &Grammar| enumerate::list(grammar, usize::MAX, LONGEST).unwrap().sentences;
    let mut cleared = 0;
    for grams in relatives(1_500) {
        let pair = Pair::new(grams.as_refs());
        let [own, other] = Side::BOTH.map(|side| pair.grammar(side));
        let suspects = covering::suspects(&own, &other).unwrap();
        let shared = sentences(&other);
        assert!(
            sentences(&own.only(|id| !suspects.contains(&id))).iter().all(|own| shared.contains(own)),
            "{grams:?}"
        );
        cleared += own.productions.len() - suspects.len();
    }
    assert!(cleared > 1_000);
}

#[test]
fn a_regular_side_is_decided_with_a_shortest_witness() {
    let regulars =
        ["S -> aS | bS | a", "S -> abS | ε", "S -> aS | B; B -> bB | ε", "S -> aaS | bS | aab | ε"].map(read);
    for (first, mut rng) in grammars(400) {
        let grams = Both { first, second: rng.choice(&regulars).unwrap().clone() };
        let pair = Pair::new(grams.as_refs()).reduced().unwrap();
        let length = match regular::decide(Both::from_fn(|side| pair.grammar(side)).as_refs()).unwrap().first
        {
            Finding::Witness { sentence, .. } => {
                let sentence = grams.first.decode(&pair.originals(Side::First, &sentence).unwrap());
                assert!(
                    grams.first.generates(&sentence).unwrap() && !grams.second.generates(&sentence).unwrap()
                );
                Some(sentence.len()).filter(|&length| length <= LONGEST)
            }
            finding => {
                assert_eq!(finding, Finding::Contained(Proof::Regular));
                None
            }
        };
        assert_eq!(length, shortest_difference(&grams, Side::First), "{grams:?}");
    }
}

#[test]
fn reading_in_lockstep_proves_nothing_false() {
    let mut proved = 0;
    for grams in relatives(2_000) {
        if lockstep::proves(&Pair::new(grams.as_refs()).reduced().unwrap()).unwrap_or(false) {
            assert_eq!(language(&grams.first, LONGEST), language(&grams.second, LONGEST), "{grams:?}");
            proved += 1;
        }
    }
    assert!(proved > 500);

    let long = "b ".repeat(40);
    let grams = Both {
        first: read(&format!("S -> a d | a X; X -> {long}")),
        second: read(&format!("S -> a d | c X; X -> {long}")),
    };
    assert_ne!(lockstep::proves(&Pair::new(grams.as_refs()).reduced().unwrap()), Ok(true));
}

#[test]
fn rewritten_ll1_grammars_are_proved_equal() {
    let is_ll1 = |gram: &Gram| Sets::new(&gram.numbered().cfg).unwrap().is_ll1(&gram.numbered().cfg).unwrap();
    let mut tried = 0;
    for (gram, mut rng) in grammars(20_000) {
        let first = left_factoring::factor(&gram.useful_part()).unwrap();
        if !is_ll1(&first) || first.numbered().cfg.is_finite().unwrap() {
            continue;
        }
        let second = (0..4).fold(first.clone(), |gram, _| unfolded(&gram, &mut rng));
        let second = left_factoring::factor(&left_recursion::remove(&second).unwrap()).unwrap();
        if !is_ll1(&second) {
            continue;
        }
        let pair = Pair::new(Both { first: &first, second: &second }).reduced().unwrap();
        assert_eq!(lockstep::proves(&pair), Ok(true), "{first:?}\n{second:?}");
        tried += 1;
    }
    assert!(tried > 200, "{tried}");
    for (first, second) in [
        (
            "E -> E + T | T; T -> T * F | F; F -> ( E ) | a",
            "E -> T X; X -> + E | ε; T -> F Y; Y -> * T | ε; F -> ( E ) | a",
        ),
        ("S -> aSX | cd; X -> dy", "S -> aTdy | cd; T -> aTZ | cd; Z -> dy"),
        ("S -> aSX | c; X -> dy", "S -> aTy | c; T -> aTZ | cd; Z -> yd"),
    ] {
        assert!(
            compare(Both { first: &read(first), second: &read(second) }).unwrap().proof().is_some(),
            "{first}"
        );
    }
}

#[test]
fn probes_and_their_shrunken_forms_are_sentences_of_just_their_own_grammar() {
    let mut found = 0;
    for grams in relatives(300) {
        let pair = Pair::new(grams.as_refs());
        let [own, other] = Side::BOTH.map(|side| pair.grammar(side));
        let mut search = Search::new(&own, &other, own.productions.ids().collect()).unwrap();
        let Some(mut witness) = search.far().unwrap() else {
            assert_eq!(shortest_difference(&grams, Side::First), None, "{grams:?}");
            continue;
        };
        search.shrink(&mut witness).unwrap();
        let witness = grams.first.decode(&pair.originals(Side::First, &witness).unwrap());
        assert!(grams.first.generates(&witness).unwrap() && !grams.second.generates(&witness).unwrap());
        found += 1;
    }
    assert!(found > 20);
}

#[test]
fn names_do_not_reach_the_search() {
    for Both { first, second } in relatives(300) {
        let rename = |symbol: Sym| {
            let place = first.variables().iter().rev().position(|&own| own == symbol);
            place.map_or(symbol, |place| Sym::named(&format!("V{place}")))
        };
        let productions = first
            .productions()
            .iter()
            .map(|own| Prod::new(rename(own.left), own.right.iter().copied().map(rename)));
        let renamed = Gram::from_parts(
            first.variables().iter().copied().map(rename),
            rename(first.start()),
            productions,
        );
        let [one, other] =
            [&first, &renamed].map(|first| Pair::new(Both { first, second: &second }).reduced().unwrap());
        assert_eq!((one.whole.productions, one.starts), (other.whole.productions, other.starts));
    }
}

#[test]
fn the_blame_falls_on_the_slip() {
    let model = "P -> { L }; L -> S L | ε; S -> w ( E ) S | x = E . | P; E -> E + T | T; T -> n | x | ( E )";
    let fault = |old: &str, new: &str, side: Side| {
        let grams = Both { first: read(&model.replace(old, new)), second: read(model) };
        let found = compare(grams.as_refs()).unwrap();
        let witness = found.witness(side).unwrap().sentence;
        let names = grams.first.names();
        let text = |own: Production| format!("{} -> {}", names.shown[own.left], names.string(&own.right));
        if side == Side::First {
            return text(blame::too_wide(grams.as_refs(), witness).unwrap());
        }
        let gap = blame::too_narrow(grams.as_refs(), witness).unwrap();
        let stretch = grams.second.names().string(&witness[gap.span]);
        format!("{}: {stretch}; {}", names.shown[gap.variable], gap.nearest.map_or(String::new(), text))
    };
    assert_eq!(fault("w ( E ) S", "w ( E S", Side::First), "S -> w ( E S");
    assert_eq!(fault("T -> n", "T -> n n", Side::First), "T -> n n");
    assert_eq!(fault("P -> { L }", "P -> { L", Side::First), "P -> { L");
    assert_eq!(fault("w ( E ) S", "w ( E S", Side::Second), "S: w ( n ) { }; S -> w ( E S");
    assert_eq!(fault("n | ", "", Side::Second), "T: n; ");
    assert_eq!(fault("x = E .", "x = n .", Side::Second), "S: x = x .; S -> x = n .");
}
