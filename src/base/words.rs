//! Small helpers for the English of messages.

/// `1 rule`, `12,000 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// The digits of `number`, with commas between thousands.
pub fn grouped(number: usize) -> String {
    let mut digits = number.to_string();
    for cut in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(cut, ',');
    }
    digits
}

/// `a, b or c`, for the conjunction `or`.
pub fn series<S: AsRef<str>>(items: &[S], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).to_owned(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let lower = name.to_lowercase();
    let allowed = (name.len() / 3).min(3);
    let distance = |other: &str| {
        let is_close = other.len().abs_diff(name.len()) <= allowed;
        let edits = is_close
            .then(|| strsim::osa_distance(&lower, &other.to_lowercase()))
            .filter(|&edits| edits <= allowed);
        // `Grammar` for `Gram`, or `integer` for `int`.
        edits.or((other.len() > 2 && other.len() * 3 > name.len() && name.starts_with(other))
            .then(|| name.len() * 2 - other.len()))
    };
    let near = candidates
        .into_iter()
        .filter(|other| other.as_ref() != name)
        .filter_map(|other| Some((distance(other.as_ref())?, other)));
    near.min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref()))).map(|(_, other)| other)
}

/// A byte as it is written inside an ML string, which is also how Forlan's messages quote it.
pub fn escape_byte(byte: u8) -> String {
    match byte {
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        7..=13 => format!("\\{}", char::from(b"abtnvfr"[usize::from(byte) - 7])),
        0..32 => format!("\\^{}", char::from(byte + 64)),
        32..127 => char::from(byte).to_string(),
        _ => format!("\\{byte}"),
    }
}

pub fn escape_bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| escape_byte(byte)).collect()
}

/// White space as ML's `Char.isSpace` has it, which unlike Rust counts the vertical tab.
pub fn is_space(byte: u8) -> bool {
    matches!(byte, 9..=13 | b' ')
}

/// The key that was pressed, for a character that a word processor or a PDF puts in its place.
pub fn as_typed(character: char) -> char {
    match character {
        '\u{200b}' | '\u{feff}' => ' ',
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '∣' | '│' | '｜' => '|',
        _ if !character.is_ascii() && character.is_whitespace() => ' ',
        _ => character,
    }
}

/// The line of `text` that holds `span`, with the span marked on a second line.
pub fn excerpt(text: &str, span: std::ops::Range<usize>) -> String {
    use unicode_width::UnicodeWidthStr;
    const CONTEXT: usize = 100;
    let start = floor_boundary(text, span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let from = floor_boundary(text, line_start.max(start.saturating_sub(CONTEXT)));
    let to = floor_boundary(text, line_end.min(start + CONTEXT));
    let end = floor_boundary(text, span.end.clamp(start, to));
    let shown = |part: &str| part.replace(char::is_control, " ");
    let before = format!("{}{}", if from > line_start { "..." } else { "" }, shown(&text[from..start]));
    let after = if to < line_end { "..." } else { "" };
    let marks = "^".repeat(shown(&text[start..end]).width().max(1));
    let line = format!("  {before}{}{after}", shown(&text[start..to]));
    format!("{}\n  {}{marks}", line.trim_end(), " ".repeat(before.width()))
}

/// The line and column, from 1, of the byte at `offset`.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..floor_boundary(text, offset)];
    let line = before.rsplit('\n').next().unwrap_or("");
    (before.matches('\n').count() + 1, line.chars().count() + 1)
}

fn floor_boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
