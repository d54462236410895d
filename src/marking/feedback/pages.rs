//! The marker's page and the students'. All text goes through `html::marked` or `html::escaped`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::base::words::count;
use crate::figure::html::{self, escaped};
use crate::figure::marked;
use crate::marking::mark::Sentence;
use crate::marking::{Mark, Requirement, Row, Verdict, sheet};

/// By this, a later run knows the pages that it may replace.
pub const OPENING: &str = "<article class=\"marks\">";

pub fn heading(text: &str) -> String {
    format!("<h2>{}</h2>\n", escaped(text))
}

/// Of marked text, as is a sentence.
pub fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", html::marked(text))
}

pub fn sentence(text: &str) -> String {
    format!("<p class=\"sentence\">{}</p>\n", html::marked(text))
}

pub fn preformatted(text: &str) -> String {
    format!("<pre>{}</pre>\n", text.lines().map(escaped).collect::<Vec<_>>().join("\n"))
}

fn page(title: &str, body: &str) -> String {
    html::document(title, &format!("{OPENING}\n<h1>{}</h1>\n{body}</article>\n", escaped(title)))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("<ul>{}</ul>\n", items.map(|item| format!("<li>{item}</li>\n")).collect::<String>())
}

fn verdict(verdict: Verdict) -> String {
    let class = if verdict == Verdict::NoDifference { "used" } else { "conflict" };
    format!("<span class=\"{class}\">{}</span>", verdict.words())
}

pub fn for_student(Row { name, mark }: &Row) -> String {
    let notes = list(mark.notes.iter().map(|note| escaped(note)));
    page(name, &format!("<p class=\"verdict\">{}</p>\n{notes}{}", verdict(mark.verdict), mark.feedback.html))
}

/// Two answers make the same mistake if they have the same witnesses and lack the same forms.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Outcome<'a> {
    verdict: Verdict,
    is_proved: bool,
    extra: Option<&'a Sentence>,
    missing: Option<&'a Sentence>,
    unmet: &'a [Requirement],
}

impl<'a> Outcome<'a> {
    fn of(mark: &'a Mark) -> Self {
        Self {
            verdict: mark.verdict,
            is_proved: mark.passes() && mark.proved_equal,
            extra: mark.extra.as_ref(),
            missing: mark.missing.as_ref(),
            unmet: &mark.unmet,
        }
    }

    fn in_words(&self) -> String {
        let mut text = String::new();
        for (label, own) in [("Extra", self.extra), ("Missing", self.missing)] {
            match own {
                Some(own) if own.symbols.is_empty() => {
                    text += &sentence(&format!("{label}: the empty string"))
                }
                Some(own) => text += &sentence(&format!("{label}: {}", marked::terminal(&own.shown))),
                None => {}
            }
        }
        if !self.unmet.is_empty() {
            let names: Vec<String> = self.unmet.iter().map(|requirement| requirement.name()).collect();
            text += &paragraph(&format!("Required, and not met: {}.", names.join(", ")));
        }
        text + &match self.verdict {
            Verdict::NoDifference if self.is_proved => paragraph("Proved to have the model's language."),
            Verdict::NoDifference => paragraph("Searched, and not proved."),
            Verdict::Undecided | Verdict::Unreadable => paragraph("These have no mark yet, and need a look."),
            _ => String::new(),
        }
    }
}

/// `links` has the address of each row's page.
pub fn for_marker(rows: &[Row], links: &[String]) -> String {
    let mut groups: BTreeMap<Outcome<'_>, Vec<usize>> = BTreeMap::new();
    for (place, row) in rows.iter().enumerate() {
        groups.entry(Outcome::of(&row.mark)).or_default().push(place);
    }
    let mut groups: Vec<(Outcome<'_>, Vec<usize>)> = groups.into_iter().collect();
    // First what needs a person, then the mistakes from the commonest down, and then the passes.
    groups.sort_by_key(|(outcome, members)| {
        (
            outcome.verdict > Verdict::Unreadable,
            outcome.verdict == Verdict::NoDifference,
            Reverse(members.len()),
        )
    });
    let mut body = paragraph(&sheet::summary(rows));
    for (outcome, members) in groups {
        let item = |&place: &usize| {
            let Row { name, mark } = &rows[place];
            let mut remarks: Vec<String> =
                mark.feedback.culprit.iter().map(|text| html::marked(text)).collect();
            remarks.push(escaped(&mark.note()));
            format!(
                "<a href=\"{}\">{}</a> <small>{}</small>",
                escaped(&links[place]),
                escaped(name),
                remarks.join(" ")
            )
        };
        body += &format!("<h2>{}: {}</h2>\n", count(members.len(), "submission"), verdict(outcome.verdict));
        body += &(outcome.in_words() + &list(members.iter().map(item)));
    }
    page("Marks", &body)
}
