//! What tables and δ lines share: the lines that name the start, the accepting states and the alphabets, and
//! the way from names to a machine.

use rustc_hash::FxHashMap;

use super::lines::Field;
use super::{Described, Notes, fault};
use crate::automata::State;
use crate::notation::options::NONE;
use crate::notation::problem::{Fault, MachineDoubt, MachineFault, Problem};
use crate::notation::vocabulary::{is_empty_sign, is_likely_empty_sign};
use crate::notation::{Notation, Options};
use crate::theory::Sym;
use crate::theory::description::Description;
use crate::theory::machine::{Acceptance, Machine};

/// What a line can name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Start,
    Accepting,
    States,
    Alphabet,
    StackAlphabet,
    Bottom,
}

pub struct Sketch<'a> {
    pub machine: Machine,
    pub notes: Notes,
    pub declared: FxHashMap<Part, Vec<Field<'a>>>,
    pub acceptance: Option<Acceptance>,
    numbers: FxHashMap<String, State>,
    start: Option<State>,
    options: &'a Options,
}

fn part_named(label: &str) -> Option<Part> {
    let label = label.trim_matches(|mark| "-*•$ ".contains(mark)).replace(['_', '{', '}'], "").to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| label.contains(word));
    let is = |names: &[&str]| names.contains(&label.as_str());
    let is_first = has(&["start", "init", "inicial", "begin"]);
    Some(match () {
        () if label.split(' ').count() > 7 || has(&["transition", "δ", "delta", "non-", "reject"]) => {
            return None;
        }
        () if has(&["stack", "bottom"]) && (is_first || has(&["bottom"])) || is(&["z", "z0", "z₀"]) => {
            Part::Bottom
        }
        () if has(&["stack"]) || is(&["γ", "gamma", "\\gamma"]) => Part::StackAlphabet,
        () if is_first || is(&["s", "s0", "q0", "q₀"]) => Part::Start,
        () if has(&["accept", "final", "finais"]) || is(&["f", "a"]) => Part::Accepting,
        () if has(&["alphabet", "input", "symbols"]) || is(&["σ", "∑", "sigma", "\\sigma"]) => {
            Part::Alphabet
        }
        () if has(&["states"]) || is(&["q", "k"]) => Part::States,
        () => return None,
    })
}

