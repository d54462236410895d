//! A glimpse of a value that its answer shows only as `-`, for a person at a terminal.
//!
//! Each line has a fixed width, and no more of a value is looked at than fills it.

use std::rc::Rc;

use super::convert::{FromValue, Set};
use crate::base::words::count;
use crate::ml::console::PREVIEW_MARK;
use crate::ml::show::{self, Limits};
use crate::ml::types::{Node, TyCon, Type};
use crate::ml::{Interpreter, Value};
use crate::theory::fa::Fa;
use crate::theory::machine::Machine;
use crate::theory::names::plain_name;
use crate::theory::prog::Prog;
use crate::theory::reg::Reg;
use crate::theory::rfa::Rfa;
use crate::theory::{Gram, Pt, Shape, Subtree, Sym, print};

const WIDTH: usize = 76;
const MOST_RULES: usize = 4;
/// The parts of a type or a value that are looked at, since an empty part takes no room.
const MOST_PARTS: usize = 200;

pub fn preview(host: &Interpreter, value: &Value, ty: &Type) -> Option<String> {
    let lines = match value.downcast::<Gram>().filter(|_| known(host, ty).is_some()) {
        Some(gram) => rules(gram),
        None => {
            let mut glimpse = Glimpse { host, line: Line::default(), is_news: false };
            glimpse.write(value, ty);
            glimpse.is_news.then(|| vec![glimpse.line.text])?
        }
    };
    Some(lines.iter().map(|line| format!("{PREVIEW_MARK}{line}\n")).collect())
}

#[derive(Default)]
struct Line {
    text: String,
    width: usize,
    parts: usize,
}

/// `None` once the line is full.
type Room = Option<()>;

impl Line {
    fn add(&mut self, text: &str) -> Room {
        self.parts += 1;
        for character in text.chars() {
            if self.width == WIDTH || self.parts > MOST_PARTS {
                self.text.push('…');
                return None;
            }
            self.text.push(if character.is_control() { char::REPLACEMENT_CHARACTER } else { character });
            self.width += 1;
        }
        Some(())
    }

    fn string(&mut self, symbols: impl Iterator<Item = Sym>) -> Room {
        let mut symbols = symbols.peekable();
        if symbols.peek().is_none() {
            return self.add("%");
        }
        symbols.try_for_each(|symbol| self.add(symbol.text()))
    }

    /// As Forlan writes it. `context` is 0 in a sum, 1 in a product and 2 under a star.
    fn expression(&mut self, reg: &Reg, context: u8, depth: usize) -> Room {
        let (level, first, sign, second) = match (reg.as_union(), reg.as_concat(), reg.as_closure()) {
            _ if depth > MOST_PARTS => return self.add("…"),
            (Some((first, second)), ..) => (0, first, " + ", Some(second)),
            (_, Some((first, second)), _) => (1, first, "", Some(second)),
            (.., Some(inner)) => (2, inner, "*", None),
            _ if reg.is_empty_set() => return self.add("$"),
            _ => return self.string(reg.as_symbol().into_iter()),
        };
        self.add(if level < context { "(" } else { "" })?;
        self.expression(first, (level + 1).min(2), depth + 1)?;
        self.add(sign)?;
        second.into_iter().try_for_each(|second| self.expression(second, level, depth + 1))?;
        self.add(if level < context { ")" } else { "" })
    }

    fn tree(&mut self, tree: Subtree<'_>) -> Room {
        self.add(tree.label().text())?;
        if matches!(tree.shape(), Shape::Children(0)) {
            return Some(());
        }
        let children = tree.children();
        self.add(if children.is_empty() { "(%" } else { "(" })?;
        for (place, child) in children.into_iter().enumerate() {
            self.add(if place > 0 { ", " } else { "" })?;
            self.tree(child)?;
        }
        self.add(")")
    }
}

/// The start's rule comes first.
fn rules(gram: &Gram) -> Vec<String> {
    let others = gram.variables().iter().copied().filter(|&variable| variable != gram.start());
    let mut lines = Vec::new();
    let mut is_whole = gram.variables().len() <= MOST_RULES;
    for variable in [gram.start()].into_iter().chain(others).take(MOST_RULES) {
        let mut line = Line::default();
        is_whole &= rule(gram, variable, &mut line).is_some();
        lines.push(line.text);
    }
    if !is_whole {
        lines.push(format!("({})", size(gram)));
    }
    lines
}

fn size(gram: &Gram) -> String {
    format!(
        "{} and {}",
        count(gram.variables().len(), "variable"),
        count(gram.productions().len(), "production")
    )
}

