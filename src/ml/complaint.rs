//! What the compiler can have against a phrase, and the words for each. A type in one is already text,
//! since its spelling depends on the scope in which it arose.

use std::fmt;

use super::numbers::Format;
use super::scope::Space;
use super::syntax::Name;
use crate::base::limits::Limit;
use crate::base::words::{count, series};

#[derive(Clone, Debug)]
pub enum Complaint {
    OverLimit(Limit),

    UnclosedComment,
    UnclosedString,
    StringPastLineEnd,
    BadEscape,
    NotOneCharacter,
    StrayCharacter(char),
    NumberTooLarge(Format),

    Syntax {
        expected: String,
        found: String,
    },
    NoOperand,
    LoneOperator {
        name: Name,
        side: &'static str,
    },
    BadPrecedence,
    BadLabel,
    Repeated {
        what: &'static str,
        name: Name,
    },
    ModuleInExpression,
    SignatureInStructure,

    Unbound {
        space: Space,
        structure: Option<String>,
        name: String,
    },
    /// A name that Forlan has and forlab lacks, with the end of a sentence that says why.
    Absent {
        name: String,
        why: &'static str,
    },
    UnboundTypeVariable(Name),
    NotAnException(Name),
    CannotGeneralize(Name),
    PolymorphicException(Name),

    /// Two types that must be the same are not.
    Clash(Demand),
    NoEquality {
        ty: String,
    },
    TypeArity {
        name: Name,
        wanted: usize,
        given: usize,
    },
    ExtraArgument {
        callee: String,
        takes: usize,
    },
    NotAFunction,
    FlexibleRecord,

    RealPattern,
    LayeredNonVariable,
    ChoicesBindOtherVariables,
    AppliedNonConstructor,
    NotAConstructor(String),
    UnwantedArgument(String),
    MissingArgument(String),
    RedundantRule,

    RecWithoutFn,
    OtherFunction {
        first: Name,
    },
    ClauseArity {
        own: usize,
        first: usize,
    },
    InfixInClause,
    NoArgument(Name),
    NoFunctionName,

    NotInSignature(Space, Name),
    TypeNotOpen(Name),
    NoEqualityForType(Name),
    CannotShare,
    SharedAgainstEquality,
    SharedInCycle,
    Unmatched {
        member: String,
        how: Unmatched,
    },

    PolyEqual,
    NonExhaustive,
    NotGeneralized {
        name: Name,
        dummies: Vec<String>,
    },
}

