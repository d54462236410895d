//! The LR(0) item sets: the first, and then for each state its symbols and where each leads.

use std::collections::BTreeSet;

use super::question::SetQuestion;
use super::subject::{ARROWS, Subject, blank};
use super::vocabulary::Vocabulary;
use super::{Exercise, Fault, Question};
use crate::base::index::Idx;
use crate::base::limits::{Limit, Stop};
use crate::cfg::Symbol;
use crate::cfg::lr::{Item, Method, StateId, Transition};
use crate::cfg::sets::Sets;
use crate::figure::{Card, Cards, Figure, Piece, Tone, marked};
use crate::lab::lr::automaton::{self, Automaton, Origin};
use crate::lab::lr::items::Context;

const SIZE: Limit = Limit::new("the grammar's list of items", 2_000_000, "symbols");
const DOTS: [&str; 6] = ["•", ".", "·", "∙", "⋅", "*"];

pub struct Items<'a> {
    subject: &'a Subject<'a>,
    automaton: Automaton,
    new_start: String,
    /// Items without their blanks.
    vocabulary: Vocabulary<Item>,
    steps: Vec<Step>,
    done: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Start,
    Symbols(StateId),
    Goto(StateId, Transition),
}

fn squeezed(text: &str) -> String {
    let text: String = text.split_whitespace().collect();
    ARROWS.iter().fold(text.replace(['′', '’'], "'"), |text, arrow| text.replace(arrow, "→"))
}

impl<'a> Items<'a> {
    pub fn new(subject: &'a Subject<'a>) -> Result<Self, Stop> {
        let grammar = subject.grammar;
        SIZE.admit(grammar.productions.iter().map(|production| (production.right.len() + 1).pow(2)).sum())?;
        let automaton =
            automaton::build(Context { grammar, sets: &Sets::new(grammar)?, method: Method::Lr0 })?;
        let mut steps = vec![Step::Start];
        for (id, state) in automaton.enumerated().filter(|(_, state)| !state.transitions.is_empty()) {
            steps.push(Step::Symbols(id));
            steps.extend(state.transitions.iter().map(|&transition| Step::Goto(id, transition)));
        }
        let vocabulary = Vocabulary::new("an item of the grammar");
        let mut exercise =
            Self { subject, automaton, new_start: subject.spelling.new_start(), vocabulary, steps, done: 0 };
        exercise.learn_items();
        Ok(exercise)
    }

    fn learn_items(&mut self) {
        let grammar = self.subject.grammar;
        let productions = grammar.productions.ids().chain([Item::start(grammar).production]);
        let items: Vec<Item> = productions
            .flat_map(|production| {
                let length = Item { production, dot: 0 }.right(grammar).len() as u32;
                (0..=length).map(move |dot| Item { production, dot })
            })
            .collect();
        let empty = marked::plain(&self.subject.spelling.empty);
        for dot in DOTS {
            for &item in &items {
                let text = squeezed(&marked::plain(&self.spell(item).replace(marked::DOT, dot)));
                self.vocabulary.add(&text, item);
                self.vocabulary.add(&format!("[{text}]"), item);
                if item.right(grammar).is_empty() {
                    for sign in [&empty, "ε", "λ", "eps"] {
                        self.vocabulary.add(&format!("{text}{sign}"), item);
                        self.vocabulary.add(&text.replace('→', &format!("→{sign}")), item);
                    }
                } else if item.left(grammar).is_none() {
                    self.vocabulary.add(&format!("{text}$"), item);
                }
            }
        }
    }

    fn spell(&self, item: Item) -> String {
        let grammar = self.subject.grammar;
        let left = item.left(grammar).map_or(self.new_start.as_str(), |left| self.subject.name(left));
        self.subject.spelling.item(left, item.right(grammar), item.dot as usize)
    }

    fn items(&self, state: StateId) -> impl Iterator<Item = Item> {
        self.automaton[state].items.iter().map(|entry| entry.item)
    }

