//! The x86-64 routines that the functions of a phrase share. `free` and `apply` do the common cases of
//! `heap::free` and `calls::fit`, and leave the rest to those.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::assembler::{Assembler, emit, part, slot};
use super::layout::{
    CLOSURE, ENTRY, FIRST_COUNTED, FUNCTION, GO_ON, INT, Kind, NOTE, PAIR, PAYLOAD, RECORD, SHAPE_KEY,
    Sequence, TUPLE, VALUE_SIZE,
};
use super::runtime::{self, CALLS_BETWEEN_CHECKS};
use super::shape_key;
use super::steps::Cell;
use crate::ml::code::Shape;
use crate::ml::value::RECORD_WIDTHS;

/// How far `free` recurses.
const MAX_DEPTH: i32 = 64;

impl Assembler {
    /// The gateway comes first.
    pub(super) fn routines(&mut self) {
        self.gateway();
        emit!(self; ->evaluate:);
        self.serve(runtime::evaluate);
        emit!(self; ret ; ->ill_typed:);
        self.serve(runtime::ill_typed);
        // For the values at `rsi` and `rdx`.
        emit!(self; ret ; ->compare: ; mov rdi, context);
        self.call_rust(runtime::compare as *const ());
        emit!(self; mov kind, rax ; mov payload, rdx ; ret);
        self.free();
        self.apply();
        self.end_function();
    }

    /// `runtime::Gateway`.
    fn gateway(&mut self) {
        emit!(self
            ; push rbp ; push frame ; push context ; push kind ; push payload ; push fuel
            ; mov context, rdi
            ; mov frame, rsi
            ; mov fuel, CALLS_BETWEEN_CHECKS
            ; call rdx
            ; mov rax, kind
            ; mov rdx, payload
            ; pop fuel ; pop payload ; pop kind ; pop context ; pop frame ; pop rbp
            ; ret
        );
    }

    /// For the value in `rdi` and `rsi`, whose count has come to 0. `r8` has the depth that is left.
    fn free(&mut self) {
        emit!(self
            ; .align 16
            ; ->free:
            ; mov r8d, MAX_DEPTH
            ; ->free_next:
            ; mov QWORD [rsi], 1
            ; test r8, r8
            ; js ->free_in_rust
        );
        let widest = *RECORD_WIDTHS.end();
        for (cell_kind, parts) in [(PAIR, 2), (CLOSURE, widest), (RECORD, widest)] {
            let other = self.label();
            emit!(self; cmp rdi, cell_kind ; jne =>other);
            self.free_cell(cell_kind, parts);
            self.place(other);
        }
        emit!(self; ->free_in_rust:);
        self.call_rust(runtime::free as *const ());
        emit!(self; ret);
    }

    /// Recurses on each part but the last, so that a list is freed by a loop.
    fn free_cell(&mut self, cell_kind: Kind, parts: usize) {
        let Sequence { elements, length, capacity } = self.layout.spares;
        let last = part(parts - 1);
        for place in (0..parts - 1).map(part) {
            emit!(self
                ; mov rdi, [rsi + place]
                ; cmp rdi, FIRST_COUNTED
                ; jb BYTE >next
                ; mov QWORD [rsi + place], INT
                ; mov rax, [rsi + place + PAYLOAD]
                ; sub QWORD [rax], 1
                ; jnz BYTE >next
                ; push rsi ; push r8
                ; mov rsi, rax
                ; sub r8, 1
                ; call ->free_next
                ; pop r8 ; pop rsi
                ; next:
            );
        }
        self.find_spares(cell_kind);
        emit!(self
            ; mov rax, [rdi + length]
            ; cmp rax, [rdi + capacity]
            ; je BYTE >full
            ; mov rcx, [rdi + elements]
            ; mov [rcx + rax * 8], rsi
            ; add rax, 1
            ; mov [rdi + length], rax

            ; mov rdi, [rsi + last]
            ; cmp rdi, FIRST_COUNTED
            ; jb BYTE >done
            ; mov QWORD [rsi + last], INT
            ; mov rsi, [rsi + last + PAYLOAD]
            ; sub QWORD [rsi], 1
            ; jz ->free_next
            ; done:
            ; ret
            ; full:
            ; mov edi, cell_kind
            ; jmp ->free_in_rust
        );
    }

