//! The FOLLOW set of each variable, given the FIRST sets.

use super::question::SetQuestion;
use super::subject::{MOST_CITED, Sets, Subject};
use super::{Exercise, Fault, Question};
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::Figure;
use crate::lab::ll::sets::{self, Member, Rounds, Set};

pub struct Follow<'a> {
    subject: &'a Subject<'a>,
    first: Sets,
    follow: Rounds,
    done: usize,
}

impl<'a> Follow<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Result<Self, Stop> {
        let first = sets::first(subject.grammar)?.sets;
        Ok(Self { subject, follow: sets::follow(subject.grammar, &first)?, first, done: 0 })
    }
}

impl Exercise for Follow<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        let &variable = self.subject.heads.get(self.done)?;
        Some(Box::new(FollowOf { subject: self.subject, first: &self.first, follow: &self.follow, variable }))
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let subject = self.subject;
        let mut sheet = subject.sheet("What can come after each variable");
        let end = subject.name(subject.grammar.end());
        sheet.remark(format!(
            "The start is {}, and {end} is the end of the input.",
            subject.name(subject.grammar.start)
        ));
        sheet.pane("FIRST", subject.table_of_sets(&self.first, subject.heads.len()));
        sheet.pane("FOLLOW", subject.table_of_sets(&self.follow.sets, self.done));
        sheet
    }
}

struct FollowOf<'a> {
    subject: &'a Subject<'a>,
    first: &'a Sets,
    follow: &'a Rounds,
    variable: Symbol,
}

/// A place where the variable stands on a right side.
struct Use<'a> {
    production: ProductionId,
    left: Symbol,
    rest: &'a [Symbol],
}

impl FollowOf<'_> {
    fn uses(&self) -> Vec<Use<'_>> {
        let grammar = self.subject.grammar;
        let mut uses = Vec::new();
        for production in self.subject.task.gram.written_order() {
            let right = grammar.right(production);
            for place in (0..right.len()).filter(|&place| right[place] == self.variable) {
                uses.push(Use { production, left: grammar.left(production), rest: &right[place + 1..] });
            }
        }
        uses
    }

    fn where_it_stands(&self) -> String {
        let mut productions: Vec<String> =
            self.uses().iter().map(|own| self.subject.production(own.production)).collect();
        productions.dedup();
        if productions.len() > MOST_CITED {
            productions.splice(MOST_CITED - 1.., ["others".to_owned()]);
        }
        let name = self.subject.name(self.variable);
        if productions.is_empty() {
            format!("{name} is on no right side")
        } else {
            format!("{name} stands in {}", series(&productions, "and"))
        }
    }

    /// Where a use seems to put the terminal after the variable, why it does not.
    fn false_lead(&self, own: &Use<'_>, terminal: Symbol) -> Option<String> {
        let subject = self.subject;
        let production = subject.production(own.production);
        let left = subject.name(own.left);
        if !subject.grammar.reachable()[own.left] {
            return Some(format!("{production} does not count, since the start never leads to {left}"));
        }
        let solid = subject.name(own.rest[subject.first_solid(own.rest)?]);
        if subject.hindrance(own.rest, terminal, self.first).is_some() {
            return Some(format!("in {production}, {solid} comes before it and cannot vanish"));
        }
        self.follow.sets[own.left].contains(&Member::Terminal(terminal)).then(|| {
            format!("it can follow {left}, but in {production}, {solid} is in between and cannot vanish")
        })
    }
}

impl SetQuestion for FollowOf<'_> {
    type Member = Member;

    fn prompt(&self) -> String {
        format!("What is FOLLOW({})?", self.subject.name(self.variable))
    }

    fn hint(&self) -> String {
        let start =
            if self.variable == self.subject.grammar.start { " The input ends after the start." } else { "" };
        format!(
            "{}. Take FIRST of what comes after it. Where all that can vanish, add FOLLOW of the left side.{start}",
            self.where_it_stands()
        )
    }

    fn expected(&self) -> Vec<Member> {
        self.subject.in_order(&self.follow.sets[self.variable])
    }

    fn readings(&self, answer: &str) -> Result<Vec<Set>, Fault> {
        self.subject.read_terminals(answer)
    }

    fn spell(&self, member: Member) -> String {
        self.subject.spell(member)
    }

    fn why_it_belongs(&self, member: Member) -> String {
        let subject = self.subject;
        let name = subject.name(self.variable);
        let Member::Terminal(terminal) = member else { unreachable!("FOLLOW never holds the empty string") };
        let Some(id) = self.follow.source(self.variable, member) else {
            return format!("{name} is the start, and the input ends after it");
        };
        let production = subject.production(id);
        let uses: Vec<Use<'_>> = self.uses().into_iter().filter(|own| own.production == id).collect();
        let whole = format!("what comes after {name}");
        if let Some(how) =
            uses.iter().find_map(|own| subject.how_it_begins(&whole, own.rest, terminal, self.first))
        {
            return format!("in {production}, {how}");
        }
        let left = subject.name(subject.grammar.left(id));
        if uses.iter().any(|own| own.rest.is_empty()) {
            format!("{name} ends {production}, so it gets all of FOLLOW({left})")
        } else {
            format!("in {production}, all after {name} can vanish, so it gets all of FOLLOW({left})")
        }
    }

    fn why_it_does_not(&self, member: Member) -> String {
        let subject = self.subject;
        match member {
            Member::Empty => format!(
                "FOLLOW never holds it; the end of the input is {}",
                subject.name(subject.grammar.end())
            ),
            Member::Terminal(symbol) if subject.is_variable(symbol) => {
                "it is a variable, and FOLLOW holds the terminals that a variable can begin with".to_owned()
            }
            Member::Terminal(terminal) => {
                let lead = self.uses().iter().find_map(|own| self.false_lead(own, terminal));
                let there = if self.uses().is_empty() { "" } else { ", and there it never comes next" };
                lead.unwrap_or_else(|| self.where_it_stands() + there)
            }
        }
    }
}
