//! The variables that a function uses and does not bind.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Key;
use super::patterns::collect_variables;
use crate::base::unwind;
use crate::ml::program::{Expr, Function, Pattern, Rule, Statement};
use crate::ml::scope::Variable;

/// Remembers each function's, since an enclosing function has asked for them before.
#[derive(Default)]
pub(super) struct FreeVariables(FxHashMap<*const Function, Rc<[Key]>>);

/// A variable is bound in just one place, so no scopes are needed.
#[derive(Default)]
struct Mentions {
    used: FxHashSet<Key>,
    bound: Vec<Key>,
}

impl Mentions {
    fn variable(&mut self, variable: &Rc<Variable>) {
        if variable.value.get().is_none() {
            self.used.insert(Rc::as_ptr(variable));
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        collect_variables(pattern, &mut self.bound);
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            if let Pattern::Exception(identity, _) = pattern {
                self.variable(identity);
            }
            pending.extend(pattern.parts());
        }
    }
}

impl FreeVariables {
    /// Those of earlier phrases do not count: they are constants.
    pub fn of(&mut self, function: &Function) -> Rc<[Key]> {
        if let Some(known) = self.0.get(&std::ptr::from_ref(function)) {
            return known.clone();
        }
        let mut found = Mentions::default();
        self.rules(&function.0, &mut found);
        for variable in &found.bound {
            found.used.remove(variable);
        }
        self.0.entry(function).or_insert(found.used.into_iter().collect()).clone()
    }

    fn rules(&mut self, rules: &[Rule], found: &mut Mentions) {
        for Rule { patterns, body } in rules {
            for pattern in patterns {
                found.pattern(pattern);
            }
            self.expression(body, found);
        }
    }

    fn all(&mut self, parts: &[Expr], found: &mut Mentions) {
        for part in parts {
            self.expression(part, found);
        }
    }

    fn expression(&mut self, expr: &Expr, found: &mut Mentions) {
        unwind::check();
        match expr {
            Expr::Constant(_) | Expr::Integer(_) | Expr::NewException(_) => {}
            Expr::Variable(variable) => found.variable(variable),
            Expr::Tuple(parts) | Expr::Record(parts, _) | Expr::Vector(parts) | Expr::List(parts) => {
                self.all(parts, found)
            }
            Expr::If(parts) => self.all(&parts[..], found),
            Expr::Construct(_, inner) | Expr::NewRef(inner) | Expr::Raise(inner) => {
                self.expression(inner, found)
            }
            Expr::Apply(function, arguments) => {
                self.expression(function, found);
                self.all(arguments, found);
            }
            Expr::Function(function) => found.used.extend(self.of(function).iter()),
            Expr::Case(subject, rules) | Expr::Handle(subject, rules) => {
                self.expression(subject, found);
                self.rules(rules, found);
            }
            Expr::Let(statements, body) => {
                for statement in statements {
                    self.statement(statement, found);
                }
                self.expression(body, found);
            }
        }
    }

    fn statement(&mut self, statement: &Statement, found: &mut Mentions) {
        match statement {
            Statement::Bind(pattern, expr) => {
                found.pattern(pattern);
                self.expression(expr, found);
            }
            Statement::Recursive(group) => {
                for (name, function) in group {
                    found.bound.push(Rc::as_ptr(name));
                    found.used.extend(self.of(function).iter());
                }
            }
        }
    }
}
