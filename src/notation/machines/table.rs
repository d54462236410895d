//! A finite automaton as a transition table: a column for each symbol, and a row for each state.

use rustc_hash::FxHashSet;

use super::lines::Field;
use super::sketch::{Part, Sketch, declarations};
use super::{Described, fault};
use crate::notation::problem::{Fault, MachineDoubt, MachineFault, Problem};
use crate::notation::{Notation, Options};
use crate::theory::Sym;
use crate::theory::machine::Move;

/// Each with whether it marks the start, and whether an accepting state.
const MARKS: [(&str, bool, bool); 16] = [
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⇒", true, false),
    ("⟶", true, false),
    ("\\rightarrow", true, false),
    ("\\to", true, false),
    (">", true, false),
    ("\\*", false, true),
    ("*", false, true),
    ("∗", false, true),
    ("<-", false, true),
    ("←", false, true),
];
const CORNERS: [&str; 6] = ["δ", "delta", "state", "states", "Δ", "\\delta"];
/// So many lines may come before the heading.
const LONGEST_PREAMBLE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    /// Cells may be empty.
    Sign(char),
    Blanks,
}

struct Row<'a> {
    name: Field<'a>,
    is_start: bool,
    is_accepting: bool,
    cells: Vec<Field<'a>>,
}

struct Table<'a> {
    columns: Vec<Field<'a>>,
    rows: Vec<Row<'a>>,
    /// The lines after the last row.
    after: &'a [Field<'a>],
    separator: Separator,
}

fn cells(line: Field<'_>, separator: Separator) -> Vec<Field<'_>> {
    let line = line.before(&['\\']);
    let is_bar = |sign: char| "|│‖║".contains(sign);
    let Separator::Sign(sign) = separator else {
        // A blank after a comma parts the members of one cell.
        let mut cells: Vec<Field<'_>> = Vec::new();
        for cell in line.split(|sign| sign.is_whitespace() || is_bar(sign), "{}[]") {
            let start = cells
                .pop_if(|last| last.text.len() > 1 && last.text.ends_with(','))
                .unwrap_or(cell)
                .span()
                .start;
            cells.push(line.part(start - line.span().start..cell.span().end - line.span().start));
        }
        return cells.into_iter().filter(|cell| !cell.text.is_empty()).collect();
    };
    let mut cells = line.split(|other| other == sign || sign == '|' && is_bar(other), "{}");
    if sign == '|' && line.text.starts_with(is_bar) && line.text.ends_with(is_bar) {
        cells.pop();
    }
    cells.into_iter().map(|cell| cell.inside("$", "$").or(cell.inside("**", "**")).unwrap_or(cell)).collect()
}

fn row(line: Field<'_>, separator: Separator) -> Option<Row<'_>> {
    let mut is_start = false;
    let mut is_accepting = false;
    let mut cells = cells(line, separator).into_iter();
    let mut name = cells.next()?;
    loop {
        if let Some(&(mark, starts, accepts)) = MARKS.iter().find(|(mark, ..)| name.text.starts_with(mark)) {
            (is_start, is_accepting) = (is_start || starts, is_accepting || accepts);
            name = name.from(mark.len());
        } else if name.text.is_empty() {
            name = cells.next()?;
        } else {
            is_accepting |= name.text.ends_with('*');
            return Some(Row {
                name: name.before(&['*', '\\', ':']),
                is_start,
                is_accepting,
                cells: cells.collect(),
            });
        }
    }
}

impl<'a> Table<'a> {
    /// The first line is the heading.
    fn new(lines: &'a [Field<'a>], separator: Separator) -> Option<Self> {
        let first = row(*lines.get(1)?, separator)?;
        // If the first row is the short one, the second tells.
        let second = lines.get(2).and_then(|&line| row(line, separator)).map_or(0, |row| row.cells.len());
        let is_short =
            first.is_start && first.cells.len() < second && second == cells(lines[0], separator).len();
        let width = if is_short { second } else { first.cells.len() };
        let is_like_first = |row: &Row<'_>| {
            (row.cells.len() == width || is_short && row.is_start)
                && !CORNERS.contains(&row.name.text.to_lowercase().as_str())
        };
        let rows: Vec<Row<'a>> =
            lines[1..].iter().map_while(|&line| row(line, separator).filter(is_like_first)).collect();
        let mut columns = cells(lines[0], separator);
        let corner: Vec<_> = columns.drain(..columns.len().checked_sub(width)?).collect();
        let has_arrow = lines[0].split_once(&["->", "::=", "=>", "→"]).is_some();
        let is_symbol = |column: &Field<'_>| {
            !column.text.is_empty() && column.words("").len() <= 1 + column.text.matches(',').count()
        };
        let is_heading = width > 0 && corner.len() <= 3 && !has_arrow && columns.iter().all(is_symbol);
        (is_heading && !rows.is_empty()).then(|| Self {
            after: &lines[1 + rows.len()..],
            columns,
            rows,
            separator,
        })
    }

    /// How many of the states that its cells name have a row, and how many have none.
    fn targets(&self) -> (usize, usize) {
        let later = self.after.iter().filter_map(|&line| row(line, self.separator));
        let names: FxHashSet<String> =
            self.rows.iter().map(|row| row.name.name()).chain(later.map(|row| row.name.name())).collect();
        let mut known = 0;
        let mut unknown = 0;
        for &cell in self.rows.iter().flat_map(|row| &row.cells) {
            let members =
                if names.contains(&cell.name()) { vec![cell] } else { cell.without_braces().words("{}[]<>") };
            for member in
                members.into_iter().filter(|member| !member.is_nothing() || names.contains(member.text))
            {
                // A Mealy machine's output follows a slash.
                let member = member.split_once(&["/"]).map_or(member, |(state, _)| state);
                *if names.contains(&member.name()) { &mut known } else { &mut unknown } += 1;
            }
        }
        (known, unknown)
    }
}

