//! `forlab grade`.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use unicode_width::UnicodeWidthStr;

use super::grammar::GrammarFile;
use super::progress::Progress;
use super::{Status, Trouble, check_output, print, write};
use crate::base::limits::{self, MEGABYTE, Stop};
use crate::base::words::count;
use crate::base::{files, unwind};
use crate::lab::lang::compare::compare;
use crate::notation;
use crate::theory::Gram;

/// The memory limit is shared, so one huge file must not be let in to use it up.
const MAX_MB: usize = 1;
/// Each thread takes address space, which `ulimit -v` counts.
const MAX_THREADS: usize = 8;
const STACK_BYTES: usize = 16 * MEGABYTE;
const NO_DIFFERENCE: &str = "no difference found";

/// Compare many grammars with a model answer
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab grade model.txt submissions/ --csv marks.csv")]
pub struct Arguments {
    /// The model answer
    reference: PathBuf,
    /// Files in any notation, or folders of them
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// Also write the rows for a spreadsheet
    #[arg(long, value_name = "OUT")]
    csv: Option<PathBuf>,
}

#[derive(Default)]
struct Mark {
    verdict: &'static str,
    /// A sentence of the submission alone, and one of the reference alone.
    witnesses: [String; 2],
    note: String,
}

impl Mark {
    fn undecided(reason: impl ToString) -> Self {
        Self { verdict: "undecided", note: reason.to_string(), ..Self::default() }
    }
}

/// Folders are searched in order of name. Hidden files are passed over, and links are not followed down.
fn collect(path: &Path, found: &mut Vec<PathBuf>) {
    let Ok(entries) = std::fs::read_dir(path) else { return found.push(path.to_owned()) };
    let is_visible = |entry: &std::fs::DirEntry| {
        !entry.file_name().to_string_lossy().starts_with('.') && entry.file_name() != "__MACOSX"
    };
    let mut paths: Vec<PathBuf> = entries.flatten().filter(is_visible).map(|entry| entry.path()).collect();
    paths.sort();
    // A student who handed in nothing still gets a row.
    found.extend(paths.is_empty().then(|| path.to_owned()));
    for path in paths {
        if path.is_symlink() { found.push(path) } else { collect(&path, found) }
    }
}

/// The grammar, and what in its text may not have been read as it was meant.
fn read(path: &Path) -> Result<(Gram, Vec<String>), String> {
    let about = std::fs::metadata(path).map_err(|error| files::reason(&error))?;
    let limit = limits::scaled(MAX_MB);
    if about.is_dir() && !path.is_symlink() {
        return Err(std::fs::read_dir(path)
            .map_or_else(|error| files::reason(&error), |_| "the folder has no file".to_owned()));
    } else if !about.is_file() {
        return Err("it is not an ordinary file".to_owned());
    } else if about.len() > (limit * MEGABYTE) as u64 {
        return Err(Stop::over_scaled("it", limit, "MB").to_string());
    }
    let text = files::read_text(path).map_err(|error| files::reason(&error))?;
    let reading = notation::read(&text, None).map_err(|problem| problem.in_brief(&text))?;
    let warnings = reading.warnings.iter().map(|warning| format!("warning: {}", warning.in_brief(&text)));
    let titles = reading.guesses.iter().filter(|guess| guess.ends_with(notation::IS_A_TITLE)).cloned();
    Ok((reading.gram, warnings.chain(titles).collect()))
}

