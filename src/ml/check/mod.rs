//! Checks a phrase and translates it into a program, in one pass.
//!
//! Where the Definition leaves a choice, this follows SML/NJ: overloading and flexible records are
//! settled at the end of each top-level declaration, a redundant rule is an error, and a type
//! variable that the value restriction leaves at the top becomes a dummy type.

mod application;
mod coverage;
mod declarations;
mod explain;
mod expressions;
mod modules;
mod patterns;
mod settle;
mod sharing;
mod signatures;
mod types;

use std::rc::Rc;

use super::builtin::Builtin;
use super::complaint::Complaint;
use super::diagnostic::{Checked, Diagnostic, error};
use super::program::{Expr, Statement};
use super::scope::{Binding, Entry, Scope, Space, Structure, Variable};
use super::syntax::{Name, Phrase, Span};
use super::types::{Kind, Open, TyCon, Type};
use crate::base::limits::{Budget, Limit};
use crate::base::unwind;
use settle::Unsettled;
pub use types::settle_equality;

const MAX_NESTING: usize = 10_000;
/// Each application of a functor checks its body again, and a few lines can make exponentially many.
const FUNCTOR_BODIES: Limit = Limit::new("the phrase, with its functors written out,", 2_000_000, "parts");

/// What becomes of a doubtful phrase. `Control` sets these.
#[derive(Clone, Copy)]
pub struct Switches {
    pub polymorphic_equality: Severity,
    pub missing_case: Severity,
    pub redundant_rule: Severity,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Silent,
    Warning,
    Error,
}

impl Default for Switches {
    fn default() -> Self {
        Self {
            polymorphic_equality: Severity::Silent,
            missing_case: Severity::Warning,
            redundant_rule: Severity::Error,
        }
    }
}

/// What a declaration made, in the detail that its answer needs.
#[derive(Clone)]
pub enum Declared {
    Binding(Binding),
    /// An exception and the name that it stands for.
    Alias(Binding, Name),
    Fixities(Vec<Binding>),
    Opened(Name, Rc<Structure>),
}

impl Declared {
    pub fn bindings(&self) -> &[Binding] {
        match self {
            Self::Binding(binding) | Self::Alias(binding, _) => std::slice::from_ref(binding),
            Self::Fixities(bindings) => bindings,
            Self::Opened(_, structure) => &structure.members,
        }
    }
}

pub struct CheckedPhrase {
    /// Evaluates to a vector of the values of `exports`.
    pub program: Expr,
    pub exports: Vec<Rc<Variable>>,
    /// The library functions used that may not be compiled yet.
    pub imports: Vec<Rc<Variable>>,
    /// One list for each declaration.
    pub declared: Vec<Vec<Declared>>,
    pub warnings: Vec<Diagnostic>,
}

