//! `Params`, `Version`, `Use`, `System` and `Export`.

use super::files::{Files, absolute, use_file};
use super::top_level::NO_EDITOR;
use crate::library::builder::Builder;
use crate::ml::scope::Space;
use crate::ml::{Interpreter, Value};

/// Each setting, the reference in `Control.Print` that holds it, and what it limits.
const LIMITS: [(&str, &str, &str); 3] = [
    ("PrintingListLength", "printLength", "how many elements of a list an answer shows"),
    ("PrintingStringSize", "stringDepth", "how many characters of a string an answer shows"),
    ("PrintingDataStructureDepth", "printDepth", "how deep an answer goes"),
];
/// Switches of SML/NJ, which are only remembered.
const SWITCHES: [&str; 3] = ["TrackExceptions", "CompilationManagerVerbosity", "BindNonExhaustiveWarn"];
const WRITE_ONLY: &str = "setPrintingOfGarbageCollectionMessages";

pub fn members() -> impl Iterator<Item = String> {
    let settings = LIMITS.map(|(name, ..)| name).into_iter().chain(SWITCHES);
    let settings = settings.chain(["SearchPath", "WorkingDirectory", "PrintingLineLength"]);
    settings.flat_map(|name| [format!("get{name}"), format!("set{name}")]).chain([WRITE_ONLY.to_owned()])
}

pub fn declare(library: &mut Builder<'_>) {
    params(library);

    library.structure("Version", "VERSION", "The versions whose behaviour forlab follows.");
    library.function("getVersion : unit -> string", "Forlan's.", |(): ()| Value::string("4.15"));
    library.function("getSMLNJVersion : unit -> string", "SML/NJ's.", |(): ()| Value::string("110.99.7.1"));

    library.structure("Use", "USE", "Loading ML files.");
    library.function(
        "use : string -> unit",
        "Runs the phrases of a file, found on the search path. \"\" repeats the last file.",
        use_file,
    );

    library.structure("System", "SYSTEM", "Support for Forlan's graphical editor.");
    library.same(Space::Value, "makeTempFile", "OS.FileSys.tmpName");
    library.absent(Space::Value, "runJForlan", NO_EDITOR);

    library.structure("Export", "EXPORT", "Forlan builds itself with this structure. In forlab it is empty.");
    library.absent(
        Space::Value,
        "export",
        "is not in forlab, which is one program and saves no heap image; :save keeps a session",
    );
}

fn params(library: &mut Builder<'_>) {
    library.structure("Params", "PARAMS", "The settings of a session. All are at the top level too.");
    library.function(
        "getSearchPath : unit -> string list",
        "The folders in which use and input look.",
        |host: &mut Interpreter, (): ()| {
            host.with_state(|files: &mut Files| {
                files.search_path.iter().map(|path| path.display().to_string()).collect::<Vec<_>>()
            })
        },
    );
    library.function(
        "setSearchPath : string list -> unit",
        "Sets those folders. At the start they come from the variable ForlanPath.",
        |host: &mut Interpreter, folders: Vec<String>| {
            host.with_state(|files: &mut Files| files.search_path = folders.iter().map(absolute).collect());
        },
    );
    library.same(Space::Value, "getWorkingDirectory", "OS.FileSys.getDir");
    library.same(Space::Value, "setWorkingDirectory", "OS.FileSys.chDir");
    let line = ("PrintingLineLength", "linewidth", "the width of all output");
    for ((name, reference, meaning), offset) in LIMITS.map(|limit| (limit, 0)).into_iter().chain([(line, 1)])
    {
        let get = format!("fn () => !Control.Print.{reference} - {offset}");
        library.ml(&format!("get{name} : unit -> int"), &format!("Tells {meaning}."), &get);
        let set = format!("fn n => Control.Print.{reference} := Int.max (0, n + {offset})");
        library.ml(&format!("set{name} : int -> unit"), &format!("Sets {meaning}."), &set);
    }
    const IDLE: &str = "A switch of SML/NJ, which has no effect here.";
    for name in SWITCHES {
        let switch = std::rc::Rc::new(std::cell::Cell::new(false));
        let same = switch.clone();
        library.function(&format!("get{name} : unit -> bool"), IDLE, move |(): ()| switch.get());
        library.function(&format!("set{name} : bool -> unit"), IDLE, move |on: bool| same.set(on));
    }
    library.ml(&format!("{WRITE_ONLY} : bool -> unit"), IDLE, "ignore");
}
