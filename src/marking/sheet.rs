//! The marks as rows for a person and for a spreadsheet.

use unicode_width::UnicodeWidthStr;

use super::Row;
use super::mark::{Sentence, Verdict};
use crate::base::words::count;

/// How a file of these rows starts.
pub const CSV_OPENING: &str = "\"file\",";
const WIDEST_NAME: usize = 40;
/// The screen shows so many symbols of a witness.
const LONGEST_SHOWN: usize = 200;
/// The words that a spreadsheet takes for part of a number, a date or a time.
const WORDS_IN_NUMBERS: &str = "e t a p am pm jan feb mar apr may jun jul aug sep sept oct nov dec january february \
    march april june july august september october november december";

pub fn screen(rows: &[Row]) -> String {
    let width = rows.iter().map(|row| row.name.width()).max().unwrap_or(0).min(WIDEST_NAME);
    let mut text = String::new();
    for Row { name, mark } in rows {
        let mut parts = Vec::new();
        parts.extend(mark.extra.as_ref().map(|sentence| format!("extra {}", in_brief(sentence))));
        parts.extend(mark.missing.as_ref().map(|sentence| format!("missing {}", in_brief(sentence))));
        if !mark.notes.is_empty() {
            parts.push(mark.note());
        }
        let padding = " ".repeat(width.saturating_sub(name.width()));
        text += &format!("{name}{padding}  {}: {}\n", mark.verdict.words(), parts.join("; "));
    }
    format!("{text}\n{}\n", summary(rows))
}

pub fn summary(rows: &[Row]) -> String {
    let passed = rows.iter().filter(|row| row.mark.passes()).count();
    let form_matters = rows.iter().any(|row| row.mark.verdict == Verdict::WrongForm);
    let form = if form_matters { " and had the required form" } else { "" };
    format!("{passed} of {} showed no difference{form}.", count(rows.len(), "submission"))
}

fn in_brief(sentence: &Sentence) -> String {
    match sentence.shown.match_indices(' ').nth(LONGEST_SHOWN) {
        Some((end, _)) => {
            format!("{} … ({})", &sentence.shown[..end], count(sentence.symbols.len(), "symbol"))
        }
        None => sentence.shown.clone(),
    }
}

pub fn csv(rows: &[Row]) -> String {
    let mut text = format!("\u{feff}{}", line(["file", "verdict", "extra", "missing", "note"]));
    for Row { name, mark } in rows {
        let [extra, missing] =
            [&mark.extra, &mark.missing].map(|own| own.as_ref().map_or("", |own| &own.shown));
        text += &line([name, mark.verdict.words(), extra, missing, &mark.note()]);
    }
    text
}

fn line(cells: [&str; 5]) -> String {
    let quoted =
        |cell: &str| format!("\"{}{}\"", if stays_text(cell) { "" } else { "'" }, cell.replace('"', "\"\""));
    cells.map(quoted).join(",") + "\r\n"
}

/// Without an apostrophe in front, a spreadsheet runs a formula, and makes `007` 7 and `( 1 )` -1.
fn stays_text(cell: &str) -> bool {
    let cell = cell.trim_matches(' ').to_lowercase();
    if cell.starts_with(['=', '+', '-', '@', '#', '\'', '\t', '\r', '\n'])
        || cell == "true"
        || cell == "false"
    {
        return false;
    }
    let are_single_symbols = cell.contains(' ') && cell.split(' ').all(|word| word.len() == 1);
    // No spreadsheet makes a number of 0 1 1.
    if !cell.contains(char::is_numeric)
        || are_single_symbols && cell.split(' ').all(|word| word.parse::<u8>().is_ok())
    {
        return true;
    }
    let mut words = cell.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
    words.any(|word| !WORDS_IN_NUMBERS.split_whitespace().any(|own| own == word))
}
