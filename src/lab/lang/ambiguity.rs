//! A shortest sentence with two trees, or a proof that there is none.

use super::words::{Lengths, Tries, longest};
use super::{as_str, within_limits};
use crate::cfg::Symbol;
use crate::cfg::lr::Automaton;
use crate::cfg::sets::Sets;
use crate::engine::Listing;
use crate::figure::{Figure, Part, Tone, Tree};
use crate::lab::{Budget, Task, trees};
use crate::theory::{Gram, Result};

const WORK: usize = 6_000_000;
const LONGEST_CHECKED: usize = 64;

pub enum Ambiguity {
    Witness(Vec<Symbol>),
    /// With the reason.
    Proved(&'static str),
    /// No sentence shorter than this has two trees.
    NoneBelow(usize),
}

pub fn search(gram: &Gram) -> Result<Ambiguity> {
    let cfg = gram.numbered().cfg.trimmed();
    if within_limits(Automaton::is_lr1(&cfg, &Sets::new(&cfg)?, WORK))? == Some(true) {
        return Ok(Ambiguity::Proved("its useful productions are LR(1)"));
    }
    let (mut tries, mut lengths) = (Tries::new(WORK, true), Lengths::new(&cfg, |symbol| symbol));
    let end = within_limits(longest(&cfg))?.flatten();
    for length in 0..=LONGEST_CHECKED {
        let Some(set) = within_limits(lengths.next(&mut tries))? else {
            return Ok(Ambiguity::NoneBelow(length));
        };
        if let Some(sentence) = tries.ambiguous(set) {
            return Ok(Ambiguity::Witness(sentence));
        } else if end == Some(length) {
            return Ok(Ambiguity::Proved("the language is finite, and every sentence was checked"));
        }
    }
    Ok(Ambiguity::NoneBelow(LONGEST_CHECKED + 1))
}

impl Ambiguity {
    pub fn summary(&self, gram: &Gram) -> String {
        match self {
            Self::Witness(sentence) => {
                format!("yes: {} has two trees", Task::new(gram, &[]).whole_text(sentence))
            }
            Self::Proved(reason) => format!("no, proved unambiguous: {reason}"),
            Self::NoneBelow(0) => "not known: the grammar is too large to search".to_owned(),
            Self::NoneBelow(length) => {
                format!("not known: no sentence up to length {} has two trees", length - 1)
            }
        }
    }

    pub fn figure(&self, gram: &Gram) -> Result<Figure> {
        let mut figure = Figure::new(format!("Ambiguous? {}", self.summary(gram)));
        let Self::Witness(sentence) = self else { return Ok(figure) };
        let input = gram.encode(&as_str(gram, sentence)).unwrap_or_default();
        let Some(parses) = gram.parser()?.parses(gram.numbered().cfg.start, &input)? else {
            return Ok(figure);
        };
        let (mut listing, mut both) = (Listing::new(parses)?, [Vec::new(), Vec::new()]);
        for preorder in &mut both {
            let Some(nodes) = listing.next_tree()? else { continue };
            Budget::new(200_000, "nodes").spend(nodes.len())?;
            *preorder = trees::of_pt(&gram.decode(nodes), |symbol| gram.shown(symbol).to_owned(), 0).0;
        }
        let children = |side: usize, node: usize| -> Vec<&str> {
            let depth = both[side][node].1;
            let below = both[side][node + 1..].iter().take_while(|(_, own)| *own > depth);
            below.filter(|(_, own)| *own == depth + 1).map(|(piece, _)| piece.text.as_str()).collect()
        };
        if let Some(node) =
            (0..both[0].len().min(both[1].len())).find(|&node| children(0, node) != children(1, node))
        {
            let [one, other] = [0, 1]
                .map(|side| format!("{} → {}", both[side][node].0.text, children(side, node).join(" ")));
            figure.remark(format!(
                "No shorter sentence has two. They part at ‼, where one takes {one} and the other {other}."
            ));
            both.iter_mut().for_each(|preorder| preorder[node].0.tone = Tone::Conflict);
        }
        figure.add("", Part::Tree(Tree(both.concat())));
        Ok(figure)
    }
}
