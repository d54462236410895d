//! The tree that `grammar/ml.lalrpop` builds.

use std::rc::Rc;

use num_bigint::BigInt;

/// A qualified name keeps its dots.
pub type Name = Rc<str>;
pub type Span = std::ops::Range<usize>;

#[derive(Clone, Debug)]
pub struct At<T> {
    pub item: T,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Int(BigInt),
    Word(BigInt),
    Real(f64),
    Char(u8),
    String(Vec<u8>),
}

impl Literal {
    /// Anything but a number from 1 gives the empty label, which the checker refuses.
    pub fn to_label(&self) -> Name {
        match self {
            Self::Int(number) if *number > BigInt::ZERO => number.to_string().into(),
            _ => "".into(),
        }
    }
}

/// What the parser gives.
pub enum Start {
    Phrase(Phrase),
    Ty(Ty),
}

pub enum Phrase {
    /// With the type variables that it scopes.
    Expression(Vec<Name>, Exp),
    Declarations(Vec<Dec>),
}

pub type Ty = At<TyKind>;

pub enum TyKind {
    Variable(Name),
    Apply(Vec<Ty>, At<Name>),
    Tuple(Vec<Ty>),
    Record(Vec<(At<Name>, Ty)>),
    Arrow(Box<Ty>, Box<Ty>),
}

pub type Pat = At<PatKind>;

pub enum PatKind {
    Wildcard,
    Literal(Literal),
    Name {
        name: Name,
        op: bool,
    },
    /// Of one element, it is only parentheses.
    Tuple(Vec<Pat>),
    Either(Vec<Pat>),
    List(Vec<Pat>),
    Vector(Vec<Pat>),
    Record {
        fields: Vec<(At<Name>, Pat)>,
        flexible: bool,
    },
    Flat(Vec<Pat>),
    Typed(Box<Pat>, Ty),
    Layered(Box<Pat>, Box<Pat>),
}

pub type Exp = At<ExpKind>;

pub enum ExpKind {
    Literal(Literal),
    Name {
        name: Name,
        op: bool,
    },
    Selector(Name),
    /// Of one element, it is only parentheses.
    Tuple(Vec<Exp>),
    List(Vec<Exp>),
    Vector(Vec<Exp>),
    Record(Vec<(At<Name>, Exp)>),
    /// Also `(a; b)`, which has no declarations.
    Let(Vec<Dec>, Vec<Exp>),
    Flat(Vec<Exp>),
    Typed(Box<Exp>, Ty),
    Andalso(Box<[Exp; 2]>),
    Orelse(Box<[Exp; 2]>),
    Handle(Box<Exp>, Vec<Clause>),
    Raise(Box<Exp>),
    If(Box<[Exp; 3]>),
    While(Box<[Exp; 2]>),
    Case(Box<Exp>, Vec<Clause>),
    Fn(Vec<Clause>),
}

/// A rule of a match, with one pattern, or a clause of a `fun`, whose name is among its patterns.
pub struct Clause {
    pub patterns: Vec<Pat>,
    pub result: Option<Ty>,
    pub body: Exp,
}

pub type Dec = At<DecKind>;

