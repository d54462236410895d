//! The examples in the README and the manual.

mod support;

use support::{Sandbox, files, project};

/// Each fenced block with its language.
fn examples() -> Vec<(String, String)> {
    let pages = files("docs", "md").into_iter().chain([project("README.md")]);
    let blocks = |page| {
        let text = std::fs::read_to_string(page).unwrap();
        let fenced = text.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap());
        fenced.map(|(language, content)| (language.to_owned(), format!("{content}\n"))).collect::<Vec<_>>()
    };
    pages.flat_map(blocks).collect()
}

#[test]
fn sessions_give_the_answers_shown() {
    let sessions: Vec<_> = examples().into_iter().filter(|(_, content)| content.starts_with("- ")).collect();
    assert!(sessions.len() > 1);
    for (_, content) in sessions {
        Sandbox::new().write("s", content).run(&["replay", "--check", "s"]).shows(0, "agree");
    }
}

#[test]
fn each_notation_has_an_example_that_is_read_as_that_notation() {
    for notation in ["forlan", "textbook", "bnf", "nltk", "grammophone", "yacc", "jflap"] {
        let (_, content) = examples().into_iter().find(|(language, _)| language == notation).unwrap();
        Sandbox::new()
            .pipe(&["analyze", "-", "--json"], content)
            .shows(0, &format!("\"notation\":\"{notation}\""));
    }
}
