//! Lists, witnesses and repairs against brute force.

use super::ambiguity::{self, Ambiguity};
use super::compare::{Both, Side, compare};
use super::{enumerate, explain, nearest, sample, viable};
use crate::engine::Count;
use crate::theory::testing::{all_strings, count_trees, grammars, language, str};
use crate::theory::{Gram, Str};

#[test]
fn the_list_is_the_language_and_samples_are_in_it() {
    for (gram, _) in grammars(300) {
        let grammar = &gram.numbered().cfg;
        let expected = language(&gram, 5);
        let listed = enumerate::list(grammar, usize::MAX, 5).unwrap().sentences;
        assert!(listed.iter().map(|sentence| gram.decode(sentence)).eq(expected.iter().cloned()));
        let samples = sample::samples(grammar, 5, 3, 1).unwrap();
        assert_eq!(samples.is_empty(), expected.iter().all(|sentence| sentence.len() < 5));
        assert!(samples.iter().all(|sentence| sentence.len() == 5 && listed.contains(sentence)));
    }
}

#[test]
fn a_witness_of_difference_is_real_and_none_is_shorter() {
    let all: Vec<Gram> = grammars(120).map(|(gram, _)| gram).collect();
    for pair in all.windows(2) {
        let grams = Both { first: &pair[0], second: &pair[1] };
        let found = compare(grams).unwrap();
        for side in Side::BOTH {
            let differs = |string: &Str| {
                grams[side].generates(string).unwrap() && !grams[side.other()].generates(string).unwrap()
            };
            let witness = found.witness(side).map(|witness| grams[side].decode(witness.sentence));
            assert!(witness.iter().all(differs));
            let shortest =
                all_strings(&str("ab"), 5).into_iter().filter(differs).map(|string| string.len()).min();
            assert_eq!(witness.map(|witness| witness.len()).filter(|&length| length <= 5), shortest);
        }
    }
}

#[test]
fn a_witness_of_ambiguity_has_two_trees_and_none_is_shorter() {
    for (gram, _) in grammars(150) {
        let has_two = |string: &Str| !matches!(count_trees(&gram, gram.start(), string), Count::Finite(n) if n < 2_u8.into());
        let shortest =
            all_strings(&str("ab"), 4).into_iter().filter(has_two).map(|string| string.len()).min();
        match ambiguity::search(&gram).unwrap() {
            Ambiguity::Witness { sentence, .. } if sentence.len() <= 4 => {
                assert!(has_two(&gram.decode(&sentence)) && shortest == Some(sentence.len()));
                let [one, other] = ambiguity::two_trees(&gram, &sentence).unwrap();
                assert!(one != other && one.yield_str() == other.yield_str());
            }
            _ => assert_eq!(shortest, None),
        }
    }
}

#[test]
fn the_nearest_sentence_is_fewest_edits_away() {
    for (gram, mut rng) in grammars(200) {
        let string = rng.choice(all_strings(&str("abc"), 3)).unwrap();
        let distance =
            |sentence: &Str| strsim::generic_levenshtein::<Vec<_>, Vec<_>, _, _>(&sentence.0, &string.0);
        let best = language(&gram, 6).iter().map(distance).min();
        match nearest::repair(&gram.numbered().cfg, &explain::input(&gram, &string)).unwrap() {
            Some(repair) => {
                let sentence = gram.decode(&repair.sentence);
                assert!(gram.generates(&sentence).unwrap() && distance(&sentence) == repair.edits);
                assert!(best.is_none_or(|best| repair.edits <= best));
            }
            None => assert_eq!(best, None),
        }
    }
}

#[test]
fn the_viable_prefix_is_the_longest_that_the_prefix_grammar_has() {
    for (gram, mut rng) in grammars(300) {
        let prefixes = gram.prefix().unwrap();
        let string = rng.choice(all_strings(&str("abc"), 4)).unwrap();
        let found = viable::prefix(&gram.numbered().cfg, &explain::input(&gram, &string)).unwrap();
        let longest = (0..=string.len()).rfind(|&length| prefixes.generates(&string[..length]).unwrap());
        assert_eq!(found.length, longest.unwrap_or(0), "{gram:?} {string:?}");
        let stem = &string[..found.length];
        assert_eq!(found.can_end, gram.generates(stem).unwrap(), "{gram:?} {string:?}");
        let next = gram
            .alphabet()
            .into_iter()
            .filter(|&next| prefixes.generates(&Str::joined(stem, &[next])).unwrap());
        assert_eq!(gram.decode(&Vec::from_iter(found.expected)), next.collect(), "{gram:?} {string:?}");
    }
}
