//! `forlab lessons`.

use std::path::{Path, PathBuf};

use super::{Status, Trouble, print, write};
use crate::base::files::{self, FileError};
use crate::base::words::count;
use crate::session::{course, lessons};

/// List the built-in lessons, or write them all as handouts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forlab lessons --html course")]
pub struct Arguments {
    /// Write the course into this folder, as linked pages that need no network
    #[arg(long, value_name = "FOLDER")]
    html: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Status {
    match &arguments.html {
        Some(folder) => write_course(folder)?,
        None => print(&format!("{}\nStart one with: forlab replay NAME --step\n", lessons::list()))?,
    }
    Ok(0)
}

fn write_course(folder: &Path) -> Result<(), Trouble> {
    let paths: Vec<PathBuf> = course::file_names().iter().map(|name| folder.join(name)).collect();
    let is_earlier_page = |path: &Path| files::read_text(path).is_ok_and(|text| text.contains(course::MARK));
    if let Some(other) = paths.iter().find(|path| path.exists() && !is_earlier_page(path)) {
        let other = other.display();
        return Err(Trouble::Message(format!(
            "nothing was written: {other} is no page of the course; name another folder"
        )));
    }
    std::fs::create_dir_all(folder)
        .map_err(|error| Trouble::of(FileError::Unwritable(folder.to_owned(), error.into())))?;
    for (path, page) in paths.iter().zip(course::pages()) {
        write(path, &page)?;
    }
    let index = paths.last().expect("the contents come last");
    print(&format!("Wrote {}. Open {}\n", count(paths.len(), "page"), index.display()))
}
