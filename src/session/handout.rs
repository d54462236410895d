//! A session as one page: its comments as prose, and its figures with their steps.

use logos::Logos;

use super::comparison::Source;
use super::replay::{Exchange, Replay};
use super::transcript::comment;
use crate::figure::html;
use crate::ml::console::{Occasion, Prompt};
use crate::ml::lexer::Token;
use crate::ml::syntax::Literal;

fn escaped(text: &str) -> String {
    text.split('\n').map(|line| html::escaped(&line.replace('\t', "    "))).collect::<Vec<_>>().join("\n")
}

/// Blank lines part paragraphs, and a numbered line starts a line.
fn prose(text: &str) -> String {
    let line = |line: &str| match line.trim().split_once(". ") {
        _ if line.trim().is_empty() => "</p><p>".to_owned(),
        Some((number, _)) if number.parse::<u8>().is_ok() => format!("<br>{} ", escaped(line.trim())),
        _ => escaped(line.trim()) + " ",
    };
    format!("<div class=\"prose\"><p>{}</p></div>\n", text.lines().map(line).collect::<String>())
}

fn coloured(code: &str) -> String {
    let mut out = String::new();
    let mut done = 0;
    for (token, span) in Token::lexer(code).spanned() {
        let Some((gap, word)) = code.get(done..span.start).zip(code.get(span.clone())) else { continue };
        let class = match token {
            _ if word.starts_with("(*") => "faint",
            Ok(Token::Literal(Literal::String(_) | Literal::Char(_))) => "used",
            Ok(Token::LongName(_)) => "member",
            Ok(Token::Name(_)) => "plain",
            _ if word.starts_with(char::is_alphabetic) => "keyword",
            _ => "plain",
        };
        out += &format!("{}<span class=\"{class}\">{}</span>", escaped(gap), escaped(word));
        done = span.end;
    }
    out + &escaped(&code[done..])
}

fn answers(exchange: &Exchange) -> String {
    let mut out = String::new();
    let mut text = String::new();
    let block = |text: String| {
        if text.trim().is_empty() {
            String::new()
        } else {
            format!("<pre class=\"answer\">{}</pre>\n", escaped(text.trim_end()))
        }
    };
    // A figure says more than the `val it = - : figure` that follows it.
    let mut is_answered = false;
    for piece in &exchange.printed {
        match &piece.source {
            Source::Figure(figure, _) => {
                out += &(block(std::mem::take(&mut text))
                    + &html::figure(figure, "h2", figure.selected_step().unwrap_or(figure.last_step())))
            }
            Source::Written(_) if is_answered => {}
            Source::Written(_) => text += &piece.text,
        }
        is_answered = matches!(piece.source, Source::Figure(_, Occasion::Answer));
    }
    out + &block(text)
}

pub fn page(name: &str, replay: &Replay) -> String {
    let mut title = name.to_owned();
    let mut body = String::new();
    for (index, phrase) in replay.phrases().enumerate() {
        let lines = |is_ml: bool| -> String {
            let own =
                phrase.iter().filter(|line| matches!(line.prompt, Prompt::Phrase | Prompt::More) == is_ml);
            own.flat_map(|line| [&line.typed, "\n"]).collect()
        };
        let code = lines(true);
        let data = lines(false);
        match comment(&code) {
            Some(text) if index == 0 => {
                let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
                first.trim().clone_into(&mut title);
                body += &prose(rest);
            }
            Some(text) => body += &prose(text),
            None if code.trim().is_empty() => {}
            None => {
                let typed = coloured(&code) + &escaped(&data);
                body += &format!(
                    "<div class=\"phrase\"><button hidden>Copy</button><pre>{}</pre></div>\n",
                    typed.trim_end()
                );
            }
        }
        body.extend(phrase.iter().map(answers));
    }
    html::document(&title, &format!("<article>\n<h1>{}</h1>\n{body}</article>\n", escaped(&title)))
}
