//! Earley's algorithm, with no lookahead and no added start production.

use rustc_hash::FxHashMap;

use super::{Budget, Task, Trace};
use crate::base::words::count;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Part, Piece, Table, Tone};
use crate::theory::Result;

/// An index into the chart.
type ItemId = usize;

#[derive(Clone, Copy)]
enum Cause {
    Start,
    Predict(ItemId),
    Scan(ItemId),
    /// The item that waited, and the complete one.
    Complete(ItemId, ItemId),
}

pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
    pub origin: usize,
    pub column: usize,
    /// Whether some parse of the whole input uses it.
    pub is_used: bool,
    /// The first is the one that added it.
    causes: Vec<Cause>,
}

struct Chart<'a> {
    task: &'a Task<'a>,
    /// Column by column.
    items: Vec<Item>,
    index: FxHashMap<[usize; 4], ItemId>,
    /// By column and the symbol after the dot.
    waiting: FxHashMap<(usize, Symbol), Vec<ItemId>>,
    budget: Budget,
}

impl Chart<'_> {
    fn add(&mut self, [production, dot, origin, column]: [usize; 4], cause: Cause) -> Result<()> {
        let id = *self.index.entry([production, dot, origin, column]).or_insert(self.items.len());
        let is_new = id == self.items.len();
        self.items.extend(is_new.then(|| Item {
            production,
            dot,
            origin,
            column,
            is_used: false,
            causes: Vec::new(),
        }));
        self.items[id].causes.push(cause);
        Ok(self.budget.spend(if is_new { 50 } else { 1 })?)
    }

    fn advance(&mut self, id: ItemId, column: usize, cause: Cause) -> Result<()> {
        let Item { production, dot, origin, .. } = self.items[id];
        self.add([production, dot + 1, origin, column], cause)
    }

    fn waiting_for(&self, symbol: Symbol, column: usize) -> Vec<ItemId> {
        self.waiting.get(&(column, symbol)).cloned().unwrap_or_default()
    }

    /// Predicts and completes until the column, which starts at item `id`, has nothing new.
    fn close(&mut self, mut id: ItemId) -> Result<()> {
        let task = self.task;
        // A variable that is complete with no input must also serve the items that come after it.
        let mut empty: Vec<(Symbol, ItemId)> = Vec::new();
        while let Some(&Item { production, dot, origin, column, .. }) = self.items.get(id) {
            if let Some(&symbol) = task.right(production).get(dot) {
                self.waiting.entry((column, symbol)).or_default().push(id);
                for &own in task.alternatives(symbol) {
                    self.add([own, 0, column, column], Cause::Predict(id))?;
                }
                for &(_, complete) in empty.iter().filter(|(variable, _)| *variable == symbol) {
                    self.advance(id, column, Cause::Complete(id, complete))?;
                }
            } else {
                empty.extend((origin == column).then_some((task.left(production), id)));
                for waiter in self.waiting_for(task.left(production), origin) {
                    self.advance(waiter, column, Cause::Complete(waiter, id))?;
                }
            }
            id += 1;
        }
        Ok(())
    }
}

pub fn items(task: &Task<'_>) -> Result<Vec<Item>> {
    let budget = Budget::new(5_000_000, "units of work");
    let mut chart =
        Chart { task, items: Vec::new(), index: FxHashMap::default(), waiting: FxHashMap::default(), budget };
    task.alternatives(task.cfg.start).iter().try_for_each(|&id| chart.add([id, 0, 0, 0], Cause::Start))?;
    chart.close(0)?;
    for (column, &symbol) in task.input.iter().enumerate() {
        let first = chart.items.len();
        chart
            .waiting_for(symbol, column)
            .into_iter()
            .try_for_each(|id| chart.advance(id, column + 1, Cause::Scan(id)))?;
        chart.close(first)?;
    }
    let mut items = chart.items;
    let spans_all = |item: &Item| {
        (task.left(item.production), item.dot, item.origin, item.column)
            == (task.cfg.start, task.right(item.production).len(), 0, task.input.len())
    };
    let mut pending: Vec<ItemId> = (0..items.len()).filter(|&id| spans_all(&items[id])).collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut items[id].is_used, true) {
            pending.extend(
                items[id].causes.iter().filter(|cause| !matches!(cause, Cause::Predict(_))).flat_map(sources),
            );
        }
    }
    Ok(items)
}

