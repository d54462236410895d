//! One step or one pane of a figure, as a picture for a slide.

use std::fmt;

use super::{Act, Figure, PaneId, Step, View};
use crate::base::index::Idx;
use crate::base::words::series;

/// What is drawn when a figure is saved or printed. With neither, it is all the panes at the last step.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    pub(super) step: Option<Step>,
    pub(super) pane: Option<PaneId>,
}

#[derive(Debug)]
pub enum SelectionError {
    NoSuchStep { wanted: i64, last: Step },
    NoSuchPane { wanted: String, names: Vec<String> },
}

impl Figure {
    pub fn at(mut self, wanted: i64) -> Result<Self, SelectionError> {
        let last = self.last_step();
        let step = usize::try_from(wanted).ok().filter(|&step| step <= last.index());
        self.selection.step = Some(Step::new(step.ok_or(SelectionError::NoSuchStep { wanted, last })?));
        Ok(self)
    }

    /// In lower case, up to any comma, and with hyphens for blanks.
    pub fn pane_names(&self) -> Vec<String> {
        self.panes.iter().map(|pane| spelt(&pane.name)).collect()
    }

    /// The start of a name will do, if just one pane has it.
    pub fn only(mut self, wanted: &str) -> Result<Self, SelectionError> {
        let names = self.pane_names();
        let start = spelt(wanted);
        let alike: Vec<usize> = (0..names.len()).filter(|&place| names[place].starts_with(&start)).collect();
        let place = names.iter().position(|name| *name == start).or((alike.len() == 1).then(|| alike[0]));
        let pane = PaneId::new(
            place.ok_or_else(|| SelectionError::NoSuchPane { wanted: wanted.to_owned(), names })?,
        );
        let view = View { name: "", columns: vec![vec![self.panes[pane].name.clone()]] };
        self.acts = vec![Act { first: Step::START, views: vec![view] }];
        self.selection.pane = Some(pane);
        Ok(self)
    }

    /// Whether no step or pane has been picked out of it.
    pub fn is_whole(&self) -> bool {
        self.selection.step.is_none() && self.selection.pane.is_none()
    }

    pub fn selected_step(&self) -> Option<Step> {
        self.selection.step
    }

    /// The step that a picture shows.
    pub(super) fn pictured_step(&self) -> Step {
        self.selection.step.unwrap_or(self.last_step())
    }
}

fn spelt(name: &str) -> String {
    name.split(',').next().unwrap_or(name).trim().to_lowercase().replace(' ', "-")
}

impl fmt::Display for SelectionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchStep { wanted, last } => {
                write!(f, "there is no step {wanted}; this figure has 0 to {last}")
            }
            Self::NoSuchPane { wanted, names } if names.is_empty() => {
                write!(f, "there is no pane {wanted:?}; this figure has none")
            }
            Self::NoSuchPane { wanted, names } => {
                write!(f, "there is no pane {wanted:?}; this figure has {}", series(names, "and"))
            }
        }
    }
}
