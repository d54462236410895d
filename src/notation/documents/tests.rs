use std::path::Path;

fn text(name: &str, content: &str) -> String {
    super::text(Path::new(name), content.as_bytes()).unwrap().trim().to_owned()
}

#[test]
fn a_page_gives_the_lines_that_its_reader_sees() {
    for (page, seen) in [
        ("<html><body><p>S -&gt; aSb | ε</p></body></html>", "S -> aSb | ε"),
        ("<p>S &rarr; <b>A</b>b<br/>A&nbsp;&#8594;\n a</p><p>B -> &lt;c&gt;</p>", "S → Ab\nA → a\nB -> <c>"),
        (
            "<!DOCTYPE html><html><head><title>a: b</title></head><h1>Q1: Doe</h1><div>S -> a</div></html>",
            "S -> a",
        ),
        ("<pre><expr> ::= x\n<term> ::= y</pre>", "<expr> ::= x\n<term> ::= y"),
        ("<p>S <img alt=\"a>b\" data-equation-content=\"\\to\"> a<!-- b --></p>", "S \\to a"),
        ("<table><tr><td></td><td><p>a</p></td></tr><tr><td>p</td><td>q</td></tr></table>", "a\np\tq"),
    ] {
        assert_eq!(text("answer", page), seen);
    }
    assert_eq!(text("a.html", "S -&gt; A\nA -> a < b"), "S -> A\nA -> a < b");
}

#[test]
fn a_grammar_of_html_is_no_page() {
    let grammar = "<html> ::= \"<html>\" <body> \"</html>\"\n<body> ::= \"x\"";
    assert_eq!(text("answer", grammar), grammar);
}

#[test]
fn rich_text_gives_its_letters_in_each_editors_way() {
    let mac = "{\\rtf1\\ansi\\ansicpg1252\\cocoartf2639\n{\\fonttbl\\f0\\fswiss\\fcharset0 Helvetica;}\n\
        {\\colortbl;\\red255\\green255\\blue255;}\n{\\*\\expandedcolortbl;;}\n\\pard\\tx566\\partightenfactor0\n\n\
        \\f0\\fs24 \\cf0 S -> aSb | \\uc0\\u949 \\\nA -> \\{\\}}";
    assert_eq!(text("a", mac), "S -> aSb | ε\nA -> {}");
    let wordpad = r"{\rtf1\ansi\deff0{\fonttbl{\f0\fcharset0 Calibri;}{\f1\fcharset161 Calibri;}}\f0 S \u8594? a | \f1\'e5\par}";
    assert_eq!(text("a", wordpad), "S → a | ε");
    let word = r#"{\rtf1{\fonttbl{\f3\fcharset2{\*\panose 05}Symbol;}}S {\field{\*\fldinst{SYMBOL 174 \\f "Symbol" \\s 12}}{\fldrslt\f3}} {\f3 l}}"#;
    assert_eq!(text("a", word), "S → λ");
}

#[test]
fn a_word_processors_arrows_are_arrows_and_its_deletions_are_gone() {
    let xml = r#"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>S </w:t><w:sym w:font="Wingdings" w:char="F0E0"/></w:r><w:del><w:r><w:delText>b</w:delText></w:r></w:del><w:r><w:t> a &amp;</w:t></w:r></w:p><w:p><w:r><w:t>x</w:t></w:r></w:p>"#;
    assert_eq!(super::office::running_text(xml), "S → a &\nx\n");
}

#[test]
fn damaged_markup_never_panics() {
    let parts = [
        "{", "}", "\\", "\\'", "\\u", "-", "9", "é", "\\uc", "<", ">", "</", "<!--", "\"", "p", "&#", " ",
        "\\f",
    ];
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..5_000 {
        let junk: String = (0..12).map(|_| rng.choice(parts).unwrap()).collect();
        assert!(
            text("a.html", &junk).len() <= junk.len()
                && !text("a", &format!("{{\\rtf1 {junk}")).contains("rtf")
        );
    }
}
