//! The LL(1) run: the table, the stack, the tape and the tree.

use super::Drawing;
use crate::base::limits::Stop;
use crate::base::words::series;
use crate::cfg::Symbol;
use crate::draw::conflicts::MOST_NAMED;
use crate::draw::grammar::GRAMMAR;
use crate::draw::table_run::Run;
use crate::draw::tape::Input;
use crate::draw::trees::{TREE, TopDown};
use crate::figure::{Bearing, Growth, Piece, Stack, Table, Timing, Tone};
use crate::lab::ll::parser::{self, Configuration, Move};

const STACK: &str = "Stack, top on the right";

impl Drawing<'_> {
    pub(super) fn run(&mut self) -> Result<Run, Stop> {
        let Self { task, spelling, .. } = *self;
        let all = parser::run(task, &self.table)?;
        self.figure
            .act("Run", &[&[GRAMMAR], &["Table", STACK], &[TREE]])
            .view("Moves", &[&[GRAMMAR], &["Moves"], &[TREE]]);
        let mut now = Configuration::start(task);
        let first = self.figure.step(format!(
            "The run starts with {} on the stack, above the end marker.",
            spelling.name(now.top())
        ));
        let mut input = Input::with_end_marker(task, spelling);
        input.move_head(0, first);
        let mut stack = Stack::new(Growth::Rightwards);
        for &symbol in &now.stack {
            stack.push(Piece::new(spelling.name(symbol), first));
        }
        let mut moves = Table::list(["Stack", "Input", "Action"]);
        let mut tree = TopDown::new(task, spelling, Bearing::Hanging, first);
        let mut has_chosen = false;
        for &made in &all {
            let top = now.top();
            let next = task.next(now.position);
            has_chosen |= task.grammar.is_variable(top) && self.table.cell(top, next).len() > 1;
            let (action, caption) = self.words(made, top, next);
            let step =
                if made == Move::Loop { self.figure.conclude(caption) } else { self.figure.step(caption) };
            if self.figure.is_full() {
                now.apply(task, made);
                continue;
            }
            input.move_head(now.position, step);
            self.consult_cell(top, next, step);
            let tone = if matches!(made, Move::Reject | Move::Loop) { Tone::Struck } else { Tone::Plain };
            let before = [spelling.sequence(now.stack.iter().rev().copied()), spelling.unread(now.position)];
            let before = before.map(|text| Piece::timed(text, Timing::quietly_from(step)));
            moves.push(before.into_iter().chain([Piece::new(action, step).toned(tone)]));
            match made {
                Move::Expand(production) => {
                    self.rules.consult(production, step);
                    tree.expand(production, step);
                    stack.truncate(stack.depth() - 1, step);
                    for &symbol in task.grammar.right(production).iter().rev() {
                        stack.push(Piece::new(spelling.name(symbol), step));
                    }
                }
                Move::Match => {
                    // The terminal stays in view for the step that matches it.
                    stack.top().timing.consult(step);
                    stack.truncate(stack.depth() - 1, step.next());
                }
                Move::Accept | Move::Reject | Move::Loop => stack.top().timing.consult(step),
            }
            now.apply(task, made);
        }
        Ok(Run {
            is_accepted: all.last() == Some(&Move::Accept),
            has_chosen,
            input,
            stack_title: STACK,
            stack,
            moves,
            tree: tree.tree,
        })
    }

    /// The action in brief, and the caption.
    fn words(&self, made: Move, top: Symbol, next: Symbol) -> (String, String) {
        let spelling = self.spelling;
        let name = spelling.name(top);
        let coming = spelling.name(next);
        match made {
            Move::Expand(production) => {
                let text = spelling.production(production);
                let entries = self.table.cell(top, next);
                let rivals: Vec<String> = entries
                    .iter()
                    .take(MOST_NAMED)
                    .map(|entry| spelling.production(entry.production))
                    .collect();
                let effect = if self.task.grammar.right(production).is_empty() {
                    "so it just goes"
                } else {
                    "whose right side takes its place"
                };
                let caption = match entries {
                    [_] => format!("{name} is on top and {coming} is next. The table has {text}, {effect}."),
                    [taken, rival, ..] if taken.reason != rival.reason => {
                        format!(
                            "A conflict: with {coming} next, {} both fit. Like Yacc, we take the one that reads on: {text}.",
                            series(&rivals, "and")
                        )
                    }
                    _ => format!(
                        "A conflict: with {coming} next, {} all fit. Like Yacc, we take the earliest: {text}.",
                        series(&rivals, "and")
                    ),
                };
                (text, if rivals.len() == 2 { caption.replace(" all fit", " both fit") } else { caption })
            }
            Move::Match => (
                format!("match {name}"),
                format!("{name} is on top and comes next, so it is read and popped."),
            ),
            Move::Accept => ("accept".to_owned(), "The stack and the input end together.".to_owned()),
            Move::Reject => {
                let wanted = match self.table.rows.get(top) {
                    Some(row) if !row.is_empty() => spelling
                        .series(self.nexts.iter().copied().filter(|next| row.contains_key(next)), "or"),
                    _ => name.to_owned(),
                };
                (
                    format!("wanted {wanted}"),
                    format!("With {name} on top, {wanted} must come, but {coming} does."),
                )
            }
            Move::Loop => (
                "loops".to_owned(),
                format!(
                    "The parser loops: {name} is on top again, and nothing has been read. That is left recursion."
                ),
            ),
        }
    }
}
