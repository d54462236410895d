//! `forlab practice`. The answers here were worked out by hand.

mod support;

use support::{Run, Sandbox};

const SUMS: &str = "E -> T R\nR -> + T R | ε\nT -> ( E ) | id\n";
const NFA: &str = "start: q0\naccepting: q2\nd(q0, a) = {q0, q1}\nd(q1, ε) = q2\nd(q2, b) = q2\n";
const DFA: &str = "   a b\n-> A B C\n   B B D\n   C B C\n  *D E C\n   E B D\n";

fn practise(topic: &str, given: &str, sentence: Option<&str>, answers: &str) -> Run {
    let arguments: Vec<&str> = ["practice", topic, "given"].into_iter().chain(sentence).collect();
    Sandbox::new().write("given", given).pipe(&arguments, answers)
}

#[test]
fn each_topic_ends_with_0_if_all_answers_are_right() {
    let cases = [
        ("nullable", "S -> A B | c\nA -> B B\nB -> ε | b", None, "B\nA\nS\n\n"),
        ("nullable", "S -> A B | c\nA -> B B\nB -> ε | b", None, "{S, A, B}\n∅\n"),
        ("first", SUMS, None, "( id\n+ ε\nid (\n"),
        ("follow", SUMS, None, ") $\n$ )\n+ ) $\n"),
        ("ll1", SUMS, None, "( id\n+\n) $\n(\nid\nyes\n"),
        ("ll1", SUMS, Some("id +"), "( id\n+\n) $\n(\nid\ny\nE -> T R\nid\n+TR\nerror\n"),
        ("first", "S -> A A\nA -> a | $", None, "a $\na ε\n"),
        ("follow", "S -> A A\nA -> a | $", None, "$\na $\n"),
        ("ll1", "S -> a | a b", None, "a\na\nno\n"),
        ("cyk", "S -> A B\nA -> B B | a\nB -> A B | b", Some("abb"), "A\nB\nB\nS B\nA\nA\nno\n"),
        (
            "items",
            "S -> a S | b",
            None,
            "S -> .aS | .b\nS a b\nS' -> S.\nS -> b.\nS -> a . S; S -> .aS; S -> .b\nS,a,b\nS→aS•\n2\nI3\n",
        ),
        ("derive", "S -> S S | a", Some("aaa"), "S -> S S\nSSS\na\n=> a a S\na\n"),
        ("derive", "S -> S S | a", Some("aaa"), "SS\na\nSS\na\na\n"),
        ("subsets", NFA, None, "q0\nq0 q1 q2\n{}\nB\n2\n-\nq2\nB D\n"),
        ("derive", "S -> a S b | ε", Some("ab"), "S => aSb\nS ⇒ aSb ⇒ ab\n"),
        ("derive", "S -> a S'\nS' -> b", Some("ab"), "S → a S’\nS′ → b\n"),
        ("items", "S -> a", None, "[S' -> .S], [S -> .a]\nS a\n[S' -> S.]\n{[S -> a.]}\n"),
        ("subsets", NFA, None, "[q0]\n[q0,q1,q2]\n[]\nB\n2\n-\nq2\n{q0,q1,q2},{q2}\n"),
        ("minimize", DFA, None, "{A,B,C,E} {D}\nAC | BE | D\nsame\n"),
    ];
    for (topic, given, sentence, answers) in cases {
        let run = practise(topic, given, sentence, answers);
        assert!(run.status == 0 && !run.out.contains('✗'), "{topic}\n{}{}", run.out, run.err);
    }
}

#[test]
fn a_set_may_be_written_in_any_usual_way() {
    let ways = [
        "b a ε",
        "{a, b, ε}",
        "λ,a,b",
        "{ a ; b ; eps }",
        "ab%",
        "'a' \"b\" \"\"",
        "FIRST(S) = {epsilon, b, a}\r",
        "a a b \\epsilon",
    ];
    for way in ways {
        practise("first", "S -> a | b S | ε", None, &format!("{way}\n")).shows(0, "1 of 1");
    }
}

#[test]
fn commas_and_braces_that_are_terminals() {
    let grammar = "S -> '{' S | '}' | ',' | 'a'";
    for right in ["{ } , a", "{'{', '}', ',', a}", "{{, }, ,, a}"] {
        practise("first", grammar, None, &format!("{right}\n")).shows(0, "Right");
    }
    practise("first", grammar, None, "{a, ','}\n").shows(1, "{ is missing");
    practise("first", grammar, None, "'{', '}', a\n").shows(1, "',' is missing");
}

