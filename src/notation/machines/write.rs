//! Automata and expressions as text that reads back as the same language.

use std::fmt;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::jflap::BOTTOM;
use super::read_any;
use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::limits::Stop;
use crate::base::words::xml_escaped;
use crate::notation::directives::MARK;
use crate::notation::vocabulary::{is_empty_sign, is_likely_empty_sign};
use crate::notation::write::JFLAP_DECLARATION;
use crate::notation::{Notation, Options};
use crate::theory::description::{Expression, Signs};
use crate::theory::machine::{Acceptance, Machine, Move, Stack};
use crate::theory::{Sym, print};

/// A wider table is hard to read.
const MOST_COLUMNS: usize = 16;

#[derive(Debug)]
pub enum Unwritable {
    /// Names a symbol that JFLAP cannot have.
    ForJflap(String),
    Stop(Stop),
}

impl From<Stop> for Unwritable {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl fmt::Display for Unwritable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ForJflap(name) => write!(
                f,
                "JFLAP has no way to write the symbol {name} here: each must be one ordinary character"
            ),
            Self::Stop(stop) => stop.fmt(f),
        }
    }
}

/// In quotes, unless it can be taken for nothing else.
fn word(name: &str) -> String {
    let is_sign = name == "e"
        || is_empty_sign(name)
        || is_likely_empty_sign(name)
        || ["none", "and", "output", "state", "states", "delta"].contains(&name.to_lowercase().as_str());
    let is_plain = name.starts_with(|first: char| first.is_ascii_alphanumeric())
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_'".contains(letter));
    if is_plain && !is_sign { name.to_owned() } else { Sym::quoted(name).text().replace("\\032", " ") }
}

fn empty_sign(sign: &str) -> &str {
    if is_empty_sign(sign) { sign } else { "ε" }
}

/// With a comment that names the notation, if the text would not be told from others without one.
fn marked(text: String, notation: Notation) -> String {
    let is_told = read_any(&text, &Options::default()).is_ok_and(|read| read.notation == notation);
    if is_told { text } else { format!("# {MARK}notation {}\n{text}", notation.name()) }
}

/// A table where one will do, and else δ lines.
pub fn machine(machine: &Machine) -> String {
    let fits =
        machine.stack.is_none() && machine.alphabet.len() <= MOST_COLUMNS && !machine.has_long_labels();
    if fits { table(machine) } else { delta(machine) }
}

/// Of a finite automaton.
pub fn table(machine: &Machine) -> String {
    let machine = &machine.spelt_out();
    let has_empty = machine.alphabet.is_empty() || machine.moves.iter().any(|own| own.read.is_empty());
    let symbols = machine.alphabet.iter().map(|symbol| word(&symbol.spelling()));
    let heading: Vec<String> = [String::new()]
        .into_iter()
        .chain(symbols)
        .chain(has_empty.then(|| empty_sign(&machine.empty).to_owned()))
        .collect();
    let mut targets = IndexVec::<State, _>::filled(vec![Vec::new(); heading.len() - 1], machine.states.len());
    for own in &machine.moves {
        let column =
            own.read.first().and_then(|&symbol| machine.column(symbol)).unwrap_or(machine.alphabet.len());
        targets[own.from][column].push(word(machine.name(own.to)));
    }
    let mut rows = vec![heading];
    for (state, cells) in targets.enumerated() {
        let marks = (
            if state == machine.start { "->" } else { "  " },
            if machine.is_accepting(state) { "*" } else { " " },
        );
        let cell = |names: &Vec<String>| match &names[..] {
            [] => "-".to_owned(),
            [only] => only.clone(),
            _ => format!("{{{}}}", names.join(",")),
        };
        rows.push(
            [format!("{} {}{}", marks.0, marks.1, word(machine.name(state)))]
                .into_iter()
                .chain(cells.iter().map(cell))
                .collect(),
        );
    }
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0).min(40))
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(2 + width.saturating_sub(cell.width())));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    marked(rows.iter().map(line).collect(), Notation::Table)
}