pub struct Checker<'a> {
    builtin: &'a Builtin,
    /// The source, for quoting in messages.
    text: &'a str,
    pub scope: Scope,
    pub switches: Switches,
    /// Off for what is never run, and for the library, whose polymorphic values hold no references.
    pub value_restriction: bool,
    /// How many `val` and `fun` declarations enclose this place. At 0, variables are exported.
    level: u32,
    nesting: usize,
    /// How many rules, clauses and lists of type variables enclose this place.
    binders: usize,
    /// Whether this is the body of a functor that is being applied.
    is_rechecking: bool,
    rechecking: Budget,
    /// The structures being declared.
    pub path: Vec<Name>,
    type_variables: Vec<(Name, Type)>,
    /// The types declared so far by the signature being checked.
    specified_types: Vec<Rc<TyCon>>,
    unsettled: Unsettled,
    statements: Vec<Statement>,
    exports: Vec<Rc<Variable>>,
    imports: Vec<Rc<Variable>>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    pub fn new(builtin: &'a Builtin, scope: Scope, text: &'a str) -> Self {
        Self {
            builtin,
            text,
            scope,
            switches: Switches::default(),
            value_restriction: true,
            level: 0,
            nesting: 0,
            binders: 0,
            is_rechecking: false,
            rechecking: Budget::new(FUNCTOR_BODIES),
            path: Vec::new(),
            type_variables: Vec::new(),
            specified_types: Vec::new(),
            unsettled: Unsettled::default(),
            statements: Vec::new(),
            exports: Vec::new(),
            imports: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn phrase(mut self, phrase: &Phrase) -> Checked<CheckedPhrase> {
        let declared = match phrase {
            Phrase::Declarations(decs) => {
                decs.iter().map(|dec| self.top_declaration(dec)).collect::<Checked<_>>()?
            }
            Phrase::Expression(named, exp) => {
                let declared =
                    self.bind_it(exp, named).map_err(|fault| self.suggest_declaration(exp, fault))?;
                self.settle(&declared, &exp.span)?;
                vec![declared]
            }
        };
        let values = Expr::Vector(self.exports.iter().cloned().map(Expr::Variable).collect());
        let program = Expr::Let(self.statements, Box::new(values));
        Ok(CheckedPhrase {
            program,
            exports: self.exports,
            imports: self.imports,
            declared,
            warnings: self.warnings,
        })
    }

    fn fresh(&self) -> Type {
        self.unknown(Kind::Any)
    }

    fn unknown(&self, kind: Kind) -> Type {
        Type::unknown(Open { level: self.level, equality: false, kind })
    }

    /// Every recursion over syntax goes through here, which bounds all later ones too.
    fn nested<T>(&mut self, span: &Span, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        unwind::check();
        if self.nesting == MAX_NESTING {
            return Err(too_deep(span));
        }
        if self.is_rechecking && self.rechecking.spend(1).is_err() {
            unwind::check();
            return Err(error(span, FUNCTOR_BODIES));
        }
        self.nesting += 1;
        let result = check(self);
        self.nesting -= 1;
        result
    }

    /// Undoes the bindings that `check` makes.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let outer = self.scope.clone();
        let result = check(self);
        self.scope = outer;
        result
    }

    /// The same where an exception may have a type variable.
    fn under_binder<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.binders += 1;
        let result = self.scoped(check);
        self.binders -= 1;
        result
    }

    fn lookup(&self, space: Space, name: &str, span: &Span) -> Checked<Entry> {
        match self.scope.get(space, name) {
            None | Some(Entry::Absent(..)) => Err(self.unbound(space, name, span)),
            Some(entry) => Ok(entry.clone()),
        }
    }

    fn declare(&mut self, bindings: Vec<Binding>) -> Vec<Declared> {
        self.scope.bind_all(&bindings);
        bindings.into_iter().map(Declared::Binding).collect()
    }

    fn warn(&mut self, span: &Span, complaint: Complaint) -> &mut Diagnostic {
        self.warnings.push_mut(Diagnostic { is_warning: true, ..Diagnostic::new(span, complaint) })
    }
}

fn too_deep(span: &Span) -> Box<Diagnostic> {
    error(span, Limit::new("the phrase", MAX_NESTING, "levels of nesting"))
        .hint("each operator in a chain counts as a level; a long list in [ ] does not".to_owned())
}

fn distinct_parameters(parameters: &[Name], span: &Span) -> Checked<()> {
    distinct(parameters.iter().map(|name| (name, span)), "type variable")
}

/// Refuses a name that stands twice in `names`.
fn distinct<'n>(names: impl IntoIterator<Item = (&'n Name, &'n Span)>, what: &'static str) -> Checked<()> {
    let mut seen = rustc_hash::FxHashSet::default();
    for (name, span) in names {
        if name.is_empty() {
            return Err(error(span, Complaint::BadLabel));
        }
        if !seen.insert(name) {
            return Err(error(span, Complaint::Repeated { what, name: name.clone() }));
        }
    }
    Ok(())
}
