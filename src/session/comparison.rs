//! Whether recorded answers are the ones printed now.
//!
//! Blanks at the ends of lines never count, nor does where an ML answer wraps. So that a transcript
//! from Forlan checks as it is, SML/NJ's loading notes and `raised at:` lines are passed over, and
//! where it has a compile error or a warning in its own words, only the verdict counts.

use crate::base::characters::as_typed;
use crate::ml::console::Output;

pub fn agree(recorded: &[String], printed: &[(Output, String)]) -> bool {
    // A word processor may have changed the blanks, quotes and dashes of the recorded answers.
    let typed = |text: &String| {
        text.chars().map(as_typed).map(|c| if c == '\t' { ' ' } else { c }).collect::<String>()
    };
    let recorded: Vec<String> = recorded.iter().map(typed).collect();
    let printed: Vec<(Output, String)> = printed.iter().map(|(kind, text)| (*kind, typed(text))).collect();
    let foreign = |severity: &str| recorded.iter().any(|line| is_foreign_diagnostic(line, severity));
    if foreign("Error:") {
        return printed.iter().any(|(kind, text)| *kind == Output::Error && !text.starts_with('\n'));
    }
    let mut expected = Vec::new();
    let mut in_warning = false;
    for line in recorded.iter().filter(|line| !is_noise(line)) {
        in_warning = is_foreign_diagnostic(line, "Warning:") || (in_warning && line.starts_with(' '));
        if !in_warning {
            expected.extend(line.bytes().chain([b'\n']).map(|byte| (byte, false)));
        }
    }
    let skips_warnings = foreign("Warning:");
    let compared =
        printed.iter().filter(|(kind, text)| !(is_noise(text) || *kind == Output::Warning && skips_warnings));
    let actual = compared.flat_map(|(kind, text)| text.bytes().map(|byte| (byte, *kind == Output::Answer)));
    same_but_for_wrapping(&without_trailing_blanks(expected), &without_trailing_blanks(actual))
}

fn is_noise(line: &str) -> bool {
    line.starts_with("[autoloading") || line.starts_with("[library ") || line.starts_with("  raised at: ")
}

/// SML/NJ writes `stdIn:1.2-1.5 Error:`, where forlab writes `stdIn:1:2: Error:`.
fn is_foreign_diagnostic(line: &str, severity: &str) -> bool {
    let place = line.split_once(&format!(" {severity}")).and_then(|(place, _)| place.rsplit_once(':'));
    place.is_some_and(|(_, range)| {
        range.contains('.') && range.bytes().all(|byte| byte.is_ascii_digit() || b".-".contains(&byte))
    })
}

/// Each byte comes with whether it belongs to an ML answer.
type Text = Vec<(u8, bool)>;

fn without_trailing_blanks(text: impl IntoIterator<Item = (u8, bool)>) -> Text {
    let mut trimmed = Text::new();
    for item in text {
        while item.0 == b'\n' && trimmed.pop_if(|(byte, _)| b" \t".contains(byte)).is_some() {}
        trimmed.push(item);
    }
    while trimmed.pop_if(|(byte, _)| byte.is_ascii_whitespace()).is_some() {}
    trimmed
}

fn same_but_for_wrapping(mut expected: &[(u8, bool)], mut actual: &[(u8, bool)]) -> bool {
    let gap = |text: &[(u8, bool)]| text.iter().take_while(|(byte, _)| b" \n".contains(byte)).count();
    let wraps = |gap: &[(u8, bool)]| {
        gap.first().is_some_and(|(byte, _)| *byte == b'\n') && gap.get(1).is_some_and(|(b, _)| *b == b' ')
    };
    loop {
        let ((expected_gap, expected_rest), (actual_gap, actual_rest)) =
            (expected.split_at(gap(expected)), actual.split_at(gap(actual)));
        let in_answer = actual.first().is_some_and(|(_, in_answer)| *in_answer)
            && actual_gap.iter().all(|(_, in_answer)| *in_answer);
        let same_gap = expected_gap.iter().map(|(byte, _)| byte).eq(actual_gap.iter().map(|(byte, _)| byte));
        if !(same_gap || in_answer && (wraps(expected_gap) || wraps(actual_gap))) {
            return false;
        }
        match (expected_rest.split_first(), actual_rest.split_first()) {
            (Some((a, more_expected)), Some((b, more_actual))) if a.0 == b.0 => {
                (expected, actual) = (more_expected, more_actual)
            }
            (a, b) => return a.is_none() && b.is_none(),
        }
    }
}
