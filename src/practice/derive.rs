//! A leftmost derivation. Any step is right after which the sentence can still be derived.

use super::subject::{Subject, blank};
use super::{Exercise, Fault, Obstacle, Question};
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::base::unwind;
use crate::cfg::shortest::Shortest;
use crate::cfg::tree::{Label, children_reversed};
use crate::cfg::{Grammar, Production, ProductionId, Symbol};
use crate::draw::trees::{self, TREE};
use crate::engine::Parser;
use crate::figure::{Figure, Piece, Step, Table};

pub struct Derive<'a> {
    subject: &'a Subject<'a>,
    taken: Vec<ProductionId>,
    form: Vec<Symbol>,
}

/// With its leftmost variable replaced.
fn rewritten(grammar: &Grammar, form: &[Symbol], id: ProductionId) -> Vec<Symbol> {
    let place = form.iter().position(|&symbol| grammar.is_variable(symbol)).expect("the form has a variable");
    [&form[..place], grammar.right(id), &form[place + 1..]].concat()
}

impl<'a> Derive<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Result<Self, Obstacle> {
        let task = subject.task;
        if !task.strangers.is_empty() || !task.gram.parser()?.recognize(task.grammar.start, &task.input)? {
            return Err(Obstacle::NotInLanguage);
        }
        Ok(Self { subject, taken: Vec::new(), form: vec![task.grammar.start] })
    }

    /// For the grammar with a new start, whose one right side is the form. Also gives that start.
    fn parser_for(&self, form: &[Symbol]) -> Result<(Parser, Symbol), Stop> {
        let grammar = self.subject.grammar;
        let start = Symbol::new(grammar.symbol_count());
        let is_variable = grammar.symbols().map(|symbol| grammar.is_variable(symbol)).chain([true]).collect();
        let mut productions = grammar.productions.clone();
        productions.push(Production { left: start, right: form.to_vec() });
        Ok((Parser::new(&Grammar::new(is_variable, start, productions))?, start))
    }

    fn can_finish(&self, form: &[Symbol]) -> Result<bool, Stop> {
        let (parser, start) = self.parser_for(form)?;
        parser.recognize(start, &self.subject.task.input)
    }

    /// The next production of a derivation whose tree is smallest. So such steps come to an end.
    fn best_step(&self) -> Result<ProductionId, Stop> {
        let grammar = self.subject.grammar;
        let (parser, start) = self.parser_for(&self.form)?;
        let tree =
            parser.parse(start, &self.subject.task.input)?.expect("each step has kept the sentence in reach");
        let leftmost =
            children_reversed(&tree).filter(|child| child.len() > 1).last().expect("the form has a variable");
        let labels = children_reversed(leftmost).map(|child| child[child.len() - 1].label);
        let mut right: Vec<Symbol> = labels.filter(|&label| label != Symbol::EMPTY).collect();
        right.reverse();
        let mut alternatives = grammar.production_ids(leftmost[leftmost.len() - 1].label);
        Ok(alternatives.find(|&id| grammar.right(id) == right).expect("a tree is made of productions"))
    }

    fn variable(&self) -> Option<Symbol> {
        self.form.iter().copied().find(|&symbol| self.subject.is_variable(symbol))
    }
}

impl Exercise for Derive<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        Some(Box::new(NextStep { exercise: self, variable: self.variable()? }))
    }

    fn advance(&mut self, right_answer: Option<&str>) {
        let Some(variable) = self.variable() else { return };
        let given =
            right_answer.and_then(|answer| NextStep { exercise: self, variable }.accepted(answer).ok());
        let id = given.unwrap_or_else(|| unwind::value(self.best_step()));
        self.form = rewritten(self.subject.grammar, &self.form, id);
        self.taken.push(id);
    }

    fn sheet(&self) -> Figure {
        let Subject { task, spelling, grammar, .. } = self.subject;
        let mut sheet =
            self.subject.sheet(format!("A leftmost derivation of {}", spelling.string(&task.input)));
        let mut form = vec![grammar.start];
        let mut table = Table::default();
        table.push([Piece::fixed(""), Piece::fixed(spelling.string(&form))]);
        for &id in &self.taken {
            form = rewritten(grammar, &form, id);
            table.push([Piece::fixed("⇒"), Piece::fixed(spelling.whole_string(&form))]);
        }
        if self.variable().is_some() {
            table.push([Piece::fixed("⇒"), blank()]);
        }
        sheet.pane("Derivation", table);
        sheet.pane(TREE, trees::at_once(task, spelling, Step::START, &self.taken));
        sheet
    }
}

