//! The public Rust API.

mod support;

use forlab::Grammar;
use support::project;

#[test]
fn a_tree_can_be_walked() {
    let grammar = Grammar::read("List -> id List | ε").unwrap();
    let tree = grammar.parse("id").unwrap().unwrap();
    let [word, rest] = &tree.children().unwrap()[..] else { panic!("{tree}") };
    assert_eq!((tree.label(), word.label(), rest.label()), ("List", "id", "List"));
    assert!(word.children().is_none() && rest.children().unwrap().is_empty());
    assert!(grammar.parse("id what").unwrap().is_none());
    assert!(grammar.generates(&"id ".repeat(100_000)).unwrap());
}

#[test]
fn files_are_read_written_and_compared() {
    let [model, mine] =
        ["model.txt", "mine.jff"].map(|name| Grammar::read_file(project("examples").join(name)).unwrap());
    assert_eq!(mine.write("nltk").unwrap(), "S -> 'a' S 'b' | 'a' 'b'\n");
    assert_eq!(mine.compare(&model).unwrap().only_in_second, Some(vec![]));
    let again = Grammar::read_as("yacc", &model.write("yacc").unwrap()).unwrap();
    assert!(model.compare(&again).unwrap().proved_equal);
}

#[test]
fn faults_are_errors_that_name_their_cause() {
    let message = |result: Result<Grammar, forlab::Error>| result.unwrap_err().to_string();
    assert!(message(Grammar::read("S -> a\r\nb c")).starts_with("text:2:3: error: expected an arrow"));
    assert!(message(Grammar::read_as("cobol", "S -> a")).starts_with("no notation is named"));
    assert!(message(Grammar::read_file("missing.txt")).starts_with("cannot read missing.txt"));
    let grammar = Grammar::read("S -> 'a' 'ab' 'b' | Lost").unwrap();
    assert!(grammar.warnings()[0].contains("Lost has no rule"));
    assert!(grammar.generates("abb").unwrap_err().to_string().contains("splits in two ways"));
}

#[test]
fn threads_can_share_a_grammar() {
    let grammar = Grammar::read("S -> S S | a").unwrap();
    let tree = std::thread::scope(|scope| scope.spawn(|| grammar.parse("aa")).join().unwrap());
    assert_eq!(tree.unwrap().unwrap().to_string(), "S(S(a), S(a))");
}
