//! Automata from left to right. Loops and the start arrow are added in room that is kept for them.

mod curves;
mod labels;
mod plan;

use super::{Align, Layout, Mark, Outline, Point, Rect, Size};
use crate::base::index::{Idx, IndexVec};
use crate::figure::marked::plain;
use crate::figure::shape::{Edge, Graph, Parallel, Vertex, VertexId};
use crate::figure::{Piece, Timing, Tone};
use curves::Spot;
use plan::{Link, Plan};

/// Of a larger graph, the part near the start is drawn.
const MOST_VERTICES: usize = 64;
const MOST_ARROWS: usize = 160;

const RADIUS: i32 = 24;
const RING: i32 = 4;
const LOOP_HEIGHT: i32 = 30;
const START_ARROW: i32 = 36;
const LABEL_HEIGHT: i32 = 24;

/// The edges from one vertex to another.
struct Arrow<'a> {
    edges: Vec<&'a Edge>,
    parallel: Parallel,
}

impl Layout {
    pub(super) fn graph(&mut self, graph: &Graph) {
        let mut count = graph
            .vertices
            .iter()
            .take(MOST_VERTICES)
            .take_while(|vertex| vertex.name.is_ever_shown())
            .count();
        let mut arrows: Vec<Arrow<'_>> =
            graph.arrows().into_iter().map(|edges| Arrow { edges, parallel: graph.parallel }).collect();
        loop {
            arrows.retain(|arrow| {
                arrow.edges[0].from.index().max(arrow.edges[0].to.index()) < count
                    && arrow.edges[0].label.is_ever_shown()
            });
            if arrows.len() <= MOST_ARROWS {
                break;
            }
            count -= 1;
        }
        let (loops, arrows): (Vec<Arrow<'_>>, Vec<Arrow<'_>>) =
            arrows.into_iter().partition(|arrow| arrow.edges[0].from == arrow.edges[0].to);
        let vertices = &graph.vertices.as_slice()[..count];
        let rooms: Vec<Size> = vertices
            .iter()
            .enumerate()
            .map(|(id, vertex)| {
                self.room(vertex, loops.iter().find(|arrow| arrow.edges[0].from.index() == id))
            })
            .collect();
        let link = |arrow: &Arrow<'_>| Link {
            from: arrow.edges[0].from,
            to: arrow.edges[0].to,
            label: self.label_size(arrow),
        };
        let links: Vec<Link> = arrows.iter().map(link).collect();
        let has_boxes = vertices.iter().any(|vertex| !vertex.lines.is_empty());
        let plan = Plan::as_placed(&graph.positions, &rooms, &links)
            .unwrap_or_else(|| Plan::best(&rooms, &links, has_boxes));
        let area = |(vertex, room): (&Vertex, &Rect)| Rect::around(room.centre(), self.vertex_size(vertex));
        let areas: IndexVec<VertexId, Rect> = vertices.iter().zip(&plan.rooms).map(area).collect();
        let mut taken: Vec<Rect> = areas.iter().map(|area| area.grown(2)).collect();
        let noted = vertices.iter().zip(&areas).filter(|(vertex, _)| !vertex.name.note.is_empty());
        taken.extend(noted.map(|(vertex, &area)| self.note_area(vertex, area)));
        let body = |id: VertexId| (areas[id], graph.vertices[id].lines.is_empty());
        let line = |(link, route): (&Link, &Vec<_>)| curves::along(body(link.from), route, body(link.to));
        let (lines, tracks): (Vec<_>, Vec<_>) = links.iter().zip(&plan.routes).map(line).unzip();
        for arrow in &loops {
            let vertex = arrow.edges[0].from;
            taken.push(self.round_trip(arrow, &graph.vertices[vertex], areas[vertex], &tracks));
        }
        if let Some((first, start)) = vertices.iter().zip(&areas).next() {
            let tip = Point { x: start.x, y: start.centre().y };
            self.scene.add(
                first.name.timing.twin(),
                vec![curves::straight(Point { x: tip.x - START_ARROW, ..tip }, tip)],
            );
        }

