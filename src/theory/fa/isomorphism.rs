//! Renamings of states that turn one automaton into another.
//!
//! An automaton is a grammar in disguise, so the search for those serves. Where every state is reachable
//! and no arrow leaves a choice, as in most DFAs, one walk finds the only candidate.

use super::{Fa, Named};
use crate::automata::{Arrow, Marks, State};
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;
use crate::theory::{Gram, Prod, Result, Sym, SymRel, optional};

impl Fa {
    pub fn is_isomorphism(&self, other: &Self, relation: &SymRel) -> Result<bool, Stop> {
        let Some(renamed) = optional(self.rename_states(relation))? else { return Ok(false) };
        Ok(renamed.named()?.compare(other.named()?).is_eq())
    }

    /// The isomorphism that gives the least images to the states in the order of a depth-first walk.
    pub fn find_isomorphism(&self, other: &Self) -> Result<Option<SymRel>, Stop> {
        let Some(images) = self.images_in(other)? else { return Ok(None) };
        let own = self.named()?;
        let others = other.named()?;
        Ok(Some(
            images.enumerated().map(|(state, &image)| (own.symbol(state), others.symbol(image))).collect(),
        ))
    }

    pub fn is_isomorphic(&self, other: &Self) -> Result<bool, Stop> {
        Ok(self.images_in(other)?.is_some())
    }

    /// Both are numbered in the order of their names.
    fn images_in(&self, other: &Self) -> Result<Option<IndexVec<State, State>>, Stop> {
        let size = |fa: &Self| (fa.graph().state_count(), fa.graph().arrow_count());
        if size(self) != size(other) || self.labels() != other.labels() {
            return Ok(None);
        }
        let own = self.named()?;
        let others = other.named()?;
        let order = own.walk();
        if own.leaves_no_choice() {
            let other_order = others.walk();
            let is_alike = own.graph().restricted(&order) == others.graph().restricted(&other_order);
            let mut images = IndexVec::filled(State::FIRST, order.len());
            for (state, image) in order.into_iter().zip(other_order) {
                images[state] = image;
            }
            return Ok(is_alike.then_some(images));
        }
        let gram = own.as_grammar();
        let order: Vec<_> =
            order.into_iter().filter_map(|state| gram.numbered().number(stand_in(state))).collect();
        let Some(relation) = gram.least_isomorphism(&others.as_grammar(), &order)? else {
            return Ok(None);
        };
        let states: rustc_hash::FxHashMap<Sym, State> =
            others.graph().states().map(|state| (stand_in(state), state)).collect();
        Ok(Some(relation.into_iter().map(|(_, image)| states[&image]).collect()))
    }
}

/// A variable for a state. They are in the states' order, and no terminal of `as_grammar` is among them.
fn stand_in(state: State) -> Sym {
    Sym::from_text(&format!("<{}>", state.index()))
}

impl Named<'_> {
    fn leaves_no_choice(self) -> bool {
        let graph = self.graph();
        graph.states().all(|state| graph.arrows_from(state).is_sorted_by(|a, b| a.on < b.on))
            && graph.reachable().into_iter().all(|is_reached| is_reached)
    }

    /// Depth first from the start, then from each accepting state that is left, and then from each other.
    fn walk(self) -> Vec<State> {
        let graph = self.graph();
        let mut pending: Vec<State> =
            [graph.start].into_iter().chain(graph.accepting_states()).chain(graph.states()).collect();
        pending.reverse();
        let mut is_visited = Marks::filled(false, graph.state_count());
        let mut order = Vec::new();
        while let Some(state) = pending.pop() {
            if !is_visited[state] {
                is_visited[state] = true;
                order.push(state);
                pending.extend(graph.arrows_from(state).iter().rev().map(|arrow| arrow.to));
            }
        }
        order
    }

    /// `q -> x r` for each transition, with one terminal for each label, and `q -> %` if q accepts.
    fn as_grammar(self) -> Gram {
        let graph = self.graph();
        let terminal = |arrow: Arrow| Sym::from_text(&format!("<a{}>", arrow.on.index()));
        let moves = graph
            .arrows()
            .map(|(from, arrow)| Prod::new(stand_in(from), [terminal(arrow), stand_in(arrow.to)]));
        let ends = graph.accepting_states().map(|state| Prod::new(stand_in(state), []));
        Gram::from_parts(graph.states().map(stand_in), stand_in(graph.start), moves.chain(ends))
    }
}
