//! The algorithms of a first course, written to be read. Each gives its results as data and draws
//! a `Figure`. The fast parsers are in `engine/`, and tests hold the two against each other.

pub mod cyk;
pub mod descent;
pub mod draw;
pub mod earley;
pub mod lang;
pub mod lexer;
pub mod ll;
pub mod lr;
pub mod prec;
pub mod rewrite;
pub mod search;
pub mod sgram;
pub mod stages;
mod task;
#[cfg(test)]
mod tests;
mod trees;

pub use task::Task;

use crate::base::limits::Stop;
use crate::cfg::lr::Method;
use crate::figure::Figure;
use crate::theory::{Error, Gram, Result, Str};

pub struct Trace {
    pub figure: Figure,
    /// `None` if the algorithm could not tell. The figure says why.
    pub accepted: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Algorithm {
    Stages,
    Search,
    Sgram,
    Descent,
    Cyk,
    Earley,
    Ll1,
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
    Prec,
    Lexer,
}

impl Algorithm {
    /// Where a figure would be over its limit, it says so, and the verdict is the engine's.
    pub fn trace(self, gram: &Gram, string: &Str) -> Result<Trace> {
        let task = Task::new(gram, string);
        let traced = match self {
            Self::Stages => stages::trace(&task),
            Self::Search => search::trace(&task),
            Self::Sgram => sgram::trace(&task),
            Self::Descent => descent::trace(&task),
            Self::Cyk => cyk::trace(&task),
            Self::Earley => earley::trace(&task),
            Self::Ll1 => ll::trace(&task),
            Self::Lr0 => lr::trace(&task, Method::Lr0),
            Self::Slr1 => lr::trace(&task, Method::Slr1),
            Self::Lalr1 => lr::trace(&task, Method::Lalr1),
            Self::Lr1 => lr::trace(&task, Method::Lr1),
            Self::Prec | Self::Lexer => Err(Error::new("this algorithm takes no grammar")),
        };
        let Err(Error::Stop(Stop::Limit(reason))) = traced else { return traced };
        let mut figure = Figure::new("Too large to draw");
        figure.remark(format!(
            "The drawing is cut: {reason}. A shorter sentence or a smaller grammar is drawn whole."
        ));
        Ok(task.verdict(figure, task.is_generated()?))
    }
}

/// Work that may still be done for one figure. It is counted, so every machine stops at the same point.
struct Budget {
    left: usize,
    limit: usize,
    unit: &'static str,
}

impl Budget {
    fn new(limit: usize, unit: &'static str) -> Self {
        Self { left: limit, limit, unit }
    }

    fn spend(&mut self, units: usize) -> std::result::Result<(), Stop> {
        let over = || Stop::over("it", self.limit, self.unit);
        self.left = self.left.checked_sub(units).ok_or_else(over)?;
        crate::base::limits::check()
    }
}