        let sizes: Vec<Size> = links.iter().map(|link| link.label).collect();
        for ((arrow, line), label) in arrows.iter().zip(lines).zip(labels::place(&tracks, &sizes, taken)) {
            self.arrow(arrow, line, label);
        }
        for (vertex, &area) in vertices.iter().zip(&areas) {
            self.vertex(vertex, area);
        }
        self.scene = std::mem::take(&mut self.scene).flush();
        if count < graph.vertices.len() {
            let note = Piece::fixed(format!("The first {count} of {} states", graph.vertices.len()))
                .toned(Tone::Faint);
            let below = std::mem::take(&mut self.scene);
            self.piece(
                &note,
                Rect { x: 0, y: 0, width: self.padded_width(&note), height: self.metrics.line },
                Align::Left,
            );
            self.scene.insert(below, Point { x: 0, y: self.metrics.line });
        }
    }

    /// The same room is kept below a vertex as above it, so that it stays in the middle.
    fn room(&self, vertex: &Vertex, own_loop: Option<&Arrow<'_>>) -> Size {
        let Size { width, height } = self.vertex_size(vertex);
        let extra = match own_loop {
            Some(arrow) => LOOP_HEIGHT + self.label_size(arrow).height - 6,
            None if !vertex.name.note.is_empty() => LABEL_HEIGHT - 6,
            None => 0,
        };
        let label = own_loop.map_or(0, |arrow| self.label_size(arrow).width);
        Size {
            width: width.max(label).max(self.metrics.small_width(&vertex.name.note)),
            height: height + 2 * extra,
        }
    }

    /// A loop is on top, unless it has more lines in its way there than below. Gives the area that it takes.
    fn round_trip(&mut self, arrow: &Arrow<'_>, vertex: &Vertex, area: Rect, tracks: &[Vec<Spot>]) -> Rect {
        let size = self.label_size(arrow);
        let [above, below] = [(area.y, -1), (area.bottom(), 1)].map(|(y, outward)| {
            let foot = Point { x: area.centre().x, y };
            let label =
                Rect::around(Point { y: y + outward * (LOOP_HEIGHT + size.height / 2), ..foot }, size);
            let whole = label.with(Rect::around(foot, Size { width: LOOP_HEIGHT + 6, height: 0 }));
            (curves::round_trip(foot, outward * LOOP_HEIGHT), label, whole)
        });
        let lines = || tracks.iter().flat_map(|track| track.windows(2));
        let crossed =
            |area: Rect| lines().map(|line| plan::length_inside(line[0], line[1], area)).sum::<f64>();
        let goes_below = vertex.name.note.is_empty() && crossed(below.2) < crossed(above.2);
        let (line, label, whole) = if goes_below { below } else { above };
        self.arrow(arrow, line, label);
        whole
    }

    fn note_area(&self, vertex: &Vertex, area: Rect) -> Rect {
        let size = Size { width: self.metrics.small_width(&vertex.name.note), height: LABEL_HEIGHT };
        Rect::around(Point { x: area.centre().x, y: area.bottom() + LABEL_HEIGHT / 2 }, size)
    }

    fn vertex_size(&self, vertex: &Vertex) -> Size {
        if !vertex.lines.is_empty() {
            return self.card_size(&vertex.name, &[], &vertex.lines);
        }
        let ring = if vertex.is_accepting { 2 * RING } else { 0 };
        Size {
            width: (self.signed_width(&vertex.name) + 20).max(2 * RADIUS) + ring,
            height: 2 * RADIUS + ring,
        }
    }

    fn vertex(&mut self, vertex: &Vertex, area: Rect) {
        if !vertex.lines.is_empty() {
            return self.card(&vertex.name, &[], &vertex.lines, area);
        }
        let line = Rect::around(area.centre(), Size { width: area.width, height: self.metrics.line });
        let mut marks = vec![Mark::Frame { area, outline: Outline::Round }];
        if vertex.is_accepting {
            marks.push(Mark::Frame { area: area.grown(-RING), outline: Outline::Ring });
        }
        marks.push(self.text_and_sign(&vertex.name, line, Align::Centre));
        if !vertex.name.note.is_empty() {
            marks.push(Mark::note(self.note_area(vertex, area), Align::Centre, &vertex.name.note));
        }
        self.scene.add(vertex.name.timing.clone(), marks);
    }

    /// Those of parallel edges stand in a row, with commas between them.
    fn labels(arrow: &Arrow<'_>) -> Vec<String> {
        let Arrow { edges: arrow, parallel } = arrow;
        if *parallel != Parallel::InRow {
            return arrow.iter().map(|edge| edge.label.text.clone()).collect();
        }
        let comma = |place: usize| if place + 1 < arrow.len() { "," } else { "" };
        let blank =
            if arrow.iter().any(|edge| plain(&edge.label.text).chars().count() > 1) { " " } else { "" };
        let label = |(place, edge): (usize, &&Edge)| format!("{}{}{blank}", edge.label.text, comma(place));
        arrow.iter().enumerate().map(label).collect()
    }

    fn label_size(&self, arrow: &Arrow<'_>) -> Size {
        let labels = Self::labels(arrow);
        let widths = labels.iter().map(|label| self.metrics.width(label));
        let width = if arrow.parallel == Parallel::InRow { widths.sum() } else { widths.fold(0, i32::max) };
        let lines = if arrow.parallel == Parallel::Stacked { labels.len() as i32 } else { 1 };
        Size { width, height: lines * LABEL_HEIGHT }
    }

    /// The line is there from its first edge on, and lights up with each.
    fn arrow(&mut self, arrow: &Arrow<'_>, line: Mark, mut area: Rect) {
        let all = |steps: fn(&Timing) -> Vec<_>| {
            let mut all: Vec<_> = arrow.edges.iter().flat_map(|edge| steps(&edge.label.timing)).collect();
            all.sort_unstable();
            all
        };
        let mut arrivals = all(|timing| timing.first().into_iter().collect());
        let mut switches: Vec<_> = arrivals.drain(..1).collect();
        let last = &arrow.edges[arrow.edges.len() - 1].label.timing;
        switches.extend(last.switches.last().filter(|_| last.switches.len().is_multiple_of(2)));
        arrivals.retain(|step| step.index() > 0);
        let mut lit = [arrivals, all(|timing| timing.lit.clone())].concat();
        lit.sort_unstable();
        self.scene.add(
            Timing { switches, consulted: all(|timing| timing.consulted.clone()), lit, tones: Vec::new() },
            vec![line],
        );

        area.height = LABEL_HEIGHT;
        for (edge, label) in arrow.edges.iter().zip(Self::labels(arrow)) {
            if arrow.parallel == Parallel::InRow {
                area.width = self.metrics.width(&label);
            }
            self.scene.add_above(edge.label.timing.clone(), vec![Mark::text(area, Align::Centre, &label)]);
            match arrow.parallel {
                Parallel::InRow => area.x += area.width,
                Parallel::Stacked => area.y += LABEL_HEIGHT,
                Parallel::InTurn => {}
            }
        }
    }
}
