//! What the readers of automata and regular expressions have to say.

use std::fmt;

use super::Flag;
use crate::theory::machine::Acceptance;

#[derive(Clone, Debug)]
pub enum MachineFault {
    /// Names what the file holds, such as a Turing machine.
    OtherKind(String),
    NoStart,
    SecondStart {
        first: String,
        second: String,
    },
    NoAccepting,
    UnknownState(String),
    RepeatedId(String),
    Expected(&'static str),
    RowWidth {
        cells: usize,
        columns: usize,
    },
    Unmatched(char),
    NoOperand(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MachineDoubt {
    ChoiceInLabel { label: String, sign: char },
    TypedSign(String),
    Blank,
    OddRange { label: String, from: char, to: char },
    RangeWithoutBrackets(String),
    RangeInPushdown(String),
    SignInJflapExpression(char),
    SeveralStarts(String),
    NoAccepting { has_stack: bool },
    NeverOnStack { symbol: String, bottom: String },
    BottomNotPushed(String),
    Undeclared { kind: &'static str, name: String },
    LinePassedOver,
    MixedPlus { is_union: bool },
    DotJoins,
    NoOperator(char),
    MayBeExpression,
    LabelIsOneSymbol(String),
    SigmaIsAll,
    LoneLetter(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MachineGuess {
    Accepts(Acceptance),
    Bottom(Option<String>),
    PlusIsUnion,
    PlusRepeats,
    Means { sign: String, meaning: &'static str },
}

impl fmt::Display for MachineFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OtherKind(what) => write!(
                f,
                "this is {what}; forlab reads grammars, regular expressions, finite automata and pushdown automata"
            ),
            Self::NoStart => f.write_str(
                "this automaton has no initial state, so it has no language; mark one as the start",
            ),
            Self::SecondStart { first, second } => {
                write!(
                    f,
                    "{second} is a second initial state, after {first}; add one with an empty move to each"
                )
            }
            Self::NoAccepting => f.write_str(
                "no accepting states are named; add a line such as \"accepting: q1\", or \"accepting: none\"",
            ),
            Self::UnknownState(name) => write!(f, "there is no state {name}"),
            Self::RepeatedId(id) => write!(f, "two states are both {id}"),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::RowWidth { cells, columns } => {
                write!(
                    f,
                    "the cells of this row number {cells}, and the columns {columns}; write - for no move"
                )
            }
            Self::Unmatched(bracket) => {
                write!(f, "this {bracket} has no partner; as a symbol it needs quotes")
            }
            Self::NoOperand(sign) => write!(f, "{sign} lacks an operand; the empty string is written ε"),
        }
    }
}

impl MachineDoubt {
    pub(super) fn remedy(&self) -> Option<(&'static str, Flag)> {
        Some(match self {
            Self::ChoiceInLabel { sign, .. } => {
                ("to read it as a choice", Flag::new("bar", &sign.to_string()).for_reader("fa"))
            }
            Self::MayBeExpression => ("for a regular expression", Flag::new("notation", "regex")),
            Self::SignInJflapExpression('|') => {
                ("to read it as union", Flag::new("bar", "|").for_reader("reg"))
            }
            Self::TypedSign(sign) | Self::LoneLetter(sign) => {
                ("to read it as the empty string", Flag::new("empty", sign))
            }
            Self::NoAccepting { has_stack: true } => {
                ("to accept by empty stack", Flag::new("accept", "empty-stack").for_reader("pda"))
            }
            Self::MixedPlus { is_union: true } => {
                ("if each means one or more", Flag::new("bar", "|").for_reader("reg"))
            }
            Self::MixedPlus { is_union: false } => ("for union", Flag::new("bar", "+").for_reader("reg")),
            _ => return None,
        })
    }
}

impl fmt::Display for MachineDoubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ChoiceInLabel { label, sign } => write!(
                f,
                "JFLAP reads the label {label} as one string, \"{sign}\" included, and needs a transition for each choice"
            ),
            Self::TypedSign(sign) => write!(
                f,
                "JFLAP reads a typed {sign} as an ordinary symbol; for the empty string the field is left empty"
            ),
            Self::Blank => f.write_str("JFLAP reads this blank as an ordinary symbol"),
            Self::OddRange { label, from, to } => {
                write!(f, "JFLAP reads the label {label} as one character from {from} to {to}")
            }
            Self::RangeWithoutBrackets(label) => {
                write!(f, "JFLAP reads the label {label} as a string of three symbols; a range is [{label}]")
            }
            Self::RangeInPushdown(label) => {
                write!(f, "JFLAP reads {label} as a string, since a pushdown automaton has no ranges")
            }
            Self::SignInJflapExpression(sign) => {
                write!(f, "JFLAP reads {sign} as an ordinary symbol; its only operators are + and *")
            }
            Self::SeveralStarts(name) => write!(f, "several states are initial, and JFLAP takes only {name}"),
            Self::NoAccepting { .. } => f.write_str("no state is accepting, so nothing is accepted"),
            Self::NeverOnStack { symbol, bottom } => {
                write!(f, "{symbol} is popped, but is never on the stack, which starts as {bottom}")
            }
            Self::BottomNotPushed(symbol) => write!(
                f,
                "{symbol} is never pushed, so the stack is taken to start with it; if it starts empty, add the line \"bottom: none\""
            ),
            Self::Undeclared { kind, name } => write!(f, "{name} is not among the {kind} that are listed"),
            Self::LinePassedOver => f.write_str(
                "this line is passed over, since it is no move and names no states in a known way",
            ),
            Self::MixedPlus { is_union: true } => {
                f.write_str("this + is read as union, though another means one or more")
            }
            Self::MixedPlus { is_union: false } => {
                f.write_str("this + is read as one or more, like the one that ends an expression")
            }
            Self::NoOperator(sign) => write!(
                f,
                "{sign} is no operator here, and is read as a symbol; quotes around it say that that is meant"
            ),
            Self::MayBeExpression => f.write_str("this is read as the right side of a grammar's rule"),
            Self::LabelIsOneSymbol(label) => {
                write!(f, "{label} is read as one symbol; for a choice, write a move for each")
            }
            Self::DotJoins => f.write_str("this dot is read as concatenation; as a symbol it needs quotes"),
            Self::SigmaIsAll => {
                f.write_str("Σ is read as any of the symbols that the expression has elsewhere")
            }
            Self::LoneLetter(sign) => write!(f, "{sign} is read as a symbol"),
        }
    }
}

impl fmt::Display for MachineGuess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accepts(way) => write!(f, "it accepts by {}", way.in_words()),
            Self::Bottom(Some(name)) => write!(f, "the stack starts as {name}"),
            Self::Bottom(None) => f.write_str("the stack starts empty"),
            Self::PlusIsUnion => f.write_str("+ is union"),
            Self::PlusRepeats => f.write_str("+ is one or more"),
            Self::Means { sign, meaning } => write!(f, "{sign} is {meaning}"),
        }
    }
}
