//! Why a text cannot be read, and the words for it.

use std::fmt;

use super::{Flag, MachineFault, Message};
use crate::base::limits::Limit;
use crate::base::words::count;
use crate::notation::forlan::error::{ReadError, Slip};
use crate::notation::options::BadOption;

#[derive(Clone, Debug)]
pub enum Fault {
    NoRule,
    Machine(MachineFault),
    OverLimit(Box<Limit>),
    Expected(Wanted),
    /// Names what is left open: a comment, a quote or a bracket.
    Unclosed(&'static str),
    /// The file holds what is named, such as an automaton.
    NoGrammar {
        format: &'static str,
        holds: String,
    },
    /// A left side of several symbols.
    NotContextFree(String),
    Forlan(Box<ReadError>),
    Unsayable(Construct),
    UnknownStart(String),
    Option(BadOption),
    // The others are signs that can be read in two ways.
    UnclearHead(String),
    UnclearArrow {
        after: String,
    },
}

/// What a context-free grammar cannot say.
#[derive(Clone, Copy, Debug)]
pub enum Construct {
    SpecialSequence,
    Prose,
    Predicate,
    Pattern,
    InfiniteException,
    RecursiveException,
    RecursiveInline,
}

/// What should have stood at a place.
#[derive(Clone, Debug)]
pub enum Wanted {
    VariableBeforeArrow,
    OneVariableBeforeArrow,
    VariableAsLeftSide,
    CapitalAsLeftSide,
    Variable,
    Arrow,
    ArrowOrColon,
    ArrowOrBar {
        after: String,
    },
    Colon,
    /// A name, and this arrow after it.
    Head(&'static str),
    Sign(&'static str),
    EndOfRule {
        sign: &'static str,
        head: String,
    },
    EndAfterStart,
    ClosingQuote,
    ClosingOrOtherQuote,
    ClosingBracket,
    NltkSymbol,
    YaccSymbol,
    OpeningBracket,
    Operand,
    Action,
    Count,
    CharacterCode,
    Property,
    LarkDirective,
    RisingRange,
    RuleFor(String),
    RuleWithParameters {
        name: String,
        count: usize,
    },
    Xml(Box<roxmltree::Error>),
    JflapType,
}

impl Message for Fault {
    fn remedy(&self) -> Option<(String, Flag)> {
        match self {
            Self::UnclearHead(_) => Some(("if it is one".to_owned(), Flag::new("symbols", "mixed"))),
            Self::Unsayable(Construct::SpecialSequence) => {
                Some(("to read it as one terminal".to_owned(), Flag::new("undefined", "terminal")))
            }
            _ => None,
        }
    }
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::OverLimit(Box::new(limit))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoRule => {
                write!(f, "expected a grammar, with rules such as S -> aSb | ab, but there is no rule")
            }
            Self::OverLimit(limit) => limit.fmt(f),
            Self::Expected(wanted) => write!(f, "expected {wanted}"),
            Self::Unclosed(what) => write!(f, "expected this {what} to be closed"),
            Self::Machine(fault) => fault.fmt(f),
            Self::NoGrammar { format, holds } => write!(f, "this {format} file holds {holds}, not a grammar"),
            Self::NotContextFree(left) => {
                write!(f, "the left side {left} has several symbols, so this is not a context-free grammar")
            }
            Self::Forlan(error) => {
                f.write_str(&error.doc_without_lines().flat())?;
                if matches!(
                    **error,
                    ReadError::Syntax { slip: Slip::Unexpected(_) | Slip::UnexpectedCharacter(_), .. }
                ) {
                    f.write_str("; expected symbols (letters, digits, <name>), with | and ; between right sides and rules")?;
                }
                Ok(())
            }
            Self::Unsayable(construct) => construct.fmt(f),
            Self::UnknownStart(name) => {
                write!(f, "the start was given as {name}, but no variable has that name")
            }
            Self::Option(bad) => bad.fmt(f),
            Self::UnclearHead(head) => write!(
                f,
                "{head} may be one variable, or several symbols, which no context-free rule has on its left"
            ),
            Self::UnclearArrow { after } => write!(
                f,
                "this arrow may start a rule for {after} or be a terminal; put ; before {after}, or the \
                 arrow in quotes"
            ),
        }
    }
}

impl fmt::Display for Construct {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SpecialSequence => {
                "a special sequence is prose, which a grammar cannot use; write a terminal in quotes, or \
                 a rule, in its place"
            }
            Self::Prose => {
                "prose in angle brackets is no rule; write a terminal in quotes, a rule, or a class such \
                 as [^a-z] in its place"
            }
            Self::Predicate => {
                "a semantic predicate is code that a context-free grammar cannot run; drop it, or say it \
                 with rules"
            }
            Self::Pattern => "a regular expression stands only in a token's rule; give it one, and use the token's name",
            Self::InfiniteException => {
                "an exception may take away only a class or a short list of texts, since a context-free grammar \
                 cannot subtract more; write rules for what remains"
            }
            Self::RecursiveException => {
                "this exception is taken from something that contains it; write rules for what remains"
            }
            Self::RecursiveInline => "an inline rule cannot contain itself; drop its %inline",
        })
    }
}

impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::VariableBeforeArrow => write!(f, "a variable before the arrow"),
            Self::OneVariableBeforeArrow => write!(
                f,
                "one variable before the arrow; with several symbols there, a grammar is not context-free"
            ),
            Self::VariableAsLeftSide => write!(f, "the name of a variable as the left side"),
            Self::CapitalAsLeftSide => write!(f, "one capital letter as the left side"),
            Self::Variable => write!(f, "the name of a variable"),
            Self::Arrow => write!(f, "-> after the variable"),
            Self::ArrowOrColon => write!(f, "-> or : after the variable"),
            Self::ArrowOrBar { after } => {
                write!(f, "an arrow such as -> after {after}, or | before it to go on with the rule above")
            }
            Self::Colon => write!(f, "a colon after this name, to start a rule"),
            Self::Head(arrow) => write!(f, "a name and {arrow} to start a rule"),
            Self::Sign(sign) => write!(f, "{sign} here"),
            Self::EndOfRule { sign, head } => write!(f, "{sign} to end the rule for {head} before this"),
            Self::EndAfterStart => write!(f, "the end of the line after the start variable"),
            Self::ClosingQuote => write!(f, "this quote to be closed on its line"),
            Self::ClosingOrOtherQuote => {
                write!(f, "this quote to be closed; as a terminal it needs the other kind around it")
            }
            Self::ClosingBracket => {
                write!(f, "this bracket to be closed in its rule; as a terminal it needs quotes")
            }
            Self::NltkSymbol => write!(f, "a variable, a terminal in quotes, | or the end of the line"),
            Self::YaccSymbol => write!(f, "a name, a literal in quotes, an action, | or ;"),
            Self::OpeningBracket => {
                write!(f, "a bracket that this one closes; as a terminal it needs quotes")
            }
            Self::Operand => write!(f, "a name, a terminal in quotes or an opening bracket"),
            Self::Action => write!(f, "names and then an action in round brackets"),
            Self::Count => write!(f, "a number of repetitions"),
            Self::CharacterCode => write!(f, "the code of a character, such as #x41 in EBNF or %x41 in ABNF"),
            Self::Property => write!(f, "a Unicode property, such as \\p{{Lu}}"),
            Self::LarkDirective => write!(f, "import, ignore, declare, override or extend after %"),
            Self::RisingRange => write!(f, "a rising range, of single characters or of counts"),
            Self::RuleFor(name) => {
                write!(f, "a rule for {name} in this file; if it is imported, copy it here")
            }
            Self::RuleWithParameters { name, count: number } => {
                write!(f, "a rule for {name} that has {}", count(*number, "parameter"))
            }
            Self::Xml(error) => write!(f, "well-formed XML: {error}"),
            Self::JflapType => write!(f, "a JFLAP file, with <type>grammar</type>"),
        }
    }
}

impl super::Problem {
    pub fn limit(&self) -> Option<&Limit> {
        if let Fault::OverLimit(limit) = &self.kind { Some(limit) } else { None }
    }
}
