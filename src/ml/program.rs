//! What the checker hands to the compiler: a program without types, names, fixity or modules.

use std::cell::OnceCell;
use std::rc::Rc;

use super::scope::{Constructor, Variable};
use super::syntax::Name;
use super::value::Value;

/// A part that depends on a type, filled in when the top-level declaration has been checked.
pub type Late<T> = Rc<OnceCell<T>>;

pub enum Expr {
    Constant(Value),
    /// An integer literal, which may be an `int` or an `IntInf.int`.
    Integer(Late<Value>),
    Variable(Rc<Variable>),
    Tuple(Vec<Expr>),
    Vector(Vec<Expr>),
    List(Vec<Expr>),
    Construct(u32, Box<Expr>),
    NewRef(Box<Expr>),
    NewException(Name),
    /// A function and its curried arguments.
    Apply(Box<Expr>, Vec<Expr>),
    Function(Box<Function>),
    Let(Vec<Statement>, Box<Expr>),
    If(Box<[Expr; 3]>),
    While(Box<[Expr; 2]>),
    Case(Box<Expr>, Vec<Rule>),
    Handle(Box<Expr>, Vec<Rule>),
    Raise(Box<Expr>),
}

/// Every rule has one pattern for each curried argument.
pub struct Function(pub Vec<Rule>);

pub struct Rule {
    pub patterns: Vec<Pattern>,
    pub body: Expr,
}

pub enum Statement {
    Bind(Pattern, Expr),
    Recursive(Vec<(Rc<Variable>, Function)>),
}

#[derive(Clone)]
pub enum Pattern {
    Any,
    Bind(Rc<Variable>, Box<Pattern>),
    Constant(Value),
    Integer(Late<Value>),
    /// All the fields of a record, in the order of their labels.
    Tuple(Vec<Pattern>),
    /// A record pattern with `...`, which becomes a `Tuple`.
    Flexible(Late<Pattern>),
    Vector(Vec<Pattern>),
    /// The argument is `Any` for a constant.
    Constructor(Constructor, Box<Pattern>),
    Exception(Rc<Variable>, Box<Pattern>),
    Ref(Box<Pattern>),
    Either(Vec<Pattern>),
}

impl Pattern {
    pub fn variable(variable: &Rc<Variable>) -> Self {
        Self::Bind(variable.clone(), Box::new(Self::Any))
    }

    pub fn settled(&self) -> &Self {
        match self {
            Self::Flexible(late) => late.get().unwrap_or(&Self::Any),
            _ => self,
        }
    }

    /// The patterns just inside it.
    pub fn parts(&self) -> &[Self] {
        match self.settled() {
            Self::Tuple(parts) | Self::Vector(parts) | Self::Either(parts) => parts,
            Self::Bind(_, inner)
            | Self::Constructor(_, inner)
            | Self::Exception(_, inner)
            | Self::Ref(inner) => std::slice::from_ref(inner),
            Self::Any | Self::Constant(_) | Self::Integer(_) | Self::Flexible(_) => &[],
        }
    }

    pub fn constant(&self) -> Option<&Value> {
        match self {
            Self::Constant(value) => Some(value),
            Self::Integer(late) => late.get(),
            _ => None,
        }
    }
}

impl Expr {
    pub fn lambda(pattern: Pattern, body: Self) -> Self {
        Self::Function(Box::new(Function(vec![Rule { patterns: vec![pattern], body }])))
    }

    /// Whether the expression is a syntactic value, which alone may be polymorphic.
    pub fn is_value(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Integer(_) | Self::Variable(_) | Self::Function(_) => true,
            Self::Tuple(parts) | Self::Vector(parts) | Self::List(parts) => parts.iter().all(Self::is_value),
            Self::Construct(_, argument) => argument.is_value(),
            // A record whose fields are not written in the order of their labels.
            Self::Case(fields, rules) => match &rules[..] {
                [Rule { patterns, body: body @ Self::Tuple(_) }] => {
                    matches!(patterns[..], [Pattern::Tuple(_)]) && fields.is_value() && body.is_value()
                }
                _ => false,
            },
            _ => false,
        }
    }
}
