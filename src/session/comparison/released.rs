//! What the lines of a saved session mean. A transcript is only text, and any release may have written
//! it. So when a wording that is told here changes, the new one is added and the old one stays.

use crate::figure::Verdict;

/// How the line starts that gives a figure's verdict. The first that fits counts.
const VERDICTS: [(&str, Verdict); 15] = [
    ("Accepted:", Verdict::Accepted),
    ("Rejected:", Verdict::Rejected),
    ("Rejected at ", Verdict::Rejected),
    ("The grammar is not ", Verdict::DoesNotFit),
    ("This is no s-grammar", Verdict::DoesNotFit),
    ("The grammar is LL", Verdict::Fits),
    ("The grammar is LR", Verdict::Fits),
    ("The grammar is SLR", Verdict::Fits),
    ("The grammar is LALR", Verdict::Fits),
    ("Ambiguous? yes", Verdict::Ambiguous),
    ("Ambiguous? not known", Verdict::AmbiguityUnknown),
    ("Ambiguous? no", Verdict::Unambiguous),
    ("The languages differ", Verdict::Differ),
    ("No difference found", Verdict::NoDifference),
    ("Undecided", Verdict::Undecided),
];

/// What a line says, as far as that must not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Verdict(Verdict),
    CompileError,
    Error,
}

impl Outcome {
    /// Whether a recording with this may now have the other. A later release may settle what was not known.
    pub fn allows(self, now: Self) -> bool {
        let is_settled = matches!(now, Self::Verdict(Verdict::Ambiguous | Verdict::Unambiguous));
        self == now || self == Self::Verdict(Verdict::AmbiguityUnknown) && is_settled
    }
}

pub fn outcome(line: &str) -> Option<Outcome> {
    if let Some(&(_, verdict)) = VERDICTS.iter().find(|(opening, _)| line.starts_with(opening)) {
        Some(Outcome::Verdict(verdict))
    } else if line.starts_with("Error: ") {
        Some(Outcome::Error)
    } else if is_diagnostic(line, "Error") {
        Some(Outcome::CompileError)
    } else {
        None
    }
}

/// Whether ML's top level wrote the line.
pub fn is_answer(line: &str) -> bool {
    let openings = [
        "val ",
        "type ",
        "datatype ",
        "exception ",
        "structure ",
        "signature ",
        "functor ",
        "uncaught exception ",
    ];
    openings.iter().any(|opening| line.starts_with(opening))
}

/// The number of lines in the note or warning that starts `lines`, or 0 if none does.
pub fn remark_length(lines: &[&str]) -> usize {
    let [first, rest @ ..] = lines else { return 0 };
    if first.starts_with("Read as ") {
        lines.iter().position(|line| line.trim_end().ends_with('.')).map_or(0, |last| last + 1)
    } else if is_diagnostic(first, "Warning") || first.starts_with("warning: ") {
        1 + rest.iter().take_while(|line| line.starts_with(' ')).count()
    } else {
        usize::from(is_diagnostic(first, "warning"))
    }
}

/// As in `stdIn:1:5: Error: ...`.
fn is_diagnostic(line: &str, severity: &str) -> bool {
    let Some((place, _)) = line.split_once(&format!(": {severity}: ")) else { return false };
    !line.starts_with([' ', '│']) && place.ends_with(|last: char| last.is_ascii_digit())
}
