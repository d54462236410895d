//! What every other folder needs and none owns: limits, progress, line breaking and files as text.

pub mod files;
pub mod layout;
pub mod limits;
pub mod progress;
pub mod words;
