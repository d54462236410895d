//! LL(1): FIRST and FOLLOW by rounds, the table, and the run on a stack.

use std::collections::{BTreeMap, BTreeSet};

use super::lang::conflicts;
use super::{Budget, Task, Trace, trees};
use crate::base::unwind;
use crate::base::words::series;
use crate::cfg::{ProductionId, Symbol};
use crate::figure::{Figure, Part, Piece, Table, Tone};
use crate::theory::Result;

/// The empty string, in a FIRST set.
pub const EMPTY: Symbol = Symbol::MAX;

/// A set for each symbol.
pub type Round = Vec<BTreeSet<Symbol>>;

pub struct Analysis {
    /// Each round is computed from the one before. The last repeats.
    pub first: Vec<Round>,
    pub follow: Vec<Round>,
    /// By variable and next symbol.
    pub table: BTreeMap<(Symbol, Symbol), Vec<ProductionId>>,
}

fn first_of(string: &[Symbol], first: &Round) -> BTreeSet<Symbol> {
    let mut set = BTreeSet::from([EMPTY]);
    for &symbol in string {
        unwind::check();
        if !set.remove(&EMPTY) {
            break;
        }
        set.extend(&first[symbol]);
    }
    set
}

fn rounds(task: &Task<'_>, seed: &Round, add: impl Fn(&Round, &mut Round)) -> Result<Vec<Round>> {
    let (mut rounds, mut budget) = (Vec::<Round>::new(), Budget::new(2_000_000, "members of sets"));
    while rounds.len() < 2 || rounds[rounds.len() - 1] != rounds[rounds.len() - 2] {
        let before = rounds.last().unwrap_or(seed);
        let mut round = before.clone();
        add(before, &mut round);
        budget.spend(task.cfg.size() + round.iter().map(BTreeSet::len).sum::<usize>())?;
        rounds.push(round);
    }
    Ok(rounds)
}

pub fn analyse(task: &Task<'_>) -> Result<Analysis> {
    let (cfg, reachable) = (task.cfg, task.cfg.reachable());
    let live = || cfg.productions.iter().enumerate().filter(|(_, production)| reachable[production.left]);
    let mut seed: Round = vec![BTreeSet::new(); cfg.symbol_count()];
    cfg.terminals().for_each(|terminal| _ = seed[terminal].insert(terminal));
    let first = rounds(task, &seed, |before, round| {
        cfg.productions
            .iter()
            .for_each(|production| round[production.left].extend(first_of(&production.right, before)));
    })?;
    let firsts = &first[first.len() - 1];
    let nothing = vec![BTreeSet::new(); cfg.symbol_count()];
    let follow = rounds(task, &nothing, |before, round| {
        round[cfg.start].insert(cfg.end());
        for (_, production) in live() {
            // From the right, so that what can come next is known at each symbol.
            let mut next = before[production.left].clone();
            for &symbol in production.right.iter().rev() {
                unwind::check();
                if cfg.is_variable(symbol) {
                    round[symbol].extend(&next);
                }
                if !firsts[symbol].contains(&EMPTY) {
                    next.clear();
                }
                next.extend(firsts[symbol].range(..EMPTY));
            }
        }
    })?;
    let mut table: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (id, production) in live() {
        let mut nexts = first_of(&production.right, firsts);
        if nexts.remove(&EMPTY) {
            nexts.extend(&follow[follow.len() - 1][production.left]);
        }
        for next in nexts {
            table.entry((production.left, next)).or_default().push(id);
        }
    }
    Ok(Analysis { first, follow, table })
}

