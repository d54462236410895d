//! What a drawing is, its layout, and its renderers. Nothing here knows an algorithm.
//!
//! A [`Figure`] has *panes*, each with one [`Shape`], and *steps*, each with a caption. The steps fall into
//! *acts*. An act puts some of the panes side by side, in one *view* or in several.
//!
//! All text in a shape is in [`Piece`]s. A figure is built once, with every piece that it will ever show.
//! Each piece has its [`Timing`], so a step costs no copy, and nothing moves when one steps.
//!
//! Cost: building, layout and rendering are each about linear in the number of pieces.

mod format;
mod layout;
pub mod marked;
mod piece;
mod render;
mod selection;
mod shape;
#[cfg(test)]
mod tests;

pub use format::{Format, SaveError};
pub use piece::{Piece, Step, Timing, Tone};
pub use render::{html, screen, text};
pub use selection::{Selection, SelectionError};
pub use shape::*;

use crate::base::index::{Idx, IndexVec, index_type};
use crate::base::unwind;
use crate::base::words::grouped;

/// Later steps are left out, but for the conclusions.
const MAX_STEPS: usize = 5_000;

/// The pane that every act has at its top, if the figure has it.
pub const TAPE: &str = "Input";

index_type! {
    pub struct PaneId;
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub title: String,
    panes: IndexVec<PaneId, Pane>,
    acts: Vec<Act>,
    /// What is said before the first step.
    remarks: Vec<String>,
    /// For each step from 1, what happens and why.
    captions: Vec<String>,
    /// The steps whose captions belong in print too.
    conclusions: Vec<Step>,
    most_steps: usize,
    is_cut: bool,
    pub verdict: Option<Verdict>,
    selection: Selection,
}

#[derive(Clone, Debug)]
struct Pane {
    name: String,
    shape: Shape,
    /// False for one that is only for stepping, such as a stack.
    is_printed: bool,
}

#[derive(Clone, Debug)]
struct Act {
    first: Step,
    /// The first has the act's name.
    views: Vec<View>,
}

#[derive(Clone, Debug)]
struct View {
    name: &'static str,
    /// The names of its panes, from left to right and from the top down.
    columns: Vec<Vec<String>>,
}

/// The answer that a figure comes to. Its look may change from release to release, but not this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    Rejected,
    /// The method can parse the grammar.
    Fits,
    DoesNotFit,
    Ambiguous,
    Unambiguous,
    AmbiguityUnknown,
    Differ,
    NoDifference,
    /// The search for a difference got nowhere.
    Undecided,
}

impl Figure {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            panes: Default::default(),
            acts: Default::default(),
            remarks: Default::default(),
            captions: Default::default(),
            conclusions: Default::default(),
            most_steps: MAX_STEPS,
            is_cut: false,
            verdict: None,
            selection: Default::default(),
        }
    }

    /// For a search, which may have any number of steps on a small input.
    pub fn with_most_steps(self, most_steps: usize) -> Self {
        Self { most_steps, ..self }
    }

    /// Begins an act with the next step. Its panes may be added later; one that never is, is left out.
    pub fn act(&mut self, name: &'static str, columns: &[&[&str]]) -> &mut Self {
        let first = if self.acts.is_empty() { Step::START } else { self.last_step().next() };
        // An act whose steps were all left out gives way.
        self.acts.pop_if(|last| last.first == first);
        self.acts.push(Act { first, views: Vec::new() });
        self.view(name, columns)
    }

    /// Another way to show the latest act.
    pub fn view(&mut self, name: &'static str, columns: &[&[&str]]) -> &mut Self {
        let columns =
            columns.iter().map(|column| column.iter().map(|&pane| pane.to_owned()).collect()).collect();
        self.acts.last_mut().expect("a view belongs to an act").views.push(View { name, columns });
        self
    }

    /// In print, the panes come in the order in which they are added.
    pub fn pane(&mut self, name: impl Into<String>, shape: impl Into<Shape>) {
        self.panes.push(Pane { name: name.into(), shape: shape.into(), is_printed: true });
    }

    /// One that says nothing once the steps are over, or only what another pane says.
    pub fn passing_pane(&mut self, name: &str, shape: impl Into<Shape>) {
        self.panes.push(Pane { name: name.to_owned(), shape: shape.into(), is_printed: false });
    }

    pub fn remark(&mut self, text: impl Into<String>) {
        self.remarks.push(text.into());
    }

    /// Begins the next step. Past the limit that is [`Step::NEVER`], so what it adds is not drawn.
    pub fn step(&mut self, caption: impl Into<String>) -> Step {
        unwind::check();
        if self.captions.len() >= self.most_steps {
            self.cut();
            return Step::NEVER;
        }
        self.captions.push(caption.into());
        self.last_step()
    }

    /// Whether further steps would be left out.
    pub fn is_full(&self) -> bool {
        self.is_cut
    }

    fn cut(&mut self) {
        if !std::mem::replace(&mut self.is_cut, true) {
            self.conclude(format!(
                "The drawing is cut here, after {} steps. The rest is not shown.",
                grouped(self.most_steps)
            ));
        }
    }

    /// A step that is never left out, and whose caption is printed too.
    pub fn conclude(&mut self, text: impl Into<String>) -> Step {
        self.captions.push(text.into());
        self.conclusions.push(self.last_step());
        self.last_step()
    }

    /// The last step, which says the verdict in `words`.
    pub fn decide(&mut self, verdict: Verdict, words: impl Into<String>) -> Step {
        self.verdict = Some(verdict);
        self.conclude(words)
    }

    /// Puts other words, with no verdict, in the place of the last step's. The other conclusions get a `proviso`.
    pub fn retract_verdict(&mut self, words: String, proviso: &str) {
        for step in &self.conclusions {
            self.captions[step.index() - 1].insert_str(0, proviso);
        }
        self.verdict = None;
        self.captions.pop();
        self.captions.push(words);
    }

    pub fn last_step(&self) -> Step {
        Step::new(self.captions.len())
    }

    /// Those of the steps from 1, as plain text.
    pub fn captions(&self) -> Vec<String> {
        self.captions.iter().map(|caption| marked::plain(caption)).collect()
    }

    pub fn last_caption(&self) -> Option<String> {
        self.captions.last().map(|caption| marked::plain(caption))
    }

    /// Marked text. That of the start is the remarks.
    fn caption(&self, step: Step) -> String {
        step.index()
            .checked_sub(1)
            .map_or_else(|| self.remarks.join(" "), |place| self.captions[place].clone())
    }

    /// The place of the step's act.
    fn act_at(&self, step: Step) -> usize {
        self.acts.partition_point(|act| act.first <= step).saturating_sub(1)
    }

    /// The panes that no view shows, which would be a slip in a name.
    #[cfg(test)]
    pub fn unseen_panes(&self) -> Vec<&str> {
        let views = self.acts.iter().flat_map(|act| &act.views);
        let seen: Vec<PaneId> = views.flat_map(|view| self.columns(view).concat()).collect();
        let unseen = self.panes.ids().filter(|pane| !seen.contains(pane));
        unseen.map(|pane| self.panes[pane].name.as_str()).filter(|&name| name != TAPE).collect()
    }

    fn find_pane(&self, name: &str) -> Option<PaneId> {
        self.panes.ids().find(|&pane| self.panes[pane].name == name)
    }

    fn columns(&self, view: &View) -> Vec<Vec<PaneId>> {
        let column = |names: &Vec<String>| names.iter().filter_map(|name| self.find_pane(name)).collect();
        view.columns.iter().map(column).filter(|column: &Vec<PaneId>| !column.is_empty()).collect()
    }
}
