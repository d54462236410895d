//! Grammars in no defined notation: as books, slides and students' own programs have them.
//!
//! Their authors' habits make up a `Dialect`. Given one, reading is plain work, in these passes:
//!
//! 1. `pieces` cuts each line into words and marks, once `markup` has taken LaTeX and the like away.
//! 2. `layout` finds the rules among the lines, with `openings` and `preamble`. `comments`, `asides`,
//!    `endings` and `weights` take off what follows a rule.
//! 3. `notes` learns what it can from the other lines, and `slips` makes sure that none is a broken rule.
//! 4. `symbols` makes the right sides, with `regroup`, `separators`, `quoting`, `words`, `operators`,
//!    `empties` and `undefined`.
//!
//! Each pass tells the `Trial` what looks wrong, and which other habit would mend it. `search` then
//! weighs whole readings against each other, and warns where the second best is close.

mod asides;
mod blemish;
mod comments;
mod empties;
mod endings;
mod layout;
mod markup;
mod notes;
mod openings;
mod operators;
mod pieces;
mod preamble;
mod quoting;
mod regroup;
mod search;
mod separators;
mod setting;
mod slips;
mod symbols;
mod trial;
mod undefined;
mod weights;
mod words;

use super::draft::Draft;
use super::scan::lines;
use super::{Notation, Options, Problem};

/// The dialect is inferred from so many bytes of rules, which keeps the time linear.
const SAMPLE: usize = 16_000;

/// Whether the options speak of something that only a dialect has.
pub fn is_asked_for(options: &Options) -> bool {
    let strict_too = Options { undefined: None, ..options.clone() };
    !setting::fixed_by(&strict_too).is_empty()
}

/// Also says whether the text is better called BNF or textbook notation.
pub fn read(text: &str, options: &Options) -> Result<(Notation, Draft), Problem> {
    let text = markup::cleaned(text);
    let sample = sample(&text);
    let (best, warnings) = search::best(sample, sample.len() == text.len(), options);
    let mut trial = if best.is_whole { best } else { search::whole(&text, &best) };
    if let Some(problem) = trial.fault {
        return Err(problem);
    }
    for warning in warnings {
        trial.draft.warnings.retain(|earlier| earlier.span != warning.span);
        trial.draft.warnings.push(warning);
    }
    trial.draft.warnings.sort_by_key(|warning| warning.span.as_ref().map(|span| span.start));
    for guess in trial.dialect.guesses() {
        trial.draft.guess(guess);
    }
    Ok((if trial.is_bnf { Notation::Bnf } else { Notation::Textbook }, trial.draft))
}

fn sample(text: &str) -> &str {
    let mut size = 0;
    for (offset, line) in lines(text).filter(|(_, line)| !line.starts_with(['#', '/'])) {
        size += line.len() + 1;
        if size > SAMPLE || offset > 20 * SAMPLE {
            let is_long_line = line.len() > SAMPLE / 2;
            return &text
                [..if is_long_line { text.floor_char_boundary(offset + SAMPLE / 2) } else { offset }];
        }
    }
    text
}
