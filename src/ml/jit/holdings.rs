//! What each register holds at one point of a function, and the changes of reference counts that keep this true.
//!
//! A value that is copied or taken out of another is only *borrowed*, which costs nothing, and gets a count of its
//! own when it is stored, passed on, or outlives its owner. So a pattern that fails has changed no count. An owner
//! that is not read again is dropped when its register is written, or before the next call.

use super::assembler::Assembler;
use super::liveness::RegisterSet;
use super::steps::MAX_REGISTERS;
use crate::ml::code::Register;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    Nothing,
    Int,
    /// A value that the phrase's constants keep alive.
    Constant,
    Owned,
    /// A value that is part of the one in this register, which is `Owned`.
    Borrowed(u8),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Holdings([Holding; MAX_REGISTERS]);

fn registers() -> impl Iterator<Item = Register> {
    0..MAX_REGISTERS as Register
}

impl Holdings {
    pub fn owning(owned: impl IntoIterator<Item = Register>) -> Self {
        let mut all = Self([Holding::Nothing; MAX_REGISTERS]);
        for register in owned {
            all.set(register, Holding::Owned);
        }
        all
    }

    pub fn get(&self, register: Register) -> Holding {
        self.0[register as usize]
    }

    /// For a register that owns nothing.
    pub fn set(&mut self, register: Register, holding: Holding) {
        self.0[register as usize] = holding;
    }

    /// What a copy of the register's value holds, or a part of it.
    pub fn lent(&self, register: Register) -> Holding {
        match self.get(register) {
            Holding::Nothing => panic!("register {register} is read before it is written"),
            Holding::Owned => Holding::Borrowed(register as u8),
            other => other,
        }
    }

    fn replace_borrowers(&mut self, owner: Register, holding: Holding) {
        for own in self.0.iter_mut().filter(|own| **own == Holding::Borrowed(owner as u8)) {
            *own = holding;
        }
    }

    pub fn learn_int(&mut self, register: Register) {
        self.replace_borrowers(register, Holding::Int);
        self.set(register, Holding::Int);
    }

    /// After the value in `from`, which is not read again, has been copied to `to`.
    pub fn transfer(&mut self, from: Register, to: Register) {
        self.replace_borrowers(from, Holding::Borrowed(to as u8));
        self.set(to, self.get(from));
        self.set(from, Holding::Nothing);
    }

    /// Makes the values that are borrowed from `owner`, and `kept`, independent of it.
    fn detach(&mut self, code: &mut Assembler, owner: Register, kept: RegisterSet) {
        for register in registers().filter(|&register| kept.contains(register)) {
            if self.get(register) == Holding::Borrowed(owner as u8) {
                code.retain(register);
                self.set(register, Holding::Owned);
            }
        }
        self.replace_borrowers(owner, Holding::Nothing);
    }

    /// Makes the register's bits a value that someone else may keep, with a count of its own.
    pub fn give(&mut self, code: &mut Assembler, register: Register, kept: RegisterSet) {
        if self.get(register) == Holding::Owned && !kept.contains(register) {
            self.detach(code, register, kept);
            self.set(register, Holding::Nothing);
        } else if self.lent(register) != Holding::Int {
            code.retain(register);
        }
    }

    /// Gives each in turn.
    pub fn give_all(&mut self, code: &mut Assembler, given: &[Register], kept: RegisterSet) {
        // Borrowed values go first, while their owners are still here.
        let mut order = given.to_vec();
        order.sort_by_key(|&register| self.get(register) == Holding::Owned);
        for (place, &register) in order.iter().enumerate() {
            self.give(code, register, kept | RegisterSet::of(order[place + 1..].iter().copied()));
        }
    }

    /// Drops what the register holds.
    pub fn vacate(&mut self, code: &mut Assembler, register: Register, kept: RegisterSet) {
        if self.get(register) == Holding::Owned {
            self.detach(code, register, kept);
            code.release(register);
        }
        self.set(register, Holding::Nothing);
    }

    pub fn vacate_all_but(&mut self, code: &mut Assembler, kept: RegisterSet) {
        for register in registers().filter(|&register| !kept.contains(register)) {
            self.vacate(code, register, kept);
        }
    }

    /// What the registers can be made to hold where two ways meet.
    pub fn join(&mut self, other: &Self, kept: RegisterSet) {
        for register in registers() {
            if self.get(register) != other.get(register) {
                self.set(register, if kept.contains(register) { Holding::Owned } else { Holding::Nothing });
            }
        }
    }

    /// The changes of counts that turn these holdings into `joined`.
    pub fn changes_to(&self, joined: &Self) -> Changes {
        let mut changes = Changes::default();
        for register in registers() {
            match joined.get(register) {
                Holding::Owned
                    if !matches!(self.lent(register), Holding::Int)
                        && self.get(register) != Holding::Owned =>
                {
                    changes.retained.push(register);
                }
                Holding::Nothing if self.get(register) == Holding::Owned => changes.released.push(register),
                _ => {}
            }
        }
        changes
    }
}

#[derive(Default)]
pub struct Changes {
    retained: Vec<Register>,
    released: Vec<Register>,
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.retained.is_empty() && self.released.is_empty()
    }

    pub fn make(&self, code: &mut Assembler) {
        for &register in &self.retained {
            code.retain(register);
        }
        for &register in &self.released {
            code.release(register);
        }
    }
}
