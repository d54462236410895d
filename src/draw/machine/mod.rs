//! A finite or pushdown automaton with its author's names and positions, and its runs.

mod pushdown_run;
mod run;

use std::ops::Range;

use super::spelling::beginning;
use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;
use crate::base::words::{count, grouped};
use crate::figure::{Edge, Figure, Graph, Parallel, Piece, Step, Timing, Verdict, Vertex, VertexId, marked};
use crate::theory::Sym;
use crate::theory::description::Expression;
use crate::theory::machine::{Machine, Move, MoveId};
use crate::theory::reg::{Form, Reg};

pub const AUTOMATON: &str = "Automaton";
const MOST_STATES: usize = 1_000;
const MOST_EDGES: usize = 5_000;
const MOST_NODES: usize = 5_000;

pub fn figure(machine: &Machine) -> Figure {
    let kind = machine.in_words().replacen('a', "A", 1);
    let mut figure = Figure::new(format!("{kind} with {}", count(machine.states.len(), "state")));
    if let Some(stack) = machine.stack {
        let bottom = stack.bottom.map_or("empty".to_owned(), |bottom| format!("as {}", symbol(bottom)));
        let way = stack.acceptance.in_words();
        figure.remark(format!(
            "A label is: read, pop → push. The stack starts {bottom}, and it accepts by {way}."
        ));
    }
    figure.act(AUTOMATON, &[&[AUTOMATON]]);
    Picture::whole(machine).add_to(&mut figure, AUTOMATON);
    figure
}

/// The tree of its operators.
pub fn expression(Expression { reg, signs }: &Expression) -> Result<Figure, Stop> {
    let text = crate::base::words::abridged(&signs.write(reg, &Sym::spelling)?, 200);
    let mut figure = Figure::new(format!("The regular expression {}", marked::terminal(&text)));
    let mut tree = crate::figure::Tree::default();
    let mut pending = vec![(None, reg)];
    for _ in 0..MOST_NODES {
        let Some((parent, reg)) = pending.pop() else { break };
        let (label, operands): (String, Vec<&Reg>) = match reg.form() {
            Form::EmptyStr => (marked::literal(&signs.empty), Vec::new()),
            Form::EmptySet => (signs.nothing.to_owned(), Vec::new()),
            Form::Sym(own) => (symbol(*own), Vec::new()),
            Form::Closure(operand) => ("*".to_owned(), vec![operand]),
            Form::Concat(..) => ("·".to_owned(), reg.factors().collect()),
            Form::Union(..) => (signs.union.to_owned(), reg.summands().collect()),
        };
        let node = match parent {
            Some(parent) => tree.add_child(parent, Piece::fixed(label)),
            None => tree.add_root(Piece::fixed(label)),
        };
        pending.extend(operands.into_iter().rev().map(|operand| (Some(node), operand)));
    }
    if !pending.is_empty() {
        figure.remark(format!("The drawing is cut after {} nodes.", grouped(MOST_NODES)));
    }
    figure.act("Tree", &[&["Tree"]]);
    figure.pane("Tree", tree);
    Ok(figure)
}

pub fn run(machine: &Machine, input: &[Sym]) -> Result<Figure, Stop> {
    let string = string(machine, input);
    let mut figure = Figure::new(format!("The run on {string}"));
    let is_accepted = match machine.stack {
        Some(stack) => pushdown_run::add(&mut figure, machine, stack, input)?,
        None => run::add(&mut figure, machine, input)?,
    };
    let (verdict, words) = match is_accepted {
        true => (Verdict::Accepted, format!("Accepted: {string} is in the language.")),
        false => (Verdict::Rejected, format!("Rejected: {string} is not in the language.")),
    };
    figure.decide(verdict, words);
    Ok(figure)
}

pub fn symbol(symbol: Sym) -> String {
    marked::terminal(&symbol.spelling().replace(' ', "␣"))
}

pub fn string(machine: &Machine, symbols: &[Sym]) -> String {
    let are_letters = symbols.iter().take(32).all(|own| own.spelling().chars().count() == 1);
    match symbols {
        [] => marked::literal(&machine.empty),
        _ => beginning(symbols.iter().map(|&own| symbol(own)), if are_letters { "" } else { " " }),
    }
}

