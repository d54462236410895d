//! Collects the library's declarations and turns them into a scope and a manual.
//!
//! Types are declared at once and in order. A value may mention any structure's types. Its type is read,
//! and its body in ML compiled, only when a phrase first uses it.

use std::rc::Rc;

use super::examples;
use super::manual::{Manual, Page, Topic};
use super::native::{self, Body};
use crate::base::limits::Stop;
use crate::base::unwind;
use crate::ml::builtin::Builtin;
use crate::ml::check::{Checker, Declared};
use crate::ml::code::Primitive;
use crate::ml::diagnostic::Checked;
use crate::ml::scope::{
    Binding, Entry, LibrarySource, Meaning, Scope, Signature, Space, Structure, Variable, split_name,
};
use crate::ml::syntax::Name;
use crate::ml::types::{Definition, Equality, LazyScheme, Scheme, TyCon};
use crate::ml::{Settings, Value, exception, parser};

/// The structure of helpers that only the prelude sees.
pub const PRIVATE: &str = "Private";

pub struct Builder<'a> {
    pub builtin: &'a Rc<Builtin>,
    pub settings: &'a Settings,
    /// Holds the types declared so far.
    scope: Scope,
    finished: Vec<Draft>,
    current: Draft,
    /// Each name for the top level, with the qualified name that it repeats.
    top_level: Vec<(Space, String, String)>,
    faults: Vec<String>,
}

pub struct Built {
    pub scope: Scope,
    pub private_scope: Scope,
    pub manual: Manual,
}

#[derive(Default)]
struct Draft {
    page: Page,
    signature: Option<Name>,
    /// Types and whatever else is ready as it stands.
    members: Vec<Binding>,
    values: Vec<(Name, Pending)>,
}

enum Pending {
    Ready {
        ty: String,
        value: Value,
    },
    Ml {
        ty: String,
        text: String,
    },
    Exception {
        ty: String,
        identity: Value,
    },
    /// The qualified name of a value or structure declared earlier.
    Same(Space, String),
}

/// The types that a structure's values may mention.
struct Types {
    builtin: Rc<Builtin>,
    outer: Scope,
    own: Vec<Binding>,
}

impl Types {
    /// A test reads the type of every member.
    fn scheme(&self, ty: &str) -> Scheme {
        let mut checker = Checker::new(&self.builtin, self.outer.clone(), "");
        checker.scope.bind_all(&self.own);
        let scheme = parser::parse_type(ty).and_then(|parsed| checker.scheme(&parsed, true));
        unwind::value(scheme.map_err(|fault| Stop::Internal(fault.render("library", ty))))
    }
}

impl<'a> Builder<'a> {
    pub fn new(builtin: &'a Rc<Builtin>, settings: &'a Settings) -> Self {
        Self {
            builtin,
            settings,
            scope: builtin.scope(),
            finished: Default::default(),
            current: Default::default(),
            top_level: Default::default(),
            faults: Default::default(),
        }
    }

    /// Starts a structure. One with a dot in its name is inside another, one with no name is the top
    /// level, and one with no summary has no page in the manual.
    pub fn structure(&mut self, name: &str, signature: &str, summary: &str) {
        self.close_structure();
        self.current.page = Page { name: name.to_owned(), summary: summary.to_owned(), topics: Vec::new() };
        self.current.signature = (!signature.is_empty()).then(|| signature.into());
    }

    fn close_structure(&mut self) {
        let draft = std::mem::take(&mut self.current);
        bind_structure(&mut self.scope, &draft.page.name, draft.members.clone(), None);
        self.finished.push(draft);
    }

    pub fn name(&self) -> &str {
        &self.current.page.name
    }

    fn document(&mut self, space: Space, name: &str, help: &str) -> &mut Self {
        self.current.page.topics.push(Topic {
            space,
            name: name.to_owned(),
            help: help.to_owned(),
            example: None,
        });
        self
    }

    /// Gives the last member an example, which `:help` runs.
    pub fn example(&mut self, phrase: &str) -> &mut Self {
        if let Some(topic) = self.current.page.topics.last_mut() {
            topic.example = Some(phrase.to_owned());
        }
        self
    }

    /// Gives the last value the example of itself applied to `arguments`, printed if ML would show just `-`.
    pub fn shown(&mut self, arguments: &str) -> &mut Self {
        let Some((name, Pending::Ready { ty, .. } | Pending::Ml { ty, .. })) = self.current.values.last()
        else {
            return self;
        };
        let call = format!("{}.{name} {arguments}", self.name());
        self.example(&examples::printing(call.trim_end(), ty))
    }

