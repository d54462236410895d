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
fn what_is_struck_out_is_no_part_of_an_answer() {
    let styled = r#"<p>S -> a<span style="text-decoration: line-through"><span> |</span> b</span></p>"#;
    for content in ["<p>S -> a<s> | b</s></p>", styled, r"{\rtf1 S -> {\strike b | }a\strike  | c\strike0 }"]
    {
        assert_eq!(text("answer", content), "S -> a");
    }
    let word = r#"<w:p><w:r><w:rPr><w:strike/></w:rPr><w:t>b</w:t></w:r><w:r><w:rPr><w:strike w:val="0"/></w:rPr><w:t>a</w:t></w:r></w:p>"#;
    let libre = r#"<style:style style:name="T1"><style:text-properties style:text-line-through-style="solid"/></style:style><text:p>a<text:span text:style-name="T1">b</text:span></text:p>"#;
    assert_eq!([word, libre].map(super::office::running_text), ["a\n", "a\n"]);
}

#[test]
fn an_equation_gives_its_lines_its_brackets_and_plain_letters() {
    let run = |text| format!("<m:r><m:t>{text}</m:t></m:r>");
    let bars = r#"<m:dPr><m:begChr m:val="|"/><m:endChr m:val="|"/></m:dPr>"#;
    let first = format!("{}<m:d>{bars}<m:e>{}</m:e></m:d>{}", run("S→a"), run("b"), run("T"));
    let second = format!("{}<m:d><m:e>{}</m:e></m:d>", run("T→"), run("S"));
    for equations in [
        format!("<m:oMath><m:eqArr><m:e>{first}</m:e><m:e>{second}</m:e></m:eqArr></m:oMath>"),
        format!("<m:oMathPara><m:oMath>{first}</m:oMath><m:oMath>{second}</m:oMath></m:oMathPara>"),
    ] {
        assert_eq!(super::office::running_text(&format!("<w:p>{equations}</w:p>")).trim(), "S→a|b|T\nT→(S)");
    }
    assert_eq!(
        text("a", "<h1>Doe</h1><h1>𝑆 → 𝑎ℎ𝟏 | 𝜀 | 𝜆</h1><p><math><mi>T</mi><mo>→</mo></math></p>"),
        "S → ah1 | ε | λ\nT→"
    );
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
