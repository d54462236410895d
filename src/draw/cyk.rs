//! CYK: the way to the normal form, the triangle split by split, and the tree along its pointers.

use super::grammar::{GRAMMAR, Rules};
use super::spelling::Spelling;
use super::trees::{TREE, TopDown};
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::cfg::Symbol;
use crate::figure::{Bearing, Brick, Card, Cards, Figure, Piece, Step, Table, Timing, Tone, Triangle};
use crate::lab::Task;
use crate::lab::cyk::{self, Cell, Span, Way};
use crate::lab::rewrite::chomsky::{self, Change};
use crate::theory::Gram;

const POINTERS_SHOWN: usize = 4;
const REASONS_TOLD: usize = 4;
/// A longer input gets one step for each cell, and not for each split.
const LONGEST_BY_SPLITS: usize = 20;
const MATRIX: &str = "Matrix, with back pointers";

pub fn trace(given: &Task<'_>, given_spelling: &Spelling<'_>) -> Result<Figure, Stop> {
    let mut figure = given_spelling.figure("CYK");
    let normal = add_normal_form(&mut figure, given.gram)?;
    if given.input.is_empty() {
        if figure.last_step() == Step::START {
            figure.act(GRAMMAR, &[&[GRAMMAR]]).pane(GRAMMAR, Rules::by_variable(given, given_spelling).table);
        }
        figure.conclude(
            "The empty string has no table. It is in the language just if the start variable is nullable.",
        );
        return Ok(given_spelling.decide(figure, given.grammar.nullable()[given.grammar.start]));
    }
    let is_converted = figure.last_step() > Step::START;
    let task = &Task::new(&normal, &given.syms(&given.input));
    let spelling = &Spelling::new(task);
    let table = &cyk::fill(task)?;
    figure.act("Triangle", &[&[GRAMMAR], &["Triangle"]]).view("Matrix", &[&[GRAMMAR], &[MATRIX]]);
    figure.remark("The cell U[i,j] gets the variables that derive the symbols i to j.");
    let mut drawing = Drawing::new(figure, task, spelling, table);
    for cell in table.rows.iter().flatten() {
        drawing.fill(cell);
    }
    let tree = drawing.read_back();
    let Drawing { mut figure, rules, triangle, matrix, .. } = drawing;
    if is_converted {
        figure.passing_pane(GRAMMAR, rules.table);
    } else {
        figure.pane(GRAMMAR, rules.table);
    }
    figure.pane("Triangle", triangle);
    figure.pane(MATRIX, matrix);
    let is_accepted = tree.is_some();
    if let Some(tree) = tree {
        figure.pane(TREE, tree.tree);
    }
    Ok(given_spelling.decide(figure, is_accepted))
}

/// A step for each stage that changes something. Gives the last grammar.
fn add_normal_form(figure: &mut Figure, gram: &Gram) -> Result<Gram, Stop> {
    const PANE: &str = "To Chomsky normal form";
    let stages = chomsky::stages(gram)?;
    if stages.is_empty() {
        return Ok(gram.clone());
    }
    figure.act("Normal form", &[&[PANE]]);
    figure.remark("CYK needs Chomsky normal form, in which a right side is two variables or one terminal.");
    let mut cards = vec![card("As given", gram, Step::START, &[])];
    let mut current = gram.clone();
    for stage in stages {
        let (title, caption) = match stage.change {
            Change::ReplaceTerminals => {
                ("Terminals apart", "Each terminal in a long right side gets a variable of its own.")
            }
            Change::SplitLongSides => {
                ("In pairs", "A right side of three symbols or more is split into pairs, with new variables.")
            }
            Change::Prune => (
                "Pruned",
                "Empty productions, unit productions and useless ones go, and the others take over their work.",
            ),
        };
        if stage.result.productions() != current.productions() {
            cards.push(card(title, &stage.result, figure.step(caption), &cards[cards.len() - 1].lines));
        }
        current = stage.result;
    }
    figure.pane(PANE, Cards(cards));
    Ok(current)
}