/// Why two types must be the same.
#[derive(Clone, Debug)]
pub enum Demand {
    Annotation,
    PatternAnnotation,
    LayeredPattern,
    MatchedValue,
    BoundValue,
    Elements,
    Choices,
    Rules,
    Clauses,
    Result(Name),
    Argument { callee: String },
    Operand { operator: Name, side: &'static str },
    InfixOperator,
    InfixClause,
    Connective,
    IfCondition,
    WhileCondition,
    ElseBranch,
    Handler,
    Raised,
}

/// How a member of a structure falls short of its specification.
#[derive(Clone, Debug)]
pub enum Unmatched {
    Missing,
    MissingType,
    TypeArity,
    OtherDefinition,
    OtherConstructors,
    NoEquality,
    NotAConstructor,
    Type { wanted: String, found: String },
}

impl From<Limit> for Complaint {
    fn from(limit: Limit) -> Self {
        Self::OverLimit(limit)
    }
}

impl fmt::Display for Complaint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OverLimit(limit) => limit.fmt(f),
            Self::UnclosedComment => write!(f, "this comment is never closed"),
            Self::UnclosedString => write!(f, "this string is never closed"),
            Self::StringPastLineEnd => write!(f, "this string is not closed on its line"),
            Self::BadEscape => write!(f, "this string has an escape that ML does not know"),
            Self::NotOneCharacter => write!(f, "a character constant holds exactly one ASCII character"),
            Self::StrayCharacter(stray) => write!(f, "the character {stray:?} has no meaning here"),
            Self::NumberTooLarge(Format { bits, is_signed: true }) => {
                write!(f, "this number does not fit in the {bits} bits of an int")
            }
            Self::NumberTooLarge(Format { bits, .. }) => write!(f, "a word has only {bits} bits"),
            Self::Syntax { expected, found } => write!(f, "expected {expected}, but found {found}"),
            Self::NoOperand => write!(f, "expected an operand"),
            Self::LoneOperator { name, side } => write!(f, "the operator {name} has nothing on its {side}"),
            Self::BadPrecedence => write!(f, "a precedence is a digit from 0 to 9"),
            Self::BadLabel => write!(f, "a label is a name or a number from 1"),
            Self::Repeated { what, name } => write!(f, "the {what} {name} stands twice here"),
            Self::ModuleInExpression => {
                write!(f, "structures, signatures and functors cannot be declared inside an expression")
            }
            Self::Unbound { space, structure: None, name } => {
                write!(f, "no {} named {name} is defined", noun(*space))
            }
            Self::Unbound { space, structure: Some(structure), name } => {
                write!(f, "the structure {structure} has no {} named {name}", noun(*space))
            }
            Self::Absent { name, why } => write!(f, "{name} {why}"),
            Self::UnboundTypeVariable(name) => write!(f, "the type variable {name} is not a parameter here"),
            Self::CannotGeneralize(name) => {
                write!(f, "the explicit type variable {name} cannot be generalized at this declaration")
            }
            Self::PolymorphicException(name) => {
                write!(f, "the exception {name} has a type variable, which it may only inside a function")
            }
            Self::SignatureInStructure => write!(f, "a signature cannot be declared inside a structure"),
            Self::SharedAgainstEquality => write!(f, "one of these types must admit =, and the other cannot"),
            Self::SharedInCycle => write!(f, "a datatype cannot be shared with a type that it is made of"),
            Self::NotAnException(name) => write!(f, "{name} is not an exception"),
            Self::Clash(demand) => demand.fmt(f),
            Self::NoEquality { ty } => write!(f, "values of type {ty} cannot be compared with = or <>"),
            Self::TypeArity { name, wanted, given } => {
                write!(f, "the type {name} takes {}, not {given}", count(*wanted, "argument"))
            }
            Self::ExtraArgument { callee, takes } => {
                write!(f, "{callee} takes {}, and this is one more", count(*takes, "argument"))
            }
            Self::NotAFunction => write!(f, "this is applied to an argument, but it is not a function"),
            Self::FlexibleRecord => {
                write!(f, "unresolved flex record: nothing tells which other fields this record or tuple has")
            }
            Self::RealPattern => write!(f, "a real number cannot be a pattern"),
            Self::LayeredNonVariable => write!(f, "only a variable can stand before `as`"),
            Self::ChoicesBindOtherVariables => write!(f, "all the choices must bind the same variables"),
            Self::AppliedNonConstructor => {
                write!(f, "in a pattern only a constructor is applied, and to one argument")
            }
            Self::NotAConstructor(name) => {
                write!(f, "{name} is not a constructor, so a pattern cannot use it like this")
            }
            Self::UnwantedArgument(name) => write!(f, "the constructor {name} takes no argument"),
            Self::MissingArgument(name) => write!(f, "the constructor {name} needs its argument"),
            Self::RedundantRule => {
                write!(f, "match redundant: the rules before this one leave it nothing to match")
            }
            Self::RecWithoutFn => write!(f, "val rec binds a name to a function written with fn"),
            Self::OtherFunction { first } => {
                write!(f, "every clause must name the same function, here {first}")
            }
            Self::ClauseArity { own, first } => {
                write!(f, "this clause has {}, but the first has {first}", count(*own, "argument"))
            }
            Self::InfixInClause => write!(f, "an infix operator cannot stand here"),
            Self::NoArgument(name) => write!(f, "the function {name} has no argument"),
            Self::NoFunctionName => write!(f, "expected the name of the function here"),
            Self::NotInSignature(space, name) => {
                write!(f, "the signature has no {} named {name}", noun(*space))
            }
            Self::TypeNotOpen(name) => {
                write!(f, "the signature does not leave {name} open with this many parameters")
            }
            Self::NoEqualityForType(name) => write!(f, "{name} is an eqtype, and this type does not admit ="),
            Self::CannotShare => {
                write!(f, "only types that the signature leaves open, with as many parameters, can be shared")
            }
            Self::Unmatched { member, how } => {
                write!(f, "the structure does not match the signature: {}", how.in_words(member))
            }
            Self::PolyEqual => write!(f, "calling polyEqual"),
            Self::NonExhaustive => write!(f, "match nonexhaustive"),
            Self::NotGeneralized { name, dummies } => {
                write!(
                    f,
                    "type vars not generalized because of value restriction: {name} gets the dummy type {}",
                    series(dummies, "and")
                )
            }
        }
    }
}

