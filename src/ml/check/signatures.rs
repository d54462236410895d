//! Signatures, and matching a structure against one.

use std::mem::discriminant;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::sharing::{echoes, is_abstract};
use super::{Checker, distinct_parameters};
use crate::ml::complaint::{Complaint, Unmatched};
use crate::ml::diagnostic::{Checked, error};
use crate::ml::realise::Realisation;
use crate::ml::scope::{Binding, Entry, Meaning, Signature, Space, Structure, ValueEntry};
use crate::ml::syntax::{At, Name, Sig, SigKind, Span, Spec, StructureSpec};
use crate::ml::types::{Definition, Equality, Scheme, TyCon};
use crate::ml::unify::is_instance;

/// After a `where`, a signature's name is shown with a question mark.
fn narrowed(signature: Signature) -> Signature {
    let name =
        signature.body.signature.as_ref().map(|name| format!("{}?", name.trim_end_matches('?')).into());
    Signature { body: Structure::new(signature.body.members.clone(), name), ..signature }
}

impl Checker<'_> {
    pub(super) fn signatures(&mut self, binds: &[(Name, Sig)]) -> Checked<Vec<Binding>> {
        let bind = |(name, sig): &(Name, Sig)| {
            let signature = self.signature(sig)?;
            let named = Signature {
                body: Structure::new(signature.body.members.clone(), Some(name.clone())),
                ..signature
            };
            Ok(Binding { name: name.clone(), entry: Entry::Signature(Rc::new(named)) })
        };
        binds.iter().map(bind).collect()
    }

    /// The signature's own types are new, so `where` and `sharing` may define them in place.
    pub(super) fn signature(&mut self, sig: &Sig) -> Checked<Signature> {
        self.nested(&sig.span, |this| match &sig.item {
            SigKind::Name(name) => match this.lookup(Space::Signature, name, &sig.span)? {
                Entry::Signature(signature) => Ok(signature.instantiate(&this.path)),
                _ => Err(this.unbound(Space::Signature, name, &sig.span)),
            },
            SigKind::Sig(specs) => {
                let outer = std::mem::take(&mut this.specified_types);
                let members = this.scoped(|this| this.specs(specs))?;
                let own_types = std::mem::replace(&mut this.specified_types, outer);
                Ok(Signature { body: Structure::new(members, None), own_types, sharings: echoes(specs) })
            }
            SigKind::Where(inner, binds) => {
                let signature = this.signature(inner)?;
                binds.iter().try_for_each(|bind| this.where_type(&signature, bind))?;
                Ok(narrowed(signature))
            }
            SigKind::WhereStructure(inner, own, other) => {
                let signature = this.signature(inner)?;
                let path: Vec<Name> = own.item.split('.').map(Name::from).collect();
                let Some(Entry::Structure(body)) = signature.body.find(Space::Structure, &path) else {
                    return Err(error(
                        &own.span,
                        Complaint::NotInSignature(Space::Structure, own.item.clone()),
                    ));
                };
                this.where_structure(&signature, body, other)?;
                Ok(narrowed(signature))
            }
        })
    }

    fn specs(&mut self, specs: &[At<Spec>]) -> Checked<Vec<Binding>> {
        let mut members = Vec::new();
        let mut seen = FxHashSet::default();
        for spec in specs {
            for member in self.spec(spec)? {
                // SML/NJ lets two signatures that are included have a type in common.
                let may_repeat = matches!((&spec.item, &member.entry), (Spec::Include(_), Entry::Type(_)));
                if !seen.insert(member.key()) && !may_repeat {
                    return Err(error(&spec.span, Complaint::Repeated { what: "name", name: member.name }));
                }
                members.push(member);
            }
        }
        Ok(members)
    }

    fn spec(&mut self, spec: &At<Spec>) -> Checked<Vec<Binding>> {
        let mut members = Vec::new();
        match &spec.item {
            Spec::Val(values) => {
                for (name, ty) in values {
                    members.push(Binding::value(
                        name.item.clone(),
                        self.scheme(ty, false)?,
                        Meaning::Variable(Rc::default()),
                    ));
                }
            }
            Spec::Type { equality, types } => {
                let equality = if *equality { Equality::IfArguments } else { Equality::Never };
                for (parameters, name, definition) in types {
                    distinct_parameters(parameters, &spec.span)?;
                    let binding = match definition {
                        Some(ty) => self.abbreviation(parameters, name, ty)?,
                        None => self.new_type(name, parameters.len(), equality, Definition::Abstract).1,
                    };
                    // Unlike in a declaration, each may use those before it.
                    self.scope.bind(&binding);
                    members.push(binding);
                }
            }
            Spec::Datatype(datatypes) => members = self.datatypes(datatypes)?,
            Spec::Replicate(name, original) => members = self.replicate(name, original)?,
            Spec::Exception(exceptions) => {
                for (name, argument) in exceptions {
                    members.push(self.exception_binding(&name.item, argument.as_ref(), Rc::default())?);
                }
            }
            Spec::Structure(structures) => {
                for StructureSpec { name, sig, same_as } in structures {
                    let signature = self.within(self.path_to(name), |this| this.signature(sig))?;
                    if let Some(other) = same_as {
                        self.where_structure(&signature, &signature.body, other)?;
                    }
                    let Signature { body, own_types, .. } = signature;
                    self.specified_types.extend(own_types);
                    members.push(Binding { name: name.clone(), entry: Entry::Structure(body) });
                }
            }
            Spec::Include(sigs) => {
                for sig in sigs {
                    let Signature { body, own_types, .. } = self.signature(sig)?;
                    self.specified_types.extend(own_types);
                    members.extend(body.members.iter().cloned());
                }
            }
            Spec::Sharing(sharings) => sharings.iter().try_for_each(|sharing| self.sharing(sharing))?,
        }
        self.scope.bind_all(&members);
        Ok(members)
    }

    /// `actual` as seen through `signature`.
    pub(super) fn ascribe(
        &self,
        actual: &Structure,
        signature: &Signature,
        opaque: bool,
        span: &Span,
    ) -> Checked<Rc<Structure>> {
        let fault = |complaint: Complaint| error(span, complaint);
        let mut realisation = Realisation::default();
        for (path, wanted) in signature.own_types_with_paths() {
            let name = path.join(".");
            match actual.find(Space::Type, &path) {
                Some(Entry::Type(found)) if found.arity == wanted.arity => realisation.set(&wanted, found),
                Some(_) => return Err(fault(Unmatched::TypeArity.at(&name))),
                None => return Err(fault(Unmatched::MissingType.at(&name))),
            }
        }
        self.compare(actual, &signature.body, &realisation, "").map_err(fault)?;
        let view = if opaque {
            signature.instantiate(&self.path).body
        } else {
            realisation.structure(&signature.body)
        };
        Ok(with_meanings(&view, actual))
    }

    fn compare(
        &self,
        actual: &Structure,
        wanted: &Structure,
        realisation: &Realisation,
        prefix: &str,
    ) -> Result<(), Complaint> {
        for Binding { name, entry } in &wanted.members {
            let full = format!("{prefix}{name}");
            match (entry, actual.get(entry.space(), name)) {
                (Entry::Absent(..), _) => {}
                (Entry::Type(wanted), Some(Entry::Type(found))) => {
                    compare_types(wanted, found, realisation, &full)?
                }
                (Entry::Value(wanted), Some(Entry::Value(found))) => {
                    let scheme = Scheme {
                        generics: wanted.scheme.generics.clone(),
                        body: realisation.ty(&wanted.scheme.body),
                    };
                    let same_kind =
                        found.is_constructor && discriminant(&wanted.meaning) == discriminant(&found.meaning);
                    if wanted.is_constructor && !same_kind {
                        return Err(Unmatched::NotAConstructor.at(&full));
                    }
                    if !is_instance(&scheme, &found.scheme) {
                        let [wanted] = self.show([&scheme.body]);
                        let [found] = self.show([&found.scheme.body]);
                        return Err(Unmatched::Type { wanted, found }.at(&full));
                    }
                }
                (Entry::Structure(wanted), Some(Entry::Structure(found))) => {
                    self.compare(found, wanted, realisation, &format!("{full}."))?;
                }
                _ => return Err(Unmatched::Missing.at(&full)),
            }
        }
        Ok(())
    }
}

