//! Types and type constructors. An abbreviation stays as it was written, and is expanded only to
//! look inside it, which is how answers come to say `str` in one place and `sym list` in another.

use crate::base::unwind;
use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use super::syntax::Name;

#[derive(Clone)]
pub struct Type(Rc<Node>);

pub enum Node {
    Unknown(RefCell<Unknown>),
    /// A variable of the enclosing scheme, or a parameter of the enclosing type constructor.
    Generic(usize),
    Apply(Rc<TyCon>, Vec<Type>),
    /// Sorted by [`label_order`]. Tuples and `unit` are records.
    Record(Vec<(Name, Type)>),
    Arrow(Type, Type),
}

#[derive(Clone)]
pub enum Unknown {
    Solved(Type),
    Open(Open),
}

#[derive(Clone)]
pub struct Open {
    /// How many `val` and `fun` declarations enclose the outermost place that knows of it.
    pub level: u32,
    pub equality: bool,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Any,
    /// One of these types; the first, if nothing decides.
    Overloaded(Vec<Rc<TyCon>>),
    /// A record with at least these fields, sorted.
    Flexible(Vec<(Name, Type)>),
    /// A variable that the program names, which stands for every type.
    Rigid(Name),
}

pub struct TyCon {
    /// The structures that it was declared in, and its name.
    pub path: Vec<Name>,
    pub arity: usize,
    pub equality: Cell<Equality>,
    pub definition: RefCell<Definition>,
    /// Whether it is an abbreviation only because of a `sharing`.
    pub is_shared: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Equality {
    Never,
    IfArguments,
    Always,
}

#[derive(Clone)]
pub enum Definition {
    Abstract,
    Abbreviation(Type),
    /// The constructors in ASCII order, each with the type of its argument.
    Data(Rc<[(Name, Option<Type>)]>),
}

#[derive(Clone)]
pub struct Scheme {
    /// What each `Generic` of the body may stand for. The levels are unused.
    pub generics: Vec<Open>,
    pub body: Type,
}

impl From<Type> for Scheme {
    fn from(body: Type) -> Self {
        Self { generics: Vec::new(), body }
    }
}

/// A scheme that is worked out when it is first looked at. A session uses few of the library's.
#[derive(Clone)]
pub struct LazyScheme(Rc<Delayed>);

/// Not a `LazyCell`, which Ctrl-C in the middle of `make` would spoil for good.
struct Delayed {
    made: OnceCell<Scheme>,
    make: Box<dyn Fn() -> Scheme>,
}

impl LazyScheme {
    pub fn new(make: impl Fn() -> Scheme + 'static) -> Self {
        Self(Rc::new(Delayed { made: OnceCell::new(), make: Box::new(make) }))
    }
}

impl From<Scheme> for LazyScheme {
    fn from(scheme: Scheme) -> Self {
        Self::new(move || scheme.clone())
    }
}

impl From<Type> for LazyScheme {
    fn from(body: Type) -> Self {
        Scheme::from(body).into()
    }
}

impl std::ops::Deref for LazyScheme {
    type Target = Scheme;

    fn deref(&self) -> &Scheme {
        self.0.made.get_or_init(&self.0.make)
    }
}

impl Scheme {
    pub fn instantiate(&self, level: u32) -> (Type, Vec<Type>) {
        let fresh: Vec<Type> =
            self.generics.iter().map(|open| Type::unknown(Open { level, ..open.clone() })).collect();
        (self.body.substitute(&fresh), fresh)
    }
}

/// Numbers first, by value, then names in ASCII order.
pub fn label_order(a: &str, b: &str) -> Ordering {
    let key =
        |label: &str| if label.starts_with(|c: char| c.is_ascii_digit()) { label.len() } else { usize::MAX };
    (key(a), a).cmp(&(key(b), b))
}

pub fn is_tuple(fields: &[(Name, Type)]) -> bool {
    fields.len() != 1
        && fields.iter().zip(1_usize..).all(|((label, _), position)| label.parse() == Ok(position))
}

impl TyCon {
    pub fn new(path: Vec<Name>, arity: usize, equality: Equality, definition: Definition) -> Rc<Self> {
        Rc::new(Self {
            path,
            arity,
            equality: Cell::new(equality),
            definition: RefCell::new(definition),
            is_shared: Cell::new(false),
        })
    }

