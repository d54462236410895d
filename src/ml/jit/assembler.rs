//! The x86-64 code for frames, calls and reference counts.
//!
//! ML's registers are in memory, from `frame` on, so a call to Rust disturbs none of them. The processor's stack
//! holds only return addresses, and the first halves of deferred pairs. A value on its way, such as a function's
//! result, is in `kind` and `payload`. If that kind is `FAILED`, the reason is in the runtime's context.

use std::rc::Rc;

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::layout::{
    self, CLOSURE, FAILED, FIRST_COUNTED, GO_ON, INT, Kind, Layout, PAYLOAD, Raw, VALUE_SIZE,
};
use super::runtime::{self, CALLS_BETWEEN_CHECKS, Service};
use super::steps::{Cell, Target};
use super::{Entries, MachineCode, shape_key};
use crate::ml::code::{Function, Instruction, Operator, Register, Unary};
use crate::ml::heap::{self, SpareAddresses};

pub type Label = dynasmrt::DynamicLabel;

/// `dynasm!`, with names for the registers that calls to Rust preserve.
macro_rules! emit {
    ($assembler:expr; $($line:tt)*) => {
        dynasmrt::dynasm!($assembler.out
            ; .arch x64
            ; .alias frame, rbx
            ; .alias context, r12
            ; .alias kind, r13
            ; .alias payload, r14
            ; .alias fuel, r15
            ; $($line)*
        )
    };
}
pub(super) use emit;

/// The direct entry of a function.
#[derive(Clone, Copy)]
pub enum Destination {
    Here(Label),
    /// In the code of an earlier phrase.
    Earlier(usize),
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub register: Register,
    /// Whether that is known without a look.
    pub is_int: bool,
}

impl Operand {
    pub fn kind(self) -> i32 {
        slot(self.register)
    }

    pub fn payload(self) -> i32 {
        slot(self.register) + PAYLOAD
    }
}

type Piece = Box<dyn FnOnce(&mut Assembler)>;

pub struct Assembler {
    pub(super) out: dynasmrt::x64::Assembler,
    pub(super) layout: &'static Layout,
    /// Code that seldom runs, which goes after the function.
    asides: Vec<Piece>,
    pub(super) spares: SpareAddresses,
    instructions: Vec<Rc<Instruction>>,
}

/// The distance of a register's value from `frame`.
pub fn slot(register: Register) -> i32 {
    register as i32 * VALUE_SIZE
}

/// The distance of a field from its cell.
pub fn part(index: usize) -> i32 {
    layout::PARTS + index as i32 * VALUE_SIZE
}

impl Assembler {
    /// Begins with the gateway, and the routines that all the functions share.
    pub fn new(layout: &'static Layout) -> Option<Self> {
        let out = dynasmrt::x64::Assembler::new().ok()?;
        let mut code = Self {
            out,
            layout,
            asides: Vec::new(),
            spares: heap::spare_addresses(),
            instructions: Vec::new(),
        };
        code.routines();
        Some(code)
    }

    /// Rust wants the stack aligned, which calls within ML do not keep it.
    pub(super) fn call_rust(&mut self, function: *const ()) {
        emit!(self
            ; mov rax, QWORD function.addr() as i64
            ; mov rbp, rsp
            ; and rsp, -16
            ; call rax
            ; mov rsp, rbp
        );
    }

    /// The service's last argument is in `rdx`.
    pub(super) fn serve(&mut self, service: Service) {
        emit!(self; mov rdi, context ; mov rsi, frame);
        self.call_rust(service as *const ());
        emit!(self; mov kind, rax ; mov payload, rdx);
    }

    /// `None` if the system will not run the code.
    pub fn finish(mut self) -> Option<MachineCode> {
        self.out.commit().ok()?;
        Some(MachineCode { pages: self.out.finalize().ok()?, _instructions: self.instructions })
    }

    pub fn label(&mut self) -> Label {
        self.out.new_dynamic_label()
    }

    pub fn place(&mut self, label: Label) {
        emit!(self; =>label);
    }

    pub fn jump(&mut self, label: Label) {
        emit!(self; jmp =>label);
    }

    pub fn aside(&mut self, label: Label, write: impl FnOnce(&mut Self) + 'static) {
        self.asides.push(Box::new(move |code| {
            code.place(label);
            write(code);
        }));
    }