/// Only the lines that are not among those `before` are new.
fn card(title: &str, gram: &Gram, step: Step, before: &[Piece]) -> Card {
    let task = Task::without_input(gram);
    let spelling = Spelling::new(&task);
    let old: rustc_hash::FxHashSet<&str> = before.iter().map(|line| line.text.as_str()).collect();
    let mut card = Card::new(Piece::timed(title, Timing::quietly_from(step)).toned(Tone::Heading));
    for family in gram.families() {
        let sides: Vec<String> = family.productions.iter().map(|&id| spelling.right_side(id)).collect();
        let text = format!("{} → {}", spelling.name(family.variable), sides.join(" | "));
        let timing =
            if old.contains(text.as_str()) { Timing::quietly_from(step) } else { Timing::from(step) };
        card.lines.push(Piece::timed(text, timing));
    }
    card
}

struct Drawing<'a> {
    figure: Figure,
    task: &'a Task<'a>,
    spelling: &'a Spelling<'a>,
    table: &'a cyk::Table,
    rules: Rules,
    triangle: Triangle,
    matrix: Table,
}

impl<'a> Drawing<'a> {
    fn new(figure: Figure, task: &'a Task<'a>, spelling: &'a Spelling<'a>, table: &'a cyk::Table) -> Self {
        let brick = |cell: &Cell| {
            let variables = cell
                .entries
                .iter()
                .map(|entry| Piece::timed(spelling.name(entry.variable), Timing::default()));
            Brick { frame: Timing::always(), pieces: variables.collect() }
        };
        let base = task.input.iter().map(|&symbol| Piece::fixed(spelling.name(symbol))).collect();
        let triangle =
            Triangle { base, rows: table.rows.iter().map(|row| row.iter().map(brick).collect()).collect() };
        let numbers = (1..=task.input.len()).map(|number| number.to_string());
        let columns = numbers
            .clone()
            .zip(&task.input)
            .map(|(number, &symbol)| format!("{number} {}", spelling.name(symbol)));
        let matrix = Table::grid("i \\ j", columns.collect(), numbers.collect());
        Self { figure, task, spelling, table, rules: Rules::by_variable(task, spelling), triangle, matrix }
    }

    fn brick(&mut self, span: Span) -> &mut Brick {
        &mut self.triangle.rows[span.len() - 1][span.start]
    }

    fn variable(&mut self, span: Span, variable: Symbol) -> &mut Timing {
        let place =
            self.table.cell(span).entries.iter().take_while(|entry| entry.variable != variable).count();
        &mut self.brick(span).pieces[place].timing
    }

    /// Lights a cell in both views, and its stretch of the input.
    fn consult(&mut self, span: Span, step: Step) {
        self.brick(span).frame.consult(step);
        let below = self.triangle.base[span.start..span.end]
            .iter_mut()
            .filter(|_| self.task.input.len() <= LONGEST_BY_SPLITS);
        for piece in below.chain(self.matrix.grid_cell(span.start, span.end - 1)) {
            piece.timing.consult(step);
        }
    }

    fn fill(&mut self, cell: &Cell) {
        let span = cell.span;
        let ways = |split: Option<usize>| -> Vec<Way> {
            let all = cell.entries.iter().flat_map(|entry| entry.ways.iter().copied());
            all.filter(|way| split.is_none_or(|split| way.split == split)).collect()
        };
        let string = |span: Span| self.spelling.string(&self.task.input[span.start..span.end]);
        let by_splits = span.len() > 1 && self.task.input.len() <= LONGEST_BY_SPLITS;
        let splits: Vec<Option<usize>> =
            if by_splits { span.splits().map(Some).collect() } else { vec![None] };
        let caption = |split: Option<usize>| {
            let subject = match split {
                Some(at) => format!(
                    "{}, split into {} and {}",
                    name(span),
                    string(span.before(at)),
                    string(span.after(at))
                ),
                None => format!("{} is for {}", name(span), string(span)),
            };
            format!("{subject}: {}.", self.reason(span, split, &ways(split)))
        };
        let mut step = Step::START;
        for (split, caption) in splits.iter().map(|&split| (split, caption(split))).collect::<Vec<_>>() {
            step = self.figure.step(caption);
            self.brick(span).frame.light(step);
            match split {
                Some(split) => [span.before(split), span.after(split)]
                    .into_iter()
                    .for_each(|half| self.consult(half, step)),
                None if span.len() == 1 => self.triangle.base[span.start].timing.consult(step),
                None => {}
            }
            for way in ways(split) {
                self.add(cell, way, step);
            }
        }
        if cell.entries.is_empty() {
            let dash = Piece::new("-", step).toned(Tone::Faint);
            self.brick(span).pieces.push(Piece::timed("-", Timing::quietly_from(step)).toned(Tone::Faint));
            self.matrix.grid_cell(span.start, span.end - 1).push(dash);
        }
    }

