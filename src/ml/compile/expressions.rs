//! Code for expressions and conditions.

use std::rc::Rc;

use super::{Compiler, Destination, Label, patterns};
use crate::ml::code::{Instruction, NARROW, Operator, Primitive, Register, Registers, Test};
use crate::ml::program::{Expr, Pattern, Statement};
use crate::ml::scope::Variable;
use crate::ml::value::{RECORD_WIDTHS, Value};

pub(super) fn constant(expr: &Expr) -> Option<&Value> {
    match expr {
        Expr::Constant(value) => Some(value),
        Expr::Integer(late) => late.get(),
        Expr::Variable(variable) => variable.value.get(),
        _ => None,
    }
}

pub(super) fn small_int(value: Option<&Value>) -> Option<i32> {
    match value? {
        Value::Int(number) => i32::try_from(*number).ok().filter(|&number| number != i32::MIN),
        _ => None,
    }
}

/// A primitive applied to operands that are all in sight.
fn primitive(expr: &Expr) -> Option<(Primitive, &[Expr])> {
    let Expr::Apply(function, arguments) = expr else { return None };
    let Value::Native(native) = constant(function)? else { return None };
    match (native.primitive?, &arguments[..]) {
        (found @ (Primitive::Binary(_) | Primitive::Compare(_) | Primitive::Update), [Expr::Tuple(all)]) => {
            Some((found, all))
        }
        (
            found @ (Primitive::Not | Primitive::Dereference | Primitive::Identity | Primitive::Unary(_)),
            [_],
        ) => Some((found, arguments)),
        _ => None,
    }
}

fn is_truth(expr: &Expr, truth: bool) -> bool {
    small_int(constant(expr)) == Some(truth.into())
}

fn tagged_pair(expr: &Expr) -> Option<(u16, &[Expr; 2])> {
    let Expr::Construct(tag, argument) = expr else { return None };
    let Expr::Tuple(parts) = &**argument else { return None };
    Some((u16::try_from(*tag).ok()?, parts[..].try_into().ok()?))
}

impl Compiler {
    pub(super) fn expression(&mut self, expr: &Expr, destination: Destination) {
        let free = self.frame.free;
        match (expr, destination) {
            (Expr::Let(statements, body), _) => {
                for statement in statements {
                    self.statement(statement);
                }
                self.expression(body, destination);
            }
            (Expr::If(parts), _) => self.choose(&parts[0], &parts[1], &parts[2], destination),
            (Expr::Case(subject, rules), _) => match &**subject {
                Expr::Tuple(parts) if patterns::shape(rules).spread => {
                    let subjects: Vec<Register> = parts.iter().map(|part| self.operand(part)).collect();
                    self.rules(&subjects, true, rules, destination, None);
                }
                _ => {
                    let subject = self.operand(subject);
                    self.rules(&[subject], false, rules, destination, None);
                }
            },
            (Expr::Handle(body, rules), _) => {
                let exception = self.register();
                let handler = self.label();
                let end = self.label();
                self.emit(Instruction::PushHandler { exception, target: handler });
                self.expression(body, Destination::Into(exception));
                self.emit(Instruction::PopHandler);
                self.deliver(exception, destination);
                self.leave(destination, end);
                self.place(handler);
                self.rules(&[exception], false, rules, destination, Some(exception));
                self.place(end);
            }
            (Expr::Raise(exception), _) => {
                let from = self.operand(exception);
                self.emit(Instruction::Raise { from });
            }
            (Expr::Apply(function, arguments), _) if primitive(expr).is_none() => {
                self.call(function, arguments, destination);
            }
            (_, Destination::Return)
                if let Some((tag, [first, rest @ Expr::Apply(..)])) = tagged_pair(expr) =>
            {
                let first = self.operand(first);
                self.emit(Instruction::Defer { tag, first });
                self.expression(rest, destination);
            }
            (_, Destination::Into(to)) if let Some(from) = self.local(expr) => {
                self.emit(Instruction::Copy { to, from })
            }
            (_, Destination::Into(to)) => self.compute(expr, to),
            (_, Destination::Return) if let Some(&Value::Int(value)) = constant(expr) => {
                self.emit(Instruction::ReturnInt { value })
            }
            (_, Destination::Return) => {
                let from = self.local(expr).unwrap_or_else(|| {
                    let to = self.register();
                    self.compute(expr, to);
                    to
                });
                self.emit(Instruction::Return { from });
            }
        }
        self.frame.free = free;
    }