    /// Gives the entries as distances from the start of the code. Without a body, the function is interpreted.
    pub fn begin_function(
        &mut self,
        function: &Function,
        number: usize,
        direct: Label,
        has_body: bool,
    ) -> Entries {
        emit!(self; .align 16);
        let with_closure = self.out.offset().0;
        if function.is_closed {
            self.release(0);
        }
        let entries = Entries { with_closure, direct: self.out.offset().0, ..Entries::default() };
        let check = self.label();
        let body = self.label();
        emit!(self; =>direct);
        if has_body {
            emit!(self; sub fuel, 1 ; js =>check ; =>body);
        } else {
            emit!(self; =>body ; jmp =>check);
        }
        self.aside(check, move |code| {
            emit!(code; mov edx, number as i32);
            code.serve(runtime::check_or_interpret);
            emit!(code
                ; mov fuel, CALLS_BETWEEN_CHECKS
                ; cmp kind, GO_ON
                ; je =>body
                // The stacks may be full, so the next call checks too.
                ; xor fuel, fuel
                ; ret
            );
        });
        entries
    }

    pub fn end_function(&mut self) {
        while let Some(write) = self.asides.pop() {
            write(self);
        }
    }

    pub fn retain(&mut self, register: Register) {
        emit!(self
            ; cmp QWORD [frame + slot(register)], FIRST_COUNTED
            ; jb BYTE >done
            ; mov rax, [frame + slot(register) + PAYLOAD]
            ; add QWORD [rax], 1
            ; done:
        );
    }

    pub fn release(&mut self, register: Register) {
        emit!(self; mov rdi, [frame + slot(register)] ; mov rsi, [frame + slot(register) + PAYLOAD]);
        self.release_loaded();
    }

    /// The value in `rdi` and `rsi`.
    pub(super) fn release_loaded(&mut self) {
        emit!(self
            ; cmp rdi, FIRST_COUNTED
            ; jb BYTE >done
            ; sub QWORD [rsi], 1
            ; jnz BYTE >done
            ; call ->free
            ; done:
        );
    }

    pub fn constant(&mut self, to: Register, value: Raw) {
        emit!(self; mov QWORD [frame + slot(to)], value.kind as i32);
        match i32::try_from(value.payload) {
            Ok(small) => emit!(self; mov QWORD [frame + slot(to) + PAYLOAD], small),
            Err(_) => emit!(self; mov rax, QWORD value.payload ; mov [frame + slot(to) + PAYLOAD], rax),
        }
    }

    pub fn copy(&mut self, to: Register, from: Operand) {
        if from.is_int {
            emit!(self; mov QWORD [frame + slot(to)], INT);
        } else {
            emit!(self; mov rax, [frame + slot(from.register)] ; mov [frame + slot(to)], rax);
        }
        emit!(self; mov rax, [frame + slot(from.register) + PAYLOAD] ; mov [frame + slot(to) + PAYLOAD], rax);
    }

    pub fn part(&mut self, to: Register, from: Register, index: usize) {
        emit!(self
            ; mov rax, [frame + slot(from) + PAYLOAD]
            ; mov rcx, [rax + part(index)]
            ; mov rdx, [rax + part(index) + PAYLOAD]
            ; mov [frame + slot(to)], rcx
            ; mov [frame + slot(to) + PAYLOAD], rdx
        );
    }

    /// A fault here is one in forlab, so the function fails without dropping its values.
    pub fn expect(&mut self, from: Register, expected: Kind) {
        emit!(self; cmp QWORD [frame + slot(from)], expected ; jne ->ill_typed);
    }

    pub(super) fn unless_kind(&mut self, operand: Operand, expected: Kind, label: Label) {
        if !(operand.is_int && expected == INT) {
            emit!(self; cmp QWORD [frame + operand.kind()], expected ; jne =>label);
        }
    }

    /// Has a quick way for the common case, which changes nothing before its last test, and calls
    /// `machine::evaluate` for any other. The result has a count of its own.
    pub fn compute(&mut self, instruction: Instruction, operands: &[Operand], failed: Label) {
        let slow = self.label();
        match (instruction, operands) {
            (Instruction::AddInt { amount, .. }, &[from]) => self.add_constant(from, amount, slow),
            (Instruction::Add { .. }, &[left, right]) => self.arithmetic(Operator::Add, left, right, slow),
            (Instruction::Subtract { .. }, &[left, right]) => {
                self.arithmetic(Operator::Subtract, left, right, slow)
            }
            (Instruction::Binary { operator, .. }, &[left, right]) => match operator {
                Operator::Assign => self.assign(left, right, slow),
                Operator::Sub => self.subscript(left, right, slow),
                _ => self.arithmetic(operator, left, right, slow),
            },
            (Instruction::Unary { operator: Unary::Length, .. }, &[whole]) => self.length(whole, slow),
            (Instruction::Unary { operator, .. }, &[number]) => self.change_sign(operator, number, slow),
            (Instruction::Update { .. }, &[array, index, value]) => self.update(array, index, value, slow),
            (Instruction::Payload { .. }, &[reference]) => self.dereference(reference, slow),
            (Instruction::Field { index, .. }, &[from]) => self.field(from, index as usize, slow),
            (Instruction::Unwrap { .. }, &[from]) => self.unwrap(from, slow),
            (Instruction::Construct { tag, .. }, &[argument]) => self.construct(tag, argument, slow),
            _ => return self.evaluate(instruction, failed),
        }
        let done = self.label();
        self.place(done);
        self.aside(slow, move |code| {
            code.evaluate(instruction, failed);
            code.jump(done);
        });
    }

