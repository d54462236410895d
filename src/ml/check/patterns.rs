//! The types of patterns, and the variables that they bind.

use std::rc::Rc;

use super::{Checker, MAX_NESTING, distinct, too_deep};
use crate::base::words::nearest;
use crate::ml::complaint::{Complaint, Demand};
use crate::ml::diagnostic::{Checked, error};
use crate::ml::fixity::{self, Resolved};
use crate::ml::program::Pattern;
use crate::ml::scope::{Binding, Constructor, Meaning, Space, Variable, split_name};
use crate::ml::syntax::{At, Literal, Name, Pat, PatKind, Span};
use crate::ml::types::{Kind, Type, label_order};

/// A variable of a pattern.
pub(super) struct Bound {
    pub name: At<Name>,
    pub variable: Rc<Variable>,
    pub ty: Type,
}

type TypedPattern = (Pattern, Type);

/// The pattern inside any parentheses.
pub(super) fn bare(mut pat: &Pat) -> &Pat {
    while let PatKind::Tuple(parts) | PatKind::Flat(parts) = &pat.item
        && let [only] = &parts[..]
    {
        pat = only;
    }
    pat
}

/// Collects variables. In the later choices of an or-pattern, they are those of the first again.
struct Binder<'a> {
    bound: &'a mut Vec<Bound>,
    earlier: &'a [Bound],
}