fn mark(reference: &Gram, path: &Path) -> Mark {
    let (gram, doubts) = match read(path) {
        Ok(read) => read,
        Err(note) => return Mark { verdict: "unreadable", note, ..Mark::default() },
    };
    let grams = [&gram, reference];
    let found = match compare(grams) {
        Ok(found) if found.lengths_checked > 0 || found.witness().is_some() => found,
        Ok(found) => return Mark::undecided(found.extent("no difference")),
        Err(error) => return Mark::undecided(error),
    };
    let verdict = match &found.only_in {
        [None, None] => NO_DIFFERENCE,
        [Some(_), None] => "generates too much",
        [None, Some(_)] => "generates too little",
        [Some(_), Some(_)] => "generates too much and too little",
    };
    let witnesses = [0, 1].map(|side| {
        found.only_in[side].as_ref().map_or(String::new(), |sentence| grams[side].names().string(sentence))
    });
    let extent = (verdict == NO_DIFFERENCE).then(|| found.extent("none"));
    let notes: Vec<String> = extent.into_iter().chain(doubts).collect();
    Mark { verdict, witnesses, note: notes.join("; ") }
}

/// A spreadsheet would run a cell that starts like a formula, but for the apostrophe.
fn csv_line(cells: [&str; 5]) -> String {
    let guard = |cell: &str| {
        if cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) {
            "'"
        } else {
            ""
        }
    };
    cells.map(|cell| format!("\"{}{}\"", guard(cell), cell.replace('"', "\"\""))).join(",") + "\r\n"
}

pub fn run(arguments: &Arguments) -> Status {
    let reference = GrammarFile { path: arguments.reference.clone(), notation: None }.read()?.gram;
    let mut paths = Vec::new();
    arguments.submissions.iter().for_each(|path| collect(path, &mut paths));
    if let Some(csv) = &arguments.csv {
        check_output(csv, arguments.submissions.iter().chain([&arguments.reference]), &["csv"], "\"file\",")?;
        paths.retain(|path| !files::is_same_file(path, csv));
    }
    if paths.iter().all(|path| path.is_dir()) {
        return Err(Trouble::Message("there is no file in the folders given".to_owned()));
    } else if let [only] = &paths[..] {
        only.symlink_metadata()
            .map_err(|error| Trouble::Message(files::unreadable(&only.display().to_string(), &error)))?;
    }
    let marks: Vec<OnceLock<Mark>> = paths.iter().map(|_| OnceLock::new()).collect();
    let (progress, next) = (Progress::start("submission", paths.len()), AtomicUsize::new(0));
    let work = || {
        for index in
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < paths.len())
        {
            let marked = unwind::catch(|| mark(&reference, &paths[index]));
            marks[index].get_or_init(|| progress.counted(marked.unwrap_or_else(Mark::undecided)));
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS) {
            // If a thread cannot start, the others take its share.
            _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    drop(progress);

    let names: Vec<String> =
        paths.iter().map(|path| path.display().to_string().replace(char::is_control, "\u{fffd}")).collect();
    let width = names.iter().map(|name| name.width()).max().unwrap_or(0).min(40);
    let (mut screen, mut csv) =
        (String::new(), format!("\u{feff}{}", csv_line(["file", "verdict", "extra", "missing", "note"])));
    for (name, Mark { verdict, witnesses: [extra, missing], note }) in
        names.iter().zip(marks.iter().flat_map(OnceLock::get))
    {
        let parts = [("extra ", extra), ("missing ", missing), ("", note)]
            .into_iter()
            .filter(|(_, text)| !text.is_empty());
        let parts: Vec<String> = parts.map(|(label, text)| format!("{label}{text}")).collect();
        screen += &format!(
            "{name}{}  {verdict}: {}\n",
            " ".repeat(width.saturating_sub(name.width())),
            parts.join("; ")
        );
        csv += &csv_line([name, verdict, extra, missing, note]);
    }
    let passed = marks.iter().flat_map(OnceLock::get).filter(|mark| mark.verdict == NO_DIFFERENCE).count();
    // The file comes first, in case the reader of the rows has gone away.
    let saved = arguments.csv.as_ref().map_or(Ok(()), |path| write(path, &csv));
    print(&format!("{screen}\n{passed} of {} showed no difference.\n", count(paths.len(), "submission")))?;
    saved.map(|()| i32::from(passed < paths.len()))
}
