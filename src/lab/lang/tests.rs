//! Lists, witnesses and repairs against brute force.

use super::ambiguity::{self, Ambiguity};
use super::{as_str, compare, explain, sample, words};
use crate::engine::Count;
use crate::lab::Task;
use crate::theory::testing::{all_strings, count_trees, grammars, language, str};
use crate::theory::{Gram, Str};

fn generates(gram: &Gram, string: &Str) -> bool {
    Task::new(gram, string).is_generated().unwrap()
}

#[test]
fn the_list_is_the_language_and_samples_are_in_it() {
    for (gram, _) in grammars(300) {
        let (cfg, expected) = (&gram.numbered().cfg, language(&gram, 5));
        let listed = words::enumerate(cfg, usize::MAX, 5).unwrap().0;
        assert!(listed.iter().map(|sentence| as_str(&gram, sentence)).eq(expected.iter().cloned()));
        let samples = sample::samples(cfg, 5, 3, 1).unwrap();
        assert_eq!(samples.is_empty(), expected.iter().all(|sentence| sentence.len() < 5));
        assert!(samples.iter().all(|sentence| sentence.len() == 5 && listed.contains(sentence)));
    }
}

#[test]
fn a_witness_of_difference_is_real_and_none_is_shorter() {
    let all: Vec<Gram> = grammars(120).map(|(gram, _)| gram).collect();
    for pair in all.windows(2) {
        let found = compare::compare([&pair[0], &pair[1]]).unwrap();
        for side in 0..2 {
            let differs =
                |string: &Str| generates(&pair[side], string) && !generates(&pair[1 - side], string);
            let witness = found.only_in[side].as_ref().map(|sentence| as_str(&pair[side], sentence));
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
            Ambiguity::Witness(sentence) if sentence.len() <= 4 => {
                assert!(has_two(&as_str(&gram, &sentence)) && shortest == Some(sentence.len()));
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
        match explain::nearest(&Task::new(&gram, &string)).unwrap() {
            Some((sentence, edits)) => {
                let sentence = as_str(&gram, &sentence);
                assert!(
                    generates(&gram, &sentence)
                        && distance(&sentence) == edits
                        && best.is_none_or(|best| edits <= best)
                );
            }
            None => assert_eq!(best, None),
        }
        let position = explain::fault(&gram, &string).unwrap().position;
        assert!(
            position == string.len()
                || language(&gram, 6).iter().all(|sentence| !sentence.starts_with(&string[..=position]))
        );
    }
}
