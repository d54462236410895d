//! LR parsing, in three acts: the item sets, the table, and the run.

mod automaton;
mod run;
mod table;

use super::advice;
use super::conflicts::{self, CONFLICTS, MOST_NAMED};
use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::table_run::Objection;
use crate::base::limits::{Limit, Stop};
use crate::base::words::{count, series};
use crate::cfg::Symbol;
use crate::cfg::lr::{Method, StateId};
use crate::cfg::sets::Sets;
use crate::figure::{Figure, Graph, Table, Verdict, marked};
use crate::lab::Task;
use crate::lab::lr::automaton::Automaton;
use crate::lab::lr::conflicts::Side;
use crate::lab::lr::items::Context;
use crate::lab::lr::table::Action;
use crate::lab::lr::{self};
use crate::notation::Audience;
use crate::theory::Gram;
use automaton::Spotlight;

const LONGEST_BESIDE: usize = 20;
const CELLS: Limit = Limit::new("the LR table", 1_000_000, "cells");
const ITEMS: Limit = Limit::new("the LR automaton", 5_000_000, "symbols in items");

/// The automaton and the table, with no input.
pub fn analysis(gram: &Gram, method: Method, audience: Audience) -> Result<Figure, Stop> {
    let task = &Task::without_input(gram);
    let spelling = &Spelling::new(task);
    let figure = Figure::new(format!("{} analysis", method.name()));
    let (mut figure, objection) = Drawing::analyse(figure, task, spelling, method)?.finish(audience)?;
    match objection {
        Some(objection) => figure.decide(Verdict::DoesNotFit, objection),
        None => figure.decide(Verdict::Fits, format!("The grammar is {}.", method.name())),
    };
    Ok(figure)
}

pub(super) fn trace(
    task: &Task<'_>,
    spelling: &Spelling<'_>,
    method: Method,
    audience: Audience,
) -> Result<Figure, Stop> {
    let mut drawing = Drawing::analyse(spelling.figure(method.name()), task, spelling, method)?;
    let run = drawing.run()?;
    let (figure, conflict) = drawing.finish(audience)?;
    let objection = match conflict {
        Some(words) => Some(Objection::DoesNotFit(words)),
        None if run.is_accepted || !task.gram.declares_precedence() => None,
        None => task.gram.generates(&task.syms(&task.input))?.then_some(Objection::Precedence),
    };
    run.complete(figure, task, spelling, objection)
}

struct Drawing<'a> {
    figure: Figure,
    task: &'a Task<'a>,
    spelling: &'a Spelling<'a>,
    method: Method,
    automaton: Automaton,
    /// Once precedence has had its say.
    table: lr::table::Table,
    /// Those of the table: the terminals, the end marker and the variables.
    columns: Vec<Symbol>,
    /// The name of S'.
    new_start: String,
    rules: Rules,
    /// The automaton with its items, and with only its numbers.
    boxes: Graph,
    circles: Graph,
    /// The state that a step starts from, and the one that it builds.
    state: Spotlight,
    target: Spotlight,
    grid: Table,
    conflicts: Option<Table>,
}

impl<'a> Drawing<'a> {
    fn analyse(
        figure: Figure,
        task: &'a Task<'a>,
        spelling: &'a Spelling<'a>,
        method: Method,
    ) -> Result<Self, Stop> {
        let context = Context { grammar: task.grammar, sets: &Sets::new(task.grammar)?, method };
        let automaton = lr::automaton::build(context)?;
        CELLS.admit(automaton.len() * task.grammar.symbol_count())?;
        let items = automaton.iter().flat_map(|state| &state.items);
        ITEMS.admit(items.map(|entry| entry.item.right(task.grammar).len()).sum())?;
        let unsettled = lr::table::Table::new(context, &automaton)?;
        let mut table = unsettled.clone();
        table.settle(task.grammar, &task.gram.precedence());
        table.rank_choices(&task.gram.written_order());

        let written = task.gram.written_symbols();
        let columns = [written.terminals, vec![task.grammar.end()], written.variables].concat();
        let names = columns.iter().map(|&symbol| spelling.name(symbol).to_owned()).collect();
        let grid = Table::grid("", names, automaton.ids().map(|state| state.to_string()).collect());
        let new_start = spelling.new_start();
        let rules = Rules::numbered(task, spelling);
        let mut drawing = Self {
            figure,
            task,
            spelling,
            method,
            automaton,
            table,
            columns,
            new_start,
            rules,
            boxes: Default::default(),
            circles: Default::default(),
            state: Default::default(),
            target: Default::default(),
            grid,
            conflicts: Default::default(),
        };
        drawing.build_automaton();
        drawing.fill_table(&unsettled);
        drawing.list_conflicts(context)?;
        Ok(drawing)
    }

