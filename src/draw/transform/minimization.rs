//! Minimisation: the partition round by round, and the table of pairs with what tells each apart.

use super::Shown;
use crate::automata::State;
use crate::base::index::{Idx, IndexVec};
use crate::base::words::series;
use crate::draw::machine::{name, set, string, symbol};
use crate::figure::{Figure, Piece, Step, Table, Timing, Tone};
use crate::lab::automata::minimization::{Refinement, blocks};
use crate::theory::machine::Machine;

const ROUNDS: &str = "Partition";
const PAIRS: &str = "Pairs, with what tells them apart";
/// More states get no table of pairs.
const MOST_PAIRED: usize = 40;
/// So many blocks of a round are listed, and so many rounds.
const MOST_LISTED: usize = 60;

pub fn add<'a>(figure: &mut Figure, mut given: Shown<'_>, refinement: &'a Refinement) -> Shown<'a> {
    let old = given.machine;
    figure.act("Partition", &[&[given.pane, ROUNDS], &[PAIRS]]);
    figure.remark("Two states stay in one block until some string is accepted from just one of them.");
    let mut rounds = Table::list(["Round", "Blocks"]);
    let mut pairs = Pairs::new(old);
    let mut before: IndexVec<State, Vec<State>> = vec![old.states.ids().collect()].into();
    for (round, partition) in refinement.rounds.iter().enumerate().take(MOST_LISTED) {
        let now = blocks(partition);
        let mut row = Vec::new();
        let mut first = None;
        for block in before.iter().take(MOST_LISTED) {
            let mut parts: Vec<State> = block.iter().map(|&state| partition[state]).collect();
            parts.sort_unstable();
            parts.dedup();
            let texts: Vec<String> =
                parts.iter().take(MOST_LISTED).map(|&part| set(old, now[part].iter().copied())).collect();
            let step = match parts[..] {
                [_] if round > 0 => {
                    row.push((texts, None));
                    continue;
                }
                [_] => figure.step("Round 0: all states accept, or none does, so there is one block."),
                _ if round == 0 => figure.step(format!(
                    "Round 0: the empty string tells accepting states from the others: {}.",
                    series(&texts, "and")
                )),
                _ => {
                    let pair = [now[parts[0]][0], now[parts[1]][0]];
                    let on = refinement
                        .witness(pair)
                        .and_then(|witness| witness.first().copied())
                        .map_or(String::new(), symbol);
                    let [one, other] = pair.map(|state| name(old, state));
                    let into = series(&texts[..texts.len().min(6)], "and");
                    let more = if texts.len() > 6 { ", and more" } else { "" };
                    figure.step(format!("Round {round}: on {on}, {one} and {other} go to different blocks. So their block splits into {into}{more}."))
                }
            };
            first.get_or_insert(step);
            given.picture.states(block.iter().copied(), Timing::consult, step);
            pairs.mark(refinement, block, partition, step);
            row.push((texts, Some(step)));
        }
        let first = first.unwrap_or(figure.last_step());
        let pieces = row.into_iter().flat_map(|(texts, step)| {
            let timing = step.map_or(Timing::quietly_from(first), Timing::from);
            texts.into_iter().map(move |text| Piece::timed(text, timing.clone()))
        });
        rounds.rows.push(vec![
            vec![Piece::timed(round.to_string(), Timing::quietly_from(first))],
            pieces.take(MOST_LISTED).collect(),
        ]);
        before = now;
    }
    let last = blocks(&refinement.rounds[refinement.rounds.len() - 1]);
    if refinement.rounds.len() > MOST_LISTED || last.len() > MOST_LISTED {
        figure.remark(format!("The drawing is cut: it lists {MOST_LISTED} rounds and blocks at most."));
    }
    let step = figure.conclude(format!(
        "Round {} splits nothing, so no string tells the states of a block apart.",
        refinement.rounds.len()
    ));
    pairs.mark_the_rest(step);

    let machine = &refinement.machine;
    let mut made = Shown::hidden(machine, "Minimal DFA");
    figure.act("Merging", &[&[given.pane, made.pane], &[ROUNDS]]);
    for (block, members) in last.enumerated() {
        let step = figure.step(match members[..] {
            [only] => format!("{} is alone in its block, and keeps its moves.", name(old, only)),
            _ => format!(
                "{} becomes one state, {}. Its members agree on the block that each symbol leads to.",
                set(old, members.iter().copied()),
                name(machine, block)
            ),
        });
        given.picture.states(members.iter().copied(), Timing::consult, step);
        made.picture.states([block], Timing::show, step);
        let width = machine.alphabet.len();
        made.picture.show(machine, block.index() * width..(block.index() + 1) * width, step);
    }
    given.add_to(figure);
    figure.pane(ROUNDS, rounds);
    if let Some(table) = pairs.table {
        figure.pane(PAIRS, table);
    }
    made
}

/// The lower triangle: a row for each state but the first, and a column for each but the last.
struct Pairs<'a> {
    machine: &'a Machine,
    table: Option<Table>,
}

impl<'a> Pairs<'a> {
    fn new(machine: &'a Machine) -> Self {
        let names = || machine.states.ids().map(|state| name(machine, state));
        let count = machine.states.len();
        let table = (2..=MOST_PAIRED)
            .contains(&count)
            .then(|| Table::grid("", names().take(count - 1).collect(), names().skip(1).collect()));
        Self { machine, table }
    }

    fn mark(&mut self, refinement: &Refinement, block: &[State], finer: &IndexVec<State, State>, step: Step) {
        let Some(table) = &mut self.table else { return };
        for (place, &row) in block.iter().enumerate() {
            for &column in block[..place].iter().filter(|&&column| finer[column] != finer[row]) {
                let witness = refinement.witness([row, column]).unwrap_or_default();
                table
                    .grid_cell(row.index() - 1, column.index())
                    .push(Piece::new(string(self.machine, &witness), step));
            }
        }
    }

    fn mark_the_rest(&mut self, step: Step) {
        for (row, cells) in self.table.iter_mut().flat_map(|table| table.rows.iter_mut().enumerate()) {
            for cell in cells[1..row + 2].iter_mut().filter(|cell| cell.is_empty()) {
                cell.push(Piece::new("≡", step).toned(Tone::Heading));
            }
        }
    }
}
