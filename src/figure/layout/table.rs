//! Lists and grids.

use super::{Align, Layout, Mark, Metrics, Point, Rect, Size};
use crate::figure::{Piece, Table, Timing};

/// The pieces of a cell, line by line.
type Lines<'a> = Vec<Vec<&'a Piece>>;

impl Layout {
    pub(super) fn table(&mut self, table: &Table) {
        let heading: Vec<Lines<'_>> = table.heading.iter().map(|piece| vec![vec![piece]]).collect();
        let body =
            table.rows.iter().map(|row| row.iter().map(|cell| self.lines(cell, table.is_grid)).collect());
        let is_ever_shown = |row: &Vec<Lines<'_>>| row.iter().any(|cell| !cell.is_empty());
        let rows: Vec<Vec<Lines<'_>>> = [heading].into_iter().chain(body).filter(is_ever_shown).collect();
        let edges = self.column_edges(&rows, table.is_grid);
        let line_count = |row: &[Lines<'_>]| row.iter().map(Vec::len).max().unwrap_or(0) as i32;
        // In the terminal a rule takes a whole line, which pays only if many rows have several.
        let tall_rows = rows.iter().filter(|row| line_count(row) > 1).count();
        let has_rules = table.is_grid && (!self.metrics.is_terminal || 3 * tall_rows > rows.len());
        let right = edges[edges.len() - 1];

        let mut y = 0;
        for (number, row) in rows.iter().enumerate() {
            if has_rules && number > 0 {
                self.rule(Point { x: 0, y }, Point { x: right - self.metrics.rule, y });
                y += self.metrics.rule;
            }
            let height = line_count(row) * self.metrics.line;
            for (column, cell) in row.iter().enumerate() {
                let after_rule = if table.is_grid && column == 0 { self.metrics.rule } else { 0 };
                let area = Rect {
                    x: edges[column],
                    y,
                    width: edges[column + 1] - edges[column] - after_rule,
                    height,
                };
                self.cell(cell, area, table.is_grid, column);
            }
            y += height;
            if number == 0 && !table.heading.is_empty() {
                self.scene.pinned.height = y;
            }
        }
        if table.is_grid {
            let inner = if self.metrics.is_terminal { &edges[1..2] } else { &edges[1..edges.len() - 1] };
            for &edge in inner {
                let x = edge - self.metrics.rule;
                self.rule(Point { x, y: 0 }, Point { x, y: y - self.metrics.rule });
            }
            self.scene.pinned.width = edges[1];
        }
        self.scene.size = Size { width: right, height: y };
        self.scene.column_edges = edges;
    }

    fn lines<'a>(&self, cell: &'a [Piece], is_grid: bool) -> Lines<'a> {
        let mut lines: Lines<'a> = Vec::new();
        let mut used = 0;
        for piece in cell.iter().filter(|piece| piece.is_ever_shown()) {
            // An arrow or a bar is not left alone on its line.
            let fits =
                used + self.width(piece) <= self.metrics.longest_line || used <= 3 * self.metrics.space;
            match lines.last_mut() {
                Some(line) if !is_grid && fits => line.push(piece),
                _ => {
                    lines.push(vec![piece]);
                    used = 0;
                }
            }
            used += self.width(piece) + self.metrics.space;
        }
        lines
    }

    /// From 0 to the right end.
    fn column_edges(&self, rows: &[Vec<Lines<'_>>], is_grid: bool) -> Vec<i32> {
        let Metrics { pad, space, .. } = *self.metrics;
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for row in rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                let lines = cell.iter().map(|line| {
                    line.iter().map(|piece| self.width(piece) + space).sum::<i32>() - space + 2 * pad
                });
                *width = lines.max().unwrap_or(0).max(*width);
            }
        }
        let mut edges = vec![0];
        for (column, width) in widths.into_iter().enumerate() {
            let rule = if is_grid && column == 0 { self.metrics.rule } else { 0 };
            let least = if is_grid { self.metrics.line + pad } else { 0 };
            edges.push(edges[column] + width.max(least) + rule);
        }
        edges
    }

    fn cell(&mut self, lines: &Lines<'_>, area: Rect, is_grid: bool, column: usize) {
        let align =
            if is_grid && !self.metrics.is_terminal && lines.len() < 2 { Align::Centre } else { Align::Left };
        let mut line = Rect { height: self.metrics.line, ..area };
        if is_grid && self.metrics.is_terminal && column > 0 {
            // With no lines between the cells, a dot guides the eye.
            let dot = Rect { x: line.x + 1, width: 1, ..line };
            self.scene.add(Timing::always(), vec![Mark::note(dot, Align::Left, "·")]);
        }
        for pieces in lines {
            let mut x = line.x;
            for piece in pieces {
                // A picture's widths are estimates, and the slack is less obvious on both sides.
                let align = if x > line.x && !self.metrics.is_terminal { Align::Centre } else { align };
                let width = if is_grid || !piece.note.is_empty() && pieces.len() == 1 {
                    line.width
                } else {
                    self.padded_width(piece)
                };
                self.piece(piece, Rect { x, width, ..line }, align);
                x += width - 2 * self.metrics.pad + self.metrics.space;
            }
            line.y += line.height;
        }
    }
}
