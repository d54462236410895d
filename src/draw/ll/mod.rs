//! LL(1), in four acts: FIRST, FOLLOW, the table, and the run.

pub mod lookahead;
mod run;
mod sets;
mod table;

use super::advice;
use super::conflicts::{self, CONFLICTS, MOST_NAMED};
use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::table_run::Objection;
use crate::base::limits::{Limit, Stop};
use crate::base::words::series;
use crate::cfg::Symbol;
use crate::cfg::sets::Sets;
use crate::figure::{Figure, Table, Verdict};
use crate::lab::Task;
use crate::lab::ll;
use crate::notation::Audience;
use crate::theory::Gram;
use sets::SetsPane;

const CELLS: Limit = Limit::new("the LL(1) table", 200_000, "cells");

/// The sets and the table, with no input.
pub fn analysis(gram: &Gram, audience: Audience) -> Result<Figure, Stop> {
    let task = &Task::without_input(gram);
    let spelling = &Spelling::new(task);
    let (mut figure, objection) =
        Drawing::analyse(Figure::new("LL(1) analysis"), task, spelling)?.finish(audience)?;
    match objection {
        Some(objection) => figure.decide(Verdict::DoesNotFit, objection),
        None => figure.decide(Verdict::Fits, "The grammar is LL(1)."),
    };
    Ok(figure)
}

pub(super) fn trace(task: &Task<'_>, spelling: &Spelling<'_>, audience: Audience) -> Result<Figure, Stop> {
    let mut drawing = Drawing::analyse(spelling.figure("LL(1)"), task, spelling)?;
    let run = drawing.run()?;
    let (figure, conflict) = drawing.finish(audience)?;
    run.complete(figure, task, spelling, conflict.map(Objection::DoesNotFit))
}

struct Drawing<'a> {
    figure: Figure,
    task: &'a Task<'a>,
    spelling: &'a Spelling<'a>,
    /// The rows of the table, and its columns: the terminals and the end marker. Both are as they were written.
    variables: Vec<Symbol>,
    nexts: Vec<Symbol>,
    table: ll::table::Table,
    rules: Rules,
    first: SetsPane,
    follow: SetsPane,
    grid: Table,
    conflicts: Option<Table>,
}

impl<'a> Drawing<'a> {
    fn analyse(figure: Figure, task: &'a Task<'a>, spelling: &'a Spelling<'a>) -> Result<Self, Stop> {
        let written = task.gram.written_symbols();
        let variables = written.variables;
        let nexts = [written.terminals, vec![task.grammar.end()]].concat();
        CELLS.admit(variables.len() * nexts.len())?;
        let sets = Sets::new(task.grammar)?;
        let mut table = ll::table::Table::new(task.grammar, &sets)?;
        table.rank_choices(&task.gram.written_order());
        let names =
            |symbols: &[Symbol]| symbols.iter().map(|&symbol| spelling.name(symbol).to_owned()).collect();
        let grid = Table::grid("", names(&nexts), names(&variables));
        let first = SetsPane::new(spelling, &variables);
        let follow = SetsPane::new(spelling, &variables);
        let rules = Rules::numbered(task, spelling);
        let mut drawing = Self {
            figure,
            task,
            spelling,
            variables,
            nexts,
            table,
            rules,
            first,
            follow,
            grid,
            conflicts: None,
        };
        drawing.find_sets()?;
        drawing.fill_table();
        drawing.list_conflicts(&sets)?;
        Ok(drawing)
    }

    fn first_conflict(&self) -> Option<(Symbol, Symbol)> {
        let mut cells =
            self.variables.iter().flat_map(|&variable| self.nexts.iter().map(move |&next| (variable, next)));
        cells.find(|&(variable, next)| self.table.cell(variable, next).len() > 1)
    }

    fn list_conflicts(&mut self, sets: &Sets) -> Result<(), Stop> {
        if self.first_conflict().is_none() || self.figure.is_full() {
            return Ok(());
        }
        let spelling = self.spelling;
        let found = ll::conflicts::find(self.task.grammar, sets, &self.table)?;
        let rows = found.iter().map(|conflict| conflicts::Row {
            place: spelling.name(conflict.variable).to_owned(),
            read: conflict.input.as_deref(),
            next: conflict.next,
            choices: conflict
                .productions
                .iter()
                .map(|&id| format!("take {}", spelling.production(id)))
                .collect(),
        });
        self.figure.act(CONFLICTS, &[&[GRAMMAR], &["Table", CONFLICTS]]);
        let step = self.figure.step("A cell with several entries, marked ‼, is a conflict. Each is listed with a short input that reaches it.");
        self.conflicts = Some(conflicts::table(spelling, rows, step));
        Ok(())
    }

    /// Also says why the grammar is not LL(1), if it is not.
    fn finish(self, audience: Audience) -> Result<(Figure, Option<String>), Stop> {
        let objection = self.first_conflict().map(|(variable, next)| {
            let rivals = self.table.cell(variable, next).iter().take(MOST_NAMED);
            let rivals: Vec<String> =
                rivals.map(|entry| self.spelling.production(entry.production)).collect();
            let next = self.spelling.name(next);
            let advice = advice::for_ll(self.task.gram, audience)?;
            Ok::<_, Stop>(format!(
                "The grammar is not LL(1): with {next} next, {} compete. {advice}",
                series(&rivals, "and")
            ))
        });
        let Self { mut figure, rules, first, follow, grid, conflicts, .. } = self;
        figure.pane(GRAMMAR, rules.table);
        first.add_to(&mut figure, "FIRST");
        follow.add_to(&mut figure, "FOLLOW");
        figure.pane("Table", grid);
        if let Some(conflicts) = conflicts {
            figure.pane(CONFLICTS, conflicts);
        }
        Ok((figure, objection.transpose()?))
    }
}
