//! Putting other types in place of those that a signature specifies.

use crate::base::unwind;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::check::settle_equality;
use super::scope::{Binding, Entry, Signature, Structure, ValueEntry};
use super::syntax::Name;
use super::types::{Definition, Equality, Node, Scheme, TyCon, Type};

#[derive(Default)]
pub struct Realisation(FxHashMap<*const TyCon, Rc<TyCon>>);

impl Realisation {
    pub fn set(&mut self, old: &Rc<TyCon>, new: &Rc<TyCon>) {
        self.0.insert(Rc::as_ptr(old), new.clone());
    }

    fn tycon(&self, tycon: &Rc<TyCon>) -> Rc<TyCon> {
        self.0.get(&Rc::as_ptr(tycon)).unwrap_or(tycon).clone()
    }

    pub fn ty(&self, ty: &Type) -> Type {
        ty.rewrite(&mut |part| match part.node() {
            Node::Apply(tycon, arguments) => {
                Some(Type::apply(&self.tycon(tycon), arguments.iter().map(|a| self.ty(a)).collect()))
            }
            _ => None,
        })
    }

    pub fn structure(&self, structure: &Structure) -> Rc<Structure> {
        let member = |Binding { name, entry }: &Binding| {
            let entry = match entry {
                Entry::Type(tycon) => Entry::Type(self.tycon(tycon)),
                Entry::Structure(inner) => Entry::Structure(self.structure(inner)),
                Entry::Value(value) => {
                    let scheme =
                        Scheme { generics: value.scheme.generics.clone(), body: self.ty(&value.scheme.body) };
                    Entry::Value(Rc::new(ValueEntry { scheme: scheme.into(), ..ValueEntry::clone(value) }))
                }
                other => other.clone(),
            };
            Binding { name: name.clone(), entry }
        };
        Structure::new(structure.members.iter().map(member).collect(), structure.signature.clone())
    }
}

impl Signature {
    pub fn owns(&self, tycon: &Rc<TyCon>) -> bool {
        self.own_types.iter().any(|own| Rc::ptr_eq(own, tycon))
    }

    /// Each of the signature's own types, with the first place where it is a member.
    pub fn own_types_with_paths(&self) -> Vec<(Vec<Name>, Rc<TyCon>)> {
        fn walk(
            signature: &Signature,
            structure: &Structure,
            prefix: &[Name],
            found: &mut Vec<(Vec<Name>, Rc<TyCon>)>,
        ) {
            for Binding { name, entry } in &structure.members {
                unwind::check();
                let path = || prefix.iter().chain([name]).cloned().collect::<Vec<_>>();
                match entry {
                    Entry::Type(tycon)
                        if signature.owns(tycon) && !found.iter().any(|(_, t)| Rc::ptr_eq(t, tycon)) =>
                    {
                        found.push((path(), tycon.clone()));
                    }
                    Entry::Structure(inner) => walk(signature, inner, &path(), found),
                    _ => {}
                }
            }
        }
        let mut found = Vec::new();
        walk(self, &self.body, &[], &mut found);
        found
    }

    /// The same signature with new types, declared under `prefix`.
    pub fn instantiate(&self, prefix: &[Name]) -> Self {
        let mut realisation = Realisation::default();
        let mut pairs = Vec::new();
        for (path, old) in self.own_types_with_paths() {
            let new =
                TyCon::new([prefix, &path].concat(), old.arity, old.equality.get(), Definition::Abstract);
            new.is_shared.set(old.is_shared.get());
            realisation.set(&old, &new);
            pairs.push((old, new));
        }
        for (old, new) in &pairs {
            new.definition.replace(match &*old.definition.borrow() {
                Definition::Abstract => Definition::Abstract,
                Definition::Abbreviation(body) => Definition::Abbreviation(realisation.ty(body)),
                Definition::Data(constructors) => Definition::Data(
                    constructors
                        .iter()
                        .map(|(name, ty)| (name.clone(), ty.as_ref().map(|ty| realisation.ty(ty))))
                        .collect(),
                ),
            });
        }
        let own_types: Vec<Rc<TyCon>> = pairs.into_iter().map(|(_, new)| new).collect();
        // A `where` or a `sharing` may have given a datatype equality, but cannot have taken it away.
        let lacks_equality = |tycon: &&Rc<TyCon>| tycon.equality.get() == Equality::Never;
        settle_equality(&own_types.iter().filter(lacks_equality).cloned().collect::<Vec<_>>());
        Self { body: realisation.structure(&self.body), own_types, sharings: self.sharings.clone() }
    }
}
