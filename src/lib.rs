//! forlab: a Standard ML prompt and a laboratory for context-free grammars.
//!
//! The product is the `forlab` command. `docs/architecture.md` is the guide to this source.

mod base;
mod cfg;
mod cli;
mod engine;
mod figure;
mod lab;
mod library;
mod ml;
mod notation;
mod session;
mod theory;

/// The body of the `forlab` binary, and no part of the API.
#[doc(hidden)]
pub use cli::main;
