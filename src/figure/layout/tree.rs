//! Trees with the root on top or on the left. Where the terminal is too narrow, a tree is an outline.

use super::{Align, Layout, Mark, Point, Rect};
use crate::base::index::IndexVec;
use crate::figure::Piece;
use crate::figure::shape::{Bearing, NodeId, Tree, Visit};

/// An outline indents no further than this, and gives the depth as a number.
const DEEPEST_INDENT: usize = 24;

impl Layout {
    pub(super) fn tree(&mut self, tree: &Tree) {
        let visits = tree.preorder();
        if tree.bearing == Bearing::Sideways {
            return self.sideways(tree, &visits);
        }
        let (centres, width) = self.centres(tree, &visits);
        if self.metrics.is_terminal && width > self.room.width {
            return self.outline(tree, &visits);
        }
        let Self { metrics, .. } = *self;
        let lowest = visits.iter().map(|visit| visit.depth).max().unwrap_or(0);
        let top = |depth: usize| depth as i32 * metrics.level;
        for &Visit { node, parent, depth } in &visits {
            let own = &tree.nodes[node];
            let drops = tree.bearing == Bearing::OverYield && own.broods.is_empty();
            let x = centres[node];
            let y = top(if drops { lowest } else { depth });
            if let Some(parent) = parent {
                let from = Point { x: centres[parent], y: top(depth - 1) + metrics.line - metrics.rule };
                let mut points = vec![from];
                if metrics.is_terminal {
                    points.extend([from.x, x].map(|x| Point { x, y: from.y + 1 }));
                } else if y > top(depth) {
                    points.push(Point { x, y: top(depth) + metrics.line / 2 });
                }
                points.push(Point { x, y });
                self.branch(&tree.nodes[parent].piece, &own.piece, points);
            }
            // The sign stands apart, so that the branches meet the text itself.
            let width = self.padded_width(&own.piece).max(metrics.line);
            let left = x
                - (width - self.width(&own.piece)) / 2
                - (metrics.width(&own.piece.text) - metrics.rule) / 2;
            self.piece(&own.piece, Rect { x: left, y, width, height: metrics.line }, Align::Centre);
        }
    }

    /// A branch comes and goes with the later of its ends.
    fn branch(&mut self, parent: &Piece, child: &Piece, points: Vec<Point>) {
        let later = if parent.timing.first() > child.timing.first() { parent } else { child };
        self.scene.add(later.timing.twin(), vec![Mark::Branch(points)]);
    }

    /// The middle of each node, and the whole width. A subtree keeps to its own columns.
    ///
    /// Three passes: up for the widths, down for the left edges, and up for the centres.
    fn centres(&self, tree: &Tree, visits: &[Visit]) -> (IndexVec<NodeId, i32>, i32) {
        let sign = |node: NodeId| {
            self.width(&tree.nodes[node].piece) - self.metrics.width(&tree.nodes[node].piece.text)
        };
        // A picture keeps as much room on the left of the text as its sign takes on the right.
        let label = |node: NodeId| {
            let width = self.padded_width(&tree.nodes[node].piece);
            if self.metrics.is_terminal { width } else { (width + sign(node)).max(self.metrics.line + 4) }
        };
        let overhang = |node: NodeId| if self.metrics.is_terminal { sign(node) } else { 0 };
        let mut spans = IndexVec::filled(0, tree.nodes.len());
        let total = |spans: &IndexVec<NodeId, i32>, brood: &[NodeId]| {
            brood.iter().map(|&child| spans[child]).sum::<i32>()
        };
        for visit in visits.iter().rev() {
            let broods = tree.nodes[visit.node].broods.iter().map(|brood| total(&spans, brood));
            spans[visit.node] = broods.max().unwrap_or(0).max(label(visit.node));
        }

        let mut lefts = IndexVec::filled(0, tree.nodes.len());
        let mut width = 0;
        for visit in visits {
            if visit.parent.is_none() {
                lefts[visit.node] = width;
                width += spans[visit.node];
            }
            for brood in &tree.nodes[visit.node].broods {
                let spare = spans[visit.node] - total(&spans, brood) - overhang(visit.node);
                let mut left = lefts[visit.node] + spare.max(0) / 2;
                for &child in brood {
                    lefts[child] = left;
                    left += spans[child];
                }
            }
        }

        let mut centres = IndexVec::<NodeId, i32>::filled(0, tree.nodes.len());
        for &Visit { node, .. } in visits.iter().rev() {
            let least = lefts[node] + (label(node) - overhang(node) - self.metrics.rule) / 2;
            let most = least + spans[node] - label(node);
            let shown = |brood: &[NodeId]| {
                brood.iter().copied().filter(|&child| spans[child] > 0).collect::<Vec<_>>()
            };
            let middle =
                match tree.nodes[node].broods.iter().map(|brood| shown(brood)).collect::<Vec<_>>().as_slice()
                {
                    [only] if !only.is_empty() => {
                        centres[only[(only.len() - 1) / 2]].midpoint(centres[only[only.len() / 2]])
                    }
                    _ => least.midpoint(most),
                };
            centres[node] = middle.clamp(least, most);
        }
        (centres, width)
    }