    fn reason(&self, span: Span, split: Option<usize>, ways: &[Way]) -> String {
        let mut productions: Vec<String> =
            ways.iter().map(|way| self.spelling.production(way.production)).collect();
        productions.dedup();
        if productions.len() > REASONS_TOLD {
            productions.splice(REASONS_TOLD - 1.., ["others".to_owned()]);
        }
        let is_empty = |span: Span| self.table.cell(span).entries.is_empty();
        let (makes, joins) = if productions.len() == 1 { ("makes", "joins") } else { ("make", "join") };
        match split {
            Some(split) if is_empty(span.before(split)) => {
                "no variable derives the left half, so this adds nothing".to_owned()
            }
            Some(split) if is_empty(span.after(split)) => {
                "no variable derives the right half, so this adds nothing".to_owned()
            }
            Some(_) if ways.is_empty() => {
                "no right side joins a variable of the left half to one of the right".to_owned()
            }
            Some(_) => format!("{} {joins} the two halves", series(&productions, "and")),
            None if ways.is_empty() => "no production makes it".to_owned(),
            None => format!("{} {makes} it", series(&productions, "and")),
        }
    }

    fn add(&mut self, cell: &Cell, way: Way, step: Step) {
        let span = cell.span;
        let variable = self.task.grammar.left(way.production);
        self.rules.consult(way.production, step);
        self.variable(span, variable).show(step);
        let name = self.spelling.name(variable);
        let pointers = self.matrix.grid_cell(span.start, span.end - 1);
        let text = match *self.task.grammar.right(way.production) {
            [left, right] => {
                format!("{name} ({},{},{})", self.spelling.name(left), self.spelling.name(right), way.split)
            }
            _ => name.to_owned(),
        };
        match pointers.iter().filter(|pointer| pointer.text.starts_with(name)).count() {
            ..POINTERS_SHOWN => pointers.push(Piece::new(text, step)),
            POINTERS_SHOWN => pointers.push(Piece::new(format!("{name} …"), step).toned(Tone::Faint)),
            _ => {}
        }
    }

    /// Looks for the start variable at the top, and follows the first pointer of each entry from there.
    fn read_back(&mut self) -> Option<TopDown<'a>> {
        let Self { task, spelling, table, .. } = *self;
        let whole = Span { start: 0, end: task.input.len() };
        let is_accepted = table.entry(whole, task.grammar.start).is_some();
        let start = spelling.name(task.grammar.start);
        let is = if is_accepted { "is" } else { "is not" };
        let step = self.figure.conclude(format!(
            "The start variable {start} {is} in {}, the cell of the whole input.",
            name(whole)
        ));
        self.consult(whole, step);
        if !is_accepted {
            return None;
        }
        if !self.figure.is_full() {
            self.figure.act(TREE, &[&[GRAMMAR], &["Triangle"], &[TREE]]);
        }
        let mut tree = TopDown::new(task, spelling, Bearing::OverYield, step);
        let mut pending = vec![(whole, task.grammar.start)];
        while let Some((span, variable)) = pending.pop() {
            let Way { production, split } =
                table.entry(span, variable).expect("a back pointer leads to an entry").ways[0];
            let parts = match *task.grammar.right(production) {
                [left, right] => vec![(span.after(split), right), (span.before(split), left)],
                _ => Vec::new(),
            };
            let from = parts.iter().rev().map(|&(part, _)| name(part)).collect::<Vec<_>>().join(" and ");
            let from = if parts.is_empty() { String::new() } else { format!(", from {from}") };
            let caption = format!(
                "{} came into {} by {}{from}.",
                spelling.name(variable),
                name(span),
                spelling.production(production)
            );
            let step = self.figure.step(caption);
            self.rules.consult(production, step);
            self.brick(span).frame.light(step);
            for &(part, _) in &parts {
                self.consult(part, step);
            }
            tree.expand(production, step);
            pending.extend(parts);
        }
        Some(tree)
    }
}

/// Books count symbols from 1, and name a substring by its first and last.
fn name(span: Span) -> String {
    format!("U[{},{}]", span.start + 1, span.end)
}
