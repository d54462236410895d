//! Pointing at a place in a text.

use unicode_width::UnicodeWidthStr;

/// The line of `text` that holds `span`, with the span marked on a second line.
pub fn excerpt(text: &str, span: std::ops::Range<usize>) -> String {
    const CONTEXT: usize = 100;
    let start = text.floor_char_boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let from = text.floor_char_boundary(line_start.max(start.saturating_sub(CONTEXT)));
    let to = text.floor_char_boundary(line_end.min(start + CONTEXT));
    let end = text.floor_char_boundary(span.end.clamp(start, to));
    let shown = |part: &str| part.replace(char::is_control, " ");
    let before = format!("{}{}", if from > line_start { "..." } else { "" }, shown(&text[from..start]));
    let after = if to < line_end { "..." } else { "" };
    let marks = "^".repeat(shown(&text[start..end]).width().max(1));
    let line = format!("  {before}{}{after}", shown(&text[start..to]));
    format!("{}\n  {}{marks}", line.trim_end(), " ".repeat(before.width()))
}

/// The line and column, from 1, of the byte at `offset`.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..text.floor_char_boundary(offset)];
    let line = before.rsplit('\n').next().unwrap_or("");
    (before.matches('\n').count() + 1, line.chars().count() + 1)
}
