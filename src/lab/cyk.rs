//! Cocke, Younger and Kasami: for each substring, from short to long, the variables that make it.

use super::{Budget, Task, Trace, rewrite};
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Figure, Part, Piece, Step, Table, Tone, Tree};
use crate::theory::Result;

/// A variable in a cell, with each production and split that puts it there.
pub struct Entry {
    pub variable: Symbol,
    /// The split is where the left part ends.
    pub ways: Vec<(ProductionId, usize)>,
}

/// `cells[length - 1][start]`
pub type Cells = Vec<Vec<Vec<Entry>>>;

/// The grammar is in Chomsky normal form.
pub fn fill(task: &Task<'_>) -> Result<Cells> {
    let (n, variables) = (task.input.len(), task.gram.written_symbols().0);
    Budget::new(5_000, "cells").spend(n.saturating_mul(n + 1) / 2)?;
    let mut budget = Budget::new(50_000_000, "comparisons");
    let mut cells = Cells::new();
    for length in 1..=n {
        let holds = |from: usize, to: usize, variable| {
            cells[to - from - 1][from].iter().any(|entry| entry.variable == variable)
        };
        let mut row = Vec::new();
        for start in 0..=n - length {
            budget.spend(length * task.cfg.productions.len())?;
            let (end, mut cell) = (start + length, Vec::new());
            for &variable in &variables {
                let mut ways = Vec::new();
                for &id in task.alternatives(variable) {
                    match *task.right(id) {
                        [terminal] if task.input[start..end] == [terminal] => ways.push((id, end)),
                        [left, right] => ways.extend(
                            (start + 1..end)
                                .filter(|&k| holds(start, k, left) && holds(k, end, right))
                                .map(|k| (id, k)),
                        ),
                        _ => {}
                    }
                }
                cell.extend((!ways.is_empty()).then_some(Entry { variable, ways }));
            }
            row.push(cell);
        }
        cells.push(row);
    }
    Ok(cells)
}

pub fn trace(original: &Task<'_>) -> Result<Trace> {
    let mut figure = original.figure("CYK");
    figure.add("Grammar", original.grammar());
    let gram = rewrite::chomsky(original.gram, &mut figure)?;
    let task = &Task::new(&gram, original.string);
    let n = task.input.len();
    if n == 0 {
        figure.conclude(
            "The empty string has no table. It is in the language just if the start variable is nullable.",
        );
        return Ok(original.verdict(figure, original.cfg.nullable()[original.cfg.start]));
    }
    let cells = fill(task)?;
    draw_tables(task, &cells, &mut figure);
    let accepted = cells[n - 1][0].iter().any(|entry| entry.variable == task.cfg.start);
    let (start, is) = (task.name(task.cfg.start), if accepted { "is" } else { "is not" });
    figure.conclude(format!("The start variable {start} {is} in U[1,{n}], the cell of the whole input."));
    if accepted {
        let tree = read_tree(task, &cells, figure.captions.len());
        figure.add("A tree, by the first back pointers", Part::Tree(tree));
    }
    Ok(original.verdict(figure, accepted))
}

fn draw_tables(task: &Task<'_>, cells: &Cells, figure: &mut Figure) {
    const POINTERS_SHOWN: usize = 4;
    let n = task.input.len();
    let heading = |corner: &str| -> Vec<String> {
        [corner.to_owned()]
            .into_iter()
            .chain((0..n).map(|at| format!("{} {}", at + 1, task.name(task.input[at]))))
            .collect()
    };
    let numbers = || (1..=n).map(|number| number.to_string());
    let (mut by_length, mut matrix) =
        (Table::grid(&heading("Length"), numbers()), Table::grid(&heading("i \\ j"), numbers()));
    for (length, start) in (1..=n).flat_map(|length| (0..=n - length).map(move |start| (length, start))) {
        let (end, cell) = (start + length, &cells[length - 1][start]);
        let reason = |entry: &Entry| match entry.ways[0] {
            (id, _) if length == 1 => task.production(id),
            (id, k) => format!("{} from U[{},{k}] and U[{},{end}]", task.production(id), start + 1, k + 1),
        };
        let reasons = match cell.iter().map(reason).collect::<Vec<_>>().join("; ") {
            none if none.is_empty() => "no production fits, however it is split".to_owned(),
            some => some,
        };
        let step = figure.step(format!(
            "U[{},{end}] is for {}: {reasons}.",
            start + 1,
            task.text(&task.input[start..end])
        ));
        let combined =
            |&k: &usize| cell.is_empty() || cell.iter().any(|entry| entry.ways.iter().any(|way| way.1 == k));
        for (from, to) in (start + 1..end).filter(combined).flat_map(|k| [(start, k), (k, end)]) {
            let pieces = by_length.rows[to - from][from + 1].iter_mut().chain(&mut matrix.rows[from + 1][to]);
            pieces.for_each(|piece| piece.consulted.push(step));
        }
        let names: Vec<&str> = cell.iter().map(|entry| task.name(entry.variable)).collect();
        let summary = if names.is_empty() {
            Piece::new("-", step).toned(Tone::Faint)
        } else {
            Piece::new(names.join(" "), step)
        };
        let pointers = &mut matrix.rows[start + 1][end];
        pointers.extend((length == 1 || cell.is_empty()).then(|| summary.clone()));
        by_length.rows[length][start + 1].push(summary);
        for entry in cell.iter().filter(|_| length > 1) {
            let name = task.name(entry.variable);
            for &(id, k) in entry.ways.iter().take(POINTERS_SHOWN) {
                let [left, right] = [0, 1].map(|side| task.name(task.right(id)[side]));
                pointers.push(Piece::new(format!("{name} ({left},{right},{k})"), step));
            }
            let more = entry.ways.len().saturating_sub(POINTERS_SHOWN);
            pointers.extend(
                (more > 0).then(|| Piece::new(format!("{name} {more} more"), step).toned(Tone::Faint)),
            );
        }
    }
    figure.add("By length and first symbol", Part::Table(by_length));
    figure.add(
        "U[i,j] for symbols i to j, with back pointers (left, right, where left ends)",
        Part::Table(matrix),
    );
}

fn read_tree(task: &Task<'_>, cells: &Cells, step: Step) -> Tree {
    let (mut preorder, mut pending) = (Vec::new(), vec![(task.cfg.start, 0, task.input.len(), 0)]);
    while let Some((symbol, from, to, depth)) = pending.pop() {
        preorder.push((Piece::new(task.name(symbol), step), depth));
        let Some(entry) = cells[to - from - 1][from].iter().find(|entry| entry.variable == symbol) else {
            continue;
        };
        let (id, k) = entry.ways[0];
        let parts = task.right(id).iter().zip([(from, k), (k, to)]);
        pending.extend(parts.rev().map(|(&child, (from, to))| (child, from, to, depth + 1)));
    }
    Tree(preorder)
}
