//! Reads a zip archive in memory. The names in it are only ever shown, and never used as paths.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;

use zip::ZipArchive;
use zip::result::ZipError;

use super::class::{self, Content, Entry, Kind, Pick, Unreadable};
use crate::base::limits::{Limit, MEGABYTE, Stop};

const NESTING: Limit = Limit::new("the nesting of archives", 3, "levels");
const FOLDERS: Limit = Limit::new("a path in the archive", 32, "folders");

/// What an archive may hold. One inside it has an allowance of its own, so that it cannot use up the class's.
#[derive(Clone, Copy)]
pub struct Allowance {
    files: usize,
    megabytes: usize,
}

impl Allowance {
    pub const FOR_A_CLASS: Self = Self { files: 20_000, megabytes: 4_096 };
    pub const FOR_A_STUDENT: Self = Self { files: 1_000, megabytes: 32 };
}

#[derive(Debug)]
pub enum Fault {
    Zip(ZipError),
    Stop(Stop),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zip(ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED)) => {
                f.write_str("it needs a password")
            }
            Self::Zip(ZipError::CompressionMethodNotSupported(_)) => {
                f.write_str("it is packed by a method other than Deflate; unpack it first")
            }
            Self::Zip(error) => write!(f, "the zip archive is damaged ({error})"),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}

impl From<ZipError> for Unreadable {
    fn from(error: ZipError) -> Self {
        Self::Archive(Fault::Zip(error))
    }
}

impl From<Stop> for Unreadable {
    fn from(stop: Stop) -> Self {
        Self::Archive(Fault::Stop(stop))
    }
}

/// What has been unpacked under one allowance.
struct Unpacker<'a> {
    allowance: Allowance,
    pick: Option<&'a Pick>,
    files: usize,
    bytes: u64,
    /// Whether the archives inside get their own allowances.
    is_of_class: bool,
}

pub fn entries(
    source: impl Read + Seek,
    allowance: Allowance,
    pick: Option<&Pick>,
) -> Result<Vec<Entry>, Unreadable> {
    Unpacker::new(allowance, pick).unpack(source, 1)
}

impl<'a> Unpacker<'a> {
    fn new(allowance: Allowance, pick: Option<&'a Pick>) -> Self {
        Self {
            allowance,
            pick,
            files: 0,
            bytes: 0,
            is_of_class: allowance.files > Allowance::FOR_A_STUDENT.files,
        }
    }

    fn unpack(&mut self, source: impl Read + Seek, level: usize) -> Result<Vec<Entry>, Unreadable> {
        NESTING.admit(level)?;
        let mut archive = ZipArchive::new(source)?;
        self.files += archive.len();
        Limit::new("the archive", self.allowance.files, "files").admit(self.files)?;
        let mut root = Folder::default();
        for place in 0..archive.len() {
            let about = archive.by_index_raw(place)?;
            // Many programs write UTF-8 without saying so.
            let path =
                String::from_utf8(about.name_raw().to_vec()).or_else(|_| about.name().map(String::from))?;
            let is_link = about.is_symlink();
            drop(about);
            let parts = path.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
            let mut names: Vec<&str> = parts.collect();
            if names.iter().any(|name| class::is_added(name)) {
                // The folder that it is in still counts.
                root.folder(
                    names.iter().copied().take_while(|name| !class::is_added(name)).take(FOLDERS.most),
                );
                continue;
            }
            let file = if path.ends_with(['/', '\\']) { None } else { names.pop() };
            let folder = root.folder(names.iter().copied().take(FOLDERS.most));
            let Some(name) = file else { continue };
            let kind = if is_link {
                Err(Unreadable::NoOrdinaryFile)
            } else if names.len() > FOLDERS.most {
                Err(Stop::from(FOLDERS).into())
            } else {
                self.file(&mut archive, place, name, level)
            };
            folder.files.push(Entry { name: name.to_owned(), kind: kind.unwrap_or_else(Kind::unreadable) });
            let megabytes = usize::try_from(self.bytes.div_ceil(MEGABYTE as u64)).unwrap_or(usize::MAX);
            Limit::new("the archive, unpacked,", self.allowance.megabytes, "MB").admit(megabytes)?;
        }
        Ok(root.entries())
    }

    fn file(
        &mut self,
        archive: &mut ZipArchive<impl Read + Seek>,
        place: usize,
        name: &str,
        level: usize,
    ) -> Result<Kind, Unreadable> {
        let path = Path::new(name);
        if !class::is_archive(path) {
            if let Some(pick) = self.pick.filter(|pick| !pick.matches(name)) {
                return Err(pick.nothing());
            }
            let text =
                class::read_text(path, Counted { source: archive.by_index(place)?, bytes: &mut self.bytes })?;
            // That of a document is unpacked once more.
            self.bytes += text.len() as u64;
            return Ok(Kind::File(Content::Text(text)));
        }
        let limit = Limit::new("the archive", Allowance::FOR_A_STUDENT.megabytes, "MB");
        let packed = archive.by_index(place)?.take((limit.most * MEGABYTE) as u64 + 1);
        let mut bytes = Vec::new();
        Counted { source: packed, bytes: &mut self.bytes }.read_to_end(&mut bytes)?;
        limit.admit(bytes.len().div_ceil(MEGABYTE))?;
        let source = Cursor::new(bytes);
        let entries = if self.is_of_class {
            Self::new(Allowance::FOR_A_STUDENT, self.pick).unpack(source, level + 1)?
        } else {
            self.unpack(source, level + 1)?
        };
        Ok(Kind::Folder(entries))
    }
}

/// Counts what is really unpacked, since an archive may lie about its sizes.
struct Counted<'a, Source> {
    source: Source,
    bytes: &'a mut u64,
}

impl<Source: Read> Read for Counted<'_, Source> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(buffer)?;
        *self.bytes += length as u64;
        Ok(length)
    }
}

#[derive(Default)]
struct Folder {
    folders: BTreeMap<String, Folder>,
    files: Vec<Entry>,
}

impl Folder {
    /// It is made if it is not there.
    fn folder<'n>(&mut self, path: impl Iterator<Item = &'n str>) -> &mut Self {
        path.fold(self, |folder, name| folder.folders.entry(name.to_owned()).or_default())
    }

    fn entries(self) -> Vec<Entry> {
        let mut entries = self.files;
        for (name, folder) in self.folders {
            entries.push(Entry { name, kind: Kind::Folder(folder.entries()) });
        }
        entries.sort_by(|one, other| one.name.cmp(&other.name));
        entries
    }
}
