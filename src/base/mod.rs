//! What every other folder needs and none owns: limits, files, the standard streams, and text.

pub mod characters;
pub mod files;
pub mod layout;
pub mod limits;
pub mod output;
pub mod place;
pub mod progress;
pub mod unwind;
pub mod words;
