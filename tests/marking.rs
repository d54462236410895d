//! `grade`: its verdicts, the files that it takes, and what it writes.

mod support;

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use support::{Run, Sandbox};

const JAVA: &str = include_str!("languages/small-java.txt");
const MODEL: &str = "S -> aSb | ε";
const WRONG: &str = "S -> aSb | ab";

fn zip<const N: usize>(files: [(&str, &[u8]); N]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn rows(run: &Run) -> Vec<Value> {
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"))
}

/// Each row as its file and its verdict.
fn verdicts(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let run = sandbox.run(&[&["grade", "model", "--json"], arguments].concat());
    let line =
        |row: &Value| format!("{}: {}", row["file"].as_str().unwrap(), row["verdict"].as_str().unwrap());
    rows(&run).iter().map(|row| line(row).replace('\\', "/")).collect()
}

fn mark(model: &str, answer: &str, flags: &[&str]) -> Value {
    let arguments = [&["grade", "model", "answer", "--json"], flags].concat();
    rows(&Sandbox::new().write("model", model).write("answer", answer).run(&arguments)).remove(0)
}

#[test]
fn a_class_is_marked_whatever_it_hands_in() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("class")).unwrap();
    sandbox.write("model", "S -> aSb | %").write("=cmd", "S -> aSb | % | =");
    sandbox.write("class/good", "<s> ::= \"a\" <s> \"b\" | \"\"").write("class/less", "S -> aSb | ab");
    sandbox
        .write("class/binary", [0x7f, b'E', 0, 0, 0, 1, 2])
        .write("class/huge", "S -> a\n".repeat(200_000));
    let run = sandbox.run(&["grade", "model", "class", "=cmd", "gone", "--csv", "marks.csv"]);
    run.shows(1, "generates too little: missing %").shows(1, "unreadable: it is over the limit of 1 MB");
    run.shows(1, "1 of 6 submissions showed no difference");
    assert!(
        sandbox
            .read("marks.csv")
            .contains("\"'=cmd\",\"generates too much\",\"'=\",\"\",\"the model has no terminal =\"\r\n")
    );
}

#[test]
fn a_mark_comes_with_every_doubt_about_the_reading() {
    let sandbox = Sandbox::new();
    sandbox.write("model", "S -> aSb | %").write("class/a", "Homework\nS -> aSb | aλ").write("class/b", "");
    sandbox.write("class/c/.hidden", "").write("class/d", "S -> a S b | ab | cd | ef | gh | %");
    for _ in 0..2 {
        sandbox
            .run(&["grade", "model", "class", "--csv", "class/marks.csv"])
            .shows(1, "; warning: line 2: λ is read as a terminal here")
            .shows(1, "; line 1 is no rule")
            .shows(1, "b  unreadable: expected a grammar")
            .shows(1, "c  unreadable: the folder has no file")
            .shows(1, "0 of 4");
    }
    sandbox.run(&["compare", "model", "class/d"]).shows(1, "ef is one terminal here");
    sandbox.run(&["grade", "model", "clas"]).complains(2, "cannot read clas");
}

#[test]
fn a_slip_deep_in_a_language_gets_one_mark_in_any_notation_and_order() {
    let slip = JAVA.replace("Vars Stmts", "Stmts Vars");
    let sandbox = Sandbox::new();
    sandbox.write("model", JAVA).write("class/plain", &slip);
    for notation in ["bnf", "yacc", "nltk", "forlan"] {
        sandbox.write(
            &format!("class/{notation}"),
            sandbox.run(&["convert", "class/plain", "--to", notation]).out,
        );
    }
    let mut lines: Vec<&str> = slip.lines().collect();
    lines[1..].reverse();
    sandbox.write("class/reversed", lines.join("\n"));
    let rows = rows(&sandbox.run(&["grade", "model", "class", "--json"]));
    assert_eq!(rows.len(), 6);
    for row in &rows {
        assert_eq!(row["verdict"], "generates too much and too little");
        assert_eq!([&row["extra"], &row["missing"]], [&rows[0]["extra"], &rows[0]["missing"]]);
    }
}

#[test]
fn too_much_does_not_hide_too_little() {
    let levels: String = (0..40).map(|level| format!("A{level} -> 'a' A{} 'b' | ε\n", level + 1)).collect();
    let mark = mark(MODEL, &format!("S -> A0 | 'c'\n{levels}A40 -> ε"), &[]);
    assert_eq!(mark["extra"], json!(["c"]));
    assert_eq!(mark["missing"], json!([["a"; 41], ["b"; 41]].concat()));
}

