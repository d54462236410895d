//! What the exercises on a grammar share: reading and writing its symbols, and the facts that reasons are made of.

use std::collections::BTreeSet;

use super::Fault;
use super::question::set_text;
use super::vocabulary::Vocabulary;
use crate::base::index::IndexVec;
use crate::base::words::series;
use crate::cfg::{Flags, Grammar, ProductionId, Symbol};
use crate::draw::grammar::{GRAMMAR, Rules};
use crate::draw::spelling::Spelling;
use crate::figure::{Figure, Piece, Table, Tone, marked};
use crate::lab::Task;
use crate::lab::ll::sets::{Member, Set};
use crate::notation::vocabulary::empty_signs;

pub const ARROWS: [&str; 6] = ["-->", "->", "→", "⟶", "::=", "–>"];
const END_SIGNS: [&str; 8] = ["$", "⊣", "#", "$$", "eof", "EOF", "end", "<end>"];
/// So many of a variable's productions are gone through in one reason.
pub const MOST_CITED: usize = 4;

pub type Sets = IndexVec<Symbol, Set>;

pub struct Subject<'a> {
    pub task: &'a Task<'a>,
    pub grammar: &'a Grammar,
    pub spelling: Spelling<'a>,
    /// In the order in which they first head a rule.
    pub heads: Vec<Symbol>,
    /// The terminals and then the end marker. Letters are in order, and others as they were written.
    pub nexts: Vec<Symbol>,
    pub nullable: Flags,
    /// A variable is read as a `Member::Terminal` too. They differ where one is spelt like a terminal.
    terminals_first: Vocabulary<Member>,
    variables_first: Vocabulary<Member>,
}

/// Stands in a sheet where the next answer goes.
pub fn blank() -> Piece {
    Piece::fixed("?").toned(Tone::Heading)
}

fn vocabulary(task: &Task<'_>, symbols: &[Symbol]) -> Vocabulary<Member> {
    let names = task.gram.names();
    let mut known = Vocabulary::new("a symbol of the grammar");
    for &symbol in symbols {
        known.add(&names.spelt[symbol], Member::Terminal(symbol));
    }
    for &symbol in symbols {
        known.add(&names.shown[symbol], Member::Terminal(symbol));
        if task.grammar.is_variable(symbol) {
            known.add(&format!("<{}>", names.spelt[symbol]), Member::Terminal(symbol));
        } else {
            known.add_quoted(&names.spelt[symbol], Member::Terminal(symbol));
        }
    }
    known.add(task.gram.empty_sign(), Member::Empty);
    for sign in empty_signs().chain(["e", "empty", "null", "EPSILON", "EPS", "∈", "€", "%empty"]) {
        known.add(sign, Member::Empty);
    }
    known.add_quoted("", Member::Empty);
    for sign in END_SIGNS {
        known.add(sign, Member::Terminal(task.grammar.end()));
    }
    known
}

impl<'a> Subject<'a> {
    pub fn new(task: &'a Task<'a>) -> Self {
        let mut written = task.gram.written_symbols();
        let is_letter =
            |&terminal: &Symbol| task.gram.names().shown[terminal].parse().is_ok_and(char::is_alphanumeric);
        if written.terminals.iter().all(is_letter) {
            written.terminals.sort();
        }
        let mut seen = BTreeSet::new();
        let lefts = task.gram.written_order().into_iter().map(|id| task.grammar.left(id));
        Self {
            task,
            grammar: task.grammar,
            spelling: Spelling::new(task),
            heads: lefts.filter(|&left| seen.insert(left)).collect(),
            nullable: task.grammar.nullable(),
            terminals_first: vocabulary(task, &[&written.terminals[..], &written.variables].concat()),
            variables_first: vocabulary(task, &[&written.variables[..], &written.terminals].concat()),
            nexts: [written.terminals, vec![task.grammar.end()]].concat(),
        }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        self.spelling.name(symbol)
    }

    pub fn production(&self, id: ProductionId) -> String {
        self.spelling.production(id)
    }

    pub fn is_variable(&self, symbol: Symbol) -> bool {
        symbol < self.grammar.end() && self.grammar.is_variable(symbol)
    }

    pub fn spell(&self, member: Member) -> String {
        match member {
            Member::Empty => self.spelling.empty.clone(),
            // A bare comma could not be told from those between the members.
            Member::Terminal(symbol) if marked::plain(self.name(symbol)) == "," => {
                format!("'{}'", self.name(symbol))
            }
            Member::Terminal(symbol) => self.name(symbol).to_owned(),
        }
    }

    /// In the order of `nexts`, with the empty string last.
    pub fn in_order(&self, set: &Set) -> Vec<Member> {
        let all = self.nexts.iter().copied().map(Member::Terminal).chain([Member::Empty]);
        all.filter(|member| set.contains(member)).collect()
    }

    /// The answer may start with its own question, as in `FIRST(A) =`.
    pub fn read_terminals(&self, answer: &str) -> Result<Vec<Set>, Fault> {
        let is_label = |label: &str| {
            let label = label.trim().to_lowercase();
            (label.starts_with("first") || label.starts_with("follow")) && label.ends_with(')')
        };
        let labelled = answer.split_once('=').filter(|(label, _)| is_label(label));
        let mut readings = self.terminals_first.sets(labelled.map_or(answer, |(_, set)| set))?;
        // Some grammars write `$` for the empty string, and then it has both meanings.
        if END_SIGNS.contains(&self.task.gram.empty_sign()) {
            let end = Member::Terminal(self.grammar.end());
            let as_end = |&member: &Member| if member == Member::Empty { end } else { member };
            let others: Vec<Set> = readings.iter().map(|set| set.iter().map(as_end).collect()).collect();
            readings.extend(others);
        }
        Ok(readings)
    }

