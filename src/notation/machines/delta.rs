//! An automaton as lines such as `δ(q0, a) = q1` or `δ(q0, a, Z) = (q0, AZ)`, with its start named beside them.

use rustc_hash::FxHashSet;

use super::lines::Field;
use super::sketch::{Part, Sketch, declarations};
use super::{Described, fault};
use crate::notation::problem::{MachineDoubt, MachineFault, MachineGuess, Problem};
use crate::notation::{Notation, Options};
use crate::theory::Sym;
use crate::theory::machine::{Acceptance, Move, Stack};

const DELTAS: [&str; 6] = ["δ", "𝛿", "Δ", "∂", "\\delta", "delta"];
/// These are taken for δ only where a start is named.
const LETTERS: [&str; 6] = ["d", "D", "T", "t", "f", ""];
const ARROWS: [&str; 8] = ["-->", "->", "=>", "=", "→", "∋", "⊢", "↦"];
const USUAL_BOTTOMS: [&str; 8] = ["Z0", "Z₀", "Z_0", "Z", "z0", "z", "⊥", "$"];
const MOVE: &str = "a move such as δ(q0, a) = q1 or δ(q0, a, Z) = (q1, AZ)";

/// One line's state, symbol and perhaps top of the stack, with all that is after the arrow.
struct Entry<'a> {
    arguments: Vec<Field<'a>>,
    result: Field<'a>,
    has_delta: bool,
}