pub fn delta(machine: &Machine) -> String {
    let state = |state: State| word(machine.name(state));
    let symbol = |symbol: &Sym| word(&symbol.spelling());
    let list = |names: Vec<String>| if names.is_empty() { "none".to_owned() } else { names.join(", ") };
    let is_compact =
        machine.stack_alphabet().iter().all(|own| symbol(own).len() == 1 && !"eps".contains(&symbol(own)));
    let string = |symbols: &[Sym], between: &str| match symbols {
        [] => empty_sign(&machine.empty).to_owned(),
        _ => symbols.iter().map(symbol).collect::<Vec<_>>().join(between),
    };
    let mut text = format!("states: {}\n", list(machine.states.ids().map(state).collect()));
    text += &format!("alphabet: {}\n", list(machine.alphabet.iter().map(symbol).collect()));
    if let Some(Stack { bottom, acceptance }) = machine.stack {
        text += &format!("stack symbols: {}\n", list(machine.stack_alphabet().iter().map(symbol).collect()));
        text += &format!(
            "stack starts as: {}\naccept by {}\n",
            list(bottom.iter().map(symbol).collect()),
            acceptance.in_words()
        );
    }
    let accepting = machine.states.ids().filter(|&own| machine.is_accepting(own)).map(state).collect();
    text += &format!("start: {}\naccepting: {}\n", state(machine.start), list(accepting));
    for Move { from, read, pop, push, to } in &machine.moves {
        let [pop, push] = [pop, push].map(|symbols| string(symbols, if is_compact { "" } else { " " }));
        let from = state(*from);
        let read = string(read, " ");
        let to = state(*to);
        text += &match machine.stack {
            Some(_) => format!("δ({from}, {read}, {pop}) = ({to}, {push})\n"),
            None => format!("δ({from}, {read}) = {to}\n"),
        };
    }
    marked(text, Notation::Delta)
}

/// Of a finite automaton.
pub fn forlan(machine: &Machine) -> Result<String, Stop> {
    Ok(print::fa(&machine.to_fa())?.render(80) + "\n")
}

pub fn expression(Expression { reg, signs }: &Expression) -> Result<String, Stop> {
    let signs = Signs { empty: empty_sign(&signs.empty).to_owned(), ..signs.clone() };
    // With these letters, a word for the empty string could be spelt by chance.
    let has = |letters: &str| {
        letters.chars().all(|letter| reg.alphabet().contains(&Sym::named(&letter.to_string())))
    };
    let risky: Vec<&str> =
        [("eps", "p"), ("lambd", "m")].into_iter().filter(|(all, _)| has(all)).map(|(_, one)| one).collect();
    let symbol = |symbol: Sym| match symbol.spelling() {
        name if name.len() == 1
            && name.chars().all(char::is_alphanumeric)
            && !risky.contains(&name.as_str()) =>
        {
            name
        }
        name => Sym::quoted(&name).text().to_owned(),
    };
    Ok(marked(signs.write(reg, &symbol)? + "\n", Notation::Regex))
}

pub fn forlan_expression(expression: &Expression) -> Result<String, Stop> {
    Ok(marked(print::reg(&expression.reg)?.flat() + "\n", Notation::Regex))
}

fn escaped(text: &str) -> String {
    xml_escaped(text).replace(char::is_control, "\u{fffd}")
}

fn character(symbol: Sym, forbidden: &str) -> Result<char, Unwritable> {
    let name = symbol.spelling();
    name.parse()
        .ok()
        .filter(|&own: &char| !own.is_control() && !forbidden.contains(own))
        .ok_or(Unwritable::ForJflap(name))
}

pub fn jflap_expression(expression: &Expression) -> Result<String, Unwritable> {
    expression.reg.alphabet().into_iter().try_for_each(|symbol| character(symbol, "()*+!λεø").map(drop))?;
    // JFLAP has no sign for the empty set, and does not concatenate its sign for the empty string.
    let reg = expression.reg.weakly_simplified()?;
    let text = Signs { union: "+", empty: "!".to_owned(), nothing: "ø" }
        .write(&reg, &|symbol| escaped(&symbol.spelling()))?;
    Ok(format!(
        "{JFLAP_DECLARATION}<structure>\n\t<type>re</type>\n\t<expression>{text}</expression>\n</structure>\n"
    ))
}

