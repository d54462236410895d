//! The shapes that are made of boxes: tapes, stacks, cards and triangles.

use super::{Align, Layout, Mark, Outline, Point, Rect, Scene, Size};
use crate::figure::Timing;
use crate::figure::shape::{Card, Cards, Growth, Stack, Tape, Triangle};
use crate::figure::{Piece, Shape};

const MOST_CARDS_IN_A_ROW: usize = 40;

impl Layout {
    pub(super) fn tape(&mut self, Tape(squares): &Tape) {
        let height = if self.metrics.is_terminal { 1 } else { self.metrics.box_height(1) };
        let mut x = 0;
        for square in squares {
            let width = self.metrics.box_width(self.width(square));
            self.framed(square, Rect { x, y: 0, width, height }, Align::Centre, Outline::Box);
            x += width + self.metrics.gap.min(3);
            self.scene.column_edges.push(x);
        }
    }

    pub(super) fn stack(&mut self, stack: &Stack) {
        let entries = || stack.entries.iter().filter(|entry| entry.piece.is_ever_shown());
        if stack.growth == Growth::Downwards {
            let width = entries().map(|entry| self.padded_width(&entry.piece)).max().unwrap_or(0);
            for entry in entries() {
                let y = entry.depth as i32 * self.metrics.line;
                self.piece(&entry.piece, Rect { x: 0, y, width, height: self.metrics.line }, Align::Left);
            }
            return;
        }
        let trees: Vec<Scene> = entries()
            .map(|entry| entry.tree.clone().map(Shape::Tree))
            .map(|tree| {
                tree.map_or_else(Scene::default, |tree| Scene::of(&tree, self.metrics, Size::UNBOUNDED))
            })
            .collect();
        let mut widths = vec![0; entries().map(|entry| entry.depth + 1).max().unwrap_or(0)];
        for (entry, tree) in entries().zip(&trees) {
            let inside = self.signed_width(&entry.piece).max(self.metrics.small_width(&entry.piece.note));
            widths[entry.depth] =
                self.metrics.box_width(inside).max(tree.size.width).max(widths[entry.depth]);
        }
        let mut lefts = vec![0];
        for width in &widths {
            lefts.push(lefts[lefts.len() - 1] + width + self.metrics.gap);
        }
        let has_notes = entries().any(|entry| !entry.piece.note.is_empty());
        let height =
            self.metrics.box_height(1) + if has_notes { (self.metrics.line * 2 / 3).max(1) } else { 0 };
        for (entry, mut tree) in entries().zip(trees) {
            let area = Rect { x: lefts[entry.depth], y: 0, width: widths[entry.depth], height };
            self.stack_entry(&entry.piece, area);
            tree.retime(&entry.piece.timing);
            let corner =
                Point { x: area.x + (area.width - tree.size.width) / 2, y: height + self.metrics.gap.max(0) };
            self.scene.insert(tree, corner);
        }
    }

    fn stack_entry(&mut self, piece: &Piece, area: Rect) {
        let line = Rect {
            y: (self.metrics.box_height(1) - self.metrics.line) / 2,
            height: self.metrics.line,
            ..area
        };
        let below =
            Rect { y: area.height - line.y - line.height + i32::from(!self.metrics.is_terminal) * 3, ..line };
        let mut marks =
            vec![Mark::Frame { area, outline: Outline::Box }, self.text_and_sign(piece, line, Align::Centre)];
        if !piece.note.is_empty() {
            marks.push(Mark::note(below, Align::Centre, &piece.note));
        }
        self.scene.add(piece.timing.clone(), marks);
    }

    pub(super) fn card_size(&self, title: &Piece, badges: &[Piece], lines: &[Piece]) -> Size {
        let badge = badges.iter().map(|badge| self.padded_width(badge)).max().unwrap_or(0);
        let lines = || lines.iter().filter(|line| line.is_ever_shown());
        let inside = lines().map(|line| self.width(line)).max().unwrap_or(0).max(self.width(title) + badge);
        Size {
            width: self.metrics.box_width(inside),
            height: self.metrics.box_height(1 + lines().count() as i32),
        }
    }

    pub(super) fn card(&mut self, title: &Piece, badges: &[Piece], lines: &[Piece], area: Rect) {
        self.scene.add(title.timing.quiet_twin(), vec![Mark::Frame { area, outline: Outline::Box }]);
        let edge = (self.metrics.box_height(1) - self.metrics.line) / 2;
        let mut line =
            Rect { y: area.y + edge, height: self.metrics.line, ..area.widened(-self.metrics.rule) };
        self.piece(title, Rect { width: self.padded_width(title), ..line }, Align::Left);
        for badge in badges {
            let width = self.padded_width(badge);
            self.piece(badge, Rect { x: line.right() - width, width, ..line }, Align::Left);
        }
        for piece in lines.iter().filter(|piece| piece.is_ever_shown()) {
            line.y += line.height;
            self.piece(piece, line, Align::Left);
        }
    }

