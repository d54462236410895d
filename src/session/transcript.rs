//! The lines of a saved session, as far as they can be told apart without running it.

use crate::base::characters::as_typed;
use crate::ml::console::Prompt;

/// Output as a transcript holds it, where a carriage return would end the line and a zero spoil the file.
pub fn as_recorded(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes)
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace(['\0', '\u{1a}', '\u{feff}'], "\u{fffd}")
}

/// Editors strip the blank after a prompt that stands alone, and word processors lengthen the dash.
pub fn typed_line(line: &str) -> Option<(Prompt, &str)> {
    [Prompt::Phrase, Prompt::More, Prompt::Data].into_iter().find_map(|prompt| {
        let rest = line.strip_prefix(|sign: char| prompt.text().starts_with(as_typed(sign)))?;
        Some((prompt, rest.strip_prefix([' ', '\u{a0}', '\t']).or(rest.is_empty().then_some(""))?))
    })
}

/// The typed lines, as far as they can be told without running them. What hangs from a branch of a
/// tree is part of a figure, even if it is `-`, `=` or `@`.
pub fn typed_lines<'a>(lines: impl Iterator<Item = &'a str>) -> impl Iterator<Item = (Prompt, &'a str)> {
    let mut is_under_branch = false;
    lines.filter_map(move |line| {
        typed_line(line).filter(|_| !is_under_branch).or_else(|| {
            is_under_branch = is_branch(line);
            None
        })
    })
}

/// Whether the line is part of a figure's tree, and has labels hanging from it.
pub fn is_branch(line: &str) -> bool {
    line.starts_with(['│', '┌', '├'])
}

pub fn has_phrases(transcript: &str) -> bool {
    transcript.lines().any(|line| matches!(typed_line(line), Some((Prompt::Phrase, _))))
}

/// The text of a phrase that is a comment and no more.
pub fn comment(typed: &str) -> Option<&str> {
    typed.trim().strip_prefix("(*")?.strip_suffix("*)").filter(|inside| !inside.contains("*)")).map(str::trim)
}

/// Without the codes by which a terminal's text gets its colours, and moves its cursor.
pub fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|code: char| ('0'..='?').contains(&code));
        plain += rest.strip_prefix(|last: char| ('@'..='~').contains(&last)).unwrap_or(rest);
    }
    plain
}

/// A terminal makes the escape character harmless when it pastes one, or drops it. Text that starts with what is
/// then left of a colour code loses all such.
pub fn without_pasted_colours(text: &str) -> String {
    fn after_code(piece: &str) -> Option<&str> {
        let rest = piece.trim_start_matches(|code: char| code.is_ascii_digit() || code == ';');
        rest.strip_prefix('m').filter(|_| rest.len() < piece.len())
    }
    let opens = |mark: &&str| text.trim_start().strip_prefix(*mark).and_then(after_code).is_some();
    let Some(mark) = ["␛[", "^[[", "["].into_iter().find(opens) else { return without_colours(text) };
    let mut pieces = text.split(mark);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain.extend(after_code(piece).map_or([mark, piece], |rest| ["", rest]));
    }
    plain
}

/// A transcript keeps the colours that its programs print, unless it was captured with those of the prompts.
pub fn as_saved(text: String) -> String {
    let is_coloured_prompt =
        |line: &str| line.contains('\u{1b}') && typed_line(&without_colours(line)).is_some();
    if text.lines().any(is_coloured_prompt) { without_colours(&text) } else { text }
}