    /// Here a sign for the empty string is taken for one for the empty set.
    pub fn read_symbols(&self, answer: &str) -> Result<Vec<BTreeSet<Symbol>>, Fault> {
        Ok(self.variables_first.sets(answer)?.into_iter().map(|set| symbols(set).collect()).collect())
    }

    pub fn read_string(&self, text: &str) -> Result<Vec<Symbol>, Fault> {
        Ok(symbols(self.variables_first.string(text)?).collect())
    }

    /// One of `variable`, with or without its left side.
    pub fn read_production(&self, answer: &str, variable: Symbol) -> Result<ProductionId, Fault> {
        let with_left =
            ARROWS.iter().filter_map(|arrow| answer.split_once(arrow)).find_map(|(left, right)| {
                match self.read_string(left).ok()?[..] {
                    [left] if self.is_variable(left) => Some((left, right)),
                    _ => None,
                }
            });
        let (left, right) = with_left.unwrap_or((variable, answer));
        if left != variable {
            return Err(Fault::wrong(format!(
                "It is the turn of {}, not of {}.",
                self.name(variable),
                self.name(left)
            )));
        }
        let right = self.read_string(right)?;
        let alternatives = self.task.alternatives(variable);
        alternatives.iter().copied().find(|&id| self.grammar.right(id) == right).ok_or_else(|| {
            Fault::Unread(format!(
                "The grammar has no production {} → {}.",
                self.name(variable),
                self.spelling.string(&right)
            ))
        })
    }

    /// The symbols that can come first in a string: up to one that cannot vanish.
    pub fn openers<'s>(&self, string: &'s [Symbol]) -> &'s [Symbol] {
        &string[..self.first_solid(string).map_or(string.len(), |place| place + 1)]
    }

    /// The place of the first symbol that cannot vanish.
    pub fn first_solid(&self, string: &[Symbol]) -> Option<usize> {
        string.iter().position(|&symbol| !self.nullable[symbol])
    }

    /// How a terminal comes to begin a string, which is called `whole`. `None` if it cannot.
    pub fn how_it_begins(
        &self,
        whole: &str,
        string: &[Symbol],
        terminal: Symbol,
        first: &Sets,
    ) -> Option<String> {
        let has_it = |&symbol: &Symbol| first[symbol].contains(&Member::Terminal(terminal));
        let place = self.openers(string).iter().position(has_it)?;
        let opener = self.name(string[place]);
        let beginning = match place {
            0 => format!("{whole} begins with {opener}"),
            _ => {
                let before = self.spelling.series(string[..place].iter().copied(), "and");
                format!("{before} can vanish, so {whole} can begin with {opener}")
            }
        };
        let inherited = format!(", and FIRST({opener}) has {}", self.name(terminal));
        Some(beginning + if string[place] == terminal { "" } else { &inherited })
    }

    /// The symbol that keeps a terminal from beginning a string, where a later one begins with it.
    pub fn hindrance(&self, string: &[Symbol], terminal: Symbol, first: &Sets) -> Option<Symbol> {
        let solid = self.first_solid(string)?;
        let has_it = |&symbol: &Symbol| first[symbol].contains(&Member::Terminal(terminal));
        string[solid + 1..].iter().any(has_it).then_some(string[solid])
    }

    /// For a variable that is not nullable.
    pub fn why_it_cannot_vanish(&self, variable: Symbol) -> String {
        let obstacle = |&id: &ProductionId| {
            let right = self.grammar.right(id);
            let terminal = right.iter().find(|&&symbol| !self.is_variable(symbol));
            let solid = terminal.or(self.first_solid(right).map(|place| &right[place]))?;
            Some(format!("{} in {}", self.name(*solid), self.production(id)))
        };
        let obstacles: Vec<String> = self.task.alternatives(variable).iter().filter_map(obstacle).collect();
        match obstacles.len() {
            0 => format!("{} has no production", self.name(variable)),
            1..=MOST_CITED => format!("there is no getting rid of {}", series(&obstacles, "or")),
            _ => format!("each production of {} has a symbol that cannot vanish", self.name(variable)),
        }
    }

    /// It begins with the grammar.
    pub fn sheet(&self, title: impl Into<String>) -> Figure {
        let mut sheet = Figure::new(title);
        sheet.pane(GRAMMAR, Rules::by_variable(self.task, &self.spelling).table);
        sheet
    }

    /// The sets of the first `done` heads.
    pub fn table_of_sets(&self, sets: &Sets, done: usize) -> Table {
        let mut table = Table::default();
        for (place, &variable) in self.heads.iter().enumerate() {
            let members = self.in_order(&sets[variable]).into_iter().map(|member| self.spell(member));
            let cell = if place < done {
                Some(Piece::fixed(set_text(members, ", ")))
            } else {
                (place == done).then(blank)
            };
            table.rows.push(vec![vec![Piece::heading(self.name(variable))], cell.into_iter().collect()]);
        }
        table
    }
}

fn symbols(members: impl IntoIterator<Item = Member>) -> impl Iterator<Item = Symbol> {
    members.into_iter().filter_map(|member| match member {
        Member::Empty => None,
        Member::Terminal(symbol) => Some(symbol),
    })
}
