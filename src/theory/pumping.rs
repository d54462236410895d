//! The division of a parse tree on which the pumping lemma rests.

use rustc_hash::FxHashMap;

use super::failure::{Division, Yields};
use super::strings::natural;
use super::{Failure, Pt, Result, Str, Sym, require};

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

    pub fn check(&self) -> Result<(), Failure> {
        let (outer, outer_path) = &self.outer;
        let (middle, middle_path) = &self.middle;
        require(outer.is_leaf_path(outer_path), Failure::Division(Division::OuterPathToNoLeaf))?;
        require(middle.is_leaf_path(middle_path), Failure::Division(Division::MiddlePathToNoLeaf))?;
        let outer_leaf = outer.select(outer_path)?.ok_or(Failure::Division(Division::OuterLeafIsEmpty))?;
        let middle_leaf =
            middle.select(middle_path)?.ok_or(Failure::Division(Division::MiddleLeafIsEmpty))?;
        let repeats = |tree: &Pt| tree.root().label() == self.variable();
        require(repeats(&outer_leaf), Failure::Division(Division::OuterLeafDiffers))?;
        require(repeats(&middle_leaf), Failure::Division(Division::MiddleLeafDiffers))?;
        require(repeats(&self.inner), Failure::Division(Division::InnerRootDiffers))?;
        self.check_yields().map_err(Failure::GivenYields)
    }

    fn check_yields(&self) -> Result<(), Yields> {
        if self.middle.0.yield_str().len() == 1 {
            Err(Yields::NothingToPump)
        } else if self.occurrences(&self.outer.0) > 1 {
            Err(Yields::VariableTwiceInOuter)
        } else if self.occurrences(&self.middle.0) > 1 {
            Err(Yields::VariableTwiceInMiddle)
        } else if self.occurrences(&self.inner) > 0 {
            Err(Yields::VariableInInner)
        } else {
            Ok(())
        }
    }

    /// The lemma's u, v, w, x and y.
    pub fn strings(&self) -> Result<[Str; 5], Failure> {
        self.check()?;
        let around = |tree: &Pt| {
            let symbols = tree.yield_str();
            let mut sides = symbols.split(|&symbol| symbol == self.variable()).map(|side| Str(side.to_vec()));
            (sides.next().unwrap_or_default(), sides.next().unwrap_or_default())
        };
        let (u, y) = around(&self.outer.0);
        let (v, x) = around(&self.middle.0);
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
            .ok_or(Failure::Division(Division::LongestPathIsEmpty))?;
        let mut below = FxHashMap::default();
        let (upper, lower) = (0..nodes.len())
            .rev()
            .find_map(|depth| Some((depth, below.insert(nodes[depth].root().label(), depth)?)))
            .ok_or(Failure::Division(Division::NoRepetition))?;
        let leaf = Pt::leaf(nodes[upper].root().label());
        let cut = |tree: &Pt, path: &[i64]| tree.update(path, leaf.clone()).map(|tree| (tree, path.to_vec()));
        let division = Self {
            outer: cut(tree, &path[..upper])?,
            middle: cut(&nodes[upper], &path[upper..lower])?,
            inner: nodes[lower].clone(),
        };
        division.check_yields().map_err(Failure::FoundYields)?;
        Ok(division)
    }
}
