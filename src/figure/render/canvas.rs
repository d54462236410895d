//! A grid of character cells, on which scenes are painted with box drawing and the terminal's styles.

use colored::Color;
use unicode_width::UnicodeWidthChar;

use crate::base::unwind;
use crate::figure::Tone;
use crate::figure::layout::{Align, Mark, Outline, Point, Rect, TERMINAL, Thing};
use crate::figure::marked::{Kind, runs};
use crate::figure::piece::{Emphasis, Look};

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
/// By the sides on which a line leaves the cell.
const JOINTS: [char; 16] = [' ', '│', '│', '│', '─', '┘', '┐', '┤', '─', '└', '┌', '├', '─', '┴', '┬', '┼'];

#[derive(Clone, Copy, PartialEq, Eq)]
struct Style {
    kind: Kind,
    look: Look,
}

const PLAIN: Style = Style { kind: Kind::Words, look: Look { tone: Tone::Plain, emphasis: Emphasis::None } };

#[derive(Clone, Copy)]
enum Content {
    Joint(u8),
    Character(char),
    /// The second half of a wide character.
    Covered,
}

#[derive(Clone)]
struct Cell {
    content: Content,
    /// Those that take no cell of their own.
    #[expect(clippy::box_collection, reason = "few cells have any, and this keeps the others small")]
    accents: Option<Box<String>>,
    style: Style,
}

#[derive(Default)]
pub struct Canvas {
    /// Each is as long as it has had to be.
    rows: Vec<Vec<Cell>>,
}

/// Where a scene's origin lies on the canvas, and the part of the canvas that it may paint.
#[derive(Clone, Copy)]
pub struct Window {
    pub origin: Point,
    pub clip: Rect,
}

impl Canvas {
    fn cell(&mut self, window: Window, Point { x, y }: Point) -> Option<&mut Cell> {
        let x = x + window.origin.x;
        let y = y + window.origin.y;
        window.clip.holds(Rect { x, y, width: 1, height: 1 }).then(|| {
            let x = x as usize;
            let y = y as usize;
            self.rows.resize_with(self.rows.len().max(y + 1), Vec::new);
            let row = &mut self.rows[y];
            row.resize(
                row.len().max(x + 1),
                Cell { content: Content::Joint(0), accents: None, style: PLAIN },
            );
            &mut row[x]
        })
    }

    pub fn paint(&mut self, window: Window, thing: &Thing, look: Look) {
        unwind::check();
        let Rect { x, y, .. } = thing.bounds;
        if !window.clip.overlaps(Rect { x: x + window.origin.x, y: y + window.origin.y, ..thing.bounds }) {
            return;
        }
        for mark in &thing.marks {
            match mark {
                Mark::Frame { area, outline } => self.frame(window, *area, *outline, look.emphasis),
                Mark::Text { area, align, text, is_note } => {
                    let spare = area.width - TERMINAL.width(text);
                    let x = area.x + [0, spare / 2, spare][*align as usize - Align::Left as usize];
                    let tone = if *is_note { Tone::Faint } else { look.tone };
                    self.write(window, Point { x, y: area.y }, text, Look { tone, ..look });
                }
                Mark::Rule { from, to } => self.line(window, *from, *to),
                Mark::Branch(points) => {
                    for pair in points.windows(2) {
                        self.line(window, pair[0], pair[1]);
                    }
                }
                Mark::Arrow { .. } => unreachable!("the terminal's layout has tables for graphs"),
            }
        }
    }

    fn frame(&mut self, window: Window, area: Rect, outline: Outline, emphasis: Emphasis) {
        let right = area.right() - 1;
        let bottom = area.bottom() - 1;
        let corner = |x: i32, y: i32| Point { x, y };
        let mut inside = area.widened(-1);
        if outline == Outline::Box && area.height == 1 {
            for x in [area.x, right] {
                self.join(window, corner(x, area.y), UP | DOWN);
            }
        } else if outline == Outline::Box {
            inside = area.grown(-1);
            for (from, to) in [(area.y, area.y), (bottom, bottom)] {
                self.line(window, corner(area.x, from), corner(right, to));
            }
            for x in [area.x, right] {
                self.line(window, corner(x, area.y), corner(x, bottom));
            }
        }
        for y in (inside.y..inside.bottom()).filter(|_| emphasis != Emphasis::None) {
            for x in inside.x..inside.right() {
                if let Some(cell) = self.cell(window, Point { x, y }) {
                    cell.style.look.emphasis = emphasis;
                }
            }
        }
    }

