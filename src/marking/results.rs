//! The marks as JSON: forlab's own, and the `results.json` of a Gradescope autograder.

use serde_json::{Value, json};

use super::mark::Sentence;
use super::{Mark, Row, Verdict};

/// How Gradescope's file starts.
pub const GRADESCOPE_OPENING: &str = "{\"score\":";

pub fn json(rows: &[Row]) -> Value {
    let symbols = |sentence: &Option<Sentence>| json!(sentence.as_ref().map(|own| &own.symbols));
    let object = |Row { name, mark }: &Row| {
        json!({
            "file": name,
            "verdict": mark.verdict.words(),
            "extra": symbols(&mark.extra),
            "missing": symbols(&mark.missing),
            "proved_equal": mark.proved_equal,
            "unmet": mark.unmet.iter().map(|requirement| requirement.name()).collect::<Value>(),
            "note": mark.note(),
        })
    };
    rows.iter().map(object).collect()
}

/// Each row is a test, with an equal share of the points. The formats are `text`, so that Gradescope does not
/// take a student's words for HTML or Markdown.
pub fn gradescope(rows: &[Row], points: f64) -> Value {
    let share = points / rows.len() as f64;
    let test = |Row { name, mark }: &Row| {
        json!({
            "name": name,
            "name_format": "text",
            "score": if mark.passes() { share } else { 0.0 },
            "max_score": share,
            "status": if mark.passes() { "passed" } else { "failed" },
            "output": output(mark),
            "output_format": "text",
        })
    };
    let passed = rows.iter().filter(|row| row.mark.passes()).count();
    json!({
        "score": points * passed as f64 / rows.len() as f64,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": rows.iter().map(test).collect::<Value>(),
    })
}

fn output(mark: &Mark) -> String {
    let mut lines = vec![format!("Verdict: {}", mark.verdict.words())];
    lines.extend(mark.feedback.lines.iter().cloned());
    if !mark.notes.is_empty() {
        lines.push(format!("Note: {}", mark.note()));
    }
    if mark.verdict == Verdict::Undecided {
        lines.push("This is no mark. A person must look at the answer.".to_owned());
    }
    lines.join("\n")
}
