//! Type expressions, and the declarations of types.

use std::rc::Rc;

use super::explain::too_large;
use super::{Checker, distinct, distinct_parameters};
use crate::ml::complaint::Complaint;
use crate::ml::diagnostic::{Checked, error};
use crate::ml::scope::{Binding, Entry, Space};
use crate::ml::syntax::{At, Datatypes, Name, Ty, TyKind, TypeBind};
use crate::ml::types::{Definition, Equality, Kind, Open, Scheme, TyCon, Type};
use crate::ml::unify::check_size;

/// Lets as many of some mutually recursive datatypes admit `=` as can.
pub fn settle_equality(tycons: &[Rc<TyCon>]) {
    let datatypes: Vec<_> = tycons.iter().filter_map(|tycon| Some((tycon, tycon.constructors()?))).collect();
    for (tycon, _) in &datatypes {
        tycon.equality.set(Equality::IfArguments);
    }
    while let Some((tycon, _)) = datatypes.iter().find(|(tycon, constructors)| {
        tycon.equality.get() != Equality::Never
            && !constructors.iter().flat_map(|(_, ty)| ty).all(Type::admits_equality)
    }) {
        tycon.equality.set(Equality::Never);
    }
}

pub(super) fn variables_of(ty: &Ty) -> Vec<Name> {
    let mut out = Vec::new();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match &ty.item {
            TyKind::Variable(name) if !out.contains(name) => out.push(name.clone()),
            TyKind::Variable(_) => {}
            TyKind::Apply(parts, _) | TyKind::Tuple(parts) => pending.extend(parts),
            TyKind::Record(fields) => pending.extend(fields.iter().map(|(_, ty)| ty)),
            TyKind::Arrow(from, to) => pending.extend([&**from, to]),
        }
    }
    out
}