#[test]
fn variables_come_in_the_order_in_which_they_first_head_a_rule() {
    practise(
        "first",
        "%token a b c\n%start S\n%%\nZ : c ;\nS : A Z ;\nA : a | ;\nZ : b ;",
        None,
        "b c\na b c\na ε\n",
    )
    .shows(0, "3 of 3");
}

#[test]
fn a_wrong_answer_gets_what_was_overlooked() {
    let cases = [
        (
            "nullable",
            "S -> A b\nA -> ε",
            None,
            "S A",
            "S does not belong: there is no getting rid of b in S → Ab.",
        ),
        ("first", "S -> A b\nA -> a | ε", None, "a", "b is missing: in S → Ab, A can vanish"),
        ("first", "S -> A b\nA -> a", None, "a b", "in S → Ab, A comes before it and cannot vanish"),
        ("follow", SUMS, None, ") $\n$", ") is missing: R ends E → T R, so it gets all of FOLLOW(E)."),
        ("follow", SUMS, None, ") $ ε", "FOLLOW never holds it"),
        ("ll1", SUMS, None, "( id\n+\nε", "the right side can vanish, and FOLLOW(R) has it"),
        (
            "cyk",
            "S -> A B\nA -> a\nB -> b",
            Some("ab"),
            "A\nB\n",
            "there is S → AB, and A derives a and B derives b",
        ),
        ("items", SUMS, None, "E -> . T R", "in E → • T R the dot is before T"),
        (
            "derive",
            "S -> a S b | ε",
            Some("ab"),
            "aSb\naSb",
            "S → aSb gives aaSbb, whose symbol 2 is a, where the sentence has b.",
        ),
        ("derive", "S -> A B\nA -> a\nB -> b", Some("ab"), "AB\nB -> b", "It is the turn of A, not of B."),
        ("subsets", NFA, None, "q0\nq0 q1", "q2 is missing: q1 is in the set, and has an empty move to it."),
        ("minimize", DFA, None, "ABCE|D\nsame", "A and B must part: on b they go to C and D"),
        ("minimize", DFA, None, "A|BCE|D", "A and C belong together: neither accepts."),
    ];
    for (topic, given, sentence, answers, reason) in cases {
        practise(topic, given, sentence, &format!("{answers}\n")).shows(1, reason);
    }
}

#[test]
fn a_pipe_has_no_second_try_and_must_not_end_early() {
    practise("first", SUMS, None, "id\n+ ε\nid (\n").shows(1, "Finished: 2 of 3");
    practise("first", SUMS, None, "id (\n").shows(1, "Not finished");
}

#[test]
fn a_call_that_makes_no_exercise_is_refused() {
    let cases = [
        ("derive", SUMS, Some("id id"), "not in the language"),
        ("cyk", SUMS, Some(""), "no CYK table"),
        ("first", SUMS, Some("id"), "take a sentence"),
        ("subsets", "S -> a S b | ε", None, "needs a finite automaton"),
    ];
    for (topic, given, sentence, message) in cases {
        let run = practise(topic, given, sentence, "");
        assert!(run.status == 2 && run.err.contains(message), "{run:?}");
    }
    assert_eq!(Sandbox::new().run(&["practice", "first"]).status, 2);
}

/// A lecturer may set "seed 1" as homework, so these must never change.
#[test]
fn a_seed_gives_the_same_exercise_everywhere() {
    let topics = ["nullable", "first", "follow", "ll1", "cyk", "items", "derive", "subsets", "minimize"];
    let sheets =
        |seed: &str| topics.map(|topic| Sandbox::new().run(&["practice", topic, "--seed", seed]).out);
    let golden = support::project("tests/golden/practice.txt");
    if std::env::var_os("FORLAB_BLESS").is_some() {
        std::fs::write(&golden, sheets("1").concat()).unwrap();
    }
    assert_eq!(sheets("1").concat(), std::fs::read_to_string(golden).unwrap());
    assert!(sheets("1").iter().zip(sheets("2")).all(|(one, other)| *one != other));
}

#[cfg(unix)]
#[test]
fn a_terminal_has_hints_and_further_tries() {
    let sandbox = Sandbox::new();
    sandbox.write("g", SUMS);
    let mut terminal = support::terminal::Terminal::plain(&sandbox, &["practice", "first", "g"]);
    terminal.types("id\r").sees("( is missing").sees("Try again");
    terminal.types(":hint\r").sees("You need FIRST of T");
    terminal.types("id (\r").sees("{(, id}").sees("Right.");
    terminal.types(":show\r").sees("The answer: {+, ");
    terminal.types("id, (\r").sees("Finished: 1 of 3 answers right at once.");
}
