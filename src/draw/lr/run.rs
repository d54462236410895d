//! The LR run: the table, the stack, the tape and the trees so far.

use super::Drawing;
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::cfg::Symbol;
use crate::cfg::lr::StateId;
use crate::draw::grammar::GRAMMAR;
use crate::draw::spelling::ending;
use crate::draw::table_run::Run;
use crate::draw::tape::Input;
use crate::draw::trees::TREE;
use crate::figure::{Bearing, Growth, Piece, Stack, Step, Table, Timing, Tone, Tree};
use crate::lab::lr::items::Entry;
use crate::lab::lr::parser::{self, Configuration, Move};
use crate::lab::lr::table::Action;

impl Drawing<'_> {
    pub(super) fn run(&mut self) -> Result<Run, Stop> {
        let Self { task, spelling, .. } = *self;
        let all = parser::run(task, &self.table)?;
        if !self.figure.is_full() {
            let columns: &[&[&str]] = if self.has_long_productions() {
                &[&[GRAMMAR, "Items", TREE], &["Table", "Stack"]]
            } else {
                &[&[GRAMMAR, "Items"], &["Table"], &["Stack", TREE]]
            };
            self.figure.act("Run", columns).view("Moves", &[&[GRAMMAR], &["Moves"], &[TREE]]);
        }
        let first = self.figure.step("The run starts with state 0 on the stack.");
        let mut run = Run {
            is_accepted: all.last() == Some(&Move::Accept),
            has_chosen: false,
            input: Input::with_end_marker(task, spelling),
            stack_title: "Stack",
            stack: Stack::new(Growth::Rightwards),
            moves: Table::list(["Stack", "Input", "Action"]),
            // One root for each entry of the stack but the lowest.
            tree: Tree::new(Bearing::OverYield),
        };
        run.stack.push(Piece::new("", first).noted(StateId::START.to_string()));
        run.input.move_head(0, first);
        self.show_state(StateId::START, first, |_| false);
        let mut now = Configuration::default();
        for &made in &all {
            let state = now.state();
            let next = task.next(now.position);
            run.has_chosen |= self.table.cell(state, next).len() > 1;
            let caption = self.caption(made, state, next);
            let step =
                if made == Move::Loop { self.figure.conclude(caption) } else { self.figure.step(caption) };
            if !self.figure.is_full() {
                self.draw(&mut run, &now, made, step);
            }
            now.apply(task, made);
        }
        Ok(run)
    }

    fn draw(&mut self, run: &mut Run, now: &Configuration, made: Move, step: Step) {
        let Self { task, spelling, .. } = *self;
        let grammar = task.grammar;
        let state = now.state();
        let next = task.next(now.position);
        run.input.move_head(now.position, step);
        self.consult_cell(state, next, step);
        self.show_state(state, step, |entry: &Entry| match (made, entry.item.after_dot(grammar)) {
            (Move::Shift(_), [first, ..]) => *first == next,
            (Move::Reduce { production, .. }, []) => entry.item.production == production,
            (Move::Accept, []) => entry.item.left(grammar).is_none(),
            _ => false,
        });
        let action = match made {
            Move::Shift(to) => {
                run.stack.push(Piece::new(spelling.name(next), step).noted(to.to_string()));
                run.tree.add_root(Piece::new(spelling.name(next), step));
                Piece::new(self.in_words(Action::Shift(to)), step)
            }
            Move::Reduce { production, uncovered, to } => {
                let left = grammar.left(production);
                let length = grammar.right(production).len();
                self.rules.consult(production, step);
                self.consult_cell(uncovered, left, step);
                run.stack.truncate(run.stack.depth() - length, step);
                run.stack.push(Piece::new(spelling.name(left), step).noted(to.to_string()));
                let mut children = run.tree.roots.split_off(run.tree.roots.len() - length);
                if length == 0 {
                    children.push(run.tree.add(Piece::new(&spelling.empty, step)));
                }
                let root = run.tree.add_root(Piece::new(spelling.name(left), step));
                run.tree.adopt(root, children);
                Piece::new(self.in_words(Action::Reduce(production)), step)
            }
            Move::Accept => Piece::new(self.in_words(Action::Accept), step),
            Move::Reject => Piece::new(format!("wanted {}", self.wanted(state)), step).toned(Tone::Struck),
            Move::Loop => Piece::new("loops", step).toned(Tone::Struck),
        };
        let frames = now.stack.iter().map(|frame| format!("{} {}", spelling.name(frame.symbol), frame.state));
        let before = [
            ending([StateId::START.to_string()].into_iter().chain(frames), " "),
            spelling.unread(now.position),
        ];
        run.moves.push(
            before.map(|text| Piece::timed(text, Timing::quietly_from(step))).into_iter().chain([action]),
        );
    }

    /// A symbol that is no terminal of the grammar has no column.
    fn consult_cell(&mut self, state: StateId, symbol: Symbol, step: Step) {
        if let Some(column) = self.column(symbol) {
            self.grid.consult(state.index(), column, step);
        }
    }

    fn wanted(&self, state: StateId) -> String {
        let has_action = |&next: &Symbol| {
            (next == self.task.grammar.end() || !self.task.grammar.is_variable(next))
                && !self.table.cell(state, next).is_empty()
        };
        let nexts: Vec<Symbol> = self.columns.iter().copied().filter(has_action).collect();
        if nexts.is_empty() { "nothing".to_owned() } else { self.spelling.series(nexts, "or") }
    }

    fn caption(&self, made: Move, state: StateId, next: Symbol) -> String {
        let name = self.spelling.name(next);
        let sees = match self.table.cell(state, next) {
            [] | [_] => format!("State {state} sees {name}:"),
            [Action::Shift(_), ..] => {
                format!("A conflict: state {state} could {}. Yacc's rule is to", self.choices(state, next))
            }
            _ => format!(
                "A conflict: state {state} has several reductions on {name}. Yacc takes the earliest:"
            ),
        };
        match made {
            Move::Shift(to) => format!("{sees} shift {name}, and go to state {to}."),
            Move::Reduce { production, uncovered, to } => {
                let gone = match self.task.grammar.right(production).len() {
                    0 => "Nothing is popped".to_owned(),
                    1 => "One entry is popped".to_owned(),
                    length => format!("{length} entries are popped"),
                };
                let text = self.spelling.production(production);
                let left = self.spelling.name(self.task.grammar.left(production));
                format!("{sees} reduce by {text}. {gone}, and state {uncovered} goes to {to} on {left}.")
            }
            Move::Accept => format!("{sees} accept. The start variable is alone on the stack."),
            Move::Reject => {
                format!("State {state} has no action on {name}. It wants {}.", self.wanted(state))
            }
            Move::Loop => {
                "The parser loops: it would repeat these reductions for ever, with nothing read.".to_owned()
            }
        }
    }
}