impl Checker<'_> {
    pub(super) fn ty(&mut self, ty: &Ty) -> Checked<Type> {
        self.nested(&ty.span, |this| {
            Ok(match &ty.item {
                TyKind::Variable(name) => match this.type_variables.iter().rfind(|(own, _)| own == name) {
                    Some((_, variable)) => variable.clone(),
                    None => {
                        return Err(error(&ty.span, Complaint::UnboundTypeVariable(name.clone())));
                    }
                },
                TyKind::Apply(arguments, name) => {
                    let tycon = this.tycon(name)?;
                    if tycon.arity != arguments.len() {
                        let example = (tycon.arity == 1)
                            .then(|| format!("its argument comes first, as in int {}", name.item));
                        return Err(error(
                            &ty.span,
                            Complaint::TypeArity {
                                name: name.item.clone(),
                                wanted: tycon.arity,
                                given: arguments.len(),
                            },
                        )
                        .hint(example));
                    }
                    Type::apply(
                        &tycon,
                        arguments.iter().map(|argument| this.ty(argument)).collect::<Checked<_>>()?,
                    )
                }
                TyKind::Tuple(parts) => {
                    Type::tuple(parts.iter().map(|part| this.ty(part)).collect::<Checked<_>>()?)
                }
                TyKind::Record(fields) => {
                    distinct(fields.iter().map(|(label, _)| (&label.item, &label.span)), "label")?;
                    let field = |(label, ty): &(At<Name>, Ty)| Ok((label.item.clone(), this.ty(ty)?));
                    Type::record(fields.iter().map(field).collect::<Checked<_>>()?)
                }
                TyKind::Arrow(from, to) => Type::arrow(this.ty(from)?, this.ty(to)?),
            })
        })
    }

    pub(super) fn tycon(&self, name: &At<Name>) -> Checked<Rc<TyCon>> {
        match self.lookup(Space::Type, &name.item, &name.span)? {
            Entry::Type(tycon) => Ok(tycon),
            _ => Err(self.unbound(Space::Type, &name.item, &name.span)),
        }
    }

    /// `ty` with `parameters` as its generics.
    pub(super) fn parameterised(&mut self, parameters: &[Name], ty: &Ty) -> Checked<Type> {
        distinct_parameters(parameters, &ty.span)?;
        let generics = parameters.iter().cloned().zip((0..).map(Type::generic)).collect();
        let outer = std::mem::replace(&mut self.type_variables, generics);
        let checked = self.ty(ty)?;
        self.type_variables = outer;
        check_size(&checked).map_err(|_| too_large(&ty.span))?;
        Ok(checked)
    }

    /// A type in which every variable is quantified. Only the library may have overloaded ones.
    pub fn scheme(&mut self, ty: &Ty, may_overload: bool) -> Checked<Scheme> {
        let names = variables_of(ty);
        let generic = |name: &Name| {
            let kind =
                self.builtin.overloading(name).filter(|_| may_overload).map_or(Kind::Any, Kind::Overloaded);
            Open { level: 0, equality: name.starts_with("''"), kind }
        };
        Ok(Scheme { generics: names.iter().map(generic).collect(), body: self.parameterised(&names, ty)? })
    }

    pub(super) fn new_type(
        &mut self,
        name: &Name,
        arity: usize,
        equality: Equality,
        definition: Definition,
    ) -> (Rc<TyCon>, Binding) {
        let tycon =
            TyCon::new([&self.path[..], std::slice::from_ref(name)].concat(), arity, equality, definition);
        self.specified_types.push(tycon.clone());
        (tycon.clone(), Binding { name: name.clone(), entry: Entry::Type(tycon) })
    }

    pub(super) fn abbreviation(&mut self, parameters: &[Name], name: &Name, ty: &Ty) -> Checked<Binding> {
        let definition = Definition::Abbreviation(self.parameterised(parameters, ty)?);
        Ok(self.new_type(name, parameters.len(), Equality::IfArguments, definition).1)
    }

    pub(super) fn abbreviations(&mut self, binds: &[TypeBind]) -> Checked<Vec<Binding>> {
        distinct(binds.iter().map(|bind| (&bind.name.item, &bind.name.span)), "type")?;
        binds.iter().map(|bind| self.abbreviation(&bind.parameters, &bind.name.item, &bind.ty)).collect()
    }

    /// The datatypes, then the abbreviations of `withtype`, then the constructors.
    pub(super) fn datatypes(
        &mut self,
        Datatypes { datatypes, abbreviations }: &Datatypes,
    ) -> Checked<Vec<Binding>> {
        let names =
            datatypes.iter().map(|bind| &bind.name).chain(abbreviations.iter().map(|bind| &bind.name));
        distinct(names.map(|name| (&name.item, &name.span)), "type")?;
        datatypes.iter().try_for_each(|bind| distinct_parameters(&bind.parameters, &bind.name.span))?;
        let constructors = datatypes.iter().flat_map(|bind| &bind.constructors);
        distinct(constructors.map(|(name, _)| (&name.item, &name.span)), "constructor")?;
        let (tycons, mut bindings): (Vec<Rc<TyCon>>, Vec<Binding>) = (datatypes.iter())
            .map(|bind| {
                self.new_type(
                    &bind.name.item,
                    bind.parameters.len(),
                    Equality::IfArguments,
                    Definition::Abstract,
                )
            })
            .unzip();
        self.scope.bind_all(&bindings);
        for TypeBind { parameters, name, ty } in abbreviations {
            let binding = self.abbreviation(parameters, &name.item, ty)?;
            self.scope.bind(&binding);
            bindings.push(binding);
        }
        for (bind, tycon) in datatypes.iter().zip(&tycons) {
            let mut constructors = Vec::new();
            for (name, argument) in &bind.constructors {
                let argument =
                    argument.as_ref().map(|ty| self.parameterised(&bind.parameters, ty)).transpose()?;
                constructors.push((name.item.clone(), argument));
            }
            constructors.sort_by(|a, b| a.0.cmp(&b.0));
            tycon.definition.replace(Definition::Data(constructors.into()));
            bindings.extend(Binding::constructors(tycon));
        }
        settle_equality(&tycons);
        Ok(bindings)
    }

    pub(super) fn replicate(&mut self, name: &At<Name>, original: &At<Name>) -> Checked<Vec<Binding>> {
        let tycon = self.tycon(original)?;
        let constructors = Binding::constructors(&tycon);
        Ok([Binding { name: name.item.clone(), entry: Entry::Type(tycon) }]
            .into_iter()
            .chain(constructors)
            .collect())
    }
}
