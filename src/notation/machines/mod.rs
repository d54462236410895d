//! Reading and writing automata and regular expressions, and telling them from grammars.

mod delta;
mod expression;
mod framing;
mod jflap;
mod lines;
mod sketch;
mod table;
pub mod write;

use super::directives::Directives;
use super::formats::jflap::File;
use super::problem::{Doubt, Fault, Guess, MachineDoubt, MachineFault, MachineGuess, Meaning, Problem};
use super::scan::Span;
use super::{Notation, Options, Reading, SIZE, detect, forlan};
use crate::base::limits::MEGABYTE;
use crate::base::unwind;
use crate::theory::description::Description;
use crate::theory::machine::Machine;

const MAX_WARNINGS: usize = 12;

/// What a text describes, and how it was read.
pub struct Described {
    pub description: Description,
    pub notation: Notation,
    pub guesses: Vec<Guess>,
    pub warnings: Vec<Problem<Doubt>>,
}

impl From<Reading> for Described {
    fn from(Reading { gram, notation, guesses, warnings }: Reading) -> Self {
        Self { description: Description::Grammar(gram), notation, guesses, warnings }
    }
}

impl Described {
    pub fn is_worth_saying(&self) -> bool {
        !matches!(self.description, Description::Grammar(_)) || self.notation.is_worth_saying(&self.guesses)
    }

    /// Whether it is a line such as `R = a*b`, which was read as a rule.
    pub fn may_be_expression(&self) -> bool {
        self.warnings.iter().any(|warning| warning.kind == Doubt::Machine(MachineDoubt::MayBeExpression))
    }

    /// One line on how the text was read.
    pub fn summary(&self) -> String {
        let what = self.description.in_words();
        let title = self.notation.title();
        let what = match self.description {
            Description::Grammar(_) => format!("{title} notation"),
            _ if self.notation == Notation::Regex => what.to_owned(),
            _ => format!("{what} in {title} notation"),
        };
        let guesses: Vec<String> = self.guesses.iter().map(Guess::to_string).collect();
        format!("{what}{}{}", if guesses.is_empty() { "" } else { ": " }, guesses.join("; "))
    }
}

/// What a reader has assumed and doubted so far.
#[derive(Default)]
struct Notes {
    guesses: Vec<Guess>,
    warnings: Vec<Problem<Doubt>>,
}

impl Notes {
    fn guess(&mut self, guess: MachineGuess) {
        let guess = Guess::Machine(guess);
        if !self.guesses.contains(&guess) {
            self.guesses.push(guess);
        }
    }

    /// Each is given once, at its first place.
    fn warn(&mut self, span: Option<&Span>, doubt: MachineDoubt) {
        let kind = Doubt::Machine(doubt);
        if self.warnings.len() < MAX_WARNINGS && self.warnings.iter().all(|earlier| earlier.kind != kind) {
            self.warnings.push(Problem { kind, span: span.cloned() });
        }
    }

    fn finish(self, description: Description, notation: Notation) -> Described {
        Described { description, notation, guesses: self.guesses, warnings: self.warnings }
    }
}

fn fault(span: &Span, fault: MachineFault) -> Problem {
    Problem::at(span.clone(), Fault::Machine(fault))
}

/// Reads a description of any kind. What the options leave open is told from the text.
pub fn read_any(text: &str, given: &Options) -> Result<Described, Problem> {
    let as_grammar = || super::read(text, given).map(Described::from);
    if text.len() > SIZE.scaled().most.saturating_mul(MEGABYTE) {
        return as_grammar();
    }
    let options = &given.clone().or(&Directives::find(text)?.options);
    let content = lines::content(text);
    let opens_with =
        |mark: &str| content.first().is_some_and(|line| line.text.replace(' ', "").starts_with(mark));
    match options.notation.or_else(|| detect::marked(text)) {
        Some(Notation::Regex) => expression::read(text, options),
        Some(Notation::Table) => table::read(&content, options, true).expect("it was told to insist"),
        Some(Notation::Delta) => delta::read(&content, options),
        Some(Notation::Jflap) => match File::parse(text)? {
            file if file.kind == "grammar" => as_grammar(),
            file => jflap::read(&file, options),
        },
        Some(Notation::Forlan) if opens_with("{states}") => {
            let machine = unwind::value(Machine::from_fa(&forlan::automaton(text)?, "%"));
            Ok(Notes::default().finish(Description::Machine(machine), Notation::Forlan))
        }
        Some(Notation::Forlan) if !opens_with("{") && !text.contains("->") => expression::read(text, options),
        Some(_) => as_grammar(),
        None if delta::resembles(&content) => delta::read(&content, options),
        None => table::read(&content, options, false)
            .unwrap_or_else(|| grammar_or_expression(text, as_grammar(), options)),
    }
}

/// A text that can be read as a grammar is one, unless it is a single line with no arrow but an operator.
fn grammar_or_expression(
    text: &str,
    as_grammar: Result<Described, Problem>,
    options: &Options,
) -> Result<Described, Problem> {
    let content = lines::content(text);
    let (_, content) = framing::split_titles(&content);
    let line = match *content {
        [only] if options.arrow.is_none() => Some(only),
        _ => None,
    };
    let has = |read: &Described, wanted: Meaning| {
        let is_operator = |sign: &str| sign.contains(|own| "*∗+|∪,()^?".contains(own));
        line.is_some()
            && read.guesses.iter().any(|guess| {
                matches!(guess, Guess::Sign { sign, meaning } if *meaning == wanted && (wanted != Meaning::Arrow || is_operator(sign)))
            })
    };
    let is_weak =
        as_grammar.as_ref().map_or(true, |read| has(read, Meaning::Arrow) || has(read, Meaning::LeftSide));
    if is_weak && framing::resembles(content) {
        return expression::read(text, options);
    }
    let mut read = as_grammar?;
    if has(&read, Meaning::LeftSide) {
        return Err(Problem::anywhere(Fault::NoRule));
    }
    let is_expression = |body: &lines::Field<'_>| {
        body.text.contains('*') && !body.text.contains(['"', '\'']) && framing::resembles(&[*body])
    };
    if let Some(body) = line.and_then(framing::named).filter(is_expression) {
        read.warnings.push(Problem::at(body.span(), Doubt::Machine(MachineDoubt::MayBeExpression)));
    }
    Ok(read)
}
