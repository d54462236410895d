//! The built-in lessons as linked pages.

use std::path::Path;

use super::handout;
use super::lessons::{LESSONS, Lesson, PARTS};
use super::replay::replay;
use crate::figure::html::{self, escaped};

const INDEX: &str = "index.html";
const TITLE: &str = "A course in formal languages";
/// Each page has this, and so can be told from a user's own file.
pub const MARK: &str = "<nav class=\"course\">";

pub fn file_names() -> Vec<String> {
    LESSONS.iter().map(file_name).chain([INDEX.to_owned()]).collect()
}

/// In the order of [`file_names`].
pub fn pages() -> impl Iterator<Item = String> {
    (0..LESSONS.len()).map(lesson_page).chain(std::iter::once_with(index))
}

fn file_name(lesson: &Lesson) -> String {
    format!("{}.html", lesson.name)
}

fn link(lesson: &Lesson, words: &str) -> String {
    format!("<a href=\"{}\">{}</a>", file_name(lesson), escaped(words))
}

fn lesson_page(place: usize) -> String {
    let lesson = &LESSONS[place];
    let before = LESSONS[..place].last().map(|own| link(own, &format!("← {}", own.title())));
    let after = LESSONS.get(place + 1).map(|own| link(own, &format!("{} →", own.title())));
    let links = format!(
        "{MARK}<span>{}</span><a href=\"{INDEX}\">Contents</a><span>{}</span></nav>\n",
        before.unwrap_or_default(),
        after.unwrap_or_default()
    );
    handout::page(lesson.name, &replay(lesson.transcript, Path::new(lesson.name), None), &links)
}

fn index() -> String {
    let mut list = String::new();
    for (lesson, number) in LESSONS.iter().zip(1..) {
        if let Some(part) = PARTS.iter().find(|part| part.first_lesson == lesson.name) {
            let end_of_last = if number > 1 { "</ol>\n" } else { "" };
            list += &format!("{end_of_last}<h2>{}</h2>\n<ol start=\"{number}\">\n", part.title);
        }
        list += &format!("<li>{} <code>{}</code></li>\n", link(lesson, lesson.title()), lesson.name);
    }
    let body = format!(
        "<article>\n<h1>{TITLE}</h1>\n<div class=\"prose\">\
         <p>Each lesson takes about a quarter of an hour. Where it says to press <code>s</code>, use the arrows \
         below the next figure. To do its exercises, run <code>forlab replay NAME --step</code>.</p></div>\n\
         {MARK}<div>\n{list}</ol>\n</div></nav>\n</article>\n"
    );
    html::document(TITLE, &body)
}
