//! Context-free grammars: read one in any common notation, parse with it, and compare it with another.
//!
//! This crate is mainly the `forlab` command. Its Rust API is [`Grammar`], for programs such as a
//! marking script.
//!
//! ```
//! use forlab::Grammar;
//!
//! let model = Grammar::read("S -> a S b | ε")?;
//! assert!(model.generates("aabb")?);
//! assert_eq!(model.parse("ab")?.unwrap().to_string(), "S(a, S(%), b)");
//!
//! let answer = Grammar::read(r#"<s> ::= "a" <s> "b" | "a" "b""#)?;
//! let comparison = model.compare(&answer)?;
//! assert_eq!(comparison.only_in_first, Some(vec![]));
//! assert_eq!(comparison.only_in_second, None);
//! # Ok::<(), forlab::Error>(())
//! ```
//!
//! The command's memory limit needs its allocator. Here only single allocations are held to it.
#![warn(missing_docs)]

mod api;
mod automata;
mod base;
mod cfg;
mod cli;
mod draw;
mod engine;
mod figure;
mod lab;
mod library;
mod marking;
mod ml;
mod notation;
mod practice;
mod questions;
mod session;
mod theory;

pub use api::{Comparison, Error, Grammar, Tree};
/// The body of the `forlab` binary, and no part of the API.
#[doc(hidden)]
pub use cli::main;
