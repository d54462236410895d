//! The item sets: each goto, and each item that the closure expands, is a step.

use rustc_hash::FxHashMap;

use super::Drawing;
use crate::base::index::Idx;
use crate::base::words::count;
use crate::cfg::lr::{Method, StateId, Transition};
use crate::draw::grammar::GRAMMAR;
use crate::figure::{Edge, Growth, Piece, Stack, Step, Timing, Tone, Vertex, VertexId};
use crate::lab::lr::automaton::Origin;
use crate::lab::lr::items::{Entry, EntryId};

/// A pane that shows one state at a time: its number, and below it its items.
pub(super) struct Spotlight {
    pub lines: Stack,
    known: FxHashMap<StateId, Vec<usize>>,
}

impl Default for Spotlight {
    fn default() -> Self {
        Self { lines: Stack::new(Growth::Downwards), known: FxHashMap::default() }
    }
}

impl Spotlight {
    /// False if it has not shown the state before, and so has only its number.
    fn turn_to(&mut self, state: StateId, step: Step) -> bool {
        let known = self.known.get(&state);
        self.lines.restore(known.map_or(&[], Vec::as_slice), step);
        let is_known = known.is_some();
        if !is_known {
            self.add(
                state,
                Piece::timed(format!("State {state}"), Timing::quietly_from(step)).toned(Tone::Heading),
            );
        }
        is_known
    }

    fn add(&mut self, state: StateId, piece: Piece) {
        self.known.entry(state).or_default().push(self.lines.push(piece));
    }

    fn consult(&mut self, entry: EntryId, step: Step) {
        self.lines.at(1 + entry.index()).timing.consult(step);
    }
}

fn vertex(state: StateId) -> VertexId {
    VertexId::new(state.index())
}

impl Drawing<'_> {
    pub(super) fn build_automaton(&mut self) {
        let columns: &[&[&str]] = if self.has_long_productions() {
            &[&[GRAMMAR, "Automaton"], &["Items", "Closure"]]
        } else {
            &[&[GRAMMAR, "Items"], &["Closure"], &["Automaton"]]
        };
        self.figure.act("Item sets", columns).view("All sets", &[&["Item sets"]]);
        self.figure.remark(match self.method {
            Method::Lr0 | Method::Slr1 => "A state is a set of items. The dot of an item shows how much of its production has been seen.",
            Method::Lalr1 => "A state is a set of items. Beside each are its lookaheads, as they are once states with the same items are merged.",
            Method::Lr1 => "A state is a set of items. Beside each are its lookaheads: what can come after its production.",
        });
        let start = self.item(&self.automaton[StateId::START].items[EntryId::new(0)]);
        let step =
            self.figure.step(format!("State 0 starts from {start}, a new production with nothing seen yet."));
        self.add_state(StateId::START, step);
        for from in self.automaton.ids() {
            for transition in self.automaton[from].transitions.clone() {
                if !self.figure.is_full() {
                    self.add_transition(from, transition);
                }
            }
        }
    }

    pub(super) fn item(&self, entry: &Entry) -> String {
        let grammar = self.task.grammar;
        let left = entry.item.left(grammar).map_or(self.new_start.as_str(), |left| self.spelling.name(left));
        self.spelling.item(left, entry.item.right(grammar), entry.item.dot as usize)
    }

    fn piece(&self, entry: &Entry, timing: Timing) -> Piece {
        let lookaheads = self
            .columns
            .iter()
            .filter(|&&next| self.method.has_lookaheads() && entry.lookaheads.contains(next));
        let lookaheads: Vec<&str> = lookaheads.map(|&next| self.spelling.name(next)).collect();
        Piece::timed(self.item(entry), timing).noted(lookaheads.join(" "))
    }

    /// Puts a state in the first pane, and points at the entries that `is_wanted`.
    pub(super) fn show_state(&mut self, state: StateId, step: Step, is_wanted: impl Fn(&Entry) -> bool) {
        if step == Step::NEVER {
            return;
        }
        if !self.state.turn_to(state, step) {
            for entry in &self.automaton[state].items {
                let piece = self.piece(entry, Timing::quietly_from(step));
                self.state.add(state, piece);
            }
        }
        for (id, _) in self.automaton[state].items.enumerated().filter(|(_, entry)| is_wanted(entry)) {
            self.state.consult(id, step);
        }
    }

    fn add_transition(&mut self, from: StateId, Transition { symbol, to }: Transition) {
        let grammar = self.task.grammar;
        let is_moved = |entry: &Entry| entry.item.after_dot(grammar).first() == Some(&symbol);
        let is_new = self.automaton[to].origin == Some(Origin { state: from, symbol });
        let name = self.spelling.name(symbol);
        let moved = self.automaton[to].kernel().count();
        let result = match (is_new, self.method) {
            (true, _) => format!("That is new: state {to}"),
            (false, Method::Lalr1) => {
                format!("State {to} has those items already, and takes their lookaheads")
            }
            (false, _) => format!("That is state {to} again"),
        };
        let step = self.figure.step(format!(
            "Goto: from state {from}, move the dot over {name} in {}. {result}.",
            count(moved, "item")
        ));
        if step == Step::NEVER {
            return;
        }
        self.show_state(from, step, is_moved);
        for graph in [&mut self.boxes, &mut self.circles] {
            graph.vertices[vertex(from)].name.timing.consult(step);
            graph.edges.push(Edge { from: vertex(from), label: Piece::new(name, step), to: vertex(to) });
        }
        if is_new {
            return self.add_state(to, step);
        }
        self.target.turn_to(to, step);
        for id in 0..moved {
            self.target.consult(EntryId::new(id), step);
        }
    }

    /// Its kernel appears at `step`. The closure then takes a step for each item that adds some.
    fn add_state(&mut self, state: StateId, mut step: Step) {
        let items = self.automaton[state].items.clone();
        let is_accepting =
            items.iter().any(|entry| entry.item.left(self.task.grammar).is_none() && entry.item.dot == 1);
        let name = Piece::new(state.to_string(), step);
        self.circles.vertices.push(Vertex { name: name.clone(), is_accepting, lines: Vec::new() });
        self.boxes.vertices.push(Vertex { name: name.toned(Tone::Heading), is_accepting, lines: Vec::new() });
        self.target.turn_to(state, step);
        for alike in items.as_slice().chunk_by(|a, b| a.predicted_by == b.predicted_by) {
            if let Some(by) = alike[0].predicted_by {
                let item = self.item(&items[by]);
                let variable = self.spelling.name(items[by].item.after_dot(self.task.grammar)[0]);
                let lookaheads = if self.method.has_lookaheads() {
                    " Their lookaheads are what can come after it."
                } else {
                    ""
                };
                step = self.figure.step(format!("Closure: in {item} the dot is before {variable}, so add the productions of {variable}.{lookaheads}"));
                self.target.consult(by, step);
                self.boxes.vertices[vertex(state)].lines[by.index()].timing.consult(step);
                self.circles.vertices[vertex(state)].name.timing.light(step);
                for entry in alike {
                    self.rules.consult(entry.item.production, step);
                }
            }
            for entry in alike {
                let piece = self.piece(entry, Timing::from(step));
                self.target.add(state, piece.clone());
                self.boxes.vertices[vertex(state)].lines.push(piece);
            }
        }
    }
}
