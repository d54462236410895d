//! Where the vertices stand, and which way the arrows go between them.
//!
//! The `dagre` crate puts the vertices in layers (Sugiyama's method, as in Graphviz), and gives each arrow a
//! corner in each layer that it crosses. The arrows are then pulled taut.

use dagre::graph::{Graph as Layers, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::curves::Spot;
use crate::base::index::{Idx, IndexVec};
use crate::base::unwind;
use crate::figure::VertexId;
use crate::figure::layout::{Rect, Size};

/// An arrow between two different vertices.
pub struct Link {
    pub from: VertexId,
    pub to: VertexId,
    pub label: Size,
}

pub struct Plan {
    /// The room of each vertex, with its loop and its note.
    pub rooms: IndexVec<VertexId, Rect>,
    /// For each link, its corners from centre to centre.
    pub routes: Vec<Vec<Spot>>,
}

/// Which arrows point to the right. A graph with cycles cannot have them all do so.
#[derive(Clone, Copy)]
enum Order {
    /// All but those that close a cycle. This suits a chain with shortcuts.
    DepthFirst,
    /// Those that lead to a later vertex. This suits a graph that fans out from its start.
    BreadthFirst,
}

/// Past this many links, only one order is tried.
const MOST_TO_COMPARE: usize = 60;
/// More vertices stand closer, to fit a screen.
const MOST_WITH_AIR: usize = 16;
/// A crossing is as bad as so many pixels of line.
const CROSSING: f64 = 400.0;
/// Between two arrows in one layer, which leaves room for a label.
const LANE: f64 = 30.0;
const CLEARANCE: i32 = 12;
const MOST_SPREAD: f64 = 3.5;
const SWAPS: usize = 4;
const PULLS: usize = 40;

impl Plan {
    /// The vertices as their author has put them, drawn apart until there is room for the labels. `None` if
    /// some lie on top of one another.
    pub fn as_placed(positions: &[[f64; 2]], sizes: &[Size], links: &[Link]) -> Option<Self> {
        let given: Vec<Spot> = positions.get(..sizes.len())?.iter().map(|&[x, y]| Spot { x, y }).collect();
        let mut scale: f64 = 1.0;
        for (one, other) in (0..sizes.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let apart = given[one] - given[other];
            let joins = |link: &&Link| {
                link.from.max(link.to).index() == one && link.from.min(link.to).index() == other
            };
            let label = links.iter().filter(joins).map(|link| link.label.width + 24).max().unwrap_or(0);
            let across = f64::from((sizes[one].width + sizes[other].width) / 2 + 16 + label) / apart.x.abs();
            let down = f64::from((sizes[one].height + sizes[other].height) / 2 + 40) / apart.y.abs();
            scale = scale.max(across.min(down));
        }
        if scale > MOST_SPREAD || given.iter().any(|at| at.length() > 1e5) {
            return None;
        }
        let rooms = given.iter().zip(sizes).map(|(&at, &size)| Rect::around((at * scale).rounded(), size));
        let mut plan = Self { rooms: rooms.collect(), routes: Vec::new() };
        for link in links {
            let [from, to] = [link.from, link.to].map(|vertex| given[vertex.index()] * scale);
            let along = (to - from).unit();
            let has_opposite = links.iter().any(|other| other.from == link.to && other.to == link.from);
            let bent = |by: f64| [from, (from + to) * 0.5 + Spot { x: along.y, y: -along.x } * by, to];
            let bends = [0.0, 40.0, 110.0, -110.0, 180.0, -180.0, 280.0].into_iter();
            let routes = bends.filter(|&by| by > 0.0 || !has_opposite).map(bent);
            // The curve passes at about half its corner's distance.
            let passing = |[from, corner, to]: [Spot; 3]| [from, (from + to) * 0.25 + corner * 0.5, to];
            let best = routes.min_by_key(|&route| plan.intrusion(link, passing(route)) as i64)?;
            plan.routes.push(best.into());
        }
        Some(plan)
    }

    /// Large boxes leave few ways to differ, so `is_hasty` takes the first.
    pub fn best(rooms: &[Size], links: &[Link], is_hasty: bool) -> Self {
        let mut tries = vec![(Order::BreadthFirst, false)];
        if links.len() <= MOST_TO_COMPARE && !is_hasty {
            tries.extend([
                (Order::BreadthFirst, true),
                (Order::DepthFirst, false),
                (Order::DepthFirst, true),
            ]);
        }
        let plans = tries.into_iter().map(|(order, is_reversed)| Self::new(rooms, links, order, is_reversed));
        plans.min_by_key(|plan| plan.cost() as i64).expect("there is a first try")
    }

    /// The order within a layer depends on that of the links, so they may be taken in reverse.
    fn new(sizes: &[Size], links: &[Link], order: Order, is_reversed: bool) -> Self {
        let is_turned = |link: &Link| matches!(order, Order::BreadthFirst) && link.to < link.from;
        let ends = |link: &Link| {
            let ends = if is_turned(link) { [link.to, link.from] } else { [link.from, link.to] };
            ends.map(|vertex| vertex.index().to_string())
        };
        let mut layers = Layers::with_options(GraphOptions { multigraph: true, ..GraphOptions::default() });
        for (id, size) in sizes.iter().enumerate() {
            let width = size.width.into();
            let height = size.height.into();
            layers.set_node(id.to_string(), Some(NodeLabel { width, height, ..NodeLabel::default() }));
        }
        for place in 0..links.len() {
            let id = if is_reversed { links.len() - 1 - place } else { place };
            let link = &links[id];
            let [tail, head] = ends(link);
            let width = link.label.width.into();
            let height = link.label.height.into();
            let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            layers.set_edge(tail, head, Some(label), Some(&id.to_string()));
        }
        let (nodesep, edgesep) = if sizes.len() > MOST_WITH_AIR { (14.0, 4.0) } else { (26.0, 14.0) };
        let rankdir = RankDir::LR;
        let ranksep = 56.0;
        if !sizes.is_empty() {
            let options = LayoutOptions { rankdir, nodesep, edgesep, ranksep, ..LayoutOptions::default() };
            dagre::layout(&mut layers, Some(options));
        }

        let centre = |id: usize| {
            let node = layers.node(&id.to_string()).expect("each vertex was added");
            Spot { x: node.x.unwrap_or(0.0), y: node.y.unwrap_or(0.0) }
        };
        let mut centres: Vec<Spot> = (0..sizes.len()).map(centre).collect();
        let stretch = stretch(&centres);
        for centre in &mut centres {
            centre.x *= stretch;
        }
        let route = |(id, link): (usize, &Link)| {
            let [tail, head] = ends(link);
            let points =
                &layers.edge(&tail, &head, Some(&id.to_string())).expect("each link was added").points;
            let inner = points.get(1..points.len().saturating_sub(1)).unwrap_or(&[]);
            let mut corners: Vec<Spot> = inner.iter().map(|at| Spot { x: at.x * stretch, y: at.y }).collect();
            if is_turned(link) {
                corners.reverse();
            }
            [vec![centres[link.from.index()]], corners, vec![centres[link.to.index()]]].concat()
        };
        let routes = links.iter().enumerate().map(route).collect();
        let rooms = centres.iter().zip(sizes).map(|(centre, &size)| Rect::around(centre.rounded(), size));
        let mut plan = Self { rooms: rooms.collect(), routes };
        plan.untwist();
        plan.pull_taut(links);
        plan
    }

    /// Each as its link and its place in the route: layer by layer, and from the top down.
    fn corners(&self) -> Vec<(usize, usize)> {
        let inner = |(link, route): (usize, &Vec<Spot>)| (1..route.len() - 1).map(move |place| (link, place));
        let mut corners: Vec<(usize, usize)> = self.routes.iter().enumerate().flat_map(inner).collect();
        corners.sort_by_key(|&(link, place)| {
            let at = self.routes[link][place].rounded();
            (at.x, at.y)
        });
        corners
    }

    /// Two neighbours in a layer change places if their arrows then cross less.
    fn untwist(&mut self) {
        for _ in 0..SWAPS {
            let mut corners = self.corners();
            for rank in 1..corners.len() {
                let [(one, first), (other, second)] = [corners[rank - 1], corners[rank]];
                let around =
                    |link: usize, place: usize| [place - 1, place, place + 1].map(|at| self.routes[link][at]);
                let upper = around(one, first);
                let lower = around(other, second);
                let swapped = [[upper[0], lower[1], upper[2]], [lower[0], upper[1], lower[2]]];
                if (upper[1].x - lower[1].x).abs() < 1.0
                    && crossings(&swapped[0], &swapped[1]) < crossings(&upper, &lower)
                {
                    (self.routes[one][first], self.routes[other][second]) = (lower[1], upper[1]);
                    corners.swap(rank - 1, rank);
                }
            }
        }
    }

    /// Each corner moves up or down towards the line between its neighbours, as far as the vertices and the
    /// other arrows of its layer let it.
    fn pull_taut(&mut self, links: &[Link]) {
        let corners = self.corners();
        for _ in 0..PULLS {
            unwind::check();
            for (rank, &(link, place)) in corners.iter().enumerate() {
                let [before, at, after] = [place - 1, place, place + 1].map(|place| self.routes[link][place]);
                let beside = |rank: usize| {
                    let other = corners.get(rank).map(|&(link, place)| self.routes[link][place]);
                    other.filter(|other| (other.x - at.x).abs() < 1.0).map(|other| other.y)
                };
                let top = beside(rank.wrapping_sub(1)).map_or(f64::MIN, |y| (y + LANE).min(at.y));
                let bottom = beside(rank + 1).map_or(f64::MAX, |y| (y - LANE).max(at.y));
                let share = ((at.x - before.x).abs() + 1.0) / ((after.x - before.x).abs() + 2.0);
                let wanted = (before.y + (after.y - before.y) * share).max(top).min(bottom);
                let intrusion = |y: f64| self.intrusion(&links[link], [before, Spot { y, ..at }, after]);
                let now = intrusion(at.y);
                let moves = [1.0, 0.5, 0.2].map(|part| at.y + (wanted - at.y) * part);
                let aside = [at.y - 8.0, at.y + 8.0].map(|y| y.max(top).min(bottom));
                let pulled = moves.into_iter().find(|&y| intrusion(y) == 0.0);
                let freed = || moves.into_iter().chain(aside).find(|&y| intrusion(y) < now);
                self.routes[link][place].y = pulled.or_else(freed).unwrap_or(at.y);
            }
        }
    }

    /// How much of a stretch of a link runs through other vertices, or too near them.
    fn intrusion(&self, link: &Link, [before, at, after]: [Spot; 3]) -> f64 {
        let others = self.rooms.ids().filter(|&vertex| vertex != link.from && vertex != link.to);
        let inside = |room: Rect| length_inside(before, at, room) + length_inside(at, after, room);
        others.map(|vertex| inside(self.rooms[vertex].grown(CLEARANCE))).sum()
    }

    fn cost(&self) -> f64 {
        let lines = self.routes.iter().flat_map(|route| route.windows(2));
        let length: f64 = lines.map(|line| (line[1] - line[0]).length()).sum();
        let crossed = |(place, route): (usize, &Vec<Spot>)| {
            self.routes[..place].iter().map(|other| crossings(route, other)).sum::<usize>()
        };
        length + CROSSING * self.routes.iter().enumerate().map(crossed).sum::<usize>() as f64
    }
}

/// A screen is wide, so a tall graph can have flatter arrows at no cost in size.
fn stretch(centres: &[Spot]) -> f64 {
    let extent = |of: fn(&Spot) -> f64| {
        centres.iter().map(of).fold(f64::MIN, f64::max) - centres.iter().map(of).fold(f64::MAX, f64::min)
    };
    (1.5 * extent(|at| at.y) / extent(|at| at.x).max(1.0)).clamp(1.0, 1.8)
}

fn crossings(one: &[Spot], other: &[Spot]) -> usize {
    let crossed =
        |line: &[Spot]| other.windows(2).filter(|cross| parts(line, cross) && parts(cross, line)).count();
    one.windows(2).map(crossed).sum()
}

/// Whether the ends of `other` lie on different sides of `line`.
fn parts(line: &[Spot], other: &[Spot]) -> bool {
    let along = line[1] - line[0];
    let side = |at: Spot| along.x * (at.y - line[0].y) - along.y * (at.x - line[0].x);
    side(other[0]) * side(other[1]) < 0.0
}

/// How much of the line from one spot to another lies in an area.
pub fn length_inside(from: Spot, to: Spot, area: Rect) -> f64 {
    let mut enters = 0.0_f64;
    let mut leaves = 1.0_f64;
    for (start, end, low, high) in
        [(from.x, to.x, area.x, area.right()), (from.y, to.y, area.y, area.bottom())]
    {
        let low = f64::from(low);
        let high = f64::from(high);
        if start.max(end) < low || start.min(end) > high {
            return 0.0;
        }
        if start != end {
            let one = (low - start) / (end - start);
            let other = (high - start) / (end - start);
            (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
        }
    }
    (leaves - enters).max(0.0) * (to - from).length()
}
