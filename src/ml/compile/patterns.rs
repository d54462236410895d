//! Code for matching: the rules are tried in turn, each as a row of tests that jump to the next.

use std::rc::Rc;

use super::expressions::small_int;
use super::{Compiler, Destination, Key, Label};
use crate::ml::code::{Instruction, Register, Shape, Test};
use crate::ml::exception::standard;
use crate::ml::program::{Expr, Pattern, Rule};
use crate::ml::value::Value;

pub(super) const MAX_SPREAD: usize = 32;

/// Rules take a tuple spread over registers if none of them needs it whole.
pub(super) fn shape(rules: &[Rule]) -> Shape {
    let count = rules.first().map_or(1, |rule| rule.patterns.len());
    let widths = rules.iter().filter_map(|rule| match rule.patterns[0].settled() {
        Pattern::Any => None,
        Pattern::Tuple(parts) => Some(parts.len()),
        _ => Some(0),
    });
    match widths.min() {
        Some(width @ 2..=MAX_SPREAD) if count == 1 => Shape { count: width as u16, spread: true },
        _ => Shape { count: count as u16, spread: false },
    }
}

impl Compiler {
    /// If no rule matches, raises the exception in `unmatched`, or else `Match`.
    pub(super) fn rules(
        &mut self,
        subjects: &[Register],
        spread: bool,
        rules: &[Rule],
        destination: Destination,
        unmatched: Option<Register>,
    ) {
        let free = self.frame.free;
        let unpaired = self.frame.unpaired.len();
        let end = self.label();
        for rule in rules {
            let next = self.label();
            let patterns = match rule.patterns[0].settled() {
                Pattern::Tuple(parts) if spread => parts,
                _ => &rule.patterns,
            };
            for (pattern, &subject) in patterns.iter().zip(subjects) {
                if let Pattern::Constructor(constructor, argument) = pattern
                    && matches!(&**argument, Pattern::Tuple(parts) if parts.len() == 2)
                    && let Ok(tag) = u16::try_from(constructor.number())
                {
                    self.frame.unpaired.push((tag, self.frame.free, subject));
                }
                self.test(pattern, subject, next);
            }
            self.expression(&rule.body, destination);
            self.leave(destination, end);
            self.frame.free = free;
            self.frame.unpaired.truncate(unpaired);
            self.place(next);
        }
        match unmatched {
            Some(from) => self.emit(Instruction::Raise { from }),
            None => self.raise("Match"),
        }
        self.place(end);
    }

    pub(super) fn bind_or_raise(&mut self, pattern: &Pattern, subject: Register) {
        let failed = self.label();
        let end = self.label();
        let before = self.unit.code.len();
        self.test(pattern, subject, failed);
        if self.unit.code.len() > before {
            self.emit(Instruction::Jump { target: end });
            self.place(failed);
            self.raise("Bind");
            self.place(end);
        }
    }

    fn raise(&mut self, name: &'static str) {
        let exception = Expr::Constant(Value::pair(standard(name), Value::UNIT));
        self.expression(&Expr::Raise(Box::new(exception)), Destination::Return);
    }

