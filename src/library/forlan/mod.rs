//! Forlan's structures, with exactly Forlan's members.

pub mod files;
mod grammars;
mod lex;
mod messages;
mod params;
mod parsing;
mod productions;
pub mod sets;
mod strings;
mod symbols;
mod text;
mod top_level;
mod trees;

pub use sets::declare_private;

use super::builder::Builder;

pub fn declare(library: &mut Builder<'_>) {
    messages::declare(library);
    sets::declare(library);
    symbols::declare(library);
    lex::declare(library);
    trees::declare(library);
    productions::declare(library);
    grammars::declare(library);
    params::declare(library);
    top_level::declare(library);
}
