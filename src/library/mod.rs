//! The ML structures. Each member is declared once, with its type, its help line and its body: in
//! Rust, or in ML under `prelude/`. Completion, `:help` and the reference all read that declaration.

pub mod advice;
mod basis;
mod builder;
mod convert;
pub mod examples;
mod extra;
mod fault;
mod forlan;
mod manual;
mod named;
mod native;
mod preview;
#[cfg(test)]
mod tests;

use std::rc::Rc;

pub use basis::ScriptArguments;
pub use forlan::files::{load_file, search_also};
pub use manual::Manual;

use crate::ml::builtin::Builtin;
use crate::ml::console::Console;
use crate::ml::{Interpreter, Settings};
use builder::Builder;

/// An interpreter with the whole library in scope.
pub fn interpreter(console: Box<dyn Console>) -> (Interpreter, Manual) {
    let builtin = Rc::new(Builtin::default());
    let settings = Settings::default();
    let mut builder = Builder::new(&builtin, &settings);
    basis::declare(&mut builder);
    forlan::declare(&mut builder);
    extra::declare(&mut builder);
    let built = builder.finish();
    let mut interpreter = Interpreter::new(builtin, built.scope, built.private_scope, settings, console);
    interpreter.on_answer = extra::figure::draw_answer;
    interpreter.preview = preview::preview;
    (interpreter, built.manual)
}
