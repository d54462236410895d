//! One submission against the model.

use super::class::{self, Content, Submission, Unreadable};
use super::feedback::{self, Feedback};
use super::forms::Requirement;
use crate::base::limits::{Stop, within_work};
use crate::draw::comparison::{extent, stranger};
use crate::lab::transform;
use crate::notation::{self, Described, Guess, Notation, Options, Problem, documents};
use crate::questions::compare::{Both, Comparison, Finding, Side, aligned, compare};
use crate::theory::Gram;

pub const ANSWER: Side = Side::First;
pub const MODEL: Side = Side::Second;

pub struct Scheme {
    pub model: Gram,
    /// For reading the submissions.
    pub options: Options,
    pub requirements: Vec<Requirement>,
    pub wants_feedback: bool,
}

/// In the order in which a marker wants to see them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Undecided,
    Unreadable,
    TooMuch,
    TooLittle,
    TooMuchAndTooLittle,
    WrongForm,
    NoDifference,
}

impl Verdict {
    pub fn words(self) -> &'static str {
        match self {
            Self::NoDifference => "no difference found",
            Self::TooMuch => "generates too much",
            Self::TooLittle => "generates too little",
            Self::TooMuchAndTooLittle => "generates too much and too little",
            Self::WrongForm => "not in the required form",
            Self::Undecided => "undecided",
            Self::Unreadable => "unreadable",
        }
    }
}

pub struct Mark {
    pub verdict: Verdict,
    /// A sentence of the submission alone.
    pub extra: Option<Sentence>,
    /// A sentence of the model alone.
    pub missing: Option<Sentence>,
    pub proved_equal: bool,
    pub unmet: Vec<Requirement>,
    pub notes: Vec<String>,
    pub feedback: Feedback,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sentence {
    pub symbols: Vec<String>,
    /// With blanks between the symbols, and `%` for none.
    pub shown: String,
}

/// A submission that has been read and compared.
pub struct Attempt<'a> {
    pub read: &'a Described,
    pub grams: Both<&'a Gram>,
    pub found: &'a Comparison,
}

impl Mark {
    pub fn without_witness(verdict: Verdict, reason: &impl ToString) -> Self {
        Self {
            verdict,
            extra: None,
            missing: None,
            proved_equal: false,
            unmet: Vec::new(),
            notes: vec![reason.to_string()],
            feedback: Feedback::default(),
        }
    }

    pub fn passes(&self) -> bool {
        self.verdict == Verdict::NoDifference
    }

    pub fn note(&self) -> String {
        self.notes.join("; ").replace(char::is_control, "\u{fffd}")
    }
}

pub fn mark(scheme: &Scheme, submission: &Submission) -> Result<Mark, Stop> {
    let unreadable = |reason: &Unreadable| Ok(Mark::without_witness(Verdict::Unreadable, reason));
    match &submission.content {
        Content::OnDisk(path) => match class::read_from_disk(path) {
            Ok(text) => mark_text(scheme, &text),
            Err(reason) => unreadable(&reason),
        },
        Content::Text(text) => mark_text(scheme, text),
        Content::Unreadable(reason) => unreadable(reason),
    }
}

fn mark_text(scheme: &Scheme, text: &str) -> Result<Mark, Stop> {
    let has_upright_letters =
        || scheme.model.names().spelt.iter().all(|name| *name == documents::upright(name));
    let text =
        &if !text.is_ascii() && has_upright_letters() { documents::upright(text) } else { text.to_owned() };
    let read = match read(scheme, text) {
        Ok(read) => read,
        Err(problem) => {
            let mark = Mark::without_witness(Verdict::Unreadable, &problem.in_brief(text));
            return Ok(Mark { feedback: feedback::on_unreadable(&problem, text), ..mark });
        }
    };
    let mut mark = match judge(scheme, &read) {
        Err(Stop::Limit(limit)) => Mark::without_witness(Verdict::Undecided, &limit),
        other => other?,
    };
    mark.notes.extend(read.warnings.iter().map(|warning| format!("warning: {}", warning.in_brief(text))));
    // A fault may lie in a convention that the student does not share.
    let is_fault = mark.extra.is_some() || mark.missing.is_some();
    let matters = |guess: &&Guess| guess.omits_text() || is_fault && matches!(guess, Guess::Machine(_));
    mark.notes.extend(read.guesses.iter().filter(matters).map(Guess::to_string));
    Ok(mark)
}

