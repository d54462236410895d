//! From a checked program to register code. This file keeps the books: registers, labels, variables
//! and functions.

mod calls;
mod captures;
mod expressions;
mod patterns;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{self, Address, Instruction, Register, Registers, Shape};
use super::program::{Expr, Function, Pattern, Rule};
use super::scope::Variable;
use super::store::{Store, Unit};
use super::value::Value;
use crate::base::unwind;
use captures::FreeVariables;

/// Its first function evaluates `expr`, whatever it is applied to.
pub fn compile(expr: Expr, store: &Store) -> Unit {
    let mut compiler = Compiler {
        first_address: store.instructions.len() as Address,
        first_constant: store.constants.len() as u32,
        first_function: store.functions.len() as u32,
        ..Compiler::default()
    };
    let main = Function(vec![Rule { patterns: vec![Pattern::Any], body: expr }]);
    compiler.bodies(&[(None, &main)], true);
    let Compiler { mut unit, mut functions, labels, earlier_registers, .. } = compiler;
    for target in unit.instructions.iter_mut().filter_map(Instruction::target) {
        *target = labels[*target as usize];
    }
    // Any function may call any other directly, but for the first.
    let most = functions[1..].iter().map(|function| function.registers).fold(earlier_registers, u32::max);
    for function in &mut functions {
        function.registers = function.registers.max(most);
    }
    unit.functions = functions.into_iter().map(Rc::new).collect();
    unit
}

/// An index into `Compiler::labels`, which jumps hold until the end.
type Label = u32;
type Key = *const Variable;
/// Functions that may call each other, with their names.
type Group<'a> = [(Option<&'a Rc<Variable>>, &'a Function)];

/// A function that this phrase declares.
#[derive(Clone, Copy)]
struct Known {
    number: u32,
    start: Label,
    shape: Shape,
    is_closed: bool,
}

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
    functions: Vec<code::Function>,
    labels: Vec<Address>,
    first_address: Address,
    first_constant: u32,
    first_function: u32,
    known: FxHashMap<Key, Known>,
    free_variables: FreeVariables,
    /// The most registers of any function of an earlier phrase that is called directly.
    earlier_registers: u32,
    frame: Frame,
}

/// The function being compiled.
#[derive(Default)]
struct Frame {
    instructions: Vec<Instruction>,
    /// The labels placed so far, each with its distance from the function's start.
    placed: Vec<(Label, usize)>,
    is_phrase: bool,
    locals: FxHashMap<Key, Register>,
    /// The pairs that the enclosing rules took apart: tag, register of the first half, and of the whole.
    unpaired: Vec<(u16, Register, Register)>,
    /// The first free register, and the most that were ever in use.
    free: Register,
    registers: u32,
    /// The variable that names this function.
    own: Option<Key>,
    /// These two are shared by the functions of one closure.
    siblings: FxHashSet<Key>,
    captured: Vec<Rc<Variable>>,
}

/// Copies to one register after another are one instruction.
fn joined(first: Instruction, second: Instruction) -> Option<Instruction> {
    let (to, earlier) = match first {
        Instruction::Copy { to, from } => (to, Registers::new(&[from])?),
        Instruction::Copies { to, from } => (to, from),
        _ => return None,
    };
    match second {
        Instruction::Copy { to: next, from } if next == to + earlier.all().len() as Register => {
            Some(Instruction::Copies { to, from: earlier.with(from)? })
        }
        _ => None,
    }
}

