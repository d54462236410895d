//! LL(k) for k of 2 or more: FIRST_k, FOLLOW_k, the table and the run.

use std::collections::BTreeSet;

use crate::base::index::Idx;
use crate::base::limits::{Limit, Stop};
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::draw::grammar::{GRAMMAR, Rules};
use crate::draw::spelling::{Spelling, beginning};
use crate::draw::tape::Input;
use crate::draw::trees::{TREE, TopDown};
use crate::draw::{advice, conflicts};
use crate::figure::{Bearing, Figure, Growth, Piece, Stack, Step, Table, Timing, Tone, Verdict};
use crate::lab::Task;
use crate::lab::ll::lookahead::{self, Gain, Lookaheads, Move, RowId, Strings, has_conflict};
use crate::notation::Audience;

const CELLS: Limit = Limit::new("the LL(k) table", 200_000, "cells");
/// Of the strings that one production adds to a set.
const MOST_LISTED: usize = 200;
const STACK: &str = "Stack, top on the right";
const TABLE: &str = "Table";

struct Drawing<'a> {
    figure: Figure,
    task: &'a Task<'a>,
    spelling: &'a Spelling<'a>,
    rules: Rules,
    k: usize,
}

/// A table with its pane.
struct Grid {
    table: lookahead::Table,
    columns: Vec<Vec<Symbol>>,
    pane: Table,
}

pub fn trace(task: &Task<'_>, spelling: &Spelling<'_>, k: usize, audience: Audience) -> Result<Figure, Stop> {
    let mut sets = Lookaheads::new(task, k)?;
    let figure = spelling.figure(&format!("LL({k})"));
    let mut drawing = Drawing { figure, task, spelling, rules: Rules::numbered(task, spelling), k };
    let [first, follow] = ["FIRST", "FOLLOW"].map(|name| format!("{name}_{k}"));
    drawing.figure.remark(format!("{first} has the first {k} symbols of what a variable makes, and {follow} those of what can come after it."));
    drawing.figure.act("FIRST", &[&[GRAMMAR], &[&first]]);
    let first_pane = drawing.sets(&first, &sets.first_gains);
    drawing.figure.act("FOLLOW", &[&[GRAMMAR], &[&first], &[&follow]]);
    let follow_pane = drawing.sets(&follow, &sets.follow_gains);

    let strong = sets.table(true)?;
    let is_strong = !has_conflict(&strong);
    let strong_name = if is_strong { TABLE } else { "Strong table" };
    drawing.figure.act(strong_name, &[&[GRAMMAR, &follow], &[strong_name]]);
    let mut grid = drawing.fill(strong, true)?;
    let mut strong_pane = None;
    if !is_strong {
        drawing
            .figure
            .conclude(format!("The grammar is not strong LL({k}): {}.", drawing.conflict(&grid.table)));
        drawing.figure.act(TABLE, &[&[GRAMMAR], &[TABLE]]);
        drawing.figure.step(format!("{follow} mixes all the places of a variable. So each place gets its own row, with what can follow there."));
        strong_pane = Some(grid.pane);
        grid = drawing.fill(sets.table(false)?, false)?;
    }
    let moves = sets.run(&grid.table)?;
    let [stack, tree] = drawing.run(&sets, &mut grid, &moves);
    let objection = has_conflict(&grid.table).then(|| drawing.conflict(&grid.table));

    let Drawing { mut figure, rules, .. } = drawing;
    let panes = [
        (GRAMMAR, Some(rules.table)),
        (&first, Some(first_pane)),
        (&follow, Some(follow_pane)),
        (strong_name, strong_pane),
        (TABLE, Some(grid.pane)),
    ];
    for (name, pane) in panes.into_iter().filter_map(|(name, pane)| Some((name, pane?))) {
        figure.pane(name, pane);
    }
    figure.passing_pane(STACK, stack);
    figure.pane(TREE, tree);
    let is_accepted = moves.last() == Some(&Move::Accept);
    let Some(objection) = objection else {
        figure.conclude(format!("The grammar is {}LL({k}).", if is_strong { "strong " } else { "" }));
        return Ok(spelling.decide(figure, is_accepted));
    };
    let has_chosen = has_chosen(&sets, &grid.table, &moves);
    figure.conclude(conflicts::outcome(spelling, task, is_accepted, has_chosen)?);
    let advice = advice::another_method(task.gram, audience)?;
    figure.decide(Verdict::DoesNotFit, format!("The grammar is not LL({k}): {objection}. {advice}"));
    Ok(figure)
}

