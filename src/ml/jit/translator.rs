//! From one function's steps to calls on the assembler. It decides which counts change, and knows no processor.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::assembler::{Assembler, Label, Operand};
use super::holdings::{Holding, Holdings};
use super::layout::INT;
use super::liveness::{self, Liveness, RegisterSet};
use super::steps::{Condition, Line, Step};
use crate::base::unwind;
use crate::ml::code::{Address, Function, Instruction, Operator, Register, Test, Unary};

/// A jump to a label that has not been reached.
struct Edge {
    from: Label,
    holdings: Holdings,
}

struct Translator<'a> {
    code: &'a mut Assembler,
    holdings: Holdings,
    is_reachable: bool,
    edges: FxHashMap<Address, Vec<Edge>>,
}

pub fn translate(code: &mut Assembler, function: &Function, lines: &[Line]) {
    let holdings = Holdings::owning(Register::from(function.is_closed)..=function.shape.count.into());
    let mut translator = Translator { code, holdings, is_reachable: true, edges: FxHashMap::default() };
    for (line, liveness) in lines.iter().zip(liveness::analyse(lines)) {
        unwind::check();
        if translator.is_reachable || matches!(line.step, Step::Label(_)) {
            translator.line(line, liveness);
        }
    }
}

impl Translator<'_> {
    fn line(&mut self, line: &Line, liveness: Liveness) {
        let kept = liveness.kept;
        match line.step {
            Step::Constant { .. } | Step::Copy { .. } | Step::Part { .. } if !liveness.is_result_used => {}
            Step::Constant { to, value } => {
                self.holdings.vacate(self.code, to, kept);
                self.code.constant(to, value);
                self.holdings
                    .set(to, if value.kind == i64::from(INT) { Holding::Int } else { Holding::Constant });
            }
            Step::Copy { to, from } => {
                self.holdings.vacate(self.code, to, kept.with(from));
                self.code.copy(to, self.operand(from));
                if kept.contains(from) {
                    self.holdings.set(to, self.holdings.lent(from));
                } else {
                    self.holdings.transfer(from, to);
                }
            }
            Step::Part { to, from, index } => {
                self.holdings.vacate(self.code, to, kept.with(from));
                self.code.part(to, from, index);
                self.holdings.set(to, self.holdings.lent(from));
            }
            Step::Expect { from, kind } => self.code.expect(from, kind),
            Step::Compute { to, instruction, ref operands } => {
                self.compute(to, instruction, operands, line.handler, kept);
            }
            Step::Build { to, cell, ref fields } => {
                self.holdings.give_all(self.code, fields, kept);
                self.code.build(cell, fields);
                self.keep_result(to, Holding::Owned, kept);
            }
            Step::Label(address) => self.label(address, kept),
            Step::Jump(target) => {
                let edge = self.edge(target);
                self.code.jump(edge);
                self.is_reachable = false;
            }
            Step::Branch { condition, target } => self.branch(condition, target, line.handler),
            Step::Call { at, ref passed, target } => {
                self.pass(passed, kept);
                self.code.call(at, target);
                let failed = self.edge(line.handler);
                self.code.jump_if_failed(failed);
                self.keep_result(at, Holding::Owned, kept);
            }
            Step::TailCall { ref passed, target } => {
                self.pass(passed, kept);
                self.code.tail_call(target);
                self.is_reachable = false;
            }
            Step::Return { from } => {
                self.code.load_result(self.operand(from));
                self.pass(&(from..from + 1), kept);
                self.code.leave();
                self.is_reachable = false;
            }
            Step::Defer { tag, first } => {
                self.holdings.give(self.code, first, kept);
                self.code.defer(tag, first);
            }
            Step::Catch { to } => {
                let failed = self.edge(line.handler);
                self.code.catch(failed);
                self.keep_result(to, Holding::Owned, kept);
            }
            Step::Fail => {
                self.holdings.vacate_all_but(self.code, kept);
                self.code.fail();
                self.is_reachable = false;
            }
        }
    }

    fn operand(&self, register: Register) -> Operand {
        Operand { register, is_int: self.holdings.lent(register) == Holding::Int }
    }

    fn keep_result(&mut self, to: Register, holding: Holding, kept: RegisterSet) {
        self.holdings.vacate(self.code, to, kept);
        self.code.store_result(to, holding == Holding::Int);
        self.holdings.set(to, holding);
    }

    /// Gives the registers away, and drops all else that is not kept.
    fn pass(&mut self, passed: &Range<Register>, kept: RegisterSet) {
        self.holdings.give_all(self.code, &passed.clone().collect::<Vec<_>>(), kept);
        self.holdings.vacate_all_but(self.code, kept);
    }

    fn compute(
        &mut self,
        to: Register,
        instruction: Instruction,
        operands: &[Register],
        handler: Address,
        kept: RegisterSet,
    ) {
        let failed = self.edge(handler);
        let known: Vec<Operand> = operands.iter().map(|&register| self.operand(register)).collect();
        self.code.compute(instruction, &known, failed);
        let is_on_ints = match instruction {
            Instruction::AddInt { .. } => true,
            Instruction::Binary { operator: Operator::Assign | Operator::Sub, .. } => false,
            Instruction::Add { .. } | Instruction::Subtract { .. } | Instruction::Binary { .. } => {
                known.iter().any(|operand| operand.is_int)
            }
            _ => false,
        };
        if is_on_ints {
            for &operand in operands {
                self.holdings.learn_int(operand);
            }
        }
        let gives_int = matches!(
            instruction,
            Instruction::Update { .. }
                | Instruction::Binary { operator: Operator::Assign | Operator::Order, .. }
                | Instruction::Unary { operator: Unary::Length, .. }
        );
        self.keep_result(to, if is_on_ints || gives_int { Holding::Int } else { Holding::Owned }, kept);
    }

    fn branch(&mut self, condition: Condition, target: Address, handler: Address) {
        let taken = self.edge(target);
        match condition {
            Condition::AgainstInt { test, left, value } => {
                self.code.branch_against_int(test, self.operand(left), value, taken);
                if test.passes(Test::UNORDERED) {
                    self.holdings.learn_int(left);
                }
            }
            Condition::Compare { test, left, right } => {
                let failed = self.edge(handler);
                self.code.branch_on_comparison(
                    test,
                    [self.operand(left), self.operand(right)],
                    taken,
                    failed,
                );
            }
            Condition::UnlessTag { from, tag, may_be_record } => {
                self.code.branch_unless_tag(from, tag, may_be_record, taken);
            }
        }
    }

    /// A place to jump to, from which the way leads to `target` with the present holdings.
    fn edge(&mut self, target: Address) -> Label {
        let edges = self.edges.entry(target).or_default();
        if let Some(alike) = edges.last().filter(|edge| edge.holdings == self.holdings) {
            return alike.from;
        }
        let from = self.code.label();
        edges.push(Edge { from, holdings: self.holdings.clone() });
        from
    }

    fn label(&mut self, address: Address, kept: RegisterSet) {
        let edges = self.edges.remove(&address).unwrap_or_default();
        let Some(first) = edges.first() else { return };
        let mut joined = first.holdings.clone();
        for edge in &edges {
            joined.join(&edge.holdings, kept);
        }
        if self.is_reachable {
            joined.join(&self.holdings, kept);
            self.holdings.changes_to(&joined).make(self.code);
        }
        let here = self.code.label();
        self.code.place(here);
        for Edge { from, holdings } in edges {
            let changes = holdings.changes_to(&joined);
            if changes.is_empty() {
                self.code.place(from);
            } else {
                self.code.aside(from, move |code| {
                    changes.make(code);
                    code.jump(here);
                });
            }
        }
        self.holdings = joined;
        self.is_reachable = true;
    }
}
