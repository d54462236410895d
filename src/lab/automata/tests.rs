//! Each form of `transform` has its shape and the language of what it was made from, by brute force.

use std::collections::BTreeSet;

use clap::ValueEnum;
use fastrand::Rng;

use super::pushdown_run::{self, Configuration, Outcome};
use super::{minimization, run, subsets};
use crate::automata::State;
use crate::base::index::Idx;
use crate::draw;
use crate::figure::{Format, text};
use crate::lab::transform::{self, Form, Refusal};
use crate::notation::machines::write;
use crate::notation::{self, Options, Target};
use crate::theory::description::{Description, Expression, Signs};
use crate::theory::fa::Kind;
use crate::theory::machine::{Acceptance, Machine, Move, Stack};
use crate::theory::testing::{
    all_strings, fa_language, grammars, language, random_fa, random_reg, reg_language, str,
};
use crate::theory::{Gram, StrSet, Sym};

const LONGEST: usize = 4;

fn accepts(machine: &Machine, now: &Configuration, length: usize) -> bool {
    now.position == length
        && match machine.stack.unwrap().acceptance {
            Acceptance::FinalState => machine.is_accepting(now.state),
            Acceptance::EmptyStack => now.stack.is_empty(),
        }
}

/// By a search of the configurations whose stacks are low.
fn pushdown_language(machine: &Machine) -> StrSet {
    let is_accepted = |string: &[Sym]| {
        let mut pending = vec![Configuration::start(machine, machine.stack.unwrap())];
        let mut seen = std::collections::HashSet::new();
        while let Some(now) = pending.pop() {
            if accepts(machine, &now, string.len()) {
                return true;
            }
            for own in machine.moves.iter().filter(|own| now.allows(own, string)) {
                let mut next = now.clone();
                next.apply(own);
                if next.stack.len() <= 11 && seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        false
    };
    all_strings(&machine.alphabet, LONGEST).into_iter().filter(|string| is_accepted(string)).collect()
}

fn strings(description: &Description) -> StrSet {
    match description {
        Description::Grammar(gram) if gram.productions().len() < 30 => language(gram, LONGEST),
        Description::Expression(expression) => reg_language(&expression.reg, LONGEST),
        Description::Machine(machine) if machine.stack.is_none() => fa_language(&machine.to_fa(), LONGEST),
        _ => {
            let gram = transform::grammar(description).unwrap();
            let alphabet: Vec<Sym> = gram.alphabet().into_iter().collect();
            all_strings(&alphabet, LONGEST)
                .into_iter()
                .filter(|string| gram.generates(string).unwrap())
                .collect()
        }
    }
}

fn random_pda(rng: &mut Rng) -> Machine {
    let mut machine = Machine::new("ε");
    for number in 0..rng.usize(1..4) {
        machine.add_state(format!("q{number}"), rng.bool());
    }
    for _ in 0..rng.usize(2..7) {
        let [from, to] = [(); 2].map(|()| State::new(rng.usize(..machine.states.len())));
        let [read, pop, push] = [["%", "a", "b", "ab"], ["%", "A", "Z", "AZ"], ["%", "A", "AZ", "AAZ"]]
            .map(|all| str(all[rng.usize(..4)]).to_vec());
        machine.moves.push(Move { from, read, pop, push, to });
    }
    let acceptance = if rng.bool() { Acceptance::FinalState } else { Acceptance::EmptyStack };
    machine.stack = Some(Stack { bottom: (rng.u8(..4) > 0).then(|| Sym::named("Z")), acceptance });
    machine.finished()
}

fn descriptions() -> impl Iterator<Item = Description> {
    grammars(120).flat_map(|(gram, mut rng)| {
        let reg = random_reg(&mut rng, &str("ab"), 8);
        [
            Description::Grammar(gram),
            Description::Expression(Expression { reg, signs: Signs::with_empty("ε") }),
            Description::Machine(Machine::from_fa(&random_fa(&mut rng, Kind::Fa), "λ").unwrap()),
            Description::Machine(random_pda(&mut rng)),
        ]
    })
}

fn texts(description: &Description) -> Vec<String> {
    match description {
        Description::Grammar(gram) => vec![notation::write(gram, Target::Textbook).unwrap().text],
        Description::Expression(own) => {
            vec![
                write::expression(own).unwrap(),
                write::forlan_expression(own).unwrap(),
                write::jflap_expression(own).unwrap(),
            ]
        }
        Description::Machine(own) if own.stack.is_some() => {
            vec![write::delta(own), write::jflap(own).unwrap()]
        }
        Description::Machine(own) => vec![
            write::table(own),
            write::delta(own),
            write::jflap(own).unwrap(),
            write::forlan(own).unwrap(),
        ],
    }
}

fn has_shape(gram: &Gram, form: Form) -> bool {
    let all = gram.productions();
    let cfg = &gram.numbered().cfg;
    let is_start_used = all.iter().any(|own| own.right.contains(&gram.start()));
    let solid =
        || all.iter().filter(|own| !(own.right.is_empty() && own.left == gram.start() && !is_start_used));
    match form {
        Form::Reduced => all.len() == gram.useful_part().productions().len(),
        Form::NoEmpty => solid().all(|own| !own.right.is_empty()),
        Form::NoUnit => !gram.has_unit_productions(),
        Form::Cnf => solid().all(|own| gram.is_chomsky(own)),
        Form::Gnf => solid().all(|own| {
            own.right.split_first().is_some_and(|(&first, rest)| {
                !gram.is_variable(first) && rest.iter().all(|&own| gram.is_variable(own))
            })
        }),
        Form::NoLeftRecursion => {
            !cfg.left_corners(&cfg.nullable()).on_cycle().unwrap().as_slice().contains(&true)
        }
        Form::Factored => {
            all.iter().map(|own| (own.left, own.right.first())).collect::<BTreeSet<_>>().len() == all.len()
        }
        _ => form == Form::Grammar,
    }
}

#[test]
fn each_form_has_its_shape_and_the_same_language_and_can_be_drawn() {
    let mut made = 0;
    for given in descriptions() {
        let expected = strings(&given);
        let text = &texts(&given)[0];
        for &form in Form::value_variants() {
            let transformation = match transform::run(&given, form) {
                Err(Refusal::NotRegular(_) | Refusal::NeedsStack) => continue,
                other => other.unwrap(),
            };
            let result = &transformation.result;
            assert_eq!(strings(result), expected, "{form:?}\n{text}");
            let is_right = match (result, form) {
                (Description::Grammar(gram), _) => has_shape(gram, form),
                (Description::Machine(own), Form::Nfa) => {
                    given.kind() == "regex" || own.moves.iter().all(|own| own.read.len() == 1)
                }
                (Description::Machine(own), Form::Dfa) => subsets::is_needless(own),
                (Description::Machine(own), Form::MinDfa) => {
                    subsets::is_needless(own)
                        && own.states.len() == own.fast_minimal_dfa().unwrap().state_count()
                }
                _ => matches!((result.kind(), form), ("pda", Form::Pda) | ("regex", Form::Regex)),
            };
            assert!(is_right, "{form:?}\n{text}\n{}", texts(result)[0]);
            let figure = draw::transform::figure(&given, form, &transformation).unwrap();
            assert!(text::whole(&figure).lines().count() > 2);
            if made % 200 == 0 {
                Format::Html.render(&figure).unwrap();
            }
            made += 1;
        }
    }
    assert!(made > 5_000, "{made}");
}

#[test]
fn each_kind_reads_back_from_each_notation_after_a_trip_through_each_other() {
    for given in descriptions() {
        for form in [Form::Cnf, Form::Grammar, Form::Regex, Form::Nfa, Form::Pda] {
            let Ok(made) = transform::run(&given, form) else { continue };
            for text in texts(&made.result) {
                let read = notation::read_any(&text, &Options::default())
                    .unwrap_or_else(|problem| panic!("{problem:?}\n{text}"));
                assert_eq!(
                    (read.description.kind(), strings(&read.description)),
                    (made.result.kind(), strings(&given)),
                    "{text}"
                );
            }
        }
    }
}

#[test]
fn a_pushdown_automatons_grammar_and_path_agree_with_a_search() {
    let mut accepted = 0;
    for seed in 0..250 {
        let machine = random_pda(&mut Rng::with_seed(seed));
        let stack = machine.stack.unwrap();
        let expected = pushdown_language(&machine);
        let found = strings(&Description::Machine(machine.clone()));
        // The search may miss a path with a high stack. A path that is followed proves the rest.
        assert!(expected.is_subset(&found), "{}", write::delta(&machine));
        for string in &found {
            let run = pushdown_run::run(&machine, stack, string).unwrap();
            let mut now = Configuration::start(&machine, stack);
            for own in run.path.iter().map(|&id| &machine.moves[id]) {
                assert!(now.allows(own, string));
                now.apply(own);
            }
            assert!(
                run.outcome == Outcome::Accepted && accepts(&machine, &now, string.len()),
                "{}",
                write::delta(&machine)
            );
            accepted += 1;
        }
    }
    assert!(accepted > 300, "{accepted}");
}

#[test]
fn runs_subsets_and_witnesses_agree_with_the_fast_algorithms() {
    for seed in 0..200 {
        let fa = random_fa(&mut Rng::with_seed(seed), Kind::Efa);
        let machine = Machine::from_fa(&fa, "%").unwrap();
        for string in all_strings(&machine.alphabet, 3) {
            let path = run::run(&machine, &string).unwrap().accepting_path;
            let read = path
                .map(|path| path.iter().flat_map(|&id| machine.moves[id].read.clone()).collect::<Vec<_>>());
            assert_eq!(read, fa.accepts(&string).unwrap().then(|| string.to_vec()));
            assert_eq!(
                draw::machine::run(&machine, &string).unwrap().verdict
                    == Some(crate::figure::Verdict::Accepted),
                read.is_some()
            );
        }
        let dfa = subsets::build(&machine).unwrap().machine;
        let refinement = minimization::refine(&dfa).unwrap();
        assert_eq!(refinement.machine.states.len(), minimization::at_once(&machine).unwrap().states.len());
        let from = |start: State| Machine { start, ..dfa.clone() }.to_fa();
        for other in dfa.states.ids() {
            let relation = from(dfa.start).relation(&from(other)).unwrap();
            let shortest = [relation.only_in_first, relation.only_in_second]
                .into_iter()
                .flatten()
                .map(|string| string.len())
                .min();
            let witness = refinement.witness([dfa.start, other]);
            assert_eq!(witness.as_ref().map(Vec::len), shortest);
            assert!(
                witness.is_none_or(|string| from(dfa.start).accepts(&string) != from(other).accepts(&string))
            );
        }
    }
}