    fn evaluate(&mut self, instruction: Instruction, failed: Label) {
        let kept = Rc::new(instruction);
        emit!(self; mov rdx, QWORD Rc::as_ptr(&kept).addr() as i64 ; call ->evaluate);
        self.jump_if_failed(failed);
        self.instructions.push(kept);
    }

    pub fn load_result(&mut self, from: Operand) {
        if from.is_int {
            emit!(self; mov kind, INT);
        } else {
            emit!(self; mov kind, [frame + slot(from.register)]);
        }
        emit!(self; mov payload, [frame + slot(from.register) + PAYLOAD]);
    }

    pub fn store_result(&mut self, to: Register, is_int: bool) {
        if is_int {
            emit!(self; mov QWORD [frame + slot(to)], INT);
        } else {
            emit!(self; mov [frame + slot(to)], kind);
        }
        emit!(self; mov [frame + slot(to) + PAYLOAD], payload);
    }

    pub fn call(&mut self, at: Register, target: Target) {
        emit!(self; add frame, slot(at));
        match target {
            Target::Known(Destination::Here(label)) => emit!(self; call =>label),
            _ => {
                self.find_entry(target);
                emit!(self; call rax);
            }
        }
        emit!(self; sub frame, slot(at));
    }

    pub fn tail_call(&mut self, target: Target) {
        match target {
            Target::Known(Destination::Here(label)) => self.jump(label),
            _ => {
                self.find_entry(target);
                emit!(self; jmp rax);
            }
        }
    }

    /// Into `rax`. For any function but a closure that takes arguments of this shape, it is that of `apply`.
    fn find_entry(&mut self, target: Target) {
        let key = match target {
            Target::Known(Destination::Here(label)) => return emit!(self; lea rax, [=>label]),
            Target::Known(Destination::Earlier(address)) => return emit!(self; mov rax, QWORD address as i64),
            Target::Value(shape) => shape_key(shape) as i32,
        };
        let otherwise = self.label();
        let found = self.label();
        emit!(self
            ; cmp QWORD [frame], CLOSURE
            ; jne =>otherwise
            ; mov rax, [frame + PAYLOAD]
            ; mov rax, [rax + layout::FUNCTION]
            ; cmp DWORD [rax + layout::SHAPE_KEY], key
            ; jne =>otherwise
            ; mov rax, [rax + layout::ENTRY]
            ; =>found
        );
        self.aside(otherwise, move |code| emit!(code; mov edx, key ; lea rax, [->apply] ; jmp =>found));
    }

    pub fn leave(&mut self) {
        emit!(self; ret);
    }

    pub fn fail(&mut self) {
        emit!(self; mov kind, FAILED ; ret);
    }

    pub fn jump_if_failed(&mut self, label: Label) {
        emit!(self; cmp kind, FAILED ; je =>label);
    }

    pub fn catch(&mut self, failed: Label) {
        self.serve(runtime::catch);
        self.jump_if_failed(failed);
    }

    /// Calls the rest of the function, in the same frame, and makes its result the second half of a pair.
    pub fn defer(&mut self, tag: u32, first: Register) {
        let rest = self.label();
        let failed = self.label();
        emit!(self
            ; push QWORD [frame + slot(first) + PAYLOAD]
            ; push QWORD [frame + slot(first)]
            ; call =>rest
            ; pop QWORD [frame + slot(0)]
            ; pop QWORD [frame + slot(0) + PAYLOAD]
        );
        self.jump_if_failed(failed);
        self.store_result(1, false);
        self.build(Cell::Pair { tag }, &[0, 1]);
        emit!(self; ret ; =>rest);
        self.aside(failed, |code| {
            code.release(0);
            code.fail();
        });
    }
}
