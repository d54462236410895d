//! Every topic on random grammars and automata: its own solutions pass, and any other answer gets a reason.

use clap::ValueEnum;
use fastrand::Rng;

use super::{Assignment, Exercise, Fault, Obstacle, Topic, fresh};
use crate::figure::{marked, text};
use crate::notation::{Options, read_any};
use crate::theory::description::{Description, Expression, Signs};
use crate::theory::testing::{grammars, regs};

/// Tries random answers made of the words of the sheet, and then the solution. Counts those that were wrong.
fn go_through(exercise: &mut dyn Exercise, rng: &mut Rng) -> usize {
    let mut wrong = 0;
    for _ in 0..2000 {
        let sheet = text::whole(&exercise.sheet());
        let Some(question) = exercise.question() else { return wrong };
        let solution = marked::plain(&question.solution());
        let context = format!("{sheet}{}\n{solution}", marked::plain(&question.prompt()));
        assert!(!question.hint().is_empty());
        assert_eq!(question.check(&solution), Ok(()), "{context}");
        let lines = sheet.lines().flat_map(|line| line.split("  ")).filter(|part| part.contains('•'));
        let words: Vec<&str> = sheet.split_whitespace().filter(|word| word.len() <= 2).chain(lines).collect();
        let mut answer = solution.clone();
        for _ in 0..12 {
            let parts = solution.trim_matches(['{', '}']).split([',', ';']).filter(|_| rng.u32(..4) > 0);
            let mut guess: Vec<&str> = parts.collect();
            guess.extend(rng.choice(&words).filter(|_| rng.bool()));
            match question.check(&guess.join(";")) {
                Ok(()) => answer = guess.join(";"),
                Err(Fault::Wrong(reasons)) => wrong += usize::from(!reasons.is_empty()),
                Err(Fault::Unread(_)) => {}
            }
        }
        drop(question);
        exercise.advance(rng.bool().then_some(&answer));
    }
    panic!("it never ends");
}

#[test]
fn random_grammars() {
    for &topic in Topic::value_variants().iter().filter(|topic| !topic.is_on_automata()) {
        let mut wrong = 0;
        for (gram, mut rng) in grammars(60) {
            let sentence = fresh::sentence(&gram, 0).unwrap().filter(|_| topic.takes_sentence());
            let assignment = Assignment { topic, given: Description::Grammar(gram), sentence };
            match assignment.with_exercise(|exercise| go_through(exercise, &mut rng)) {
                Ok(count) => wrong += count,
                Err(obstacle) => assert!(matches!(obstacle, Obstacle::NoSentence | Obstacle::NoProductions)),
            }
        }
        assert!(wrong > 20, "{topic:?}");
    }
}

#[test]
fn random_automata() {
    for topic in [Topic::Subsets, Topic::Minimize] {
        let mut wrong = 0;
        for (reg, mut rng) in regs(60) {
            let given = Description::Expression(Expression { reg, signs: Signs::with_empty("ε") });
            let assignment = Assignment { topic, given, sentence: None };
            wrong += assignment.with_exercise(|exercise| go_through(exercise, &mut rng)).unwrap();
        }
        assert!(wrong > 0, "{topic:?}");
    }
}

#[test]
fn made_up_exercises() {
    for &topic in Topic::value_variants() {
        for seed in 0..5 {
            let assignment = fresh::assignment(topic, seed).unwrap();
            assignment.with_exercise(|exercise| go_through(exercise, &mut Rng::with_seed(seed))).unwrap();
        }
    }
}

#[test]
fn symbols_that_look_like_the_signs_of_an_answer() {
    let text = "S -> '{' L '}' | ',' S | '|' | '.' '->' | '$' | 'ε' | ';' 'L'\nL -> S ',' L | 'a b' | ";
    let given = read_any(text, &Options::default()).unwrap().description;
    for &topic in Topic::value_variants().iter().filter(|topic| !topic.is_on_automata()) {
        let Description::Grammar(gram) = &given else { panic!() };
        let sentence = fresh::sentence(gram, 1).unwrap().filter(|_| topic.takes_sentence());
        let assignment = Assignment { topic, given: given.clone(), sentence };
        assignment.with_exercise(|exercise| go_through(exercise, &mut Rng::with_seed(0))).unwrap();
    }
}