/// In its author's notation, if it has one, and else in Forlan's.
fn rule(gram: &Gram, variable: Sym, line: &mut Line) -> Room {
    let presentation = gram.presentation();
    let spelling =
        |symbol: Sym| presentation.spellings.get(&symbol).cloned().unwrap_or_else(|| plain_name(symbol));
    let mut write = |before: &str, symbols: &[Sym]| {
        line.add(before)?;
        match presentation.empty.as_deref().filter(|&sign| sign != "%") {
            None => line.string(symbols.iter().copied()),
            Some(sign) if symbols.is_empty() => line.add(sign),
            Some(_) => symbols.iter().enumerate().try_for_each(|(place, &symbol)| {
                line.add(if place > 0 { " " } else { "" })?;
                line.add(&spelling(symbol))
            }),
        }
    };
    write("", &[variable])?;
    for (place, production) in gram.productions_of(variable).iter().enumerate() {
        write(if place == 0 { " -> " } else { " | " }, &production.right)?;
    }
    if gram.productions_of(variable).is_empty() { line.add(" has no production") } else { Some(()) }
}

/// The library's abstract types that get a preview. A type that a program has sealed stays sealed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Known {
    Symbol,
    Set,
    Other,
}

struct Glimpse<'a> {
    host: &'a Interpreter,
    line: Line,
    /// Whether it has anything that the answer lacks.
    is_news: bool,
}

fn known(host: &Interpreter, ty: &Type) -> Option<Known> {
    const OTHERS: &str =
        "Gram.gram Reg.reg PT.pt FA.fa EFA.efa NFA.nfa DFA.dfa RFA.rfa PDA.pda Prog.prog Prog.cp";
    let is = |name: &str| host.initial.tycon(name).is_some_and(|tycon: &Rc<TyCon>| ty.is_made_by(tycon));
    if is("Sym.sym") {
        Some(Known::Symbol)
    } else if is("Set.set") {
        Some(Known::Set)
    } else {
        OTHERS.split(' ').any(is).then_some(Known::Other)
    }
}

impl Glimpse<'_> {
    fn write(&mut self, value: &Value, ty: &Type) -> Room {
        let host = self.host;
        let head = ty.head();
        let parts = head.parts();
        let known = known(host, &head);
        self.is_news |= known.is_some();
        match (known, head.node()) {
            (Some(Known::Symbol), _) => self.line.add(Sym::from_value(value).ok()?.text()),
            (Some(Known::Set), _) => {
                self.series(["{", "}"], Set::from_value(value).ok()?.iter().map(|own| (own, &parts[0])))
            }
            (Some(Known::Other), _) => self.opaque(value),
            _ if head.is_made_by(&host.builtin.list)
                && self::known(host, &parts[0]) == Some(Known::Symbol) =>
            {
                self.is_news = true;
                self.line.string(value.elements().filter_map(|symbol| Sym::from_value(symbol).ok()))
            }
            _ if head.is_made_by(&host.builtin.list) => {
                self.series(["[", "]"], value.elements().map(|own| (own, &parts[0])))
            }
            _ if value.tag() != 0
                && host.initial.tycon("option").is_some_and(|option| head.is_made_by(option)) =>
            {
                self.line.add("SOME ")?;
                self.write(&value.payload(), &parts[0])
            }
            (_, Node::Record(_)) => self.series(
                ["(", ")"],
                parts.iter().enumerate().filter_map(|(index, ty)| Some((value.field(index)?, ty))),
            ),
            _ => {
                let limits = Limits { depth: 3, length: 4, string: WIDTH, digits: WIDTH, line: WIDTH };
                self.line.add(&show::flat(value, ty, &host.scope, &host.builtin, limits))
            }
        }
    }

    fn series<'v>(
        &mut self,
        [open, close]: [&str; 2],
        members: impl Iterator<Item = (&'v Value, &'v Type)>,
    ) -> Room {
        self.line.add(open)?;
        for (place, (value, ty)) in members.enumerate() {
            self.line.add(if place > 0 { ", " } else { "" })?;
            self.write(value, ty)?;
        }
        self.line.add(close)
    }

    fn opaque(&mut self, value: &Value) -> Room {
        let automaton = |states: usize, moves: usize| {
            format!("{} and {}", count(states, "state"), count(moves, "transition"))
        };
        let text = if let Some(reg) = value.downcast::<Reg>() {
            return self.line.expression(reg, 0, 0);
        } else if let Some(tree) = value.downcast::<Pt>() {
            return self.line.tree(tree.root());
        } else if let Some(gram) = value.downcast::<Gram>() {
            size(gram)
        } else if let Some(fa) = value.downcast::<Fa>() {
            automaton(fa.graph().state_count(), fa.graph().arrow_count())
        } else if let Some(rfa) = value.downcast::<Rfa>() {
            automaton(rfa.states.len(), rfa.transitions.len())
        } else if let Some(pda) = value.downcast::<Rc<Machine>>() {
            automaton(pda.states.len(), pda.moves.len())
        } else {
            match value.downcast::<Prog>()? {
                small if small.size() < WIDTH => print::prog(small).ok()?.flat(),
                large => format!("a program of {}", count(large.size(), "node")),
            }
        };
        self.line.add(&text)
    }
}