    /// The expressions that have no tail position inside them.
    fn compute(&mut self, expr: &Expr, to: Register) {
        match expr {
            Expr::Variable(variable) => self.load_variable(to, variable),
            Expr::Tuple(parts) => self.tuple(parts, 0, to),
            Expr::Construct(tag, argument)
                if let Expr::Tuple(parts) = &**argument
                    && let Ok(tag) = u16::try_from(*tag) =>
            {
                self.tuple(parts, tag, to)
            }
            Expr::Record(parts, order) => self.record(parts, order, 0, to),
            Expr::Construct(tag, argument)
                if let Expr::Record(parts, order) = &**argument
                    && let Ok(tag) = u16::try_from(*tag) =>
            {
                self.record(parts, order, tag, to)
            }
            Expr::Construct(tag, argument) => {
                self.expression(argument, Destination::Into(to));
                self.emit(Instruction::Construct { at: to, tag: *tag });
            }
            Expr::Vector(parts) => self.gather(parts, to, |at, count| Instruction::Vector { at, count }),
            Expr::List(parts) => self.gather(parts, to, |at, count| Instruction::List { at, count }),
            Expr::NewRef(content) => {
                self.expression(content, Destination::Into(to));
                self.emit(Instruction::NewRef { at: to });
            }
            Expr::NewException(name) => {
                self.load_constant(to, &Value::string(&**name));
                self.emit(Instruction::NewRef { at: to });
            }
            Expr::Function(function) => {
                self.reuse(to);
                let closure = self.closure(&[(None, function)]);
                self.deliver(closure, Destination::Into(to));
            }
            _ => match primitive(expr) {
                Some((found, operands)) => self.primitive(expr, found, operands, to),
                None => self.load_constant(to, constant(expr).unwrap_or(&Value::UNIT)),
            },
        }
    }

    fn primitive(&mut self, expr: &Expr, primitive: Primitive, operands: &[Expr], to: Register) {
        match primitive {
            Primitive::Binary(operator) => {
                self.reuse(to);
                let left = self.operand(&operands[0]);
                let instruction = match (operator, small_int(constant(&operands[1]))) {
                    (Operator::Add, Some(amount)) => Instruction::AddInt { to, from: left, amount },
                    (Operator::Subtract, Some(amount)) => {
                        Instruction::AddInt { to, from: left, amount: -amount }
                    }
                    (Operator::Add, _) => Instruction::Add { to, left, right: self.operand(&operands[1]) },
                    (Operator::Subtract, _) => {
                        Instruction::Subtract { to, left, right: self.operand(&operands[1]) }
                    }
                    _ => Instruction::Binary { operator, to, left, right: self.operand(&operands[1]) },
                };
                self.emit(instruction);
            }
            Primitive::Compare(_) | Primitive::Not => {
                let [yes, no] = [true, false].map(|truth| Expr::Constant(Value::bool(truth)));
                self.choose(expr, &yes, &no, Destination::Into(to));
            }
            Primitive::Dereference => {
                let from = self.operand(&operands[0]);
                self.emit(Instruction::Payload { to, from });
            }
            Primitive::Identity => self.expression(&operands[0], Destination::Into(to)),
            Primitive::Unary(operator) => {
                self.expression(&operands[0], Destination::Into(to));
                self.emit(Instruction::Unary { at: to, operator });
            }
            Primitive::Update => {
                let [array, index, value] = [0, 1, 2].map(|place| self.operand(&operands[place]));
                self.emit(Instruction::Update { array, index, value });
                self.load_constant(to, &Value::UNIT);
            }
        }
    }