    /// Repeats a member of the current structure at the top level, as `name`.
    pub fn also_at_top(&mut self, space: Space, member: &str, name: &str) {
        self.repeat_at_top(space, name, &format!("{}.{member}", self.name()));
        if let Some(found) = self.current.members.iter().find(|m| m.key() == (space, member.into())) {
            self.scope.bind(&Binding { name: name.into(), entry: found.entry.clone() });
        }
    }

    /// The same for a member of any structure.
    pub fn repeat_at_top(&mut self, space: Space, name: &str, original: &str) {
        self.top_level.push((space, name.to_owned(), original.to_owned()));
    }

    /// The same for values that keep their names, which blanks separate.
    pub fn values_at_top(&mut self, names: &str) {
        names.split(' ').for_each(|name| self.also_at_top(Space::Value, name, name));
    }

    /// A datatype or an abbreviation, declared in ML.
    pub fn declare_type(&mut self, declaration: &str, help: &str) {
        let mut checker = Checker::new(self.builtin, self.scope.clone(), declaration);
        checker.path = self.path();
        checker.scope.bind_all(&self.current.members);
        let checked = parser::tokens(declaration)
            .and_then(|tokens| checker.phrase(&parser::parse_phrase(&tokens, declaration)?));
        if let Some(checked) = note_fault(checked, declaration, &mut self.faults) {
            let declared = checked.declared.concat();
            let bindings: Vec<Binding> = declared.iter().flat_map(Declared::bindings).cloned().collect();
            bindings.iter().take(1).for_each(|first| _ = self.document(Space::Type, &first.name, help));
            self.current.members.extend(bindings);
        }
    }

    fn path(&self) -> Vec<Name> {
        self.name().split('.').filter(|name| !name.is_empty()).map(Name::from).collect()
    }

    pub fn abstract_type(&mut self, name: &str, arity: usize, equality: Equality, help: &str) {
        let path = self.path().into_iter().chain([name.into()]).collect();
        self.existing_type(name, &TyCon::new(path, arity, equality, Definition::Abstract), help);
    }

    /// Makes a type a member, with its constructors if it has any.
    pub fn existing_type(&mut self, name: &str, tycon: &Rc<TyCon>, help: &str) {
        self.current.members.push(Binding { name: name.into(), entry: Entry::Type(tycon.clone()) });
        self.current.members.extend(Binding::constructors(tycon));
        self.document(Space::Type, name, help);
    }

    /// `head` is `name : type`.
    fn add(&mut self, head: &str, help: &str, pending: impl FnOnce(String) -> Pending) -> &mut Self {
        let (name, ty) = head.split_once(" : ").unwrap_or((head, ""));
        self.current.values.push((name.into(), pending(ty.to_owned())));
        self.document(Space::Value, name, help)
    }

    #[inline(never)]
    pub fn constant(&mut self, head: &str, help: &str, value: Value) -> &mut Self {
        self.add(head, help, |ty| Pending::Ready { ty, value })
    }

    /// A function in Rust, with one parameter for each curried argument.
    pub fn function<Marker>(&mut self, head: &str, help: &str, body: impl Body<Marker>) -> &mut Self {
        self.constant(head, help, native::function(body))
    }

    pub fn primitive(&mut self, head: &str, help: &str, primitive: Primitive) -> &mut Self {
        self.constant(head, help, native::primitive(primitive))
    }

    /// A value in ML: an expression, or a declaration whose last binding is the value.
    pub fn ml(&mut self, head: &str, help: &str, text: &str) -> &mut Self {
        self.add(head, help, |ty| Pending::Ml { ty, text: text.to_owned() })
    }

    /// Declares each member of a file of `prelude/`.
    pub fn prelude(&mut self, text: &str) {
        for (head, help, body) in prelude_members(text) {
            self.ml(head, help, body);
        }
    }

    pub fn exception(&mut self, name: &'static str, argument: Option<&str>, help: &str) {
        let ty = argument.map_or_else(|| "exn".to_owned(), |argument| format!("{argument} -> exn"));
        self.add(name, help, |_| Pending::Exception { ty, identity: exception::standard(name) });
    }

    /// Another name for a value or a structure that is declared earlier.
    pub fn same(&mut self, space: Space, name: &str, original: &str) {
        self.current.values.push((name.into(), Pending::Same(space, original.to_owned())));
        self.document(space, name, &format!("The same as {original}."));
    }

    /// Names that exist in Forlan or its Basis but not here, and the end of a sentence that says why.
    pub fn absent(&mut self, space: Space, names: &str, sentence: &'static str) {
        let binding = |name: &str| Binding { name: name.into(), entry: Entry::Absent(space, sentence) };
        self.current.members.extend(names.split_whitespace().map(binding));
    }

