//! Explanations, ambiguity, conflicts, `generate` and `compare`.

mod support;

use support::Sandbox;
use support::hard_cases::grammar;

/// Balanced strings that nest no deeper than `depth`.
fn shallow(depth: usize) -> String {
    let level = |level: usize| format!("D{level} -> 'a' D{} 'b' D{level} |\n", level + 1);
    (0..depth).map(level).collect::<String>() + &format!("D{depth} ->\n")
}

#[test]
fn a_rejection_is_explained() {
    let sandbox = Sandbox::new();
    sandbox.write("g", "E -> E + T | T\nT -> ( E ) | a");
    let run = sandbox.run(&["parse", "g", "(a+)"]);
    let expected = "No sentence goes on with ) at symbol 4:\n  ( a + )\n        ^\nExpected: a or (\n\
                    Nearest sentence, 1 edit away: (a)\n";
    assert_eq!(run.gives(1, "no\n").err, expected);
    assert!(sandbox.run(&["parse", "g", "(a"]).err.starts_with("The input ends too soon"));
}

#[test]
fn ambiguity_is_shown_proved_or_left_open() {
    let analyze = |grammar: &str| Sandbox::new().pipe(&["analyze", "-"], grammar);
    analyze("E -> E + E | a").shows(0, "yes: a+a+a has two trees").shows(0, "E ‼");
    analyze("E -> E + a | a").shows(0, "proved unambiguous");
    analyze(grammar("Go")).shows(0, "not known: no sentence up to length 64 has two trees");
}

#[test]
fn a_conflict_comes_with_an_input_that_reaches_it() {
    let sandbox = Sandbox::new();
    sandbox.write("go", grammar("Go")).write("else", "S -> i S E | a\nE -> e S | ε");
    for method in ["lalr1", "lr1"] {
        let run = sandbox.run(&["trace", method, "go", "m c"]);
        run.shows(2, "1 conflict").shows(2, "i m • o").shows(2, "reduce One → m, or reduce Two → m");
    }
    sandbox.run(&["trace", "ll1", "else", "a"]).shows(2, "iia • e");
}

#[test]
fn generation_ends_whatever_the_grammar() {
    let sandbox = Sandbox::new();
    sandbox.write("gen", grammar("Gen")).write("dead", "Dead -> 't' Dead").write("few", "S -> S | a | b b");
    sandbox.run(&["generate", "gen", "--max-length", "5"]).gives(0, "s\ns s r\ns s r s r\ns s s r r\n");
    sandbox.run(&["generate", "dead"]).complains(1, "the language is empty");
    sandbox.run(&["generate", "few"]).gives(0, "a\nb b\n");
    let sample = |seed: &str| sandbox.run(&["generate", "gen", "--length", "41", "--seed", seed]).out;
    assert!(sample("1") == sample("1") && sample("1") != sample("2"));
    sandbox.pipe(&["parse", "gen"], sample("1")).gives(0, &"yes\n".repeat(20));
}

