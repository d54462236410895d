//! LL(k): predictive parsing with k symbols of lookahead.
//!
//! A *lookahead* is k terminals, or fewer and then the end marker. The *strong* table has one row for each
//! variable, which goes by FOLLOW_k: all that can come after the variable anywhere. The full table has a row for
//! each variable and each set that can come after it in one place, so it has fewer conflicts from k = 2 on.
//!
//! Cost: the sets grow exponentially with k, and the full table may have exponentially many rows.
//!
//! Source: Aho and Ullman, "The Theory of Parsing, Translation, and Compiling", section 5.1.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::base::index::{Idx, IndexVec, index_type};
use crate::base::limits::{Budget, Limit, Stop, within_limits};
use crate::cfg::{Grammar, ProductionId, Symbol};
use crate::lab::Task;

/// The largest k that `least` tries.
pub const MOST_TRIED: usize = 6;
const WORK: Limit = Limit::new("the sets of lookaheads", 2_000_000, "strings");
const LENGTH: Limit = Limit::new("the run", 100_000, "steps");

pub type Strings = BTreeSet<Vec<Symbol>>;

index_type! {
    pub struct RowId;
}

/// The strings that a production puts into a variable's set.
pub struct Gain {
    pub variable: Symbol,
    /// `None` for the end marker after the start.
    pub by: Option<ProductionId>,
    pub strings: Strings,
}

pub struct Lookaheads<'a> {
    task: &'a Task<'a>,
    k: usize,
    pub first: IndexVec<Symbol, Strings>,
    pub follow: IndexVec<Symbol, Strings>,
    pub first_gains: Vec<Gain>,
    pub follow_gains: Vec<Gain>,
    budget: Budget,
}

/// The first row is that of the start.
pub type Table = IndexVec<RowId, Row>;

pub struct Row {
    pub variable: Symbol,
    /// What can come after it.
    pub follow: Strings,
    pub cells: BTreeMap<Vec<Symbol>, Vec<ProductionId>>,
    /// For each production, the rows of the variables in its right side.
    pub children: FxHashMap<ProductionId, Vec<RowId>>,
}

pub fn has_conflict(table: &Table) -> bool {
    table.iter().flat_map(|row| row.cells.values()).any(|cell| cell.len() > 1)
}

impl<'a> Lookaheads<'a> {
    pub fn new(task: &'a Task<'a>, k: usize) -> Result<Self, Stop> {
        let grammar = task.grammar;
        let first = grammar.per_symbol(Strings::new());
        let follow = grammar.per_symbol(Strings::new());
        let mut sets = Self {
            task,
            k,
            first,
            follow,
            first_gains: Default::default(),
            follow_gains: Default::default(),
            budget: Budget::new(WORK),
        };
        for terminal in grammar.terminals() {
            sets.first[terminal].insert(vec![terminal]);
        }
        let order = task.gram.written_order();
        while sets.round_of_first(grammar, &order)? {}
        let end = Strings::from([vec![grammar.end()]]);
        gain(&mut sets.follow, &mut sets.follow_gains, grammar.start, None, end);
        while sets.round_of_follow(grammar, &order)? {}
        Ok(sets)
    }

    /// Whether any set has grown.
    fn round_of_first(&mut self, grammar: &Grammar, order: &[ProductionId]) -> Result<bool, Stop> {
        let before = self.first_gains.len();
        for &id in order {
            let strings = self.first_of(grammar.right(id), &Strings::from([Vec::new()]))?;
            gain(&mut self.first, &mut self.first_gains, grammar.left(id), Some(id), strings);
        }
        Ok(self.first_gains.len() > before)
    }

    fn round_of_follow(&mut self, grammar: &Grammar, order: &[ProductionId]) -> Result<bool, Stop> {
        let before = self.follow_gains.len();
        for &id in order {
            let after = self.follow[grammar.left(id)].clone();
            for (variable, strings) in self.after_each_variable(grammar.right(id), &after)? {
                gain(&mut self.follow, &mut self.follow_gains, variable, Some(id), strings);
            }
        }
        Ok(self.follow_gains.len() > before)
    }

    /// The first k symbols of what some symbols make, followed by one of `after`.
    fn first_of(&mut self, symbols: &[Symbol], after: &Strings) -> Result<Strings, Stop> {
        let mut strings = Strings::from([Vec::new()]);
        for next in symbols.iter().map(|&symbol| &self.first[symbol]).chain([after]) {
            let mut longer = Strings::new();
            for string in strings.into_iter().filter(|_| !next.is_empty()) {
                let endings = next.iter().take(if string.len() < self.k { next.len() } else { 1 });
                self.budget.spend(endings.len())?;
                longer.extend(
                    endings.map(|ending| string.iter().chain(ending).copied().take(self.k).collect()),
                );
            }
            strings = longer;
        }
        Ok(strings)
    }

    fn after_each_variable(
        &mut self,
        right: &[Symbol],
        after: &Strings,
    ) -> Result<Vec<(Symbol, Strings)>, Stop> {
        let places = (0..right.len()).filter(|&place| self.task.grammar.is_variable(right[place]));
        let places: Vec<usize> = places.collect();
        places
            .into_iter()
            .map(|place| Ok((right[place], self.first_of(&right[place + 1..], after)?)))
            .collect()
    }