struct NextStep<'a> {
    exercise: &'a Derive<'a>,
    variable: Symbol,
}

impl NextStep<'_> {
    /// The answer is a production, its right side, or the next form.
    fn readings(&self, answer: &str) -> Result<Vec<ProductionId>, Fault> {
        let Derive { subject, form, .. } = self.exercise;
        let after_arrow = ["=>", "⇒"].iter().filter_map(|arrow| Some(answer.rsplit_once(arrow)?.1));
        let next_form =
            [answer].into_iter().chain(after_arrow).find_map(|text| subject.read_string(text).ok());
        let mut alternatives = subject.task.alternatives(self.variable).iter().copied();
        let as_form = alternatives.find(|&id| Some(rewritten(subject.grammar, form, id)) == next_form);
        match (subject.read_production(answer, self.variable), as_form) {
            (Ok(id), _) => Ok([id].into_iter().chain(as_form).collect()),
            (Err(_), Some(id)) => Ok(vec![id]),
            (Err(Fault::Unread(_)), None) if next_form.is_some() => Err(Fault::Unread(format!(
                "That is no right side of {}, and no form that one of them gives here.",
                subject.name(self.variable)
            ))),
            (Err(fault), None) => Err(fault),
        }
    }

    fn accepted(&self, answer: &str) -> Result<ProductionId, Fault> {
        let Derive { subject, form, .. } = self.exercise;
        let readings = self.readings(answer)?;
        let after = |id: ProductionId| rewritten(subject.grammar, form, id);
        let right = readings.iter().copied().find(|&id| unwind::value(self.exercise.can_finish(&after(id))));
        right.ok_or_else(|| {
            let dead_end = after(readings[0]);
            let production = subject.production(readings[0]);
            Fault::wrong(format!(
                "{production} gives {}, {}.",
                subject.spelling.string(&dead_end),
                self.why_it_fails(&dead_end)
            ))
        })
    }

    fn why_it_fails(&self, form: &[Symbol]) -> String {
        let Subject { task, spelling, grammar, .. } = self.exercise.subject;
        let input = &task.input;
        let fixed = form.iter().take_while(|&&symbol| !grammar.is_variable(symbol)).count();
        let agreed = form[..fixed].iter().zip(input).take_while(|(own, wanted)| own == wanted).count();
        let shortest = unwind::value(Shortest::new(grammar)).length(form);
        match shortest {
            _ if agreed < fixed.min(input.len()) => format!(
                "whose symbol {} is {}, where the sentence has {}",
                agreed + 1,
                spelling.name(form[agreed]),
                spelling.name(input[agreed])
            ),
            None => "from which the variables can never all go".to_owned(),
            Some(length) if length > input.len() => {
                "from which every string is longer than the sentence".to_owned()
            }
            Some(_) if fixed == form.len() => "which ends before the sentence does".to_owned(),
            Some(_) => format!(
                "but {} cannot derive {}",
                spelling.string(&form[fixed..]),
                spelling.string(&input[fixed..])
            ),
        }
    }
}

impl Question for NextStep<'_> {
    fn prompt(&self) -> String {
        let Derive { subject, form, .. } = self.exercise;
        format!(
            "In {}, what replaces the leftmost variable, {}?",
            subject.spelling.string(form),
            subject.name(self.variable)
        )
    }

    fn hint(&self) -> String {
        let Derive { subject, form, .. } = self.exercise;
        let fixed = form.iter().take_while(|&&symbol| symbol != self.variable).count();
        let [rest, wanted] =
            [&form[fixed..], &subject.task.input[fixed..]].map(|string| subject.spelling.string(string));
        format!("{rest} must still derive {wanted}. Type a production, its right side, or the next form.")
    }

    fn solution(&self) -> String {
        self.exercise.subject.production(unwind::value(self.exercise.best_step()))
    }

    fn check(&self, answer: &str) -> Result<(), Fault> {
        self.accepted(answer).map(drop)
    }
}
