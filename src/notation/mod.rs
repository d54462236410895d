//! Text to theory and back.

pub mod forlan;
pub mod forlan_lexer;
