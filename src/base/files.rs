//! The one place where files become text and text becomes files.

use std::fmt;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::{Limit, MEGABYTE};
use super::waiting::Awaited;

const SIZE: Limit = Limit::new("it", 128, "MB");

/// Why a file gives no text, or takes none.
#[derive(Debug)]
pub enum Cause {
    System(io::Error),
    TooLarge(Box<Limit>),
    NotText,
    /// Such as "a PDF".
    OtherKind(&'static str),
}

/// The same with the file.
#[derive(Debug)]
pub enum FileError {
    Unreadable(PathBuf, Cause),
    Unwritable(PathBuf, Cause),
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

/// For ML's `SysErr`, which has only the system's kinds of error.
impl From<Cause> for io::Error {
    fn from(cause: Cause) -> Self {
        match cause {
            Cause::System(error) => error,
            other => Self::other(other.to_string()),
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::System(error) => f.write_str(&reason(error)),
            Self::TooLarge(limit) => limit.fmt(f),
            Self::NotText => f.write_str("it is a binary file, not text"),
            Self::OtherKind(kind) => write!(f, "it is {kind}, which is a binary file, not text"),
        }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(path, cause) => write!(f, "cannot read {}: {cause}", path.display()),
            Self::Unwritable(path, cause) => write!(f, "cannot write {}: {cause}", path.display()),
        }
    }
}

/// Reads a file however it was saved: see [`decode`].
pub fn read_text(path: &Path) -> Result<String, Cause> {
    decode(&read_bytes(path)?)
}

/// A file that the user has named, where `-` is standard input.
pub fn read_named(path: &Path) -> Result<String, FileError> {
    read_named_as(path, decode)
}

pub fn read_named_as(
    path: &Path,
    decode: impl Fn(&[u8]) -> Result<String, Cause>,
) -> Result<String, FileError> {
    let bytes = if path == Path::new("-") { bytes_of(io::stdin()) } else { read_bytes(path) };
    bytes.and_then(|bytes| decode(&bytes)).map_err(|cause| FileError::Unreadable(path.to_owned(), cause))
}

pub fn write_named(path: &Path, text: &str) -> Result<(), FileError> {
    write_whole(path, text.as_bytes()).map_err(|error| FileError::Unwritable(path.to_owned(), error.into()))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Cause> {
    if std::fs::metadata(path)?.is_file() {
        return bytes_of(std::fs::File::open(path)?);
    }
    // Even opening a named pipe waits.
    let path = path.to_owned();
    Ok(Awaited::new(move || Ok(bytes_of(std::fs::File::open(path)?)?))?.wait()?)
}

fn bytes_of(source: impl Read) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::new();
    source.take(max_bytes()).read_to_end(&mut bytes)?;
    check_size(&bytes)?;
    Ok(bytes)
}

/// Reading stops here, one byte past what a file or a line may have.
pub fn max_bytes() -> u64 {
    (SIZE.scaled().most.saturating_mul(MEGABYTE) as u64).saturating_add(1)
}

pub fn check_size(bytes: &[u8]) -> Result<(), Cause> {
    if bytes.len() as u64 >= max_bytes() { Err(Cause::TooLarge(Box::new(SIZE.scaled()))) } else { Ok(()) }
}

/// Turns UTF-8, UTF-16 or an older encoding into text whose lines end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Cause> {
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0)));
    let mut text = match (marked, std::str::from_utf8(bytes)) {
        (Some((encoding, mark)), _) => encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned(),
        (None, Ok(text)) => text.to_owned(),
        (None, Err(_)) => legacy(bytes),
    };
    if text.contains('\0') {
        return Err(Cause::NotText);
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

/// Text that is not all UTF-8. An East Asian encoding is believed if it makes a grammar's signs of it, and
/// UTF-8 does not. Otherwise what is UTF-8 stays so, and the other bytes are Windows-1252.
fn legacy(bytes: &[u8]) -> String {
    let signs = |text: &str| ["ε", "λ", "→", "⇒"].into_iter().filter(|sign| text.contains(sign)).count();
    let mut best = String::new();
    for chunk in bytes.utf8_chunks() {
        best += chunk.valid();
        best += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    for encoding in [GBK, SHIFT_JIS, EUC_KR, BIG5] {
        if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes)
            && signs(&text) > signs(&best)
        {
            best = text.into_owned();
        }
    }
    best
}

/// Mostly-ASCII text in UTF-16 has a zero in most of its high bytes and in few of the low ones.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first: usize| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    let half = sample.len() / 4;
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
    match error.raw_os_error() {
        // The standard library has no other way to get the system's words alone.
        Some(number) => text.trim_end_matches(&format!(" (os error {number})")).to_owned(),
        None => text,
    }
}
