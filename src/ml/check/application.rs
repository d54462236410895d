//! Applications and infix operators. A function is checked together with all its arguments, so that
//! a mismatch can say how the call should have been written.

use super::Checker;
use super::expressions::{Typed, construct};
use crate::ml::complaint::{Complaint, Demand};
use crate::ml::diagnostic::{Checked, Diagnostic, error};
use crate::ml::fixity::{self, Infix, Resolved};
use crate::ml::program::{Expr, Function};
use crate::ml::scope::Meaning;
use crate::ml::syntax::{Exp, ExpKind, Span};
use crate::ml::types::Type;
use crate::ml::unify::unify;

/// The expression inside any parentheses.
pub(super) fn bare(mut exp: &Exp) -> &Exp {
    while let ExpKind::Tuple(parts) | ExpKind::Flat(parts) = &exp.item
        && let [only] = &parts[..]
    {
        exp = only;
    }
    exp
}

/// The parameters of a curried function, and what it gives in the end.
pub(super) fn parameters(ty: &Type) -> (Vec<Type>, Type) {
    let mut all = Vec::new();
    let mut result = ty.clone();
    while let Some((from, to)) = result.as_arrow() {
        all.push(from);
        result = to;
    }
    (all, result)
}

/// A call that has gone wrong at argument `index`.
struct Call<'a> {
    head: &'a Exp,
    arguments: &'a [Exp],
    index: usize,
    /// The type of the function with the earlier arguments given.
    function: &'a Type,
}

