//! Declarations of values, functions, exceptions and fixity.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::expressions::plain;
use super::patterns::{self, Bound};
use super::types::variables_of;
use super::{Checker, Declared, distinct, distinct_parameters};
use crate::base::limits::Limit;
use crate::ml::complaint::{Complaint, Demand};
use crate::ml::diagnostic::{Checked, error};
use crate::ml::fixity::Fixity;
use crate::ml::program::{Expr, Function, Pattern, Rule, Statement};
use crate::ml::scope::{Binding, Entry, Meaning, Space, Variable};
use crate::ml::syntax::{
    At, Clause, Dec, DecKind, ExceptionBind, Exp, Literal, Name, Pat, PatKind, Side, Span, Ty, TypeVariables,
    ValBind,
};
use crate::ml::types::{Definition, Equality, Kind, Open, Type};

const MAX_CURRIED: usize = 1000;

/// A variable with whether the value restriction lets it be polymorphic.
type Candidate = (Bound, bool);

/// The patterns of a clause of a `fun`. An argument of two patterns is the pair of an infix clause.
struct ClauseHead<'a> {
    name: At<Name>,
    arguments: Vec<Vec<&'a Pat>>,
}

/// A function whose patterns are checked, so that its type is known while bodies are checked.
struct Header {
    rows: Vec<(Vec<Pattern>, Vec<Bound>)>,
    result: Type,
}

