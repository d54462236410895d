//! Comments in which `Write` keeps what a notation cannot hold. Other tools pass over them.
//!
//! ```text
//! # forlab: notation nltk
//! # forlab: start V1
//! # forlab: variable V2
//! # forlab: V1 stands for <1,S>
//! ```

use std::ops::Range;

use super::Notation;
use super::draft::{Draft, lines};
use super::forlan::{Reader, from_text};
use crate::theory::Sym;

pub const MARK: &str = "forlab: ";
pub const STANDS_FOR: &str = " stands for ";

#[derive(Default)]
pub struct Directives {
    pub notation: Option<Notation>,
    /// Variables without a rule, each with whether it is the start.
    variables: Vec<(String, bool, Range<usize>)>,
    renamed: Vec<(String, Sym)>,
}

impl Directives {
    pub fn find(text: &str) -> Self {
        let mut found = Self::default();
        for (offset, line) in lines(text) {
            let comment = ["# ", "// ", "<!-- "]
                .iter()
                .find_map(|opener| line.trim_start().strip_prefix(opener)?.strip_prefix(MARK));
            let Some(body) = comment.map(|body| body.trim_end().trim_end_matches(" -->")) else { continue };
            match (body.split_once(STANDS_FOR), body.split_once(' ')) {
                (Some((name, symbol)), _) => {
                    found.renamed.extend(
                        from_text(symbol.as_bytes(), Reader::sym).map(|symbol| (name.to_owned(), symbol)),
                    );
                }
                (_, Some(("notation", name))) => found.notation = Notation::named(name).ok(),
                (_, Some((kind @ ("start" | "variable"), name))) => {
                    found.variables.push((name.to_owned(), kind == "start", offset..offset + line.len()));
                }
                _ => {}
            }
        }
        found
    }

    pub fn apply(&self, draft: &mut Draft) {
        for (name, is_start, span) in &self.variables {
            // With no rule to its name, some notations have taken it for a terminal.
            let id = draft
                .find(name, true)
                .or(draft.find(name, false))
                .unwrap_or_else(|| draft.name(name, true, span));
            draft.make_variable(id);
            draft.start = is_start.then_some(id).or(draft.start);
        }
        for (name, symbol) in &self.renamed {
            if let Some(id) = draft.find(name, true).or(draft.find(name, false)) {
                draft.names[id].symbol = Some(*symbol);
            }
        }
    }
}