/// `None` if the text is no table, unless it `insists`.
pub fn read(content: &[Field<'_>], options: &Options, insists: bool) -> Option<Result<Described, Problem>> {
    // A row of a grammar has an arrow after its first word.
    let is_rule = |line: &Field<'_>| {
        line.split_once(&["->", "→", "::="])
            .is_some_and(|(head, _)| head.text.contains(char::is_alphanumeric))
    };
    if !insists && content.iter().filter(|line| is_rule(line)).nth(1).is_some() {
        return None;
    }
    let mut sketch = Sketch::new(options);
    let is_border = |line: &Field<'_>| {
        line.text.chars().all(|sign| "-=+|:_ ".contains(sign) || ('─'..='╿').contains(&sign))
    };
    let is_declaration = |line: Field<'_>| {
        line.split_once(&[":", "=", " is ", " are "]).is_some() && !declarations(line).is_empty()
    };
    let lines = content.iter().copied().filter(|line| !is_border(line) && line.text != "\\hline");
    let lines: Vec<Field<'_>> =
        lines.filter(|&line| !(is_declaration(line) && sketch.declare(line))).collect();
    let separators = ['|', '\t', '&', ';', ','].map(Separator::Sign).into_iter().chain([Separator::Blanks]);
    let ways = separators
        .flat_map(|separator| (0..lines.len().min(LONGEST_PREAMBLE)).map(move |start| (start, separator)));
    let is_marked = |table: &Table<'_>| {
        let starts = table.rows.iter().filter(|row| row.is_start).count();
        let (known, unknown) = table.targets();
        let has_marks = starts == 1
            || table.rows.iter().any(|row| row.is_accepting)
            || sketch.declared.contains_key(&Part::Start);
        has_marks && known >= unknown && (table.rows.len() > 1 || unknown == 0 && table.after.is_empty())
    };
    let tables = ways.filter_map(|(start, separator)| Table::new(&lines[start..], separator));
    let best = tables.filter(|table| insists || is_marked(table)).min_by_key(|table| {
        let (known, unknown) = table.targets();
        (unknown, std::cmp::Reverse((known, table.rows.len(), table.columns.len())))
    });
    let Some(table) = best else {
        let wanted =
            MachineFault::Expected("a line of symbols, and then for each state a row with a cell for each");
        return insists.then(|| {
            Err(Problem { kind: Fault::Machine(wanted), span: lines.first().map(|line| line.span()) })
        });
    };
    Some(fill(sketch, &table))
}

fn fill<'a>(mut sketch: Sketch<'a>, table: &Table<'a>) -> Result<Described, Problem> {
    for &Row { name, is_start, is_accepting, ref cells } in &table.rows {
        if sketch.find(name).is_some() {
            return Err(fault(&name.span(), MachineFault::RepeatedId(name.name())));
        }
        if cells.len() != table.columns.len() {
            return Err(fault(
                &name.span(),
                MachineFault::RowWidth { cells: cells.len(), columns: table.columns.len() },
            ));
        }
        let state = sketch.state(name);
        sketch.machine.states[state].is_accepting = is_accepting;
        if is_start {
            sketch.mark_start(state, name)?;
        }
    }
    let all_cells = || table.rows.iter().flat_map(|row| &row.cells);
    for &line in table.after {
        let Some(short) = row(line, table.separator) else { continue };
        let is_meant =
            all_cells().flat_map(|&cell| sketch.targets(cell)).any(|target| target.text == short.name.text);
        if is_meant && sketch.find(short.name).is_none() {
            let cells = short.cells.len();
            let columns = table.columns.len();
            return Err(fault(&line.span(), MachineFault::RowWidth { cells, columns }));
        }
        sketch.notes.warn(Some(&line.span()), MachineDoubt::LinePassedOver);
        break;
    }
    if let Some(output) = table.columns.iter().find(|column| column.text.to_lowercase() == "output") {
        return Err(fault(&output.span(), MachineFault::OtherKind("a Moore machine".to_owned())));
    }
    let mut labels: Vec<Vec<Vec<Sym>>> = Vec::new();
    for &column in &table.columns {
        let symbols = if column.text == "," { vec![column] } else { column.words("") };
        let label = |symbol: Field<'_>| {
            (!sketch.is_empty(symbol)).then(|| Sym::named(&symbol.name())).into_iter().collect()
        };
        labels.push(symbols.into_iter().map(label).collect());
    }
    if let Some(last) = table
        .columns
        .last()
        .filter(|last| ["e", "E"].contains(&last.text) && table.columns.len() > 1 && !sketch.is_empty(**last))
    {
        let has_neighbour = table.columns.iter().any(|column| column.text.eq_ignore_ascii_case("d"));
        if !has_neighbour {
            sketch.notes.warn(Some(&last.span()), MachineDoubt::LoneLetter(last.name()));
        }
    }
    sketch.machine.alphabet = labels.iter().flatten().flatten().copied().collect();
    for row in &table.rows {
        let from = sketch.state(row.name);
        for (&cell, labels) in row.cells.iter().zip(&labels) {
            for target in sketch.targets(cell) {
                let to = sketch.find(target).ok_or_else(|| match target.text.contains('/') {
                    true => fault(&target.span(), MachineFault::OtherKind("a Mealy machine".to_owned())),
                    false => fault(&target.span(), MachineFault::UnknownState(target.name())),
                })?;
                for label in labels {
                    sketch.machine.moves.push(Move::reading(from, label, to));
                }
            }
        }
    }
    sketch.finish(Notation::Table)
}
