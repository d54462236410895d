//! Earley's algorithm: the columns side by side, item by item, and the same as a matrix.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::{self, TREE};
use crate::base::index::IndexVec;
use crate::base::limits::Stop;
use crate::figure::{Card, Cards, Figure, Piece, Table, Timing, Tone};
use crate::lab::Task;
use crate::lab::earley::{self, Cause, Chart, Item, ItemId};

const LARGEST_MATRIX: usize = 40;
const MATRIX: &str = "Matrix, by origin and column";

pub fn trace(task: &Task<'_>, spelling: &Spelling<'_>) -> Result<Figure, Stop> {
    let chart = earley::run(task)?;
    let last_column = chart.entries.iter().next_back().map_or(0, |entry| entry.item.column);
    let mut figure = spelling.figure("Earley");
    figure.act("Columns", &[&[GRAMMAR], &["Columns"]]);
    if last_column <= LARGEST_MATRIX {
        figure.view("Matrix", &[&[GRAMMAR], &[MATRIX]]);
    }
    figure.remark(
        "An item is a production under way. The number beside it is its origin: the column where it began.",
    );

    let mut rules = Rules::by_variable(task, spelling);
    let mut input = Input::new(task, spelling);
    let mut pieces: IndexVec<ItemId, Piece> = IndexVec::new();
    let mut columns: Vec<Card> = Vec::new();
    for entry in &chart.entries {
        let item = entry.item;
        let cause = entry.causes[0];
        let step = figure.step(reason(task, spelling, &chart, item, cause));
        if columns.len() == item.column {
            let title = Piece::timed(column_name(task, spelling, item.column), Timing::quietly_from(step));
            columns.push(Card::new(title.toned(Tone::Heading)));
        }
        for source in cause.sources() {
            pieces[source].timing.consult(step);
        }
        match cause {
            Cause::Start | Cause::Predict(_) => rules.consult(item.production, step),
            Cause::Scan(_) => input.consult(item.column - 1..item.column, step),
            Cause::Complete { complete, .. } => {
                input.consult(chart.entries[complete].item.origin..item.column, step)
            }
        }
        pieces.push(Piece::new(text(task, spelling, item), step));
    }

    let is_accepted = !chart.accepting(task).is_empty();
    let step = figure.conclude(ending(task, spelling, last_column, is_accepted));
    input.consult(last_column..last_column + 1, step);
    for (id, &is_used) in chart.used(task).enumerated().filter(|_| is_accepted) {
        pieces[id].timing.tone(step, if is_used { Tone::Used } else { Tone::Faint });
    }
    let names = (0..=last_column).map(|column| column_name(task, spelling, column)).collect();
    let origins = (0..=last_column).map(|origin| origin.to_string()).collect();
    let mut matrix = (last_column <= LARGEST_MATRIX).then(|| Table::grid("i \\ j", names, origins));
    for (entry, piece) in chart.entries.iter().zip(pieces) {
        if let Some(matrix) = &mut matrix {
            matrix.grid_cell(entry.item.origin, entry.item.column).push(piece.clone());
        }
        columns[entry.item.column].lines.push(piece.noted(entry.item.origin.to_string()));
    }
    figure.pane(GRAMMAR, rules.table);
    figure.pane("Columns", Cards(columns));
    if let Some(matrix) = matrix {
        figure.passing_pane(MATRIX, matrix);
    }
    input.add_to(&mut figure);
    if let Some(tree) = trees::minimal(task, spelling, step.next())? {
        figure.act(TREE, &[&[GRAMMAR], &[TREE]]).pane(TREE, tree);
    }
    Ok(spelling.decide(figure, is_accepted))
}

fn column_name(task: &Task<'_>, spelling: &Spelling<'_>, column: usize) -> String {
    column
        .checked_sub(1)
        .map_or("0".to_owned(), |last| format!("{column}: after {}", spelling.name(task.input[last])))
}

fn text(task: &Task<'_>, spelling: &Spelling<'_>, Item { production, dot, .. }: Item) -> String {
    spelling.item(spelling.name(task.grammar.left(production)), task.grammar.right(production), dot)
}

fn reason(task: &Task<'_>, spelling: &Spelling<'_>, chart: &Chart, item: Item, cause: Cause) -> String {
    let other = |id: ItemId| text(task, spelling, chart.entries[id].item);
    let left = spelling.name(task.grammar.left(item.production));
    let production = spelling.production(item.production);
    let passed = || spelling.name(task.grammar.right(item.production)[item.dot - 1]);
    match cause {
        Cause::Start => {
            format!("Start: {left} is the start variable, so {production} may begin in column 0.")
        }
        Cause::Predict(by) => {
            format!("Predict: {} waits for {left}, so {production} may begin here.", other(by))
        }
        Cause::Scan(by) => {
            format!("Scan: {} waits for {}, which comes next. The dot moves over it.", other(by), passed())
        }
        Cause::Complete { waiting, complete } => format!(
            "Complete: {} is finished from column {}, where {} waits for it. The dot moves over it.",
            passed(),
            chart.entries[complete].item.origin,
            other(waiting)
        ),
    }
}

fn ending(task: &Task<'_>, spelling: &Spelling<'_>, last_column: usize, is_accepted: bool) -> String {
    let start = spelling.name(task.grammar.start);
    match task.input.get(last_column) {
        Some(&next) => format!(
            "No item of column {last_column} waits for {}, so column {} is empty.",
            spelling.name(next),
            last_column + 1
        ),
        None if is_accepted => {
            format!(
                "The last column has {start} finished from column 0. ✓ marks the items that a parse uses; the others are dead ends."
            )
        }
        None => {
            format!("The input has ended, but the last column does not have {start} finished from column 0.")
        }
    }
}