impl Checker<'_> {
    /// A declaration at the top or in a structure.
    pub(super) fn top_declaration(&mut self, dec: &Dec) -> Checked<Vec<Declared>> {
        let declared = self.declaration(dec)?;
        self.settle(&declared, &dec.span)?;
        Ok(declared)
    }

    pub(super) fn declarations(&mut self, decs: &[Dec]) -> Checked<Vec<Declared>> {
        Ok(decs.iter().map(|dec| self.declaration(dec)).collect::<Checked<Vec<_>>>()?.concat())
    }

    fn declaration(&mut self, dec: &Dec) -> Checked<Vec<Declared>> {
        self.nested(&dec.span, |this| this.declaration_form(dec))
    }

    fn declaration_form(&mut self, dec: &Dec) -> Checked<Vec<Declared>> {
        let bindings = match &dec.item {
            DecKind::Val(named, binds) => {
                self.generalizing(&scoped_by(named, &dec.span)?, &dec.span, |this| {
                    if named.listed.is_empty() {
                        this.values(binds)
                    } else {
                        this.under_binder(|this| this.values(binds))
                    }
                })?
            }
            DecKind::Fun(named, functions) => {
                self.generalizing(&scoped_by(named, &dec.span)?, &dec.span, |this| this.functions(functions))?
            }
            DecKind::Type(binds) => self.abbreviations(binds)?,
            DecKind::Datatype(datatypes) => self.datatypes(datatypes)?,
            DecKind::Replicate(name, original) => self.replicate(name, original)?,
            DecKind::Abstype(datatypes, body) => {
                let (mut bindings, inside) = self.scoped(|this| {
                    let bindings = this.datatypes(datatypes)?;
                    this.scope.bind_all(&bindings);
                    Ok((bindings, this.declarations(body)?))
                })?;
                bindings.retain(|binding| binding.entry.space() == Space::Type);
                for binding in &bindings[..datatypes.datatypes.len()] {
                    if let Entry::Type(tycon) = &binding.entry {
                        tycon.definition.replace(Definition::Abstract);
                        tycon.equality.set(Equality::Never);
                    }
                }
                return Ok([self.declare(bindings), self.expose(inside)].concat());
            }
            DecKind::Exception(binds) => {
                let names =
                    binds.iter().map(|(ExceptionBind::New(name, _) | ExceptionBind::Alias(name, _))| name);
                distinct(names.map(|name| (&name.item, &name.span)), "exception")?;
                let declared = binds.iter().map(|bind| self.exception(bind)).collect::<Checked<_>>()?;
                return Ok(self.expose(declared));
            }
            DecKind::Local(hidden, shown) => {
                let declared =
                    self.scoped(|this| this.declarations(hidden).and_then(|_| this.declarations(shown)))?;
                return Ok(self.expose(declared));
            }
            DecKind::Open(names) => {
                let open = |name: &At<Name>| {
                    Ok(Declared::Opened(name.item.clone(), self.structure_named(&name.item, &name.span)?))
                };
                let declared = names.iter().map(open).collect::<Checked<_>>()?;
                return Ok(self.expose(declared));
            }
            DecKind::Fixity { side, level, names } => {
                return Ok(self.expose(vec![fixities(*side, level.as_ref(), names)?]));
            }
            _ if self.level > 0 => {
                return Err(error(&dec.span, Complaint::ModuleInExpression));
            }
            DecKind::Structure(binds) => self.structures(binds)?,
            DecKind::Signature(_) if !self.path.is_empty() => {
                return Err(error(&dec.span, Complaint::SignatureInStructure));
            }
            DecKind::Signature(binds) => self.signatures(binds)?,
            DecKind::Functor(binds) => binds.iter().map(|bind| self.functor(bind)).collect::<Checked<_>>()?,
        };
        let modules = bindings.iter().filter(|binding| binding.entry.space() > Space::Value);
        distinct(modules.map(|binding| (&binding.name, &dec.span)), "name")?;
        Ok(self.declare(bindings))
    }

    fn expose(&mut self, declared: Vec<Declared>) -> Vec<Declared> {
        self.scope.bind_all(declared.iter().flat_map(Declared::bindings));
        declared
    }

    /// An expression at the top stands for `val it = ...`.
    pub(super) fn bind_it(&mut self, exp: &Exp, named: &[Name]) -> Checked<Vec<Declared>> {
        let bindings = self.generalizing(named, &exp.span, |this| {
            let (expr, ty) = this.expression(exp)?;
            let variable = Rc::<Variable>::default();
            let is_value = expr.is_value();
            this.statements.push(Statement::Bind(Pattern::variable(&variable), expr));
            Ok(vec![(
                Bound { name: At { item: "it".into(), span: exp.span.clone() }, variable, ty },
                is_value,
            )])
        })?;
        Ok(self.declare(bindings))
    }

    /// Checks a `val` or `fun` one level down, with the type variables that it scopes.
    fn generalizing(
        &mut self,
        named: &[Name],
        span: &Span,
        check: impl FnOnce(&mut Self) -> Checked<Vec<Candidate>>,
    ) -> Checked<Vec<Binding>> {
        let outer_variables = self.type_variables.len();
        self.level += 1;
        for name in named {
            if self.type_variables.iter().all(|(other, _)| other != name) {
                let open = Open {
                    level: self.level,
                    equality: name.starts_with("''"),
                    kind: Kind::Rigid(name.clone()),
                };
                self.type_variables.push((name.clone(), Type::unknown(open)));
            }
        }
        let candidates = self.scoped(check)?;
        self.level -= 1;
        let own_variables = self.type_variables.split_off(outer_variables);
        distinct(candidates.iter().map(|(bound, _)| (&bound.name.item, &bound.name.span)), "variable")?;
        let mut bindings = Vec::new();
        for (Bound { name, variable, ty }, is_value) in candidates {
            let scheme = self.close(&ty, is_value, &name.span)?;
            self.export(&variable);
            bindings.push(Binding::value(name.item, scheme, Meaning::Variable(variable)));
        }
        // A variable that the program names stands for every type, so nothing outside may depend on it.
        let is_fixed = |ty: &Type| ty.solved().open().is_some_and(|open| open.level <= self.level);
        if let Some((name, _)) = own_variables.into_iter().find(|(_, ty)| is_fixed(ty)) {
            let hint = "only a function or a constant can be polymorphic; write a type in its place";
            return Err(error(span, Complaint::CannotGeneralize(name)).hint(hint.to_owned()));
        }
        Ok(bindings)
    }

    fn export(&mut self, variable: &Rc<Variable>) {
        if self.level == 0 {
            self.exports.push(variable.clone());
        }
    }

    fn values(&mut self, binds: &[ValBind]) -> Checked<Vec<Candidate>> {
        let (simple, recursive) = binds.split_at(binds.iter().take_while(|bind| !bind.recursive).count());
        let mut candidates = Vec::new();
        for ValBind { pat, exp, .. } in simple {
            let mut bound = Vec::new();
            let (pattern, ty) = self.pattern(pat, &mut bound)?;
            let expr = self.expecting(exp, &ty, &Demand::BoundValue)?;
            let is_value = expr.is_value();
            candidates.extend(bound.into_iter().map(|bound| (bound, is_value)));
            self.statements.push(Statement::Bind(pattern, expr));
        }
        for ValBind { pat, .. } in recursive {
            if let Some(name) = rebound(pat) {
                self.scope.unbind(Space::Value, name);
            }
        }
        let mut bound = Vec::new();
        let patterns =
            recursive.iter().map(|bind| self.pattern(&bind.pat, &mut bound)).collect::<Checked<Vec<_>>>()?;
        self.bind_parameters(&bound)?;
        let mut group = Vec::new();
        for (ValBind { pat, exp, .. }, (pattern, ty)) in recursive.iter().zip(patterns) {
            match (pattern, self.expecting(exp, &ty, &Demand::BoundValue)?) {
                (Pattern::Bind(variable, inner), Expr::Function(function))
                    if matches!(*inner, Pattern::Any) =>
                {
                    group.push((variable, *function));
                }
                _ => return Err(error(&pat.span, Complaint::RecWithoutFn)),
            }
        }
        if !group.is_empty() {
            self.statements.push(Statement::Recursive(group));
        }
        candidates.extend(bound.into_iter().map(|bound| (bound, true)));
        Ok(candidates)
    }

    fn functions(&mut self, functions: &[Vec<Clause>]) -> Checked<Vec<Candidate>> {
        let (names, headers): (Vec<Bound>, Vec<Header>) =
            functions.iter().map(|c| self.header(c)).collect::<Checked<_>>()?;
        self.bind_parameters(&names)?;
        let mut group = Vec::new();
        for ((name, Header { rows, result }), clauses) in names.iter().zip(headers).zip(functions) {
            let demand = Demand::Result(name.name.item.clone());
            let mut rules = Vec::new();
            for ((patterns, bound), clause) in rows.into_iter().zip(clauses) {
                let body = self.under_binder(|this| {
                    this.bind_parameters(&bound)?;
                    this.expecting(&clause.body, &result, &demand)
                })?;
                rules.push(Rule { patterns, body });
            }
            self.unsettled.note_match(&rules, clauses, Some(&name.name.span));
            group.push((name.variable.clone(), Function(rules)));
        }
        self.statements.push(Statement::Recursive(group));
        Ok(names.into_iter().map(|name| (name, true)).collect())
    }

    fn header(&mut self, clauses: &[Clause]) -> Checked<(Bound, Header)> {
        let first = self.clause_head(&clauses[0])?;
        let (parameters, result): (Vec<Type>, _) =
            (first.arguments.iter().map(|_| self.fresh()).collect(), self.fresh());
        let mut rows = Vec::new();
        for clause in clauses {
            let ClauseHead { name, arguments } = self.clause_head(clause)?;
            if name.item != first.name.item {
                return Err(error(&name.span, Complaint::OtherFunction { first: first.name.item.clone() }));
            }
            if arguments.len() != parameters.len() {
                return Err(error(
                    &name.span,
                    Complaint::ClauseArity { own: arguments.len(), first: parameters.len() },
                )
                .hint("a pattern such as (SOME x) or (x :: xs) needs parentheses".to_owned()));
            }
            let mut patterns = Vec::new();
            let mut bound = Vec::new();
            for (argument, ty) in arguments.iter().zip(&parameters) {
                patterns.push(self.argument_pattern(argument, ty, &mut bound)?);
            }
            if let Some(annotation) = &clause.result {
                let annotated = self.ty(annotation)?;
                self.agree(&result, &annotated, &annotation.span, &Demand::Clauses)?;
            }
            rows.push((patterns, bound));
        }
        let ty = parameters.into_iter().rfold(result.clone(), |to, from| Type::arrow(from, to));
        Ok((Bound { name: first.name, variable: Rc::default(), ty }, Header { rows, result }))
    }

    fn argument_pattern(&mut self, argument: &[&Pat], ty: &Type, bound: &mut Vec<Bound>) -> Checked<Pattern> {
        let [left, right] = argument else { return self.pattern_of_type(argument[0], ty, bound) };
        let sides = [self.fresh(), self.fresh()];
        self.agree(ty, &Type::tuple(sides.to_vec()), &left.span, &Demand::InfixClause)?;
        Ok(Pattern::Tuple(vec![
            self.pattern_of_type(left, &sides[0], bound)?,
            self.pattern_of_type(right, &sides[1], bound)?,
        ]))
    }

    /// Reads `a ++ b`, `(a ++ b) c` or `f a b`.
    fn clause_head<'p>(&self, clause: &'p Clause) -> Checked<ClauseHead<'p>> {
        let infix = |atoms: &'p [Pat], more: &'p [Pat]| {
            let [left, operator, right] = atoms else { return None };
            let name = At { item: self.infix_in_pattern(&operator.item)?.0, span: operator.span.clone() };
            let arguments = [vec![left, right]].into_iter().chain(more.iter().map(|pat| vec![pat])).collect();
            Some(ClauseHead { name, arguments })
        };
        let first = &clause.patterns[0];
        let rest = &clause.patterns[1..];
        if rest.len() > MAX_CURRIED {
            return Err(error(&first.span, Limit::new("the function", MAX_CURRIED, "arguments")));
        }
        if let Some(head) = infix(&clause.patterns, &[]) {
            return Ok(head);
        }
        if let Some(operator) = clause.patterns.iter().find(|pat| self.infix_in_pattern(&pat.item).is_some())
        {
            return Err(error(&operator.span, Complaint::InfixInClause).hint(
                "put a pattern such as (x :: xs) in parentheses, or write op before the function's name"
                    .to_owned(),
            ));
        }
        match &patterns::bare(first).item {
            PatKind::Flat(atoms) => infix(atoms, rest),
            PatKind::Name { name, .. } if rest.is_empty() => {
                return Err(error(&first.span, Complaint::NoArgument(name.clone()))
                    .hint(format!("write val {name} = ... for a value, or fun {name} () = ...")));
            }
            PatKind::Name { name, .. } if !name.contains('.') => Some(ClauseHead {
                name: At { item: name.clone(), span: first.span.clone() },
                arguments: rest.iter().map(|pat| vec![pat]).collect(),
            }),
            _ => None,
        }
        .ok_or_else(|| error(&first.span, Complaint::NoFunctionName))
    }

    pub(super) fn exception_binding(
        &mut self,
        name: &Name,
        argument: Option<&Ty>,
        identity: Rc<Variable>,
    ) -> Checked<Binding> {
        let exn = plain(&self.builtin.exn);
        let ty = match argument {
            Some(argument) => Type::arrow(self.ty(argument)?, exn),
            None => exn,
        };
        Ok(Binding::value(
            name.clone(),
            ty,
            Meaning::Exception { identity, has_argument: argument.is_some() },
        ))
    }

    fn exception(&mut self, bind: &ExceptionBind) -> Checked<Declared> {
        match bind {
            ExceptionBind::New(name, argument) => {
                if self.binders == 0 && argument.as_ref().is_some_and(|ty| !variables_of(ty).is_empty()) {
                    return Err(error(&name.span, Complaint::PolymorphicException(name.item.clone())));
                }
                let identity = self.identity(Expr::NewException(name.item.clone()));
                self.exception_binding(&name.item, argument.as_ref(), identity).map(Declared::Binding)
            }
            ExceptionBind::Alias(name, original) => {
                let entry = self.lookup(Space::Value, &original.item, &original.span)?;
                if let Entry::Value(value) = &entry
                    && let Meaning::Exception { ref identity, has_argument } = value.meaning
                {
                    // With a variable of its own, a rule for it is not redundant after one for the original.
                    let identity = self.identity(Expr::Variable(identity.clone()));
                    let meaning = Meaning::Exception { identity, has_argument };
                    let binding = Binding::value(name.item.clone(), value.scheme.clone(), meaning);
                    return Ok(Declared::Alias(binding, original.item.clone()));
                }
                Err(error(&original.span, Complaint::NotAnException(original.item.clone())))
            }
        }
    }

    fn identity(&mut self, value: Expr) -> Rc<Variable> {
        let identity = Rc::<Variable>::default();
        self.statements.push(Statement::Bind(Pattern::variable(&identity), value));
        self.export(&identity);
        identity
    }
}

fn scoped_by(TypeVariables { listed, unguarded }: &TypeVariables, span: &Span) -> Checked<Vec<Name>> {
    distinct_parameters(listed, span)?;
    Ok([&listed[..], unguarded].concat())
}

/// The name that a `val rec` binds, even if it was a constructor's.
fn rebound(mut pat: &Pat) -> Option<&Name> {
    loop {
        match &patterns::bare(pat).item {
            PatKind::Typed(inner, _) => pat = inner,
            PatKind::Name { name, .. } if !["true", "false", "nil", "::", "ref"].contains(&&**name) => {
                return Some(name);
            }
            _ => return None,
        }
    }
}

fn fixities(side: Side, level: Option<&At<Literal>>, names: &[Name]) -> Checked<Declared> {
    let level = match level {
        None => 0,
        Some(At { item, span }) => match item {
            Literal::Int(level) => level.to_u8().filter(|&level| level <= 9),
            _ => None,
        }
        .ok_or_else(|| error(span, Complaint::BadPrecedence))?,
    };
    let binding = |name: &Name| Binding { name: name.clone(), entry: Entry::Fixity(Fixity { side, level }) };
    Ok(Declared::Fixities(names.iter().map(binding).collect()))
}
