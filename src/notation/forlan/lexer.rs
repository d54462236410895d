//! Forlan's tokens. White space is ignored everywhere, even inside a token.

use super::error::{ReadError, Result, Slip};
use crate::base::characters::{as_typed, is_space};
use crate::base::limits::Pace;
use crate::theory::Sym;

/// A token and the line on which it starts.
pub type Labelled = (i64, Token);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// One of [`MARKS`].
    Mark(&'static str),
    Sym(Sym),
    /// In lower case, with its braces and without blanks.
    Heading(String),
    End,
}

/// The punctuation, with the names that `Lex.tok` gives it.
pub const MARKS: [(&str, &str); 12] = [
    ("|", "Bar"),
    (",", "Comma"),
    ("$", "Dollar"),
    ("%", "Perc"),
    ("+", "Plus"),
    (";", "Semicolon"),
    ("*", "Star"),
    ("~", "Tilde"),
    ("(", "OpenPar"),
    (")", "ClosPar"),
    ("->", "SingArr"),
    ("=>", "DoubArr"),
];

/// All the tokens of `text`, and then `End`.
pub fn lex(text: &[u8]) -> Result<Vec<Labelled>> {
    lex_with_places(text, drop)
}

/// `place` is told where each token stands, or the faulty one.
pub fn lex_with_places(text: &[u8], mut place: impl FnMut(std::ops::Range<usize>)) -> Result<Vec<Labelled>> {
    let mut lexer = Lexer { text, at: 0, line: 1, first_line: 1 };
    let mut tokens = Vec::new();
    let mut pace = Pace::default();
    while let Some(byte) = lexer.next_visible() {
        pace.work(1)?;
        lexer.first_line = lexer.line;
        if byte == b'#' {
            lexer.at += text[lexer.at..].iter().take_while(|&&byte| byte != b'\n').count();
        } else {
            let start = lexer.at - 1;
            let token = lexer.token(byte);
            place(start..lexer.at);
            tokens.push((lexer.first_line, token?));
        }
    }
    place(text.trim_ascii_end().len()..text.len());
    tokens.push((lexer.line, Token::End));
    Ok(tokens)
}

/// The first byte of `text` and its length, once a word processor's substitute is undone.
fn typed_byte(text: &[u8]) -> Option<(u8, usize)> {
    let first = text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next();
    match first.map(|character| (as_typed(character), character.len_utf8())) {
        Some((typed, length)) if typed.is_ascii() => Some((typed as u8, length)),
        _ => Some((text[0], 1)),
    }
}

struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
    line: i64,
    /// Where the current token starts.
    first_line: i64,
}

impl Lexer<'_> {
    fn next_visible(&mut self) -> Option<u8> {
        loop {
            let (byte, length) = typed_byte(&self.text[self.at..])?;
            self.at += length;
            self.line += i64::from(byte == b'\n');
            if !is_space(byte) {
                return Some(byte);
            }
        }
    }

    fn complain(&self, slip: Slip) -> ReadError {
        ReadError::Syntax { first_line: self.first_line, last_line: self.line, slip }
    }

    fn token(&mut self, first: u8) -> Result<Token> {
        if let Some(symbol) = Sym::basic(first).or_else(|| self.quoted(first)) {
            return Ok(Token::Sym(symbol));
        }
        match (first, MARKS.iter().find(|(text, _)| text.as_bytes()[0] == first)) {
            (b'<', _) => self.compound(),
            (b'{', _) => self.heading(),
            (_, Some((text, _))) if text.len() == 1 || self.next_visible() == Some(b'>') => {
                Ok(Token::Mark(text))
            }
            (_, Some((text, _))) => Err(self.complain(Slip::Unfinished(Token::Mark(text)))),
            (_, None) => Err(self.complain(Slip::UnexpectedCharacter(first))),
        }
    }

    /// After a letter, a quote with a blank before its partner is the prime of `E'`, which Forlan
    /// refuses. Reading it as a quoted symbol would swallow a rule.
    fn quoted(&mut self, first: u8) -> Option<Sym> {
        let (before, rest) = self.text.split_at(self.at - 1);
        let (name, length) = Sym::unquote(rest).filter(|_| first == b'\'')?;
        if before.last().is_some_and(u8::is_ascii_alphanumeric) && rest[..length].contains(&b' ') {
            return None;
        }
        self.at += length - 1;
        Some(Sym::quoted(&name))
    }

    fn compound(&mut self) -> Result<Token> {
        let mut text = vec![b'<'];
        let mut depth = 1;
        while depth > 0 {
            let byte =
                self.next_visible().ok_or_else(|| self.complain(Slip::UnclosedSymbol(text.clone())))?;
            if let Some(symbol) = self.quoted(byte) {
                text.extend(symbol.text().bytes());
                continue;
            }
            text.push(byte);
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            if !byte.is_ascii_alphanumeric() && !b"<,>".contains(&byte) {
                return Err(self.complain(Slip::BadSymbolPrefix(text)));
            }
        }
        Ok(Token::Sym(Sym::from_text(&String::from_utf8_lossy(&text))))
    }

    fn heading(&mut self) -> Result<Token> {
        let mut text = vec![b'{'];
        loop {
            let byte =
                self.next_visible().ok_or_else(|| self.complain(Slip::UnclosedHeading(text.clone())))?;
            text.push(byte.to_ascii_lowercase());
            if byte == b'}' {
                return Ok(Token::Heading(String::from_utf8_lossy(&text).into_owned()));
            }
            if !byte.is_ascii_alphabetic() {
                return Err(self.complain(Slip::BadHeadingPrefix(text)));
            }
        }
    }
}
