//! The arrows of a graph, as smooth curves from one outline to another.

use std::ops::{Add, Mul, Sub};

use crate::figure::layout::{Mark, Point, Rect};

const HEAD_LENGTH: f64 = 12.0;
const HEAD_WIDTH: f64 = 9.0;

/// A point, or the way from one to another.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub x: f64,
    pub y: f64,
}

impl Spot {
    fn of(point: Point) -> Self {
        Self { x: point.x.into(), y: point.y.into() }
    }

    pub fn rounded(self) -> Point {
        Point { x: self.x.round() as i32, y: self.y.round() as i32 }
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn unit(self) -> Self {
        self * (1.0 / self.length().max(f64::EPSILON))
    }
}

impl Add for Spot {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Spot {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Spot {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

/// A vertex's area, and whether it is round.
pub type Body = (Rect, bool);

/// Where an arrow that heads for `goal` leaves a vertex.
fn exit((area, is_round): Body, goal: Spot) -> Spot {
    let centre = Spot::of(area.centre());
    let half_width = f64::from(area.width) / 2.0;
    let half_height = f64::from(area.height) / 2.0;
    let side = (goal.x - centre.x).signum();
    if !is_round {
        // A box has room for its arrows to leave by its side, each near its goal.
        let rise = ((goal.y - centre.y) * 0.6).clamp(8.0 - half_height, half_height - 8.0);
        return centre + Spot { x: side * half_width, y: rise };
    }
    let focus = centre + Spot { x: side * (half_width - half_height), y: 0.0 };
    focus + (goal - focus).unit() * half_height
}

/// The arrow that rounds the corners of a route, and its track as short straight lines.
pub fn along(from: Body, route: &[Spot], to: Body) -> (Mark, Vec<Spot>) {
    let first = 1;
    let last = route.len() - 2;
    let start = exit(from, route[first]);
    let tip = exit(to, route[last]);
    let inner = &route[first.min(last + 1)..=last];
    let end = tip - (tip - *inner.last().unwrap_or(&start)).unit() * HEAD_LENGTH;
    let points = [&[start], inner, &[end]].concat();

    // From the middle of one side to the middle of the next, drawn towards the corner between them.
    let mut curves = vec![start];
    for (place, sides) in points.windows(3).enumerate() {
        let near = curves[curves.len() - 1];
        let corner = sides[1];
        let far = if place + 3 == points.len() { end } else { (corner + sides[2]) * 0.5 };
        curves.extend([near + (corner - near) * 0.75, far + (corner - far) * 0.75, far]);
    }
    if curves.len() == 1 {
        curves.extend([start, end, end]);
    }
    let samples = curves.windows(4).step_by(3).flat_map(|curve| (0..5).map(|fifth| on_curve(curve, fifth)));
    (arrow(&curves, tip), samples.chain([tip]).collect())
}

fn on_curve(curve: &[Spot], fifths: u8) -> Spot {
    let done = f64::from(fifths) / 5.0;
    let left = f64::from(5 - fifths) / 5.0;
    let middle = (curve[1] * left + curve[2] * done) * (3.0 * left * done);
    curve[0] * left.powi(3) + middle + curve[3] * done.powi(3)
}

/// A loop that stands on a point of a vertex's outline, and reaches so far down from it, or up.
pub fn round_trip(foot: Point, reach: i32) -> Mark {
    let height = f64::from(reach.abs());
    let at = |x: f64, out: f64| Spot::of(foot) + Spot { x, y: out * f64::from(reach.signum()) };
    let curves = [
        at(-9.0, -1.0),
        at(-16.0, height * 0.6),
        at(-12.0, height),
        at(0.0, height),
        at(11.0, height),
        at(15.0, height * 0.7),
        at(12.0, 10.0),
    ];
    arrow(&curves, at(9.0, -1.5))
}

pub fn straight(from: Point, tip: Point) -> Mark {
    let from = Spot::of(from);
    let tip = Spot::of(tip);
    let end = tip - (tip - from).unit() * HEAD_LENGTH;
    arrow(&[from, from, end, end], tip)
}

/// The head reaches from the end of the curves to the tip.
fn arrow(curves: &[Spot], tip: Spot) -> Mark {
    let base = curves[curves.len() - 1];
    let forward = (tip - base).unit();
    let across = Spot { x: -forward.y, y: forward.x } * (HEAD_WIDTH / 2.0);
    let head = [tip, base + across, base - across].map(Spot::rounded);
    Mark::Arrow { curves: curves.iter().map(|spot| spot.rounded()).collect(), head }
}
