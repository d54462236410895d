//! Finds the submissions in folders and zip archives.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::archive::{self, Allowance};
pub use super::pick::Pick;
use crate::base::files::{self, Cause};
use crate::base::limits::{Limit, MEGABYTE};
use crate::notation::documents;

/// The memory limit is shared, so one huge file must not be let in to use it up.
const TEXT: Limit = Limit::new("it", 1, "MB");
/// A document has pictures and fonts beside its text.
const DOCUMENT: Limit = Limit::new("it", 16, "MB");
/// In lower case.
const SYSTEM_FILES: [&str; 8] = [
    "__macosx",
    "desktop.ini",
    "thumbs.db",
    "ehthumbs.db",
    "icon\r",
    "submission_metadata.yml",
    "submission_metadata.json",
    "metadata.yml",
];

pub struct Submission {
    /// Its path, which may lead through archives. It has no control character.
    pub name: String,
    pub content: Content,
}

pub enum Content {
    /// It is read when its turn comes.
    OnDisk(PathBuf),
    Text(String),
    Unreadable(Unreadable),
}

#[derive(Debug)]
pub enum Unreadable {
    File(Cause),
    EmptyFolder,
    NoOrdinaryFile,
    NothingPicked(String),
    Archive(archive::Fault),
}

/// A file, or a folder or archive with what it holds.
pub struct Entry {
    /// The last part of its path.
    pub name: String,
    pub kind: Kind,
}

pub enum Kind {
    File(Content),
    /// In order of name.
    Folder(Vec<Entry>),
}

impl Kind {
    pub fn unreadable(reason: Unreadable) -> Self {
        Self::File(Content::Unreadable(reason))
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(cause) => cause.fmt(f),
            Self::EmptyFolder => f.write_str("the folder has no file"),
            Self::NoOrdinaryFile => f.write_str("it is not an ordinary file"),
            Self::NothingPicked(pattern) => write!(f, "no file's name matches {pattern}"),
            Self::Archive(fault) => fault.fmt(f),
        }
    }
}

impl From<std::io::Error> for Unreadable {
    fn from(error: std::io::Error) -> Self {
        Self::File(error.into())
    }
}

impl Submission {
    pub fn is_empty_folder(&self) -> bool {
        matches!(self.content, Content::Unreadable(Unreadable::EmptyFolder))
    }

    pub fn is_unpicked(&self) -> bool {
        matches!(self.content, Content::Unreadable(Unreadable::NothingPicked(_)))
    }
}

pub fn read_from_disk(path: &Path) -> Result<String, Unreadable> {
    if !std::fs::metadata(path)?.is_file() {
        return Err(Unreadable::NoOrdinaryFile);
    }
    read_text(path, File::open(path)?)
}

pub fn read_text(name: &Path, source: impl Read) -> Result<String, Unreadable> {
    let too_large = |limit: Limit| Unreadable::File(Cause::TooLarge(Box::new(limit)));
    let mut bytes = Vec::new();
    source.take((DOCUMENT.most * MEGABYTE) as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > DOCUMENT.most * MEGABYTE {
        return Err(too_large(DOCUMENT));
    }
    let text = documents::text(name, &bytes).map_err(Unreadable::File)?;
    let limit = TEXT.scaled();
    if text.len() > limit.most.saturating_mul(MEGABYTE) { Err(too_large(limit)) } else { Ok(text) }
}

/// Whether a system or an editor has put it there.
pub fn is_added(name: &str) -> bool {
    SYSTEM_FILES.contains(&name.to_lowercase().as_str())
        || name.starts_with('.')
        || name.starts_with("~$")
        || name.ends_with('~')
        || name.ends_with("Zone.Identifier")
}

pub fn is_archive(name: &Path) -> bool {
    files::extension(name) == "zip"
}

/// `outputs` are passed over, so that a second run does not mark the results of the first.
pub fn gather(paths: &[PathBuf], pick: Option<&Pick>, outputs: &[&Path]) -> Vec<Submission> {
    let finder = Finder { pick, outputs };
    let mut submissions = Vec::new();
    for path in paths {
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        // A shell's * names such files too.
        if paths.len() > 1 && path.is_file() && is_added(&own_name) || finder.is_output(path) {
            continue;
        }
        let kind = finder.kind(path, Allowance::FOR_A_CLASS);
        let kind = match (pick, kind) {
            (Some(pick), Kind::File(Content::OnDisk(_))) if path.exists() && !pick.matches(&own_name) => {
                continue;
            }
            (Some(pick), kind) => pick.apply(kind),
            (None, kind) => kind,
        };
        flatten(path, kind, &mut submissions);
    }
    submissions
}

struct Finder<'a> {
    pick: Option<&'a Pick>,
    outputs: &'a [&'a Path],
}

impl Finder<'_> {
    fn is_output(&self, path: &Path) -> bool {
        self.outputs.iter().any(|output| files::is_same_file(output, path))
    }

    fn kind(&self, path: &Path, allowance: Allowance) -> Kind {
        let listed = if path.is_dir() {
            self.folder(path)
        } else if is_archive(path) && path.is_file() {
            File::open(path)
                .map_err(Unreadable::from)
                .and_then(|file| archive::entries(file, allowance, self.pick))
        } else {
            return Kind::File(Content::OnDisk(path.to_owned()));
        };
        listed.map_or_else(Kind::unreadable, Kind::Folder)
    }

    /// Links are not followed down.
    fn folder(&self, path: &Path) -> Result<Vec<Entry>, Unreadable> {
        let mut paths =
            std::fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
        paths.sort();
        let mut entries = Vec::new();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            if path.is_symlink() && path.is_dir() {
                entries.push(Entry { name, kind: Kind::unreadable(Unreadable::NoOrdinaryFile) });
            } else if !is_added(&name) && !self.is_output(&path) {
                entries.push(Entry { name, kind: self.kind(&path, Allowance::FOR_A_STUDENT) });
            }
        }
        Ok(entries)
    }
}

fn flatten(path: &Path, kind: Kind, submissions: &mut Vec<Submission>) {
    let content = match kind {
        Kind::File(content) => content,
        // A student who handed in nothing still gets a row.
        Kind::Folder(entries) if entries.is_empty() => Content::Unreadable(Unreadable::EmptyFolder),
        Kind::Folder(entries) => {
            for Entry { name, kind } in entries {
                flatten(&path.join(name), kind, submissions);
            }
            return;
        }
    };
    let name = path.display().to_string().replace(char::is_control, "\u{fffd}");
    submissions.push(Submission { name, content });
}
