//! Signatures, and matching a structure against one.

use std::mem::discriminant;
use std::rc::Rc;

use super::Checker;
use crate::ml::complaint::{Complaint, Unmatched};
use crate::ml::diagnostic::{Checked, error};
use crate::ml::realise::Realisation;
use crate::ml::scope::{Binding, Entry, Meaning, Signature, Space, Structure, ValueEntry};
use crate::ml::syntax::{At, Name, Sig, SigKind, Span, Spec, TypeBind};
use crate::ml::types::{Definition, Equality, Scheme, TyCon};
use crate::ml::unify::is_instance;

fn is_abstract(tycon: &TyCon) -> bool {
    matches!(*tycon.definition.borrow(), Definition::Abstract)
}

impl Checker<'_> {
    pub(super) fn signatures(&mut self, binds: &[(Name, Sig)]) -> Checked<Vec<Binding>> {
        let bind = |(name, sig): &(Name, Sig)| {
            let Signature { body, own_types } = self.signature(sig)?;
            let named =
                Signature { body: Structure::new(body.members.clone(), Some(name.clone())), own_types };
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
                let members = this
                    .scoped(|this| specs.iter().map(|spec| this.spec(spec)).collect::<Checked<Vec<_>>>())?;
                let own_types = std::mem::replace(&mut this.specified_types, outer);
                Ok(Signature { body: Structure::new(members.concat(), None), own_types })
            }
            SigKind::Where(inner, binds) => {
                let signature = this.signature(inner)?;
                binds.iter().try_for_each(|bind| this.define_type(&signature, bind))?;
                let Signature { body, own_types } = signature;
                let name =
                    body.signature.as_ref().map(|name| format!("{}?", name.trim_end_matches('?')).into());
                Ok(Signature { body: Structure::new(body.members.clone(), name), own_types })
            }
        })
    }

    fn define_type(
        &mut self,
        signature: &Signature,
        TypeBind { parameters, name, ty }: &TypeBind,
    ) -> Checked<()> {
        let path: Vec<Name> = name.item.split('.').map(Name::from).collect();
        let Some(Entry::Type(tycon)) = signature.body.find(Space::Type, &path) else {
            return Err(error(&name.span, Complaint::NoSuchTypeInSignature(name.item.clone())));
        };
        // After `sharing`, the type that is still open may be the one that this one stands for.
        let tycon = tycon.representative();
        if !signature.owns(&tycon) || tycon.abbreviation().is_some() || tycon.arity != parameters.len() {
            return Err(error(&name.span, Complaint::TypeNotOpen(name.item.clone())));
        }
        tycon.definition.replace(Definition::Abbreviation(self.parameterised(parameters, ty)?));
        Ok(())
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
                    members.push(match definition {
                        Some(ty) => self.abbreviation(parameters, name, ty)?,
                        None => self.new_type(name, parameters.len(), equality, Definition::Abstract).1,
                    });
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
                for (name, sig) in structures {
                    let Signature { body, own_types } =
                        self.within(self.path_to(name), |this| this.signature(sig))?;
                    self.specified_types.extend(own_types);
                    members.push(Binding { name: name.clone(), entry: Entry::Structure(body) });
                }
            }
            Spec::Include(sigs) => {
                for sig in sigs {
                    let Signature { body, own_types } = self.signature(sig)?;
                    self.specified_types.extend(own_types);
                    members.extend(body.members.iter().cloned());
                }
            }
            Spec::ShareTypes(names) => {
                for pair in names.windows(2) {
                    self.share(&self.tycon(&pair[0])?, &self.tycon(&pair[1])?, &pair[1].span)?;
                }
            }
            Spec::ShareStructures(names) => {
                for pair in names.windows(2) {
                    let [a, b] =
                        [&pair[0], &pair[1]].map(|name| self.structure_named(&name.item, &name.span));
                    self.share_structures(&*a?, &*b?, &pair[1].span)?;
                }
            }
        }
        self.scope.bind_all(&members);
        Ok(members)
    }

    fn share(&self, a: &Rc<TyCon>, b: &Rc<TyCon>, span: &Span) -> Checked<()> {
        if a.is_equivalent(b) {
            return Ok(());
        }
        let a = a.representative();
        let b = b.representative();
        let is_open = |tycon: &Rc<TyCon>| {
            tycon.abbreviation().is_none() && self.specified_types.iter().any(|t| Rc::ptr_eq(t, tycon))
        };
        let (kept, merged) = if is_open(&b) && (is_abstract(&b) || !is_open(&a)) { (a, b) } else { (b, a) };
        if !is_open(&merged) || kept.arity != merged.arity || kept.abbreviation().is_some() {
            return Err(error(span, Complaint::CannotShare));
        }
        if is_open(&kept) && merged.equality.get() != Equality::Never {
            kept.equality.set(merged.equality.get());
        }
        merged.definition.replace(Definition::Abbreviation(kept.generic()));
        Ok(())
    }

    fn share_structures(&self, a: &Structure, b: &Structure, span: &Span) -> Checked<()> {
        a.members.iter().try_for_each(|member| {
            match (&member.entry, b.get(member.entry.space(), &member.name)) {
                (Entry::Type(a), Some(Entry::Type(b))) => self.share(a, b, span),
                (Entry::Structure(a), Some(Entry::Structure(b))) => self.share_structures(a, b, span),
                _ => Ok(()),
            }
        })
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
    } else if is_abstract(wanted)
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
