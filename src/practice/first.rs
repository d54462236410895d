//! The FIRST set of each variable.

use super::question::SetQuestion;
use super::subject::{MOST_CITED, Subject};
use super::{Exercise, Fault, Question};
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::Figure;
use crate::lab::ll::sets::{self, Member, Rounds, Set};

pub struct First<'a> {
    subject: &'a Subject<'a>,
    first: Rounds,
    done: usize,
}

impl<'a> First<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Result<Self, Stop> {
        Ok(Self { subject, first: sets::first(subject.grammar)?, done: 0 })
    }
}

impl Exercise for First<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        let &variable = self.subject.heads.get(self.done)?;
        Some(Box::new(FirstOf { subject: self.subject, first: &self.first, variable }))
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let mut sheet = self.subject.sheet("What each variable can begin with");
        sheet.pane("FIRST", self.subject.table_of_sets(&self.first.sets, self.done));
        sheet
    }
}

struct FirstOf<'a> {
    subject: &'a Subject<'a>,
    first: &'a Rounds,
    variable: Symbol,
}

impl SetQuestion for FirstOf<'_> {
    type Member = Member;

    fn prompt(&self) -> String {
        format!("What is FIRST({})?", self.subject.name(self.variable))
    }

    fn hint(&self) -> String {
        let subject = self.subject;
        let alternatives = subject.task.alternatives(self.variable).iter();
        let openers = alternatives.flat_map(|&id| subject.openers(subject.grammar.right(id)));
        let is_other_variable = |symbol: &Symbol| subject.is_variable(*symbol) && *symbol != self.variable;
        let others: std::collections::BTreeSet<Symbol> = openers.copied().filter(is_other_variable).collect();
        let rule = format!(
            "Take what each right side can begin with, and look past any variable that can vanish. Add {} if a whole right side can.",
            subject.spelling.empty
        );
        if others.is_empty() {
            rule
        } else {
            format!("{rule} You need FIRST of {}.", subject.spelling.series(others, "and"))
        }
    }

    fn expected(&self) -> Vec<Member> {
        self.subject.in_order(&self.first.sets[self.variable])
    }

    fn readings(&self, answer: &str) -> Result<Vec<Set>, Fault> {
        self.subject.read_terminals(answer)
    }

    fn spell(&self, member: Member) -> String {
        self.subject.spell(member)
    }

    fn why_it_belongs(&self, member: Member) -> String {
        let id = self.first.source(self.variable, member).expect("a production adds each member of FIRST");
        let production = self.subject.production(id);
        let right = self.subject.grammar.right(id);
        match member {
            Member::Empty if right.is_empty() => format!("there is the production {production}"),
            Member::Empty => format!("all of the right side of {production} can vanish"),
            Member::Terminal(terminal) => {
                // With its own set left out, a left recursion does not pass for the reason.
                let mut others = self.first.sets.clone();
                others[self.variable].clear();
                let how = self.subject.how_it_begins("the right side", right, terminal, &others);
                format!("in {production}, {}", how.expect("the production added it"))
            }
        }
    }

    fn why_it_does_not(&self, member: Member) -> String {
        let subject = self.subject;
        let terminal = match member {
            Member::Empty => return subject.why_it_cannot_vanish(self.variable),
            Member::Terminal(symbol) if subject.is_variable(symbol) => {
                return "it is a variable, and FIRST holds the terminals that a variable can begin with"
                    .to_owned();
            }
            Member::Terminal(symbol) if symbol == subject.grammar.end() => {
                return "the end of the input is only ever in FOLLOW".to_owned();
            }
            Member::Terminal(terminal) => terminal,
        };
        let alternatives = subject.task.alternatives(self.variable);
        let hindered = |&id: &ProductionId| {
            let solid = subject.hindrance(subject.grammar.right(id), terminal, &self.first.sets)?;
            Some(format!(
                "in {}, {} comes before it and cannot vanish",
                subject.production(id),
                subject.name(solid)
            ))
        };
        alternatives.iter().find_map(hindered).unwrap_or_else(|| {
            let productions: Vec<String> =
                alternatives.iter().take(MOST_CITED).map(|&id| subject.production(id)).collect();
            match alternatives.len() {
                1..=MOST_CITED => format!("it cannot come first by {}", series(&productions, "or")),
                _ => format!("no right side of {} can begin with it", subject.name(self.variable)),
            }
        })
    }
}