#[test]
fn comparison_finds_shortest_and_deep_differences_and_claims_only_what_it_proves() {
    let (model, attempt) =
        ("Ref -> 'f' Ref | 'g' Ref | 'f'", "Try -> Alt | 'f' | Try Try | 'g' 'f'\nAlt -> Try");
    compare(model, attempt).shows(1, r#""witness":["g","g","f"],"only_in":"first""#);
    compare(attempt, attempt).shows(0, r#""proved_equal":true"#);
    compare("S -> aSbS | %", "S -> SS | aSb | %").shows(0, r#""proved_equal":false"#);
    // The second depth is beyond the exhaustive search.
    for depth in [12, 40] {
        let witness = [r#""a""#, r#""b""#].map(|letter| vec![letter; depth + 1].join(",")).join(",");
        compare(&shallow(depth), "S -> aSbS | %").shows(1, &format!(r#"[{witness}],"only_in":"second""#));
    }
}

#[test]
fn output_never_replaces_an_input_or_a_file_of_another_kind() {
    let (sandbox, text) = (Sandbox::new(), "S -> a\n- 1;\n");
    sandbox.write("model.txt", "S -> a").write("first", text).write("second", text);
    for (arguments, reason) in [
        (&["grade", "model.txt", "--csv", "first", "second"][..], "it exists, and is no .csv file"),
        (&["grade", "model.txt", "first", "--csv", "./model.txt"], "it is an input"),
        (&["trace", "cyk", "model.txt", "a", "-o", "model.txt"], "it is an input"),
        (&["replay", "first", "--html", "first"], "it is an input"),
        (&["replay", "first", "--html", "second"], "it exists, and is no .html file"),
    ] {
        sandbox.run(arguments).complains(2, reason);
    }
    assert_eq!(["model.txt", "first", "second"].map(|name| sandbox.read(name)), ["S -> a", text, text]);
}

fn compare(first: &str, second: &str) -> support::Run {
    Sandbox::new().write("1", first).write("2", second).run(&["compare", "1", "2", "--json"])
}

fn words(kind: &str, count: usize) -> String {
    (0..count).map(|number| format!("'{kind}{number}'")).collect::<Vec<_>>().join(" | ")
}

fn lexicon(nouns: usize, verbs: usize) -> String {
    format!("S -> N V N\nN -> {}\nV -> {}\n", words("n", nouns), words("v", verbs))
}

fn chain(length: usize, rights: &str) -> String {
    (0..length)
        .map(|number| format!("A{number} -> {}\n", rights.replace('#', &format!("A{}", number + 1))))
        .collect()
}

#[test]
fn regular_languages_are_decided_however_long_the_witness() {
    let witness = |length: usize| format!("[{}],\"only_in\":\"first\"", vec!["\"a\""; length].join(","));
    let repeated = |length: usize| format!("S -> {}S | ε", "a ".repeat(length));
    compare(&repeated(159), &repeated(318)).shows(1, &witness(159));
    compare(&format!("S -> {}", "a ".repeat(200)), &format!("S -> {}", "a ".repeat(201)))
        .shows(1, &witness(200));
    compare("(a|b)*", "(a*b*)*").shows(0, "\"proved_equal\":true");
    compare("S -> aSb | aS | ε", "a*b*").shows(1, r#"["b"],"only_in":"second""#);
    compare("S -> SaS | b", "b(ab)*").shows(0, "\"differ\":false");
}

#[test]
fn a_lexicon_of_any_size_is_compared_listed_and_analysed() {
    compare(&lexicon(1_400, 1_400), &lexicon(1_399, 1_400))
        .shows(1, r#"["n0","v0","n1399"],"only_in":"first""#);
    let sandbox = Sandbox::new();
    sandbox.write("words", lexicon(15_000, 15_000)).write("chain", chain(5_000, "a # | b") + "A5000 -> b");
    sandbox.run(&["generate", "words", "-n", "2", "--memory", "100"]).gives(0, "n0 v0 n0\nn0 v0 n1\n");
    sandbox.run(&["generate", "chain", "-n", "2"]).gives(0, "b\na b\n");
    let analysis = sandbox.run(&["analyze", "words", "--json", "--memory", "100"]);
    analysis.shows(0, "\"lr0_states\":30005").shows(0, "\"v14999\"").shows(0, "\"ambiguous\":false");
    sandbox.write("units", chain(1_000, "#") + "A1000 -> b");
    let phrases =
        "val g = Read.file \"units\"; LR.numStates LR.LR0 g; Set.size (LL.first g (Gram.startVariable g));";
    sandbox.pipe(&[], phrases).shows(0, "val it = 1003 : int").shows(0, "val it = 1 : int");
}

#[test]
fn an_ambiguity_is_found_however_deep_it_lies() {
    let analyze = |grammar: &str| Sandbox::new().pipe(&["analyze", "-", "--json"], grammar);
    analyze(include_str!("languages/small-java.txt")).shows(0, "\"ambiguous\":true");
    let operands = format!("A300 -> Exp\nExp -> Exp Op Exp | {}\nOp -> '+'", "'n' ".repeat(40));
    analyze(&(chain(300, "'(' # ')' | '[' # ']'") + &operands)).shows(0, "\"ambiguous\":true");
}

#[test]
fn grammars_of_any_size_are_proved_alike_but_for_names() {
    let grammar = chain(500, "'a' # 'b' | 'c' A0 'd'") + "A500 -> 'e'";
    compare(&grammar, &grammar.replace('A', "Other")).shows(0, "\"proved_equal\":true");
}

#[test]
fn a_search_that_gets_nowhere_is_no_pass() {
    let doubling = |last: &str| chain(40, "# #") + &format!("A40 -> 'a' A40 'b' | {last}");
    compare(&doubling("'c'"), &doubling("'d'")).shows(2, r#""proved_equal":false,"undecided":true"#);
}