/// The sets and the table. Also gives the first conflict, in words.
pub fn draw(task: &Task<'_>, analysis: &Analysis, figure: &mut Figure) -> Result<Option<String>> {
    let (variables, mut terminals) = task.gram.written_symbols();
    terminals.push(task.cfg.end());
    Budget::new(200_000, "cells").spend(variables.len() * terminals.len())?;
    let name = |symbol: Symbol| if symbol == EMPTY { "%" } else { task.name(symbol) };
    let heading = |corner: &str| -> Vec<String> {
        [corner].into_iter().chain(variables.iter().map(|&v| name(v))).map(str::to_owned).collect()
    };
    for (title, rounds) in [("FIRST", &analysis.first), ("FOLLOW", &analysis.follow)] {
        let mut table = Table::new(heading("Round"));
        for (number, round) in rounds.iter().enumerate() {
            let step = figure.step(match number {
                0 => format!("{title}, round 0: what the productions show at once."),
                _ if number + 1 == rounds.len() => format!("{title}, round {number} adds nothing, so the sets are final."),
                _ => format!("{title}, round {number}: each set takes in what round {} has found for those it depends on.", number - 1),
            });
            let cell = |&variable: &Symbol| {
                let members =
                    [EMPTY].iter().chain(&terminals).filter(|member| round[variable].contains(member));
                members.map(|&member| Piece::new(name(member), step)).collect()
            };
            table.rows.push(
                [vec![Piece::new(number.to_string(), step)]]
                    .into_iter()
                    .chain(variables.iter().map(cell))
                    .collect(),
            );
        }
        figure.add(title, Part::Table(table));
    }
    let mut table =
        Table::grid(&heading("Next"), terminals.iter().map(|&terminal| name(terminal).to_owned()));
    let mut conflict = None;
    for (column, &variable) in variables.iter().enumerate() {
        let step = figure.step(format!(
            "Each right side of {0} goes in the rows of its FIRST set and, if it can vanish, in those of FOLLOW({0}).",
            name(variable)
        ));
        for (row, &next) in terminals.iter().enumerate() {
            let Some(ids) = analysis.table.get(&(variable, next)) else { continue };
            let tone = if ids.len() > 1 { Tone::Conflict } else { Tone::Plain };
            table.rows[row + 1][column + 1]
                .extend(ids.iter().map(|&id| Piece::new(task.whole_text(task.right(id)), step).toned(tone)));
            if ids.len() > 1 && conflict.is_none() {
                let productions: Vec<String> = ids.iter().take(4).map(|&id| task.production(id)).collect();
                conflict = Some(format!("with {} next, {} compete", name(next), series(&productions, "and")));
            }
        }
    }
    figure.add(if conflict.is_some() { "Table: ‼ marks a conflict" } else { "Table" }, Part::Table(table));
    if conflict.is_some() {
        conflicts::draw(
            task,
            &conflicts::of_ll(task, analysis)?,
            |variable| name(variable).to_owned(),
            figure,
        );
    }
    Ok(conflict)
}

pub fn objection(conflict: &str) -> String {
    format!(
        "The grammar is not LL(1): {conflict}. Try LL.removeLeftRecursion and LL.leftFactor, or an LR method, or Earley."
    )
}

pub fn trace(task: &Task<'_>) -> Result<Trace> {
    let (mut figure, analysis) = (task.figure("LL(1) parsing"), analyse(task)?);
    if let Some(conflict) = draw(task, &analysis, &mut figure)? {
        return Ok(Trace::undecided(figure, &objection(&conflict)));
    }
    let (mut run, mut budget) = (Table::new(["Stack", "Input", "Action"]), Budget::new(100_000, "steps"));
    let (mut stack, mut position) = (vec![task.cfg.end(), task.cfg.start], 0);
    let (mut derivation, first_step) = (Vec::new(), figure.captions.len());
    let accepted = loop {
        budget.spend(1)?;
        let (before, next) =
            ([task.sequence(stack.iter().rev().copied()), task.rest(position)], task.next(position));
        let top = stack.pop().unwrap_or(task.cfg.end());
        let (name, seen) = (task.name(top), task.name(next));
        let (action, why, verdict) = if let Some(&[id]) = analysis.table.get(&(top, next)).map(Vec::as_slice)
        {
            stack.extend(task.right(id).iter().rev());
            derivation.push((id, figure.captions.len() + 1));
            (
                task.production(id),
                format!("For {name} with {seen} next, the table has {}.", task.production(id)),
                None,
            )
        } else if top != next {
            let wanted: Vec<&str> =
                analysis.table.range((top, 0)..(top + 1, 0)).map(|((_, on), _)| task.name(*on)).collect();
            let wanted = if wanted.is_empty() { name.to_owned() } else { series(&wanted, "or") };
            (
                format!("wanted {wanted}"),
                format!("With {name} on top, {wanted} must come, but {seen} does."),
                Some(false),
            )
        } else if top == task.cfg.end() {
            ("accept".to_owned(), "The stack and the input end together.".to_owned(), Some(true))
        } else {
            position += 1;
            (format!("match {name}"), format!("{name} is on top and comes next, so both go."), None)
        };
        let tone = verdict.map_or(Tone::Plain, |accepted| if accepted { Tone::Used } else { Tone::Struck });
        run.push(figure.step(why), before.into_iter().chain([action]), tone);
        if let Some(accepted) = verdict {
            break accepted;
        }
    };
    figure.add("Run, with the top of the stack on the left", Part::Table(run));
    figure.add("Tree", trees::of_leftmost(task, derivation, first_step));
    Ok(task.verdict(figure, accepted))
}
