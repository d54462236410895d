//! Cuts text into phrases: each ends at a `;` outside all brackets, `let`, `struct` and the like.
//! The text may grow by whole lines between calls, and what was scanned is not scanned again.

use logos::Logos;

use super::complaint::Complaint;
use super::diagnostic::{Checked, Diagnostic, error};
use super::lexer::{LexError, MAX_DIGITS, Token, pass_comments};
use super::syntax::Span;
use crate::base::limits::Limit;

const MAX_TOKENS: usize = 1_000_000;

pub type Spanned = (usize, Token, usize);

/// The tokens of one phrase, without its `;`.
#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<Spanned>,
    /// The brackets and keywords still open at its end, innermost last.
    pub open: Vec<(Span, Token)>,
    /// Where its `;` stands or should stand.
    pub end: usize,
}

#[derive(Default)]
pub struct Scanner {
    offset: usize,
    phrase: Tokens,
    /// Where a comment or string starts that the text ends in.
    unfinished: Option<usize>,
    /// How many comments are open at `offset`.
    comments: isize,
}

/// The token that closes `opener`, and its text.
pub fn closer(opener: &Token) -> Option<(Token, &'static str)> {
    match opener {
        Token::OpenRound => Some((Token::CloseRound, ")")),
        Token::OpenSquare | Token::OpenVector => Some((Token::CloseSquare, "]")),
        Token::OpenCurly => Some((Token::CloseCurly, "}")),
        Token::Let | Token::Local | Token::Struct | Token::Sig | Token::Abstype => Some((Token::End, "end")),
        _ => None,
    }
}

impl Scanner {
    /// Whether the text so far leaves no phrase, comment or string unfinished.
    pub fn is_idle(&self) -> bool {
        self.phrase.tokens.is_empty() && self.unfinished.is_none()
    }

    pub fn unfinished_phrase(&self) -> &Tokens {
        &self.phrase
    }

    /// The next phrase that `text` completes.
    pub fn next_phrase(&mut self, text: &str) -> Checked<Option<Tokens>> {
        let (length, comments) = pass_comments(&text[self.offset..], self.comments);
        (self.offset, self.comments) = (self.offset + length, comments);
        if comments > 0 {
            return Ok(None);
        }
        let base = self.offset;
        self.unfinished = None;
        for (token, span) in Token::lexer(&text[base..]).spanned() {
            let span = base + span.start..base + span.end;
            let token = match token {
                Ok(token) => token,
                Err(LexError::Unfinished) => {
                    self.unfinished = Some(span.start);
                    if let Some(inside) = text[span.start..].strip_prefix("(*") {
                        (self.offset, self.comments) = (text.len(), pass_comments(inside, 1).1);
                    }
                    return Ok(None);
                }
                Err(fault) => return Err(lexical_error(&fault, text, &span)),
            };
            self.offset = span.end;
            if self.push(token, span)? {
                return Ok(Some(std::mem::take(&mut self.phrase)));
            }
        }
        self.offset = text.len();
        Ok(None)
    }

    /// True if the token ends the phrase. A closer that matches nothing does, for the parser to refuse.
    fn push(&mut self, mut token: Token, span: Span) -> Checked<bool> {
        let Tokens { tokens, open, end } = &mut self.phrase;
        let mut ends_phrase = false;
        match token {
            Token::Comment => return Ok(false),
            Token::Semicolon if open.is_empty() => {
                *end = span.start;
                return Ok(true);
            }
            // After `where A = B`, an `and` goes on with the `where`, as in SML/NJ.
            Token::And if matches!(tokens[..], [.., (_, Token::Where, _), _, (_, Token::Equals, _), _]) => {
                token = Token::Where
            }
            Token::Type if tokens.pop_if(|(_, last, _)| *last == Token::And).is_some() => {
                token = Token::AndType
            }
            Token::CloseRound | Token::CloseSquare | Token::CloseCurly | Token::End => {
                ends_phrase =
                    open.pop_if(|(_, opener)| closer(opener).is_some_and(|(c, _)| c == token)).is_none();
            }
            _ if closer(&token).is_some() => open.push((span.clone(), token.clone())),
            _ => {}
        }
        if tokens.len() == MAX_TOKENS {
            return Err(error(&span, Limit::new("the phrase", MAX_TOKENS, "tokens")));
        }
        *end = span.end;
        tokens.push((span.start, token, span.end));
        Ok(ends_phrase)
    }

    /// What is left when no more text will come: a last phrase may lack its `;`.
    pub fn last_phrase(&mut self, text: &str) -> Checked<Tokens> {
        match self.unfinished {
            Some(start) if text[start..].starts_with("(*") => {
                Err(error(&(start..start + 2), Complaint::UnclosedComment).hint("end it with *)".to_owned()))
            }
            Some(start) => Err(error(&(start..start + 1), Complaint::UnclosedString)),
            None => Ok(std::mem::take(&mut self.phrase)),
        }
    }
}

fn lexical_error(fault: &LexError, text: &str, span: &Span) -> Box<Diagnostic> {
    let (complaint, hint) = match fault {
        LexError::UnclosedString | LexError::Unfinished => {
            (Complaint::StringPastLineEnd, "end it with \", or write \\n for a line break inside it")
        }
        LexError::BadEscape => {
            (Complaint::BadEscape, "write \\\\ for a backslash; \\n, \\t and \\\" also work")
        }
        LexError::NotOneCharacter => (Complaint::NotOneCharacter, "leave out the # to make a string"),
        LexError::TooManyDigits => {
            return error(span, Limit::new("the number", MAX_DIGITS, "digits"));
        }
        LexError::StrayCharacter => {
            let stray = text.get(span.start..).and_then(|rest| rest.chars().next()).unwrap_or(' ');
            let hint =
                (stray == '.').then(|| "a dot joins a structure to a member, as in Gram.parse".to_owned());
            return error(span, Complaint::StrayCharacter(stray)).hint(hint);
        }
    };
    error(span, complaint).hint(hint.to_owned())
}
