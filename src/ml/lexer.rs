//! ML's tokens. The characters that word processors put for blanks, quotes, `-` and `|` are read as
//! what was typed, except inside a string.

use logos::{Lexer, Logos};
use num_bigint::BigInt;

use super::syntax::{Literal, Name};
use crate::base::characters::{as_typed, is_space};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    StrayCharacter,
    /// The text ends inside a comment, or inside the `\ ... \` gap of a string.
    Unfinished,
    UnclosedString,
    BadEscape,
    NotOneCharacter,
    TooManyDigits,
}

/// Reading a number takes time that is quadratic in its length.
pub const MAX_DIGITS: usize = 100_000;

#[rustfmt::skip]
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error = LexError)]
#[logos(skip r"[\s\u{200b}\u{feff}]+")]
#[logos(subpattern word = r"[A-Za-z][A-Za-z0-9_'’]*")]
#[logos(subpattern operator = r"[!%&$#+\-/:<=>?@\\~`^|*−–∣]+")]
pub enum Token {
    #[token("abstype")] Abstype, #[token("and")] And, #[token("andalso")] Andalso, #[token("as")] As,
    #[token("case")] Case, #[token("datatype")] Datatype, #[token("do")] Do, #[token("else")] Else,
    #[token("end")] End, #[token("eqtype")] Eqtype, #[token("exception")] Exception, #[token("fn")] Fn,
    #[token("fun")] Fun, #[token("functor")] Functor, #[token("handle")] Handle, #[token("if")] If,
    #[token("in")] In, #[token("include")] Include, #[token("infix")] Infix, #[token("infixr")] Infixr,
    #[token("let")] Let, #[token("local")] Local, #[token("nonfix")] Nonfix, #[token("of")] Of,
    #[token("op")] Op, #[token("open")] Open, #[token("orelse")] Orelse, #[token("raise")] Raise,
    #[token("rec")] Rec, #[token("sharing")] Sharing, #[token("sig")] Sig, #[token("signature")] Signature,
    #[token("struct")] Struct, #[token("structure")] Structure, #[token("then")] Then, #[token("type")] Type,
    #[token("val")] Val, #[token("where")] Where, #[token("while")] While, #[token("with")] With,
    #[token("withtype")] Withtype,

    #[token("(")] OpenRound, #[token(")")] CloseRound, #[token("[")] OpenSquare, #[token("]")] CloseSquare,
    #[token("{")] OpenCurly, #[token("}")] CloseCurly, #[token("#[")] OpenVector, #[token(",")] Comma,
    #[token(";")] Semicolon, #[token("...")] Dots, #[token("_")] Underscore, #[token(":>")] Seal,
    #[token(":", priority = 9)] Colon, #[token("=", priority = 9)] Equals, #[token("#", priority = 9)] Hash,
    #[token("*", priority = 9)] Star, #[token("=>")] DoubleArrow,
    #[regex("[|∣]", priority = 9)] Bar, #[regex("[-−–]>", priority = 9)] Arrow,

    /// `and type` as one token, which spares the grammar a second token of lookahead.
    AndType,
    /// No text has it. It tells the parser to read a type in place of a phrase.
    TypeAlone,

    #[token("(*", comment)]
    Comment,

    #[regex("(?&word)", name)]
    #[regex("(?&operator)", name)]
    Name(Name),

    #[regex(r"((?&word)\.)+((?&word)|(?&operator))", name)]
    LongName(Name),

    #[regex("['‘’][A-Za-z0-9_'‘’]*", name)]
    TypeVariable(Name),

    #[regex("~?[0-9]+", |lexer| integer(lexer.slice(), "", 10).map(Literal::Int))]
    #[regex("~?0x[0-9a-fA-F]+", |lexer| integer(lexer.slice(), "0x", 16).map(Literal::Int))]
    #[regex("0w[0-9]+", |lexer| integer(lexer.slice(), "0w", 10).map(Literal::Word))]
    #[regex("0wx[0-9a-fA-F]+", |lexer| integer(lexer.slice(), "0wx", 16).map(Literal::Word))]
    #[regex(r"~?[0-9]+(\.[0-9]+([eE]~?[0-9]+)?|[eE]~?[0-9]+)", real)]
    #[regex("[\"“”]", |lexer| string(lexer).map(Literal::String))]
    #[regex("#[\"“”]", character)]
    Literal(Literal),
}