/// `R = a*b` is an expression, unless the model has a star among its terminals.
fn read(scheme: &Scheme, text: &str) -> Result<Described, Problem> {
    let read = notation::read_any(text, &scheme.options)?;
    if read.may_be_expression() && scheme.model.names().spelt.iter().all(|name| name != "*") {
        let options = Options { notation: Some(Notation::Regex), ..scheme.options.clone() };
        return notation::read_any(text, &options).or(Ok(read));
    }
    Ok(read)
}

fn judge(scheme: &Scheme, read: &Described) -> Result<Mark, Stop> {
    let answer = transform::grammar(&read.description)?;
    let grams = aligned(Both { first: &answer, second: &scheme.model });
    let grams = grams.as_refs();
    let found = compare(grams)?;
    let sentence = |side: Side| {
        let names = grams[side].names();
        let sentence = found.witness(side)?.sentence;
        let symbols = names.spell(sentence).into_iter().map(str::to_owned).collect();
        Some(Sentence { symbols, shown: names.string(sentence) })
    };
    let mut mark = Mark {
        verdict: verdict(&found),
        extra: sentence(ANSWER),
        missing: sentence(MODEL),
        proved_equal: found.proof().is_some(),
        unmet: Vec::new(),
        notes: Vec::new(),
        feedback: Feedback::default(),
    };
    check_forms(scheme, read, &mut mark)?;
    mark.notes.extend(remarks(&found, grams));
    if answer.declares_precedence() {
        mark.notes.push("its precedence declarations are left out".to_owned());
    }
    if scheme.wants_feedback {
        mark.feedback = feedback::on_attempt(&Attempt { read, grams, found: &found })?;
    }
    Ok(mark)
}

fn verdict(found: &Comparison) -> Verdict {
    match (found.witness(ANSWER), found.witness(MODEL)) {
        (Some(_), Some(_)) => Verdict::TooMuchAndTooLittle,
        (Some(_), None) => Verdict::TooMuch,
        (None, Some(_)) => Verdict::TooLittle,
        (None, None) if found.is_undecided() => Verdict::Undecided,
        (None, None) => Verdict::NoDifference,
    }
}

fn check_forms(scheme: &Scheme, read: &Described, mark: &mut Mark) -> Result<(), Stop> {
    for &requirement in &scheme.requirements {
        match within_work(requirement.objection(&read.description))? {
            Some(None) => {}
            Some(Some(objection)) => {
                mark.unmet.push(requirement);
                if !mark.notes.contains(&objection) {
                    mark.notes.push(objection);
                }
            }
            None => {
                mark.notes.push(format!("it is too large to tell whether it is {}", requirement.name()));
                if mark.passes() {
                    mark.verdict = Verdict::Undecided;
                }
            }
        }
    }
    if !mark.unmet.is_empty() && mark.extra.is_none() && mark.missing.is_none() {
        mark.verdict = Verdict::WrongForm;
    }
    Ok(())
}

fn remarks(found: &Comparison, grams: Both<&Gram>) -> Vec<String> {
    if !found.differ() {
        return vec![extent(found, "none")];
    }
    let mut remarks = Vec::new();
    if let Some(stranger) = found.witness(ANSWER).and_then(|witness| stranger(witness, grams)) {
        remarks.push(if stranger.has_several_letters {
            format!("{} is one terminal here, and the model does not have it", stranger.spelling)
        } else {
            format!("the model has no terminal {}", stranger.spelling)
        });
    }
    for (side, amount) in [(ANSWER, "much"), (MODEL, "little")] {
        if found.findings[side] == Finding::Unfinished {
            remarks.push(format!("whether it also generates too {amount} is not known"));
        }
    }
    remarks
}
