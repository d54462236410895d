//! A grammar's sentences, all those of one length at once.
//!
//! Invariant: once the sentences of length n are listed, each node has its strings up to n less the length of
//! its shortest context. No longer string of it fits into such a sentence. So an expression deep inside a long
//! program is listed only as far as it matters.
//!
//! Cost: for each length, up to that many products for each pair of symbols on a right side.

use super::rules::{Group, Node, Rule, Rules};
use super::tries::{Set, Tries};
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::Grammar;
use crate::cfg::contexts::Contexts;
use crate::cfg::shortest::Shortest;

const WORK: Limit = Limit::work("the search for the longest sentence", 50_000_000);
/// The operations on tries recurse as deep as a string is long.
const LENGTH: Limit = Limit::new("a listed sentence", 20_000, "symbols");

pub const USUALLY_SEARCHED: usize = 64;

pub struct Lengths {
    rules: Rules,
    groups: Vec<Group>,
    rows: IndexVec<Node, Row>,
    /// That of the sentences which come next.
    length: usize,
}

/// What is known of a node. A useless one has `usize::MAX` for a length.
struct Row {
    shortest: usize,
    context: usize,
    /// Its strings by length, from the shortest.
    sets: Vec<Set>,
}

impl Row {
    fn of_length(&self, length: usize) -> Set {
        length
            .checked_sub(self.shortest)
            .and_then(|place| self.sets.get(place).copied())
            .unwrap_or(Set::NOTHING)
    }
}

impl Lengths {
    pub fn new(grammar: &Grammar) -> Result<Self, Stop> {
        let rules = Rules::new(grammar);
        let rows = rows(grammar, &rules)?;
        // A part's new strings are needed at once only where this is the way to its shortest context.
        let groups = rules.groups(|node, part, other| {
            let beside = other.map_or(0, |other| rows[other].shortest);
            rows[part].context == rows[node].context.saturating_add(beside)
        })?;
        Ok(Self { rules, groups, rows, length: 0 })
    }

    /// The length of the shortest sentence, or `usize::MAX` if there is none.
    fn shortest(&self) -> usize {
        self.rows[self.rules.start].shortest
    }

    /// How far a search by length goes, if its work lasts.
    pub fn last_searched(&self) -> usize {
        self.shortest().saturating_mul(2).max(USUALLY_SEARCHED)
    }

    /// The sentences of the next length, from 0.
    pub fn next(&mut self, tries: &mut Tries) -> Result<Set, Stop> {
        let total = self.length;
        self.length += 1;
        LENGTH.admit(total)?;
        if total < self.shortest() {
            return Ok(Set::NOTHING);
        }
        let Self { rules, groups, rows, .. } = self;
        tries.budget.spend(rows.len() / 4)?;
        rules.settle(groups, |node, rule| {
            let Row { shortest, context, .. } = rows[node];
            let Some(length) = total.checked_sub(context).filter(|&length| length >= shortest) else {
                return Ok(false);
            };
            let set = strings(rule, length, rows, tries)?;
            let has_changed = rows[node].of_length(length) != set;
            if has_changed {
                rows[node].sets.resize(length - shortest, Set::NOTHING);
                rows[node].sets.push(set);
            }
            Ok(has_changed)
        })?;
        Ok(rows[rules.start].of_length(total))
    }
}

fn rows(grammar: &Grammar, rules: &Rules) -> Result<IndexVec<Node, Row>, Stop> {
    let shortest = Shortest::new(grammar)?;
    let contexts = Contexts::new(&shortest, grammar.start)?;
    let row = |shortest: Option<usize>, context: Option<usize>| Row {
        shortest: shortest.unwrap_or(usize::MAX),
        context: context.unwrap_or(usize::MAX),
        sets: Vec::new(),
    };
    let of_symbol = |symbol| row(shortest.length(&[symbol]), contexts.lengths[symbol]);
    let mut rows: IndexVec<Node, Row> = grammar.symbols().map(of_symbol).collect();
    for rule in rules.rules.iter().skip(rows.len()) {
        let length = match *rule {
            Rule::Pair { left, right } => rows[left].shortest.saturating_add(rows[right].shortest),
            _ => 0,
        };
        rows.push(row(Some(length), None));
    }
    for (variable, rule) in rules.rules.enumerated() {
        let Rule::Any(choices) = rule else { continue };
        for &choice in choices {
            let mut node = choice;
            let mut context = rows[variable].context;
            while let Rule::Pair { left, right } = rules.rules[node] {
                rows[node].context = context;
                context = context.saturating_add(rows[left].shortest);
                node = right;
            }
            rows[node].context = rows[node].context.min(context);
        }
    }
    Ok(rows)
}

/// Those of one length that a rule makes of what its parts have so far.
fn strings(rule: &Rule, length: usize, rows: &IndexVec<Node, Row>, tries: &mut Tries) -> Result<Set, Stop> {
    match *rule {
        Rule::Empty if length == 0 => Ok(Set::ONCE),
        Rule::Terminal(terminal) if length == 1 => tries.single(terminal),
        Rule::Empty | Rule::Terminal(_) => Ok(Set::NOTHING),
        Rule::Any(ref choices) => {
            tries.budget.spend(1 + choices.len() / 2)?;
            let sets = choices.iter().map(|&choice| rows[choice].of_length(length));
            tries.union_of_all(&sets.filter(|&set| set != Set::NOTHING).collect::<Vec<_>>())
        }
        Rule::Pair { left, right } => {
            let mut set = Set::NOTHING;
            let firsts = (rows[left].shortest..=length).zip(&rows[left].sets);
            tries.budget.spend(1 + rows[left].sets.len() / 2)?;
            // The two splits that can still change come last, so the other unions are remembered.
            for (split, &first) in firsts.clone().skip(1).chain(firsts.take(1)) {
                let part = tries.product(first, rows[right].of_length(length - split))?;
                set = tries.union(set, part)?;
            }
            Ok(set)
        }
    }
}

/// The length of the longest sentence, or 0 if there is none. `None` if the language is infinite.
pub fn longest(grammar: &Grammar) -> Result<Option<usize>, Stop> {
    if !grammar.is_finite()? {
        return Ok(None);
    }
    let rules = Rules::new(grammar);
    let mut budget = Budget::new(WORK);
    let mut lengths = rules.per_node(0_usize);
    rules.settle(&rules.bottom_up()?, |node, rule| {
        budget.spend(1)?;
        let length = match *rule {
            Rule::Empty => 0,
            Rule::Terminal(_) => 1,
            Rule::Pair { left, right } => lengths[left].saturating_add(lengths[right]),
            Rule::Any(ref choices) => choices.iter().map(|&choice| lengths[choice]).max().unwrap_or(0),
        };
        let has_changed = lengths[node] != length;
        lengths[node] = length;
        Ok(has_changed)
    })?;
    Ok(Some(lengths[rules.start]))
}