    /// Lets the work for `to` start in `to` itself if it is the top register, which saves a move and
    /// keeps the frames of a deep recursion small.
    pub(super) fn reuse(&mut self, to: Register) {
        if to + 1 == self.frame.free {
            self.frame.free = to;
        }
    }

    /// The register that holds the value already, if there is one.
    pub(super) fn local(&self, expr: &Expr) -> Option<Register> {
        match (expr, tagged_pair(expr)) {
            (Expr::Variable(variable), _) => self.frame.locals.get(&Rc::as_ptr(variable)).copied(),
            // `x :: xs`, in a rule that matched `x :: xs`, is the list that was matched.
            (_, Some((tag, [first @ Expr::Variable(_), second @ Expr::Variable(_)]))) => {
                let half = self.local(first).filter(|&half| self.local(second) == Some(half + 1))?;
                self.frame
                    .unpaired
                    .iter()
                    .find(|known| (known.0, known.1) == (tag, half))
                    .map(|known| known.2)
            }
            _ => None,
        }
    }

    pub(super) fn push(&mut self, expr: &Expr) -> Register {
        let to = self.register();
        self.expression(expr, Destination::Into(to));
        to
    }

    /// A register that holds the value, and must not be written.
    pub(super) fn operand(&mut self, expr: &Expr) -> Register {
        self.local(expr).unwrap_or_else(|| self.push(expr))
    }

    pub(super) fn deliver(&mut self, from: Register, destination: Destination) {
        match destination {
            Destination::Into(to) if to == from => {}
            Destination::Into(to) => self.emit(Instruction::Move { to, from }),
            Destination::Return => self.emit(Instruction::Return { from }),
        }
    }

    /// Ends one of several branches that meet at `end`.
    pub(super) fn leave(&mut self, destination: Destination, end: Label) {
        if destination != Destination::Return {
            self.emit(Instruction::Jump { target: end });
        }
    }

    fn gather(&mut self, parts: &[Expr], to: Register, build: impl Fn(Register, u32) -> Instruction) {
        self.reuse(to);
        let at = self.register();
        self.frame.free = at;
        for part in parts {
            self.push(part);
        }
        self.emit(build(at, parts.len() as u32));
        self.deliver(at, Destination::Into(to));
    }

    /// The tag is 0 for a bare tuple.
    fn tuple(&mut self, parts: &[Expr], tag: u16, to: Register) {
        // Each operand is in a register that is in use already, or in one of the next.
        let has_narrow_operands = self.frame.free as usize + parts.len() <= NARROW;
        match parts {
            [first, second] => {
                self.reuse(to);
                let first = self.operand(first);
                let second = self.operand(second);
                self.emit(Instruction::Pair { tag, to, first, second });
            }
            _ if RECORD_WIDTHS.contains(&parts.len()) && has_narrow_operands => {
                self.reuse(to);
                let operands: Vec<Register> = parts.iter().map(|part| self.operand(part)).collect();
                let fields = Registers::new(&operands).expect("they are few, and narrow");
                self.emit(Instruction::Record { tag, to, fields });
            }
            _ => {
                if parts.is_empty() {
                    self.load_constant(to, &Value::UNIT);
                } else {
                    self.gather(parts, to, |at, count| Instruction::Tuple { at, count });
                }
                if tag != 0 {
                    self.emit(Instruction::Construct { at: to, tag: tag.into() });
                }
            }
        }
    }

    fn record(&mut self, parts: &[Expr], order: &[usize], tag: u16, to: Register) {
        let written: Vec<Register> = parts.iter().map(|part| self.operand(part)).collect();
        let sorted: Vec<Register> = order.iter().map(|&place| written[place]).collect();
        self.with_variables(&sorted, |this, fields| this.tuple(fields, tag, to));
    }

