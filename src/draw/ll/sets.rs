//! FIRST and FOLLOW, member by member. Each member carries the number of the production that put it there.

use rustc_hash::FxHashMap;

use super::Drawing;
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::base::words::series;
use crate::cfg::Symbol;
use crate::draw::grammar::GRAMMAR;
use crate::draw::spelling::Spelling;
use crate::figure::{Figure, Piece, Step, Table, Timing};
use crate::lab::ll::sets::{self, Addition, Member, Rounds, Set};

const ROUNDS: Limit = Limit::new("the table of rounds", 2_000_000, "sets and members");

/// One set for each variable, in two views.
pub(super) struct SetsPane {
    sets: Table,
    by_rounds: Table,
    rows: FxHashMap<Symbol, usize>,
    /// Each member's place in its row.
    places: std::collections::BTreeMap<(Symbol, Member), usize>,
}

impl SetsPane {
    pub fn new(spelling: &Spelling<'_>, variables: &[Symbol]) -> Self {
        let names = || variables.iter().map(|&variable| Piece::heading(spelling.name(variable)));
        Self {
            sets: Table {
                rows: names().map(|name| vec![vec![name], Vec::new()]).collect(),
                ..Table::default()
            },
            by_rounds: Table {
                heading: [Piece::heading("Round")].into_iter().chain(names()).collect(),
                ..Table::default()
            },
            rows: variables.iter().copied().zip(0..).collect(),
            places: Default::default(),
        }
    }

    fn add(&mut self, variable: Symbol, member: Member, piece: Piece) {
        let cell = &mut self.sets.rows[self.rows[&variable]][1];
        self.places.insert((variable, member), cell.len());
        cell.push(piece);
    }

    /// A terminal has no row, and is passed over.
    pub fn consult(&mut self, symbol: Symbol, member: Member, step: Step) {
        if let Some(&place) = self.places.get(&(symbol, member)) {
            self.sets.rows[self.rows[&symbol]][1][place].timing.consult(step);
        }
    }

    pub fn add_to(self, figure: &mut Figure, name: &str) {
        figure.pane(name, self.sets);
        figure.pane(format!("{name} by rounds"), self.by_rounds);
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    First,
    Follow,
}

/// Where a new member comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    /// It is the end marker after the start, or the empty string of a right side that can vanish.
    Nowhere,
    /// FIRST of this symbol. Those that are passed over on the way to it can vanish.
    First {
        symbol: Symbol,
        is_direct: bool,
    },
    FollowOfLeft {
        is_last: bool,
    },
}

type SetsBySymbol = IndexVec<Symbol, Set>;

