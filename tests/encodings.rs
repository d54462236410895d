//! Every kind of file, as editors, Windows and word processors save it.

mod support;

use support::Sandbox;

/// `text` has no character beyond Latin-1.
fn encodings(text: &str) -> [Vec<u8>; 8] {
    let utf16 = |text: String, encode: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(encode).collect();
    let windows = text.replace('\n', "\r\n");
    [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r").trim_end().into(),
        text.replace(' ', "\t").into(),
        utf16(format!("\u{feff}{windows}"), u16::to_le_bytes),
        utf16(format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(text.to_owned(), u16::to_le_bytes),
        windows.chars().map(|c| c as u8).collect(),
        windows.into(),
    ]
}

fn typeset(text: &str) -> String {
    let curled =
        text.split('"').zip(["“", "”"].into_iter().cycle()).flat_map(<[&str; 2]>::from).collect::<String>();
    curled.trim_end_matches('“').replace('-', "−").replace('|', "∣").replace(' ', "\u{a0}")
}

/// The command reads `file`, and must print the same however that is saved.
#[track_caller]
fn check(text: &str, is_typeset: bool, arguments: &[&str], input: &str, wanted: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("g", "S -> ¬ S | - S | p").write("file", text);
    sandbox.pipe(arguments, input).shows(0, wanted);
    for bytes in encodings(text).into_iter().chain(is_typeset.then(|| typeset(text).into())) {
        let run = sandbox.write("file", &bytes).pipe(arguments, input);
        assert!(run.status == 0 && run.out.contains(wanted), "{}\n{run:?}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn grammars_in_every_notation() {
    for text in [
        "S -> ¬ S\n  | p\n",
        "<s> ::= \"¬\" <s>\n  | \"p\"\n",
        "%start S\nS -> \"¬\" S | \"p\"\n",
        "S -> \"¬\" S .\nS -> p .\n",
        "%token p\n%%\ns : \"¬\" s\n  | p ;\n",
        "{variables} S # é\n{start variable} S {productions} S -> '¬'S | p\n",
    ] {
        check(text, true, &["parse", "file", "¬¬p"], "", "yes");
    }
    let productions = "<production><left>S</left><right>¬S</right></production>\n<production><left>S</left><right/></production>";
    let jflap = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure><type>grammar</type>\n{productions}</structure>\n"
    );
    check(&jflap, false, &["parse", "file", "¬¬"], "", "yes");
    check("S -> ¬ S\n  | - S | p\n", true, &["grade", "g", "file"], "", "1 of 1");
}

#[test]
fn sentences_strings_and_trees() {
    check("¬ - p\np\n", true, &["parse", "g", "--file", "file"], "", "yes\nyes\n");
    check("a b # é\n<c>\n", true, &[], "Str.toString (Str.input \"file\");", "\"ab<c>\"");
    check("A(b, # é\n C(%))\n", true, &[], "PT.toString (PT.input \"file\");", "\"A(b, C(%))\"");
}

#[test]
fn programs_and_sessions() {
    let program = "(* é *)\nval n = case size \"ab\" of 1 => 0 | n => n - 1;\n";
    check(program, true, &[], "use \"file\";", "val n = 1");
    check("- size\n= \"ab\"; (* é *)\nval it = 2 : int\n", true, &["replay", "--check", "file"], "", "agree");
    for bytes in encodings(program) {
        Sandbox::new().pipe(&[], bytes).shows(0, "val n = 1");
    }
}

#[test]
fn operator_tables_and_token_rules() {
    check("left - \"|\"\nprefix ¬\n", true, &["trace", "prec", "file", "a-¬b|c"], "", "Accepted");
    let rules = "ID [a-z]+|é\nPLUS \"+\"\nMINUS -\n";
    check(rules, true, &["trace", "lexer", "file", "bc+é-d"], "", "Accepted");
}

#[test]
fn a_greek_code_page_draws_a_warning() {
    Sandbox::new().write("g", b"S -> aSb | \xe5").run(&["parse", "g", "ab"]).complains(1, "Greek code page");
}