pub fn name(machine: &Machine, state: State) -> String {
    marked::literal(machine.name(state))
}

pub fn set(machine: &Machine, states: impl IntoIterator<Item = State>) -> String {
    let names = beginning(states.into_iter().map(|state| name(machine, state)), ", ");
    if names.is_empty() { "∅".to_owned() } else { format!("{{{names}}}") }
}

pub fn label(machine: &Machine, own: &Move) -> String {
    let [read, pop, push] = [&own.read, &own.pop, &own.push].map(|symbols| string(machine, symbols));
    if machine.stack.is_some() { format!("{read}, {pop} → {push}") } else { read }
}

/// A machine's graph, in which a step can point at a state or a move.
pub struct Picture {
    graph: Graph,
    /// `None` for those that are cut off.
    vertices: IndexVec<State, Option<VertexId>>,
    edges: IndexVec<MoveId, Option<usize>>,
}

impl Picture {
    pub fn whole(machine: &Machine) -> Self {
        Self::new(machine, &Timing::always())
    }

    /// Nothing is shown until a step shows it.
    pub fn hidden(machine: &Machine) -> Self {
        Self::new(machine, &Timing::default())
    }

    fn new(machine: &Machine, timing: &Timing) -> Self {
        let parallel = if machine.stack.is_some() { Parallel::Stacked } else { Parallel::InRow };
        let mut graph = Graph { parallel, ..Graph::default() };
        // A small one keeps its author's order, which is that of its table.
        let order: Vec<State> = match machine.states.len() {
            ..=40 => [machine.start]
                .into_iter()
                .chain(machine.states.ids().filter(|&own| own != machine.start))
                .collect(),
            _ => machine
                .breadth_first()
                .into_iter()
                .map(|(state, _)| state)
                .chain(machine.unreachable())
                .collect(),
        };
        let mut vertices = IndexVec::filled(None, machine.states.len());
        for state in order.into_iter().take(MOST_STATES) {
            let name = Piece::timed(name(machine, state), timing.clone());
            let is_accepting = machine.is_accepting(state);
            vertices[state] = Some(graph.vertices.push(Vertex { name, is_accepting, lines: Vec::new() }));
            graph.positions.extend(machine.states[state].position);
        }
        if graph.positions.len() < graph.vertices.len() {
            graph.positions.clear();
        }
        let mut edge = |own: &Move| {
            let (from, to) =
                vertices[own.from].zip(vertices[own.to]).filter(|_| graph.edges.len() < MOST_EDGES)?;
            graph.edges.push(Edge { from, label: Piece::timed(label(machine, own), timing.clone()), to });
            Some(graph.edges.len() - 1)
        };
        let edges = machine.moves.iter().map(&mut edge).collect();
        Self { graph, vertices, edges }
    }

    /// `mark` is such as `Timing::light`.
    pub fn states(
        &mut self,
        states: impl IntoIterator<Item = State>,
        mark: fn(&mut Timing, Step),
        step: Step,
    ) {
        for vertex in states.into_iter().filter_map(|state| self.vertices[state]) {
            mark(&mut self.graph.vertices[vertex].name.timing, step);
        }
    }

    pub fn moves(
        &mut self,
        moves: impl IntoIterator<Item = MoveId>,
        mark: fn(&mut Timing, Step),
        step: Step,
    ) {
        for edge in moves.into_iter().filter_map(|id| self.edges[id]) {
            mark(&mut self.graph.edges[edge].label.timing, step);
        }
    }

    /// Some moves by their places, with the states at their ends.
    pub fn show(&mut self, machine: &Machine, places: Range<usize>, step: Step) {
        for id in places.map(MoveId::new) {
            self.states([machine.moves[id].from, machine.moves[id].to], Timing::show, step);
            self.moves([id], Timing::show, step);
        }
    }

    pub fn add_to(self, figure: &mut Figure, pane: &str) {
        if self.vertices.iter().any(Option::is_none) || self.edges.iter().any(Option::is_none) {
            let states = count(self.graph.vertices.len(), "state");
            let moves = count(self.graph.edges.len(), "move");
            figure.remark(format!(
                "The drawing is cut: it has only {states} and {moves}, those nearest to the start."
            ));
        }
        figure.pane(pane, self.graph);
    }
}
