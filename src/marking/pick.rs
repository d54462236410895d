//! Picks one question's file from each student, and keeps a row for a student who has none.

use std::collections::BTreeMap;
use std::path::Path;

use wildmatch::WildMatch;

use super::class::{self, Content, Entry, Kind, Unreadable};

#[derive(Clone)]
pub struct Pick {
    pattern: String,
}

impl From<&str> for Pick {
    fn from(pattern: &str) -> Self {
        Self { pattern: pattern.to_owned() }
    }
}

/// Canvas puts all files in one folder, and names each `student_[LATE_]number_number_name`. Gives the student
/// and the file's own name.
fn in_canvas(name: &str) -> Option<(&str, &str)> {
    let after_number = |text| {
        let (number, rest) = str::split_once(text, '_')?;
        number.parse::<u64>().is_ok().then_some(rest)
    };
    let (student, rest) = name.split_once('_')?;
    let rest = after_number(rest.strip_prefix("LATE_").or(rest.strip_prefix("late_")).unwrap_or(rest))?;
    // An answer that was typed in has just one number.
    Some((student, after_number(rest).or(rest.starts_with("text.htm").then_some(rest))?))
}

impl Pick {
    /// Case does not count, nor what Canvas adds to a name. The pattern may leave out the extension.
    pub fn matches(&self, name: &str) -> bool {
        let pattern = WildMatch::new_case_insensitive(&self.pattern);
        let own = in_canvas(name).map_or(name, |(_, own)| own);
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
            matches!(entry.kind, Kind::File(_))
                && in_canvas(&entry.name).is_none()
                && self.matches(&entry.name)
        };
        let has_answers_of_its_own = entries.iter().any(is_answer);
        let mut students: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
        let mut picked = Vec::new();
        for entry in entries {
            match in_canvas(&entry.name) {
                Some((student, _)) if !entry.name.contains("assignsubmission") => {
                    students.entry(student.to_owned()).or_default().push(entry);
                }
                _ if matches!(entry.kind, Kind::Folder(_)) && !has_answers_of_its_own => {
                    students.entry(student_of_folder(&entry.name).to_owned()).or_default().push(entry);
                }
                _ => picked.extend(self.within(entry)),
            }
        }
        for (name, own) in students {
            let before = picked.len();
            picked.extend(own.into_iter().filter_map(|entry| self.within(entry)));
            if picked.len() == before {
                picked.push(Entry { name, kind: Kind::unreadable(self.nothing()) });
            }
        }
        picked.sort_by(|one, other| one.name.cmp(&other.name));
        if picked.is_empty() { Kind::unreadable(self.nothing()) } else { Kind::Folder(picked) }
    }

    /// Only the files that match, and the archives that might have held one.
    fn within(&self, Entry { name, kind }: Entry) -> Option<Entry> {
        let kind = match kind {
            Kind::Folder(entries) => {
                let kept: Vec<Entry> = entries.into_iter().filter_map(|entry| self.within(entry)).collect();
                (!kept.is_empty()).then_some(Kind::Folder(kept))?
            }
            Kind::File(Content::Unreadable(_)) if class::is_archive(Path::new(&name)) => kind,
            Kind::File(_) => self.matches(&name).then_some(kind)?,
        };
        Some(Entry { name, kind })
    }
}

/// Moodle gives a student one folder for files and one for typed text, which differ only after this.
fn student_of_folder(name: &str) -> &str {
    name.split_once("_assignsubmission").map_or(name, |(student, _)| student)
}
