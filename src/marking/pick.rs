//! Picks one question's file from each student, and keeps a row for a student who has none.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use wildmatch::WildMatch;

use super::class::{self, Content, Entry, Kind, Unreadable};
use crate::base::files;

#[derive(Clone)]
pub struct Pick {
    pattern: String,
}

impl From<&str> for Pick {
    fn from(pattern: &str) -> Self {
        Self { pattern: pattern.to_owned() }
    }
}

/// The kinds of file in which a student hands in a copy, only for looking at.
const COPIES: [&str; 5] = ["pdf", "png", "jpg", "jpeg", "doc"];

/// The name of a file in a folder that holds a whole class's.
struct Tagged<'a> {
    /// With the student's number, since two may have one name.
    student: String,
    /// What the student called the file.
    own: &'a str,
}

fn tagged(name: &str) -> Option<Tagged<'_>> {
    in_moodle(name).or_else(|| in_canvas(name))
}

/// `student_number_assignsubmission_file_name`. A folder's name has nothing after `file_`.
fn in_moodle(name: &str) -> Option<Tagged<'_>> {
    let (student, rest) = name.split_once("_assignsubmission_")?;
    let own = rest.split_once('_').map_or("", |(_, own)| own);
    Some(Tagged { student: student.to_owned(), own })
}

/// `student_[LATE_]number_number_name`. An answer that was typed in has just one number.
fn in_canvas(name: &str) -> Option<Tagged<'_>> {
    let first_number = |text| str::split_once(text, '_').filter(|(number, _)| number.parse::<u64>().is_ok());
    name.match_indices('_').find_map(|(at, _)| {
        let (number, rest) = first_number(&name[at + 1..])?;
        let own = first_number(rest).map(|(_, own)| own).or(rest.starts_with("text.htm").then_some(rest))?;
        let student = name[..at].trim_end_matches("_LATE").trim_end_matches("_late");
        Some(Tagged { student: format!("{student}_{number}"), own })
    })
}

impl Pick {
    /// Case does not count, nor what a course site adds to a name. The pattern may leave out the extension.
    pub fn matches(&self, name: &str) -> bool {
        let pattern = WildMatch::new_case_insensitive(&self.pattern);
        let own = tagged(name).map_or(name, |tagged| tagged.own);
        let (stem, extension) = own.split_at(own.rfind('.').unwrap_or(own.len()));
        // A file that is handed in again gets a number, as in q1-2.txt.
        let renumbered =
            stem.rsplit_once('-').filter(|(_, number)| own != name && number.parse::<u8>().is_ok());
        let first_stem = renumbered.map_or(stem, |(first, _)| first);
        [name, own, stem, first_stem, &format!("{first_stem}{extension}")]
            .iter()
            .any(|name| pattern.matches(name))
    }

    pub fn nothing(&self) -> Unreadable {
        Unreadable::NothingPicked(self.pattern.clone())
    }

    /// `kind` is what the command has named: a class, or one student.
    pub fn apply(&self, kind: Kind) -> Kind {
        let Kind::Folder(mut entries) = kind else { return kind };
        // Gradescope wraps a class in one more folder.
        if let [Entry { kind: Kind::Folder(_), .. }] = entries[..] {
            let Entry { name, kind } = entries.remove(0);
            return Kind::Folder(vec![Entry { name, kind: self.apply(kind) }]);
        }
        let is_answer = |entry: &Entry| {
            matches!(entry.kind, Kind::File(_)) && tagged(&entry.name).is_none() && self.matches(&entry.name)
        };
        let has_answers_of_its_own = entries.iter().any(is_answer);
        let mut students: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
        let mut loose = Vec::new();
        for entry in entries {
            match tagged(&entry.name) {
                Some(Tagged { student, .. }) => students.entry(student).or_default().push(entry),
                None if matches!(entry.kind, Kind::Folder(_)) && !has_answers_of_its_own => {
                    students.entry(entry.name.clone()).or_default().push(entry);
                }
                None => loose.push(entry),
            }
        }
        let mut picked = self.among(loose);
        for (name, own) in students {
            let own = self.among(own);
            if own.is_empty() {
                picked.push(Entry { name, kind: Kind::unreadable(self.nothing()) });
            }
            picked.extend(own);
        }
        picked.sort_by(|one, other| one.name.cmp(&other.name));
        if picked.is_empty() { Kind::unreadable(self.nothing()) } else { Kind::Folder(picked) }
    }

    /// A PDF or a picture is left out if it is a copy of another file.
    fn among(&self, entries: Vec<Entry>) -> Vec<Entry> {
        let mut kept: Vec<Entry> = entries.into_iter().filter_map(|entry| self.within(entry)).collect();
        let may_be_copy = |entry: &Entry| COPIES.contains(&files::extension(Path::new(&entry.name)).as_str());
        let originals: BTreeSet<String> = kept.iter().filter(|entry| !may_be_copy(entry)).map(stem).collect();
        kept.retain(|entry| !may_be_copy(entry) || !originals.contains(&stem(entry)));
        kept
    }

    /// Only the files that match, and the archives that might have held one.
    fn within(&self, Entry { name, kind }: Entry) -> Option<Entry> {
        let kind = match kind {
            Kind::Folder(entries) => {
                let kept = self.among(entries);
                (!kept.is_empty()).then_some(Kind::Folder(kept))?
            }
            Kind::File(Content::Unreadable(_)) if class::is_archive(Path::new(&name)) => kind,
            Kind::File(_) => self.matches(&name).then_some(kind)?,
        };
        Some(Entry { name, kind })
    }
}

fn stem(Entry { name, .. }: &Entry) -> String {
    let own = tagged(name).map_or(name.as_str(), |tagged| tagged.own);
    own.rsplit_once('.').map_or(own, |(stem, _)| stem).to_lowercase()
}
