//! The LL(1) table, production by production. With a sentence, the parser's choices follow.

use super::question::{SetQuestion, YesOrNo};
use super::subject::{Sets, Subject, blank};
use super::{Exercise, Fault, Question};
use crate::base::limits::Stop;
use crate::cfg::{self, ProductionId, Symbol};
use crate::figure::{Figure, Piece, Table};
use crate::lab::ll::parser::{self, Configuration, Move};
use crate::lab::ll::sets::{self, Member, Set};
use crate::lab::ll::table;

/// More of a stack is never shown.
const LONGEST_STACK: usize = 32;

pub struct Ll1<'a> {
    subject: &'a Subject<'a>,
    first: Sets,
    follow: Sets,
    table: table::Table,
    /// Those that the start can reach, as they were written.
    productions: Vec<ProductionId>,
    /// None without a sentence, or if the table has a conflict.
    choices: Vec<Choice>,
    is_accepted: Option<bool>,
    done: usize,
}

/// A point of the run at which a variable is on top.
struct Choice {
    /// From the top down.
    stack: Vec<Symbol>,
    position: usize,
    /// `None` where the cell is empty.
    production: Option<ProductionId>,
}

impl<'a> Ll1<'a> {
    pub fn new(subject: &'a Subject<'a>, has_sentence: bool) -> Result<Self, Stop> {
        let grammar = subject.grammar;
        let first = sets::first(grammar)?.sets;
        let follow = sets::follow(grammar, &first)?.sets;
        let table = table::Table::new(grammar, &cfg::sets::Sets::new(grammar)?)?;
        let reachable = grammar.reachable();
        let mut productions = subject.task.gram.written_order();
        productions.retain(|&id| reachable[grammar.left(id)]);
        let mut exercise = Self {
            subject,
            first,
            follow,
            table,
            productions,
            choices: Vec::new(),
            is_accepted: None,
            done: 0,
        };
        if has_sentence && exercise.conflict().is_none() {
            exercise.run()?;
        }
        Ok(exercise)
    }

    fn run(&mut self) -> Result<(), Stop> {
        let task = self.subject.task;
        let mut now = Configuration::start(task);
        for made in parser::run(task, &self.table)? {
            if self.subject.is_variable(now.top()) {
                let production = if let Move::Expand(id) = made { Some(id) } else { None };
                let stack = now.stack.iter().rev().take(LONGEST_STACK).copied().collect();
                self.choices.push(Choice { stack, position: now.position, production });
            }
            self.is_accepted = Some(made == Move::Accept);
            now.apply(task, made);
        }
        Ok(())
    }

    /// A cell with several productions.
    fn conflict(&self) -> Option<(Symbol, Symbol)> {
        let cells = self
            .subject
            .heads
            .iter()
            .flat_map(|&row| self.subject.nexts.iter().map(move |&next| (row, next)));
        cells.into_iter().find(|&(row, next)| self.table.cell(row, next).len() > 1)
    }

    fn verdict(&self) -> YesOrNo {
        let conflict = self.conflict();
        let reason = match conflict {
            Some((row, next)) => {
                let [one, other] =
                    [0, 1].map(|place| self.subject.production(self.table.cell(row, next)[place].production));
                format!("Under {}, {one} and {other} share a cell.", self.subject.name(next))
            }
            None => "No cell holds two productions.".to_owned(),
        };
        YesOrNo {
            prompt: "Is the grammar LL(1)?".to_owned(),
            hint: "It is if no cell of the table holds two productions.".to_owned(),
            is_yes: conflict.is_none(),
            reason,
        }
    }

    /// `None` before the run.
    fn choices_made(&self) -> Option<usize> {
        self.done.checked_sub(self.productions.len() + 1)
    }

    fn grid(&self) -> Table {
        let Subject { heads, nexts, spelling, .. } = self.subject;
        let names =
            |symbols: &[Symbol]| symbols.iter().map(|&symbol| spelling.name(symbol).to_owned()).collect();
        let entered: rustc_hash::FxHashSet<&ProductionId> = self.productions.iter().take(self.done).collect();
        let mut grid = Table::grid("", names(nexts), names(heads));
        for (row, &variable) in heads.iter().enumerate() {
            for (column, &next) in nexts.iter().enumerate() {
                let entries = self
                    .table
                    .cell(variable, next)
                    .iter()
                    .filter(|entry| entered.contains(&entry.production));
                grid.grid_cell(row, column)
                    .extend(entries.map(|entry| Piece::fixed(spelling.right_side(entry.production))));
            }
        }
        grid
    }

    fn run_so_far(&self, made: usize) -> Table {
        let spelling = &self.subject.spelling;
        let mut table = Table::list(["Stack", "Input", "Takes"]);
        for (place, choice) in self.choices.iter().enumerate().take(made + 1) {
            let taken = if place < made {
                Piece::fixed(choice.production.map_or("error".to_owned(), |id| spelling.production(id)))
            } else {
                blank()
            };
            let stack = spelling.sequence(choice.stack.iter().copied());
            table.push([Piece::fixed(stack), Piece::fixed(spelling.unread(choice.position)), taken]);
        }
        table
    }
}

