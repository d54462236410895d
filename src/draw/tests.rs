//! Every run can be drawn, and the figure's verdict is the true one. `lab/` tests the algorithms alone.

#[path = "../../tests/support/examples.rs"]
mod examples;

use super::{Algorithm, derivation, grammar, lexer, lr, prec};
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::cfg::lr::Method;
use crate::figure::screen::Screen;
use crate::figure::{Figure, Step, Verdict, text};
use crate::lab;
use crate::lab::transform::{self, Form};
use crate::notation::sentence::Splitter;
use crate::notation::{self, Audience, forlan};
use crate::theory::description::Description;
use crate::theory::testing::{all_strings, gram, grammars, language, str};
use crate::theory::{Gram, Sym};

fn trace(algorithm: Algorithm, gram: &Gram, string: &[Sym]) -> Result<Figure, Stop> {
    super::trace(algorithm, gram, string, Audience::Prompt)
}

fn example(algorithm: &str, file: &str, sentence: &str) -> Figure {
    let algorithm = match algorithm {
        "prec" => return prec::trace(&lab::prec::Operators::read(file).unwrap(), sentence).unwrap(),
        "lexer" => {
            let rules = lab::lexer::read(file).unwrap();
            return lexer::trace(&lab::lexer::Lexer::new(rules).unwrap(), sentence).unwrap();
        }
        "run" => {
            let given = notation::read_any(file, &Default::default()).unwrap().description;
            let form = if given.kind() == "grammar" { Form::Pda } else { Form::Nfa };
            let Description::Machine(machine) = transform::run(&given, form).unwrap().result else {
                panic!()
            };
            return super::machine::run(&machine, &str(sentence)).unwrap();
        }
        "ll2" => Algorithm::Ll(2),
        "ll3" => Algorithm::Ll(3),
        "stages" => Algorithm::Stages,
        "search" => Algorithm::Search,
        "sgram" => Algorithm::SGram,
        "descent" => Algorithm::Descent,
        "cyk" => Algorithm::Cyk,
        "earley" => Algorithm::Earley,
        "ll1" => Algorithm::Ll1,
        "lr0" => Algorithm::Lr(Method::Lr0),
        "slr1" => Algorithm::Lr(Method::Slr1),
        "lalr1" => Algorithm::Lr(Method::Lalr1),
        _ => Algorithm::Lr(Method::Lr1),
    };
    let gram = notation::read(file, &Default::default()).unwrap().gram;
    trace(algorithm, &gram, &Splitter::new(&gram, false).with_strangers(sentence).unwrap()).unwrap()
}

