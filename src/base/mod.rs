//! What every other folder needs and none owns: limits, files, typed indices, bit sets, walks over graphs
//! and trees, and text. Nothing here knows a language.

pub mod bits;
pub mod characters;
pub mod classes;
pub mod files;
pub mod graph;
pub mod index;
pub mod layout;
pub mod limits;
pub mod output;
pub mod place;
pub mod progress;
pub mod tree;
pub mod unwind;
pub mod waiting;
pub mod words;
