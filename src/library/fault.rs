//! Why a library function raises `Error`, and the message that it prints first.

use std::io;

use crate::base::files::Cause;
use crate::base::layout::Doc;
use crate::base::limits::Limit;
use crate::base::words::abridged;
use crate::figure::{SaveError, SelectionError};
use crate::lab::lexer::RulesError;
use crate::lab::lexer::scan::NoMatch;
use crate::lab::prec::TableError;
use crate::lab::prec::parser::SyntaxError;
use crate::notation::forlan::error::{ReadError, escaped};
use crate::notation::sentence::Unsplit;
use crate::notation::{Audience, BadOption, Problem, TooFewLetters, UnknownNotation};
use crate::questions::enumerate::Cut;
use crate::theory::{self, Sym, print};

/// A failure that Forlan has too. Its words are Forlan's, and never change.
pub enum Forlan {
    Theory(theory::Failure),
    Read(ReadError),
    FileNotFound(String),
    CannotOpen(String),
    /// The same from `Var.output`, whose message alone has no colon.
    CannotOpenForVar(String),
    InputNotTerminated,
    NoPreviousFile,
    BadBasicCharacter(u8),
    /// From a function of the prelude, which has the words.
    InPrelude(String),
}

/// A failure that only forlab has. A later release may word it otherwise.
pub enum Own {
    Unreadable { name: String, cause: Cause },
    Unwritable { name: String, cause: Cause },
    NotOneCharacter(Sym),
    Grammar { name: String, text: String, problem: Box<Problem> },
    UnknownNotation(UnknownNotation),
    BadOption(BadOption),
    TooFewLetters(TooFewLetters),
    Sentence(Unsplit),
    Save(SaveError),
    Selection(SelectionError),
    CannotStep(io::Error),
    OperatorTable(TableError),
    Expression(SyntaxError),
    TokenRules(RulesError),
    Scan(NoMatch),
    NoSuchSymbol(Sym),
    NoSuchCell { i: i64, j: i64, symbols: usize },
    DescentGaveUp,
    InfinitelyManyTrees,
    NegativeCount,
    NoSuchLookahead,
    Refusal(crate::lab::transform::Refusal),
    ForNotation(crate::notation::machines::write::Unwritable),
    NoSuchWriter(String),
    ListIsCut(Cut),
}

impl Forlan {
    pub fn doc(&self) -> Doc {
        match self {
            Self::Theory(failure) => failure.doc(),
            Self::Read(error) => error.doc(),
            Self::FileNotFound(name) => about_file("file", name, "not found"),
            Self::CannotOpen(name) => about_file("unable to open file:", name, ""),
            Self::CannotOpenForVar(name) => about_file("unable to open file", name, ""),
            Self::InputNotTerminated => Doc::prose("input incorrectly terminated"),
            Self::NoPreviousFile => Doc::prose("no previously used file"),
            Self::BadBasicCharacter(byte) => Doc::naming("bad basic character", escaped(&[*byte])),
            Self::InPrelude(words) => Doc::prose(words),
        }
    }
}

impl Own {
    pub fn doc(&self) -> Doc {
        let words = match self {
            Self::Unreadable { name, cause } => {
                return about_file("file", name, &format!("cannot be read: {cause}"));
            }
            Self::Unwritable { name, cause } => {
                return about_file("file", name, &format!("cannot be written: {cause}"));
            }
            Self::NotOneCharacter(symbol) => {
                return Doc::naming("quoted symbol isn't one character:", print::sym(*symbol));
            }
            // It has lines of its own, which must not be broken again.
            Self::Grammar { name, text, problem } => {
                return Doc::word(problem.as_error(name, text, Audience::Prompt));
            }
            Self::UnknownNotation(error) => error.to_string(),
            Self::BadOption(error) => error.to_string(),
            Self::TooFewLetters(error) => error.to_string(),
            Self::Sentence(error) => error.to_string(),
            Self::Save(error) => error.to_string(),
            Self::Selection(error) => error.to_string(),
            Self::CannotStep(error) => format!("cannot step: {error}"),
            Self::OperatorTable(error) => error.to_string(),
            Self::Expression(error) => error.to_string(),
            Self::TokenRules(error) => error.to_string(),
            Self::Scan(error) => error.to_string(),
            Self::NoSuchSymbol(symbol) => format!("the grammar has no symbol {symbol}"),
            Self::NoSuchCell { i, j, symbols } => {
                format!("there is no cell U[{i},{j}] for {symbols} symbols")
            }
            Self::DescentGaveUp => "backtracking has met its limit of steps; try Earley".to_owned(),
            Self::InfinitelyManyTrees => "a cycle gives the string infinitely many trees".to_owned(),
            Self::NoSuchLookahead => format!("k must be from 1 to {}", crate::lab::ll::lookahead::MOST_TRIED),
            Self::Refusal(refusal) => refusal.to_string(),
            Self::ForNotation(fault) => fault.to_string(),
            Self::NoSuchWriter(name) => {
                format!("it cannot be written in a notation named \"{name}\"; see :help Write")
            }
            Self::NegativeCount => "a length or count cannot be negative".to_owned(),
            Self::ListIsCut(cut) => cut.to_string(),
        };
        Doc::prose(&words)
    }
}

fn about_file(before: &str, name: &str, after: &str) -> Doc {
    let name = escaped(abridged(name, 1000).as_bytes()).quoted();
    Doc::spaced(
        before.split_whitespace().map(Doc::word).chain([name]).chain(after.split_whitespace().map(Doc::word)),
    )
}

impl Own {
    /// The limit that was met, if that is the fault.
    pub fn limit(&self) -> Option<Limit> {
        match self {
            Self::Unreadable { cause: Cause::TooLarge(limit), .. } => Some(Limit::clone(limit)),
            Self::Grammar { problem, .. } => problem.limit().cloned(),
            Self::TokenRules(fault) => fault.limit(),
            _ => None,
        }
    }
}
