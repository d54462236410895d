//! The folder of feedback: `index.html` for the marker, and in `students/` a page for each row.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::pages;
use crate::base::files::{self, FileError};
use crate::marking::Row;

const INDEX: &str = "index.html";
const STUDENTS: &str = "students";
const LONGEST_NAME: usize = 60;

pub struct Folder<'a>(pub &'a Path);

impl Folder<'_> {
    /// A file in it that is no page of an earlier run. Writing there could then harm something.
    pub fn stranger(&self) -> Option<PathBuf> {
        let entries = |folder: &Path| {
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
        };
        let students = self.0.join(STUDENTS);
        let is_hidden =
            |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let is_own = |path: &Path| match path.symlink_metadata() {
            Ok(about) if about.is_file() => {
                files::read_text(path).is_ok_and(|text| text.contains(pages::OPENING))
            }
            Ok(about) => about.is_dir() && path == students,
            Err(_) => false,
        };
        entries(self.0).chain(entries(&students)).find(|path| !is_hidden(path) && !is_own(path))
    }

    pub fn write(&self, rows: &[Row]) -> Result<(), FileError> {
        let students = self.0.join(STUDENTS);
        std::fs::create_dir_all(&students)
            .map_err(|error| FileError::Unwritable(students.clone(), error.into()))?;
        let names = page_names(rows);
        for (row, name) in rows.iter().zip(&names) {
            files::write_named(&students.join(name), &pages::for_student(row))?;
        }
        let links: Vec<String> = names.iter().map(|name| format!("{STUDENTS}/{name}")).collect();
        files::write_named(&self.0.join(INDEX), &pages::for_marker(rows, &links))
    }
}

/// Only letters, digits and hyphens come from a row's name, so no student can choose where a page goes.
fn page_names(rows: &[Row]) -> Vec<String> {
    let first = rows.first().map_or("", |row| &row.name);
    let folders = first.match_indices(std::path::is_separator).map(|(end, _)| &first[..=end]);
    let shared = folders.take_while(|folder| rows.iter().all(|row| row.name.starts_with(folder))).last();
    let mut taken = FxHashSet::default();
    let mut names = Vec::new();
    for row in rows {
        let own = &row.name[shared.map_or(0, str::len)..];
        let words: Vec<&str> =
            own.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let stem: String = words.join("-").chars().take(LONGEST_NAME).collect();
        let stem = if stem.is_empty() { "answer" } else { &stem };
        let mut name = format!("{stem}.html");
        let mut number = 1;
        // Some file systems do not tell capitals from small letters.
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}.html");
        }
        names.push(name);
    }
    names
}