pub enum DecKind {
    Val(TypeVariables, Vec<ValBind>),
    Fun(TypeVariables, Vec<Vec<Clause>>),
    Type(Vec<TypeBind>),
    Datatype(Datatypes),
    Replicate(At<Name>, At<Name>),
    Abstype(Datatypes, Vec<Dec>),
    Exception(Vec<ExceptionBind>),
    Local(Vec<Dec>, Vec<Dec>),
    Open(Vec<At<Name>>),
    Fixity { side: Side, level: Option<At<Literal>>, names: Vec<Name> },
    Structure(Vec<(Name, Str)>),
    Signature(Vec<(Name, Sig)>),
    Functor(Vec<Rc<FunctorBind>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Neither,
}

/// Those that a `val` or `fun` may scope.
pub struct TypeVariables {
    /// As in `fun 'a f x`.
    pub listed: Vec<Name>,
    pub unguarded: Vec<Name>,
}

pub struct ValBind {
    pub recursive: bool,
    pub pat: Pat,
    pub exp: Exp,
}

pub struct TypeBind {
    pub parameters: Vec<Name>,
    pub name: At<Name>,
    pub ty: Ty,
}

pub struct Datatypes {
    pub datatypes: Vec<DatatypeBind>,
    pub abbreviations: Vec<TypeBind>,
}

pub struct DatatypeBind {
    pub parameters: Vec<Name>,
    pub name: At<Name>,
    pub constructors: Vec<(At<Name>, Option<Ty>)>,
}

pub enum ExceptionBind {
    New(At<Name>, Option<Ty>),
    Alias(At<Name>, At<Name>),
}

pub struct FunctorBind {
    pub name: Name,
    /// `None` where the specifications stand bare between the parentheses.
    pub parameter: Option<Name>,
    pub signature: Sig,
    pub body: Str,
}

pub type Str = At<StrKind>;

pub enum StrKind {
    Struct(Vec<Dec>),
    Name(Name),
    Ascribed { body: Box<Str>, opaque: bool, signature: Sig },
    Apply(At<Name>, Box<Str>),
    Let(Vec<Dec>, Box<Str>),
}

pub type Sig = At<SigKind>;

pub enum SigKind {
    Sig(Vec<At<Spec>>),
    Name(Name),
    Where(Box<Sig>, Vec<TypeBind>),
    /// One of its structures, and the structure whose types that is to have.
    WhereStructure(Box<Sig>, At<Name>, At<Name>),
}

pub enum Spec {
    Val(Vec<(At<Name>, Ty)>),
    Type { equality: bool, types: Vec<(Vec<Name>, Name, Option<Ty>)> },
    Datatype(Datatypes),
    Replicate(At<Name>, At<Name>),
    Exception(Vec<(At<Name>, Option<Ty>)>),
    Structure(Vec<StructureSpec>),
    Include(Vec<Sig>),
    Sharing(Vec<Sharing>),
}

pub struct StructureSpec {
    pub name: Name,
    pub sig: Sig,
    pub same_as: Option<At<Name>>,
}

pub struct Sharing {
    /// Or else of structures.
    pub of_types: bool,
    pub names: Vec<At<Name>>,
}

/// The type variables read so far that no declaration has claimed. The parser finishes inner
/// declarations first, so each `val` or `fun` is left with just those that are unguarded in it.
#[derive(Default)]
pub struct TypeVariablesSeen(Vec<At<Name>>);

impl TypeVariablesSeen {
    pub fn note(&mut self, variable: At<Name>) -> TyKind {
        let kind = TyKind::Variable(variable.item.clone());
        self.0.push(variable);
        kind
    }

    pub fn take_since(&mut self, start: usize) -> Vec<Name> {
        let from = self.0.partition_point(|variable| variable.span.start < start);
        self.0.drain(from..).map(|variable| variable.item).collect()
    }
}

/// `{x : t as p}` stands for `{x = x : t as p}`.
pub fn punned_field(label: At<Name>, ty: Option<Ty>, layered: Option<Pat>) -> (At<Name>, Pat) {
    let at = |item: PatKind| Pat { item, span: label.span.clone() };
    let mut pat = at(PatKind::Name { name: label.item.clone(), op: true });
    if let Some(ty) = ty {
        pat = at(PatKind::Typed(Box::new(pat), ty));
    }
    if let Some(layered) = layered {
        pat = at(PatKind::Layered(Box::new(pat), Box::new(layered)));
    }
    (label, pat)
}

pub fn ascribed(body: Str, ascription: Option<(bool, Sig)>) -> Str {
    let Some((opaque, signature)) = ascription else { return body };
    Str { span: body.span.clone(), item: StrKind::Ascribed { body: Box::new(body), opaque, signature } }
}

pub fn named_signatures(first: At<Name>, more: Vec<At<Name>>) -> Vec<Sig> {
    [first]
        .into_iter()
        .chain(more)
        .map(|name| Sig { item: SigKind::Name(name.item), span: name.span })
        .collect()
}