#[test]
fn a_bound_on_a_count_is_found_where_neither_side_is_regular() {
    let levels: String =
        (0..90).map(|level| format!("A{level} -> 'a' A{} 'b' | 'c' X\n", level + 1)).collect();
    let mark = mark("S -> aSb | cX; X -> dXe | ε", &format!("{levels}A90 -> 'c' X\nX -> 'd' X 'e' | ε"), &[]);
    assert_eq!(mark["missing"], json!([&["a"; 91][..], &["c"], &["b"; 91]].concat()));
}

#[test]
fn little_memory_changes_no_mark() {
    let model = "S -> aSa | bSb | cSc | a | b | c | %\n";
    let rules: String = (1..8).map(|i| format!("X{i} -> a X{} a | b S b | c S c | a S a\n", i + 1)).collect();
    let answer = format!("S -> a S a | b S b | c S c | a | b | c | % | a X1 a\n{rules}X8 -> a b\n");
    let sandbox = Sandbox::new();
    sandbox.write("model", model);
    for copy in 0..4 {
        sandbox.write(&format!("class/{copy}"), &answer);
    }
    let [small, large] =
        ["32", "900"].map(|limit| sandbox.run(&["grade", "model", "class", "--memory", limit]).out);
    assert_eq!(small, large);
    assert_eq!(small.matches("generates too much: extra a a a a a a a a a b a a a a a a a a").count(), 4);
}

#[test]
fn running_out_of_memory_is_undecided() {
    let far_from_the_end = |letters: &str| format!("(a|b)*a{}", letters.repeat(19));
    let mark =
        mark(&far_from_the_end("(a|b)"), &far_from_the_end("(b|a)").replace('*', "*a*"), &["--memory", "16"]);
    assert_eq!(mark["verdict"], "undecided");
    assert!(mark["note"].as_str().unwrap().contains("memory limit"));
}

#[test]
fn typed_and_rich_answers_are_read_and_the_systems_files_get_no_row() {
    let sandbox = Sandbox::new();
    let word = zip([("word/document.xml", "<w:p><w:r><w:t>S → aSb | ε</w:t></w:r></w:p>".as_bytes())]);
    sandbox
        .write("model", MODEL)
        .write("class/a.html", "<html><body><p>S -&gt; aSb | ε</p></body></html>")
        .write("class/b.txt", "{\\rtf1\\ansi{\\fonttbl\\f0 Helvetica;}\n\\f0 S -> aSb | \\uc0\\u949 }")
        .write("class/c.docx", word)
        .write("class/d.pdf", "%PDF-1.4\nS -> aSb | ε");
    for name in ["desktop.ini", "Thumbs.db", "submission_metadata.yml", "~$c.docx", "b.txt~", "__MACOSX/a"] {
        sandbox.write(&format!("class/{name}"), "a = b");
    }
    let expected = ["a.html", "b.txt", "c.docx"].map(|name| format!("class/{name}: no difference found"));
    assert_eq!(
        verdicts(&sandbox, &["class"]),
        [&expected[..], &["class/d.pdf: unreadable".to_owned()]].concat()
    );
    sandbox.run(&["parse", "class/b.txt", "aabb"]).gives(0, "yes\n");
}

#[test]
fn what_a_student_writes_around_an_answer_is_no_fault() {
    for answer in [
        "Answer: (a+b)*abb",
        "R = (a+b)*abb",
        "1. (a+b)*abb",
        "$(a \\cup b)^{*}abb$",
        "/(a|b)*abb/",
        "^(a|b)*abb$",
        "Jane Doe\n(a+b)*abb",
    ] {
        assert_eq!(mark("(a+b)*abb", answer, &[])["proved_equal"], true, "{answer}");
    }
    for answer in [
        "S → aSb | ε\nExample: S ⇒ aSb ⇒ ab",
        "S → aSb | ε\nS → aSb → aaSbb → aabb",
        "S -> aSb | T   (matches a and b)\nT -> ε   (the middle is empty)",
        "𝑆 → 𝑎𝑆𝑏 | 𝜀",
    ] {
        assert_eq!(mark(MODEL, answer, &[])["proved_equal"], true, "{answer}");
    }
}

#[test]
fn a_mark_says_which_convention_it_rests_on() {
    let note = |model, answer| mark(model, answer, &[])["note"].as_str().unwrap().to_owned();
    assert!(note("(a+b)*abb", "(b*a)+bb").contains("+ is union"));
    let forgets_to_push = "start: p\naccepting: r\nδ(p, a, ε) = (p, A)\nδ(p, ε, ε) = (q, ε)\n\
        δ(q, b, A) = (q, ε)\nδ(q, ε, $) = (r, ε)";
    assert!(note(MODEL, forgets_to_push).contains("$ is never pushed"));
}

