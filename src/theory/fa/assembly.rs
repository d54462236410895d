//! Union, concatenation, closure and reversal, and the automaton of a regular expression.
//!
//! The parts are put into one growing graph and joined there, so nothing is copied twice, and an
//! expression's automaton takes linear time however deep it is.

use super::Fa;
use super::labels::Labels;
use super::names::{Core, CoreName, Names, Rule};
use crate::automata::{Arrow, Marks, Nfa, State};
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::{self, Stop};
use crate::theory::Sym;
use crate::theory::layers::{FIRST, Layer, Layers, PLAIN, SECOND};
use crate::theory::reg::{Algebra, Reg};

struct Assembly {
    /// All that any part will need.
    labels: Labels,
    arrows: Vec<(State, Arrow)>,
    cores: IndexVec<State, Core>,
    layers: Layers,
    sources: Vec<Names>,
}

/// An automaton within the assembly.
struct Part {
    start: State,
    accepting: Vec<State>,
    /// The outermost round the names of all its states.
    layer: Layer,
}

impl Fa {
    pub fn from_str(string: &[Sym]) -> Self {
        let mut assembly = Assembly::new(Labels::of([string]));
        let part = assembly.string_part(string);
        assembly.finish(part)
    }

    pub fn from_reg(reg: &Reg) -> Result<Self, Stop> {
        let strings = reg.strings()?;
        let mut assembly = Assembly::new(Labels::of(strings.iter().map(|string| &string[..])));
        let whole = reg.interpret(&mut assembly)?;
        Ok(assembly.finish(whole))
    }

    /// Nested to the right, as is `concat`.
    pub fn union(all: &[Self]) -> Result<Self, Stop> {
        Self::joined(all, false, Assembly::union)
    }

    pub fn concat(all: &[Self]) -> Result<Self, Stop> {
        Self::joined(all, true, Assembly::concat)
    }

    fn joined(
        all: &[Self],
        none_accepts: bool,
        join: fn(&mut Assembly, Part, Part) -> Result<Part, Stop>,
    ) -> Result<Self, Stop> {
        let Some((last, others)) = all.split_last() else { return Ok(Self::lone_state(none_accepts)) };
        let mut assembly = Assembly::new(Labels::of(all.iter().flat_map(|fa| fa.labels().strings())));
        let mut whole = assembly.add(last)?;
        for fa in others.iter().rev() {
            let part = assembly.add(fa)?;
            whole = join(&mut assembly, part, whole)?;
        }
        Ok(assembly.finish(whole))
    }

    pub fn closure(&self) -> Result<Self, Stop> {
        let mut assembly = Assembly::new(self.labels().clone());
        let part = assembly.add(self)?;
        let whole = assembly.closure(part)?;
        Ok(assembly.finish(whole))
    }

    pub fn reversed(&self) -> Result<Self, Stop> {
        let strings: Vec<Vec<Sym>> =
            self.labels().strings().map(|label| label.iter().rev().copied().collect()).collect();
        let labels = Labels::of(strings.iter().map(Vec::as_slice));
        let letters = strings.iter().map(|label| Some(labels.number(label))).collect();
        let turned =
            Self::from_graph(self.graph().turned().relettered(&letters), &labels, self.names().clone());

        let mut assembly = Assembly::new(labels);
        let part = assembly.add(&turned)?;
        let layer = assembly.layer_around([(PLAIN, &part)]);
        let start = assembly.new_state("A", layer);
        for &old in &part.accepting {
            assembly.link(start, &[], old);
        }
        Ok(assembly.finish(Part { start, accepting: vec![part.start], layer }))
    }
}

impl Assembly {
    fn new(labels: Labels) -> Self {
        Self {
            labels,
            arrows: Default::default(),
            cores: Default::default(),
            layers: Default::default(),
            sources: Default::default(),
        }
    }

    fn new_state(&mut self, name: &'static str, layer: Layer) -> State {
        self.cores.push(Core { name: CoreName::New(name), layer })
    }

    fn link(&mut self, from: State, label: &[Sym], to: State) {
        self.arrows.push((from, Arrow { on: self.labels.number(label), to }));
    }

    fn layer_around<const N: usize>(&mut self, parts: [(&'static str, &Part); N]) -> Layer {
        let outer = self.layers.add();
        for (opening, part) in parts {
            self.layers.nest(part.layer, opening, outer);
        }
        outer
    }

    fn add(&mut self, fa: &Fa) -> Result<Part, Stop> {
        let graph = fa.graph_over(&self.labels);
        limits::reserve(self.cores.len() + graph.state_count(), size_of::<Core>())?;
        limits::reserve(self.arrows.len() + graph.arrow_count(), size_of::<(State, Arrow)>())?;
        let offset = self.cores.len();
        let moved = |state: State| State::new(offset + state.index());
        let layer = self.layers.add();
        for state in graph.states() {
            self.cores.push(Core { name: CoreName::Old { source: self.sources.len(), state }, layer });
        }
        self.sources.push(fa.names().clone());
        self.arrows.extend(
            graph.arrows().map(|(from, Arrow { on, to })| (moved(from), Arrow { on, to: moved(to) })),
        );
        Ok(Part {
            start: moved(graph.start),
            accepting: graph.accepting_states().map(moved).collect(),
            layer,
        })
    }

    fn string_part(&mut self, string: &[Sym]) -> Part {
        let layer = self.layers.add();
        let start = self.new_state("A", layer);
        let end = self.new_state("B", layer);
        self.link(start, string, end);
        Part { start, accepting: vec![end], layer }
    }

    fn finish(self, whole: Part) -> Fa {
        let mut accepting = Marks::filled(false, self.cores.len());
        for state in whole.accepting {
            accepting[state] = true;
        }
        let names = Names::new(Rule::Nested { layers: self.layers, cores: self.cores }, self.sources);
        Fa::from_graph(Nfa::new(whole.start, accepting, &self.arrows), &self.labels, names)
    }
}

impl Algebra for Assembly {
    type Value = Part;

    fn empty_set(&mut self) -> Result<Part, Stop> {
        let layer = self.layers.add();
        Ok(Part { start: self.new_state("A", layer), accepting: Vec::new(), layer })
    }

    fn string(&mut self, string: &[Sym]) -> Result<Part, Stop> {
        if !string.is_empty() {
            return Ok(self.string_part(string));
        }
        let lone = self.empty_set()?;
        Ok(Part { accepting: vec![lone.start], ..lone })
    }

    fn closure(&mut self, part: Part) -> Result<Part, Stop> {
        let layer = self.layer_around([(PLAIN, &part)]);
        let start = self.new_state("A", layer);
        self.link(start, &[], part.start);
        for old in part.accepting {
            self.link(old, &[], start);
        }
        Ok(Part { start, accepting: vec![start], layer })
    }

    fn concat(&mut self, first: Part, second: Part) -> Result<Part, Stop> {
        let layer = self.layer_around([(FIRST, &first), (SECOND, &second)]);
        for old in first.accepting {
            self.link(old, &[], second.start);
        }
        Ok(Part { start: first.start, accepting: second.accepting, layer })
    }

    fn union(&mut self, first: Part, second: Part) -> Result<Part, Stop> {
        let layer = self.layer_around([(FIRST, &first), (SECOND, &second)]);
        let start = self.new_state("A", layer);
        self.link(start, &[], first.start);
        self.link(start, &[], second.start);
        let mut lists = [first.accepting, second.accepting];
        lists.sort_by_key(Vec::len);
        let [shorter, mut accepting] = lists;
        accepting.extend(shorter);
        Ok(Part { start, accepting, layer })
    }
}
