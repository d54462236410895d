//! Structures and functors.

use std::rc::Rc;

use super::{Checker, Declared};
use crate::ml::diagnostic::Checked;
use crate::ml::scope::{Binding, Entry, Functor, Space, Structure};
use crate::ml::syntax::{At, FunctorBind, Name, Span, Str, StrKind};

impl Checker<'_> {
    pub(super) fn structure_named(&self, name: &str, span: &Span) -> Checked<Rc<Structure>> {
        self.scope.structure(name).cloned().ok_or_else(|| self.unbound(Space::Structure, name, span))
    }

    /// Runs `check` with new types named after `path`.
    pub(super) fn within<T>(
        &mut self,
        path: Vec<Name>,
        check: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        let outer = std::mem::replace(&mut self.path, path);
        let result = check(self);
        self.path = outer;
        result
    }

    pub(super) fn path_to(&self, name: &Name) -> Vec<Name> {
        self.path.iter().chain([name]).cloned().collect()
    }

    pub(super) fn structures(&mut self, binds: &[(Name, Str)]) -> Checked<Vec<Binding>> {
        let bind = |(name, body): &(Name, Str)| {
            let structure = self.within(self.path_to(name), |this| this.structure(body))?;
            Ok(Binding { name: name.clone(), entry: Entry::Structure(structure) })
        };
        binds.iter().map(bind).collect()
    }

    fn structure(&mut self, body: &Str) -> Checked<Rc<Structure>> {
        self.nested(&body.span, |this| this.scoped(|this| this.structure_form(body)))
    }

    fn structure_form(&mut self, body: &Str) -> Checked<Rc<Structure>> {
        match &body.item {
            StrKind::Struct(decs) => {
                let declared =
                    decs.iter().map(|dec| self.top_declaration(dec)).collect::<Checked<Vec<_>>>()?;
                Ok(Structure::new(
                    declared.iter().flatten().flat_map(Declared::bindings).cloned().collect(),
                    None,
                ))
            }
            StrKind::Name(name) => self.structure_named(name, &body.span),
            StrKind::Ascribed { body, opaque, signature } => {
                let actual = self.structure(body)?;
                let wanted = self.signature(signature)?;
                self.ascribe(&actual, &wanted, *opaque, &signature.span)
            }
            StrKind::Apply(name, argument) => self.apply_functor(name, argument),
            StrKind::Let(decs, body) => {
                decs.iter().try_for_each(|dec| self.top_declaration(dec).map(drop))?;
                self.structure(body)
            }
        }
    }

    fn functor_body(&mut self, declaration: &FunctorBind, argument: Rc<Structure>) -> Checked<Rc<Structure>> {
        match &declaration.parameter {
            Some(name) => self.scope.bind(&Binding { name: name.clone(), entry: Entry::Structure(argument) }),
            None => self.scope.bind_all(&argument.members),
        }
        self.structure(&declaration.body)
    }

    /// The body is checked once against the parameter's signature, and its code is thrown away.
    pub(super) fn functor(&mut self, declaration: &Rc<FunctorBind>) -> Checked<Binding> {
        let signature = self.signature(&declaration.signature)?;
        let parameter = Rc::new(signature.instantiate(declaration.parameter.as_slice()));
        let statements = self.statements.len();
        let exports = self.exports.len();
        let result = self.scoped(|this| {
            this.within(Vec::new(), |this| {
                let result = this.functor_body(declaration, parameter.body.clone())?;
                match &declaration.body.item {
                    StrKind::Ascribed { signature, .. } => Ok(this.signature(signature)?.body),
                    _ => Ok(result),
                }
            })
        })?;
        self.statements.truncate(statements);
        self.exports.truncate(exports);
        let functor =
            Functor { declaration: declaration.clone(), scope: self.scope.clone(), parameter, result };
        Ok(Binding { name: declaration.name.clone(), entry: Entry::Functor(Rc::new(functor)) })
    }

    fn apply_functor(&mut self, name: &At<Name>, argument: &Str) -> Checked<Rc<Structure>> {
        let Entry::Functor(functor) = self.lookup(Space::Functor, &name.item, &name.span)? else {
            return Err(self.unbound(Space::Functor, &name.item, &name.span));
        };
        let actual = self.within(Vec::new(), |this| this.structure(argument))?;
        let actual = self.ascribe(&actual, &functor.parameter, false, &argument.span)?;
        // The body's places belong to the text that declared it, where its warnings were given.
        let text = std::mem::take(&mut self.text);
        let warnings = self.warnings.len();
        self.scope = functor.scope.clone();
        let was_rechecking = std::mem::replace(&mut self.is_rechecking, true);
        let result = self.functor_body(&functor.declaration, actual);
        self.is_rechecking = was_rechecking;
        self.text = text;
        self.warnings.truncate(warnings);
        result.map_err(|mut fault| {
            fault.span = name.span.clone();
            fault
        })
    }
}
