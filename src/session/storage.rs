//! Where a user's history and copies of sessions are kept.

use std::fs::DirBuilder;
use std::io;
use std::path::{Path, PathBuf};

pub fn folder() -> io::Result<PathBuf> {
    let data = dirs::data_dir().ok_or_else(|| io::Error::other("there is no home folder"))?;
    Ok(data.join("forlab"))
}

/// On a shared machine, a student's homework is not for others to read.
pub fn make_private(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}
