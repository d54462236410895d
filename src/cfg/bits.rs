//! Many sets of small numbers, as the rows of one block of bits.

use crate::base::limits::{self, Stop};
use crate::base::unwind;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitMatrix {
    words: Vec<u64>,
    row_words: usize,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Result<Self, Stop> {
        let row_words = columns.div_ceil(64).max(1);
        limits::reserve(rows, row_words * 8)?;
        Ok(Self { words: vec![0; rows * row_words], row_words })
    }

    pub fn row_words(&self) -> usize {
        self.row_words
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.row_words..][..self.row_words]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.row_words..][..self.row_words]
    }

    #[inline]
    pub fn insert(&mut self, row: usize, column: usize) {
        insert(self.row_mut(row), column);
    }

    pub fn rows(&self, rows: std::ops::Range<usize>) -> Self {
        Self {
            words: self.words[rows.start * self.row_words..rows.end * self.row_words].to_vec(),
            row_words: self.row_words,
        }
    }

    /// Adds the members of row `from` to row `into`.
    fn merge(&mut self, into: usize, from: usize) {
        unwind::check();
        let range = |row: usize| row * self.row_words..(row + 1) * self.row_words;
        if let Ok([into, from]) = self.words.get_disjoint_mut([range(into), range(from)]) {
            union(into, from);
        }
    }

    /// Makes each row a superset of every row that `edges` lead to from it, in any number of steps.
    /// Linear in the edges: DeRemer and Pennello's "digraph" method.
    pub fn close_over(&mut self, edges: &super::graph::Lists<u32>) -> Result<(), Stop> {
        edges.components(|members, _| {
            let first = members[0] as usize;
            for &member in members {
                self.merge(first, member as usize);
                for &next in edges.of(member as usize) {
                    self.merge(first, next as usize);
                }
            }
            members[1..].iter().for_each(|&member| self.merge(member as usize, first));
        })
    }

    /// The first `rows` rows and `columns` columns, turned on their side.
    pub fn transposed(&self, rows: usize, columns: usize) -> Result<Self, Stop> {
        let mut result = Self::new(columns, rows)?;
        for row in 0..rows {
            limits::check()?;
            members(self.row(row)).for_each(|column| result.insert(column, row));
        }
        Ok(result)
    }
}

#[inline]
pub fn contains(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 != 0
}

#[inline]
pub fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

#[inline]
pub fn union(into: &mut [u64], from: &[u64]) {
    into.iter_mut().zip(from).for_each(|(word, other)| *word |= other);
}

/// Adds `from` to `into`, and says whether they had a member in common.
pub fn overlap_and_add(into: &mut [u64], from: &[u64]) -> bool {
    let overlap = into.iter().zip(from).any(|(a, b)| a & b != 0);
    union(into, from);
    overlap
}

pub fn members(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        std::iter::successors(Some(word).filter(|&w| w != 0), |&w| Some(w & (w - 1)).filter(|&w| w != 0))
            .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
    })
}