#[test]
fn a_rule_that_the_model_has_too_is_not_blamed() {
    let model = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | x";
    for (right, wrong, blamed) in [("E + T", "F + T", "E → F + T"), ("F | F", "F | ε", "T → ε")] {
        let sandbox = Sandbox::new();
        sandbox.write("model", model).write("answer", model.replace(right, wrong));
        sandbox.run(&["grade", "model", "answer", "--gradescope", "results.json"]);
        let results = sandbox.read("results.json").replace(' ', "");
        assert!(results.contains(&format!("atfaultis{}.", blamed.replace(' ', ""))), "{results}");
    }
}

#[test]
fn one_question_is_picked_from_each_sites_archive() {
    let [right, wrong] = [MODEL, WRONG].map(str::as_bytes);
    let own = zip([("hw/Q1.txt", wrong), ("hw/q2.txt", right), ("__MACOSX/hw/._Q1.txt", b"\0")]);
    let canvas = zip([
        ("ann_11_21_q1-1.txt", right),
        ("ann_11_22_q2.txt", wrong),
        ("bob_LATE_12_23_hw.zip", &own),
        ("cy_13_24_q10.txt", right),
        ("cy_14_25_q1.txt", right),
        ("cy_14_26_Q1.pdf", b"%PDF-"),
        ("van_dyk_15_27_q1.txt", right),
    ]);
    let moodle = zip([
        ("Ann A_7_assignsubmission_file_/q1.txt", right),
        ("Cy C_9_assignsubmission_file_/q2.txt", right),
        ("Di D_10_assignsubmission_file_q1.txt", right),
        ("Ed E_11_assignsubmission_file_q2.txt", right),
    ]);
    let gradescope = zip([
        ("export/submission_metadata.yml", &b"a: b"[..]),
        ("export/submission_1/q1.txt", wrong),
        ("export/submission_2/.DS_Store", b""),
    ]);
    let sandbox = Sandbox::new();
    sandbox.write("model", MODEL).write("c.zip", canvas).write("m.zip", moodle).write("g.zip", gradescope);
    assert_eq!(
        verdicts(&sandbox, &["c.zip", "m.zip", "g.zip", "--pick", "q1"]),
        [
            "c.zip/ann_11_21_q1-1.txt: no difference found",
            "c.zip/bob_LATE_12_23_hw.zip/hw/Q1.txt: generates too little",
            "c.zip/cy_13: unreadable",
            "c.zip/cy_14_25_q1.txt: no difference found",
            "c.zip/van_dyk_15_27_q1.txt: no difference found",
            "m.zip/Ann A_7_assignsubmission_file_/q1.txt: no difference found",
            "m.zip/Cy C_9: unreadable",
            "m.zip/Di D_10_assignsubmission_file_q1.txt: no difference found",
            "m.zip/Ed E_11: unreadable",
            "g.zip/export/submission_1/q1.txt: generates too little",
            "g.zip/export/submission_2: unreadable",
        ]
    );
    assert_eq!(verdicts(&sandbox, &["c.zip"]).len(), 8);
    sandbox.run(&["grade", "model", "c.zip", "--pick", "q7"]).complains(2, "no file's name matches");
}

#[test]
fn a_bad_archive_costs_only_its_own_row_and_nothing_lands_outside_the_output() {
    let blanks = vec![b' '; 12 << 20];
    let bomb = zip([("1", &blanks), ("2", &blanks), ("3", &blanks)]);
    let deep = (0..4).fold(zip([("a", b"S -> a")]), |inner, _| zip([("in.zip", &inner)]));
    let class = zip([
        ("../../up.txt", MODEL.as_bytes()),
        ("bomb.zip", &bomb),
        ("cut.zip", &deep[..40]),
        ("deep.zip", &deep),
        ("z.txt", MODEL.as_bytes()),
    ]);
    let sandbox = Sandbox::new();
    sandbox.write("model", MODEL).write("class.zip", class);
    sandbox
        .run(&["grade", "model", "class.zip", "--feedback", "out"])
        .shows(1, "unreadable: the archive, unpacked, is over the limit of 32 MB")
        .shows(1, "unreadable: the zip archive is damaged")
        .shows(1, "unreadable: the nesting of archives is over the limit of 3 levels")
        .shows(1, "2 of 5");
    assert_eq!(std::fs::read_dir(sandbox.path("")).unwrap().count(), 3);
    assert!(sandbox.read("out/students/up-txt.html").contains("no difference found"));
}