#[test]
fn all_that_a_step_looks_at_is_in_view_in_100_by_30() {
    let mut faults = Vec::new();
    for (algorithm, file, sentence) in examples::EXAMPLES {
        let figure = example(algorithm, file, sentence);
        assert_eq!(figure.unseen_panes(), [""; 0], "{algorithm}");
        let mut screen = Screen::new(&figure, (100, 30), Step::START);
        while screen.step() < figure.last_step() && screen.out_of_view().is_empty() {
            screen.go_to(screen.step().next());
        }
        if !screen.out_of_view().is_empty() {
            faults.push(format!(
                "{:?}\n{}",
                screen.out_of_view(),
                text::whole(&figure.clone().at(screen.step().index() as i64).unwrap())
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_empty_string_has_the_users_sign() {
    for algorithm in ["stages", "search", "sgram", "descent", "cyk", "earley", "ll1", "lr0", "slr1", "lr1"] {
        for (sign, sentence) in [("ε", "ab"), ("λ", ""), ("%", "b")] {
            let figure = example(algorithm, &format!("S -> aSb | {sign}"), sentence);
            let drawn = text::whole(&figure) + &text::steps(&figure);
            let signs: Vec<&str> = ["ε", "λ", "%"].into_iter().filter(|sign| drawn.contains(sign)).collect();
            assert_eq!(signs, [sign], "{drawn}");
        }
    }
}

#[test]
fn a_conflict_gets_a_run_and_true_advice() {
    let figure = example("lr1", "S -> if c then S | if c then S else S | a", "if c then if c then a else a");
    let steps = text::steps(&figure);
    assert_eq!(figure.verdict, Some(Verdict::DoesNotFit));
    assert!(steps.contains("Yacc") && steps.contains("Try Earley.trace"), "{steps}");
    let steps = text::steps(&example("slr1", "S -> L=R | R; L -> *R | a; R -> L", "a"));
    assert!(steps.contains("since it is LALR(1)"), "{steps}");
}

#[test]
fn each_figure_has_the_true_verdict_or_says_that_its_method_does_not_fit() {
    let general =
        [Algorithm::Stages, Algorithm::Search, Algorithm::Descent, Algorithm::Cyk, Algorithm::Earley];
    let special = [Algorithm::SGram, Algorithm::Ll1].into_iter().chain(Method::ALL.map(Algorithm::Lr));
    for algorithm in general.into_iter().chain(special) {
        let mut answered = 0;
        for (gram, mut rng) in grammars(150) {
            let members = language(&gram, 4);
            for string in rng.choice(&all_strings(&str("abc"), 3)).into_iter().chain(rng.choice(&members)) {
                let figure = trace(algorithm, &gram, string).unwrap();
                let truth = if members.contains(string) { Verdict::Accepted } else { Verdict::Rejected };
                let is_excused = figure.verdict == Some(Verdict::DoesNotFit) && !general.contains(&algorithm);
                assert!(figure.verdict == Some(truth) || is_excused, "{gram:?}\n{}", text::whole(&figure));
                assert_ne!(figure.title, "Too large to draw", "{algorithm:?} {gram:?}");
                answered += usize::from(!is_excused);
            }
        }
        assert!(answered > 2, "{algorithm:?}");
    }
}

#[test]
fn the_tree_of_stages_is_that_of_its_marked_row() {
    let gram = gram("A -> BC | CD; B -> 0 | CB; C -> 1 | DD; D -> 0 | BC");
    let drawn = text::whole(&trace(Algorithm::Stages, &gram, &str("0010")).unwrap());
    let marked = drawn.lines().find(|line| line.contains("(A, 0010) ✓") && line.contains('→')).unwrap();
    assert!(marked.contains("A → CD"), "{drawn}");
    let children = drawn.lines().skip_while(|line| *line != "Tree").nth(3).unwrap();
    assert_eq!(children.split_whitespace().collect::<Vec<_>>(), ["C", "D"], "{drawn}");
}

#[test]
fn a_looping_parser_is_told_from_a_long_run() {
    let figure = trace(Algorithm::Lr(Method::Lr0), &gram("S -> AS; A -> %"), &[]).unwrap();
    assert_eq!(figure.verdict, Some(Verdict::Rejected));
    assert!(text::whole(&figure).contains("The parser loops"));
}

#[test]
fn a_conflict_with_accepting_lists_both_sides() {
    let drawn = text::whole(&lr::analysis(&gram("S -> S | a"), Method::Lalr1, Audience::Prompt).unwrap());
    assert!(drawn.contains("accept, or reduce S → S"), "{drawn}");
}

#[test]
fn no_symbol_passes_for_another_or_for_a_sign_of_the_figure() {
    let tree = forlan::from_text(b"<a>(a, 'b', <c>, '%')", forlan::Reader::tree).unwrap();
    let drawn = text::whole(&derivation::tree(&tree, "%").unwrap());
    assert!(drawn.contains("<a>") && drawn.contains("a  b  c  '%'"), "{drawn}");
    let gram = notation::read("S -> 'a' '|' 'b' | 'a' '•'", &Default::default()).unwrap().gram;
    assert!(text::whole(&grammar::figure(&gram)).contains("→ a'|'b | a'•'"));
    assert!(text::whole(&trace(Algorithm::Earley, &gram, &str("a")).unwrap()).contains("S → a • '•'"));
}
