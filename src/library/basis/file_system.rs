//! `OS.FileSys` and `OS.Path`.

use std::cell::Cell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::NOT_HERE;
use super::os::{raising, since_1970};
use crate::library::builder::Builder;
use crate::library::convert::opaque;
use crate::ml::scope::Space;
use crate::ml::types::Equality;

/// A folder's names, as they were when it was opened.
struct Listing {
    names: Vec<String>,
    next: Cell<usize>,
}

opaque!(Rc<Listing>);

fn shown(path: PathBuf) -> String {
    path.display().to_string()
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("OS.Path", "OS_PATH", "Paths as text, with / between the names.");
    library.exception("Path", None, "Raised for a path that makes no sense.");
    library.exception("InvalidArc", None, "Raised for a name with a slash in it.");
    library.prelude(include_str!("../prelude/path.sml"));

    library.structure("OS.FileSys", "OS_FILE_SYS", "Files and folders. Failures raise OS.SysErr.");
    library.function("getDir : unit -> string", "The working directory.", |(): ()| {
        raising(std::env::current_dir()).map(shown)
    });
    library.function("chDir : string -> unit", "Changes the working directory.", |path: String| {
        raising(std::env::set_current_dir(path))
    });
    library.function("isDir : string -> bool", "Whether it is a folder.", |path: String| {
        raising(fs::metadata(path)).map(|m| m.is_dir())
    });
    library.function("remove : string -> unit", "Deletes a file.", |path: String| {
        raising(fs::remove_file(path))
    });
    library.function("tmpName : unit -> string", "Makes an empty temporary file.", |(): ()| {
        let file = tempfile::NamedTempFile::new().and_then(|file| Ok(file.keep()?.1));
        raising(file).map(shown)
    });
    files(library);
    folders(library);
    library.absent(Space::Value, "realPath setTime fileId hash compare", NOT_HERE);
}

fn files(library: &mut Builder<'_>) {
    library.declare_type("datatype access_mode = A_READ | A_WRITE | A_EXEC", "What may be done with a file.");
    library.function(
        "access : string * access_mode list -> bool",
        "Whether the file exists, and allows all of these.",
        |(path, modes): (String, Vec<i64>)| {
            let path = Path::new(&path);
            path.exists() && modes.into_iter().all(|mode| allows(path, mode))
        },
    );
    library.function("fileSize : string -> int", "The number of bytes.", |path: String| {
        raising(fs::metadata(path)).map(|facts| facts.len() as usize)
    });
    library.function("modTime : string -> Time.time", "When it was last changed.", |path: String| {
        raising(fs::metadata(path).and_then(|facts| facts.modified())).map(since_1970)
    });
    library.function(
        "rename : {old : string, new : string} -> unit",
        "Moves a file.",
        |(new, old): (String, String)| raising(fs::rename(old, new)),
    );
    library.function("fullPath : string -> string", "From the root, without links.", |path: String| {
        raising(fs::canonicalize(path)).map(shown)
    });
    library.function("isLink : string -> bool", "Whether it is a symbolic link.", |path: String| {
        raising(fs::symlink_metadata(path)).map(|facts| facts.is_symlink())
    });
    library.function("readLink : string -> string", "Where a link leads.", |path: String| {
        raising(fs::read_link(path)).map(shown)
    });
}

/// Constructors are numbered alphabetically.
fn allows(path: &Path, mode: i64) -> bool {
    const EXECUTE: i64 = 0;
    const READ: i64 = 1;
    match mode {
        EXECUTE => path.is_dir() || is_program(path),
        READ if path.is_dir() => path.read_dir().is_ok(),
        // Opening anything but a plain file might wait for ever.
        READ => !path.is_file() || File::open(path).is_ok(),
        _ if path.is_file() => File::options().append(true).open(path).is_ok(),
        _ => path.metadata().is_ok_and(|facts| !facts.permissions().readonly()),
    }
}

#[cfg(unix)]
fn is_program(path: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    path.metadata().is_ok_and(|facts| facts.permissions().mode() & 0o111 != 0)
}

#[cfg(not(unix))]
fn is_program(path: &Path) -> bool {
    ["exe", "com", "bat", "cmd"].contains(&crate::base::files::extension(path).as_str())
}

fn folders(library: &mut Builder<'_>) {
    library
        .function("mkDir : string -> unit", "Makes a folder.", |path: String| raising(fs::create_dir(path)));
    library.function("rmDir : string -> unit", "Deletes an empty folder.", |path: String| {
        raising(fs::remove_dir(path))
    });
    library.abstract_type("dirstream", 0, Equality::Never, "The names in a folder.");
    library.function(
        "openDir : string -> dirstream",
        "Lists a folder, in ascending order.",
        |path: String| raising(listing(&path)),
    );
    library.function(
        "readDir : dirstream -> string option",
        "The next name, or NONE at the end.",
        |listing: Rc<Listing>| listing.names.get(listing.next.replace(listing.next.get() + 1)).cloned(),
    );
    library.function(
        "rewindDir : dirstream -> unit",
        "Goes back to the first name.",
        |listing: Rc<Listing>| listing.next.set(0),
    );
    library.function(
        "closeDir : dirstream -> unit",
        "Drops the names that are left.",
        |listing: Rc<Listing>| listing.next.set(listing.names.len()),
    );
}

fn listing(folder: &str) -> std::io::Result<Rc<Listing>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.sort();
    Ok(Rc::new(Listing { names, next: Cell::new(0) }))
}