impl Exercise for Ll1<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        if let Some(&production) = self.productions.get(self.done) {
            return Some(Box::new(Columns { exercise: self, production }));
        }
        let Some(made) = self.choices_made() else { return Some(Box::new(self.verdict())) };
        Some(Box::new(Taken { subject: self.subject, choice: self.choices.get(made)? }))
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let subject = self.subject;
        let mut sheet = subject.sheet("The LL(1) table");
        sheet.pane("FIRST", subject.table_of_sets(&self.first, subject.heads.len()));
        sheet.pane("FOLLOW", subject.table_of_sets(&self.follow, subject.heads.len()));
        sheet.pane("Table", self.grid());
        match (self.choices_made(), self.is_accepted) {
            (Some(made), Some(is_accepted)) => {
                sheet.pane("Run", self.run_so_far(made));
                if made == self.choices.len() { subject.spelling.decide(sheet, is_accepted) } else { sheet }
            }
            (Some(_), None) if !subject.task.input.is_empty() => {
                sheet.conclude("The table has a conflict, so the sentence is not parsed.");
                sheet
            }
            _ => sheet,
        }
    }
}

/// The columns in which a production stands.
struct Columns<'a> {
    exercise: &'a Ll1<'a>,
    production: ProductionId,
}

impl SetQuestion for Columns<'_> {
    type Member = Member;

    fn prompt(&self) -> String {
        format!("Under which next symbols does {} go?", self.exercise.subject.production(self.production))
    }

    fn hint(&self) -> String {
        let subject = self.exercise.subject;
        let left = subject.name(subject.grammar.left(self.production));
        format!(
            "Under each terminal that its right side can begin with. If that can vanish, also under FOLLOW({left})."
        )
    }

    fn expected(&self) -> Vec<Member> {
        let Ll1 { subject, table, .. } = self.exercise;
        let left = subject.grammar.left(self.production);
        let has_it =
            |&next: &Symbol| table.cell(left, next).iter().any(|entry| entry.production == self.production);
        subject.nexts.iter().copied().filter(has_it).map(Member::Terminal).collect()
    }

    fn readings(&self, answer: &str) -> Result<Vec<Set>, Fault> {
        self.exercise.subject.read_terminals(answer)
    }

    fn spell(&self, member: Member) -> String {
        self.exercise.subject.spell(member)
    }

    fn why_it_belongs(&self, member: Member) -> String {
        let Ll1 { subject, first, .. } = self.exercise;
        let Member::Terminal(next) = member else { unreachable!("a column is a terminal or the end marker") };
        let left = subject.name(subject.grammar.left(self.production));
        let how =
            subject.how_it_begins("the right side", subject.grammar.right(self.production), next, first);
        let how = how.unwrap_or_else(|| format!("the right side can vanish, and FOLLOW({left}) has it"));
        format!("in {}, {how}", subject.production(self.production))
    }

    fn why_it_does_not(&self, member: Member) -> String {
        let Ll1 { subject, follow, .. } = self.exercise;
        let left = subject.grammar.left(self.production);
        let right = subject.grammar.right(self.production);
        let production = subject.production(self.production);
        match (member, subject.first_solid(right)) {
            (Member::Empty, _) => {
                "it is no column; a right side that can vanish goes under FOLLOW of the left side".to_owned()
            }
            (Member::Terminal(symbol), _) if subject.is_variable(symbol) => {
                "a variable is no column".to_owned()
            }
            (_, Some(solid)) if follow[left].contains(&member) => format!(
                "it can follow {}, but in {production}, {} cannot vanish",
                subject.name(left),
                subject.name(right[solid])
            ),
            (_, Some(_)) => format!("the right side of {production} cannot begin with it"),
            (_, None) => format!(
                "the right side of {production} cannot begin with it, nor is it in FOLLOW({})",
                subject.name(left)
            ),
        }
    }
}

/// The production that the parser takes.
struct Taken<'a> {
    subject: &'a Subject<'a>,
    choice: &'a Choice,
}

impl Taken<'_> {
    fn cell(&self) -> String {
        let next = self.subject.task.next(self.choice.position);
        format!("row {} under {}", self.subject.name(self.choice.stack[0]), self.subject.name(next))
    }
}

impl Question for Taken<'_> {
    fn prompt(&self) -> String {
        let top = self.subject.name(self.choice.stack[0]);
        format!("{top} is on top. Which production does the parser take? (or error)")
    }

    fn hint(&self) -> String {
        format!("Look in {}.", self.cell())
    }

    fn solution(&self) -> String {
        self.choice.production.map_or("error".to_owned(), |id| self.subject.production(id))
    }

    fn check(&self, answer: &str) -> Result<(), Fault> {
        let given = match self.subject.read_production(answer, self.choice.stack[0]) {
            Err(_) if ["error", "reject", "none"].contains(&answer.trim()) => None,
            other => Some(other?),
        };
        match self.choice.production {
            right if right == given => Ok(()),
            Some(id) => Err(Fault::wrong(format!(
                "In {}, the table has {}.",
                self.cell(),
                self.subject.production(id)
            ))),
            None => Err(Fault::wrong(format!("In {}, the table has nothing.", self.cell()))),
        }
    }
}