    /// A row for each leaf, and a column for each depth. A parent is level with its first child.
    fn sideways(&mut self, tree: &Tree, visits: &[Visit]) {
        let Self { metrics, .. } = *self;
        let reach = if metrics.is_terminal { 3 } else { 36 };
        let mut widths = vec![0; visits.iter().map(|visit| visit.depth + 1).max().unwrap_or(0)];
        for visit in visits.iter().filter(|visit| !tree.nodes[visit.node].broods.is_empty()) {
            widths[visit.depth] = self.padded_width(&tree.nodes[visit.node].piece).max(widths[visit.depth]);
        }
        let mut lefts = vec![0];
        for width in widths {
            lefts.push(lefts[lefts.len() - 1] + width + reach);
        }
        let mut areas = IndexVec::filled(Rect::default(), tree.nodes.len());
        let mut y = 0;
        for (place, &Visit { node, parent, depth }) in visits.iter().enumerate() {
            if place > 0 && parent != Some(visits[place - 1].node) {
                y += metrics.line;
            }
            let piece = &tree.nodes[node].piece;
            areas[node] = Rect { x: lefts[depth], y, width: self.padded_width(piece), height: metrics.line };
            if let Some(parent) = parent {
                let from = Point { x: areas[parent].right(), y: areas[parent].centre().y };
                let to = Point { x: lefts[depth] - metrics.rule, y: areas[node].centre().y };
                let bend = to.x - (reach - metrics.rule) / 2;
                let points = vec![from, Point { x: bend, ..from }, Point { x: bend, ..to }, to];
                self.branch(&tree.nodes[parent].piece, piece, points);
            }
            self.piece(piece, areas[node], Align::Left);
        }
    }

    fn outline(&mut self, tree: &Tree, visits: &[Visit]) {
        let deepest = DEEPEST_INDENT.min(self.room.width as usize / 4);
        let mut rows = IndexVec::filled(0, tree.nodes.len());
        for (y, &Visit { node, parent, depth }) in (0..).zip(visits) {
            rows[node] = y;
            let x = 2 * depth.min(deepest) as i32;
            let mut piece = tree.nodes[node].piece.clone();
            match parent {
                Some(_) if depth > deepest => piece.text.insert_str(0, &format!("({depth}) ")),
                Some(parent) => {
                    let points =
                        vec![Point { x: x - 1, y: rows[parent] }, Point { x: x - 1, y }, Point { x, y }];
                    self.branch(&tree.nodes[parent].piece, &piece, points);
                }
                None => {}
            }
            self.piece(&piece, Rect { x, y, width: self.padded_width(&piece), height: 1 }, Align::Left);
        }
    }
}
