//! The types of expressions, other than applications.

use std::rc::Rc;

use super::{Checker, distinct};
use crate::ml::complaint::Demand;
use crate::ml::diagnostic::Checked;
use crate::ml::program::{Expr, Function, Late, Pattern, Rule, Statement};
use crate::ml::scope::{Entry, Meaning, Space, Variable};
use crate::ml::syntax::{At, Clause, Dec, Exp, ExpKind, Literal, Name, Span};
use crate::ml::types::{Kind, TyCon, Type, label_order};
use crate::ml::value::Value;

pub(super) type Typed = (Expr, Type);

pub(super) fn plain(tycon: &Rc<TyCon>) -> Type {
    Type::apply(tycon, Vec::new())
}

/// A constructor as a function value.
fn wrapping(build: impl FnOnce(Expr) -> Expr) -> Expr {
    let argument = Rc::<Variable>::default();
    Expr::lambda(Pattern::variable(&argument), build(Expr::Variable(argument)))
}

/// Applies a constructor or exception that takes an argument.
pub(super) fn construct(meaning: &Meaning, argument: Expr) -> Expr {
    match meaning {
        Meaning::Constructor(constructor) => Expr::Construct(constructor.number(), Box::new(argument)),
        Meaning::Exception { identity, .. } => Expr::Tuple(vec![Expr::Variable(identity.clone()), argument]),
        Meaning::Ref => Expr::NewRef(Box::new(argument)),
        Meaning::Variable(function) => {
            Expr::Apply(Box::new(Expr::Variable(function.clone())), vec![argument])
        }
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, exp: &Exp) -> Checked<Typed> {
        self.nested(&exp.span, |this| this.expression_form(exp))
    }

    fn expression_form(&mut self, exp: &Exp) -> Checked<Typed> {
        let bool = plain(&self.builtin.bool);
        let constant = |truth: bool| Expr::Constant(Value::bool(truth));
        Ok(match &exp.item {
            ExpKind::Literal(literal) => {
                let (late, ty) = self.literal(literal, &exp.span);
                (late.get().cloned().map_or(Expr::Integer(late), Expr::Constant), ty)
            }
            ExpKind::Name { name, .. } => self.name(name, &exp.span)?,
            ExpKind::Selector(label) => {
                distinct([(label, &exp.span)], "label")?;
                let field = Rc::<Variable>::default();
                let ty = self.fresh();
                let fields = vec![(label.clone(), Pattern::variable(&field), ty.clone())];
                let (pattern, record) = self.flexible_record(fields, &exp.span);
                (Expr::lambda(pattern, Expr::Variable(field)), Type::arrow(record, ty))
            }
            ExpKind::Tuple(parts) if parts.len() == 1 => self.expression(&parts[0])?,
            ExpKind::Tuple(parts) => {
                let (exprs, types) =
                    parts.iter().map(|part| self.expression(part)).collect::<Checked<_>>()?;
                (Expr::Tuple(exprs), Type::tuple(types))
            }
            ExpKind::List(parts) => {
                let (exprs, element) = self.elements(parts)?;
                (Expr::List(exprs), Type::apply(&self.builtin.list, vec![element]))
            }
            ExpKind::Vector(parts) => {
                let (exprs, element) = self.elements(parts)?;
                (Expr::Vector(exprs), Type::apply(&self.builtin.vector, vec![element]))
            }
            ExpKind::Record(fields) => self.record(fields)?,
            ExpKind::Let(decs, body) => self.scoped(|this| this.let_expression(decs, body))?,
            ExpKind::Flat(atoms) => self.flat_expression(atoms)?,
            ExpKind::Typed(inner, ty) => {
                let ty = self.ty(ty)?;
                (self.expecting(inner, &ty, &Demand::Annotation)?, ty)
            }
            ExpKind::Andalso(parts) | ExpKind::Orelse(parts) => {
                let demand = &Demand::Connective;
                let a = self.expecting(&parts[0], &bool, demand)?;
                let b = self.expecting(&parts[1], &bool, demand)?;
                let is_and = matches!(exp.item, ExpKind::Andalso(_));
                (
                    Expr::If(Box::new(if is_and { [a, b, constant(false)] } else { [a, constant(true), b] })),
                    bool,
                )
            }
            ExpKind::Handle(body, clauses) => {
                let (body, ty) = self.expression(body)?;
                let demand = &Demand::Handler;
                let rules = self.rules(clauses, &plain(&self.builtin.exn), &ty, demand)?;
                self.unsettled.note_match(&rules, clauses, None);
                (Expr::Handle(Box::new(body), rules), ty)
            }
            ExpKind::Raise(inner) => {
                let raised = self.expecting(inner, &plain(&self.builtin.exn), &Demand::Raised)?;
                (Expr::Raise(Box::new(raised)), self.fresh())
            }
            ExpKind::If(parts) => {
                let condition = self.expecting(&parts[0], &bool, &Demand::IfCondition)?;
                let (yes, ty) = self.expression(&parts[1])?;
                let no = self.expecting(&parts[2], &ty, &Demand::ElseBranch)?;
                (Expr::If(Box::new([condition, yes, no])), ty)
            }
            ExpKind::While(parts) => {
                let condition = self.expecting(&parts[0], &bool, &Demand::WhileCondition)?;
                (Expr::repeat(condition, self.expression(&parts[1])?.0), Type::tuple(Vec::new()))
            }
            ExpKind::Case(subject, clauses) => {
                let (subject, from) = self.expression(subject)?;
                let (rules, to) = self.complete_match(clauses, &from, &exp.span)?;
                (Expr::Case(Box::new(subject), rules), to)
            }
            ExpKind::Fn(clauses) => {
                let from = self.fresh();
                let (rules, to) = self.complete_match(clauses, &from, &exp.span)?;
                (Expr::Function(Box::new(Function(rules))), Type::arrow(from, to))
            }
        })
    }

    pub(super) fn expecting(&mut self, exp: &Exp, expected: &Type, demand: &Demand) -> Checked<Expr> {
        let (expr, found) = self.expression(exp)?;
        self.agree_on_expression(expected, &found, &exp.span, demand)?;
        Ok(expr)
    }

    /// The value of an integer or a word comes later, with its type.
    pub(super) fn literal(&mut self, literal: &Literal, span: &Span) -> (Late<Value>, Type) {
        let (value, tycon) = match literal {
            Literal::Int(number) | Literal::Word(number) => {
                let choices = if matches!(literal, Literal::Int(_)) {
                    self.builtin.integers()
                } else {
                    self.builtin.words()
                };
                let ty = self.unknown(Kind::Overloaded(choices));
                return (self.unsettled.note_integer(number, &ty, span), ty);
            }
            Literal::Real(number) => (Value::real(*number), &self.builtin.real),
            Literal::Char(byte) => (Value::Int((*byte).into()), &self.builtin.char),
            Literal::String(bytes) => (Value::string(bytes.clone()), &self.builtin.string),
        };
        (Rc::new(value.into()), plain(tycon))
    }

    pub(super) fn instance(&mut self, name: &str, span: &Span) -> Checked<(Meaning, Type)> {
        let Entry::Value(entry) = self.lookup(Space::Value, name, span)? else {
            return Err(self.unbound(Space::Value, name, span));
        };
        let (ty, unknowns) = entry.scheme.instantiate(self.level);
        self.unsettled.note_instance(name, unknowns, span);
        if let Meaning::Variable(variable) = &entry.meaning
            && variable.source.is_some()
        {
            self.imports.push(variable.clone());
        }
        Ok((entry.meaning.clone(), ty))
    }

    pub(super) fn name(&mut self, name: &str, span: &Span) -> Checked<Typed> {
        let (meaning, ty) = self.instance(name, span)?;
        let expr = match &meaning {
            Meaning::Variable(variable) => Expr::Variable(variable.clone()),
            Meaning::Constructor(constant) if !constant.has_argument() => {
                Expr::Constant(Value::Int(constant.number().into()))
            }
            Meaning::Exception { has_argument: false, .. } => {
                construct(&meaning, Expr::Constant(Value::UNIT))
            }
            _ => wrapping(|argument| construct(&meaning, argument)),
        };
        Ok((expr, ty))
    }

    fn elements(&mut self, parts: &[Exp]) -> Checked<(Vec<Expr>, Type)> {
        let element = self.fresh();
        let demand = &Demand::Elements;
        Ok((
            parts.iter().map(|part| self.expecting(part, &element, demand)).collect::<Checked<_>>()?,
            element,
        ))
    }

    /// Fields are evaluated as written, and stored in the order of their labels.
    fn record(&mut self, fields: &[(At<Name>, Exp)]) -> Checked<Typed> {
        distinct(fields.iter().map(|(label, _)| (&label.item, &label.span)), "label")?;
        let (exprs, types): (Vec<Expr>, Vec<Type>) =
            fields.iter().map(|(_, exp)| self.expression(exp)).collect::<Checked<_>>()?;
        let labels = || fields.iter().map(|(label, _)| label.item.clone());
        let ty = Type::record(labels().zip(types).collect());
        if labels().is_sorted_by(|a, b| label_order(a, b).is_lt()) {
            return Ok((Expr::Tuple(exprs), ty));
        }
        let mut order: Vec<usize> = (0..fields.len()).collect();
        order.sort_by(|&a, &b| label_order(&fields[a].0.item, &fields[b].0.item));
        Ok((Expr::Record(exprs, order), ty))
    }

    fn let_expression(&mut self, decs: &[Dec], body: &[Exp]) -> Checked<Typed> {
        let outer = std::mem::take(&mut self.statements);
        self.declarations(decs)?;
        let mut result = None;
        for exp in body {
            if let Some((earlier, _)) = result.take() {
                self.statements.push(Statement::Bind(Pattern::Any, earlier));
            }
            result = Some(self.expression(exp)?);
        }
        let (last, ty) = result.unwrap_or_else(|| (Expr::Tuple(Vec::new()), Type::tuple(Vec::new())));
        Ok((Expr::Let(std::mem::replace(&mut self.statements, outer), Box::new(last)), ty))
    }

    fn complete_match(&mut self, clauses: &[Clause], from: &Type, span: &Span) -> Checked<(Vec<Rule>, Type)> {
        let to = self.fresh();
        let rules = self.rules(clauses, from, &to, &Demand::Rules)?;
        self.unsettled.note_match(&rules, clauses, Some(span));
        Ok((rules, to))
    }

    fn rules(&mut self, clauses: &[Clause], from: &Type, to: &Type, demand: &Demand) -> Checked<Vec<Rule>> {
        let rule = |this: &mut Self, clause: &Clause| {
            let mut bound = Vec::new();
            let pattern = this.pattern_of_type(&clause.patterns[0], from, &mut bound)?;
            this.bind_parameters(&bound)?;
            Ok(Rule { patterns: vec![pattern], body: this.expecting(&clause.body, to, demand)? })
        };
        clauses.iter().map(|clause| self.under_binder(|this| rule(this, clause))).collect()
    }
}
