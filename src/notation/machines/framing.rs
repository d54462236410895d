//! Tells a regular expression from other text, and from what people write around one.

use super::expression::{EMPTY_SIGNS, NOTHING_SIGNS};
use super::lines::Field;

/// From LaTeX, Markdown and programming languages.
const WRAPPERS: [[&str; 2]; 6] =
    [["$$", "$$"], ["$", "$"], ["\\(", "\\)"], ["`", "`"], ["/", "/"], ["^", "$"]];
const MOST_WORDS_IN_A_LABEL: usize = 4;

/// Whether a text that is no grammar is more likely an expression than a slip or a remark.
pub fn resembles(lines: &[Field<'_>]) -> bool {
    let content: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let mut joined = content.join(" ").replace(" U ", "|");
    for sign in EMPTY_SIGNS.split(' ').chain(NOTHING_SIGNS.split(' ')).chain(["\\cup"]) {
        joined = joined.replace(sign, "*");
    }
    let is_usual_letter = |letter: char| letter.is_ascii_digit() || "abcdxyz ".contains(letter);
    let is_word = |word: &str| word.chars().all(char::is_alphabetic) && !word.chars().all(is_usual_letter);
    let words: Vec<&str> = joined.split_whitespace().collect();
    let are_apart = |pair: &[&str]| {
        pair[0].ends_with(char::is_alphanumeric)
            && pair[1].starts_with(|next: char| next.is_alphanumeric() || next == '(')
    };
    let is_prose = words.windows(2).any(|pair| are_apart(pair) && pair.iter().any(|word| is_word(word)));
    let has_arrow = ["->", "→", ":", "=", "⟶", "⇒", "</", ";", "\\to", "arrow"]
        .iter()
        .any(|arrow| joined.contains(arrow));
    let is_one_piece = content.len() == 1
        || content.windows(2).all(|pair| pair[0].len() > 40 || pair[0].ends_with(['+', '|']));
    let has_operator = joined.contains(['*', '+', '|', '∪', '∗', '⁺', '^', '(', '¹', '²', '³'])
        || joined.contains('?') && joined.replace('?', "").chars().all(is_usual_letter);
    !joined.is_empty()
        && is_one_piece
        && !is_prose
        && !has_arrow
        && (has_operator || joined.chars().all(is_usual_letter))
}

/// What comes after the label in `r = a*b` or `Answer 2: a*b`.
pub fn named(line: Field<'_>) -> Option<Field<'_>> {
    let (name, body) = line.split_once(&["=", ":"])?;
    let is_name = name.text.starts_with(char::is_alphabetic)
        && name.text.chars().all(|letter| letter.is_alphanumeric() || "_ ".contains(letter))
        && name.text.split(' ').count() <= MOST_WORDS_IN_A_LABEL;
    (is_name && !body.text.is_empty() && !body.text.contains(name.text)).then_some(body)
}

/// Without a number before it, as in `1. a*b`, and without the marks around `$a^*b$` or `/a*b/`.
pub fn unwrapped(mut line: Field<'_>) -> Field<'_> {
    let digits = line.text.bytes().take_while(u8::is_ascii_digit).count();
    // In `1. 0` and `1. (0+1)*. 0` the dot may join.
    let is_numbered = line.text[digits..].starts_with(") ")
        || line.text[digits..].starts_with(". ")
            && line.text.matches('.').count() == 1
            && !line.text[digits..].contains(['0', '1']);
    if digits > 0 && is_numbered {
        line = line.from(digits + 1);
    }
    // A full stop may end the student's sentence.
    line = line.inside("", ".").filter(|before| !before.text.contains(['.', '\\'])).unwrap_or(line);
    for [open, close] in WRAPPERS {
        // Forlan's `$ + a + $` has two empty sets.
        let is_whole = |inside: &Field<'_>| {
            inside.text.len() > 1 && !inside.text.starts_with(['+', '*']) && !inside.text.ends_with(" +")
        };
        line = line.inside(open, close).filter(is_whole).unwrap_or(line);
    }
    line
}

/// The headings and names above an expression, and its own lines.
pub fn split_titles<'l, 'a>(lines: &'l [Field<'a>]) -> (&'l [Field<'a>], &'l [Field<'a>]) {
    let is_title = |line: &&Field<'_>| {
        !resembles(&[**line]) && line.text.chars().all(|own| own.is_alphanumeric() || " .,:#-'".contains(own))
    };
    let titles = lines.iter().take_while(is_title).count();
    let has_star = lines.get(titles).is_some_and(|line| line.text.contains(['*', '∗']));
    lines.split_at(if has_star { titles } else { 0 })
}