    /// States are numbered as they are found.
    fn known_states(&self) -> usize {
        let found = |step: &Step| match step {
            Step::Start => 1,
            Step::Symbols(_) => 0,
            Step::Goto(_, transition) => transition.to.index() + 1,
        };
        self.steps[..self.done].iter().map(found).max().unwrap_or(0)
    }

    /// `A → .a | .b` is short for two items, unless the bar is a terminal.
    fn without_bars(&self, text: &str) -> String {
        if self.subject.task.gram.names().spelt.iter().any(|name| name.contains('|')) {
            return text.to_owned();
        }
        let mut whole = String::new();
        for (place, part) in text.split('|').enumerate() {
            if place > 0 && !part.split([';', ',']).next().is_some_and(|item| item.contains('→')) {
                let before = whole.rsplit_once('→').map_or("", |(before, _)| before);
                let left = before.rsplit([';', ',', '{']).next().unwrap_or_default();
                whole = format!("{whole};{left}→");
            } else if place > 0 {
                whole.push(';');
            }
            whole += part;
        }
        whole
    }
}

impl Exercise for Items<'_> {
    fn question(&self) -> Option<Box<dyn Question + '_>> {
        Some(match *self.steps.get(self.done)? {
            Step::Start => Box::new(ItemSet { exercise: self, origin: None, state: StateId::START }),
            Step::Symbols(state) => Box::new(Symbols { exercise: self, state }),
            Step::Goto(state, Transition { symbol, to }) => {
                Box::new(ItemSet { exercise: self, origin: Some(Origin { state, symbol }), state: to })
            }
        })
    }

    fn advance(&mut self, _: Option<&str>) {
        self.done += 1;
    }

    fn sheet(&self) -> Figure {
        let mut cards = Vec::new();
        for state in self.automaton.ids().take(self.known_states()) {
            let mut card = Card::new(Piece::heading(state.to_string()));
            card.lines.extend(self.items(state).map(|item| Piece::fixed(self.spell(item))));
            cards.push(card);
        }
        for (place, &step) in self.steps.iter().enumerate().take(self.done + 1) {
            if let Step::Goto(from, Transition { symbol, to }) = step {
                let name = self.subject.name(symbol);
                cards[from.index()].lines.push(if place < self.done {
                    Piece::fixed(format!("{name} ⇒ {to}")).toned(Tone::Faint)
                } else {
                    Piece { text: format!("{name} ⇒ ?"), ..blank() }
                });
            }
        }
        let mut sheet = self.subject.sheet("The LR(0) item sets");
        sheet.remark("Type items as in A -> x . y; B -> . z, with a full stop for the dot.");
        if !cards.is_empty() {
            sheet.pane("Item sets", Cards(cards));
        }
        sheet
    }
}

/// The symbols on which a state has a goto.
struct Symbols<'a> {
    exercise: &'a Items<'a>,
    state: StateId,
}

impl SetQuestion for Symbols<'_> {
    type Member = Symbol;

    fn prompt(&self) -> String {
        format!("On which symbols does state {} have a goto?", self.state)
    }

    fn hint(&self) -> String {
        "On each symbol that stands right after a dot, be it a terminal or a variable.".to_owned()
    }

    fn expected(&self) -> Vec<Symbol> {
        self.exercise.automaton[self.state].transitions.iter().map(|transition| transition.symbol).collect()
    }

    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<Symbol>>, Fault> {
        self.exercise.subject.read_symbols(answer)
    }

    fn spell(&self, symbol: Symbol) -> String {
        self.exercise.subject.name(symbol).to_owned()
    }

    fn why_it_belongs(&self, symbol: Symbol) -> String {
        let grammar = self.exercise.subject.grammar;
        let item =
            self.exercise.items(self.state).find(|item| item.after_dot(grammar).first() == Some(&symbol));
        format!("it is after the dot in {}", self.exercise.spell(item.expect("it is expected for that")))
    }

    fn why_it_does_not(&self, _: Symbol) -> String {
        format!("no item of state {} has it right after the dot", self.state)
    }
}

struct ItemSet<'a> {
    exercise: &'a Items<'a>,
    /// `None` for the first.
    origin: Option<Origin>,
    state: StateId,
}

