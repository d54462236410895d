//! Types, values and declarations as SML/NJ prints them.

mod answers;
mod types;
mod values;

pub use answers::{Answers, specification};
pub use types::TypeNamer;
pub use values::{Limits, flat, general_real, negative_as_tilde};
