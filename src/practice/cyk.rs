//! The CYK table, from the shortest substrings up and from left to right.

use std::collections::BTreeSet;

use super::question::{SetQuestion, YesOrNo};
use super::subject::{Subject, blank};
use super::{Exercise, Fault, Obstacle, Question};
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Brick, Figure, Piece, Timing, Triangle};
use crate::lab::cyk::{self, Cell, Span, Way};

const SPLITS_HINTED: usize = 6;

pub struct Cyk<'a> {
    subject: &'a Subject<'a>,
    is_converted: bool,
    table: cyk::Table,
    done: usize,
}

impl<'a> Cyk<'a> {
    pub fn new(subject: &'a Subject<'a>, is_converted: bool) -> Result<Self, Obstacle> {
        if subject.task.input.is_empty() {
            return Err(Obstacle::EmptySentence);
        }
        Ok(Self { subject, is_converted, table: cyk::fill(subject.task)?, done: 0 })
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.table.rows.iter().flatten()
    }

    fn text(&self, span: Span) -> String {
        self.subject.spelling.string(&self.subject.task.input[span.start..span.end])
    }

    fn verdict(&self) -> YesOrNo {
        let whole = Span { start: 0, end: self.subject.task.input.len() };
        let start = self.subject.name(self.subject.grammar.start);
        let is_yes = self.table.entry(whole, self.subject.grammar.start).is_some();
        YesOrNo {
            prompt: format!("Is {} in the language?", self.text(whole)),
            hint: "It is if the start variable derives all of it.".to_owned(),
            is_yes,
            reason: format!(
                "The top cell {} the start variable {start}.",
                if is_yes { "has" } else { "lacks" }
            ),
        }
    }
}

impl Exercise for Cyk<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        match self.cells().nth(self.done) {
            Some(cell) => Some(Box::new(Variables { exercise: self, cell })),
            None => {
                (self.done == self.cells().count()).then(|| Box::new(self.verdict()) as Box<dyn Question>)
            }
        }
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let subject = self.subject;
        let mut sheet = subject.sheet(format!("CYK on {}", subject.spelling.string(&subject.task.input)));
        if self.is_converted {
            sheet.remark("The grammar has been put in Chomsky normal form.");
        }
        let mut place = 0;
        let mut brick = |cell: &Cell| {
            let mut pieces = Vec::new();
            if place < self.done {
                pieces.extend(cell.entries.iter().map(|entry| Piece::fixed(subject.name(entry.variable))));
                pieces.extend(cell.entries.is_empty().then(|| Piece::fixed("-")));
            } else if place == self.done {
                pieces.push(blank());
            }
            place += 1;
            Brick { frame: Timing::always(), pieces }
        };
        let rows = self.table.rows.iter().map(|row| row.iter().map(&mut brick).collect()).collect();
        let base = subject.task.input.iter().map(|&symbol| Piece::fixed(subject.name(symbol))).collect();
        sheet.pane("Triangle", Triangle { base, rows });
        sheet
    }
}

struct Variables<'a> {
    exercise: &'a Cyk<'a>,
    cell: &'a Cell,
}

impl Variables<'_> {
    /// A production and a split at which just one half is right.
    fn near_miss(&self, variable: Symbol) -> Option<String> {
        let Cyk { subject, table, .. } = self.exercise;
        let span = self.cell.span;
        let at_split = |id: ProductionId, split: usize| {
            let &[first, second] = subject.grammar.right(id) else { return None };
            let [before, after] =
                [span.before(split), span.after(split)].map(|half| self.exercise.text(half));
            let fits = [table.entry(span.before(split), first), table.entry(span.after(split), second)];
            let [first, second] = [first, second].map(|part| subject.name(part));
            let miss = match fits {
                [Some(_), None] => format!("{first} derives {before}, but {second} does not derive {after}"),
                [None, Some(_)] => format!("{second} derives {after}, but {first} does not derive {before}"),
                _ => return None,
            };
            Some(format!("for {}, {miss}", subject.production(id)))
        };
        let alternatives = subject.task.alternatives(variable);
        alternatives.iter().find_map(|&id| span.splits().find_map(|split| at_split(id, split)))
    }
}

impl SetQuestion for Variables<'_> {
    type Member = Symbol;

    fn prompt(&self) -> String {
        let span = self.cell.span;
        let place = match span.len() {
            1 => format!("symbol {}", span.end),
            _ => format!("symbols {} to {}", span.start + 1, span.end),
        };
        format!("Which variables derive {}, {place}?", self.exercise.text(span))
    }

    fn hint(&self) -> String {
        let span = self.cell.span;
        let halves = |split: usize| {
            format!("{} | {}", self.exercise.text(span.before(split)), self.exercise.text(span.after(split)))
        };
        let mut splits: Vec<String> = span.splits().take(SPLITS_HINTED).map(halves).collect();
        splits.extend((span.splits().len() > SPLITS_HINTED).then(|| "so on".to_owned()));
        match span.len() {
            1 => format!("Look for the right side {}.", self.exercise.text(span)),
            _ => format!(
                "Split it as {}. Look for a right side whose two variables are in the cells of the two halves.",
                series(&splits, "and")
            ),
        }
    }

    fn expected(&self) -> Vec<Symbol> {
        self.cell.entries.iter().map(|entry| entry.variable).collect()
    }

    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<Symbol>>, Fault> {
        self.exercise.subject.read_symbols(answer)
    }

    fn spell(&self, symbol: Symbol) -> String {
        self.exercise.subject.name(symbol).to_owned()
    }

    fn why_it_belongs(&self, variable: Symbol) -> String {
        let Cyk { subject, table, .. } = self.exercise;
        let span = self.cell.span;
        let Way { production, split } = table.entry(span, variable).expect("it is expected for that").ways[0];
        match *subject.grammar.right(production) {
            [first, second] => format!(
                "there is {}, and {} derives {} and {} derives {}",
                subject.production(production),
                subject.name(first),
                self.exercise.text(span.before(split)),
                subject.name(second),
                self.exercise.text(span.after(split))
            ),
            _ => format!("there is the production {}", subject.production(production)),
        }
    }

    fn why_it_does_not(&self, symbol: Symbol) -> String {
        let subject = self.exercise.subject;
        if !subject.is_variable(symbol) {
            return "a cell holds only variables".to_owned();
        }
        if self.cell.span.len() == 1 {
            return format!(
                "there is no production {} → {}",
                subject.name(symbol),
                self.exercise.text(self.cell.span)
            );
        }
        let example = self.near_miss(symbol).map_or(String::new(), |miss| format!("; {miss}"));
        format!("no split fits any of its productions{example}")
    }
}
