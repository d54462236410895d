//! `where` and `sharing`, which define in place the types that a signature has left open.

use std::rc::Rc;

use super::Checker;
use crate::ml::complaint::Complaint;
use crate::ml::diagnostic::{Checked, error};
use crate::ml::scope::{Entry, Signature, Space, Structure};
use crate::ml::syntax::{At, Name, Sharing, Span, Spec, TypeBind};
use crate::ml::types::{Definition, Equality, Node, TyCon, Type};

pub(super) fn is_abstract(tycon: &TyCon) -> bool {
    matches!(*tycon.definition.borrow(), Definition::Abstract)
}

/// In SML/NJ's order: all backwards, but structures before types.
pub(super) fn echoes(specs: &[At<Spec>]) -> Vec<String> {
    let mut sharings: Vec<&Sharing> = Vec::new();
    for spec in specs.iter().rev() {
        if let Spec::Sharing(own) = &spec.item {
            sharings.extend(own.iter().rev());
        }
    }
    sharings.sort_by_key(|sharing| sharing.of_types);
    let echo = |Sharing { of_types, names }: &Sharing| {
        let names: Vec<&str> = names.iter().rev().map(|name| &*name.item).collect();
        format!("sharing {}{}", if *of_types { "type " } else { "" }, names.join(" = "))
    };
    sharings.into_iter().map(echo).collect()
}

/// The types that have the same name in two structures.
fn namesakes(one: &Structure, other: &Structure) -> Vec<[Rc<TyCon>; 2]> {
    let mut pairs = Vec::new();
    for member in &one.members {
        match (&member.entry, other.get(member.entry.space(), &member.name)) {
            (Entry::Type(one), Some(Entry::Type(other))) => pairs.push([one.clone(), other.clone()]),
            (Entry::Structure(one), Some(Entry::Structure(other))) => pairs.extend(namesakes(one, other)),
            _ => {}
        }
    }
    pairs
}

/// The type that is still open behind one that has been shared.
fn behind_sharing(tycon: &Rc<TyCon>) -> Rc<TyCon> {
    if tycon.is_shared.get() { tycon.representative() } else { tycon.clone() }
}

fn define(
    signature: &Signature,
    tycon: &Rc<TyCon>,
    arity: usize,
    body: Type,
    name: &At<Name>,
) -> Checked<()> {
    let tycon = tycon.representative();
    if !signature.owns(&tycon) || tycon.abbreviation().is_some() || tycon.arity != arity {
        return Err(error(&name.span, Complaint::TypeNotOpen(name.item.clone())));
    }
    if is_abstract(&tycon) && tycon.equality.get() != Equality::Never && !body.admits_equality() {
        return Err(error(&name.span, Complaint::NoEqualityForType(name.item.clone())));
    }
    tycon.definition.replace(Definition::Abbreviation(body));
    Ok(())
}

/// Whether `test` holds of some part of what a datatype's constructors take.
fn holds_part(datatype: &TyCon, test: &impl Fn(&Type) -> bool) -> bool {
    let constructors = datatype.constructors().unwrap_or_default();
    let mut pending: Vec<Type> = constructors.iter().filter_map(|(_, argument)| argument.clone()).collect();
    while let Some(part) = pending.pop().map(|part| part.head()) {
        if test(&part) {
            return true;
        }
        pending.extend(part.parts());
    }
    false
}

impl Checker<'_> {
    pub(super) fn where_type(
        &mut self,
        signature: &Signature,
        TypeBind { parameters, name, ty }: &TypeBind,
    ) -> Checked<()> {
        let path: Vec<Name> = name.item.split('.').map(Name::from).collect();
        let Some(Entry::Type(tycon)) = signature.body.find(Space::Type, &path) else {
            return Err(error(&name.span, Complaint::NotInSignature(Space::Type, name.item.clone())));
        };
        define(signature, tycon, parameters.len(), self.parameterised(parameters, ty)?, name)
    }

    /// `own` is the signature's body, or a structure in it.
    pub(super) fn where_structure(
        &self,
        signature: &Signature,
        own: &Structure,
        other: &At<Name>,
    ) -> Checked<()> {
        for [own, given] in namesakes(own, &*self.structure_named(&other.item, &other.span)?) {
            if behind_sharing(&own).abbreviation().is_none() && !own.is_equivalent(&given) {
                let name = At { item: own.name().into(), span: other.span.clone() };
                define(signature, &own, given.arity, given.generic(), &name)?;
            }
        }
        Ok(())
    }

    pub(super) fn sharing(&self, Sharing { of_types, names }: &Sharing) -> Checked<()> {
        for (place, name) in names.iter().enumerate().skip(1) {
            if *of_types {
                self.share(&self.tycon(&names[0])?, &self.tycon(name)?, &name.span)?;
                continue;
            }
            // Two of three structures may have a type that the third lacks.
            for earlier in &names[..place] {
                let one = self.structure_named(&earlier.item, &earlier.span)?;
                let other = self.structure_named(&name.item, &name.span)?;
                for [one, other] in namesakes(&one, &other) {
                    if !one.is_equivalent(&other) {
                        self.share(&one, &other, &name.span)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn is_open(&self, tycon: &Rc<TyCon>) -> bool {
        tycon.abbreviation().is_none() && self.specified_types.iter().any(|own| Rc::ptr_eq(own, tycon))
    }

    fn share(&self, one: &Rc<TyCon>, other: &Rc<TyCon>, span: &Span) -> Checked<()> {
        let one = behind_sharing(one);
        let other = behind_sharing(other);
        if !self.is_open(&one) || !self.is_open(&other) || one.arity != other.arity {
            return Err(error(span, Complaint::CannotShare));
        }
        if Rc::ptr_eq(&one, &other) {
            return Ok(());
        }
        let (kept, merged) = if is_abstract(&other) { (one, other) } else { (other, one) };
        if holds_part(&kept, &|part| part.is_made_by(&merged)) {
            return Err(error(span, Complaint::SharedInCycle));
        }
        if merged.equality.get() != Equality::Never && kept.equality.get() == Equality::Never {
            let bars_equality = |part: &Type| match part.node() {
                Node::Apply(tycon, _) => tycon.equality.get() == Equality::Never && !self.is_open(tycon),
                other => matches!(other, Node::Arrow(..)),
            };
            if holds_part(&kept, &bars_equality) {
                return Err(error(span, Complaint::SharedAgainstEquality));
            }
            kept.equality.set(Equality::IfArguments);
        }
        merged.definition.replace(Definition::Abbreviation(kept.generic()));
        merged.is_shared.set(true);
        Ok(())
    }
}