fn sources(cause: &Cause) -> Vec<ItemId> {
    match *cause {
        Cause::Start => Vec::new(),
        Cause::Predict(id) | Cause::Scan(id) => vec![id],
        Cause::Complete(waiter, complete) => vec![waiter, complete],
    }
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    const LARGEST_MATRIX: usize = 100;
    let (mut figure, items) = (task.figure("Earley's algorithm"), items(task)?);
    figure.remark("✓ marks the items that a parse uses. The others are dead ends.");
    let column_name = |column: usize| {
        column.checked_sub(1).map_or("0".to_owned(), |at| format!("{column} {}", task.name(task.input[at])))
    };
    let reached = items.last().map_or(0, |item| item.column);
    let mut columns = Table::new(["Column", "No.", "Item", "Origin", "Cause"]);
    let heading: Vec<String> =
        ["i \\ j".to_owned()].into_iter().chain((0..=reached).map(column_name)).collect();
    let mut matrix = (reached <= LARGEST_MATRIX)
        .then(|| Table::grid(&heading, (0..=reached).map(|origin| origin.to_string())));
    for (id, item) in items.iter().enumerate() {
        let left = task.name(task.left(item.production));
        let text = task.dotted(left, task.right(item.production), item.dot);
        let passed = || task.name(task.right(item.production)[item.dot - 1]);
        let (cause, why) = match item.causes[0] {
            Cause::Start => ("start".to_owned(), format!("{left} is the start variable")),
            Cause::Predict(by) => {
                (format!("predict {}", by + 1), format!("item {} has its dot before {left}", by + 1))
            }
            Cause::Scan(by) => {
                (format!("scan {}", by + 1), format!("item {} wants {}, which comes next", by + 1, passed()))
            }
            Cause::Complete(waiter, by) => (
                format!("complete {} by {}", waiter + 1, by + 1),
                format!("item {} completes the {} that item {} waits for", by + 1, passed(), waiter + 1),
            ),
        };
        let step =
            figure.step(format!("Column {} gets {text} with origin {}: {why}.", item.column, item.origin));
        sources(&item.causes[0])
            .into_iter()
            .for_each(|source| columns.rows[source + 1][2][0].consulted.push(step));
        let column = if id == 0 || items[id - 1].column < item.column {
            column_name(item.column)
        } else {
            String::new()
        };
        columns.push(
            step,
            [column, step.to_string(), text.clone(), item.origin.to_string(), cause],
            Tone::Plain,
        );
        let piece = Piece::new(text, step).toned(if item.is_used { Tone::Used } else { Tone::Plain });
        columns.rows[id + 1][2] = vec![piece.clone()];
        matrix
            .iter_mut()
            .for_each(|matrix| matrix.rows[item.origin + 1][item.column + 1].push(piece.clone()));
    }
    figure.add(format!("Columns: {}", count(items.len(), "item")), Part::Table(columns));
    match matrix {
        Some(matrix) => figure.add("M[i,j]: the items of column j with origin i", Part::Table(matrix)),
        None => figure.remark(format!(
            "The matrix is left out for over {LARGEST_MATRIX} symbols. The columns hold the same items."
        )),
    }
    if let Some(&next) = task.input.get(reached) {
        figure.conclude(format!(
            "No item of column {reached} wants {}, so column {} is empty.",
            task.name(next),
            reached + 1
        ));
    }
    if let Some(tree) = task.parse_tree(figure.captions.len() + 1)? {
        figure.add("The minimal tree", tree);
    }
    Ok(task.verdict(figure, items.iter().any(|item| item.is_used)))
}
