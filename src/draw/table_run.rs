//! What the runs of an LL(1) and an LR parser have in common: their panes, and how they end.

use super::conflicts;
use super::spelling::Spelling;
use super::tape::Input;
use super::trees::TREE;
use crate::base::limits::Stop;
use crate::figure::{Figure, Stack, Table, Tree, Verdict};
use crate::lab::Task;

pub struct Run {
    pub is_accepted: bool,
    /// Whether it met a conflict.
    pub has_chosen: bool,
    pub input: Input,
    pub stack_title: &'static str,
    pub stack: Stack,
    pub moves: Table,
    pub tree: Tree,
}

/// A verdict other than the run's own.
pub enum Objection {
    /// The table has conflicts.
    DoesNotFit(String),
    /// The sentence is in the language, and precedence has ruled it out.
    Precedence,
}

impl Run {
    pub fn complete(
        self,
        mut figure: Figure,
        task: &Task<'_>,
        spelling: &Spelling<'_>,
        objection: Option<Objection>,
    ) -> Result<Figure, Stop> {
        figure.pane("Moves", self.moves);
        figure.pane(TREE, self.tree);
        figure.passing_pane(self.stack_title, self.stack);
        self.input.add_to(&mut figure);
        match objection {
            None => return Ok(spelling.decide(figure, self.is_accepted)),
            Some(Objection::Precedence) => {
                let input = spelling.string(&task.input);
                let words = format!("Rejected: the precedence declarations rule {input} out.");
                figure.decide(Verdict::Rejected, words);
            }
            Some(Objection::DoesNotFit(words)) => {
                figure.conclude(conflicts::outcome(spelling, task, self.is_accepted, self.has_chosen)?);
                figure.decide(Verdict::DoesNotFit, words);
            }
        }
        Ok(figure)
    }
}