/// The parts that a line names, each with its value.
pub fn declarations(line: Field<'_>) -> Vec<(Part, Field<'_>)> {
    let line = line.without_remark().before(&['.', ',', ';', ':', '`']);
    let tuple =
        line.split_once(&["="]).and_then(|(_, value)| value.inside("(", ")").or(value.inside("<", ">")));
    if let Some(fields) = tuple.map(|tuple| tuple.split(|sign| sign == ',', "{}[]")) {
        use Part::{Accepting, Alphabet, Bottom, StackAlphabet, Start, States};
        let parts: &[(usize, Part)] = match fields.len() {
            5 => &[(0, States), (1, Alphabet), (3, Start), (4, Accepting)],
            6 => &[(0, States), (1, Alphabet), (2, StackAlphabet), (4, Start)],
            7 => &[(0, States), (1, Alphabet), (2, StackAlphabet), (4, Start), (5, Bottom), (6, Accepting)],
            _ => &[],
        };
        // A bare letter for a set is defined on another line.
        let is_given = |&&(place, part): &&(usize, Part)| {
            matches!(part, Start | Bottom)
                || fields[place].text.starts_with('{')
                || fields[place].is_nothing()
        };
        let mut found: Vec<_> =
            parts.iter().filter(is_given).map(|&(place, part)| (part, fields[place])).collect();
        if fields.len() == 6 && fields[5].text.starts_with('{') {
            found.push((Accepting, fields[5]));
        }
        return found;
    }
    let mut found: Vec<(Part, Field<'_>)> = Vec::new();
    let mut rest = line;
    while let Some((label, value)) = rest.split_once(&[":", "=", " is ", " are "]) {
        // In `start: q0, final: q1`, a value ends at the last comma before the next label.
        let ahead =
            value.split_once(&[":", "="]).map(|(ahead, _)| ahead.split(|sign| ",;".contains(sign), "{}[]"));
        let next = ahead.filter(|fields| fields.len() > 1).and_then(|fields| fields.last().copied());
        let end = next.map_or(value.text.len(), |next| next.span().start - value.span().start);
        let own = value.part(0..end).before(&[',', ';']);
        // In `start state: q0 = A`, the value is last.
        let own = own.split_once(&["="]).map_or(own, |(_, last)| last);
        // In `q1 is final` the label is last, but `accepting: final` names a state.
        let is_sentence = rest.split_once(&[":", "="]).is_none();
        let is_reversed = own.text.contains(" state")
            || is_sentence && (own.text.ends_with("accepting") || own.text.ends_with("final"));
        let (label, own) = if is_reversed && !own.text.contains(['(', '{', ',', '\'']) {
            (own, label)
        } else {
            (label, own)
        };
        found.extend(part_named(label.text).map(|part| (part, own)));
        rest = value.from(end);
    }
    if found.is_empty() && line.split_once(&[":", "="]).is_none() {
        let pair = line
            .split_once(&[" "])
            .filter(|(label, value)| label.text.len() > 3 && !value.text.contains("state"));
        let part = pair.and_then(|(label, value)| Some((part_named(label.text)?, value)));
        found.extend(part.filter(|(part, _)| matches!(part, Part::Start | Part::Accepting)));
    }
    found
}

impl<'a> Sketch<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            machine: Machine::new("ε"),
            notes: Default::default(),
            declared: Default::default(),
            acceptance: None,
            numbers: Default::default(),
            start: None,
            options,
        }
    }

    /// Whether the line says something of the machine as a whole.
    pub fn declare(&mut self, line: Field<'a>) -> bool {
        let words =
            line.bare().map(|(_, letter)| letter).collect::<String>().to_lowercase().replace('-', " ");
        let ways = [("empty stack", Acceptance::EmptyStack), ("by final state", Acceptance::FinalState)];
        let way = ways.iter().find(|(phrase, _)| words.contains(phrase)).map(|&(_, way)| way);
        self.acceptance = way.or(self.acceptance);
        let mut found = declarations(line);
        found.retain(|(_, value)| way.is_none() || value.text.starts_with('{'));
        for &(part, value) in &found {
            // A remark in brackets may follow.
            let value = value
                .split_once(&[" ("])
                .filter(|(_, rest)| rest.text.len() > 4)
                .map_or(value, |(own, _)| own);
            let is_list = |inside: &Field<'_>| {
                !inside.text.contains('[') && (inside.text.contains(", ") || !inside.text.contains(','))
            };
            let value = value.inside("[", "]").filter(is_list).unwrap_or(value);
            let names = if value.is_nothing() { Vec::new() } else { value.without_braces().words("{}[]<>") };
            let names = names.into_iter().filter(|name| name.text != "and");
            self.declared.insert(part, names.collect());
        }
        way.is_some() || !found.is_empty()
    }

    pub fn listed(&self, part: Part) -> Vec<String> {
        self.declared.get(&part).into_iter().flatten().map(|field| field.name()).collect()
    }

    pub fn find(&self, name: Field<'_>) -> Option<State> {
        self.numbers.get(&name.name()).copied()
    }

    pub fn state(&mut self, name: Field<'_>) -> State {
        *self
            .numbers
            .entry(name.name())
            .or_insert_with_key(|name| self.machine.add_state(name.clone(), false))
    }

    /// One state if there is one of that very name, such as `{A,B}`, and else a list.
    pub fn targets(&self, cell: Field<'a>) -> Vec<Field<'a>> {
        match self.find(cell) {
            Some(_) if cell.text != "-" => vec![cell],
            _ if cell.is_nothing() => Vec::new(),
            _ => cell.without_braces().words("{}[]<>").into_iter().filter(|name| name.text != "|").collect(),
        }
    }

    pub fn mark_start(&mut self, state: State, place: Field<'_>) -> Result<(), Problem> {
        match self.start.replace(state).filter(|&first| first != state) {
            Some(first) => {
                let [first, second] = [first, state].map(|state| self.machine.name(state).to_owned());
                Err(fault(&place.span(), MachineFault::SecondStart { first, second }))
            }
            None => Ok(()),
        }
    }

    /// Notes the sign, if it is one for the empty string.
    pub fn is_empty(&mut self, field: Field<'_>) -> bool {
        let is_usual = is_empty_sign(field.text)
            || is_likely_empty_sign(field.text)
            || ["∈", "∊", "^"].contains(&field.text);
        let is_empty = match self.options.empty.as_deref() {
            Some(NONE) => false,
            chosen => {
                chosen == Some(field.text)
                    || is_usual
                        && !self.listed(Part::Alphabet).iter().any(|own| own == "^" && field.text == own)
            }
        };
        if is_empty && !field.text.is_empty() {
            field.text.clone_into(&mut self.machine.empty);
        }
        is_empty || field.text.is_empty()
    }

    pub fn finish(mut self, notation: Notation) -> Result<Described, Problem> {
        let named = |sketch: &Self, name: Field<'_>| {
            sketch
                .find(name)
                .or(sketch.numbers.get(&format!("[{}]", name.text)).copied())
                .ok_or_else(|| fault(&name.span(), MachineFault::UnknownState(name.name())))
        };
        for name in self.declared.get(&Part::Start).cloned().unwrap_or_default() {
            self.mark_start(named(&self, name)?, name)?;
        }
        for name in self.declared.get(&Part::Accepting).cloned().unwrap_or_default() {
            let state = named(&self, name)?;
            self.machine.states[state].is_accepting = true;
        }
        let chosen = self.options.start.as_ref().and_then(|name| self.numbers.get(name)).copied();
        self.machine.start =
            chosen.or(self.start).ok_or_else(|| Problem::anywhere(Fault::Machine(MachineFault::NoStart)))?;
        let needs_accepting =
            self.machine.stack.is_none_or(|stack| stack.acceptance == Acceptance::FinalState);
        let has_stack = self.machine.stack.is_some();
        if needs_accepting && !self.machine.states.iter().any(|state| state.is_accepting) {
            match self.declared.contains_key(&Part::Accepting) {
                true if !has_stack => {}
                false if !has_stack && notation == Notation::Delta => {
                    return Err(Problem::anywhere(Fault::Machine(MachineFault::NoAccepting)));
                }
                _ => self.notes.warn(None, MachineDoubt::NoAccepting { has_stack }),
            }
        }
        for field in self.declared.get(&Part::Alphabet).cloned().unwrap_or_default() {
            if !self.is_empty(field) {
                self.machine.alphabet.push(Sym::named(&field.name()));
            }
        }
        Ok(self.notes.finish(Description::Machine(self.machine.finished()), notation))
    }
}