    /// Calls the function that is first in the frame, on arguments whose shape's key is in `edx`.
    fn apply(&mut self) {
        let is_spread = shape_key(Shape { count: 0, spread: true }) as i32;
        // Finds the closure in `rsi`, under the `rcx` arguments that it has already, and its shape's key in `eax`.
        emit!(self
            ; .align 16
            ; ->apply:
            ; xor ecx, ecx
            ; mov rdi, [frame]
            ; mov rsi, [frame + PAYLOAD]
            ; jmp BYTE >look
            ; further:
            ; add ecx, 1
            ; mov rdi, [rsi + part(0)]
            ; mov rsi, [rsi + part(0) + PAYLOAD]
            ; look:
            ; cmp rdi, PAIR
            ; je BYTE <further
            ; cmp rdi, CLOSURE
            ; jne ->apply_in_rust
            ; mov rax, [rsi + FUNCTION]
            ; mov eax, [rax + SHAPE_KEY]
            ; test eax, eax
            ; jz ->apply_in_rust
            ; cmp edx, shape_key(Shape::SINGLE) as i32
            ; jne ->gather
            ; test eax, is_spread
            ; jnz ->spread
        );
        self.apply_curried();
        self.gather();
        self.spread();
        emit!(self; ->apply_in_rust:);
        self.serve(runtime::apply);
        emit!(self; cmp kind, GO_ON ; jne BYTE >done ; jmp payload ; done: ; ret);
    }

    /// Copies the value at `rdx` to the register at `rcx`, with a count of its own.
    fn share_to_register(&mut self) {
        self.share();
        emit!(self; mov [rcx], kind ; mov [rcx + PAYLOAD], payload);
    }

    /// Drops the value in `r8` and `r9`, and enters the closure that is first in the frame.
    fn drop_and_enter(&mut self) {
        emit!(self; mov rdi, r8 ; mov rsi, r9);
        self.release_loaded();
        emit!(self; mov rax, [frame + PAYLOAD] ; mov rax, [rax + FUNCTION] ; jmp QWORD [rax + ENTRY]);
    }

    fn apply_curried(&mut self) {
        emit!(self; shr eax, 1 ; add ecx, 1 ; cmp ecx, eax ; je >complete);
        self.build(Cell::Pair { tag: 0 }, &[0, 1]);
        emit!(self
            ; ret
            ; complete:
            // The new argument is the last.
            ; shl ecx, VALUE_SIZE.ilog2() as i8
            ; add rcx, frame
            ; mov rax, [frame + slot(1)]
            ; mov rdx, [frame + slot(1) + PAYLOAD]
            ; mov [rcx], rax
            ; mov [rcx + PAYLOAD], rdx
            ; mov r8, [frame]
            ; mov r9, [frame + PAYLOAD]
            ; mov QWORD [frame], CLOSURE
            ; mov [frame + PAYLOAD], rsi
            ; add QWORD [rsi], 1
            ; mov rdi, r9
            ; earlier:
            ; sub rcx, VALUE_SIZE
            ; cmp rcx, frame
            ; je BYTE >ready
            ; lea rdx, [rdi + part(1)]
        );
        self.share_to_register();
        emit!(self; mov rdi, [rdi + part(0) + PAYLOAD] ; jmp BYTE <earlier ; ready:);
        self.drop_and_enter();
    }

    /// Makes one argument of two.
    fn gather(&mut self) {
        emit!(self
            ; ->gather:
            ; cmp edx, shape_key(Shape { count: 2, spread: true }) as i32
            ; jne ->apply_in_rust
        );
        self.build(Cell::Pair { tag: 0 }, &[1, 2]);
        self.store_result(1, false);
        emit!(self; mov edx, shape_key(Shape::SINGLE) as i32 ; jmp ->apply);
    }

    /// Makes arguments of the fields of a tuple.
    fn spread(&mut self) {
        emit!(self
            ; ->spread:
            ; shr eax, 1
            ; mov r8, [frame + slot(1)]
            ; mov r9, [frame + slot(1) + PAYLOAD]
            ; lea rdx, [r9 + part(0)]
            ; mov edi, 2
            ; cmp r8, PAIR
            ; je BYTE >has_width
            ; cmp r8, TUPLE
            ; je BYTE >is_wide
            ; cmp r8, RECORD
            ; jne ->apply_in_rust
            ; movzx edi, BYTE [r9 + NOTE]
            ; jmp BYTE >has_width
            ; is_wide:
            ; mov rdi, [r9 + self.layout.vector.length]
            ; mov rdx, [r9 + self.layout.vector.elements]
            ; has_width:
            ; cmp rdi, rax
            ; jne ->apply_in_rust
            ; lea rcx, [frame + slot(1)]
            ; field:
        );
        self.share_to_register();
        emit!(self; add rcx, VALUE_SIZE ; add rdx, VALUE_SIZE ; sub edi, 1 ; jnz BYTE <field);
        self.drop_and_enter();
    }
}
