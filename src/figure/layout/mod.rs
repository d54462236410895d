//! Gives everything in a pane its place. The result is a [`Scene`], which the renderers only paint.
//!
//! The same code serves pictures, in pixels, and the terminal, in character cells: see [`Metrics`].

mod boxes;
mod graph;
mod metrics;
pub mod poster;
mod scene;
pub mod stage;
mod table;
mod tree;

pub use metrics::{Metrics, PICTURE, TERMINAL};
pub use scene::{Align, Mark, Outline, Pin, Point, Rect, Scene, Size, Thing};

use super::{Piece, Shape, Timing};

/// A scene in the making.
struct Layout {
    metrics: &'static Metrics,
    /// What a shape that can adapt should fit into.
    room: Size,
    scene: Scene,
}

impl Scene {
    pub fn of(shape: &Shape, metrics: &'static Metrics, room: Size) -> Self {
        let mut layout = Layout { metrics, room, scene: Self::default() };
        match shape {
            Shape::Table(table) => layout.table(table),
            Shape::Tape(tape) => layout.tape(tape),
            Shape::Stack(stack) => layout.stack(stack),
            Shape::Tree(tree) => layout.tree(tree),
            Shape::Cards(cards) => layout.cards(cards),
            Shape::Triangle(triangle) => layout.triangle(triangle),
            Shape::Graph(graph) if metrics.is_terminal => {
                return Self::of(&graph.without_arrows(), metrics, room);
            }
            Shape::Graph(graph) => layout.graph(graph),
        }
        layout.scene
    }
}

impl Layout {
    /// Of the text and its sign, without padding.
    fn signed_width(&self, piece: &Piece) -> i32 {
        self.metrics.width(&piece.text) + piece.timing.sign().map_or(0, |_| self.metrics.sign)
    }

    /// The same, with the note beside it.
    fn width(&self, piece: &Piece) -> i32 {
        let note =
            if piece.note.is_empty() { 0 } else { self.metrics.pad + self.metrics.small_width(&piece.note) };
        self.signed_width(piece) + note
    }

    fn padded_width(&self, piece: &Piece) -> i32 {
        self.width(piece) + 2 * self.metrics.pad
    }

    /// Puts a piece on one line of `area`, which has padding. A note stands at the right end.
    fn piece(&mut self, piece: &Piece, area: Rect, align: Align) {
        self.framed(piece, area, align, Outline::Halo);
    }

    fn framed(&mut self, piece: &Piece, area: Rect, align: Align, outline: Outline) {
        let inside =
            Rect { y: area.y + (area.height - self.metrics.line) / 2, height: self.metrics.line, ..area };
        let inside = inside.widened(-self.metrics.pad);
        let mut marks = vec![Mark::Frame { area, outline }];
        marks.push(self.text_and_sign(
            piece,
            inside,
            if piece.note.is_empty() { align } else { Align::Left },
        ));
        if !piece.note.is_empty() {
            marks.push(Mark::note(inside, Align::Right, &piece.note));
        }
        self.scene.add(piece.timing.clone(), marks);
    }

    /// Adds the sign, which has a timing of its own, and gives the text.
    fn text_and_sign(&mut self, piece: &Piece, line: Rect, align: Align) -> Mark {
        let width = self.signed_width(piece);
        let x = if align == Align::Left { line.x } else { line.x + (line.width - width) / 2 };
        let area = Rect { x, width: self.metrics.width(&piece.text), ..line };
        if let Some((sign, timing)) = piece.timing.sign() {
            let beside = Rect { x: area.right(), width: self.metrics.sign, ..line };
            self.scene.add_above(timing, vec![Mark::text(beside, Align::Right, sign)]);
        }
        Mark::text(area, align, &piece.text)
    }

    fn rule(&mut self, from: Point, to: Point) {
        self.scene.add(Timing::always(), vec![Mark::Rule { from, to }]);
    }
}