    pub fn table(&mut self, is_strong: bool) -> Result<Table, Stop> {
        let Task { grammar, .. } = *self.task;
        let end = Strings::from([vec![grammar.end()]]);
        let mut heads =
            vec![(grammar.start, if is_strong { self.follow[grammar.start].clone() } else { end })];
        let mut known = FxHashMap::from_iter([(heads[0].clone(), RowId::new(0))]);
        let mut table = Table::new();
        while let Some((variable, follow)) = heads.get(table.len()).cloned() {
            let mut row = Row { variable, follow, cells: BTreeMap::new(), children: FxHashMap::default() };
            for &id in self.task.alternatives(variable) {
                let lookaheads = self.first_of(grammar.right(id), &row.follow)?;
                if lookaheads.is_empty() {
                    continue;
                }
                for lookahead in lookaheads {
                    row.cells.entry(lookahead).or_default().push(id);
                }
                for (child, after) in self.after_each_variable(grammar.right(id), &row.follow)? {
                    let head = (child, if is_strong { self.follow[child].clone() } else { after });
                    self.budget.spend(head.1.len())?;
                    let child = *known.entry(head).or_insert_with_key(|head| {
                        heads.push(head.clone());
                        RowId::new(heads.len() - 1)
                    });
                    row.children.entry(id).or_default().push(child);
                }
            }
            table.push(row);
        }
        Ok(table)
    }

    /// The lookahead at a position of the input.
    pub fn at(&self, position: usize) -> Vec<Symbol> {
        (position..=self.task.input.len()).take(self.k).map(|at| self.task.next(at)).collect()
    }

    /// In a conflict, the earliest production is taken.
    pub fn run(&self, table: &Table) -> Result<Vec<Move>, Stop> {
        let grammar = self.task.grammar;
        // Each variable has its row, and those that have been expanded above it since a symbol was read.
        let mut stack = vec![(grammar.start, Some(RowId::new(0)))];
        let mut expanding: Vec<(RowId, usize)> = Vec::new();
        let mut moves = Vec::new();
        let mut position = 0;
        while let Some((top, row)) = stack.pop() {
            LENGTH.admit(moves.len())?;
            let Some(row) = row else {
                if top != self.task.next(position) {
                    return Ok([moves, vec![Move::Mismatch]].concat());
                }
                moves.push(Move::Match);
                expanding.clear();
                position += 1;
                continue;
            };
            let Some(cell) = table[row].cells.get(&self.at(position)) else {
                return Ok([moves, vec![Move::NoEntry(row)]].concat());
            };
            expanding.retain(|&(_, depth)| depth <= stack.len());
            if expanding.iter().any(|&(earlier, _)| earlier == row) {
                return Ok([moves, vec![Move::Loop]].concat());
            }
            expanding.push((row, stack.len()));
            moves.push(Move::Expand(row, cell[0]));
            let mut children = table[row].children.get(&cell[0]).into_iter().flatten().rev().copied();
            for &symbol in grammar.right(cell[0]).iter().rev() {
                stack.push((symbol, if grammar.is_variable(symbol) { children.next() } else { None }));
            }
        }
        moves.push(if position == self.task.input.len() { Move::Accept } else { Move::Mismatch });
        Ok(moves)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Expand(RowId, ProductionId),
    Match,
    Accept,
    Mismatch,
    NoEntry(RowId),
    Loop,
}

fn gain(
    sets: &mut IndexVec<Symbol, Strings>,
    gains: &mut Vec<Gain>,
    variable: Symbol,
    by: Option<ProductionId>,
    mut strings: Strings,
) {
    strings.retain(|string| sets[variable].insert(string.clone()));
    if !strings.is_empty() {
        gains.push(Gain { variable, by, strings });
    }
}

/// The least k for which a grammar is LL(k), and strong LL(k).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Least {
    pub full: Option<usize>,
    pub strong: Option<usize>,
    /// Every k up to this one was decided.
    pub tried: usize,
    /// Then no k will do.
    pub is_left_recursive: bool,
}

pub fn least(task: &Task<'_>) -> Result<Least, Stop> {
    let grammar = task.grammar;
    if crate::cfg::sets::Sets::new(grammar)?.is_ll1(grammar)? {
        return Ok(Least { full: Some(1), strong: Some(1), tried: 1, is_left_recursive: false });
    }
    let useful = grammar.trimmed();
    let is_left_recursive = useful.left_corners(&useful.nullable()).on_cycle()?.as_slice().contains(&true);
    let mut least = Least { tried: 1, is_left_recursive, ..Least::default() };
    for k in (2..=MOST_TRIED).filter(|_| !is_left_recursive) {
        let fits = || {
            let mut sets = Lookaheads::new(task, k)?;
            let is_strong = !has_conflict(&sets.table(true)?);
            Ok((is_strong, is_strong || least.full.is_some() || !has_conflict(&sets.table(false)?)))
        };
        let Some((is_strong, is_full)) = within_limits(fits())? else { break };
        least = Least {
            full: least.full.or(is_full.then_some(k)),
            strong: is_strong.then_some(k),
            tried: k,
            ..least
        };
        if is_strong {
            break;
        }
    }
    Ok(least)
}
