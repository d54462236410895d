//! The taught algorithms against the engine and against brute force.

use super::{Algorithm, Task, ll, prec, rewrite};
use crate::cfg::bits;
use crate::cfg::lr::{Automaton, Method};
use crate::cfg::sets::Sets;
use crate::figure::text;
use crate::notation::sentence::Splitter;
use crate::theory::testing::{all_strings, grammars, language, str};

#[test]
fn every_algorithm_agrees_with_the_engine_where_it_applies() {
    use Algorithm::*;
    let algorithms = [Stages, Cyk, Earley, Search, Descent, Sgram, Ll1, Lr0, Slr1, Lalr1, Lr1];
    let mut answered = [0; 11];
    for (gram, mut rng) in grammars(250) {
        let members = language(&gram, 4);
        let strings = rng.choose_multiple(all_strings(&str("ab"), 3), 2);
        for string in strings.iter().chain(rng.choose_multiple(&members, 2)) {
            for (index, algorithm) in algorithms.iter().enumerate() {
                let trace = algorithm.trace(&gram, string).unwrap();
                let context = || format!("{:?}\n{}", gram.productions(), text::whole(&trace.figure));
                assert_ne!(trace.figure.title, "Too large to draw", "{}", context());
                assert!(
                    trace.accepted.is_none_or(|accepted| accepted == members.contains(string)),
                    "{}",
                    context()
                );
                answered[index] += usize::from(trace.accepted.is_some());
            }
        }
    }
    assert!(
        answered[..5].iter().all(|&count| count == answered[0])
            && answered[5..].iter().all(|&count| count > 5)
    );
}

#[test]
fn the_last_rounds_are_the_sets_of_the_analysis() {
    for (gram, _) in grammars(500) {
        let (task, cfg) = (Task::new(&gram, &[]), &gram.numbered().cfg);
        let (rounds, sets) = (ll::analyse(&task).unwrap(), Sets::new(cfg).unwrap());
        for variable in cfg.variables() {
            let first =
                bits::members(sets.first.row(variable)).chain(sets.nullable[variable].then_some(ll::EMPTY));
            assert_eq!(rounds.first.last().unwrap()[variable], first.collect());
            assert_eq!(
                rounds.follow.last().unwrap()[variable],
                bits::members(sets.follow.row(variable)).collect()
            );
        }
        assert_eq!(rounds.table.values().all(|cell| cell.len() == 1), sets.is_ll1(cfg));
    }
}

#[test]
fn the_rewritings_keep_the_language_and_reach_their_goals() {
    for (gram, _) in grammars(400) {
        let (turned, factored) =
            (rewrite::remove_left_recursion(&gram).unwrap(), rewrite::left_factor(&gram).unwrap());
        let cfg = &turned.numbered().cfg;
        assert!(
            !cfg.left_corners(&cfg.nullable()).on_cycle().unwrap().contains(&true),
            "{:?}",
            gram.productions()
        );
        let starts: std::collections::BTreeSet<_> =
            factored.productions().iter().map(|p| (p.left, p.right.first())).collect();
        assert_eq!(starts.len(), factored.productions().len());
        for string in all_strings(&str("ab"), 5) {
            let verdicts =
                [&gram, &turned, &factored].map(|gram| Task::new(gram, &string).is_generated().unwrap());
            assert_eq!(verdicts, [verdicts[0]; 3], "{:?} {string:?}", gram.productions());
        }
    }
}

#[test]
fn the_operator_parser_accepts_the_language_of_its_grammar() {
    for table in ["left +\nprefix -\nright *", "prefix -\nnonassoc +\nleft * -", "binary + *\nunary -"] {
        let operators = prec::Operators::read(&format!("{table}\nvariables a")).unwrap();
        let gram = operators.gram().unwrap();
        let cfg = &gram.numbered().cfg;
        assert!(
            Automaton::new(cfg, &Sets::new(cfg).unwrap(), Method::Lr1, usize::MAX)
                .unwrap()
                .is_deterministic()
        );
        let (splitter, mut accepted) = (Splitter::new(&gram, false), 0);
        for code in (0..=5).flat_map(|length| (0..6_usize.pow(length)).map(move |code| (length, code))) {
            let text: String =
                (0..code.0).map(|at| b"a+*-()"[code.1 / 6_usize.pow(at) % 6] as char).collect();
            let expected = Task::new(&gram, &splitter.with_strangers(&text).unwrap()).is_generated().unwrap();
            assert_eq!(prec::trace(&operators, &text).unwrap().0.accepted, Some(expected), "{table}: {text}");
            accepted += usize::from(expected);
        }
        assert!(accepted > 3);
    }
}
