//! JFLAP 7's automata and expressions. A label means what it means to JFLAP, with a warning where its author
//! is likely to have meant something else.

use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Described, Notes, expression, fault};
use crate::automata::State;
use crate::base::limits::Limit;
use crate::notation::formats::jflap::{File, child, content};
use crate::notation::options::NONE;
use crate::notation::problem::{Fault, MachineDoubt, MachineFault, MachineGuess, Problem};
use crate::notation::scan::Span;
use crate::notation::vocabulary::is_empty_sign;
use crate::notation::{Notation, Options};
use crate::theory::Sym;
use crate::theory::description::Description;
use crate::theory::machine::{Acceptance, Machine, Move, Namer, Stack};

pub const BOTTOM: &str = "Z";
const MOVES: Limit = Limit::new("the automaton, with its ranges written out,", 1_000_000, "moves");

struct Reader<'a> {
    file: &'a File<'a>,
    options: &'a Options,
    machine: Machine,
    by_id: FxHashMap<String, State>,
    notes: Notes,
}

pub fn read(file: &File<'_>, options: &Options) -> Result<Described, Problem> {
    let root = file.root();
    let is_version_8 = root.has_attribute("type");
    let has_stack = match file.kind.as_str() {
        "fa" | "pda" | "fsa" | "re" | "regex" if is_version_8 => {
            let what = format!("{} in the format of JFLAP 8, of which only grammars are read", file.holds());
            return Err(fault(&file.place_of_kind, MachineFault::OtherKind(what)));
        }
        "re" => {
            let wanted = || fault(&file.place_of_kind, MachineFault::Expected("an <expression> element"));
            let node = child(root, &["expression"]).ok_or_else(wanted)?;
            return expression::read_jflap(
                &content(node),
                &file.span(node.first_child().unwrap_or(node)),
                options,
            );
        }
        "fa" => false,
        "pda" => true,
        _ => return Err(fault(&file.place_of_kind, MachineFault::OtherKind(file.holds().to_owned()))),
    };
    let mut reader = Reader {
        file,
        options,
        machine: Machine::new("λ"),
        by_id: FxHashMap::default(),
        notes: Notes::default(),
    };
    let automaton = child(root, &["automaton"]).unwrap_or(root);
    let all = |tag: &'static str| automaton.descendants().filter(move |node| node.has_tag_name(tag));
    reader.add_states(&all("state").collect::<Vec<_>>())?;
    for transition in all("transition") {
        reader.add_transition(transition, has_stack)?;
    }
    let acceptance = options.accept.unwrap_or(Acceptance::FinalState);
    if has_stack {
        reader.machine.stack = Some(Stack { bottom: Some(Sym::named(BOTTOM)), acceptance });
        reader.notes.guess(MachineGuess::Accepts(acceptance));
        reader.warn_of_strays(all("pop"));
    }
    let Reader { machine, mut notes, .. } = reader;
    if (!has_stack || acceptance == Acceptance::FinalState)
        && !machine.states.iter().any(|state| state.is_accepting)
    {
        notes.warn(None, MachineDoubt::NoAccepting { has_stack });
    }
    Ok(notes.finish(Description::Machine(machine.finished()), Notation::Jflap))
}

/// JFLAP takes any id that is no number for -1.
fn id(text: &str) -> i64 {
    text.trim().parse().unwrap_or(-1)
}

