//! A figure laid out on a grid of character cells. The terminal and SVG both draw from this.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{Figure, Part, Piece, Step, Tone, printable};
use crate::base::unwind;

pub struct Label<'a> {
    pub x: usize,
    pub y: usize,
    pub text: String,
    pub tone: Tone,
    pub from: Step,
    pub consulted: &'a [Step],
}

/// (column, line)
pub type Point = (usize, usize);

#[derive(Default)]
pub struct Scene<'a> {
    pub height: usize,
    pub labels: Vec<Label<'a>>,
    /// Each is level or upright.
    pub rules: Vec<(Point, Point)>,
    /// From a parent's label to a child's.
    pub branches: Vec<(Point, Point, Step)>,
}

#[derive(Clone, Copy)]
pub struct Room {
    pub width: usize,
    /// For each part.
    pub lines: usize,
}

impl<'a> Scene<'a> {
    pub fn new(figure: &'a Figure, room: Room) -> Self {
        let mut scene = Self::default();
        scene.paragraph(&figure.title, Tone::Heading, 0, room.width);
        for (heading, part) in &figure.parts {
            scene.height += 1;
            scene.paragraph(heading, Tone::Heading, 0, room.width);
            scene.part(part, room);
        }
        scene
    }

    pub fn part(&mut self, part: &'a Part, room: Room) {
        let top = self.height;
        let is_whole = match part {
            Part::Text(piece) => {
                self.paragraph(&piece.signed(), piece.tone, piece.from, room.width);
                true
            }
            Part::Table(table) => self.table(table, room),
            Part::Tree(tree) => self.tree(tree, room),
            Part::Graph(graph) => self.graph_as_table(graph, room),
        };
        if !is_whole {
            let note = format!(
                "… cut after {} lines. To get all of it, save it as .html or .txt with -o or Figure.save.",
                self.height - top
            );
            self.paragraph(&note, Tone::Faint, 0, room.width);
        }
    }

    pub fn paragraph(&mut self, text: &str, tone: Tone, from: Step, width: usize) {
        for text in wrap(&printable(text), width) {
            self.labels.push(Label { x: 0, y: self.height, text, tone, from, consulted: &[] });
            self.height += 1;
        }
    }

    pub fn place(&mut self, (x, y): Point, text: String, piece: &'a Piece) {
        self.labels.push(Label {
            x,
            y,
            text,
            tone: piece.tone,
            from: piece.from,
            consulted: &piece.consulted,
        });
    }

    pub fn width(&self) -> usize {
        let labels = self.labels.iter().map(|label| label.x + label.text.width());
        labels.chain(self.rules.iter().map(|(_, end)| end.0 + 1)).max().unwrap_or(0)
    }
}

/// Breaks at blanks, and inside a word only if that is wider than a line.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    unwind::check();
    let (mut lines, mut line, mut used) = (Vec::new(), String::new(), 0);
    for word in text.split_inclusive(' ') {
        if used + word.trim_end().width() > width && !line.trim().is_empty() {
            lines.push(std::mem::take(&mut line).trim_end().to_owned());
            used = 0;
        }
        for character in word.chars() {
            let own = character.width().unwrap_or(0);
            if used + own > width && character != ' ' {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
                used = 0;
            }
            line.push(character);
            used += own;
        }
    }
    lines.extend((!line.is_empty()).then(|| line.trim_end().to_owned()));
    lines
}