    pub(super) fn cards(&mut self, Cards(cards): &Cards) {
        let cards: Vec<&Card> = cards.iter().filter(|card| card.title.is_ever_shown()).collect();
        let sizes: Vec<Size> =
            cards.iter().map(|card| self.card_size(&card.title, &card.badges, &card.lines)).collect();
        let scale = |length: i32, room: i32| (room as f32 / length.max(1) as f32).min(1.0);
        // The largest print wins, and then the longest rows. Where none fits, it scrolls up and down.
        let merit = |&in_a_row: &usize| {
            let whole = self.card_areas(&sizes, in_a_row).into_iter().fold(Rect::default(), Rect::with);
            let across = scale(whole.width, self.room.width);
            let down = scale(whole.height, self.room.height);
            (1000.0 * across.min(down.max(self.metrics.least_scale))) as i32
        };
        let in_a_row = (1..=sizes.len().min(MOST_CARDS_IN_A_ROW)).max_by_key(merit).unwrap_or(1);
        for (card, area) in cards.into_iter().zip(self.card_areas(&sizes, in_a_row)) {
            self.card(&card.title, &card.badges, &card.lines, area);
        }
    }

    fn card_areas(&self, sizes: &[Size], in_a_row: usize) -> Vec<Rect> {
        let widest = |column: usize| sizes.iter().skip(column).step_by(in_a_row).map(|size| size.width).max();
        let widths: Vec<i32> = (0..in_a_row).filter_map(widest).collect();
        let mut areas = Vec::new();
        let mut y = 0;
        for row in sizes.chunks(in_a_row) {
            let height = row.iter().map(|size| size.height).max().unwrap_or(0);
            let mut x = 0;
            for &width in &widths[..row.len()] {
                areas.push(Rect { x, y, width, height });
                x += width + self.metrics.gap;
            }
            y += height + self.metrics.gap;
        }
        areas
    }

    pub(super) fn triangle(&mut self, Triangle { base, rows }: &Triangle) {
        let pad = self.metrics.pad;
        let space = self.metrics.space;
        let inside =
            |pieces: &[Piece]| pieces.iter().map(|piece| self.width(piece) + space).sum::<i32>() - space;
        let bricks = rows.iter().flatten().map(|brick| inside(&brick.pieces));
        let widest = bricks.chain(base.iter().map(|symbol| self.width(symbol))).max().unwrap_or(0);
        // An even pitch lets each brick lie exactly across two.
        let pitch =
            (self.metrics.box_width(widest.max(2 * self.metrics.line)) + self.metrics.gap + 1) / 2 * 2;
        let height = self.metrics.box_height(1) + if self.metrics.is_terminal { 0 } else { 14 };
        let area = |row: i32, place: usize| Rect {
            x: (2 * place as i32 + row.max(0)) * pitch / 2,
            y: (rows.len() as i32 - 1 - row) * (height + self.metrics.gap),
            width: pitch - self.metrics.gap,
            height,
        };
        let mut placed = Vec::new();
        for (row, bricks) in rows.iter().enumerate() {
            for (place, brick) in bricks.iter().enumerate() {
                let area = area(row as i32, place);
                placed.push((
                    brick,
                    area,
                    area.centre().x
                        - inside(&brick.pieces) / 2
                        - pad
                        - self.metrics.rule * (1 - area.width % 2),
                ));
            }
        }
        let below: Vec<Rect> = (0..base.len()).map(|place| area(-1, place)).collect();
        for (brick, area, mut x) in placed {
            self.scene.add(brick.frame.clone(), vec![Mark::Frame { area, outline: Outline::Box }]);
            for piece in &brick.pieces {
                let size = Size { width: self.padded_width(piece), height: self.metrics.line };
                self.piece(piece, Rect { x, ..Rect::around(area.centre(), size) }, Align::Centre);
                x += size.width - 2 * pad + space;
            }
        }
        for (number, (symbol, area)) in (1..).zip(base.iter().zip(below)) {
            let line = Rect { y: area.y + self.metrics.rule, height: self.metrics.line, ..area };
            let line = line.widened(-self.metrics.rule);
            self.piece(symbol, line, Align::Centre);
            let number = Mark::note(Rect { y: line.bottom(), ..line }, Align::Centre, &format!("{number}"));
            self.scene.add(Timing::always(), vec![number]);
        }
    }
}
