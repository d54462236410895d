//! Code for calls.

use std::rc::Rc;

use super::expressions::constant;
use super::{Compiler, Destination, Label, patterns};
use crate::ml::code::{Instruction, Register, Registers, Shape};
use crate::ml::program::Expr;
use crate::ml::value::Value;

/// The arguments that one call takes.
struct Arguments<'a> {
    /// One for each register.
    now: &'a [Expr],
    shape: Shape,
    later: &'a [Expr],
}

impl<'a> Arguments<'a> {
    /// `wanted` is the function's shape, if that is known.
    fn split(arguments: &'a [Expr], wanted: Option<Shape>) -> Self {
        let arity = wanted.filter(|shape| !shape.spread).map_or(1, |shape| shape.count.into());
        let (now, later) = arguments.split_at(arguments.len().min(arity));
        match now {
            [Expr::Tuple(parts)]
                if (2..=patterns::MAX_SPREAD).contains(&parts.len())
                    && wanted.is_none_or(|shape| shape.spread) =>
            {
                Self { now: parts, shape: Shape { count: parts.len() as u16, spread: true }, later }
            }
            _ => Self { now, shape: Shape { count: now.len() as u16, spread: false }, later },
        }
    }
}

/// A function that can be called without looking at its closure.
#[derive(Clone, Copy)]
struct Direct {
    start: Label,
    shares_closure: bool,
}

impl Compiler {
    fn known_shape(&self, function: &Expr) -> Option<Shape> {
        match (constant(function), function) {
            (Some(Value::Native(native)), _) => Some(Shape { count: native.arity as u16, spread: false }),
            (Some(Value::Closure(closure)), _) => Some(closure.function.shape),
            (_, Expr::Variable(variable)) => self.known.get(&Rc::as_ptr(variable)).map(|known| known.shape),
            _ => None,
        }
    }

    fn direct(&mut self, function: &Expr) -> Option<Direct> {
        // The phrase itself is interpreted, and passes to machine code only by way of a closure.
        if self.frame.is_phrase {
            return None;
        }
        if let Some(whole @ Value::Closure(closure)) = constant(function).filter(|own| is_closed(own)) {
            // This keeps its code alive.
            self.unit.constants.push(whole.clone());
            self.earlier_registers = self.earlier_registers.max(closure.function.registers);
            let start = self.label();
            self.labels[start as usize] = closure.function.start;
            return Some(Direct { start, shares_closure: false });
        }
        let Expr::Variable(variable) = function else { return None };
        let key = Rc::as_ptr(variable);
        let known =
            self.known.get(&key).filter(|known| known.is_closed || self.frame.siblings.contains(&key))?;
        Some(Direct { start: known.start, shares_closure: !known.is_closed })
    }

    pub(super) fn call(&mut self, function: &Expr, arguments: &[Expr], destination: Destination) {
        let wanted = self.known_shape(function);
        let arguments = Arguments::split(arguments, wanted);
        match wanted {
            Some(shape) if shape.spread && !arguments.shape.spread => {
                let whole = self.operand(&arguments.now[0]);
                let fields: Vec<Register> =
                    (0..shape.count.into()).map(|index| self.field(whole, index)).collect();
                self.with_variables(&fields, |this, now| {
                    this.call_with(function, Arguments { now, shape, later: arguments.later }, destination);
                });
            }
            Some(shape) if !shape.spread && arguments.shape.count < shape.count => {
                self.partial_application(function, arguments.now, destination);
            }
            _ => self.call_with(function, arguments, destination),
        }
    }

    fn field(&mut self, from: Register, index: u32) -> Register {
        let to = self.register();
        self.emit(Instruction::Field { to, from, index });
        to
    }

    fn call_with(&mut self, function: &Expr, mut arguments: Arguments<'_>, destination: Destination) {
        let wanted = self.known_shape(function);
        let mut direct = if wanted == Some(arguments.shape) { self.direct(function) } else { None };
        let is_tail =
            |arguments: &Arguments<'_>| arguments.later.is_empty() && destination == Destination::Return;
        if let Some(Direct { start, .. }) = direct.filter(|_| is_tail(&arguments)) {
            return self.jump_to(start, arguments.now);
        }
        if let Destination::Into(to) = destination {
            self.reuse(to);
        }
        let at = if direct.is_some() { self.register() } else { self.push(function) };
        loop {
            for argument in arguments.now {
                self.push(argument);
            }
            self.emit(match direct.take() {
                Some(Direct { start, shares_closure }) => {
                    Instruction::CallDirect { at, shares_closure, target: start }
                }
                None => Instruction::Call { at, shape: arguments.shape, tail: is_tail(&arguments) },
            });
            self.frame.free = at + 1;
            if arguments.later.is_empty() {
                break;
            }
            arguments = Arguments::split(arguments.later, None);
        }
        if destination != Destination::Return {
            self.deliver(at, destination);
        }
    }

    fn partial_application(&mut self, function: &Expr, arguments: &[Expr], destination: Destination) {
        let at = self.push(function);
        for argument in arguments {
            let second = self.operand(argument);
            self.emit(Instruction::Pair { tag: 0, to: at, first: at, second });
            self.frame.free = at + 1;
        }
        self.deliver(at, destination);
    }

    /// A tail call to a known function sets the parameters, and jumps.
    fn jump_to(&mut self, start: Label, arguments: &[Expr]) {
        while self.frame.free <= arguments.len() as Register {
            self.register();
        }
        let mut sources: Vec<Register> = Vec::new();
        for (argument, to) in arguments.iter().zip(1..) {
            // Parameters are set in order, so a later register still holds its old value, unless that has been moved.
            let at_hand = self.local(argument).filter(|from| *from >= to && !sources.contains(from));
            sources.push(at_hand.unwrap_or_else(|| self.push(argument)));
        }
        if let Some(arguments) = Registers::new(&sources) {
            return self.emit(Instruction::JumpDirect { arguments, target: start });
        }
        for (from, to) in sources.into_iter().zip(1..) {
            self.emit(Instruction::Move { to, from });
        }
        self.emit(Instruction::Loop { target: start });
    }
}

fn is_closed(value: &Value) -> bool {
    matches!(value, Value::Closure(closure) if closure.function.is_closed)
}