    /// Lets `compile` have an expression for the value in each register.
    pub(super) fn with_variables(
        &mut self,
        registers: &[Register],
        compile: impl FnOnce(&mut Self, &[Expr]),
    ) {
        let variables: Vec<Rc<Variable>> = registers.iter().map(|_| Rc::default()).collect();
        self.frame.locals.extend(variables.iter().map(Rc::as_ptr).zip(registers.iter().copied()));
        compile(self, &variables.iter().cloned().map(Expr::Variable).collect::<Vec<_>>());
        for variable in &variables {
            self.frame.locals.remove(&Rc::as_ptr(variable));
        }
    }

    fn choose(&mut self, condition: &Expr, yes: &Expr, no: &Expr, destination: Destination) {
        let otherwise = self.label();
        let end = self.label();
        self.branch(condition, false, otherwise);
        self.expression(yes, destination);
        self.leave(destination, end);
        self.place(otherwise);
        self.expression(no, destination);
        self.place(end);
    }

    /// Jumps to `target` if the condition comes out as `when`.
    fn branch(&mut self, condition: &Expr, when: bool, target: Label) {
        let free = self.frame.free;
        let test_for = |test: Test| if when { test } else { test.negated() };
        match (condition, primitive(condition)) {
            (_, Some((Primitive::Not, [inner]))) => self.branch(inner, !when, target),
            (_, Some((Primitive::Compare(test), [left, right]))) => {
                let test = test_for(test);
                let left = self.operand(left);
                let instruction = match small_int(constant(right)) {
                    Some(value) if test == Test::DIFFERENT => {
                        Instruction::JumpUnlessInt { from: left, value, target }
                    }
                    Some(value) => Instruction::JumpIfInt { test, left, value, target },
                    None => Instruction::JumpIf { test, left, right: self.operand(right), target },
                };
                self.emit(instruction);
            }
            (Expr::Constant(Value::Int(truth)), _) if (*truth != 0) == when => {
                self.emit(Instruction::Jump { target })
            }
            (Expr::Constant(_), _) => {}
            // `a andalso b` and `a orelse b`, where `a` alone can settle it.
            (Expr::If(parts), _) if !when && is_truth(&parts[2], false) => {
                self.branch(&parts[0], false, target);
                self.branch(&parts[1], false, target);
            }
            (Expr::If(parts), _) if when && is_truth(&parts[1], true) => {
                self.branch(&parts[0], true, target);
                self.branch(&parts[2], true, target);
            }
            (Expr::If(parts), _) => {
                let otherwise = self.label();
                let end = self.label();
                self.branch(&parts[0], false, otherwise);
                self.branch(&parts[1], when, target);
                self.emit(Instruction::Jump { target: end });
                self.place(otherwise);
                self.branch(&parts[2], when, target);
                self.place(end);
            }
            _ => {
                let from = self.operand(condition);
                self.emit(Instruction::JumpUnlessInt { from, value: i32::from(!when), target });
            }
        }
        self.frame.free = free;
    }

    /// The registers of the variables bound stay taken.
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Recursive(group) => {
                self.closure(
                    &group.iter().map(|(name, function)| (Some(name), function)).collect::<Vec<_>>(),
                );
            }
            Statement::Bind(Pattern::Any, expr) => {
                let free = self.frame.free;
                self.operand(expr);
                self.frame.free = free;
            }
            // Functions that use it then need not capture it.
            Statement::Bind(Pattern::Bind(variable, inner), expr)
                if matches!(**inner, Pattern::Any)
                    && let Some(value) = constant(expr) =>
            {
                variable.value.get_or_init(|| value.clone());
            }
            Statement::Bind(pattern, expr) => {
                let subject = self.operand(expr);
                self.bind_or_raise(pattern, subject);
            }
        }
    }
}