#[test]
fn a_witness_stays_text_in_a_spreadsheet() {
    let sandbox = Sandbox::new();
    sandbox.write("model", "S -> 'x'");
    let cases = [
        ("'007'", "'007"),
        ("'(' '1' ')'", "'( 1 )"),
        ("'true'", "'true"),
        ("'1e5'", "'1e5"),
        ("'0' '1'", "0 1"),
    ];
    for (right, cell) in cases {
        sandbox.write("1-2", format!("S -> 'x' | {right}")).run(&["grade", "model", "1-2", "--csv", "m.csv"]);
        assert!(
            sandbox.read("m.csv").contains(&format!("\"'1-2\",\"generates too much\",\"{cell}\",")),
            "{cell}"
        );
    }
}

#[test]
fn a_form_can_be_required() {
    let nfa = "start: p\naccepting: q\nδ(p, a) = {p, q}";
    let dfa = "start: p\naccepting: q, r\nδ(p, a) = q\nδ(q, a) = r\nδ(r, a) = r";
    let small = "start: p\naccepting: q\nδ(p, a) = q\nδ(q, a) = q";
    for (form, good, bad) in [
        ("deterministic", dfa, nfa),
        ("dfa", dfa, "S -> aS | a"),
        ("min-dfa", small, dfa),
        ("regex", "aa*", small),
        ("chomsky", "S -> SS | a", "S -> aS | a"),
        ("gnf", "S -> aS | a", "S -> SS | a"),
        ("no-left-recursion", "S -> aS | a", "S -> Sa | a"),
        ("ll1", "S -> aT; T -> aT | ε", "S -> aS | a"),
        ("lalr1", "S -> Sa | a", "S -> aSa | a | aa"),
        ("unambiguous", "S -> aSa | a | aa", "S -> SS | a"),
    ] {
        assert_eq!(mark("aa*", good, &["--require", form])["verdict"], "no difference found", "{form}");
        assert_eq!(mark("aa*", bad, &["--require", form])["verdict"], "not in the required form", "{form}");
    }
    let both = mark("aa*", "S -> SS | b", &["--require", "cnf,ll1"]);
    assert_eq!(
        [&both["verdict"], &both["unmet"]],
        [&json!("generates too much and too little"), &json!(["ll1"])]
    );
}

#[test]
fn feedback_groups_mistakes_names_the_rule_and_keeps_a_students_text_as_text() {
    let sandbox = Sandbox::new();
    sandbox
        .write("model", "Secret -> a Secret b | ε")
        .write("class/ann", WRONG)
        .write("class/bob", "X -> ab | aXb");
    sandbox
        .write("class/c&<i>", "S -> 'a' S 'b' | ε | '<script>x</script>'")
        .write("class/dee", "S -> a\n<img src=x>");
    sandbox.write("class/eve", "start: p\naccepting: p\nδ(p, a) = p");
    for _ in 0..2 {
        sandbox.run(&["grade", "model", "class", "--feedback", "class/out"]).shows(1, "0 of 5");
    }
    let index = sandbox.read("class/out/index.html");
    assert!(index.contains("2 submissions: <span class=\"conflict\">generates too little"));
    let page = |name: &str| sandbox.read(&format!("class/out/students/{name}.html"));
    assert!(
        page("c-i").contains("The rule most likely at fault is") && page("c-i").contains("<h3>Tree</h3>")
    );
    assert!(page("ann").contains("ε (the empty string)") && page("eve").contains("The run on"));
    for text in ["ann", "c-i", "dee", "eve"].map(page).into_iter().chain([index]) {
        assert!(["<script>x", "<img", "<i>", "Secret"].iter().all(|bad| !text.contains(bad)));
    }
    sandbox
        .run(&["grade", "model", "class", "--feedback", "class"])
        .complains(2, "is no page of an earlier run");
}

#[test]
fn gradescope_gets_a_score_and_plain_text() {
    let sandbox = Sandbox::new();
    sandbox
        .write("model", MODEL)
        .write("right/q1.txt", MODEL)
        .write("wrong/q1.txt", WRONG)
        .write("none/notes", "");
    for (student, score, output) in
        [("right", 5.0, "same language"), ("wrong", 0.0, "should have"), ("none", 0.0, "no file")]
    {
        sandbox.run(&[
            "grade",
            "model",
            student,
            "--pick",
            "q1",
            "--gradescope",
            "results.json",
            "--points",
            "5",
        ]);
        let results: Value = serde_json::from_str(&sandbox.read("results.json")).unwrap();
        let test = &results["tests"][0];
        assert_eq!(
            [&results["score"], &test["score"], &test["output_format"]],
            [&json!(score), &json!(score), &json!("text")]
        );
        assert!(test["output"].as_str().unwrap().contains(output), "{test}");
    }
}
