//! Code for matching: the rules are tried in turn, each as a row of tests. A test that fails jumps to the
//! next rule that does not make the same test. A record's variables are fetched when all tests have passed.

use std::rc::Rc;

use super::expressions::small_int;
use super::{Compiler, Destination, Key, Label};
use crate::ml::code::{Instruction, Register, Shape, Test};
use crate::ml::exception::standard;
use crate::ml::program::{Expr, Pattern, Rule};
use crate::ml::value::{RECORD_WIDTHS, Value};

pub(super) const MAX_SPREAD: usize = 32;
/// Keeps the compiling of a huge match linear.
const MAX_SKIPPED: usize = 32;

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

/// What a test asks of the value in a register.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Is(i32),
    HasTag(u32),
    HasField { tag: u32, index: usize, value: i32 },
}

/// The integer that a pattern stands for, if it is a constant.
fn small_constant(pattern: &Pattern) -> Option<i32> {
    match pattern {
        Pattern::Constructor(constructor, _) if !constructor.has_argument() => {
            i32::try_from(constructor.number()).ok()
        }
        other => small_int(other.constant()),
    }
}

/// Whether the pattern matches only values of which the answer is yes.
fn asks(pattern: &Pattern, question: Question) -> bool {
    match (pattern, question) {
        (Pattern::Bind(_, inner), _) => asks(inner, question),
        (_, Question::Is(value)) => small_constant(pattern) == Some(value),
        (Pattern::Constructor(own, _), Question::HasTag(tag)) => own.has_argument() && own.number() == tag,
        (Pattern::Constructor(_, argument), Question::HasField { tag, index, value }) => {
            let fields = if let Pattern::Tuple(fields) = argument.settled() { &fields[..] } else { &[] };
            asks(pattern, Question::HasTag(tag)) && fields.get(index).and_then(small_constant) == Some(value)
        }
        _ => false,
    }
}

/// The patterns for the subjects.
fn row(rule: &Rule, spread: bool) -> &[Pattern] {
    match rule.patterns[0].settled() {
        Pattern::Tuple(parts) if spread => parts,
        _ => &rule.patterns,
    }
}

/// The tests of one rule, while they are compiled.
#[derive(Default)]
struct Attempt<'a> {
    subjects: &'a [Register],
    /// The rows of the later rules.
    later: &'a [&'a [Pattern]],
    /// Where each of these starts, and then where to go if none matches.
    labels: &'a [Label],
    /// The small records that have variables among their fields.
    unfetched: Vec<(Register, &'a [Pattern])>,
}

impl Attempt<'_> {
    fn or_else(label: &Label) -> Attempt<'_> {
        Attempt { labels: std::slice::from_ref(label), ..Attempt::default() }
    }

    fn next(&self) -> Label {
        self.labels[0]
    }

    /// Where to go if the answer is no.
    fn after(&self, from: Register, question: Question) -> Label {
        let Some(column) = self.subjects.iter().position(|&subject| subject == from) else {
            return self.next();
        };
        let must_fail = |row: &&&[Pattern]| row.get(column).is_some_and(|pattern| asks(pattern, question));
        self.labels[self.later.iter().take(MAX_SKIPPED).take_while(must_fail).count()]
    }
}

