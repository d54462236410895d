//! From a checked program to register code. This file keeps the books: registers, labels, variables
//! and functions.

mod expressions;
mod patterns;

use crate::base::unwind;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{Address, FunctionInfo, Instruction, Register, Shape, Unit};
use super::machine::new_closure;
use super::program::{Expr, Function, Pattern, Rule};
use super::scope::Variable;
use super::value::Value;

/// A function that evaluates `expr`, whatever it is applied to.
pub fn compile(expr: Expr) -> Value {
    let mut compiler = Compiler::default();
    let main = Function(vec![Rule { patterns: vec![Pattern::Any], body: expr }]);
    compiler.bodies(&[(None, &main)]);
    let Compiler { mut unit, labels, .. } = compiler;
    for instruction in &mut unit.code {
        use Instruction::{
            Jump, JumpIf, JumpIfInt, JumpUnlessLength, JumpUnlessTag, Loop, PushHandler, Unpair,
        };
        if let Jump { target }
        | Loop { target }
        | JumpIf { target, .. }
        | JumpIfInt { target, .. }
        | JumpUnlessTag { target, .. }
        | JumpUnlessLength { target, .. }
        | Unpair { target, .. }
        | PushHandler { target, .. } = instruction
        {
            *target = labels[*target as usize];
        }
    }
    new_closure(&Rc::new(unit), 0, Rc::default())
}

/// An index into `Compiler::labels`, which jumps hold until the end.
type Label = u32;
type Key = *const Variable;

/// Where the value of an expression goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    /// A register that holds no variable.
    Into(Register),
    Return,
}

#[derive(Default)]
struct Compiler {
    unit: Unit,
    labels: Vec<Address>,
    /// The last address that a jump may lead to. Instructions are not joined across it.
    last_label: usize,
    /// The shapes of the functions declared in this phrase.
    shapes: FxHashMap<Key, Shape>,
    frame: Frame,
}

/// The function being compiled.
#[derive(Default)]
struct Frame {
    locals: FxHashMap<Key, Register>,
    /// The pairs that the enclosing rules took apart: tag, register of the first half, and of the whole.
    unpaired: Vec<(u16, Register, Register)>,
    /// The first free register, and the most that were ever in use.
    free: Register,
    registers: u32,
    /// The variable that names this function, and the label of its start.
    own: Option<(Key, Label)>,
    /// These two are shared by the functions of one closure.
    siblings: FxHashMap<Key, u32>,
    captured: Vec<Rc<Variable>>,
}

impl Compiler {
    fn emit(&mut self, instruction: Instruction) {
        unwind::check();
        let narrow = |a: Register, b: Register| Some([u16::try_from(a).ok()?, u16::try_from(b).ok()?]);
        let can_join = self.last_label < self.unit.code.len();
        if let (Some(last), Instruction::Copy { to, from }) =
            (self.unit.code.last_mut().filter(|_| can_join), instruction)
            && let Instruction::Copy { to: first_to, from: first_from } = *last
            && let (Some(to), Some(from)) = (narrow(first_to, to), narrow(first_from, from))
        {
            *last = Instruction::CopyTwo { to, from };
        } else {
            self.unit.code.push(instruction);
        }
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    fn place(&mut self, label: Label) {
        self.last_label = self.unit.code.len();
        self.labels[label as usize] = self.last_label as Address;
    }

    /// Takes the next free register. Each expression gives back what it took.
    fn register(&mut self) -> Register {
        self.frame.free += 1;
        self.frame.registers = self.frame.registers.max(self.frame.free);
        self.frame.free - 1
    }

    fn load_constant(&mut self, to: Register, value: &Value) {
        if let Value::Int(value) = *value {
            return self.emit(Instruction::Int { to, value });
        }
        self.unit.constants.push(value.clone());
        self.emit(Instruction::Constant { to, index: self.unit.constants.len() as u32 - 1 });
    }

    fn load_variable(&mut self, to: Register, variable: &Rc<Variable>) {
        let key = Rc::as_ptr(variable);
        if let Some(value) = variable.value.get() {
            self.load_constant(to, value);
        } else if let Some(&from) = self.frame.locals.get(&key) {
            self.emit(Instruction::Copy { to, from });
        } else if self.frame.own.is_some_and(|(own, _)| own == key) {
            self.emit(Instruction::Copy { to, from: 0 });
        } else if let Some(&function) = self.frame.siblings.get(&key) {
            self.emit(Instruction::Sibling { to, closure: 0, function });
        } else {
            let captured = &mut self.frame.captured;
            let index = captured.iter().position(|other| Rc::ptr_eq(other, variable)).unwrap_or_else(|| {
                captured.push(variable.clone());
                captured.len() - 1
            });
            self.emit(Instruction::Captured { to, index: index as u32 });
        }
    }

    /// Makes the closure of a group of functions in a new register, and binds their names.
    fn closure(&mut self, group: &[(Option<&Rc<Variable>>, &Function)]) -> Register {
        let after = self.label();
        self.emit(Instruction::Jump { target: after });
        let first = self.unit.functions.len() as u32;
        let captured = self.bodies(group);
        self.place(after);
        let at = self.frame.free;
        for variable in &captured {
            let to = self.register();
            self.load_variable(to, variable);
        }
        self.frame.free = at;
        self.emit(Instruction::Closure { at, count: captured.len() as u32, function: first });
        for ((name, _), function) in group.iter().zip(first..) {
            let to = self.register();
            if to != at {
                self.emit(Instruction::Sibling { to, closure: at, function });
            }
            self.frame.locals.extend(name.map(|name| (Rc::as_ptr(name), to)));
        }
        at
    }

    /// Compiles the functions of one closure, and gives the variables that it must capture.
    fn bodies(&mut self, group: &[(Option<&Rc<Variable>>, &Function)]) -> Vec<Rc<Variable>> {
        let outer = std::mem::take(&mut self.frame);
        let first = self.unit.functions.len();
        for (name, Function(rules)) in group {
            let shape = patterns::shape(rules);
            if let Some(name) = name {
                self.frame.siblings.insert(Rc::as_ptr(name), self.unit.functions.len() as u32);
                self.shapes.insert(Rc::as_ptr(name), shape);
            }
            self.unit.functions.push(FunctionInfo { shape, ..FunctionInfo::default() });
        }
        for ((name, Function(rules)), index) in group.iter().zip(first..) {
            let shape = self.unit.functions[index].shape;
            let start = self.label();
            self.place(start);
            self.frame.locals.clear();
            self.frame.own = name.map(|name| (Rc::as_ptr(name), start));
            self.frame.free = 1 + Register::from(shape.count);
            self.frame.registers = self.frame.free;
            let parameters: Vec<Register> = (1..self.frame.free).collect();
            self.rules(&parameters, shape.spread, rules, Destination::Return, None);
            self.unit.functions[index] =
                FunctionInfo { start: self.labels[start as usize], registers: self.frame.registers, shape };
        }
        std::mem::replace(&mut self.frame, outer).captured
    }
}