fn has_chosen(sets: &Lookaheads<'_>, table: &lookahead::Table, moves: &[Move]) -> bool {
    let mut position = 0;
    moves.iter().any(|&made| {
        position += usize::from(made == Move::Match);
        matches!(made, Move::Expand(row, _) if table[row].cells[&sets.at(position)].len() > 1)
            || made == Move::Loop
    })
}

impl Drawing<'_> {
    fn strings(&self, strings: &Strings) -> String {
        beginning(strings.iter().map(|string| self.spelling.string(string)), ", ")
    }

    fn sets(&mut self, name: &str, gains: &[Gain]) -> Table {
        let variables = self.task.gram.written_symbols().variables;
        let mut rows = self.task.grammar.per_symbol(Vec::new());
        for Gain { variable, by, strings } in gains {
            let gain = format!("{name}({}) gains {}", self.spelling.name(*variable), self.strings(strings));
            let step = self.figure.step(match by {
                Some(id) => format!("By {}, {gain}.", self.spelling.production(*id)),
                None => format!("The input ends after the start, so {gain}."),
            });
            if let Some(id) = *by {
                self.rules.consult(id, step);
            }
            let members =
                strings.iter().take(MOST_LISTED).map(|string| Piece::new(self.spelling.string(string), step));
            rows[*variable].extend(members);
            if strings.len() > MOST_LISTED {
                rows[*variable].push(Piece::new("…", step));
            }
        }
        self.figure.step(format!("No production adds anything more, so the {name} sets are final."));
        let mut table = Table::default();
        for variable in variables {
            let mut members = std::mem::take(&mut rows[variable]);
            // Where a member has blanks in it, a blank does not part two.
            if members.iter().any(|member| member.text.contains(' '))
                && let Some((_, others)) = members.split_last_mut()
            {
                for member in others {
                    member.text.push(',');
                }
            }
            table.rows.push(vec![vec![Piece::heading(self.spelling.name(variable))], members]);
        }
        table
    }

    fn fill(&mut self, table: lookahead::Table, is_strong: bool) -> Result<Grid, Stop> {
        let columns: BTreeSet<&Vec<Symbol>> = table.iter().flat_map(|row| row.cells.keys()).collect();
        let columns: Vec<Vec<Symbol>> = columns.into_iter().cloned().collect();
        CELLS.admit(columns.len() * table.len())?;
        let heading = |row: &lookahead::Row| match self.spelling.name(row.variable) {
            name if is_strong => name.to_owned(),
            name => format!("{name} before {}", self.strings(&row.follow)),
        };
        let names: Vec<String> = table.iter().map(heading).collect();
        let mut pane = Table::grid(
            "",
            columns.iter().map(|column| self.spelling.string(column)).collect(),
            names.clone(),
        );
        for (place, row) in table.iter().enumerate() {
            for &id in self.task.alternatives(row.variable) {
                let own = || row.cells.iter().filter(|(_, cell)| cell.contains(&id));
                let lookaheads: Strings = own().map(|(lookahead, _)| lookahead.clone()).collect();
                if lookaheads.is_empty() {
                    continue;
                }
                let text = self.spelling.production(id);
                let lookaheads = self.strings(&lookaheads);
                let step = self.figure.step(format!(
                    "For {}: the right side of {text}, and what follows, can begin with {lookaheads}.",
                    names[place]
                ));
                self.rules.consult(id, step);
                for (lookahead, cell) in own() {
                    let pieces = pane.grid_cell(place, columns.partition_point(|column| column < lookahead));
                    pieces.push(Piece::new(self.spelling.right_side(id), step));
                    if cell[0] != id {
                        for piece in pieces {
                            piece.timing.tone(step, Tone::Conflict);
                        }
                    }
                }
            }
        }
        Ok(Grid { table, columns, pane })
    }

    fn rivals(&self, cell: &[ProductionId]) -> String {
        series(
            &cell
                .iter()
                .take(conflicts::MOST_NAMED)
                .map(|&id| self.spelling.production(id))
                .collect::<Vec<_>>(),
            "and",
        )
    }

    fn conflict(&self, table: &lookahead::Table) -> String {
        let found = table.iter().flat_map(|row| &row.cells).find(|(_, cell)| cell.len() > 1);
        found.map_or(String::new(), |(lookahead, cell)| {
            format!("with {} ahead, {} compete", self.spelling.string(lookahead), self.rivals(cell))
        })
    }

    /// Gives the stack and the tree.
    fn run(&mut self, sets: &Lookaheads<'_>, grid: &mut Grid, moves: &[Move]) -> [crate::figure::Shape; 2] {
        let Self { task, spelling, k, .. } = *self;
        self.figure.act("Run", &[&[GRAMMAR, STACK], &[TABLE], &[TREE]]);
        let first = self
            .figure
            .step(format!("The run starts with {} on the stack.", spelling.name(task.grammar.start)));
        let mut input = Input::with_end_marker(task, spelling);
        let mut stack = Stack::new(Growth::Rightwards);
        for symbol in [task.grammar.end(), task.grammar.start] {
            stack.push(Piece::new(spelling.name(symbol), first));
        }
        let mut tree = TopDown::new(task, spelling, Bearing::Hanging, first);
        let mut position = 0;
        for &made in moves {
            let top = stack.top().text.clone();
            let lookahead = sets.at(position);
            let ahead = spelling.string(&lookahead);
            let next = spelling.name(task.next(position));
            let step = match made {
                Move::Expand(row, id) => self.figure.step(match &grid.table[row].cells[&lookahead][..] {
                    [_] => format!(
                        "{top} is on top and {ahead} is ahead. The table has {}.",
                        spelling.production(id)
                    ),
                    cell => format!(
                        "A conflict: with {ahead} ahead, {} fit. We take the earliest.",
                        self.rivals(cell)
                    ),
                }),
                Move::Match => {
                    self.figure.step(format!("{top} is on top and comes next, so it is read and popped."))
                }
                Move::Accept => self.figure.step("The stack and the input end together."),
                Move::Mismatch => self.figure.conclude(format!("{top} must come next, but {next} does.")),
                Move::NoEntry(_) => {
                    self.figure.conclude(format!("The table has nothing for {top} with {ahead} ahead."))
                }
                Move::Loop => self
                    .figure
                    .conclude(format!("The parser loops: {top} is on top again, and nothing has been read.")),
            };
            input.dim_before(position, step);
            input.consult(position..position + if made == Move::Match { 1 } else { k }, step);
            match made {
                Move::Expand(row, id) => {
                    consult(grid, row, &lookahead, step);
                    self.rules.consult(id, step);
                    tree.expand(id, step);
                    stack.truncate(stack.depth() - 1, step);
                    for &symbol in task.grammar.right(id).iter().rev() {
                        stack.push(Piece::timed(spelling.name(symbol), Timing::from(step)));
                    }
                }
                Move::Match => {
                    stack.top().timing.consult(step);
                    stack.truncate(stack.depth() - 1, step.next());
                    position += 1;
                }
                Move::NoEntry(row) => consult(grid, row, &lookahead, step),
                Move::Accept | Move::Mismatch | Move::Loop => stack.top().timing.consult(step),
            }
        }
        input.add_to(&mut self.figure);
        [stack.into(), tree.tree.into()]
    }
}

fn consult(grid: &mut Grid, row: RowId, lookahead: &Vec<Symbol>, step: Step) {
    if let Ok(column) = grid.columns.binary_search(lookahead) {
        grid.pane.consult(row.index(), column, step);
    }
}
