//! Shift-reduce parsing: the automaton, its table, and the run. `cfg::lr` builds the states.

use std::collections::BTreeMap;

use super::lang::conflicts::{self, Conflict};
use super::task::window;
use super::trees::{Node, Nodes};
use super::{Budget, Task, Trace};
use crate::base::words::{count, series};
use crate::cfg::lr::{Automaton, Item, Method};
use crate::cfg::sets::Sets;
use crate::cfg::{ProductionId, Symbol, bits};
use crate::figure::{Figure, Graph, Part, Piece, State, Table, Tone};
use crate::theory::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// After a variable, this is the goto.
    Shift(usize),
    Reduce(ProductionId),
    Accept,
}

/// For each state, the actions on each symbol.
pub type Actions = Vec<BTreeMap<Symbol, Vec<Action>>>;

pub fn automaton<'a>(task: &Task<'a>, sets: &'a Sets, method: Method) -> Result<Automaton<'a>> {
    Ok(Automaton::new(task.cfg, sets, method, 2_000_000)?)
}

pub fn actions(automaton: &Automaton<'_>) -> Result<Actions> {
    Budget::new(1_000_000, "cells").spend(automaton.states.len() * automaton.grammar.symbol_count())?;
    let mut table = Actions::new();
    for state in &automaton.states {
        let mut row: BTreeMap<Symbol, Vec<Action>> = state
            .transitions
            .iter()
            .map(|&(symbol, to)| (symbol as usize, vec![Action::Shift(to as usize)]))
            .collect();
        for (id, on) in automaton.reductions(state) {
            let action =
                if id == automaton.grammar.productions.len() { Action::Accept } else { Action::Reduce(id) };
            bits::members(&on).for_each(|symbol| row.entry(symbol).or_default().push(action));
        }
        table.push(row);
    }
    Ok(table)
}

pub fn explained(task: &Task<'_>, automaton: &Automaton<'_>, actions: &Actions) -> Result<Vec<Conflict>> {
    let kernel =
        |state: usize| automaton.states[state].kernel.iter().map(|item| item.production as usize).collect();
    let mut found = conflicts::of_lr(task, actions, kernel)?;
    // Where LR(1) has the same conflict, its input is better: the next symbol can really come there.
    if automaton.method != Method::Lr1
        && let Ok(exact) = self::automaton(task, automaton.sets, Method::Lr1)
        && let Ok(real) = self::actions(&exact).and_then(|actions| explained(task, &exact, &actions))
    {
        let mut inputs = BTreeMap::new();
        for Conflict { place, next, input, .. } in real {
            inputs.entry((&exact.states[place].kernel, next)).or_insert(input);
        }
        for conflict in &mut found {
            let better =
                inputs.get(&(&automaton.states[conflict.place].kernel, conflict.next)).cloned().flatten();
            conflict.input = better.or(conflict.input.take());
        }
    }
    Ok(found)
}

fn in_words(task: &Task<'_>, action: Action) -> String {
    match action {
        Action::Shift(to) => format!("shift {to}"),
        Action::Reduce(id) => format!("reduce {}", task.production(id)),
        Action::Accept => "accept".to_owned(),
    }
}

fn draw_states(task: &Task<'_>, automaton: &Automaton<'_>, figure: &mut Figure) -> Graph {
    let start = task.name(task.cfg.start);
    let primed = |primes: usize| format!("{start}{}", "'".repeat(primes));
    let new_start =
        (1..).map(primed).find(|name| !task.gram.names().shown.contains(name)).unwrap_or_default();
    let mut origins = vec![None; automaton.states.len()];
    let mut graph = Graph::default();
    for (number, state) in automaton.states.iter().enumerate() {
        state
            .transitions
            .iter()
            .for_each(|&(symbol, to)| _ = origins[to as usize].get_or_insert((number, symbol as usize)));
        let step = figure.step(match origins[number] {
            Some((from, symbol)) => format!(
                "State {number}: move the dot over {} in state {from}, then add the productions of each variable after a dot.",
                task.name(symbol)
            ),
            None => format!("State 0: start from {new_start} → • {start}, and add the productions of each variable after a dot."),
        });
        let line = |(item, row): (Item, usize)| {
            let left = task
                .cfg
                .productions
                .get(item.production as usize)
                .map_or(&*new_start, |own| task.name(own.left));
            let mut text = task.dotted(left, automaton.right_side(item), item.dot as usize);
            if let Some(set) =
                automaton.lookaheads(state, item, row).filter(|_| automaton.method >= Method::Lalr1)
            {
                text += &format!(
                    "  {{{}}}",
                    bits::members(set).map(|symbol| task.name(symbol)).collect::<Vec<_>>().join(" ")
                );
            }
            Piece::new(text, step).toned(if row < state.kernel.len() { Tone::Plain } else { Tone::Faint })
        };
        let tone = if automaton.has_conflict(state) { Tone::Conflict } else { Tone::Heading };
        graph.0.push(State {
            name: Piece::new(number.to_string(), step).toned(tone),
            lines: automaton.items(state).map(line).collect(),
            edges: state
                .transitions
                .iter()
                .map(|&(symbol, to)| (task.name(symbol as usize).to_owned(), to as usize))
                .collect(),
        });
    }
    graph
}

