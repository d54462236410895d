//! For each LL or LR conflict, a short input that brings the parser to it.

use super::Limited;
use crate::cfg::sets::Sets;
use crate::cfg::{ProductionId, Symbol, bits};
use crate::figure::{Figure, Part, Table, Tone};
use crate::lab::lr::{Action, Actions};
use crate::lab::{Budget, Task, ll};

const LONGEST_INPUT: usize = 500;

pub struct Conflict {
    /// The variable on top of the stack, or the state.
    pub place: usize,
    /// What has been read. `None` if no input of a useful length gets there.
    pub input: Option<Vec<Symbol>>,
    pub next: Symbol,
    /// Each with what the parser would do about it.
    pub productions: Vec<(&'static str, ProductionId)>,
}

type Shortest = Option<Vec<Symbol>>;

fn offer(best: &mut Shortest, new: Shortest) -> bool {
    let is_better = new.as_ref().is_some_and(|new| new.len() < best.as_ref().map_or(LONGEST_INPUT, Vec::len));
    if is_better {
        *best = new;
    }
    is_better
}

fn joined(before: &Shortest, after: &Shortest) -> Shortest {
    Some([before.as_deref()?, after.as_deref()?].concat()).filter(|all| all.len() < LONGEST_INPUT)
}

/// A shortest string of each symbol.
fn yields(task: &Task<'_>, budget: &mut Budget) -> Limited<Vec<Shortest>> {
    let mut yields: Vec<Shortest> =
        (0..task.cfg.end()).map(|symbol| (!task.cfg.is_variable(symbol)).then(|| vec![symbol])).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        budget.spend(task.cfg.size())?;
        for production in &task.cfg.productions {
            let new = production
                .right
                .iter()
                .try_fold(Vec::new(), |all, &symbol| joined(&Some(all), &yields[symbol]));
            has_changed |= offer(&mut yields[production.left], new);
        }
    }
    Ok(yields)
}

pub fn of_ll(task: &Task<'_>, analysis: &ll::Analysis) -> Limited<Vec<Conflict>> {
    let (sets, mut budget) = (Sets::new(task.cfg)?, Budget::new(20_000_000, "units of work"));
    let (yields, mut conflicts) = (yields(task, &mut budget)?, Vec::new());
    // For each suffix of a string, whether `next` can come first if `follows` says that it can come after.
    let opens = |string: &[Symbol], next: Symbol, follows: bool| {
        let mut opens = vec![follows; string.len() + 1];
        for (at, &symbol) in string.iter().enumerate().rev() {
            opens[at] =
                bits::contains(sets.first.row(symbol), next) || sets.nullable[symbol] && opens[at + 1];
        }
        opens
    };
    for (&(variable, next), ids) in analysis.table.iter().filter(|(_, ids)| ids.len() > 1) {
        // The shortest input that leaves a symbol on top, by whether `next` can come after that symbol.
        let mut reach: Vec<[Shortest; 2]> = vec![[None, None]; task.cfg.end()];
        reach[task.cfg.start][usize::from(next == task.cfg.end())] = Some(Vec::new());
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            budget.spend(4 * task.cfg.size())?;
            for (production, follows) in
                task.cfg.productions.iter().flat_map(|production| [(production, false), (production, true)])
            {
                let mut read = reach[production.left][usize::from(follows)].clone();
                for (&symbol, &comes) in
                    production.right.iter().zip(&opens(&production.right, next, follows)[1..])
                {
                    has_changed |= offer(&mut reach[symbol][usize::from(comes)], read.clone());
                    read = joined(&read, &yields[symbol]);
                }
            }
        }
        let [anywhere, mut input] = reach.swap_remove(variable);
        if ids.iter().all(|&id| opens(task.right(id), next, false)[0]) {
            offer(&mut input, anywhere);
        }
        conflicts.push(Conflict {
            place: variable,
            input,
            next,
            productions: ids.iter().map(|&id| ("take", id)).collect(),
        });
    }
    Ok(conflicts)
}

/// `shifted` gives the productions of a state's kernel, which a shift into it goes on with.
pub fn of_lr(
    task: &Task<'_>,
    actions: &Actions,
    shifted: impl Fn(usize) -> Vec<ProductionId>,
) -> Limited<Vec<Conflict>> {
    let mut budget = Budget::new(20_000_000, "units of work");
    let (yields, mut reach) = (yields(task, &mut budget)?, vec![None; actions.len()]);
    reach[0] = Some(Vec::new());
    let cells = || {
        actions
            .iter()
            .enumerate()
            .flat_map(|(state, row)| row.iter().map(move |(&next, own)| (state, next, own)))
    };
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (state, symbol, own) in cells() {
            budget.spend(1)?;
            if let Action::Shift(to) = own[0] {
                let read = joined(&reach[state], &yields[symbol]);
                has_changed |= offer(&mut reach[to], read);
            }
        }
    }
    let productions = |action: &Action| match *action {
        Action::Shift(to) => shifted(to).into_iter().map(|id| ("shift for", id)).collect(),
        Action::Reduce(id) => vec![("reduce", id)],
        Action::Accept => Vec::new(),
    };
    let conflict = |(state, next, own): (usize, Symbol, &Vec<Action>)| Conflict {
        place: state,
        input: reach[state].clone(),
        next,
        productions: own.iter().flat_map(productions).collect(),
    };
    Ok(cells().filter(|(_, _, own)| own.len() > 1).map(conflict).collect())
}

pub fn draw(task: &Task<'_>, conflicts: &[Conflict], name: impl Fn(usize) -> String, figure: &mut Figure) {
    let mut table = Table::new(["At", "Read • next", "Productions at odds"]);
    for Conflict { place, input, next, productions } in conflicts {
        let read = input
            .as_ref()
            .map_or("(no short input)".to_owned(), |input| task.sequence(input.iter().copied()));
        let at_odds: Vec<String> =
            productions.iter().map(|&(action, id)| format!("{action} {}", task.production(id))).collect();
        let input = format!("{read} • {}", task.name(*next));
        table.push(
            figure.captions.len(),
            [&name(*place), input.trim_start(), &at_odds.join(", or ")],
            Tone::Plain,
        );
    }
    if !conflicts.is_empty() {
        figure.add("Conflicts, which need not be ambiguities", Part::Table(table));
    }
}