/// The entries of a line, which may be in a numbered list or among others on the line.
fn entries(line: Field<'_>) -> Option<Vec<Entry<'_>>> {
    let is_delta = |&(at, _): &(usize, char)| {
        DELTAS.iter().any(|delta| {
            line.text[at..].strip_prefix(delta).is_some_and(|rest| rest.trim_start().starts_with('('))
        }) && !line.text[..at].ends_with(|last: char| last == '\\' || last.is_alphabetic())
    };
    let mut starts: Vec<usize> = line.bare().filter(is_delta).map(|(at, _)| at).collect();
    let has_delta = !starts.is_empty();
    let texts = if has_delta {
        starts.push(line.text.len());
        starts.windows(2).map(|ends| line.part(ends[0]..ends[1])).collect()
    } else {
        line.before(&[';']).split(|sign| sign == ';', "")
    };
    texts.into_iter().map(|text| entry(text, has_delta)).collect()
}

fn entry(text: Field<'_>, has_delta: bool) -> Option<Entry<'_>> {
    let text = text.before(&[',', ';', '.', '`', '\\', ' ']);
    let is_arrow = |at: usize| ARROWS.iter().any(|arrow| text.text[at..].trim_start().starts_with(arrow));
    let closing = text.bare().find(|&(at, sign)| sign == ')' && is_arrow(at + 1));
    let (arguments, result) = match closing {
        Some((at, _)) => {
            let (name, arguments) = text.part(0..at).split_once(&["("])?;
            (has_delta || LETTERS.contains(&name.text))
                .then_some((arguments, text.from(at + 1).split_once(&ARROWS)?.1))?
        }
        None => text.split_once(&ARROWS[..2]).or(text.split_once(&["→"])).filter(|_| !has_delta)?,
    };
    // Only a state's name may have brackets: as a symbol, a bracket has no partner.
    let state = arguments.split(|sign| sign == ',', "{}[]<>")[0];
    let rest = arguments.from(state.span().end - arguments.span().start).inside(",", "")?;
    let others = if rest.text == "," { vec![rest] } else { rest.split(|sign| sign == ',', "") };
    let result = result.without_remark();
    (state.words("{}[]<>").len() == 1).then(|| Entry {
        arguments: [vec![state], others].concat(),
        result,
        has_delta,
    })
}

pub fn resembles(content: &[Field<'_>]) -> bool {
    // A few lines tell, and a large grammar need not be looked at twice.
    let sample = || content.iter().take(60).copied();
    let moves: Vec<Entry<'_>> = sample().filter_map(entries).flatten().collect();
    let names_start =
        || content.iter().flat_map(|&line| declarations(line)).any(|(part, _)| part == Part::Start);
    let others = || sample().filter(|&line| entries(line).is_none() && declarations(line).is_empty()).count();
    moves.iter().any(|entry| entry.has_delta) && 3 * moves.len() > others()
        || moves.len() > others() && names_start()
}

/// The pairs of a state and what is pushed. A pushed bracket has no partner, so they are parted at `), (`.
fn pairs(result: Field<'_>) -> Option<Vec<Vec<Field<'_>>>> {
    let mut rest = result.without_braces().inside("(", ")")?;
    let mut all = Vec::new();
    loop {
        let after = |at: usize| rest.text[at + 1..].trim_start().trim_start_matches([',', '|']).trim_start();
        let is_between = |&(at, sign): &(usize, char)| {
            sign == ')' && after(at).starts_with('(') && rest.text[at + 1..].starts_with([',', '|', ' '])
        };
        let between = rest.bare().find(is_between);
        let own = between.map_or(rest, |(at, _)| rest.part(0..at));
        all.push(own.split(|sign| sign == ',', ""));
        match between {
            Some((at, _)) => rest = rest.from(rest.text.len() - after(at).len() + 1),
            None => return Some(all),
        }
    }
}

pub fn read(content: &[Field<'_>], options: &Options) -> Result<Described, Problem> {
    let mut sketch = Sketch::new(options);
    let mut all = Vec::new();
    let mut others = Vec::new();
    for &line in content {
        match entries(line) {
            Some(entries) => all.extend(entries),
            None if DELTAS
                .iter()
                .any(|delta| line.inside(delta, "").is_some_and(|rest| rest.text.starts_with('('))) =>
            {
                return Err(fault(&line.span(), MachineFault::Expected(MOVE)));
            }
            None => others.extend((!sketch.declare(line)).then_some(line)),
        }
    }
    let listed = sketch.declared.get(&Part::States).cloned();
    for &name in listed.iter().flatten() {
        sketch.state(name);
    }
    let known = sketch.machine.states.len();
    for entry in &all {
        sketch.state(entry.arguments[0]);
    }
    let has_stack =
        all.iter().any(|entry| entry.arguments.len() == 3) || sketch.declared.contains_key(&Part::Bottom);
    let mut reader = Reader::new(sketch, &all);
    for entry in &all {
        reader.add(entry, has_stack)?;
    }
    let Reader { mut sketch, .. } = reader;
    if let Some(stray) = sketch.machine.states.as_slice().get(known).filter(|_| listed.is_some()) {
        let doubt = MachineDoubt::Undeclared { kind: "states", name: stray.name.clone() };
        let place = all
            .iter()
            .find(|entry| entry.arguments[0].name() == stray.name || entry.result.text.contains(&stray.name));
        sketch.notes.warn(place.map(|entry| entry.result.span()).as_ref(), doubt);
    }
    for line in others {
        if line.words("").into_iter().any(|word| sketch.find(word.before(&['.', ':', ')', '}'])).is_some()) {
            sketch.notes.warn(Some(&line.span()), MachineDoubt::LinePassedOver);
        }
    }
    if has_stack {
        let acceptance = options.accept.or(sketch.acceptance).unwrap_or(Acceptance::FinalState);
        let bottom = bottom(&sketch);
        let start = sketch.declared.get(&Part::Start).and_then(|names| sketch.find(*names.first()?));
        let mut first_moves = sketch.machine.moves.iter().filter(|own| Some(own.from) == start);
        // In some books the stack starts empty, and the first move is to push the bottom.
        if let Some(bottom) = bottom.filter(|_| !sketch.declared.contains_key(&Part::Bottom))
            && first_moves.all(|own| own.pop.is_empty())
        {
            sketch.notes.warn(None, MachineDoubt::BottomNotPushed(bottom.spelling()));
        }
        sketch.notes.guess(MachineGuess::Accepts(acceptance));
        sketch.notes.guess(MachineGuess::Bottom(bottom.map(Sym::spelling)));
        sketch.machine.stack = Some(Stack { bottom, acceptance });
    }
    sketch.finish(Notation::Delta)
}

/// The symbol that is named, or else one that is popped and never put there.
fn bottom(sketch: &Sketch<'_>) -> Option<Sym> {
    let moves = || sketch.machine.moves.iter();
    let popped = || moves().flat_map(|own| &own.pop).copied();
    if let Some(named) = sketch.declared.get(&Part::Bottom) {
        return named.first().map(|name| Sym::named(&name.name()));
    }
    let put: FxHashSet<Sym> =
        moves().flat_map(|own| own.push.iter().filter(|symbol| !own.pop.contains(symbol))).copied().collect();
    let is_usual = |symbol: &Sym| USUAL_BOTTOMS.contains(&symbol.spelling().as_str());
    let never_put = || popped().filter(|symbol| !put.contains(symbol));
    never_put().find(is_usual).or(never_put().next()).or_else(|| moves().next()?.pop.first().copied())
}

struct Reader<'a> {
    sketch: Sketch<'a>,
    /// The input symbols that are listed or stand alone.
    letters: FxHashSet<String>,
    /// The stack symbols of several characters, the longest first.
    stack_names: Vec<String>,
}

impl<'a> Reader<'a> {
    fn new(sketch: Sketch<'a>, all: &[Entry<'a>]) -> Self {
        let lone = all.iter().map(|entry| entry.arguments[1].name()).filter(|name| name.chars().count() == 1);
        let letters = lone.chain(sketch.listed(Part::Alphabet)).collect();
        let is_indexed = |name: &String| {
            name.chars().skip(1).all(|mark| mark.is_numeric() || "_'".contains(mark))
                && name.starts_with(char::is_alphabetic)
        };
        let popped =
            all.iter().filter_map(|entry| entry.arguments.get(2)).map(|top| top.name()).filter(is_indexed);
        let mut stack_names: Vec<String> =
            popped.chain(sketch.listed(Part::StackAlphabet)).chain(sketch.listed(Part::Bottom)).collect();
        stack_names.retain(|name| name.chars().count() > 1);
        stack_names.sort_by(|one, other| (other.len(), other).cmp(&(one.len(), one)));
        stack_names.dedup();
        Self { sketch, letters, stack_names }
    }

    fn words(&mut self, field: Field<'a>) -> Vec<Field<'a>> {
        let words = field.split(char::is_whitespace, "");
        words.into_iter().filter(|&word| !self.sketch.is_empty(word)).collect()
    }

    /// A word is one symbol, unless each of its letters is one.
    fn input(&mut self, field: Field<'a>) -> Vec<Sym> {
        let mut symbols = Vec::new();
        for word in self.words(field) {
            let name = word.name();
            let letters = word.text.chars().map(String::from);
            if !self.letters.contains(&name) && letters.clone().all(|letter| self.letters.contains(&letter)) {
                symbols.extend(letters.map(|letter| Sym::named(&letter)));
                continue;
            }
            let listed = self.sketch.declared.get(&Part::Alphabet);
            if listed.is_some_and(|listed| listed.len() < 100 && listed.iter().all(|own| own.name() != name))
            {
                self.sketch.notes.warn(
                    Some(&word.span()),
                    MachineDoubt::Undeclared { kind: "symbols", name: name.clone() },
                );
            }
            let is_choice =
                word.text.len() > 2 && word.text.contains(['|', '+', '/', '-']) || word.text == "Σ";
            if is_choice && word.unquoted().is_none() {
                self.sketch.notes.warn(Some(&word.span()), MachineDoubt::LabelIsOneSymbol(name.clone()));
            }
            if word.text == "e"
                && !self.sketch.declared.contains_key(&Part::Alphabet)
                && !self.letters.contains("d")
            {
                self.sketch.notes.warn(Some(&word.span()), MachineDoubt::LoneLetter(name.clone()));
            }
            symbols.push(Sym::named(&name));
        }
        symbols
    }

    /// Each character is one symbol, but for the names that are known.
    fn stack(&mut self, field: Field<'a>) -> Vec<Sym> {
        let mut symbols = Vec::new();
        for word in self.words(field) {
            let mut rest = word.unquoted().map_or(word.text, |name| {
                symbols.push(Sym::named(&name));
                ""
            });
            while let Some(first) = rest.chars().next() {
                let known = self.stack_names.iter().find(|name| rest.starts_with(name.as_str()));
                let (name, after) = rest.split_at(known.map_or(first.len_utf8(), String::len));
                symbols.push(Sym::named(name));
                rest = after;
            }
        }
        symbols
    }

    fn add(&mut self, Entry { arguments, result, .. }: &Entry<'a>, has_stack: bool) -> Result<(), Problem> {
        let from = self.sketch.state(arguments[0]);
        let read = self.input(arguments[1]);
        let other_kind = |what: &str| Err(fault(&result.span(), MachineFault::OtherKind(what.to_owned())));
        let is_state = self.sketch.find(*result).is_some();
        match (&arguments[2..], pairs(*result).filter(|_| !is_state)) {
            (_, Some(tuples))
                if tuples[0].len() == 3 && ["L", "R", "S", "N"].contains(&tuples[0][2].text) =>
            {
                return other_kind("a Turing machine");
            }
            ([], Some(tuples)) if tuples[0].len() == 2 && !has_stack => return other_kind("a Mealy machine"),
            ([], None)
                if !has_stack && result.text.contains('/') && !is_state && result.unquoted().is_none() =>
            {
                return other_kind("a Mealy machine");
            }
            ([], None) if !has_stack && !result.text.is_empty() => {
                for target in self.sketch.targets(*result) {
                    let to = self.sketch.state(target);
                    self.sketch.machine.moves.push(Move::reading(from, &read, to));
                }
            }
            ([_], None) if result.is_nothing() => {}
            (&[top], Some(tuples))
                if tuples.iter().all(|pair| pair.len() == 2 && !pair[0].text.is_empty()) =>
            {
                for pair in tuples {
                    let pop = self.stack(top);
                    let push = self.stack(pair[1]);
                    let to = self.sketch.state(pair[0]);
                    self.sketch.machine.moves.push(Move { from, read: read.clone(), pop, push, to });
                }
            }
            _ => {
                return Err(fault(
                    &(arguments[0].span().start..result.span().end),
                    MachineFault::Expected(MOVE),
                ));
            }
        }
        Ok(())
    }
}