/// The automaton and the table. Also says why the method does not apply, if it does not.
pub fn draw(task: &Task<'_>, method: Method, figure: &mut Figure) -> Result<(Actions, Option<String>)> {
    let sets = Sets::new(task.cfg)?;
    let automaton = automaton(task, &sets, method)?;
    let actions = actions(&automaton)?;
    let items = automaton.states.iter().flat_map(|state| automaton.items(state));
    Budget::new(5_000_000, "symbols in items")
        .spend(items.map(|(item, _)| automaton.right_side(item).len()).sum())?;
    let (mut numbers, mut legend) = (vec![0; task.cfg.productions.len()], Table::new(["No.", "Production"]));
    for (id, number) in task.gram.written_order().into_iter().zip(1_usize..) {
        numbers[id] = number;
        legend.push(0, [number.to_string(), task.production(id)], Tone::Plain);
    }
    figure.add("Grammar", Part::Table(legend));
    let graph = draw_states(task, &automaton, figure);
    figure.add(format!("Automaton: {}", count(actions.len(), "state")), Part::Graph(graph));

    let (variables, terminals) = task.gram.written_symbols();
    let symbols = [terminals, vec![task.cfg.end()], variables].concat();
    let mut table = Table::new(["State"].into_iter().chain(symbols.iter().map(|&symbol| task.name(symbol))));
    let mut conflicts = Vec::new();
    let lookahead =
        ["on every symbol", "on FOLLOW of its variable", "on its lookaheads", "on its lookaheads"]
            [method as usize];
    let step = figure.step(format!(
        "The table: a move on a terminal is a shift, and a complete item is reduced {lookahead}."
    ));
    for (number, row) in actions.iter().enumerate() {
        let mut cells = vec![vec![Piece::heading(number.to_string())]];
        for &symbol in &symbols {
            let own = row.get(&symbol).map_or(&[][..], Vec::as_slice);
            let short = |action: &Action| match *action {
                Action::Shift(to) if task.cfg.is_variable(symbol) => to.to_string(),
                Action::Shift(to) => format!("s{to}"),
                Action::Reduce(id) => format!("r{}", numbers[id]),
                Action::Accept => "acc".to_owned(),
            };
            let tone = if own.len() > 1 { Tone::Conflict } else { Tone::Plain };
            cells.push(vec![
                Piece::new(own.iter().map(short).collect::<Vec<_>>().join("/"), step).toned(tone),
            ]);
            conflicts.extend((own.len() > 1).then_some((number, symbol, own)));
        }
        table.rows.push(cells);
    }
    let objection = conflicts.first().map(|&(state, symbol, own)| {
        let choices: Vec<String> = own.iter().take(4).map(|&action| in_words(task, action)).collect();
        let stronger = Method::ALL.get(method as usize + 1).map_or(String::new(), |next| format!("{} or ", next.name()));
        format!(
            "The grammar is not {}: the table has {}, marked ‼. In state {state} with {} next, the parser could {}. Try {stronger}Earley.",
            method.name(), count(conflicts.len(), "conflict"), task.name(symbol), series(&choices, "or")
        )
    });
    figure.add("Table: s shifts to a state, r reduces by a production", Part::Table(table));
    if objection.is_some() {
        conflicts::draw(
            task,
            &explained(task, &automaton, &actions)?,
            |state| format!("state {state}"),
            figure,
        );
    }
    Ok((actions, objection))
}

pub fn trace(task: &Task<'_>, method: Method) -> Result<Trace> {
    let mut figure = task.figure(&format!("{} parsing", method.name()));
    let (actions, objection) = draw(task, method, &mut figure)?;
    if let Some(objection) = objection {
        return Ok(Trace::undecided(figure, &objection));
    }
    let (mut run, mut budget) = (Table::new(["Stack", "Input", "Action"]), Budget::new(100_000, "steps"));
    let (mut stack, mut nodes, mut position) = (Vec::<(Symbol, usize, Node)>::new(), Nodes::default(), 0);
    let top = |stack: &[(Symbol, usize, Node)]| stack.last().map_or(0, |entry| entry.1);
    let action = |state: usize, symbol: Symbol| actions[state].get(&symbol).map(|own| own[0]);
    let accepted = loop {
        budget.spend(1)?;
        let (state, next) = (top(&stack), task.next(position));
        let entries = stack.iter().map(|&(symbol, state, _)| format!("{} {state}", task.name(symbol)));
        let before = [window(["0".to_owned()].into_iter().chain(entries), " ", true), task.rest(position)];
        let chosen = action(state, next);
        let words = chosen.map_or_else(
            || {
                let wanted = actions[state].keys().filter(|&&symbol| !task.cfg.is_variable(symbol));
                let wanted: Vec<&str> = wanted.map(|&symbol| task.name(symbol)).collect();
                if wanted.is_empty() {
                    "no action".to_owned()
                } else {
                    format!("wanted {}", series(&wanted, "or"))
                }
            },
            |action| in_words(task, action),
        );
        let step = figure.step(format!("State {state} is on top and {} is next: {words}.", task.name(next)));
        let tone = chosen
            .map_or(Tone::Struck, |action| if action == Action::Accept { Tone::Used } else { Tone::Plain });
        run.push(step, before.into_iter().chain([words]), tone);
        let (symbol, children) = match chosen {
            None | Some(Action::Accept) => break chosen.is_some(),
            Some(Action::Shift(_)) => {
                position += 1;
                (next, Vec::new())
            }
            Some(Action::Reduce(id)) if task.right(id).is_empty() => {
                (task.left(id), vec![nodes.add("%", step, Vec::new())])
            }
            Some(Action::Reduce(id)) => (
                task.left(id),
                stack.drain(stack.len() - task.right(id).len()..).map(|entry| entry.2).collect(),
            ),
        };
        let Some(Action::Shift(to)) = action(top(&stack), symbol) else { break false };
        stack.push((symbol, to, nodes.add(task.name(symbol), step, children)));
    };
    figure.add("Run", Part::Table(run));
    let roots: Vec<Node> = stack.iter().map(|entry| entry.2).collect();
    figure.add(if accepted { "Tree" } else { "Trees on the stack" }, Part::Tree(nodes.tree(&roots)));
    Ok(task.verdict(figure, accepted))
}