impl Drawing<'_> {
    pub(super) fn find_sets(&mut self) -> Result<(), Stop> {
        let first = sets::first(self.task.grammar)?;
        let follow = sets::follow(self.task.grammar, &first.sets)?;
        self.figure
            .remark("The small number after a member of a set is that of the production which put it there.");
        self.figure
            .act("FIRST", &[&[GRAMMAR], &["FIRST"]])
            .view("Rounds", &[&[GRAMMAR], &["FIRST by rounds"]]);
        self.rounds(Kind::First, &first, &first.sets)?;
        self.figure
            .act("FOLLOW", &[&[GRAMMAR], &["FIRST"], &["FOLLOW"]])
            .view("Rounds", &[&[GRAMMAR], &["FOLLOW by rounds"]]);
        self.rounds(Kind::Follow, &follow, &first.sets)
    }

    fn pane(&mut self, kind: Kind) -> &mut SetsPane {
        if kind == Kind::First { &mut self.first } else { &mut self.follow }
    }

    fn member(&self, member: Member) -> String {
        match member {
            Member::Empty => self.spelling.empty.clone(),
            Member::Terminal(terminal) => self.spelling.name(terminal).to_owned(),
        }
    }

    fn rounds(&mut self, kind: Kind, rounds: &Rounds, first: &SetsBySymbol) -> Result<(), Stop> {
        let mut budget = Budget::new(ROUNDS);
        let mut known = rounds.initial.clone();
        for (round, additions) in rounds.additions.iter().enumerate() {
            let source = |addition: &Addition| self.source(kind, addition, &known, first);
            let mut found: Vec<(Addition, Source)> =
                additions.iter().map(|addition| (*addition, source(addition))).collect();
            found.sort_by_key(|(addition, _)| addition.production.map(|id| self.rules.number(id)));
            let mut steps = std::collections::BTreeMap::new();
            let is_alike = |(a, one): &(Addition, Source), (b, other): &(Addition, Source)| {
                (a.variable, a.production, one) == (b.variable, b.production, other)
            };
            for alike in found.chunk_by(is_alike) {
                let step = self.add_members(kind, round, alike);
                steps.extend(alike.iter().map(|(addition, _)| ((addition.variable, addition.member), step)));
            }
            let name = if kind == Kind::First { "FIRST" } else { "FOLLOW" };
            let first_step = steps.values().copied().min().unwrap_or_else(|| {
                let end = if round + 1 == rounds.additions.len() {
                    format!(", so the {name} sets are final")
                } else {
                    String::new()
                };
                self.figure.step(format!("Round {round} adds nothing{end}."))
            });
            for addition in additions {
                known[addition.variable].insert(addition.member);
            }
            let mut row = vec![vec![Piece::timed(round.to_string(), Timing::quietly_from(first_step))]];
            for &variable in &self.variables {
                budget.spend(1 + known[variable].len())?;
                let members =
                    [Member::Empty].into_iter().chain(self.nexts.iter().copied().map(Member::Terminal));
                let timing = |member: Member| {
                    steps
                        .get(&(variable, member))
                        .map_or(Timing::quietly_from(first_step), |&step| Timing::from(step))
                };
                let present = members.filter(|member| known[variable].contains(member));
                row.push(present.map(|member| Piece::timed(self.member(member), timing(member))).collect());
            }
            self.pane(kind).by_rounds.rows.push(row);
        }
        Ok(())
    }

    /// `known` has the sets of the round before.
    fn source(&self, kind: Kind, addition: &Addition, known: &SetsBySymbol, first: &SetsBySymbol) -> Source {
        let (Some(production), Member::Terminal(_)) = (addition.production, addition.member) else {
            return Source::Nowhere;
        };
        let right = self.task.grammar.right(production);
        let in_first = |string: &[Symbol], first: &SetsBySymbol| {
            let reach = string.iter().take_while(|&&symbol| first[symbol].contains(&Member::Empty)).count();
            let place =
                string.iter().take(reach + 1).position(|&symbol| first[symbol].contains(&addition.member))?;
            Some(Source::First { symbol: string[place], is_direct: place == 0 })
        };
        if kind == Kind::First {
            return in_first(right, known).expect("a member comes from the right side that added it");
        }
        let mut rests =
            (0..right.len()).filter(|&at| right[at] == addition.variable).map(|at| &right[at + 1..]);
        rests
            .find_map(|rest| in_first(rest, first))
            .unwrap_or(Source::FollowOfLeft { is_last: right.last() == Some(&addition.variable) })
    }

    /// One step for members that all have one reason.
    fn add_members(&mut self, kind: Kind, round: usize, alike: &[(Addition, Source)]) -> Step {
        let (Addition { variable, production, .. }, source) = alike[0];
        let members: Vec<String> =
            alike.iter().take(8).map(|(addition, _)| self.member(addition.member)).collect();
        let members = series(&members, "and") + if alike.len() > members.len() { " and more" } else { "" };
        let set = format!(
            "{}({})",
            if kind == Kind::First { "FIRST" } else { "FOLLOW" },
            self.spelling.name(variable)
        );
        let step = self.figure.step(format!(
            "Round {round}: {}, so {set} gains {members}.",
            self.reason(kind, alike[0].0, source)
        ));
        let index = production.map_or(String::new(), |id| superscript(self.rules.number(id)));
        for &(Addition { member, .. }, _) in alike {
            let piece = Piece::new(self.member(member) + &index, step);
            self.pane(kind).add(variable, member, piece);
            match (source, production) {
                (Source::First { symbol, .. }, _) => self.first.consult(symbol, member, step),
                (Source::FollowOfLeft { .. }, Some(id)) => {
                    self.follow.consult(self.task.grammar.left(id), member, step)
                }
                _ => {}
            }
        }
        if let Some(production) = production {
            self.rules.consult(production, step);
        }
        step
    }

    fn reason(&self, kind: Kind, addition: Addition, source: Source) -> String {
        let variable = self.spelling.name(addition.variable);
        let Some(id) = addition.production else {
            return format!("the input ends after the start variable {variable}");
        };
        let production = self.spelling.production(id);
        let left = self.spelling.name(self.task.grammar.left(id));
        match (kind, source) {
            (Kind::First, Source::First { symbol, is_direct: true }) => {
                format!("{production} begins with {}", self.spelling.name(symbol))
            }
            (Kind::First, Source::First { symbol, .. }) => {
                format!("in {production}, all before {} can vanish", self.spelling.name(symbol))
            }
            (Kind::Follow, Source::First { symbol, is_direct }) => {
                let how = if is_direct { "comes" } else { "can come" };
                format!("in {production}, {} {how} right after {variable}", self.spelling.name(symbol))
            }
            (_, Source::FollowOfLeft { is_last: true }) => {
                format!("{variable} ends {production}, and what follows {left} follows it too")
            }
            (_, Source::FollowOfLeft { .. }) => {
                format!(
                    "in {production}, all after {variable} can vanish, and what follows {left} follows it too"
                )
            }
            (_, Source::Nowhere) => format!("by {production}, {variable} can vanish"),
        }
    }
}

fn superscript(number: usize) -> String {
    let digit = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    number.to_string().bytes().filter_map(digit).collect()
}
