//! Whether recorded answers are the ones printed now.

mod exact;
mod released;
mod reworded;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use crate::base::characters::as_typed;
use crate::figure::Figure;
use crate::ml::console::{Occasion, Output, PREVIEW_MARK};

/// One thing that a phrase has printed.
#[derive(Clone)]
pub struct Printed {
    pub source: Source,
    /// As a transcript holds it.
    pub text: String,
}

#[derive(Clone)]
pub enum Source {
    Written(Output),
    Figure(Rc<Figure>, Occasion),
}

impl Printed {
    pub fn is(&self, kind: Output) -> bool {
        matches!(self.source, Source::Written(own) if own == kind)
    }
}

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Agreement {
    Exact,
    /// A figure is drawn otherwise, or one of forlab's own messages is worded otherwise.
    Reworded,
    Differs,
}

pub fn compare(recorded: &[String], printed: &[Printed]) -> Agreement {
    // A word processor may have changed the blanks, quotes and dashes of the recorded answers.
    let typed = |text: &String| -> String {
        text.chars().map(as_typed).map(|c| if c == '\t' { ' ' } else { c }).collect()
    };
    let prints_mark = printed.iter().any(|piece| piece.text.contains(PREVIEW_MARK));
    let answers = recorded.iter().filter(|line| prints_mark || !line.starts_with(PREVIEW_MARK));
    let recorded: Vec<String> = answers.map(typed).collect();
    let printed: Vec<Printed> = printed
        .iter()
        .map(|piece| Printed { source: piece.source.clone(), text: typed(&piece.text) })
        .collect();
    if exact::agree(&recorded, &printed) {
        Agreement::Exact
    } else if reworded::agree(&recorded, &printed) {
        Agreement::Reworded
    } else {
        Agreement::Differs
    }
}