impl Checker<'_> {
    pub(super) fn pattern(&mut self, pat: &Pat, bound: &mut Vec<Bound>) -> Checked<TypedPattern> {
        self.subpattern(pat, &mut Binder { bound, earlier: &[] })
    }

    pub(super) fn pattern_of_type(
        &mut self,
        pat: &Pat,
        expected: &Type,
        bound: &mut Vec<Bound>,
    ) -> Checked<Pattern> {
        let (pattern, found) = self.pattern(pat, bound)?;
        self.agree(expected, &found, &pat.span, &Demand::MatchedValue)?;
        Ok(pattern)
    }

    pub(super) fn bind_parameters(&mut self, bound: &[Bound]) -> Checked<()> {
        distinct(bound.iter().map(|bound| (&bound.name.item, &bound.name.span)), "variable")?;
        for Bound { name, variable, ty } in bound {
            self.scope.bind(&Binding::value(
                name.item.clone(),
                ty.clone(),
                Meaning::Variable(variable.clone()),
            ));
        }
        Ok(())
    }

    pub(super) fn flexible_record(
        &mut self,
        mut fields: Vec<(Name, Pattern, Type)>,
        span: &Span,
    ) -> TypedPattern {
        fields.sort_by(|a, b| label_order(&a.0, &b.0));
        let ty = self.unknown(Kind::Flexible(
            fields.iter().map(|(label, _, ty)| (label.clone(), ty.clone())).collect(),
        ));
        let patterns = fields.into_iter().map(|(label, pattern, _)| (label, pattern)).collect();
        (Pattern::Flexible(self.unsettled.note_record(patterns, &ty, span)), ty)
    }

    fn subpattern(&mut self, pat: &Pat, binder: &mut Binder<'_>) -> Checked<TypedPattern> {
        self.nested(&pat.span, |this| this.pattern_form(pat, binder))
    }

    fn pattern_form(&mut self, pat: &Pat, binder: &mut Binder<'_>) -> Checked<TypedPattern> {
        Ok(match &pat.item {
            PatKind::Wildcard => (Pattern::Any, self.fresh()),
            PatKind::Literal(Literal::Real(_)) => {
                return Err(error(&pat.span, Complaint::RealPattern).hint("compare with Real.==".to_owned()));
            }
            PatKind::Literal(literal) => {
                let (late, ty) = self.literal(literal, &pat.span);
                (late.get().cloned().map_or(Pattern::Integer(late), Pattern::Constant), ty)
            }
            PatKind::Name { name, .. } if split_name(name).0.is_none() && !self.is_constructor(name) => {
                let earlier = binder.earlier.iter().find(|bound| bound.name.item == *name);
                let (variable, ty) = earlier
                    .map_or_else(|| (Rc::default(), self.fresh()), |b| (b.variable.clone(), b.ty.clone()));
                let pattern = Pattern::variable(&variable);
                binder.bound.push(Bound {
                    name: At { item: name.clone(), span: pat.span.clone() },
                    variable,
                    ty: ty.clone(),
                });
                (pattern, ty)
            }
            PatKind::Name { name, .. } => self.constructed(name, &pat.span, None)?,
            PatKind::Tuple(parts) if parts.len() == 1 => self.subpattern(&parts[0], binder)?,
            PatKind::Tuple(parts) => {
                let (patterns, types) =
                    parts.iter().map(|part| self.subpattern(part, binder)).collect::<Checked<_>>()?;
                (Pattern::Tuple(patterns), Type::tuple(types))
            }
            PatKind::Either(choices) => self.either(choices, binder)?,
            PatKind::List(parts) if parts.len() > MAX_NESTING => return Err(too_deep(&pat.span)),
            PatKind::List(parts) => {
                let (patterns, element) = self.alike(parts, binder)?;
                let family: Rc<[(Name, bool)]> = [("::".into(), true), ("nil".into(), false)].into();
                let build = |index: usize, argument: Pattern| {
                    Pattern::Constructor(Constructor { family: family.clone(), index }, Box::new(argument))
                };
                let cons = |tail: Pattern, head: Pattern| build(0, Pattern::Tuple(vec![head, tail]));
                (
                    patterns.into_iter().rfold(build(1, Pattern::Any), cons),
                    Type::apply(&self.builtin.list, vec![element]),
                )
            }
            PatKind::Vector(parts) => {
                let (patterns, element) = self.alike(parts, binder)?;
                (Pattern::Vector(patterns), Type::apply(&self.builtin.vector, vec![element]))
            }
            PatKind::Record { fields, flexible } => {
                self.record_pattern(fields, *flexible, &pat.span, binder)?
            }
            PatKind::Flat(atoms) => {
                let resolved = fixity::resolve(atoms, |atom| self.infix_in_pattern(atom))?;
                self.resolved_pattern(&resolved, binder)?
            }
            PatKind::Typed(inner, ty) => {
                let ty = self.ty(ty)?;
                let (pattern, found) = self.subpattern(inner, binder)?;
                self.agree(&ty, &found, &inner.span, &Demand::PatternAnnotation)?;
                (pattern, ty)
            }
            PatKind::Layered(name, inner) => {
                let (Pattern::Bind(variable, _), ty) = self.subpattern(name, binder)? else {
                    return Err(error(&name.span, Complaint::LayeredNonVariable)
                        .hint("add parentheses, as in x :: (rest as y :: _)".to_owned()));
                };
                let (pattern, found) = self.subpattern(inner, binder)?;
                self.agree(&ty, &found, &inner.span, &Demand::LayeredPattern)?;
                (Pattern::Bind(variable, Box::new(pattern)), ty)
            }
        })
    }

    pub(super) fn infix_in_pattern(&self, atom: &PatKind) -> Option<(Name, fixity::Fixity)> {
        match atom {
            PatKind::Name { name, op: false } => self.scope.fixity(name).map(|fixity| (name.clone(), fixity)),
            _ => None,
        }
    }

    fn is_constructor(&self, name: &str) -> bool {
        self.scope.value(name).is_some_and(|entry| entry.is_constructor)
    }

    fn alike(&mut self, parts: &[Pat], binder: &mut Binder<'_>) -> Checked<(Vec<Pattern>, Type)> {
        let ty = self.fresh();
        let mut patterns = Vec::new();
        for part in parts {
            let (pattern, found) = self.subpattern(part, binder)?;
            self.agree(&ty, &found, &part.span, &Demand::Elements)?;
            patterns.push(pattern);
        }
        Ok((patterns, ty))
    }

    fn either(&mut self, choices: &[Pat], binder: &mut Binder<'_>) -> Checked<TypedPattern> {
        let from = binder.bound.len();
        let (first, ty) = self.subpattern(&choices[0], binder)?;
        let earlier = &binder.bound[from..];
        let mut patterns = vec![first];
        for choice in &choices[1..] {
            let mut bound = Vec::new();
            let (pattern, found) = self.subpattern(choice, &mut Binder { bound: &mut bound, earlier })?;
            self.agree(&ty, &found, &choice.span, &Demand::Choices)?;
            if bound.len() != earlier.len()
                || !earlier.iter().all(|e| bound.iter().any(|b| b.name.item == e.name.item))
            {
                return Err(error(&choice.span, Complaint::ChoicesBindOtherVariables));
            }
            patterns.push(pattern);
        }
        Ok((Pattern::Either(patterns), ty))
    }

    fn record_pattern(
        &mut self,
        fields: &[(At<Name>, Pat)],
        flexible: bool,
        span: &Span,
        binder: &mut Binder<'_>,
    ) -> Checked<TypedPattern> {
        distinct(fields.iter().map(|(label, _)| (&label.item, &label.span)), "label")?;
        let mut sorted: Vec<&(At<Name>, Pat)> = fields.iter().collect();
        sorted.sort_by(|a, b| label_order(&a.0.item, &b.0.item));
        let field = |(label, pat): &(At<Name>, Pat)| {
            self.subpattern(pat, binder).map(|(p, ty)| (label.item.clone(), p, ty))
        };
        let fields: Vec<(Name, Pattern, Type)> = sorted.into_iter().map(field).collect::<Checked<_>>()?;
        if flexible {
            return Ok(self.flexible_record(fields, span));
        }
        let (patterns, types) = fields.into_iter().map(|(label, pattern, ty)| (pattern, (label, ty))).unzip();
        Ok((Pattern::Tuple(patterns), Type::record(types)))
    }

    fn resolved_pattern(
        &mut self,
        resolved: &Resolved<'_, PatKind>,
        binder: &mut Binder<'_>,
    ) -> Checked<TypedPattern> {
        match resolved {
            Resolved::Apply(only, []) => self.subpattern(only, binder),
            Resolved::Apply(Pat { item: PatKind::Name { name, .. }, span }, [argument]) => {
                let typed = self.subpattern(argument, binder)?;
                self.constructed(name, span, Some((typed, argument.span.clone())))
            }
            Resolved::Apply(..) => Err(error(&resolved.span(), Complaint::AppliedNonConstructor)
                .hint("is a comma missing, or a pair of parentheses?".to_owned())),
            Resolved::Infix(infix) => self.nested(&infix.operator.span, |this| {
                let sides = infix.operands.iter().map(|side| this.resolved_pattern(side, binder));
                let (patterns, types) = sides.collect::<Checked<_>>()?;
                let argument = ((Pattern::Tuple(patterns), Type::tuple(types)), resolved.span());
                this.constructed(&infix.operator.item, &infix.operator.span, Some(argument))
            }),
        }
    }

    fn constructed(
        &mut self,
        name: &str,
        span: &Span,
        argument: Option<(TypedPattern, Span)>,
    ) -> Checked<TypedPattern> {
        if !self.is_constructor(name) && (split_name(name).0.is_none() || self.scope.value(name).is_some()) {
            let constructors =
                self.scope.names(None, Space::Value).into_iter().filter(|name| self.is_constructor(name));
            return Err(error(span, Complaint::NotAConstructor(name.to_string()))
                .hint(nearest(name, constructors).map(|near| format!("did you mean {near}?"))));
        }
        let (meaning, ty) = self.instance(name, span)?;
        let (inner, ty) = match (ty.as_arrow(), argument) {
            (None, None) => (Pattern::Any, ty),
            (Some((wanted, result)), Some(((pattern, found), span))) => {
                self.agree(&wanted, &found, &span, &Demand::Argument { callee: name.to_string() })?;
                (pattern, result)
            }
            (None, Some(_)) => return Err(error(span, Complaint::UnwantedArgument(name.to_string()))),
            (Some(_), None) => {
                return Err(error(span, Complaint::MissingArgument(name.to_string()))
                    .hint(format!("write them together in parentheses: ({name} x)")));
            }
        };
        let pattern = match meaning {
            Meaning::Constructor(constructor) => Pattern::Constructor(constructor, Box::new(inner)),
            Meaning::Exception { identity, .. } => Pattern::Exception(identity, Box::new(inner)),
            Meaning::Ref | Meaning::Variable(_) => Pattern::Ref(Box::new(inner)),
        };
        Ok((pattern, ty))
    }
}