fn name(lexer: &mut Lexer<'_, Token>) -> Name {
    let text = lexer.slice();
    if text.is_ascii() { text.into() } else { text.chars().map(as_typed).collect::<String>().into() }
}

fn integer(text: &str, prefix: &str, radix: u32) -> Result<BigInt, LexError> {
    let digits = &text.trim_start_matches('~').as_bytes()[prefix.len()..];
    if digits.len() > MAX_DIGITS {
        return Err(LexError::TooManyDigits);
    }
    let magnitude = BigInt::parse_bytes(digits, radix).ok_or(LexError::StrayCharacter)?;
    Ok(if text.starts_with('~') { -magnitude } else { magnitude })
}

fn real(lexer: &mut Lexer<'_, Token>) -> Option<Literal> {
    lexer.slice().replace('~', "-").parse().ok().map(Literal::Real)
}

fn comment(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    let (length, depth) = pass_comments(lexer.remainder(), 1);
    lexer.bump(length);
    if depth == 0 { Ok(()) } else { Err(LexError::Unfinished) }
}

/// `text` starts inside `depth` comments. Gives where the outermost ends, or else how many stay open.
pub fn pass_comments(text: &str, mut depth: isize) -> (usize, isize) {
    let text = text.as_bytes();
    let mut at = 0;
    while depth > 0 && at < text.len() {
        let change = isize::from(text[at..].starts_with(b"(*")) - isize::from(text[at..].starts_with(b"*)"));
        depth += change;
        at += if change == 0 { 1 } else { 2 };
    }
    (at, depth)
}

fn character(lexer: &mut Lexer<'_, Token>) -> Result<Literal, LexError> {
    match string(lexer)?[..] {
        [only] => Ok(Literal::Char(only)),
        _ => Err(LexError::NotOneCharacter),
    }
}

fn string(lexer: &mut Lexer<'_, Token>) -> Result<Vec<u8>, LexError> {
    let closers: &[&str] = if lexer.slice().ends_with('"') { &["\""] } else { &["\"", "”", "“"] };
    let text = lexer.remainder().as_bytes();
    let mut bytes = Vec::new();
    let mut at = 0;
    let mut fault = None;
    loop {
        let rest = &text[at..];
        if let Some(closer) = closers.iter().find(|closer| rest.starts_with(closer.as_bytes())) {
            lexer.bump(at + closer.len());
            return fault.map_or(Ok(bytes), Err);
        }
        match rest {
            [] | [b'\n', ..] => {
                lexer.bump(at);
                return Err(LexError::UnclosedString);
            }
            [b'\\', after @ ..] if after.iter().all(|&byte| is_space(byte)) => {
                lexer.bump(text.len());
                return Err(LexError::Unfinished);
            }
            [b'\\', after @ ..] => {
                let (byte, length) = escape(after).unwrap_or_else(|| {
                    fault = Some(LexError::BadEscape);
                    (None, 0)
                });
                bytes.extend(byte);
                at += 1 + length;
            }
            [byte, ..] => {
                bytes.push(*byte);
                at += 1;
            }
        }
    }
}

/// Reads what follows a backslash: its byte, or none for a gap, and its length.
pub fn escape(text: &[u8]) -> Option<(Option<u8>, usize)> {
    let code = |digits: &[u8], radix: u32| {
        let value = digits
            .iter()
            .try_fold(0, |sum, &digit| Some(sum * radix + char::from(digit).to_digit(radix)?))?;
        u8::try_from(value).ok()
    };
    let (byte, length) = match *text {
        [byte @ (b'"' | b'\\'), ..] => (byte, 1),
        [b'^', control @ 64..=95, ..] => (control - 64, 2),
        [b'u', ..] => (code(text.get(1..5)?, 16)?, 5),
        [b'0'..=b'9', ..] => (code(text.get(..3)?, 10)?, 3),
        [first, ..] if is_space(first) => {
            let blanks = text.iter().take_while(|&&byte| is_space(byte)).count();
            return (text.get(blanks) == Some(&b'\\')).then_some((None, blanks + 1));
        }
        _ => (7 + b"abtnvfr".iter().position(|letter| Some(letter) == text.first())? as u8, 1),
    };
    Some((Some(byte), length))
}