fn as_variable(pattern: &Pattern) -> Option<Key> {
    match pattern {
        Pattern::Bind(variable, inner) if matches!(**inner, Pattern::Any) => Some(Rc::as_ptr(variable)),
        _ => None,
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
        let rows: Vec<&[Pattern]> = rules.iter().map(|rule| row(rule, spread)).collect();
        let labels: Vec<Label> = rules.iter().map(|_| self.label()).collect();
        for (place, rule) in rules.iter().enumerate() {
            let mut attempt = Attempt {
                subjects,
                later: &rows[place + 1..],
                labels: &labels[place..],
                unfetched: Vec::new(),
            };
            for (pattern, &subject) in rows[place].iter().zip(subjects) {
                if let Pattern::Constructor(constructor, argument) = pattern
                    && matches!(&**argument, Pattern::Tuple(parts) if parts.len() == 2)
                    && let Ok(tag) = u16::try_from(constructor.number())
                {
                    self.frame.unpaired.push((tag, self.frame.free, subject));
                }
                self.test(pattern, subject, &mut attempt);
            }
            self.fetch(attempt);
            self.expression(&rule.body, destination);
            self.leave(destination, end);
            self.frame.free = free;
            self.frame.unpaired.truncate(unpaired);
            self.place(labels[place]);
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
        let before = self.frame.instructions.len();
        self.test_alone(pattern, subject, failed);
        if self.frame.instructions.len() > before {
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
    fn test_alone(&mut self, pattern: &Pattern, from: Register, target: Label) {
        let mut attempt = Attempt::or_else(&target);
        self.test(pattern, from, &mut attempt);
        self.fetch(attempt);
    }

    fn test<'a>(&mut self, pattern: &'a Pattern, from: Register, attempt: &mut Attempt<'a>) {
        let target = attempt.next();
        match pattern.settled() {
            _ if let Some(value) = small_constant(pattern) => {
                self.emit(Instruction::JumpUnlessInt {
                    from,
                    value,
                    target: attempt.after(from, Question::Is(value)),
                });
            }
            Pattern::Any | Pattern::Flexible(_) => {}
            Pattern::Bind(variable, inner) => {
                self.frame.locals.insert(Rc::as_ptr(variable), from);
                self.test(inner, from, attempt);
            }
            Pattern::Constant(_) | Pattern::Integer(_) => {
                let right = self.operand(&Expr::Constant(pattern.constant().cloned().unwrap_or_default()));
                self.emit(Instruction::JumpIf { test: Test::DIFFERENT, left: from, right, target });
            }
            Pattern::Tuple(parts) if parts.len() == 2 => self.test_pair(parts, 0, from, attempt),
            Pattern::Tuple(parts) if RECORD_WIDTHS.contains(&parts.len()) => {
                self.test_record(parts, 0, from, attempt)
            }
            Pattern::Tuple(parts) => self.test_fields(parts, from, attempt),
            Pattern::Vector(parts) => {
                self.emit(Instruction::JumpUnlessLength { from, length: parts.len() as u32, target });
                self.test_fields(parts, from, attempt);
            }
            Pattern::Constructor(constructor, argument) => {
                self.test_constructed(constructor.number(), argument.settled(), from, attempt)
            }
            Pattern::Ref(content) => self.test_part(content, attempt, |to| Instruction::Payload { to, from }),
            Pattern::Exception(identity, argument) => {
                let left = self.register();
                let right = self.operand(&Expr::Variable(identity.clone()));
                self.emit(Instruction::Field { to: left, from, index: 0 });
                self.emit(Instruction::JumpIf { test: Test::DIFFERENT, left, right, target });
                self.test_part(argument, attempt, |to| Instruction::Field { to, from, index: 1 });
            }
            Pattern::Either(choices) => self.test_either(choices, from, target),
        }
    }

    fn test_constructed<'a>(
        &mut self,
        tag: u32,
        argument: &'a Pattern,
        from: Register,
        attempt: &mut Attempt<'a>,
    ) {
        let fields = if let Pattern::Tuple(fields) = argument { &fields[..] } else { &[] };
        if fields.len() == 2
            && let Ok(tag) = u16::try_from(tag)
        {
            return self.test_pair(fields, tag, from, attempt);
        }
        let target = attempt.after(from, Question::HasTag(tag));
        let is_unwrapped = !matches!(argument, Pattern::Any) && !RECORD_WIDTHS.contains(&fields.len());
        if let Some(tag) = u16::try_from(tag).ok().filter(|_| is_unwrapped) {
            return self.test_part(argument, attempt, |to| Instruction::Unwrap { tag, to, from, target });
        }
        self.emit(Instruction::JumpUnlessTag { from, tag, target });
        if RECORD_WIDTHS.contains(&fields.len()) {
            self.test_record(fields, tag, from, attempt);
        } else {
            self.test_part(argument, attempt, |to| Instruction::Payload { to, from });
        }
    }

    fn test_part<'a>(
        &mut self,
        pattern: &'a Pattern,
        attempt: &mut Attempt<'a>,
        fetch: impl Fn(Register) -> Instruction,
    ) {
        if !matches!(pattern, Pattern::Any) {
            let part = self.register();
            self.emit(fetch(part));
            self.test(pattern, part, attempt);
        }
    }

    fn test_fields<'a>(&mut self, parts: &'a [Pattern], from: Register, attempt: &mut Attempt<'a>) {
        for (part, index) in parts.iter().zip(0..) {
            self.test_part(part, attempt, |to| Instruction::Field { to, from, index });
        }
    }

    fn test_pair<'a>(&mut self, parts: &'a [Pattern], tag: u16, from: Register, attempt: &mut Attempt<'a>) {
        let halves = [self.register(), self.register()];
        let target = attempt.after(from, Question::HasTag(tag.into()));
        self.emit(Instruction::Unpair { tag, to: halves[0], from, target });
        for (part, half) in parts.iter().zip(halves) {
            self.test(part, half, attempt);
        }
    }

    fn test_record<'a>(&mut self, parts: &'a [Pattern], tag: u32, from: Register, attempt: &mut Attempt<'a>) {
        for (index, part) in parts.iter().enumerate() {
            if let Some(value) = small_constant(part) {
                let target = attempt.after(from, Question::HasField { tag, index, value });
                self.emit(Instruction::JumpUnlessField { from, index: index as u8, value, target });
            } else if as_variable(part).is_none() {
                self.test_part(part, attempt, |to| Instruction::Fields { to, from, wanted: 1 << index });
            }
        }
        attempt.unfetched.push((from, parts));
    }

    fn fetch(&mut self, attempt: Attempt<'_>) {
        for (from, parts) in attempt.unfetched {
            let to = self.frame.free;
            let mut wanted = 0;
            for (index, part) in parts.iter().enumerate() {
                if let Some(variable) = as_variable(part) {
                    let register = self.register();
                    self.frame.locals.insert(variable, register);
                    wanted |= 1 << index;
                }
            }
            if wanted != 0 {
                self.emit(Instruction::Fields { to, from, wanted });
            }
        }
    }

    /// Every choice binds the same variables, and copies them to registers that all share.
    fn test_either(&mut self, choices: &[Pattern], from: Register, target: Label) {
        let mut variables = Vec::new();
        choices.iter().take(1).for_each(|first| collect_variables(first, &mut variables));
        let shared: Vec<(Key, Register)> = variables.into_iter().map(|key| (key, self.register())).collect();
        let end = self.label();
        for choice in choices {
            let next = self.label();
            self.test_alone(choice, from, next);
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

pub(super) fn collect_variables(pattern: &Pattern, out: &mut Vec<Key>) {
    if let Pattern::Bind(variable, _) = pattern {
        out.push(Rc::as_ptr(variable));
    }
    // Each choice binds the same.
    let counted = if matches!(pattern, Pattern::Either(_)) { 1 } else { usize::MAX };
    for part in pattern.parts().iter().take(counted) {
        collect_variables(part, out);
    }
}