    pub fn name(&self) -> &str {
        self.path.last().map_or("", |name| name)
    }

    pub fn constructors(&self) -> Option<Constructors> {
        match &*self.definition.borrow() {
            Definition::Data(constructors) => Some(constructors.clone()),
            _ => None,
        }
    }

    pub fn abbreviation(&self) -> Option<Type> {
        match &*self.definition.borrow() {
            Definition::Abbreviation(body) => Some(body.clone()),
            _ => None,
        }
    }

    /// The constructor applied to its own parameters.
    pub fn generic(self: &Rc<Self>) -> Type {
        Type::apply(self, (0..self.arity).map(Type::generic).collect())
    }

    /// The constructor that this one is only another name for, or else itself.
    pub fn representative(self: &Rc<Self>) -> Rc<Self> {
        match self.generic().head().node() {
            Node::Apply(other, _) if other.is_equivalent(self) => other.clone(),
            _ => self.clone(),
        }
    }

    /// Whether the two stand for the same type, whatever the arguments.
    pub fn is_equivalent(self: &Rc<Self>, other: &Rc<Self>) -> bool {
        Rc::ptr_eq(self, other) || (self.arity == other.arity && self.generic().is_same(&other.generic()))
    }
}

impl Type {
    pub fn unknown(open: Open) -> Self {
        Self(Rc::new(Node::Unknown(RefCell::new(Unknown::Open(open)))))
    }

    pub fn generic(index: usize) -> Self {
        Self(Rc::new(Node::Generic(index)))
    }

    pub fn apply(tycon: &Rc<TyCon>, arguments: Vec<Self>) -> Self {
        Self(Rc::new(Node::Apply(tycon.clone(), arguments)))
    }

    pub fn arrow(from: Self, to: Self) -> Self {
        Self(Rc::new(Node::Arrow(from, to)))
    }

    pub fn record(mut fields: Vec<(Name, Self)>) -> Self {
        fields.sort_by(|a, b| label_order(&a.0, &b.0));
        Self(Rc::new(Node::Record(fields)))
    }

    pub fn tuple(parts: Vec<Self>) -> Self {
        Self(Rc::new(Node::Record(
            (1_usize..).map(|position| position.to_string().into()).zip(parts).collect(),
        )))
    }

    pub fn node(&self) -> &Node {
        &self.0
    }

    /// The same for two types just if one [`Self::is`] the other.
    pub fn address(&self) -> *const Node {
        Rc::as_ptr(&self.0)
    }

    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// What is known of the type, if it is an unsolved unknown itself.
    pub fn open(&self) -> Option<Open> {
        match self.node() {
            Node::Unknown(cell) => match &*cell.borrow() {
                Unknown::Open(open) => Some(open.clone()),
                Unknown::Solved(_) => None,
            },
            _ => None,
        }
    }

    pub fn set(&self, state: Unknown) {
        if let Node::Unknown(cell) = self.node() {
            cell.replace(state);
        }
    }

    /// Follows solved unknowns.
    pub fn solved(&self) -> Self {
        let solution = |ty: &Self| match ty.node() {
            Node::Unknown(cell) => match &*cell.borrow() {
                Unknown::Solved(solution) => Some(solution.clone()),
                Unknown::Open(_) => None,
            },
            _ => None,
        };
        let Some(end) = std::iter::successors(solution(self), solution).last() else { return self.clone() };
        self.set(Unknown::Solved(end.clone()));
        end
    }

    /// Follows solved unknowns and expands abbreviations, until the outermost layer is neither.
    pub fn head(&self) -> Self {
        unwind::check();
        let mut ty = self.solved();
        while let Node::Apply(tycon, arguments) = ty.node()
            && let Some(body) = tycon.abbreviation()
        {
            ty = body.substitute(arguments).solved();
        }
        ty
    }