    /// Jumps to `target` unless the value in `from` matches, and binds the pattern's variables.
    fn test(&mut self, pattern: &Pattern, from: Register, target: Label) {
        match pattern.settled() {
            Pattern::Any | Pattern::Flexible(_) => {}
            Pattern::Bind(variable, inner) => {
                self.frame.locals.insert(Rc::as_ptr(variable), from);
                self.test(inner, from, target);
            }
            Pattern::Constant(_) | Pattern::Integer(_) => {
                let instruction = match small_int(pattern.constant()) {
                    Some(value) => {
                        Instruction::JumpIfInt { test: Test::DIFFERENT, left: from, value, target }
                    }
                    None => {
                        let right =
                            self.operand(&Expr::Constant(pattern.constant().cloned().unwrap_or_default()));
                        Instruction::JumpIf { test: Test::DIFFERENT, left: from, right, target }
                    }
                };
                self.emit(instruction);
            }
            Pattern::Tuple(parts) if parts.len() == 2 => self.test_pair(parts, 0, from, target),
            Pattern::Tuple(parts) => self.test_fields(parts, from, target),
            Pattern::Vector(parts) => {
                self.emit(Instruction::JumpUnlessLength { from, length: parts.len() as u32, target });
                self.test_fields(parts, from, target);
            }
            Pattern::Constructor(constructor, _) if !constructor.has_argument() => {
                self.test(&Pattern::Constant(Value::Int(constructor.number().into())), from, target);
            }
            Pattern::Constructor(constructor, argument) => {
                let tag = constructor.number();
                match (argument.settled(), u16::try_from(tag)) {
                    (Pattern::Tuple(parts), Ok(tag)) if parts.len() == 2 => {
                        self.test_pair(parts, tag, from, target)
                    }
                    (argument, _) => {
                        self.emit(Instruction::JumpUnlessTag { from, tag, target });
                        self.test_part(argument, target, |to| Instruction::Payload { to, from });
                    }
                }
            }
            Pattern::Ref(content) => self.test_part(content, target, |to| Instruction::Payload { to, from }),
            Pattern::Exception(identity, argument) => {
                let left = self.register();
                let right = self.operand(&Expr::Variable(identity.clone()));
                self.emit(Instruction::Field { to: left, from, index: 0 });
                self.emit(Instruction::JumpIf { test: Test::DIFFERENT, left, right, target });
                self.test_part(argument, target, |to| Instruction::Field { to, from, index: 1 });
            }
            Pattern::Either(choices) => self.test_either(choices, from, target),
        }
    }

    fn test_part(&mut self, pattern: &Pattern, target: Label, fetch: impl Fn(Register) -> Instruction) {
        if !matches!(pattern, Pattern::Any) {
            let part = self.register();
            self.emit(fetch(part));
            self.test(pattern, part, target);
        }
    }

    fn test_fields(&mut self, parts: &[Pattern], from: Register, target: Label) {
        for (part, index) in parts.iter().zip(0..) {
            self.test_part(part, target, |to| Instruction::Field { to, from, index });
        }
    }

    fn test_pair(&mut self, parts: &[Pattern], tag: u16, from: Register, target: Label) {
        let halves = [self.register(), self.register()];
        self.emit(Instruction::Unpair { tag, to: halves[0], from, target });
        parts.iter().zip(halves).for_each(|(part, half)| self.test(part, half, target));
    }

    /// Every choice binds the same variables, and copies them to registers that all share.
    fn test_either(&mut self, choices: &[Pattern], from: Register, target: Label) {
        let mut variables = Vec::new();
        choices.iter().take(1).for_each(|first| collect_variables(first, &mut variables));
        let shared: Vec<(Key, Register)> = variables.into_iter().map(|key| (key, self.register())).collect();
        let end = self.label();
        for choice in choices {
            let next = self.label();
            self.test(choice, from, next);
            for &(key, to) in &shared {
                if let Some(from) = self.frame.locals.insert(key, to) {
                    self.emit(Instruction::Copy { to, from });
                }
            }
            self.emit(Instruction::Jump { target: end });
            self.place(next);
        }
        self.emit(Instruction::Jump { target });
        self.place(end);
    }
}

fn collect_variables(pattern: &Pattern, out: &mut Vec<Key>) {
    match pattern.settled() {
        Pattern::Bind(variable, inner) => {
            out.push(Rc::as_ptr(variable));
            collect_variables(inner, out);
        }
        Pattern::Tuple(parts) | Pattern::Vector(parts) => {
            for part in parts {
                collect_variables(part, out);
            }
        }
        Pattern::Constructor(_, inner) | Pattern::Exception(_, inner) | Pattern::Ref(inner) => {
            collect_variables(inner, out)
        }
        Pattern::Either(choices) => choices.iter().take(1).for_each(|first| collect_variables(first, out)),
        Pattern::Any | Pattern::Constant(_) | Pattern::Integer(_) | Pattern::Flexible(_) => {}
    }
}
