//! The one place where files become text and text becomes files.

use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::{self, MEGABYTE, Stop};

const MAX_FILE_MB: usize = 128;

/// Reads a file however it was saved: see [`decode`].
pub fn read_text(path: &Path) -> io::Result<String> {
    read_all(std::fs::File::open(path)?)
}

/// A file that the user has named, where `-` is standard input. An error is a sentence for them.
pub fn read_named(path: &Path) -> Result<String, String> {
    let text = if path == Path::new("-") { read_all(io::stdin()) } else { read_text(path) };
    text.map_err(|error| unreadable(&path.display().to_string(), &error))
}

pub fn unreadable(name: &str, error: &io::Error) -> String {
    format!("cannot read {name}: {}", reason(error))
}

/// An error is a sentence for the user.
pub fn write_named(path: &Path, text: &str) -> Result<(), String> {
    write_whole(path, text.as_bytes())
        .map_err(|error| format!("cannot write {}: {}", path.display(), reason(&error)))
}

fn read_all(source: impl Read) -> io::Result<String> {
    decode(&read_bytes(source)?)
}

pub fn read_bytes(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(max_bytes()).read_to_end(&mut bytes)?;
    check_size(&bytes).map(|()| bytes)
}

/// Reading stops here, one byte past what a file or a line may have.
pub fn max_bytes() -> u64 {
    (limits::scaled(MAX_FILE_MB).saturating_mul(MEGABYTE) as u64).saturating_add(1)
}

pub fn check_size(bytes: &[u8]) -> io::Result<()> {
    if bytes.len() as u64 >= max_bytes() {
        return Err(io::Error::other(Stop::over_scaled("it", limits::scaled(MAX_FILE_MB), "MB").to_string()));
    }
    Ok(())
}

/// Turns UTF-8, UTF-16 or Windows-1252 into text whose lines end in `\n`.
pub fn decode(bytes: &[u8]) -> io::Result<String> {
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0)));
    let mut text = match (marked, std::str::from_utf8(bytes)) {
        (Some((encoding, mark)), _) => encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
        (None, Ok(text)) => text.to_owned(),
        (None, Err(_)) => WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    };
    if text.contains('\0') {
        return Err(io::Error::other("it is a binary file, not text"));
    }
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // Joined files carry a mark in the middle, and DOS editors leave Ctrl-Z at the end.
    if text.contains('\u{feff}') {
        text = text.replace('\u{feff}', "");
    }
    text.truncate(text.trim_end_matches('\u{1a}').len());
    Ok(text)
}

/// Mostly-ASCII text in UTF-16 has a zero in most of its high bytes and in few of the low ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, half) = (zeros(0), zeros(1), sample.len() / 4);
    match bytes.len() % 2 {
        0 if odd > half && even * 8 < odd => Some(UTF_16LE),
        0 if even > half && odd * 8 < even => Some(UTF_16BE),
        _ => None,
    }
}

/// Writes all of `content` or leaves the old file as it was.
pub fn write_whole(path: &Path, content: &[u8]) -> io::Result<()> {
    let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = std::fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return std::fs::write(path, content);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = folder_of(&target).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?;
    draft.as_file_mut().write_all(content)?;
    // A full disk or quota may show only now, and the old file must still be there then.
    match draft.as_file().sync_all() {
        // Some network file systems cannot sync at all.
        Err(error) if matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput) => {}
        outcome => outcome?,
    }
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(&target).map(drop).map_err(|failure| failure.error)
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// In lower case, and empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// `None` for a bare name.
pub fn folder_of(path: &Path) -> Option<&Path> {
    path.parent().filter(|folder| !folder.as_os_str().is_empty())
}

/// The system's reason without its error number: `No such file or directory`.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
