//! Standard ML: lexer, parser, type checker, compiler, machine and printer. It knows no grammars and
//! no figures.
//!
//! A phrase goes from `scanner` through `parser`, `check` and `compile` to `machine`, which leaves its
//! functions to `jit` where it can, and `show` prints its answers. [`Interpreter`] drives them.

pub mod builtin;
pub mod check;
pub mod code;
mod compile;
mod complaint;
pub mod console;
pub mod diagnostic;
mod equality;
pub mod exception;
mod fixity;
pub mod heap;
mod interpreter;
#[cfg_attr(not(target_arch = "x86_64"), path = "jit/absent.rs")]
mod jit;
pub mod lexer;
mod machine;
pub mod numbers;
pub mod operators;
pub mod parser;
mod program;
mod realise;
pub mod scanner;
pub mod scope;
mod settings;
pub mod show;
mod store;
pub mod syntax;
pub mod types;
mod unify;
pub mod value;

pub use exception::{Abort, Outcome};
pub use interpreter::{Interpreter, Source};
pub use settings::Settings;
pub use value::Value;
