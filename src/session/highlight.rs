//! Colour for the line being typed and for messages.

use std::ops::Range;

use colored::{ColoredString, Colorize};
use logos::Logos;

use crate::ml::console::Output;
use crate::ml::lexer::{LexError, Token};
use crate::ml::scanner::closer;
use crate::ml::syntax::Literal;

type Lexeme = (Result<Token, LexError>, Range<usize>);

/// `line` in colour, as it goes on from `context`. The bracket at `cursor` and its partner stand out.
pub fn code(context: &str, line: &str, cursor: Option<usize>) -> String {
    let text = format!("{context}{line}");
    let lexemes: Vec<Lexeme> = Token::lexer(&text).spanned().collect();
    let marked = cursor.and_then(|cursor| matching_pair(&lexemes, context.len() + cursor));
    let mut out = String::new();
    let mut done = context.len();
    for (index, (token, span)) in lexemes.iter().enumerate().filter(|(_, (_, span))| span.end > context.len())
    {
        let start = span.start.max(done);
        let Some((gap, word)) = text.get(done..start).zip(text.get(start..span.end)) else { continue };
        let is_marked = marked.is_some_and(|pair| pair.contains(&index));
        out += &format!(
            "{gap}{}",
            if is_marked { word.bold().underline() } else { paint(token, &text[span.start..], word) }
        );
        done = span.end;
    }
    out + &text[done..]
}

fn paint(token: &Result<Token, LexError>, from_start: &str, word: &str) -> ColoredString {
    match token {
        _ if from_start.starts_with("(*") => word.dimmed(),
        Ok(Token::Literal(Literal::String(_) | Literal::Char(_)))
        | Err(LexError::UnclosedString | LexError::Unfinished) => word.green(),
        Ok(Token::Literal(_)) => word.yellow(),
        Ok(Token::LongName(_)) => word.cyan(),
        Ok(Token::Name(_)) => word.normal(),
        Ok(_) if word.starts_with(char::is_alphabetic) => word.magenta(),
        Ok(_) => word.normal(),
        Err(_) => word.red(),
    }
}

/// The indexes of the bracket that touches `cursor` and of its partner.
fn matching_pair(lexemes: &[Lexeme], cursor: usize) -> Option<[usize; 2]> {
    let touches = |index: &usize| (lexemes[*index].1.start..=lexemes[*index].1.end).contains(&cursor);
    let mut open: Vec<(usize, Token)> = Vec::new();
    for (index, token) in
        lexemes.iter().enumerate().filter_map(|(index, (token, _))| Some((index, token.as_ref().ok()?)))
    {
        open.extend(closer(token).map(|(awaited, _)| (index, awaited)));
        if let Some((opener, _)) = open.pop_if(|(_, awaited)| awaited == token)
            && [opener, index].iter().any(touches)
        {
            return Some([opener, index]);
        }
    }
    None
}

/// An error, a warning or an aside in colour.
pub fn message(kind: Output, text: &str) -> String {
    let strong = |line: &str| if kind == Output::Warning { line.yellow() } else { line.red() };
    let paint = |line: &str| match line.trim_start() {
        "" => line.normal(),
        _ if matches!(kind, Output::Aside | Output::Note) => line.dimmed(),
        _ if kind == Output::Hint => line.cyan(),
        rest if rest.len() == line.len() || rest.starts_with('^') => strong(line).bold(),
        _ => line.normal(),
    };
    text.split('\n').map(|line| paint(line).to_string()).collect::<Vec<_>>().join("\n")
}