    /// Level or upright.
    pub fn line(&mut self, window: Window, from: Point, to: Point) {
        let Window { origin, clip } = window;
        for x in from.x.min(to.x).max(clip.x - origin.x - 1)..from.x.max(to.x).min(clip.right() - origin.x) {
            self.join(window, Point { x, ..from }, RIGHT);
            self.join(window, Point { x: x + 1, ..from }, LEFT);
        }
        for y in from.y.min(to.y).max(clip.y - origin.y - 1)..from.y.max(to.y).min(clip.bottom() - origin.y) {
            self.join(window, Point { y, ..from }, DOWN);
            self.join(window, Point { y: y + 1, ..from }, UP);
        }
    }

    /// A line never covers text.
    fn join(&mut self, window: Window, at: Point, sides: u8) {
        if let Some(Cell { content: Content::Joint(old), .. }) = self.cell(window, at) {
            *old |= sides;
        }
    }

    /// Marked text. It keeps the emphasis of a frame that it is written into.
    pub fn write(&mut self, window: Window, mut at: Point, text: &str, look: Look) {
        for run in runs(text) {
            for character in run.text.chars() {
                let width = character.width().unwrap_or(0) as i32;
                let is_whole = self.cell(window, Point { x: at.x + width - 1, ..at }).is_some();
                for (x, content) in
                    (at.x..at.x + width).zip([Content::Character(character), Content::Covered])
                {
                    let Some(cell) = self.cell(window, Point { x, ..at }).filter(|_| is_whole) else { break };
                    let emphasis = if look.emphasis == Emphasis::None {
                        cell.style.look.emphasis
                    } else {
                        look.emphasis
                    };
                    *cell = Cell {
                        content,
                        accents: None,
                        style: Style { kind: run.kind, look: Look { emphasis, ..look } },
                    };
                }
                if width == 0
                    && let Some(before) = self.cell(window, Point { x: at.x - 1, ..at })
                {
                    before.accents.get_or_insert_default().push(character);
                }
                at.x += width;
            }
        }
    }

    /// Without `has_styles` they are plain text.
    pub fn lines(&self, has_styles: bool) -> Vec<String> {
        let has_colour = has_styles && colored::control::SHOULD_COLORIZE.should_colorize();
        let style = |cell: &Cell| match cell.content {
            _ if !has_styles => PLAIN,
            Content::Joint(1..) => Style { look: Look { tone: Tone::Faint, ..cell.style.look }, ..PLAIN },
            _ => cell.style,
        };
        let line = |row: &Vec<Cell>| {
            unwind::check();
            let mut line = String::new();
            for alike in row.chunk_by(|a, b| style(a) == style(b)) {
                let text: String = alike.iter().flat_map(Cell::characters).collect();
                match codes(style(&alike[0]), has_colour) {
                    codes if codes.is_empty() => line += &text,
                    codes => line += &format!("\x1b[{}m{text}\x1b[0m", codes.join(";")),
                }
            }
            line.trim_end().to_owned()
        };
        self.rows.iter().map(line).collect()
    }
}

impl Cell {
    fn characters(&self) -> impl Iterator<Item = char> {
        let own = match self.content {
            Content::Joint(sides) => Some(JOINTS[usize::from(sides)]),
            Content::Character(character) => Some(character),
            Content::Covered => None,
        };
        own.into_iter().chain(self.accents.iter().flat_map(|accents| accents.chars()))
    }
}

/// Reverse video, underlining and italics are no colours, so they stay under NO_COLOR.
fn codes(Style { kind, look }: Style, has_colour: bool) -> Vec<String> {
    let emphasis = match look.emphasis {
        Emphasis::New => Some("7"),
        Emphasis::Consulted => Some("1;4"),
        Emphasis::None => None,
    };
    let weight = match look.tone {
        Tone::Heading | Tone::Conflict => Some("1"),
        Tone::Faint if emphasis.is_none() => Some("2"),
        Tone::Struck => Some("9"),
        _ => None,
    };
    let colour = match (look.tone, kind) {
        _ if look.emphasis == Emphasis::New => Some(Color::Yellow),
        (Tone::Used, _) => Some(Color::Green),
        (Tone::Conflict, _) | (Tone::Plain | Tone::Heading, Kind::Dot) => Some(Color::Red),
        (Tone::Plain | Tone::Heading, Kind::Variable) => Some(Color::Cyan),
        _ => None,
    };
    let styles =
        [emphasis, weight, (kind == Kind::Variable).then_some("3")].into_iter().flatten().map(str::to_owned);
    styles.chain(colour.filter(|_| has_colour).map(|colour| colour.to_fg_str().into_owned())).collect()
}
