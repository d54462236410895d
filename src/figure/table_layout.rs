//! Tables in a limited width: wide columns are wrapped, and then the table is split into bands,
//! each of which repeats the first column.

use unicode_width::UnicodeWidthStr;

use super::scene::{Label, Room, Scene, wrap};
use super::{Cell, Graph, Piece, Table};

/// A rule and a blank on each side of it.
const GUTTER: usize = 3;
const BETWEEN_PIECES: usize = 1;
/// No column is squeezed further than this.
const NARROWEST: usize = 16;

fn natural_width(cell: &Cell, is_stacked: bool) -> usize {
    let widths = cell.iter().map(|piece| piece.signed().width());
    match is_stacked {
        true => widths.max().unwrap_or(0),
        false => widths.map(|width| width + BETWEEN_PIECES).sum::<usize>().saturating_sub(BETWEEN_PIECES),
    }
}

fn column_widths(table: &Table, room: usize) -> Vec<usize> {
    let mut widths = vec![1; table.rows.first().map_or(0, Vec::len)];
    for row in &table.rows {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = natural_width(cell, table.is_grid).max(*width));
    }
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap) + GUTTER).sum::<usize>() + 1;
    let widest = widths.iter().copied().max().unwrap_or(1).min(room);
    let in_a_band =
        room.saturating_sub(widths.first().map_or(0, |&first| first.min(room / 3)) + 2 * GUTTER + 1);
    // A grid reads better in bands than with its pieces broken.
    let squeezed = (NARROWEST.min(widest)..=widest).rev().find(|&cap| total(cap) <= room);
    let cap = squeezed.filter(|_| !table.is_grid || widths.len() <= 3).unwrap_or(in_a_band).max(4);
    widths.iter().map(|&width| width.min(cap)).collect()
}

fn bands(widths: &[usize], room: usize) -> Vec<Vec<usize>> {
    let mut bands = vec![vec![0]];
    for column in 1..widths.len() {
        let last = bands.len() - 1;
        let used: usize = bands[last].iter().chain([&column]).map(|&own| widths[own] + GUTTER).sum();
        if used >= room && bands[last].len() > 1 {
            bands.push(vec![0, column]);
        } else {
            bands[last].push(column);
        }
    }
    bands
}

/// Each line of each piece with its place in the cell.
fn flow(cell: &Cell, width: usize, is_stacked: bool) -> Vec<(usize, usize, String, &Piece)> {
    let (mut placed, mut x, mut y) = (Vec::new(), 0, 0);
    for piece in cell {
        for (index, text) in wrap(&piece.signed(), width).into_iter().enumerate() {
            if x > 0 && (is_stacked || index > 0 || x + text.width() > width) {
                (x, y) = (0, y + 1);
            }
            let next = x + text.width() + BETWEEN_PIECES;
            placed.push((x, y, text, piece));
            x = next;
        }
    }
    placed
}

impl<'a> Scene<'a> {
    /// False if the table was cut.
    pub fn table(&mut self, table: &'a Table, room: Room) -> bool {
        let widths = column_widths(table, room.width);
        let last_line = self.height.saturating_add(room.lines);
        widths.is_empty()
            || bands(&widths, room.width).iter().all(|band| self.band(table, band, &widths, last_line))
    }

    pub fn graph_as_table(&mut self, graph: &Graph, room: Room) -> bool {
        let table = graph.as_table();
        let mut own = Scene { height: self.height, ..Scene::default() };
        let is_whole = own.table(&table, room);
        self.height = own.height;
        self.rules.extend(own.rules);
        self.labels.extend(own.labels.into_iter().map(|Label { x, y, text, tone, from, .. }| Label {
            x,
            y,
            text,
            tone,
            from,
            consulted: &[],
        }));
        is_whole
    }

    fn band(&mut self, table: &'a Table, band: &[usize], widths: &[usize], last_line: usize) -> bool {
        let mut edges = vec![0];
        band.iter().for_each(|&column| edges.push(edges[edges.len() - 1] + widths[column] + GUTTER));
        let (top, right) = (self.height, edges[band.len()]);
        let is_blank =
            |row: &[Cell]| band.len() < widths.len() && band[1..].iter().all(|&c| row[c].is_empty());
        let mut is_whole = true;
        for (index, row) in table.rows.iter().filter(|row| !is_blank(row)).enumerate() {
            if index > 1 && self.height >= last_line {
                is_whole = false;
                break;
            }
            if index < 2 || table.is_grid {
                self.rules.push(((0, self.height), (right, self.height)));
                self.height += 1;
            }
            let mut lines = 1;
            for (&column, edge) in band.iter().zip(&edges) {
                for (x, y, text, piece) in flow(&row[column], widths[column], table.is_grid) {
                    if self.height + y > last_line.saturating_add(10) {
                        is_whole = false;
                        break;
                    }
                    self.place((edge + 2 + x, self.height + y), text, piece);
                    lines = lines.max(y + 1);
                }
            }
            self.height += lines;
        }
        self.rules.push(((0, self.height), (right, self.height)));
        self.rules.extend(edges.iter().map(|&x| ((x, top), (x, self.height))));
        self.height += 1;
        is_whole
    }
}
