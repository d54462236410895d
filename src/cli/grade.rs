//! `forlab grade`.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use unicode_width::UnicodeWidthStr;

use super::progress::Progress;
use super::source::Source;
use super::{Status, Trouble, check_output, print, write};
use crate::base::files::{self, Cause, FileError};
use crate::base::limits::{Limit, MEGABYTE};
use crate::base::unwind;
use crate::base::words::count;
use crate::draw::comparison::extent;
use crate::lab::transform;
use crate::notation::{self, Guess, Options, Problem};
use crate::questions::compare::{Both, aligned, compare};
use crate::theory::Gram;

/// The memory limit is shared, so one huge file must not be let in to use it up.
const SIZE: Limit = Limit::new("it", 1, "MB");
/// Each thread takes address space, which `ulimit -v` counts.
const MAX_THREADS: usize = 8;
const STACK_BYTES: usize = 16 * MEGABYTE;

/// Compare many grammars, automata or expressions with a model answer
///
/// The flags for reading apply to every submission, and not to the model answer.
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
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    NoDifference,
    TooMuch,
    TooLittle,
    TooMuchAndTooLittle,
    Undecided,
    Unreadable,
}

impl Verdict {
    fn words(self) -> &'static str {
        match self {
            Self::NoDifference => "no difference found",
            Self::TooMuch => "generates too much",
            Self::TooLittle => "generates too little",
            Self::TooMuchAndTooLittle => "generates too much and too little",
            Self::Undecided => "undecided",
            Self::Unreadable => "unreadable",
        }
    }
}

/// One row, as its cells.
struct Mark {
    verdict: Verdict,
    /// A sentence of the submission alone.
    extra: String,
    /// A sentence of the reference alone.
    missing: String,
    note: String,
}

impl Mark {
    fn without_witness(verdict: Verdict, reason: impl ToString) -> Self {
        Self { verdict, extra: String::new(), missing: String::new(), note: reason.to_string() }
    }

    fn undecided(reason: impl ToString) -> Self {
        Self::without_witness(Verdict::Undecided, reason)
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
    if paths.is_empty() {
        found.push(path.to_owned());
    }
    for path in paths {
        if path.is_symlink() { found.push(path) } else { collect(&path, found) }
    }
}

/// Why a submission gives no grammar.
enum Unreadable {
    File(Cause),
    EmptyFolder,
    NoOrdinaryFile,
    Grammar { problem: Problem, text: String },
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(cause) => cause.fmt(f),
            Self::EmptyFolder => f.write_str("the folder has no file"),
            Self::NoOrdinaryFile => f.write_str("it is not an ordinary file"),
            Self::Grammar { problem, text } => f.write_str(&problem.in_brief(text)),
        }
    }
}

struct Submission {
    gram: Gram,
    /// What in its text may not have been read as it was meant.
    doubts: Vec<String>,
}

fn read(path: &Path, options: &Options) -> Result<Submission, Unreadable> {
    let system = |error: std::io::Error| Unreadable::File(error.into());
    let about = std::fs::metadata(path).map_err(system)?;
    let limit = SIZE.scaled();
    if about.is_dir() && !path.is_symlink() {
        std::fs::read_dir(path).map_err(system)?;
        return Err(Unreadable::EmptyFolder);
    } else if !about.is_file() {
        return Err(Unreadable::NoOrdinaryFile);
    } else if about.len() > (limit.most * MEGABYTE) as u64 {
        return Err(Unreadable::File(Cause::TooLarge(Box::new(limit))));
    }
    let text = files::read_text(path).map_err(Unreadable::File)?;
    let reading = match notation::read_any(&text, options) {
        Ok(reading) => reading,
        Err(problem) => return Err(Unreadable::Grammar { problem, text }),
    };
    let warnings = reading.warnings.iter().map(|warning| format!("warning: {}", warning.in_brief(&text)));
    let titles = reading.guesses.iter().filter(|guess| guess.omits_text());
    let doubts = warnings.chain(titles.map(Guess::to_string)).collect();
    Ok(Submission { gram: unwind::value(transform::grammar(&reading.description)), doubts })
}

fn mark(reference: &Gram, path: &Path, options: &Options) -> Mark {
    let Submission { gram, doubts } = match read(path, options) {
        Ok(submission) => submission,
        Err(error) => return Mark::without_witness(Verdict::Unreadable, error),
    };
    let grams = aligned(Both { first: &gram, second: reference });
    let found = match compare(grams.as_refs()) {
        Ok(found) if found.lengths_checked > 0 || found.differ() => found,
        Ok(found) => {
            return Mark::undecided([vec![extent(&found, "no difference")], doubts].concat().join("; "));
        }
        Err(stop) => return Mark::undecided([vec![stop.to_string()], doubts].concat().join("; ")),
    };
    let Both { first: extra, second: missing } = &found.only_in;
    let verdict = match (extra, missing) {
        (None, None) => Verdict::NoDifference,
        (Some(_), None) => Verdict::TooMuch,
        (None, Some(_)) => Verdict::TooLittle,
        (Some(_), Some(_)) => Verdict::TooMuchAndTooLittle,
    };
    let mut notes = doubts;
    if verdict == Verdict::NoDifference {
        notes.insert(0, extent(&found, "none"));
    }
    Mark {
        verdict,
        extra: extra.as_ref().map_or(String::new(), |sentence| grams.first.names().string(sentence)),
        missing: missing.as_ref().map_or(String::new(), |sentence| grams.second.names().string(sentence)),
        note: notes.join("; "),
    }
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
    let reference = Source { path: arguments.reference.clone(), options: Options::default() }.gram()?;
    let mut paths = Vec::new();
    for path in &arguments.submissions {
        collect(path, &mut paths);
    }
    if let Some(csv) = &arguments.csv {
        check_output(csv, arguments.submissions.iter().chain([&arguments.reference]), &["csv"], "\"file\",")?;
        paths.retain(|path| !files::is_same_file(path, csv));
    }
    if paths.iter().all(|path| path.is_dir()) {
        return Err(Trouble::Message("there is no file in the folders given".to_owned()));
    } else if let [only] = &paths[..] {
        only.symlink_metadata()
            .map_err(|error| Trouble::of(FileError::Unreadable(only.clone(), error.into())))?;
    }
    let marks: Vec<OnceLock<Mark>> = paths.iter().map(|_| OnceLock::new()).collect();
    let progress = Progress::start("submission", paths.len());
    let next = AtomicUsize::new(0);
    let work = || {
        for index in
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < paths.len())
        {
            let marked = unwind::catch(|| mark(&reference, &paths[index], &arguments.options));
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
    let mut screen = String::new();
    let mut csv = format!("\u{feff}{}", csv_line(["file", "verdict", "extra", "missing", "note"]));
    for (name, Mark { verdict, extra, missing, note }) in
        names.iter().zip(marks.iter().flat_map(OnceLock::get))
    {
        let verdict = verdict.words();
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
    let passed =
        marks.iter().flat_map(OnceLock::get).filter(|mark| mark.verdict == Verdict::NoDifference).count();
    // The file comes first, in case the reader of the rows has gone away.
    let saved = arguments.csv.as_ref().map_or(Ok(()), |path| write(path, &csv));
    print(&format!("{screen}\n{passed} of {} showed no difference.\n", count(paths.len(), "submission")))?;
    saved.map(|()| i32::from(passed < paths.len()))
}
