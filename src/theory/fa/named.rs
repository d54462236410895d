//! An automaton with its names spelt, and its states numbered in Forlan's order of them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::names::{Rule, Texts};
use super::{Fa, Tran, TranSet};
use crate::automata::{Arrow, Letter, Marks, Nfa, State};
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::base::unwind;
use crate::theory::failure::AutomatonFault;
use crate::theory::sym::compare_texts;
use crate::theory::{Failure, Result, Str, Sym, SymSet};

pub(super) struct Sorted {
    /// `None` if the states were in order already.
    renumbered: Option<Fa>,
    texts: Arc<Texts>,
}

#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub(super) fa: &'a Fa,
    texts: &'a Texts,
}

impl Fa {
    /// Spells and sorts the names on first use, and keeps them.
    pub fn named(&self) -> Result<Named<'_>, Stop> {
        let sorted = match self.0.sorted.get() {
            Some(sorted) => sorted,
            None => {
                let sorted = self.sort()?;
                self.0.sorted.get_or_init(|| sorted)
            }
        };
        Ok(Named { fa: sorted.renumbered.as_ref().unwrap_or(self), texts: &sorted.texts })
    }

    fn sort(&self) -> Result<Sorted, Stop> {
        let texts = self.names().spell()?;
        let order = texts.order();
        if order.is_sorted() {
            return Ok(Sorted { renumbered: None, texts });
        }
        let names = super::Names::given(order.iter().map(|&state| texts.of(state)))?;
        let renumbered = Self::from_graph(self.graph().restricted(&order), self.labels(), names.clone());
        Ok(Sorted { renumbered: Some(renumbered), texts: names.spell()? })
    }

    /// Only the states listed, under the names that they have.
    pub(super) fn restricted(&self, kept: Vec<State>) -> Self {
        Self::from_graph(self.graph().restricted(&kept), self.labels(), self.names().derive(Rule::Kept(kept)))
    }
}

impl<'a> Named<'a> {
    pub fn graph(self) -> &'a Nfa {
        self.fa.graph()
    }

    pub fn text(self, state: State) -> &'a str {
        self.texts.of(state)
    }

    /// Unlike its text, a symbol lasts as long as the process.
    pub fn symbol(self, state: State) -> Sym {
        Sym::from_text(self.text(state))
    }

    pub fn label(self, letter: Letter) -> &'a [Sym] {
        self.fa.labels().string(letter)
    }

    pub fn symbols(self) -> impl Iterator<Item = Sym> {
        self.graph().states().map(move |state| self.symbol(state))
    }

    pub fn set_of(self, states: impl IntoIterator<Item = State>) -> SymSet {
        states.into_iter().map(|state| self.symbol(state)).collect()
    }

    pub fn marked(self, marks: &Marks) -> SymSet {
        self.set_of(marks.ids().filter(|&state| marks[state]))
    }

    pub fn transition(self, from: State, arrow: Arrow) -> Tran {
        Tran { from: self.symbol(from), label: Str(self.label(arrow.on).to_vec()), to: self.symbol(arrow.to) }
    }

    pub fn transitions(self) -> TranSet {
        self.graph().arrows().map(|(from, arrow)| self.transition(from, arrow)).collect()
    }

    pub fn find(self, name: &str) -> Option<State> {
        let mut low = 0;
        let mut high = self.graph().state_count();
        while low < high {
            let middle = low.midpoint(high);
            match compare_texts(self.text(State::new(middle)), name) {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Some(State::new(middle)),
            }
        }
        None
    }

    pub(super) fn state(self, symbol: Sym, fault: AutomatonFault) -> Result<State, Failure> {
        self.find(symbol.text()).ok_or(Failure::Automaton(fault))
    }

    pub(super) fn states(self, symbols: &SymSet, fault: &AutomatonFault) -> Result<Vec<State>, Failure> {
        symbols.iter().map(|&symbol| self.state(symbol, fault.clone())).collect()
    }

    pub(super) fn has_arrow(self, from: &str, label: &[Sym], to: &str) -> bool {
        let (Some(from), Some(on), Some(to)) = (self.find(from), self.fa.labels().find(label), self.find(to))
        else {
            return false;
        };
        self.graph().arrows_from(from).binary_search(&Arrow { on, to }).is_ok()
    }

    pub fn is_part_of(self, other: Named<'_>) -> bool {
        let graph = self.graph();
        let has_state = |state: State| {
            unwind::check();
            let twin = other.find(self.text(state));
            twin.is_some_and(|twin| other.graph().accepting[twin] || !graph.accepting[state])
        };
        let has_arrow = |(from, arrow): (State, Arrow)| {
            unwind::check();
            other.has_arrow(self.text(from), self.label(arrow.on), self.text(arrow.to))
        };
        self.text(graph.start) == other.text(other.graph().start)
            && graph.states().all(has_state)
            && graph.arrows().all(has_arrow)
    }

    /// By states, start, accepting states and transitions. Of two sets the smaller comes first.
    pub fn compare(self, other: Self) -> Ordering {
        let sides = [self, other];
        let names = self.texts.iter().zip(other.texts.iter()).map(|(own, other)| compare_texts(own, other));
        let by_names = || names.fold(Ordering::Equal, Ordering::then);
        // Once the states are the same, so are their numbers.
        let by_accepting = || {
            let [own, other] = sides.map(|side| side.graph().accepting_states().collect::<Vec<State>>());
            (own.len(), own).cmp(&(other.len(), other))
        };
        let arrows = |side: Self| {
            let label = move |arrow: Arrow| side.label(arrow.on);
            side.graph().arrows().map(move |(from, arrow)| (from, label(arrow).len(), label(arrow), arrow.to))
        };
        let [own, others] = sides.map(Self::graph);
        (own.state_count().cmp(&others.state_count()))
            .then_with(by_names)
            .then(own.start.cmp(&others.start))
            .then_with(by_accepting)
            .then(own.arrow_count().cmp(&others.arrow_count()))
            .then_with(|| arrows(self).cmp(arrows(other)))
    }
}