/// JFLAP's stack starts as Z, and each of its symbols is one character.
fn stack_characters(machine: &Machine, stack: Stack) -> Result<FxHashMap<Sym, char>, Unwritable> {
    let mut characters: FxHashMap<Sym, char> = stack.bottom.into_iter().zip(BOTTOM.chars()).collect();
    let others: Vec<Sym> =
        machine.stack_alphabet().into_iter().filter(|&own| Some(own) != stack.bottom).collect();
    characters.extend(others.iter().filter_map(|&own| Some((own, character(own, "Zλε! ,").ok()?))));
    let mut spare = ('A'..='Y').chain('a'..='z').chain('0'..='9').chain('А'..='я').chain('一'..='龥');
    for symbol in others {
        if !characters.contains_key(&symbol) {
            let free = spare.find(|free| characters.values().all(|taken| taken != free));
            characters.insert(symbol, free.ok_or_else(|| Unwritable::ForJflap(symbol.spelling()))?);
        }
    }
    Ok(characters)
}

/// The author's own, or else a column for each distance from the start.
fn positions(machine: &Machine) -> IndexVec<State, [f64; 2]> {
    let own: Option<IndexVec<State, [f64; 2]>> = machine.states.iter().map(|state| state.position).collect();
    own.unwrap_or_else(|| {
        let mut positions = IndexVec::filled([0.0; 2], machine.states.len());
        let mut heights: FxHashMap<usize, f64> = FxHashMap::default();
        for (state, column) in machine
            .breadth_first()
            .into_iter()
            .chain(machine.unreachable().into_iter().map(|state| (state, 0)))
        {
            let height = heights.entry(column).or_default();
            // Every other column is lower, so that an arrow past it misses its states.
            positions[state] = [80.0 + 150.0 * column as f64, 140.0 + *height + 50.0 * (column % 2) as f64];
            *height += 130.0;
        }
        positions
    })
}

pub fn jflap(machine: &Machine) -> Result<String, Unwritable> {
    let has_bracket = machine.column(Sym::named("[")).is_some();
    let mut machine = if has_bracket { machine.spelt_out() } else { machine.clone() };
    let mut text = JFLAP_DECLARATION.to_owned();
    if let Some(Stack { bottom, acceptance: Acceptance::EmptyStack }) = machine.stack {
        text += &format!("<!-- {MARK}accept empty-stack -->\n");
        if bottom.is_none() {
            let bottom = Sym::named(&machine.namer().like(BOTTOM));
            let from = machine.add_state(machine.namer().like("s"), false);
            machine.moves.push(Move { pop: vec![bottom], ..Move::reading(from, &[], machine.start) });
            (machine.start, machine.stack) =
                (from, Some(Stack { bottom: Some(bottom), acceptance: Acceptance::EmptyStack }));
        }
    }
    let characters = machine.stack.map(|stack| stack_characters(&machine, stack)).transpose()?;
    text += &format!(
        "<structure>\n\t<type>{}</type>\n\t<automaton>\n",
        if characters.is_some() { "pda" } else { "fa" }
    );
    for (state, [x, y]) in positions(&machine).enumerated() {
        text += &format!(
            "\t\t<state id=\"{}\" name=\"{}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n",
            state.index(),
            escaped(machine.name(state))
        );
        text += if state == machine.start { "\t\t\t<initial/>\n" } else { "" };
        text += if machine.is_accepting(state) { "\t\t\t<final/>\n\t\t</state>\n" } else { "\t\t</state>\n" };
    }
    for own in &machine.moves {
        let read: String = own.read.iter().map(|&symbol| character(symbol, "")).collect::<Result<_, _>>()?;
        // To JFLAP a bracket starts a range, so it is written as a range of itself.
        let read = if read == "[" && characters.is_none() { "[[-[]".to_owned() } else { read };
        let mut fields =
            vec![("from", own.from.index().to_string()), ("to", own.to.index().to_string()), ("read", read)];
        if let Some(characters) = &characters {
            fields.extend(
                [("pop", &own.pop), ("push", &own.push)]
                    .map(|(tag, symbols)| (tag, symbols.iter().map(|symbol| characters[symbol]).collect())),
            );
        }
        let element = |(tag, value): (&str, String)| match value.is_empty() {
            true => format!("\t\t\t<{tag}/>\n"),
            false => format!("\t\t\t<{tag}>{}</{tag}>\n", escaped(&value)),
        };
        text += &format!(
            "\t\t<transition>\n{}\t\t</transition>\n",
            fields.into_iter().map(element).collect::<String>()
        );
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}