    /// They leave no room for three columns.
    fn has_long_productions(&self) -> bool {
        let length = |id| marked::plain(&self.spelling.production(id)).chars().count();
        self.task.grammar.productions.ids().any(|id| length(id) > LONGEST_BESIDE)
    }

    fn conflicting_cells(&self) -> Vec<(StateId, Symbol)> {
        let cells =
            self.automaton.ids().flat_map(|state| self.columns.iter().map(move |&next| (state, next)));
        cells.filter(|&(state, next)| self.table.cell(state, next).len() > 1).collect()
    }

    fn list_conflicts(&mut self, context: Context<'_>) -> Result<(), Stop> {
        if self.conflicting_cells().is_empty() || self.figure.is_full() {
            return Ok(());
        }
        let side = |&side: &Side| match side {
            Side::ShiftFor(production) => format!("shift for {}", self.spelling.production(production)),
            Side::Reduce(production) => self.in_words(Action::Reduce(production)),
            Side::Accept => self.in_words(Action::Accept),
        };
        let found = lr::conflicts::find(context, &self.automaton, &self.table)?;
        let rows = found.iter().map(|conflict| conflicts::Row {
            place: format!("state {}", conflict.state),
            read: conflict.input.as_deref(),
            next: conflict.next,
            choices: conflict.sides.iter().map(side).collect(),
        });
        self.conflicts = Some(conflicts::table(self.spelling, rows, self.figure.last_step().next()));
        if self.has_long_productions() {
            self.figure.act(CONFLICTS, &[&[GRAMMAR, CONFLICTS, "Table"]]);
        } else {
            self.figure.act(CONFLICTS, &[&[GRAMMAR, CONFLICTS], &["Table"]]);
        }
        self.figure.step("A cell with several actions, marked ‼, is a conflict. Each is listed with a short input that reaches it.");
        Ok(())
    }

    fn in_words(&self, action: Action) -> String {
        match action {
            Action::Shift(to) => format!("shift {to}"),
            Action::Reduce(production) => format!("reduce {}", self.spelling.production(production)),
            Action::Accept => "accept".to_owned(),
        }
    }

    fn choices(&self, state: StateId, next: Symbol) -> String {
        let actions = self.table.cell(state, next).iter().take(MOST_NAMED);
        series(&actions.map(|&action| self.in_words(action)).collect::<Vec<_>>(), "or")
    }

    /// Also says why the method does not fit, if it does not.
    fn finish(self, audience: Audience) -> Result<(Figure, Option<String>), Stop> {
        let cells = self.conflicting_cells();
        let objection = cells.first().map(|&(state, next)| {
            Ok::<_, Stop>(format!(
                "The grammar is not {}: the table has {}. In state {state} with {} next, it could {}. {}",
                self.method.name(),
                count(cells.len(), "conflict"),
                self.spelling.name(next),
                self.choices(state, next),
                advice::another_method(self.task.gram, audience)?
            ))
        });
        let Self { mut figure, rules, boxes, circles, state, target, grid, conflicts, .. } = self;
        figure.pane(GRAMMAR, rules.table);
        figure.pane("Item sets", boxes);
        figure.passing_pane("Automaton", circles);
        figure.passing_pane("Items", state.lines);
        figure.passing_pane("Closure", target.lines);
        figure.pane("Table", grid);
        if let Some(conflicts) = conflicts {
            figure.pane(CONFLICTS, conflicts);
        }
        Ok((figure, objection.transpose()?))
    }
}
