//! The four kinds of automata, and the way from each to the next stricter one.

use super::labels::Labels;
use super::names::{LongArrow, Rule};
use super::{Fa, Named};
use crate::automata::{Arrow, Letter, Nfa, State, Subsets, letters};
use crate::base::limits::{Limit, Pace, Stop};
use crate::theory::failure::AutomatonFault;
use crate::theory::{Failure, Result, Str};

const SUBSETS: Limit = Limit::new("the subset construction", 5_000_000, "states");

/// Each kind lies within those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Fa,
    /// No label has more than one symbol.
    Efa,
    /// Each label has just one.
    Nfa,
    /// Each state has just one transition on each symbol of the alphabet.
    Dfa,
}

impl Kind {
    fn allows(self, label_length: usize) -> bool {
        match self {
            Self::Fa => true,
            Self::Efa => label_length <= 1,
            Self::Nfa | Self::Dfa => label_length == 1,
        }
    }
}

impl Fa {
    pub fn is(&self, kind: Kind) -> bool {
        self.stray_arrow(kind).is_none() && (kind != Kind::Dfa || self.undetermined_pair().is_none())
    }

    /// Fails unless it is of that kind. Only then are the names needed, to tell the least fault.
    pub fn checked_as(self, kind: Kind) -> Result<Self> {
        if self.is(kind) {
            return Ok(self);
        }
        Err(Failure::Automaton(self.named()?.least_fault(kind)).into())
    }

    fn stray_arrow(&self, kind: Kind) -> Option<Letter> {
        self.graph().letters_read().find(|&letter| !kind.allows(self.labels().string(letter).len()))
    }

    fn undetermined_pair(&self) -> Option<(State, Letter)> {
        let graph = self.graph();
        let alphabet = || letters(self.alphabet().len());
        let is_faulty =
            |&state: &State| !graph.arrows_from(state).iter().map(|arrow| arrow.on).eq(alphabet());
        let state = graph.states().find(is_faulty)?;
        Some((state, alphabet().find(|&letter| graph.arrows_on(state, letter).len() != 1)?))
    }

    /// A graph in which each long label is a chain of arrows. The old states keep their numbers.
    pub(super) fn spelt_out_graph(&self) -> Result<&Nfa, Stop> {
        if !self.labels().has_long() {
            return Ok(self.graph());
        } else if let Some(graph) = self.0.spelt_out.get() {
            return Ok(graph);
        }
        let mut pace = Pace::default();
        let mut accepting = self.graph().accepting.clone();
        let mut arrows = Vec::new();
        for (mut from, arrow) in self.graph().arrows() {
            let label = self.labels().string(arrow.on);
            pace.work(label.len())?;
            let (inside, last) = label.split_at(label.len().saturating_sub(1));
            for symbol in inside.chunks(1) {
                let link = accepting.push(false);
                arrows.push((from, Arrow { on: self.labels().number(symbol), to: link }));
                from = link;
            }
            arrows.push((from, Arrow { on: self.labels().number(last), to: arrow.to }));
        }
        Ok(self.0.spelt_out.get_or_init(|| Nfa::new(self.graph().start, accepting, &arrows)))
    }

    pub fn to_efa(&self) -> Result<Self, Stop> {
        let graph = self.spelt_out_graph()?.clone();
        let mut long = Vec::new();
        for (from, Arrow { on, to }) in self.graph().arrows() {
            if let label @ [_, _, ..] = self.labels().string(on) {
                long.push(LongArrow { from, label: Str(label.to_vec()), to });
            }
        }
        Ok(Self::from_graph(graph, self.labels(), self.names().derive(Rule::SpeltOut(long))))
    }

    /// From an EFA.
    pub fn to_nfa(&self) -> Result<Self, Stop> {
        Ok(Self::from_graph(self.graph().without_empty_moves()?, self.labels(), self.names().clone()))
    }

    /// From an NFA.
    pub fn to_dfa(&self) -> Result<Self, Stop> {
        let limit = SUBSETS.scaled();
        let Subsets { dfa, members } =
            self.graph().subsets(self.alphabet().len(), |effort| limit.admit(effort.subsets))?;
        let labels = Labels::of_symbols(self.alphabet());
        Ok(Self::from_graph(dfa.to_nfa()?, &labels, self.names().derive(Rule::Sets(members))))
    }
}

impl Named<'_> {
    fn least_fault(self, kind: Kind) -> AutomatonFault {
        if let Some(letter) = self.fa.stray_arrow(kind) {
            return AutomatonFault::InvalidLabel(Str(self.label(letter).to_vec()));
        }
        let (state, letter) = self.fa.undetermined_pair().expect("the automaton is not of that kind");
        let is_missing = self.graph().arrows_on(state, letter).is_empty();
        let state = self.symbol(state);
        let symbol = self.label(letter)[0];
        if is_missing {
            AutomatonFault::NoTransition { state, symbol }
        } else {
            AutomatonFault::SeveralTransitions { state, symbol }
        }
    }
}
