//! `forlab grade`.

use std::path::{Path, PathBuf};

use super::progress::Progress;
use super::source::Source;
use super::{Status, Trouble, check_output, print, write};
use crate::base::files::FileError;
use crate::marking::class::{self, Pick, Submission};
use crate::marking::feedback::Folder;
use crate::marking::{self, Requirement, Row, Scheme, results, sheet};
use crate::notation::Options;

/// Compare many grammars, automata or expressions with a model answer
///
/// The flags for reading apply to every submission, and not to the model answer.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab grade model.txt submissions/ --csv marks.csv --feedback feedback")]
pub struct Arguments {
    /// The model answer
    reference: PathBuf,
    /// Files in any notation, or folders or zip archives of them
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,
    /// Mark only each student's file of this name, such as q1 or "*1*.jff"
    #[arg(long, value_name = "PATTERN")]
    pick: Option<Pick>,
    /// An answer must also have this form. Commas part several
    #[arg(long, value_name = "FORM", value_delimiter = ',', ignore_case = true)]
    require: Vec<Requirement>,
    /// Also write the rows for a spreadsheet
    #[arg(long, value_name = "OUT")]
    csv: Option<PathBuf>,
    /// Print the rows as JSON
    #[arg(long)]
    json: bool,
    /// Also write a page for the marker, index.html, and one for each student
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// Also write the results.json of a Gradescope autograder
    #[arg(long, value_name = "OUT")]
    gradescope: Option<PathBuf>,
    /// What a right answer scores on Gradescope
    #[arg(long, value_name = "N", default_value_t = 1.0, requires = "gradescope", value_parser = points)]
    points: f64,
    #[command(flatten)]
    options: Options,
}

fn points(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|points| (0.0..=1e6).contains(points))
        .ok_or("it must be a number from 0 to a million")
}

pub fn run(arguments: &Arguments) -> Status {
    let scheme = Scheme {
        model: Source { path: arguments.reference.clone(), options: Options::default() }.gram()?,
        options: arguments.options.clone(),
        requirements: arguments.require.clone(),
        wants_feedback: arguments.feedback.is_some() || arguments.gradescope.is_some(),
    };
    check_outputs(arguments)?;
    let submissions = gather(arguments)?;
    let progress = Progress::start("submission", submissions.len());
    let rows = marking::mark_all(&scheme, &submissions, || progress.counted(()));
    drop(progress);
    // The files come first, in case the reader of the rows has gone away.
    let saved = save(arguments, &rows);
    print(&if arguments.json { format!("{}\n", results::json(&rows)) } else { sheet::screen(&rows) })?;
    saved.map(|()| i32::from(rows.iter().any(|row| !row.mark.passes())))
}

fn check_outputs(arguments: &Arguments) -> Result<(), Trouble> {
    let inputs = || arguments.submissions.iter().chain([&arguments.reference]);
    if let Some(csv) = &arguments.csv {
        check_output(csv, inputs(), &["csv"], sheet::CSV_OPENING)?;
    }
    if let Some(results) = &arguments.gradescope {
        check_output(results, inputs(), &["json"], results::GRADESCOPE_OPENING)?;
    }
    if let Some(folder) = &arguments.feedback
        && let Some(stranger) = Folder(folder).stranger()
    {
        return Err(Trouble::Message(format!(
            "no feedback was written: {} is no page of an earlier run; name a new or empty folder",
            stranger.display()
        )));
    }
    Ok(())
}

fn gather(arguments: &Arguments) -> Result<Vec<Submission>, Trouble> {
    if let [only] = &arguments.submissions[..] {
        only.symlink_metadata()
            .map_err(|error| Trouble::of(FileError::Unreadable(only.clone(), error.into())))?;
    }
    let outputs = [&arguments.csv, &arguments.gradescope, &arguments.feedback];
    let outputs: Vec<&Path> = outputs.into_iter().filter_map(Option::as_deref).collect();
    let submissions = class::gather(&arguments.submissions, arguments.pick.as_ref(), &outputs);
    let lack = if submissions.iter().all(Submission::is_empty_folder) {
        "there is no file in the folders given"
    } else if submissions.iter().all(Submission::is_unpicked) {
        "no file's name matches --pick"
    } else {
        return Ok(submissions);
    };
    // An autograder must tell a student who has handed in nothing.
    if arguments.gradescope.is_some() && !submissions.is_empty() {
        Ok(submissions)
    } else {
        Err(Trouble::of(lack))
    }
}

fn save(arguments: &Arguments, rows: &[Row]) -> Result<(), Trouble> {
    if let Some(path) = &arguments.csv {
        write(path, &sheet::csv(rows))?;
    }
    if let Some(path) = &arguments.gradescope {
        // As in Gradescope's own container. If this fails, so does the writing, which says why.
        _ = path.parent().map(std::fs::create_dir_all);
        write(path, &format!("{}\n", results::gradescope(rows, arguments.points)))?;
    }
    if let Some(folder) = &arguments.feedback {
        Folder(folder).write(rows).map_err(Trouble::of)?;
    }
    Ok(())
}
