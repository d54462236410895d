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

/// What stands between backticks is code.
fn inline(text: &str) -> String {
    let parts: Vec<String> = text.split('`').map(escaped).collect();
    if parts.len().is_multiple_of(2) {
        return parts.join("`");
    }
    let marked =
        |(place, part): (usize, String)| if place % 2 == 1 { format!("<code>{part}</code>") } else { part };
    parts.into_iter().enumerate().map(marked).collect()
}

fn is_heading(line: &str) -> bool {
    line.starts_with(char::is_uppercase)
        && line.chars().count() <= 60
        && line.ends_with(char::is_alphanumeric)
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// Blank lines part paragraphs. One that is indented keeps its lines, and so does a numbered line.
fn prose(text: &str, may_have_heading: bool) -> String {
    const DISPLAYED: usize = "(* ".len() + 4;
    let lines: Vec<&str> = text.lines().collect();
    let paragraphs = lines.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty());
    let mut out = String::new();
    for (place, lines) in paragraphs.enumerate() {
        out += &match lines {
            [only] if place == 0 && may_have_heading && is_heading(only) => {
                format!("<h2>{}</h2>", inline(only))
            }
            _ if lines.iter().all(|line| indent(line) >= DISPLAYED) => {
                let lines: Vec<&str> = lines.iter().map(|line| &line[DISPLAYED..]).collect();
                format!("<pre>{}</pre>", escaped(&lines.join("\n")))
            }
            _ => {
                let is_numbered = |line: &str| {
                    line.trim().split_once(". ").is_some_and(|(number, _)| number.parse::<u8>().is_ok())
                };
                let item = |lines: &[&str]| {
                    inline(&lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join(" "))
                };
                let items: Vec<String> = lines.chunk_by(|_, next| !is_numbered(next)).map(item).collect();
                format!("<p>{}</p>", items.join("<br>"))
            }
        };
    }
    format!("<div class=\"prose\">{out}</div>\n")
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

/// `links` is HTML, which stands above and below the session.
pub fn page(name: &str, replay: &Replay, links: &str) -> String {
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
                body += &prose(rest, false);
            }
            Some(text) => body += &prose(text, true),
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
    html::document(
        &title,
        &format!("<article>\n{links}<h1>{}</h1>\n{body}{links}</article>\n", escaped(&title)),
    )
}
