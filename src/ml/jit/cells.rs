//! The x86-64 code that makes and reads values on the heap.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::assembler::{Assembler, Label, Operand, emit, part, slot};
use super::layout::{
    ARRAY, CLOSURE, FIRST_COUNTED, FUNCTION, INT, Kind, NOTE, PAIR, PAYLOAD, RECORD, REF, STRING, Sequence,
    TAG, TUPLE, VALUE_SIZE,
};
use super::runtime;
use super::steps::Cell;
use crate::ml::code::Register;
use crate::ml::value::RECORD_WIDTHS;

impl Assembler {
    pub fn branch_unless_tag(&mut self, from: Register, tag: u32, may_be_record: bool, taken: Label) {
        if may_be_record {
            emit!(self; mov rax, [frame + slot(from)] ; sub rax, PAIR ; cmp rax, RECORD - PAIR ; ja =>taken);
        } else {
            emit!(self; cmp QWORD [frame + slot(from)], PAIR ; jne =>taken);
        }
        emit!(self; mov rax, [frame + slot(from) + PAYLOAD] ; cmp DWORD [rax + TAG], tag as i32 ; jne =>taken);
    }

    /// Points `rdi` at the spares of a kind.
    pub(super) fn find_spares(&mut self, cell_kind: Kind) {
        let address = match cell_kind {
            PAIR => self.spares.pairs,
            RECORD => self.spares.records,
            TUPLE => self.spares.tuples,
            _ => self.spares.closures,
        };
        emit!(self; mov rdi, QWORD address as i64);
    }

    /// Makes a spare cell the result.
    fn allocate(&mut self, cell_kind: Kind) {
        let Sequence { elements, length, .. } = self.layout.spares;
        let again = self.label();
        let none_left = self.label();
        self.place(again);
        self.find_spares(cell_kind);
        emit!(self
            ; mov rax, [rdi + length]
            ; sub rax, 1
            ; jb =>none_left
            ; mov [rdi + length], rax
            ; mov rdi, [rdi + elements]
            ; mov payload, [rdi + rax * 8]
            ; mov kind, cell_kind
        );
        self.aside(none_left, move |code| {
            code.call_rust(runtime::refill as *const ());
            code.jump(again);
        });
    }

    fn allocate_tagged(&mut self, cell_kind: Kind, tag: u32, note: u8) {
        self.allocate(cell_kind);
        emit!(self; mov DWORD [payload + TAG], tag as i32 ; mov BYTE [payload + NOTE], note as i8);
    }

    /// A spare closure still has a count of the function that it was last used for.
    fn allocate_closure(&mut self, function: usize) {
        let was_last = self.label();
        let done = self.label();
        self.allocate(CLOSURE);
        emit!(self
            ; mov rdi, [payload + FUNCTION]
            ; mov rax, QWORD function as i64
            ; mov [payload + FUNCTION], rax
            ; add QWORD [rax], 1
            ; sub QWORD [rdi], 1
            ; jz =>was_last
            ; =>done
        );
        self.aside(was_last, move |code| {
            emit!(code; mov QWORD [rdi], 1);
            code.call_rust(runtime::free_function as *const ());
            code.jump(done);
        });
    }

    /// Each field has a count for the cell already.
    pub fn build(&mut self, cell: Cell, fields: &[Register]) {
        match cell {
            Cell::Pair { tag } => self.allocate_tagged(PAIR, tag, false.into()),
            Cell::Single { tag } => self.allocate_tagged(PAIR, tag, true.into()),
            Cell::Record { tag } => self.allocate_tagged(RECORD, tag, fields.len() as u8),
            Cell::Closure { function } => self.allocate_closure(function),
            Cell::Tuple => self.allocate(TUPLE),
        }
        if let Cell::Tuple = cell {
            let Sequence { elements, length, .. } = self.layout.vector;
            emit!(self; mov QWORD [payload + length], fields.len() as i32 ; mov rdx, [payload + elements]);
        } else {
            emit!(self; lea rdx, [payload + part(0)]);
        }
        for (index, &from) in fields.iter().enumerate() {
            let place = index as i32 * VALUE_SIZE;
            emit!(self
                ; mov rax, [frame + slot(from)]
                ; mov rcx, [frame + slot(from) + PAYLOAD]
                ; mov [rdx + place], rax
                ; mov [rdx + place + PAYLOAD], rcx
            );
        }
        // `=` looks at the unused fields too, so they must be `()`.
        let compared = match cell {
            Cell::Pair { .. } | Cell::Single { .. } => 2,
            Cell::Record { .. } => *RECORD_WIDTHS.end(),
            Cell::Closure { .. } | Cell::Tuple => 0,
        };
        for index in fields.len()..compared {
            emit!(self; mov QWORD [payload + part(index)], INT ; mov QWORD [payload + part(index) + PAYLOAD], 0);
        }
    }

    /// Makes the result a pair with this tag, and the halves of another.
    fn retag(&mut self, pair: Operand, tag: u32) {
        self.allocate_tagged(PAIR, tag, false.into());
        emit!(self; mov rdx, [frame + pair.payload()]);
        for half in [part(0), part(1)] {
            emit!(self
                ; mov rax, [rdx + half]
                ; mov rcx, [rdx + half + PAYLOAD]
                ; mov [payload + half], rax
                ; mov [payload + half + PAYLOAD], rcx
                ; cmp rax, FIRST_COUNTED
                ; jb BYTE >done
                ; add QWORD [rcx], 1
                ; done:
            );
        }
    }

