//! The x86-64 code for integers and reals, and for comparisons.

use dynasmrt::{DynasmApi, DynasmLabelApi};

use super::assembler::{Assembler, Label, Operand, emit};
use super::layout::{INT, REAL, REF};
use crate::ml::code::{Operator, Test, Unary};

impl Assembler {
    /// After a comparison of two integers.
    fn jump_if_passes(&mut self, test: Test, label: Label) {
        match [Test::LESS, Test::EQUAL, Test::GREATER].map(|outcome| test.passes(outcome)) {
            [false, false, false] => {}
            [true, false, false] => emit!(self; jl =>label),
            [false, true, false] => emit!(self; je =>label),
            [false, false, true] => emit!(self; jg =>label),
            [true, true, false] => emit!(self; jle =>label),
            [true, false, true] => emit!(self; jne =>label),
            [false, true, true] => emit!(self; jge =>label),
            [true, true, true] => self.jump(label),
        }
    }

    pub fn branch_against_int(&mut self, test: Test, left: Operand, value: i32, taken: Label) {
        let not_taken = self.label();
        self.unless_kind(left, INT, if test.passes(Test::UNORDERED) { taken } else { not_taken });
        emit!(self; cmp QWORD [frame + left.payload()], value);
        self.jump_if_passes(test, taken);
        self.place(not_taken);
    }

    pub fn branch_on_comparison(
        &mut self,
        test: Test,
        [left, right]: [Operand; 2],
        taken: Label,
        failed: Label,
    ) {
        let others = self.label();
        let not_taken = self.label();
        self.unless_kind(left, INT, others);
        self.unless_kind(right, INT, others);
        emit!(self; mov rax, [frame + left.payload()] ; cmp rax, [frame + right.payload()]);
        self.jump_if_passes(test, taken);
        self.place(not_taken);
        self.aside(others, move |code| {
            let exit = |outcome: Test| if test.passes(outcome) { taken } else { not_taken };
            code.compare_at_a_glance(left, right, exit);
            emit!(code; lea rsi, [frame + left.kind()] ; lea rdx, [frame + right.kind()] ; call ->compare);
            code.jump_if_failed(failed);
            emit!(code; test payload, i32::from(test.0) ; jnz =>taken ; jmp =>not_taken);
        });
    }

    /// Reals, references, and a value with itself. Goes on for anything else.
    fn compare_at_a_glance(&mut self, left: Operand, right: Operand, exit: impl Fn(Test) -> Label) {
        emit!(self
            ; mov rax, [frame + left.kind()]
            ; cmp rax, [frame + right.kind()]
            ; jne >unknown
            ; cmp rax, REAL
            ; je BYTE >reals
            ; mov rcx, [frame + left.payload()]
            ; cmp rcx, [frame + right.payload()]
            ; je =>exit(Test::EQUAL)
            ; cmp rax, REF
            ; je =>exit(Test::UNORDERED)
            ; jmp BYTE >unknown
            ; reals:
            ; movsd xmm0, QWORD [frame + left.payload()]
            ; ucomisd xmm0, QWORD [frame + right.payload()]
            ; jp =>exit(Test::UNORDERED)
            ; jb =>exit(Test::LESS)
            ; je =>exit(Test::EQUAL)
            ; jmp =>exit(Test::GREATER)
            ; unknown:
        );
    }

    pub(super) fn add_constant(&mut self, from: Operand, amount: i32, slow: Label) {
        self.unless_kind(from, INT, slow);
        emit!(self; mov payload, [frame + from.payload()] ; add payload, amount);
        self.int_result(slow);
    }

    pub(super) fn change_sign(&mut self, operator: Unary, number: Operand, slow: Label) {
        self.unless_kind(number, INT, slow);
        emit!(self; mov payload, [frame + number.payload()] ; neg payload);
        if operator == Unary::Absolute {
            emit!(self; cmovs payload, [frame + number.payload()]);
        }
        self.int_result(slow);
    }

    pub(super) fn arithmetic(&mut self, operator: Operator, left: Operand, right: Operand, slow: Label) {
        let not_ints = self.label();
        let done = self.label();
        self.unless_kind(left, INT, not_ints);
        self.unless_kind(right, INT, not_ints);
        emit!(self; mov payload, [frame + left.payload()] ; mov rcx, [frame + right.payload()]);
        match operator {
            Operator::Add => emit!(self; add payload, rcx),
            Operator::Subtract => emit!(self; sub payload, rcx),
            Operator::Multiply => emit!(self; imul payload, rcx ; jo =>slow),
            Operator::Div | Operator::Mod => self.divide(operator, slow),
            // As in `Value::order`.
            Operator::Order => emit!(self
                ; xor eax, eax
                ; mov edx, 2
                ; cmp payload, rcx
                ; setg al
                ; cmovl eax, edx
                ; mov payload, rax
            ),
            Operator::Divide | Operator::Assign | Operator::Sub => self.jump(slow),
        }
        self.int_result(slow);
        self.place(done);
        self.aside(not_ints, move |code| {
            code.real_arithmetic(operator, left, right, slow);
            code.jump(done);
        });
    }

    /// `payload` by `rcx`, if that is positive. The processor rounds towards zero, and ML down.
    fn divide(&mut self, operator: Operator, slow: Label) {
        emit!(self
            ; test rcx, rcx
            ; jle =>slow
            ; mov rax, payload
            ; cqo
            ; idiv rcx
            ; test rdx, rdx
            ; jns BYTE >rounded
            ; sub rax, 1
            ; add rdx, rcx
            ; rounded:
        );
        if operator == Operator::Div {
            emit!(self; mov payload, rax);
        } else {
            emit!(self; mov payload, rdx);
        }
    }

    /// An `int` has 63 bits, so twice it fits a word.
    fn int_result(&mut self, slow: Label) {
        emit!(self; mov rax, payload ; add rax, rax ; jo =>slow ; mov kind, INT);
    }

    fn real_arithmetic(&mut self, operator: Operator, left: Operand, right: Operand, slow: Label) {
        self.unless_kind(left, REAL, slow);
        self.unless_kind(right, REAL, slow);
        emit!(self; movsd xmm0, QWORD [frame + left.payload()] ; movsd xmm1, QWORD [frame + right.payload()]);
        match operator {
            Operator::Add => emit!(self; addsd xmm0, xmm1),
            Operator::Subtract => emit!(self; subsd xmm0, xmm1),
            Operator::Multiply => emit!(self; mulsd xmm0, xmm1),
            Operator::Divide => emit!(self; divsd xmm0, xmm1),
            _ => self.jump(slow),
        }
        emit!(self; movq payload, xmm0 ; mov kind, REAL);
    }
}