    pub fn finish(mut self) -> Built {
        self.close_structure();
        let mut pages = Vec::new();
        let mut private = None;
        let mut scope = self.scope.clone();
        for Draft { page, signature, mut members, values } in std::mem::take(&mut self.finished) {
            let types = Rc::new(Types {
                builtin: self.builtin.clone(),
                outer: self.scope.clone(),
                own: members.clone(),
            });
            let own_types = members.iter().filter_map(|member| match &member.entry {
                Entry::Type(tycon) if tycon.path.len() > 1 && *tycon.path[0] == page.name => {
                    Some(tycon.clone())
                }
                _ => None,
            });
            let own_types = own_types.collect();
            for (name, pending) in values {
                members.extend(self.binding(&types, &scope, name, pending));
            }
            let body = bind_structure(&mut scope, &page.name, members, signature.clone());
            if let Some(name) = signature.filter(|name| scope.get(Space::Signature, name).is_none()) {
                scope.bind(&Binding {
                    name,
                    entry: Entry::Signature(Rc::new(Signature {
                        body: body.clone(),
                        own_types,
                        sharings: Vec::new(),
                    })),
                });
            }
            if page.name == PRIVATE {
                private = Some(body);
            } else if !page.summary.is_empty() {
                pages.push(page);
            }
        }
        for (space, name, original) in &self.top_level {
            match scope.get(*space, original).cloned() {
                Some(entry) => scope.bind(&Binding { name: name.as_str().into(), entry }),
                None => self.faults.push(format!("{original} is not declared")),
            }
        }
        let mut private_scope = scope.clone();
        scope.unbind(Space::Structure, PRIVATE);
        if let Some(body) = private {
            private_scope.bind_all(&body.members);
        }
        debug_assert!(self.faults.is_empty(), "{}", self.faults.concat());
        Built { scope, private_scope, manual: Manual::new(pages, self.top_level) }
    }

    fn binding(&mut self, types: &Rc<Types>, scope: &Scope, name: Name, pending: Pending) -> Option<Binding> {
        let scheme_of = |ty: String| {
            let types = types.clone();
            LazyScheme::new(move || types.scheme(&ty))
        };
        let holding = |value: Value| Rc::new(Variable { value: value.into(), source: None });
        let (scheme, meaning) = match pending {
            Pending::Same(space, original) => {
                let entry = scope.get(space, &original).cloned();
                if entry.is_none() {
                    self.faults.push(format!("{original} is not declared"));
                }
                return Some(Binding { name, entry: entry? });
            }
            Pending::Ready { ty, value } => (scheme_of(ty), Meaning::Variable(holding(value))),
            Pending::Exception { ty, identity } => (
                scheme_of(ty.clone()),
                Meaning::Exception { identity: holding(identity), has_argument: ty != "exn" },
            ),
            Pending::Ml { ty, text } => {
                let scheme = scheme_of(ty);
                let source = Some(LibrarySource { text, scheme: scheme.clone() });
                (scheme, Meaning::Variable(Rc::new(Variable { source, ..Variable::default() })))
            }
        };
        Some(Binding::value(name, scheme, meaning))
    }
}

/// A faulty declaration is left out. Debug builds, and so all tests, assert that there are none.
fn note_fault<T>(result: Checked<T>, text: &str, faults: &mut Vec<String>) -> Option<T> {
    result.map_err(|fault| faults.push(fault.render("library", text))).ok()
}

/// Binds a structure, taking in those whose names have its own as their prefix.
fn bind_structure(
    scope: &mut Scope,
    name: &str,
    mut members: Vec<Binding>,
    signature: Option<Name>,
) -> Rc<Structure> {
    if name.is_empty() {
        scope.bind_all(&members);
    }
    let (parent, own) = split_name(name);
    let inner = scope.structure(name).into_iter().flat_map(|earlier| &earlier.members);
    members.splice(..0, inner.filter(|member| member.entry.space() == Space::Structure).cloned());
    let body = Structure::new(members, signature);
    let binding = Binding { name: own.into(), entry: Entry::Structure(body.clone()) };
    match parent {
        Some(parent) => {
            let siblings = scope.structure(parent).into_iter().flat_map(|earlier| earlier.members.clone());
            bind_structure(scope, parent, siblings.chain([binding]).collect(), None);
        }
        None if !name.is_empty() => scope.bind(&binding),
        None => {}
    }
    body
}

/// A member of a prelude file is a comment with its name and type on one line and its help on the
/// next, and then its body. Gives (head, help, body).
pub fn prelude_members(text: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    text.split("(* val ").skip(1).filter_map(|member| {
        let (head, rest) = member.split_once('\n')?;
        let (help, body) = rest.split_once(" *)")?;
        Some((head.trim(), help.trim(), body))
    })
}
