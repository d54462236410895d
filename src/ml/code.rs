//! The instructions of the machine.
//!
//! A call's registers are a window on one stack. Register 0 holds the running closure, if it
//! needs one, and the parameters follow it. The caller lays both out at the top of its own window, and finds the result
//! where it put the closure.

use std::cell::Cell;

use super::jit::Entries;

pub type Register = u32;
pub type Address = u32;

/// A function with no more registers than this runs without checks on their numbers.
pub const NARROW: usize = 256;

#[derive(Default)]
#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "some fields are only for machine code"))]
pub struct Function {
    pub start: Address,
    pub end: Address,
    pub own_registers: u32,
    /// As many as it needs, or any function that it calls directly.
    pub registers: u32,
    pub shape: Shape,
    /// Whether it captures nothing, and so can be called without its closure.
    pub is_closed: bool,
    pub entries: Cell<Entries>,
}

/// How arguments lie in registers: curried, or as the fields of one tuple that is never built.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Shape {
    pub count: u16,
    pub spread: bool,
}

impl Shape {
    pub const SINGLE: Self = Self { count: 1, spread: false };
}

/// A few registers with small numbers, which fit in one instruction.
#[derive(Clone, Copy)]
pub struct Registers {
    count: u8,
    numbers: [u8; 8],
}

impl Registers {
    /// `None` if they do not fit.
    pub fn new(all: &[Register]) -> Option<Self> {
        all.iter().try_fold(Self { count: 0, numbers: [0; 8] }, |before, &register| before.with(register))
    }

    pub fn with(mut self, register: Register) -> Option<Self> {
        *self.numbers.get_mut(usize::from(self.count))? = u8::try_from(register).ok()?;
        self.count += 1;
        Some(self)
    }

    #[inline(always)]
    pub fn all(&self) -> &[u8] {
        &self.numbers[..usize::from(self.count)]
    }
}

/// The outcomes of a comparison that pass a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Test(pub u8);

impl Test {
    pub const LESS: Self = Self(1);
    pub const EQUAL: Self = Self(2);
    pub const GREATER: Self = Self(4);
    /// Different, for values that have no order.
    pub const UNORDERED: Self = Self(8);
    pub const AT_MOST: Self = Self(1 | 2);
    pub const AT_LEAST: Self = Self(2 | 4);
    pub const DIFFERENT: Self = Self(1 | 4 | 8);

    pub fn negated(self) -> Self {
        Self(self.0 ^ 15)
    }

    #[inline]
    pub fn passes(self, outcome: Self) -> bool {
        self.0 & outcome.0 != 0
    }

