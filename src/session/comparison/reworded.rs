//! Whether recorded lines say what is printed now, if figures and forlab's own words may have changed.
//!
//! What is printed falls into fixed stretches and free ones. A fixed stretch is ML's answers, a
//! program's text and Forlan's messages, and must be in the recording as it is. A free stretch may
//! stand for any lines there that have the same verdicts and errors, in the same order. Notes and
//! warnings may also come and go.

use std::collections::BTreeSet;

use super::exact::{self, Byte};
use super::released::{self, Outcome};
use super::{Printed, Source};
use crate::ml::console::Output;

pub fn agree(recorded: &[String], printed: &[Printed]) -> bool {
    let mut expected = exact::bytes_of_lines(&without_remarks(exact::comparable(recorded), printed));
    // Blank lines at the very end do not count, and so nothing printed can run past them.
    expected.extend(exact::bytes_of_lines(&[""]));
    // Each way to match so far, by the number of bytes that it has taken.
    let mut places = BTreeSet::from([0]);
    let mut stretches = printed.chunk_by(|one, next| is_fixed(one) == is_fixed(next)).peekable();
    while let Some(stretch) = stretches.next() {
        let mut further = BTreeSet::new();
        if is_fixed(&stretch[0]) {
            let actual = exact::bytes_of_pieces(stretch);
            let actual =
                if stretches.peek().is_none() { exact::without_last_blanks(&actual) } else { &actual };
            for place in places {
                further.extend(
                    exact::after_prefix(&expected[place..], actual).map(|rest| expected.len() - rest.len()),
                );
            }
        } else {
            let free = Free::new(stretch);
            for place in places {
                further.extend(free.lengths(&expected[place..]).into_iter().map(|length| place + length));
            }
        }
        places = further;
    }
    places.into_iter().any(|place| exact::without_last_blanks(&expected[place..]).is_empty())
}

fn is_fixed(piece: &Printed) -> bool {
    matches!(
        piece.source,
        Source::Written(Output::Text | Output::Answer | Output::Exception | Output::ErrorStream)
    )
}

/// A line that a program prints stays, even if it looks like a note.
fn without_remarks<'a>(lines: Vec<&'a str>, printed: &[Printed]) -> Vec<&'a str> {
    let fixed: String =
        printed.iter().filter(|piece| is_fixed(piece)).map(|piece| piece.text.as_str()).collect();
    let mut kept = Vec::new();
    let mut rest = &lines[..];
    while let Some(&line) = rest.first() {
        let remark = released::remark_length(rest);
        if remark > 0 && !fixed.contains(line.trim_end()) {
            rest = &rest[remark..];
        } else {
            kept.push(line);
            rest = &rest[1..];
        }
    }
    kept
}

/// What the recording must have in the place of a free stretch.
struct Free {
    outcomes: Vec<Outcome>,
    /// False if it is only notes, warnings and hints.
    needs_text: bool,
    /// Help does, in its examples and types.
    shows_answers: bool,
}

impl Free {
    fn new(stretch: &[Printed]) -> Self {
        let mut free = Self { outcomes: Vec::new(), needs_text: false, shows_answers: false };
        for piece in stretch {
            match &piece.source {
                Source::Figure(figure, _) if figure.is_whole() => {
                    free.outcomes.extend(figure.verdict.map(Outcome::Verdict))
                }
                Source::Written(Output::CompileError) => free.outcomes.push(Outcome::CompileError),
                Source::Written(Output::Error) => free.outcomes.push(Outcome::Error),
                // A part of a figure may not say its verdict, and the message of `Prec.parse` reads as one.
                Source::Figure(..) | Source::Written(Output::Message) => {
                    free.outcomes.extend(piece.text.lines().filter_map(released::outcome))
                }
                Source::Written(_) => continue,
            }
            free.needs_text = true;
            free.shows_answers |= piece.text.lines().any(released::is_answer);
        }
        free
    }

    /// The lengths of the beginnings of `recorded` that it may stand for. They are whole lines.
    fn lengths(&self, recorded: &[Byte]) -> Vec<usize> {
        let mut lengths = Vec::new();
        let mut length = 0;
        let mut outcomes = Vec::new();
        let mut has_text = false;
        let mut lines = recorded.split_inclusive(|byte| byte.value == b'\n');
        loop {
            if outcomes.len() == self.outcomes.len() && (has_text || !self.needs_text) {
                lengths.push(length);
            }
            let Some(bytes) = lines.next() else { return lengths };
            let line = String::from_utf8_lossy(&bytes.iter().map(|byte| byte.value).collect::<Vec<u8>>())
                .into_owned();
            outcomes.extend(released::outcome(&line));
            let agree = |(old, new): (&Outcome, &Outcome)| old.allows(*new);
            let is_beginning =
                outcomes.len() <= self.outcomes.len() && outcomes.iter().zip(&self.outcomes).all(agree);
            if !is_beginning || (released::is_answer(&line) && !self.shows_answers) {
                return lengths;
            }
            has_text |= !line.trim().is_empty();
            length += bytes.len();
        }
    }
}