    pub fn as_arrow(&self) -> Option<(Self, Self)> {
        match self.head().node() {
            Node::Arrow(from, to) => Some((from.clone(), to.clone())),
            _ => None,
        }
    }

    pub fn as_tuple(&self) -> Option<Vec<Self>> {
        match self.head().node() {
            Node::Record(fields) if is_tuple(fields) => {
                Some(fields.iter().map(|(_, ty)| ty.clone()).collect())
            }
            _ => None,
        }
    }

    pub fn is_made_by(&self, tycon: &Rc<TyCon>) -> bool {
        matches!(self.head().node(), Node::Apply(own, _) if Rc::ptr_eq(own, tycon))
    }

    pub fn parts(&self) -> Vec<Self> {
        match self.node() {
            Node::Unknown(_) | Node::Generic(_) => Vec::new(),
            Node::Apply(_, arguments) => arguments.clone(),
            Node::Record(fields) => fields.iter().map(|(_, ty)| ty.clone()).collect(),
            Node::Arrow(from, to) => vec![from.clone(), to.clone()],
        }
    }

    /// A copy in which each part for which `replace` has an answer is that answer.
    pub fn rewrite(&self, replace: &mut impl FnMut(&Self) -> Option<Self>) -> Self {
        unwind::check();
        let ty = self.solved();
        replace(&ty).unwrap_or_else(|| match ty.node() {
            Node::Apply(tycon, arguments) if !arguments.is_empty() => {
                Self::apply(tycon, arguments.iter().map(|argument| argument.rewrite(replace)).collect())
            }
            Node::Record(fields) => {
                let fields = fields.iter().map(|(label, field)| (label.clone(), field.rewrite(replace)));
                Self(Rc::new(Node::Record(fields.collect())))
            }
            Node::Arrow(from, to) => Self::arrow(from.rewrite(replace), to.rewrite(replace)),
            _ => ty.clone(),
        })
    }

    /// With no abbreviation at any depth.
    pub fn expanded(&self) -> Self {
        self.rewrite(&mut |part| match part.node() {
            Node::Apply(tycon, _) if tycon.abbreviation().is_some() => Some(part.head().expanded()),
            _ => None,
        })
    }

    pub fn substitute(&self, generics: &[Self]) -> Self {
        if generics.is_empty() {
            return self.clone();
        }
        self.rewrite(&mut |ty| match ty.node() {
            Node::Generic(index) => generics.get(*index).cloned(),
            _ => None,
        })
    }

    /// The pairs of parts that must agree for the two heads to, or `None` if their shapes differ.
    pub fn zip(&self, other: &Self) -> Option<Vec<(Self, Self)>> {
        let same_shape = match (self.node(), other.node()) {
            (Node::Generic(a), Node::Generic(b)) => a == b,
            (Node::Apply(a, _), Node::Apply(b, _)) => Rc::ptr_eq(a, b),
            (Node::Record(a), Node::Record(b)) => {
                a.iter().map(|field| &field.0).eq(b.iter().map(|field| &field.0))
            }
            (Node::Arrow(..), Node::Arrow(..)) => true,
            _ => false,
        };
        same_shape.then(|| self.parts().into_iter().zip(other.parts()).collect())
    }

    /// Equality that solves nothing.
    pub fn is_same(&self, other: &Self) -> bool {
        let a = self.head();
        let b = other.head();
        a.is(&b) || a.zip(&b).is_some_and(|pairs| pairs.iter().all(|(a, b)| a.is_same(b)))
    }

    /// Whether `=` works on it, given that it does on every variable.
    pub fn admits_equality(&self) -> bool {
        let head = self.head();
        match head.node() {
            Node::Arrow(..) => false,
            Node::Apply(tycon, _) if tycon.equality.get() != Equality::IfArguments => {
                tycon.equality.get() == Equality::Always
            }
            _ => head.parts().iter().all(Self::admits_equality),
        }
    }
}

/// Each with the type of its argument, if it takes one.
pub type Constructors = Rc<[(Name, Option<Type>)]>;
