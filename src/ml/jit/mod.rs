//! Translates a phrase's functions to x86-64 machine code, which runs several times as fast as the interpreter.
//!
//! `steps` breaks the instructions into a few simple kinds, and `liveness` finds where each register is last
//! read. `translator` walks the steps once. It knows what each register holds (`holdings`), and so changes a
//! reference count only where a value is really shared or dropped.
//! `assembler`, `arithmetic`, `cells` and `routines` spell the code.
//!
//! The interpreter is the safe twin. Machine code has a quick way for the common case of an instruction, and
//! leaves any other to `machine::evaluate`. It hands a whole call to the interpreter if the function is huge or the
//! recursion deep. `FORLAB_INTERPRET=1` turns translation off, and the tests compare the two.
//!
//! `unsafe` stands in `layout`, which finds out how values lie in memory, and in `runtime`, the way in and out.

mod arithmetic;
mod assembler;
mod cells;
mod holdings;
mod layout;
mod liveness;
mod routines;
mod runtime;
mod steps;
mod translator;

use std::rc::Rc;
use std::sync::LazyLock;

use dynasmrt::ExecutableBuffer;
use rustc_hash::FxHashMap;

use super::code::{Address, Function, Instruction, Shape};
use super::store::{Store, Unit};
use super::value::Value;
use assembler::{Assembler, Destination};
pub use runtime::{Stacks, run};
use steps::{Callee, Lowering};

static IS_WANTED: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("FORLAB_INTERPRET").is_none_or(|value| value.is_empty()));

/// That of one phrase. It refers to the phrase's constants and to earlier code, which the store keeps as long as it.
pub struct MachineCode {
    pages: ExecutableBuffer,
    /// Those that it leaves to `machine::evaluate`.
    _instructions: Vec<Rc<Instruction>>,
}

/// The addresses of a function's machine code. All are 0 if its phrase has none.
#[derive(Clone, Copy, Default)]
pub struct Entries {
    /// The [`shape_key`] of its arguments, or 0 if the code only calls the interpreter.
    shape_key: u32,
    with_closure: usize,
    /// The same, but that a closed function gets no closure.
    direct: usize,
    /// Calls either of those for Rust.
    gateway: usize,
}

impl Entries {
    /// Whether machine code does the function's work.
    pub fn exist(&self) -> bool {
        self.shape_key != 0
    }
}

/// Never 0.
fn shape_key(shape: Shape) -> u32 {
    u32::from(shape.count) << 1 | u32::from(shape.spread)
}

fn shape_of_key(key: u32) -> Shape {
    Shape { count: (key >> 1) as u16, spread: key & 1 == 1 }
}

/// Sets the entries of all the unit's functions but the first, which runs only once. `None` if there are no
/// others, or the system will not run new code.
pub fn translate(unit: &Unit, store: &Store) -> Option<MachineCode> {
    if unit.functions.len() == 1 || !*IS_WANTED {
        return None;
    }
    let mut code = Assembler::new(layout::get()?)?;
    let callees = callees(unit, &mut code);
    let first_address = store.instructions.len();
    let mut offsets = Vec::new();
    for (function, number) in unit.functions.iter().zip(store.functions.len()..).skip(1) {
        let instructions = &unit.instructions
            [function.start as usize - first_address..function.end as usize - first_address];
        let lowering = Lowering::new(&callees, unit, store);
        let lines = lowering.lines(instructions, function);
        let Destination::Here(direct) = callees[&function.start].destination else { return None };
        let mut entries = code.begin_function(function, number, direct, lines.is_some());
        if let Some(lines) = lines {
            translator::translate(&mut code, function, &lines);
            entries.shape_key = shape_key(function.shape);
        }
        code.end_function();
        offsets.push(entries);
    }
    let machine_code = code.finish()?;
    let origin = machine_code.pages.as_ptr().addr();
    for (function, offsets) in unit.functions[1..].iter().zip(offsets) {
        function.entries.set(Entries {
            shape_key: offsets.shape_key,
            with_closure: origin + offsets.with_closure,
            direct: origin + offsets.direct,
            gateway: origin + offsets.gateway,
        });
    }
    Some(machine_code)
}

/// The functions that the unit may call directly, by their addresses: its own, and those among its constants.
fn callees(unit: &Unit, code: &mut Assembler) -> FxHashMap<Address, Callee> {
    let callee = |function: &Function, destination: Destination| Callee {
        destination,
        parameters: function.shape.count.into(),
        is_closed: function.is_closed,
    };
    let mut all = FxHashMap::default();
    for function in &unit.functions[1..] {
        all.insert(function.start, callee(function, Destination::Here(code.label())));
    }
    for constant in &unit.constants {
        if let Value::Closure(closure) = constant
            && closure.function.entries.get().direct != 0
        {
            let function = &closure.function;
            all.insert(function.start, callee(function, Destination::Earlier(function.entries.get().direct)));
        }
    }
    all
}
