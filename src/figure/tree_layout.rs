//! Trees with the root on top or, where that is too wide, as an outline.

use unicode_width::UnicodeWidthStr;

use super::scene::{Label, Room, Scene};
use super::{Tone, Tree};

const GAP: usize = 2;
/// Besides the gap.
const BETWEEN_TREES: usize = 4;
/// An outline indents no further than this, and gives the depth as a number.
const DEEPEST_INDENT: usize = 30;

/// The column of each node's middle, and the width of the whole. A subtree keeps to its own columns.
pub fn centres(tree: &Tree) -> (Vec<usize>, usize) {
    let parents = tree.parents();
    let labels: Vec<usize> = tree.0.iter().map(|(piece, _)| piece.signed().width().max(1)).collect();
    let mut below = vec![0; labels.len()];
    let span = |below: &[usize], node: usize| below[node].max(labels[node] + GAP);
    for node in (0..labels.len()).rev() {
        if let Some(parent) = parents[node] {
            below[parent] += span(&below, node);
        }
    }
    let (mut lefts, mut next_child, mut next_root) = (Vec::new(), Vec::<usize>::new(), 0);
    for (node, parent) in parents.iter().enumerate() {
        let free = parent.map_or(&mut next_root, |parent| &mut next_child[parent]);
        let left = std::mem::replace(free, *free + span(&below, node));
        lefts.push(left);
        next_root += if parent.is_none() { BETWEEN_TREES } else { 0 };
        next_child.push(left + (span(&below, node) - below[node]) / 2);
    }
    let mut centres = vec![0; labels.len()];
    let mut children: Vec<Vec<usize>> = vec![Vec::new(); labels.len()];
    for node in (0..labels.len()).rev() {
        let least = lefts[node] + (labels[node] - 1) / 2;
        let most = least + span(&below, node) - GAP - labels[node];
        let middle = match &children[node][..] {
            [] => least,
            all => all[(all.len() - 1) / 2].midpoint(all[all.len() / 2]),
        };
        let centre = middle.clamp(least, most);
        centres[node] = centre;
        if let Some(parent) = parents[node] {
            children[parent].push(centre);
        }
    }
    (centres, next_root.saturating_sub(GAP + BETWEEN_TREES))
}

impl<'a> Scene<'a> {
    /// False if the tree was cut.
    pub fn tree(&mut self, tree: &'a Tree, room: Room) -> bool {
        let (centres, width) = centres(tree);
        let lines = tree.0.iter().map(|(_, depth)| 2 * depth + 1).max().unwrap_or(0);
        if width > room.width || lines > room.lines {
            return self.outline(tree, room);
        }
        let point = |top: usize, node: usize| (centres[node], top + 2 * tree.0[node].1);
        for (node, ((piece, _), parent)) in tree.0.iter().zip(tree.parents()).enumerate() {
            let ((x, y), text) = (point(self.height, node), piece.signed());
            self.place((x - text.width().saturating_sub(1) / 2, y), text, piece);
            if let Some(parent) = parent {
                self.branches.push((
                    point(self.height, parent),
                    (x, y),
                    piece.from.max(tree.0[parent].0.from),
                ));
            }
        }
        self.height += lines;
        true
    }

    fn outline(&mut self, tree: &'a Tree, room: Room) -> bool {
        let parents = tree.parents();
        let mut last_child = vec![0; parents.len()];
        parents
            .iter()
            .enumerate()
            .for_each(|(node, parent)| parent.iter().for_each(|&p| last_child[p] = node));
        let deepest = DEEPEST_INDENT.min(room.width / 3);
        // For each depth on the path, whether more siblings follow.
        let mut continues: Vec<bool> = Vec::new();
        for (node, (piece, depth)) in tree.0.iter().enumerate().take(room.lines) {
            continues.truncate(depth.saturating_sub(1));
            let mut text: String =
                continues.iter().take(deepest).map(|&more| if more { "│ " } else { "  " }).collect();
            if let Some(parent) = parents[node] {
                continues.push(last_child[parent] != node);
                text += if last_child[parent] == node { "└ " } else { "├ " };
            }
            if *depth > deepest + 1 {
                text += &format!("({depth}) ");
            }
            self.place((text.width(), self.height), piece.signed(), piece);
            self.labels.push(Label {
                x: 0,
                y: self.height,
                text,
                tone: Tone::Faint,
                from: piece.from,
                consulted: &[],
            });
            self.height += 1;
        }
        tree.0.len() <= room.lines
    }
}
