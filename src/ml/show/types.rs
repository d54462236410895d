//! Types as text.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ml::scope::Scope;
use crate::ml::syntax::Name;
use crate::ml::types::{Kind, Node, Open, Scheme, TyCon, Type, is_tuple};

/// Only the type in an error message can be larger than the checker's limit.
const MAX_LENGTH: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binds {
    Arrow,
    Product,
    Application,
}

/// Names type variables in the order in which they appear.
pub struct TypeNamer<'a> {
    scope: &'a Scope,
    generics: Vec<Open>,
    /// By the index of a generic, or else the address of an unknown.
    named: FxHashMap<Result<usize, *const Node>, String>,
    /// The number of the first name that has not been considered.
    next_name: usize,
    reserved: Vec<Name>,
}

impl<'a> TypeNamer<'a> {
    pub fn new(scope: &'a Scope) -> Self {
        Self { scope, generics: Vec::new(), named: FxHashMap::default(), next_name: 0, reserved: Vec::new() }
    }

    pub fn scheme(scope: &'a Scope, scheme: &Scheme) -> String {
        Self { generics: scheme.generics.clone(), ..Self::new(scope) }.show(&scheme.body)
    }

    /// Keeps new names clear of those that the program gave to variables in `types`.
    pub fn keep_written_names(&mut self, types: &[&Type]) {
        let mut pending: Vec<Type> = types.iter().copied().cloned().collect();
        for _ in 0..MAX_LENGTH {
            let Some(ty) = pending.pop().map(|ty| ty.solved()) else { return };
            if let Some(Open { kind: Kind::Rigid(name), .. }) = ty.open() {
                self.reserved.push(name.trim_start_matches('\'').into());
            }
            pending.extend(ty.parts());
        }
    }

    pub fn show(&mut self, ty: &Type) -> String {
        let mut text = String::new();
        self.write(ty, Binds::Arrow, &mut text);
        text
    }

    /// `'a t` or `('a,'b) t`, for the left of a declaration.
    pub fn declared(&mut self, name: &str, arity: usize) -> String {
        let mut text = String::new();
        self.write_application(&(0..arity).map(Type::generic).collect::<Vec<_>>(), name, &mut text);
        text
    }

    fn write(&mut self, ty: &Type, context: Binds, out: &mut String) {
        if out.len() > MAX_LENGTH {
            return;
        }
        let ty = ty.solved();
        match (ty.node(), ty.open()) {
            (_, Some(Open { kind: Kind::Overloaded(choices), .. })) => {
                out.push_str(&choices[0].path.join("."))
            }
            (_, Some(Open { kind: Kind::Rigid(name), .. })) => out.push_str(&name),
            (_, Some(Open { kind: Kind::Flexible(fields), .. })) => self.write_record(&fields, ", ...}", out),
            (Node::Unknown(_), open) => self.write_variable(&ty, open.is_some_and(|open| open.equality), out),
            (Node::Generic(index), _) => {
                self.write_variable(&ty, self.generics.get(*index).is_some_and(|g| g.equality), out)
            }
            (Node::Apply(tycon, arguments), _) => match (self.reachable_name(tycon), tycon.abbreviation()) {
                (Some(name), _) => self.write_application(arguments, &name, out),
                (None, Some(body)) => self.write(&body.substitute(arguments), context, out),
                (None, None) => {
                    self.write_application(arguments, &format!("?.{}", tycon.path.join(".")), out)
                }
            },
            (Node::Record(fields), _) if fields.is_empty() => out.push_str("unit"),
            (Node::Record(fields), _) if !is_tuple(fields) => self.write_record(fields, "}", out),
            (Node::Record(_), _) if context <= Binds::Product => {
                self.write_all(&ty.parts(), " * ", Binds::Application, out)
            }
            (Node::Arrow(from, to), _) if context == Binds::Arrow => {
                self.write(from, Binds::Product, out);
                out.push_str(" -> ");
                self.write(to, Binds::Arrow, out);
            }
            _ => {
                out.push('(');
                self.write(&ty, Binds::Arrow, out);
                out.push(')');
            }
        }
    }

    fn write_all(&mut self, types: &[Type], separator: &str, context: Binds, out: &mut String) {
        for (index, ty) in types.iter().enumerate() {
            out.push_str(if index > 0 { separator } else { "" });
            self.write(ty, context, out);
        }
    }

    fn write_application(&mut self, arguments: &[Type], name: &str, out: &mut String) {
        if arguments.len() > 1 {
            out.push('(');
            self.write_all(arguments, ",", Binds::Arrow, out);
            out.push(')');
        } else {
            self.write_all(arguments, "", Binds::Application, out);
        }
        out.extend([if arguments.is_empty() { "" } else { " " }, name]);
    }

    fn write_record(&mut self, fields: &[(Name, Type)], close: &str, out: &mut String) {
        out.push('{');
        for (index, (label, ty)) in fields.iter().enumerate() {
            out.extend([if index > 0 { ", " } else { "" }, label, ":"]);
            self.write(ty, Binds::Arrow, out);
        }
        out.push_str(close);
    }

    fn write_variable(&mut self, variable: &Type, equality: bool, out: &mut String) {
        let key =
            if let Node::Generic(index) = variable.node() { Ok(*index) } else { Err(variable.address()) };
        let name = self.named.entry(key).or_insert_with(|| {
            while self.reserved.iter().any(|taken| **taken == letters(self.next_name)) {
                self.next_name += 1;
            }
            self.next_name += 1;
            letters(self.next_name - 1)
        });
        out.extend([if equality { "''" } else { "'" }, name]);
    }

    /// The shortest end of the declared path that now means this type.
    fn reachable_name(&self, tycon: &Rc<TyCon>) -> Option<String> {
        let mut names = (0..tycon.path.len()).rev().map(|from| tycon.path[from..].join("."));
        names.find(|name| self.scope.tycon(name).is_some_and(|found| found.is_equivalent(tycon)))
    }
}

/// `a` to `z`, then `ba`.
fn letters(index: usize) -> String {
    let last = char::from(b'a' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26)) }
}