    /// A bare pair or record takes the tag itself.
    pub(super) fn construct(&mut self, tag: u32, argument: Operand, slow: Label) {
        let done = self.label();
        if !argument.is_int {
            let is_single = self.label();
            self.branch_unless_tag(argument.register, 0, true, is_single);
            self.unless_kind(argument, PAIR, slow);
            self.retag(argument, tag);
            emit!(self; jmp =>done ; =>is_single);
            self.retain(argument.register);
        }
        self.build(Cell::Single { tag }, &[argument.register]);
        self.place(done);
    }

    pub(super) fn unwrap(&mut self, from: Operand, slow: Label) {
        let is_pair = self.label();
        let done = self.label();
        self.unless_kind(from, PAIR, slow);
        emit!(self; mov rdx, [frame + from.payload()] ; cmp BYTE [rdx + NOTE], 0 ; je =>is_pair ; add rdx, part(0));
        self.share();
        self.place(done);
        self.aside(is_pair, move |code| {
            code.retag(from, 0);
            code.jump(done);
        });
    }

    pub(super) fn field(&mut self, from: Operand, index: usize, slow: Label) {
        let found = self.label();
        for (cell_kind, width) in [(RECORD, *RECORD_WIDTHS.end()), (PAIR, 2)] {
            if index < width {
                let other = self.label();
                self.unless_kind(from, cell_kind, other);
                emit!(self; mov rdx, [frame + from.payload()] ; add rdx, part(index) ; jmp =>found ; =>other);
            }
        }
        emit!(self; mov edx, index as i32);
        self.find_element(from, TUPLE, slow);
        self.place(found);
        self.share();
    }

    fn sequence(&self, sequence_kind: Kind) -> Sequence {
        match sequence_kind {
            ARRAY => self.layout.array,
            TUPLE => self.layout.vector,
            _ => self.layout.string,
        }
    }

    /// From an index in `rdx` to the element's address there, in an array, vector or string.
    fn find_element(&mut self, whole: Operand, expected: Kind, otherwise: Label) {
        let Sequence { elements, length, .. } = self.sequence(expected);
        self.unless_kind(whole, expected, otherwise);
        emit!(self; mov rax, [frame + whole.payload()] ; cmp rdx, [rax + length] ; jae =>otherwise);
        if expected != STRING {
            emit!(self; shl rdx, VALUE_SIZE.ilog2() as i8);
        }
        emit!(self; add rdx, [rax + elements]);
    }

    fn load_index(&mut self, index: Operand, slow: Label) {
        self.unless_kind(index, INT, slow);
        emit!(self; mov rdx, [frame + index.payload()]);
    }

    pub(super) fn subscript(&mut self, whole: Operand, index: Operand, slow: Label) {
        let not_array = self.label();
        let not_vector = self.label();
        let found = self.label();
        let done = self.label();
        self.load_index(index, slow);
        self.find_element(whole, ARRAY, not_array);
        self.place(found);
        self.share();
        self.place(done);
        self.aside(not_array, move |code| {
            code.find_element(whole, TUPLE, not_vector);
            emit!(code; jmp =>found ; =>not_vector);
            code.find_element(whole, STRING, slow);
            emit!(code; mov kind, INT ; movzx payload, BYTE [rdx] ; jmp =>done);
        });
    }

    pub(super) fn length(&mut self, whole: Operand, slow: Label) {
        let done = self.label();
        emit!(self; mov kind, INT ; mov rax, [frame + whole.payload()]);
        for expected in [STRING, ARRAY, TUPLE] {
            let other = self.label();
            let length = self.sequence(expected).length;
            self.unless_kind(whole, expected, other);
            emit!(self; mov payload, [rax + length] ; jmp =>done ; =>other);
        }
        emit!(self; jmp =>slow ; =>done);
    }

    pub(super) fn update(&mut self, array: Operand, index: Operand, new: Operand, slow: Label) {
        self.load_index(index, slow);
        self.find_element(array, ARRAY, slow);
        self.overwrite(new);
    }

    /// Points `rdx` at the content.
    fn find_referent(&mut self, reference: Operand, slow: Label) {
        self.unless_kind(reference, REF, slow);
        emit!(self; mov rdx, [frame + reference.payload()] ; add rdx, self.layout.referent);
    }

    pub(super) fn dereference(&mut self, reference: Operand, slow: Label) {
        self.find_referent(reference, slow);
        self.share();
    }

    pub(super) fn assign(&mut self, reference: Operand, new: Operand, slow: Label) {
        self.find_referent(reference, slow);
        self.overwrite(new);
    }

    /// Makes the value at `rdx` the result.
    pub(super) fn share(&mut self) {
        emit!(self
            ; mov kind, [rdx]
            ; mov payload, [rdx + PAYLOAD]
            ; cmp kind, FIRST_COUNTED
            ; jb BYTE >done
            ; add QWORD [payload], 1
            ; done:
        );
    }

    /// Replaces the value at `rdx`. The result is `()`.
    fn overwrite(&mut self, new: Operand) {
        if !new.is_int {
            self.retain(new.register);
        }
        emit!(self
            ; mov rdi, [rdx]
            ; mov rsi, [rdx + PAYLOAD]
            ; mov rax, [frame + new.kind()]
            ; mov rcx, [frame + new.payload()]
            ; mov [rdx], rax
            ; mov [rdx + PAYLOAD], rcx
            ; mov kind, INT
            ; xor payload, payload
        );
        self.release_loaded();
    }
}
