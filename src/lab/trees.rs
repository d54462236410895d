//! Trees that grow while an algorithm runs, from the top or from the bottom.

use super::Task;
use crate::cfg::ProductionId;
use crate::figure::{Part, Piece, Step, Tree};
use crate::theory::{Pt, Shape, Sym};

pub type Node = usize;

#[derive(Default)]
pub struct Nodes(Vec<(Piece, Vec<Node>)>);

impl Nodes {
    pub fn add(&mut self, label: &str, step: Step, children: Vec<Node>) -> Node {
        self.0.push((Piece::new(label, step), children));
        self.0.len() - 1
    }

    /// Gives a leaf the children that a production makes, and returns them. `%` is not among them.
    pub fn expand(&mut self, task: &Task<'_>, node: Node, id: ProductionId, step: Step) -> Vec<Node> {
        let children: Vec<Node> =
            task.right(id).iter().map(|&symbol| self.add(task.name(symbol), step, Vec::new())).collect();
        self.0[node].1 =
            if children.is_empty() { vec![self.add("%", step, Vec::new())] } else { children.clone() };
        self.0[node].0.consulted.push(step);
        children
    }

    pub fn tree(&self, roots: &[Node]) -> Tree {
        let mut pending: Vec<(Node, usize)> = roots.iter().rev().map(|&root| (root, 0)).collect();
        let mut preorder = Vec::new();
        while let Some((node, depth)) = pending.pop() {
            preorder.push((self.0[node].0.clone(), depth));
            pending.extend(self.0[node].1.iter().rev().map(|&child| (child, depth + 1)));
        }
        Tree(preorder)
    }
}

/// The tree of a leftmost derivation, in which each production comes with its step.
pub fn of_leftmost(
    task: &Task<'_>,
    derivation: impl IntoIterator<Item = (ProductionId, Step)>,
    first: Step,
) -> Part {
    let mut nodes = Nodes::default();
    let root = nodes.add(task.name(task.cfg.start), first, Vec::new());
    let mut open = vec![root];
    for (id, step) in derivation {
        let Some(node) = open.pop() else { break };
        let children = nodes.expand(task, node, id, step).into_iter().zip(task.right(id));
        open.extend(
            children.rev().filter(|&(_, &symbol)| task.cfg.is_variable(symbol)).map(|(child, _)| child),
        );
    }
    Part::Tree(nodes.tree(&[root]))
}

pub fn of_pt(tree: &Pt, name: impl Fn(Sym) -> String, step: Step) -> Tree {
    let mut preorder = Vec::new();
    for (node, depth) in tree.root().preorder() {
        preorder.push((Piece::new(name(node.label()), step), depth));
        preorder.extend((node.shape() == Shape::Empty).then(|| (Piece::new("%", step), depth + 1)));
    }
    Tree(preorder)
}

impl Task<'_> {
    /// The minimal parse tree, if there is one.
    pub fn parse_tree(&self, step: Step) -> crate::theory::Result<Option<Part>> {
        let Some(input) = self.gram.encode_terminals(self.string) else { return Ok(None) };
        let nodes = self.gram.parser()?.parse(self.cfg.start, &input)?;
        super::Budget::new(200_000, "nodes").spend(nodes.as_ref().map_or(0, Vec::len))?;
        Ok(nodes.map(|nodes| {
            Part::Tree(of_pt(&self.gram.decode(nodes), |symbol| self.gram.shown(symbol).to_owned(), step))
        }))
    }
}