fn noun(space: Space) -> &'static str {
    match space {
        Space::Value | Space::Fixity => "value",
        Space::Type => "type",
        Space::Structure => "structure",
        Space::Signature => "signature",
        Space::Functor => "functor",
    }
}

impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Annotation => write!(f, "this does not have the type that its annotation gives"),
            Self::PatternAnnotation => {
                write!(f, "this pattern does not have the type that its annotation gives")
            }
            Self::LayeredPattern => {
                write!(f, "this pattern does not have the type of the variable before it")
            }
            Self::MatchedValue => write!(f, "this pattern cannot match values of the type that comes here"),
            Self::BoundValue => {
                write!(f, "the value does not have the type of the pattern that it is bound to")
            }
            Self::Elements => write!(f, "all the elements must have the type of the first"),
            Self::Choices => write!(f, "all the choices must have the type of the first"),
            Self::Rules => write!(f, "every rule must give the type that the first gives"),
            Self::Clauses => write!(f, "every clause must give the same type"),
            Self::Result(name) => write!(f, "this does not have the type that {name} must give"),
            Self::Argument { callee } => write!(f, "this argument of {callee} has the wrong type"),
            Self::Operand { operator, side } => {
                write!(f, "the {side} operand of {operator} has the wrong type")
            }
            Self::InfixOperator => write!(f, "an infix operator must be a function of a pair"),
            Self::InfixClause => write!(f, "an infix function takes a pair"),
            Self::Connective => write!(f, "the operands of andalso and orelse must be true or false"),
            Self::IfCondition => write!(f, "the condition of an if must be true or false"),
            Self::WhileCondition => write!(f, "the condition of a while must be true or false"),
            Self::ElseBranch => write!(f, "the else branch must have the type of the then branch"),
            Self::Handler => write!(f, "a handler must give the same type as the expression that it guards"),
            Self::Raised => write!(f, "only an exception can be raised"),
        }
    }
}

impl Unmatched {
    pub fn at(self, member: &str) -> Complaint {
        Complaint::Unmatched { member: member.to_owned(), how: self }
    }

    fn in_words(&self, member: &str) -> String {
        match self {
            Self::Missing => format!("{member} is missing"),
            Self::MissingType => format!("it has no type {member}"),
            Self::TypeArity => format!("the type {member} has another number of parameters"),
            Self::OtherDefinition => format!("the type {member} is not what the signature defines it to be"),
            Self::OtherConstructors => {
                format!("{member} must be a datatype with just the constructors specified")
            }
            Self::NoEquality => format!("{member} must be a type that admits ="),
            Self::NotAConstructor => format!("{member} must be a constructor or exception as specified"),
            Self::Type { wanted, found } => {
                format!("{member} should have type {wanted}, but has type {found}")
            }
        }
    }
}