fn compare_types(
    wanted: &Rc<TyCon>,
    found: &Rc<TyCon>,
    realisation: &Realisation,
    name: &str,
) -> Result<(), Complaint> {
    let defined = realisation.ty(&wanted.abbreviation().unwrap_or_else(|| wanted.generic()));
    let names = |tycon: &Rc<TyCon>| {
        Some(tycon.representative().constructors()?.iter().map(|c| c.0.clone()).collect::<Vec<_>>())
    };
    if wanted.arity != found.arity || !defined.is_same(&found.generic()) {
        Err(Unmatched::OtherDefinition.at(name))
    } else if wanted.constructors().is_some() && names(wanted) != names(found) {
        Err(Unmatched::OtherConstructors.at(name))
    } else if (is_abstract(wanted) || wanted.is_shared.get())
        && wanted.equality.get() != Equality::Never
        && !found.generic().admits_equality()
    {
        Err(Unmatched::NoEquality.at(name))
    } else {
        Ok(())
    }
}

/// The members of `view`, with the values that they have in `actual`.
fn with_meanings(view: &Structure, actual: &Structure) -> Rc<Structure> {
    let member = |Binding { name, entry }: &Binding| {
        let entry = match (entry, actual.get(entry.space(), name)) {
            (Entry::Value(seen), Some(Entry::Value(real))) => {
                Entry::Value(Rc::new(ValueEntry { meaning: real.meaning.clone(), ..ValueEntry::clone(seen) }))
            }
            (Entry::Structure(seen), Some(Entry::Structure(real))) => {
                Entry::Structure(with_meanings(seen, real))
            }
            _ => entry.clone(),
        };
        Binding { name: name.clone(), entry }
    };
    Structure::new(view.members.iter().map(member).collect(), view.signature.clone())
}
