//! What every other folder needs and none owns: limits, line breaking and files as text.

pub mod files;
pub mod layout;
pub mod limits;
pub mod words;
