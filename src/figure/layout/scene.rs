//! Geometry: what there is to paint, where, and when.

use crate::base::unwind;
use crate::figure::Timing;

/// From the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: i32,
    pub height: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Size {
    pub const UNBOUNDED: Self = Self { width: i32::MAX, height: i32::MAX };
}

impl Rect {
    pub fn around(centre: Point, size: Size) -> Self {
        Self {
            x: centre.x - size.width / 2,
            y: centre.y - size.height / 2,
            width: size.width,
            height: size.height,
        }
    }

    fn at(point: Point) -> Self {
        Self { x: point.x, y: point.y, width: 1, height: 1 }
    }

    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub fn centre(self) -> Point {
        Point { x: self.x + self.width / 2, y: self.y + self.height / 2 }
    }

    /// By so much on the left and on the right.
    pub fn widened(self, by: i32) -> Self {
        Self { x: self.x - by, width: self.width + 2 * by, ..self }
    }

    /// By so much on all sides.
    pub fn grown(self, by: i32) -> Self {
        Self { y: self.y - by, height: self.height + 2 * by, ..self.widened(by) }
    }

    /// The least that holds both.
    pub fn with(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        Self {
            x,
            y,
            width: self.right().max(other.right()) - x,
            height: self.bottom().max(other.bottom()) - y,
        }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.right() && other.x < self.right() && self.y < other.bottom() && other.y < self.bottom()
    }

    pub fn holds(self, other: Self) -> bool {
        self.with(other) == self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    /// Seen only while its thing is new or consulted.
    Halo,
    Box,
    /// A circle, drawn out sideways if its area is wide.
    Round,
    /// The inner line of a double circle.
    Ring,
}

#[derive(Clone, Debug)]
pub enum Mark {
    Frame {
        area: Rect,
        outline: Outline,
    },
    /// One line of marked text.
    Text {
        area: Rect,
        align: Align,
        text: String,
        is_note: bool,
    },
    /// A level or upright line of a table.
    Rule {
        from: Point,
        to: Point,
    },
    /// Straight lines through the points.
    Branch(Vec<Point>),
    /// A start, and three points for each Bézier curve. The head has its tip and its two barbs.
    Arrow {
        curves: Vec<Point>,
        head: [Point; 3],
    },
}

impl Mark {
    pub fn text(area: Rect, align: Align, text: &str) -> Self {
        Self::Text { area, align, text: text.to_owned(), is_note: false }
    }

    pub fn note(area: Rect, align: Align, text: &str) -> Self {
        Self::Text { area, align, text: text.to_owned(), is_note: true }
    }

    fn bounds(&self) -> Rect {
        let of_points =
            |points: &[Point]| points.iter().copied().map(Rect::at).reduce(Rect::with).unwrap_or_default();
        match self {
            Self::Frame { area, .. } | Self::Text { area, .. } => *area,
            Self::Rule { from, to } => of_points(&[*from, *to]),
            Self::Branch(points) => of_points(points),
            Self::Arrow { curves, head } => of_points(curves).with(of_points(head)),
        }
    }

    fn shift(&mut self, by: Point) {
        let shift = |point: &mut Point| *point = Point { x: point.x + by.x, y: point.y + by.y };
        match self {
            Self::Frame { area, .. } | Self::Text { area, .. } => {
                *area = Rect { x: area.x + by.x, y: area.y + by.y, ..*area }
            }
            Self::Rule { from, to } => [from, to].into_iter().for_each(shift),
            Self::Branch(points) => points.iter_mut().for_each(shift),
            Self::Arrow { curves, head } => curves.iter_mut().chain(head).for_each(shift),
        }
    }
}

/// The edge at which a table's heading stays while the rest scrolls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    None,
    Left,
    Top,
}

/// Marks that come, go and light up together.
#[derive(Clone, Debug)]
pub struct Thing {
    pub timing: Timing,
    pub marks: Vec<Mark>,
    pub bounds: Rect,
}

impl Thing {
    /// A line can be far longer than any screen, and is not what a step is about.
    pub fn is_followed(&self) -> bool {
        matches!(self.marks[0], Mark::Frame { .. } | Mark::Text { .. })
    }
}

#[derive(Clone, Debug, Default)]
pub struct Scene {
    things: Vec<Thing>,
    /// These are painted last.
    upper: Vec<Thing>,
    pub size: Size,
    /// The width of the first column and the height of the heading, if they stay in view.
    pub pinned: Size,
    /// Where it may be cut into bands, ascending.
    pub column_edges: Vec<i32>,
}

impl Scene {
    pub fn things(&self) -> impl Iterator<Item = &Thing> {
        self.things.iter().chain(&self.upper)
    }

    pub fn pin_of(&self, thing: &Thing) -> Pin {
        if thing.bounds.bottom() <= self.pinned.height {
            Pin::Top
        } else if thing.bounds.right() <= self.pinned.width {
            Pin::Left
        } else {
            Pin::None
        }
    }

    pub(super) fn add(&mut self, timing: Timing, marks: Vec<Mark>) {
        let thing = self.thing(timing, marks);
        self.things.extend(thing);
    }

    pub(super) fn add_above(&mut self, timing: Timing, marks: Vec<Mark>) {
        let thing = self.thing(timing, marks);
        self.upper.extend(thing);
    }

    fn thing(&mut self, timing: Timing, marks: Vec<Mark>) -> Option<Thing> {
        unwind::check();
        timing.first()?;
        let bounds = marks.iter().map(Mark::bounds).reduce(Rect::with)?;
        self.size = Size {
            width: self.size.width.max(bounds.right()),
            height: self.size.height.max(bounds.bottom()),
        };
        Some(Thing { timing, marks, bounds })
    }

    /// Takes in another scene, with its top left corner at `corner`.
    pub(super) fn insert(&mut self, other: Self, corner: Point) {
        for Thing { timing, mut marks, .. } in other.things.into_iter().chain(other.upper) {
            for mark in &mut marks {
                mark.shift(corner);
            }
            self.add(timing, marks);
        }
    }

    /// The same, moved so that it just touches the top and the left.
    pub(super) fn flush(self) -> Self {
        let bounds = self.things().map(|thing| thing.bounds).reduce(Rect::with).unwrap_or_default();
        let mut moved = Self::default();
        moved.insert(self, Point { x: -bounds.x, y: -bounds.y });
        moved
    }

    /// What begins within `window`, in its old place. Rules end at its edges.
    pub(super) fn part(&self, window: Rect) -> Self {
        let within = |point: Point| Point {
            x: point.x.clamp(window.x, window.right() - 1),
            y: point.y.clamp(window.y, window.bottom() - 1),
        };
        let mut part = Self::default();
        for Thing { timing, marks, bounds } in self.things().filter(|thing| thing.bounds.overlaps(window)) {
            match &marks[0] {
                Mark::Rule { from, to } => {
                    part.add(timing.clone(), vec![Mark::Rule { from: within(*from), to: within(*to) }])
                }
                Mark::Branch(points) => {
                    part.add(timing.clone(), vec![Mark::Branch(points.iter().copied().map(within).collect())])
                }
                _ if bounds.x >= window.x => part.add(timing.clone(), marks.clone()),
                _ => {}
            }
        }
        part
    }

    /// Every thing comes and goes with `timing`.
    pub(super) fn retime(&mut self, timing: &Timing) {
        for thing in self.things.iter_mut().chain(&mut self.upper) {
            thing.timing = timing.quiet_twin();
        }
    }
}