impl SetQuestion for ItemSet<'_> {
    type Member = Item;

    fn prompt(&self) -> String {
        match self.origin {
            None => {
                let first = self.exercise.spell(Item::start(self.exercise.subject.grammar));
                format!("State 0 is the closure of {first}. What are its items?")
            }
            Some(Origin { state, symbol }) => {
                let symbol = self.exercise.subject.name(symbol);
                format!(
                    "Where does state {state} go on {symbol}? Give the items, or the number of a known state."
                )
            }
        }
    }

    fn hint(&self) -> String {
        let closure = "For each variable right after a dot, add its productions with the dot at the start, until nothing is new.";
        match self.origin {
            None => closure.to_owned(),
            Some(Origin { state, symbol }) => {
                let symbol = self.exercise.subject.name(symbol);
                format!(
                    "Take the items of state {state} that have the dot before {symbol}, and move it over. {closure}"
                )
            }
        }
    }

    fn expected(&self) -> Vec<Item> {
        self.exercise.items(self.state).collect()
    }

    fn separator(&self) -> &'static str {
        "; "
    }

    fn readings(&self, answer: &str) -> Result<Vec<BTreeSet<Item>>, Fault> {
        let text = squeezed(answer);
        let number = text
            .to_lowercase()
            .trim_start_matches("state")
            .trim_start_matches(['i', 's', 'q'])
            .parse::<usize>();
        match number {
            Ok(number) if number < self.exercise.known_states() => {
                Ok(vec![self.exercise.items(StateId::new(number)).collect()])
            }
            Ok(number) => {
                Err(Fault::Unread(format!("There is no state {number} yet. For a new one, give its items.")))
            }
            Err(_) if text.contains('→') && !DOTS.iter().any(|dot| text.contains(dot)) => {
                Err(Fault::Unread("An item needs a dot, as in A -> x . y.".to_owned()))
            }
            Err(_) => {
                let mut readings = self.exercise.vocabulary.sets(&self.exercise.without_bars(&text))?;
                // The question has given this one.
                for reading in readings.iter_mut().filter(|_| self.origin.is_none()) {
                    reading.insert(Item::start(self.exercise.subject.grammar));
                }
                Ok(readings)
            }
        }
    }

    fn spell(&self, item: Item) -> String {
        self.exercise.spell(item)
    }

    fn why_it_belongs(&self, item: Item) -> String {
        let entries = &self.exercise.automaton[self.state].items;
        let predicted_by =
            entries.iter().find(|entry| entry.item == item).and_then(|entry| entry.predicted_by);
        match (predicted_by, self.origin) {
            (Some(by), _) => {
                let variable =
                    self.exercise.subject.name(self.exercise.subject.grammar.left(item.production));
                format!(
                    "in {} the dot is before {variable}, so the closure has its productions",
                    self.spell(entries[by].item)
                )
            }
            (None, Some(origin)) => {
                format!("state {} has {}", origin.state, self.spell(Item { dot: item.dot - 1, ..item }))
            }
            (None, None) => "the closure starts from it".to_owned(),
        }
    }

    fn why_it_does_not(&self, item: Item) -> String {
        let subject = self.exercise.subject;
        let passed = item.dot.checked_sub(1).map(|place| item.right(subject.grammar)[place as usize]);
        match (passed, self.origin, item.left(subject.grammar)) {
            (None, _, Some(left)) => format!("no item here has the dot before {}", subject.name(left)),
            (None, _, None) => "only state 0 has it".to_owned(),
            (Some(_), None, _) => "in state 0 nothing has been read, so each dot is at the start".to_owned(),
            (Some(passed), Some(origin), _) if passed != origin.symbol => {
                format!(
                    "its dot has just passed {}, and not {}",
                    subject.name(passed),
                    subject.name(origin.symbol)
                )
            }
            (Some(_), Some(origin), _) => {
                format!(
                    "state {} does not have {}",
                    origin.state,
                    self.spell(Item { dot: item.dot - 1, ..item })
                )
            }
        }
    }
}
