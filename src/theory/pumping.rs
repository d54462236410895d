//! The division of a parse tree on which the pumping lemma rests.

use rustc_hash::FxHashMap;

use super::strings::natural;
use super::{Error, Pt, Result, Str, Sym, require};

/// `outer` and `middle` each have a path to a leaf that bears the repeated variable.
#[derive(Clone)]
pub struct PumpingDivision {
    pub outer: (Pt, Vec<i64>),
    pub middle: (Pt, Vec<i64>),
    pub inner: Pt,
}

impl PumpingDivision {
    fn variable(&self) -> Sym {
        self.middle.0.root().label()
    }

    fn occurrences(&self, tree: &Pt) -> usize {
        tree.yield_str().iter().filter(|&&symbol| symbol == self.variable()).count()
    }

    pub fn check(&self) -> Result<()> {
        let ((outer, outer_path), (middle, middle_path)) = (&self.outer, &self.middle);
        require(outer.is_leaf_path(outer_path), "first path doesn't select leaf of first tree")?;
        require(middle.is_leaf_path(middle_path), "second path doesn't select leaf of second tree")?;
        let outer_leaf = outer
            .select(outer_path)?
            .ok_or_else(|| Error::new("selected leaf of first tree is labeled %"))?;
        let middle_leaf = middle
            .select(middle_path)?
            .ok_or_else(|| Error::new("selected leaf of second tree is labeled %"))?;
        let repeats = |tree: &Pt| tree.root().label() == self.variable();
        require(
            repeats(&outer_leaf),
            "label of selected leaf of first tree is different from root label of second tree",
        )?;
        require(
            repeats(&middle_leaf),
            "label of selected leaf of second tree different from root label of second tree",
        )?;
        require(repeats(&self.inner), "root label of third tree different from root label of second tree")?;
        self.check_yields([
            "yield of second tree has length 1",
            "yield of first tree has more than one occurrence of root label of second tree",
            "yield of second tree has more than one occurrence of root label of second tree",
            "yield of third tree has occurrence of root label of second tree",
        ])
    }

    fn check_yields(&self, messages: [&str; 4]) -> Result<()> {
        require(self.middle.0.yield_str().len() != 1, messages[0])?;
        require(self.occurrences(&self.outer.0) <= 1, messages[1])?;
        require(self.occurrences(&self.middle.0) <= 1, messages[2])?;
        require(self.occurrences(&self.inner) == 0, messages[3])
    }

    /// The lemma's u, v, w, x and y.
    pub fn strings(&self) -> Result<[Str; 5]> {
        self.check()?;
        let around = |tree: &Pt| {
            let symbols = tree.yield_str();
            let mut sides = symbols.split(|&symbol| symbol == self.variable()).map(|side| Str(side.to_vec()));
            (sides.next().unwrap_or_default(), sides.next().unwrap_or_default())
        };
        let ((u, y), (v, x)) = (around(&self.outer.0), around(&self.middle.0));
        Ok([u, v, self.inner.yield_str(), x, y])
    }

    pub fn pump(&self, copies: i64) -> Result<Pt> {
        self.check()?;
        let mut tree = self.inner.clone();
        for _ in 0..natural(copies)? {
            tree = self.middle.0.update(&self.middle.1, tree)?;
        }
        self.outer.0.update(&self.outer.1, tree)
    }

    /// Divides `tree` at the lowest repetition on its leftmost longest path.
    pub fn find(tree: &Pt) -> Result<Self> {
        let path = tree.longest_path();
        let nodes: Vec<Pt> = (tree.along(&path)?.into_iter().collect::<Option<_>>())
            .ok_or_else(|| Error::new("leftmost maximum length path points to %"))?;
        let mut below = FxHashMap::default();
        let (upper, lower) = (0..nodes.len())
            .rev()
            .find_map(|depth| Some((depth, below.insert(nodes[depth].root().label(), depth)?)))
            .ok_or_else(|| Error::new("no variable repetition on leftmost maximum length path"))?;
        let leaf = Pt::leaf(nodes[upper].root().label());
        let cut = |tree: &Pt, path: &[i64]| tree.update(path, leaf.clone()).map(|tree| (tree, path.to_vec()));
        let division = Self {
            outer: cut(tree, &path[..upper])?,
            middle: cut(&nodes[upper], &path[upper..lower])?,
            inner: nodes[lower].clone(),
        };
        division.check_yields([
            "in found pumping division, yield of second tree has no symbols other than repeated variable",
            "in found pumping division, yield of first tree has multiple occurrences of repeated variable",
            "in found pumping division, yield of second tree has multiple occurrences of repeated variable",
            "in found pumping division, yield of third tree has occurrence of repeated variable",
        ])?;
        Ok(division)
    }
}