impl Reader<'_> {
    fn add_states(&mut self, nodes: &[Node<'_, '_>]) -> Result<(), Problem> {
        let mut namer = Namer::avoiding([]);
        let mut starts = Vec::new();
        for &node in nodes {
            let id = id(node.attribute("id").unwrap_or(""));
            let span = self.file.span(node);
            let name = child(node, &["name"]).map(content).or(node.attribute("name").map(str::to_owned));
            let name = name.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| format!("q{id}"));
            let state = self.machine.add_state(namer.like(&name), child(node, &["final"]).is_some());
            if self.by_id.insert(id.to_string(), state).is_some() {
                return Err(fault(&span, MachineFault::RepeatedId(format!("number {id}"))));
            }
            let coordinate =
                |tag| content(child(node, &[tag])?).trim().parse::<f64>().ok().filter(|at| at.is_finite());
            self.machine.states[state].position = coordinate("x").zip(coordinate("y")).map(Into::into);
            starts.extend(child(node, &["initial"]).map(|mark| (id, state, self.file.span(mark))));
        }
        let chosen = self
            .machine
            .states
            .ids()
            .find(|&state| Some(self.machine.name(state)) == self.options.start.as_deref());
        let last = starts.iter().max_by_key(|(id, ..)| id);
        self.machine.start = chosen
            .or(last.map(|&(_, state, _)| state))
            .ok_or_else(|| Problem::anywhere(Fault::Machine(MachineFault::NoStart)))?;
        if let Some((_, state, span)) = last.filter(|_| starts.len() > 1 && chosen.is_none()) {
            self.notes.warn(Some(span), MachineDoubt::SeveralStarts(self.machine.name(*state).to_owned()));
        }
        Ok(())
    }

    fn add_transition(&mut self, node: Node<'_, '_>, has_stack: bool) -> Result<(), Problem> {
        let field = |tag| {
            child(node, &[tag])
                .map_or((String::new(), self.file.span(node)), |own| (content(own), self.file.span(own)))
        };
        let [from, to] = ["from", "to"].map(field).map(|(text, span)| {
            let unknown = || fault(&span, MachineFault::UnknownState(format!("with the id \"{text}\"")));
            self.by_id.get(&id(&text).to_string()).copied().ok_or_else(unknown)
        });
        let from = from?;
        let to = to?;
        let [(label, span), pop, push] = ["read", "pop", "push"].map(field);
        let [pop, push] =
            [pop, push].map(|(text, span)| if has_stack { self.string(&text, &span) } else { Vec::new() });
        let bar =
            self.options.bar.as_deref().filter(|&bar| label != bar && label.contains(bar) && !bar.is_empty());
        let choices = bar.map_or(vec![label.as_str()], |bar| label.split(bar).map(str::trim).collect());
        for choice in choices {
            let reads = match choice.find('[') {
                Some(at) if !has_stack => self.range(choice, at, &span)?,
                _ => vec![self.string(choice, &span)],
            };
            for read in reads {
                self.machine.moves.push(Move { from, read, pop: pop.clone(), push: push.clone(), to });
            }
        }
        if self.machine.moves.len() > MOVES.most {
            return Err(Problem::at(span, MOVES.into()));
        }
        Ok(())
    }

    /// Its ends are the first and the third character after the bracket, whatever else there is.
    fn range(&mut self, label: &str, at: usize, span: &Span) -> Result<Vec<Vec<Sym>>, Problem> {
        let mut after = label[at + 1..].chars();
        let wanted = MachineFault::Expected(
            "a range such as [a-c]: JFLAP takes any label with a [ for one, and fails on this",
        );
        let (from, to) = after.next().zip(after.nth(1)).ok_or_else(|| fault(span, wanted))?;
        if label != format!("[{from}-{to}]") || from > to {
            self.notes.warn(Some(span), MachineDoubt::OddRange { label: label.to_owned(), from, to });
        }
        if (from..=to).count() > 1_000 {
            return Err(Problem::at(span.clone(), Limit::new("the range", 1_000, "characters").into()));
        }
        Ok((from..=to).map(|character| vec![Sym::named(&character.to_string())]).collect())
    }

    fn string(&mut self, text: &str, span: &Span) -> Vec<Sym> {
        if self.options.empty.as_deref() == Some(text) && text != NONE {
            return Vec::new();
        }
        let characters: Vec<char> = text.chars().collect();
        let inner = characters.get(1..characters.len().saturating_sub(1)).unwrap_or(&[]);
        let is_range = |ends: &[char]| matches!(ends, [from, '-', to] if from < to && from.is_alphanumeric() && to.is_alphanumeric());
        let doubt = if let Some(&sign) = inner.iter().find(|sign| ",|+;/".contains(**sign)) {
            Some(MachineDoubt::ChoiceInLabel { label: text.to_owned(), sign })
        } else if text != "%" && is_empty_sign(text.trim()) || ["!", "∈", "Ɛ"].contains(&text) {
            Some(MachineDoubt::TypedSign(text.to_owned()))
        } else if text.contains(char::is_whitespace) {
            Some(MachineDoubt::Blank)
        } else if is_range(&characters) {
            Some(MachineDoubt::RangeWithoutBrackets(text.to_owned()))
        } else {
            (text.starts_with('[') && is_range(inner)).then(|| MachineDoubt::RangeInPushdown(text.to_owned()))
        };
        if let Some(doubt) = doubt.filter(|_| self.options.empty.as_deref() != Some(NONE)) {
            self.notes.warn(Some(span), doubt);
        }
        characters.iter().map(|character| Sym::named(&character.to_string())).collect()
    }

    /// Students who write `z` or `$` for the bottom get a machine that never moves.
    fn warn_of_strays<'n>(&mut self, pops: impl Iterator<Item = Node<'n, 'n>>) {
        let moves = self.machine.moves.iter();
        let put: FxHashSet<Sym> = moves
            .flat_map(|own| own.push.iter().filter(|symbol| !own.pop.contains(symbol)))
            .copied()
            .collect();
        let is_stray = |symbol: &String| {
            symbol != BOTTOM && !put.contains(&Sym::named(symbol)) && !is_empty_sign(symbol)
        };
        for pop in pops.filter(|_| self.options.empty.is_none()) {
            if let Some(symbol) = content(pop).chars().map(String::from).find(is_stray) {
                self.notes.warn(
                    Some(&self.file.span(pop)),
                    MachineDoubt::NeverOnStack { symbol, bottom: BOTTOM.to_owned() },
                );
            }
        }
    }
}