    #[inline]
    pub fn of_integers(a: i64, b: i64) -> Self {
        Self(1 << (u8::from(a >= b) + u8::from(a > b)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Div,
    Mod,
    Divide,
    /// `compare`.
    Order,
    Assign,
    /// The element of a string, vector or array.
    Sub,
}

/// The library functions that compile to instructions.
#[derive(Clone, Copy)]
pub enum Primitive {
    Binary(Operator),
    Compare(Test),
    Not,
    Dereference,
    Identity,
    Unary(Unary),
    /// Sets an element of an array.
    Update,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Absolute,
    /// Of a string, vector or array.
    Length,
}

#[derive(Clone, Copy)]
pub enum Instruction {
    Copy {
        to: Register,
        from: Register,
    },
    /// To the registers from `to` on.
    Copies {
        to: Register,
        from: Registers,
    },
    /// A copy from a register that is not read again.
    Move {
        to: Register,
        from: Register,
    },
    Int {
        to: Register,
        value: i64,
    },
    Constant {
        to: Register,
        index: u32,
    },
    Captured {
        to: Register,
        index: u32,
    },
    /// Another function of the closure in `closure`.
    Sibling {
        to: Register,
        closure: Register,
        function: u32,
    },
    /// Captures the `count` registers from `at`, and leaves the closure there.
    Closure {
        at: Register,
        count: u32,
        function: u32,
    },
    AddInt {
        to: Register,
        from: Register,
        amount: i32,
    },
    Add {
        to: Register,
        left: Register,
        right: Register,
    },
    Subtract {
        to: Register,
        left: Register,
        right: Register,
    },
    Unary {
        at: Register,
        operator: Unary,
    },
    Update {
        array: Register,
        index: Register,
        value: Register,
    },
    Binary {
        operator: Operator,
        to: Register,
        left: Register,
        right: Register,
    },
    Pair {
        tag: u16,
        to: Register,
        first: Register,
        second: Register,
    },
    Record {
        tag: u16,
        to: Register,
        fields: Registers,
    },
    /// Makes a tuple of the `count` registers from `at`, and leaves it there.
    Tuple {
        at: Register,
        count: u32,
    },
    Vector {
        at: Register,
        count: u32,
    },
    List {
        at: Register,
        count: u32,
    },
    Construct {
        at: Register,
        tag: u32,
    },
    NewRef {
        at: Register,
    },
    Field {
        to: Register,
        from: Register,
        index: u32,
    },
    /// Copies the fields of a small record whose bits are set, to the registers from `to` on.
    Fields {
        to: Register,
        from: Register,
        wanted: u8,
    },
    Payload {
        to: Register,
        from: Register,
    },
    Jump {
        target: Address,
    },
    /// A jump to the start of a function whose parameters are set. All other jumps go forward.
    Loop {
        target: Address,
    },
    JumpIf {
        test: Test,
        left: Register,
        right: Register,
        target: Address,
    },
    JumpUnlessInt {
        from: Register,
        value: i32,
        target: Address,
    },
    JumpUnlessField {
        from: Register,
        index: u8,
        value: i32,
        target: Address,
    },
    /// Anything but an integer is unordered against `value`.
    JumpIfInt {
        test: Test,
        left: Register,
        value: i32,
        target: Address,
    },
    JumpUnlessTag {
        from: Register,
        tag: u32,
        target: Address,
    },
    JumpUnlessLength {
        from: Register,
        length: u32,
        target: Address,
    },
    /// Puts the halves of a pair with this tag in `to` and the next register, or else jumps.
    Unpair {
        tag: u16,
        to: Register,
        from: Register,
        target: Address,
    },
    /// The same for the argument of a constructor.
    Unwrap {
        tag: u16,
        to: Register,
        from: Register,
        target: Address,
    },
    Call {
        at: Register,
        shape: Shape,
        tail: bool,
    },
    /// Calls a known function, whose arguments have the right shape. It is closed, or shares the caller's closure.
    CallDirect {
        at: Register,
        shares_closure: bool,
        target: Address,
    },
    /// The same in tail position. The arguments are moved to the parameters, in order.
    JumpDirect {
        arguments: Registers,
        target: Address,
    },
    /// Makes whatever this call returns the second half of a pair. So `x :: f y` can be a tail call.
    Defer {
        tag: u16,
        first: Register,
    },
    Return {
        from: Register,
    },
    ReturnInt {
        value: i64,
    },
    PushHandler {
        exception: Register,
        target: Address,
    },
    PopHandler,
    Raise {
        from: Register,
    },
}

impl Instruction {
    pub fn target(&mut self) -> Option<&mut Address> {
        match self {
            Self::Jump { target }
            | Self::Loop { target }
            | Self::JumpIf { target, .. }
            | Self::JumpIfInt { target, .. }
            | Self::JumpUnlessInt { target, .. }
            | Self::JumpUnlessField { target, .. }
            | Self::JumpUnlessTag { target, .. }
            | Self::JumpUnlessLength { target, .. }
            | Self::Unpair { target, .. }
            | Self::Unwrap { target, .. }
            | Self::CallDirect { target, .. }
            | Self::JumpDirect { target, .. }
            | Self::PushHandler { target, .. } => Some(target),
            _ => None,
        }
    }
}