impl Checker<'_> {
    pub(super) fn flat_expression(&mut self, atoms: &[Exp]) -> Checked<Typed> {
        let resolved = fixity::resolve(atoms, |atom| match atom {
            ExpKind::Name { name, op: false } => self.scope.fixity(name).map(|fixity| (name.clone(), fixity)),
            _ => None,
        })?;
        self.resolved(&resolved)
    }

    fn resolved(&mut self, resolved: &Resolved<'_, ExpKind>) -> Checked<Typed> {
        match resolved {
            Resolved::Apply(head, []) => self.expression(head),
            Resolved::Apply(head, arguments) => self.application(head, arguments),
            Resolved::Infix(infix) => self.nested(&infix.operator.span, |this| this.infix(infix)),
        }
    }

    fn infix(&mut self, infix: &Infix<'_, ExpKind>) -> Checked<Typed> {
        let Infix { operator, operands: [left, right], .. } = infix;
        let (meaning, ty) = self.instance(&operator.item, &operator.span)?;
        let (left_expr, left_type) = self.resolved(left)?;
        let (right_expr, right_type) = self.resolved(right)?;
        let wanted = [self.fresh(), self.fresh()];
        let result = self.fresh();
        let shape = Type::arrow(Type::tuple(wanted.to_vec()), result.clone());
        self.agree(&shape, &ty, &operator.span, &Demand::InfixOperator)?;
        for (side, operand, wanted, found) in
            [("left", left, &wanted[0], &left_type), ("right", right, &wanted[1], &right_type)]
        {
            if let Err(mismatch) = unify(wanted, found) {
                let demand = Demand::Operand { operator: operator.item.clone(), side };
                let hint = self.operator_hint(&operator.item, [&left_type, &right_type]);
                let hint = hint.or_else(|| self.conversion_hint(wanted, found, &operand.span(), false));
                return Err(self.mismatch(&mismatch, wanted, found, &operand.span(), &demand).hint(hint));
            }
        }
        Ok((construct(&meaning, Expr::Tuple(vec![left_expr, right_expr])), result))
    }

    fn application(&mut self, head: &Exp, arguments: &[Exp]) -> Checked<Typed> {
        let (mut function, mut ty) = self.expression(head)?;
        let mut exprs = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let (expr, found) = self.expression(argument)?;
            let call = Call { head, arguments, index, function: &ty };
            let (from, to) = ty.as_arrow().unwrap_or_else(|| (self.fresh(), self.fresh()));
            if ty.as_arrow().is_none() && unify(&ty, &Type::arrow(from.clone(), to.clone())).is_err() {
                return Err(self.not_a_function(&call));
            }
            self.pass(&call, &from, &found)?;
            exprs.push(expr);
            ty = to;
        }
        let constructor = match &head.item {
            ExpKind::Name { name, .. } => self.scope.value(name).map(|entry| &entry.meaning),
            _ => None,
        };
        function = match (constructor, &head.item, function) {
            (Some(meaning), ..) if !matches!(meaning, Meaning::Variable(_)) => {
                construct(meaning, exprs.remove(0))
            }
            (_, ExpKind::Selector(_), Expr::Function(selector)) => {
                let Function(rules) = *selector;
                Expr::Case(Box::new(exprs.remove(0)), rules)
            }
            (.., function) => function,
        };
        Ok((if exprs.is_empty() { function } else { Expr::Apply(Box::new(function), exprs) }, ty))
    }

    /// Unifies a parameter with its argument; a tuple part by part, to point at the wrong one.
    fn pass(&self, call: &Call<'_>, wanted: &Type, found: &Type) -> Checked<()> {
        let argument = &call.arguments[call.index];
        let parts = match (&bare(argument).item, wanted.as_tuple(), found.as_tuple()) {
            (ExpKind::Tuple(parts), Some(wanted), Some(found)) if wanted.len() == found.len() => parts
                .iter()
                .zip(wanted)
                .zip(found)
                .map(|((part, wanted), found)| (part, wanted, found, false))
                .collect(),
            _ => vec![(argument, wanted.clone(), found.clone(), true)],
        };
        for (part, wanted, found, is_whole) in parts {
            if let Err(mismatch) = unify(&wanted, &found) {
                let demand = Demand::Argument { callee: self.callee(call) };
                let hint = is_whole.then(|| self.regrouping_hint(call, &wanted, &found)).flatten();
                let hint = hint.or_else(|| self.conversion_hint(&wanted, &found, &part.span, is_whole));
                return Err(self.mismatch(&mismatch, &wanted, &found, &part.span, &demand).hint(hint));
            }
        }
        Ok(())
    }

    fn callee(&self, call: &Call<'_>) -> String {
        match call.head.item {
            ExpKind::Name { .. } | ExpKind::Selector(_) => self.quote(&call.head.span),
            _ => "the function".to_owned(),
        }
    }

    /// The call up to the argument at fault.
    fn call_so_far(&self, call: &Call<'_>) -> String {
        let end = call.arguments[..call.index].last().unwrap_or(call.head).span.end;
        self.quote(&(call.head.span.start..end))
    }

    /// The fix when the right things are there, but grouped wrongly.
    fn regrouping_hint(&self, call: &Call<'_>, wanted: &Type, found: &Type) -> Option<String> {
        let rest = &call.arguments[call.index..];
        let callee = self.callee(call);
        let so_far = self.call_so_far(call);
        if let ExpKind::Tuple(parts) = &bare(&rest[0]).item
            && (2..=parameters(call.function).0.len()).contains(&parts.len())
        {
            let parts: Vec<String> = parts.iter().map(|part| self.quote_as_atom(&part.span)).collect();
            return Some(format!(
                "{callee} takes its arguments one after another: {so_far} {}",
                parts.join(" ")
            ));
        }
        if let Some(types) = wanted.as_tuple().filter(|types| (2..=rest.len()).contains(&types.len())) {
            let mut parts: Vec<String> =
                rest[..types.len()].iter().map(|part| self.quote(&bare(part).span)).collect();
            if matches!(&types[..], [first, second] if second.is_same(found) && !first.is_same(found)) {
                parts.reverse();
            }
            return Some(format!("{callee} takes these as one tuple: {so_far} ({})", parts.join(", ")));
        }
        let taken = parameters(found).0.len().min(rest.len() - 1);
        let inner: Span = rest[0].span.start..rest[taken].span.end;
        (taken > 0).then(|| {
            format!("a call that is an argument needs parentheses: {so_far} ({})", self.quote(&inner))
        })
    }

    fn not_a_function(&self, call: &Call<'_>) -> Box<Diagnostic> {
        let [ty] = self.show([call.function]);
        let extra = &call.arguments[call.index];
        if call.index > 0 {
            let complaint = Complaint::ExtraArgument { callee: self.callee(call), takes: call.index };
            return error(&extra.span, complaint)
                .note(format!("{} already has type {ty}", self.call_so_far(call)));
        }
        error(&call.head.span, Complaint::NotAFunction)
            .note(format!("its type is {ty}"))
            .hint("is an operator, a comma or a `;` missing after it?".to_owned())
    }
}