impl Compiler {
    fn emit(&mut self, instruction: Instruction) {
        unwind::check();
        let Frame { instructions, placed, .. } = &mut self.frame;
        let follows_label = placed.last().is_some_and(|&(_, distance)| distance == instructions.len());
        if let Some(last) = instructions.last_mut().filter(|_| !follows_label)
            && let Some(both) = joined(*last, instruction)
        {
            *last = both;
        } else {
            instructions.push(instruction);
        }
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    fn place(&mut self, label: Label) {
        self.frame.placed.push((label, self.frame.instructions.len()));
    }

    fn next_address(&self) -> Address {
        self.first_address + self.unit.instructions.len() as Address
    }

    /// Adds a finished function's code to the unit, after that of the functions inside it.
    fn append_function(&mut self) {
        let start = self.next_address();
        for (label, distance) in self.frame.placed.drain(..) {
            self.labels[label as usize] = start + distance as Address;
        }
        self.unit.instructions.append(&mut self.frame.instructions);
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
        self.emit(Instruction::Constant {
            to,
            index: self.first_constant + self.unit.constants.len() as u32,
        });
        self.unit.constants.push(value.clone());
    }

    fn load_variable(&mut self, to: Register, variable: &Rc<Variable>) {
        let key = Rc::as_ptr(variable);
        if let Some(value) = variable.value.get() {
            self.load_constant(to, value);
        } else if let Some(&from) = self.frame.locals.get(&key) {
            self.emit(Instruction::Copy { to, from });
        } else if let Some(&Known { number, is_closed: true, .. }) = self.known.get(&key) {
            self.emit(Instruction::Closure { at: to, count: 0, function: number });
        } else if self.frame.own == Some(key) && self.frame.siblings.len() == 1 {
            self.emit(Instruction::Copy { to, from: 0 });
        } else if self.frame.siblings.contains(&key) {
            self.emit(Instruction::Sibling { to, closure: 0, function: self.known[&key].number });
        } else {
            let captured = &mut self.frame.captured;
            let index = captured.iter().position(|other| Rc::ptr_eq(other, variable)).unwrap_or_else(|| {
                captured.push(variable.clone());
                captured.len() - 1
            });
            self.emit(Instruction::Captured { to, index: index as u32 });
        }
    }

    /// Compiles a group of functions, and binds their names. Gives the register of the first one's closure,
    /// unless the group is closed and has names.
    fn closure(&mut self, group: &Group<'_>) -> Register {
        let is_closed = self.is_closed(group);
        let first = self.next_function();
        let captured = self.bodies(group, is_closed);
        let at = self.frame.free;
        if is_closed && group[0].0.is_some() {
            return at;
        }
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

    /// Whether it uses nothing but constants, itself and other closed functions.
    fn is_closed(&mut self, group: &Group<'_>) -> bool {
        let own: FxHashSet<Key> = group.iter().filter_map(|(name, _)| name.map(Rc::as_ptr)).collect();
        let needs_no_capture =
            |key: &Key| own.contains(key) || self.known.get(key).is_some_and(|known| known.is_closed);
        group.iter().all(|(_, function)| self.free_variables.of(function).iter().all(needs_no_capture))
    }

    fn next_function(&self) -> u32 {
        self.first_function + self.functions.len() as u32
    }

    /// Compiles the functions of one closure, and gives the variables that it must capture.
    fn bodies(&mut self, group: &Group<'_>, is_closed: bool) -> Vec<Rc<Variable>> {
        let outer = std::mem::take(&mut self.frame);
        self.frame.is_phrase = self.functions.is_empty();
        let mut members = Vec::new();
        for (name, Function(rules)) in group {
            let known = Known {
                number: self.next_function(),
                start: self.label(),
                shape: patterns::shape(rules),
                is_closed,
            };
            if let Some(name) = name {
                self.frame.siblings.insert(Rc::as_ptr(name));
                self.known.insert(Rc::as_ptr(name), known);
            }
            self.functions.push(code::Function::default());
            members.push(known);
        }
        for ((name, Function(rules)), Known { number, start, shape, .. }) in group.iter().zip(members) {
            self.place(start);
            self.frame.locals.clear();
            self.frame.own = name.map(Rc::as_ptr);
            self.frame.free = 1 + Register::from(shape.count);
            self.frame.registers = self.frame.free;
            let parameters: Vec<Register> = (1..self.frame.free).collect();
            self.rules(&parameters, shape.spread, rules, Destination::Return, None);
            self.append_function();
            self.functions[(number - self.first_function) as usize] = code::Function {
                start: self.labels[start as usize],
                end: self.next_address(),
                own_registers: self.frame.registers,
                registers: self.frame.registers,
                shape,
                is_closed,
                entries: Default::default(),
            };
        }
        std::mem::replace(&mut self.frame, outer).captured
    }
}
