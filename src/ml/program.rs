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
    /// Fields in the order in which they are written, and their positions there in the order of their labels.
    Record(Vec<Expr>, Vec<usize>),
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

    /// `while`, as the Definition derives it. So the only loops in code are calls.
    pub fn repeat(condition: Self, body: Self) -> Self {
        let name = Rc::new(Variable::default());
        let again = || Self::Apply(Box::new(Self::Variable(name.clone())), vec![Self::Constant(Value::UNIT)]);
        let round = Self::Let(vec![Statement::Bind(Pattern::Any, body)], Box::new(again()));
        let body = Self::If(Box::new([condition, round, Self::Constant(Value::UNIT)]));
        let function = Function(vec![Rule { patterns: vec![Pattern::Any], body }]);
        Self::Let(vec![Statement::Recursive(vec![(name.clone(), function)])], Box::new(again()))
    }

    /// Whether the expression is a syntactic value, which alone may be polymorphic.
    pub fn is_value(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Integer(_) | Self::Variable(_) | Self::Function(_) => true,
            Self::Tuple(parts) | Self::Record(parts, _) | Self::Vector(parts) | Self::List(parts) => {
                parts.iter().all(Self::is_value)
            }
            Self::Construct(_, argument) => argument.is_value(),
            _ => false,
        }
    }
}
