//! Takes away what a student writes to explain a grammar: a derivation, or a remark in brackets.

use rustc_hash::FxHashSet;

use super::pieces::{Kind, Line, Piece};
use super::trial::Trial;
use crate::base::place::line_and_column;
use crate::notation::problem::{Guess, Meaning};
use crate::notation::vocabulary::is_natural;

const DERIVES: [&str; 4] = ["⇒", "=>", "⟹", "\\Rightarrow"];

pub fn remove(lines: &mut Vec<Line>, trial: &mut Trial<'_>) {
    remove_derivations(lines, trial);
    remove_remarks(lines, trial);
}

fn arrows(line: &[Piece]) -> impl Iterator<Item = usize> {
    (1..line.len()).filter(|&at| line[at].kind == Kind::Arrow)
}

/// A derivation starts with the first rule's variable, and has a chain of arrows and no bar.
fn remove_derivations(lines: &mut Vec<Line>, trial: &mut Trial<'_>) {
    let first_rule = lines.iter().find_map(|line| {
        let at = arrows(&line.pieces).next()?;
        Some((line.pieces[at - 1].text.clone(), line.pieces[at].clone()))
    });
    let Some((start, rule_arrow)) = first_rule else { return };
    let is_derivation = |line: &[Piece]| {
        let places: Vec<usize> = arrows(line).collect();
        let Some(&first) = places.first() else { return false };
        // Two of the rules' own arrows may be a rule with an arrow among its terminals.
        let is_other_sign =
            line[first].text != rule_arrow.text && DERIVES.contains(&line[first].text.as_str());
        let last_form = &line[places[places.len() - 1]..];
        places.len() >= if is_other_sign { 2 } else { 3 }
            && line[first].span.start > rule_arrow.span.start
            && line[first - 1].text == start
            && !line[first..].iter().any(|piece| piece.is_bar() || piece.is_one_of(";,"))
            && last_form.iter().all(|piece| piece.text != start)
    };
    let removed: Vec<Line> = lines.extract_if(.., |line| is_derivation(&line.pieces)).collect();
    if let Some(first) = removed.first() {
        let first_line = line_and_column(trial.text, first.pieces[0].span.start).0;
        trial.draft.guess(Guess::PassedOver { first_line, lines: removed.len() });
    }
}

/// Where the brackets open that end a rule's line, if two blanks set them off and they hold several words.
fn remark(line: &[Piece]) -> Option<usize> {
    let open = line.iter().rposition(|piece| piece.is("("))?;
    let (last, inside) = line[open + 1..].split_last()?;
    let is_set_off = line[open].gap > 1 && arrows(&line[..open]).next().is_some_and(|arrow| arrow + 1 < open);
    let is_wordy = inside.len() > 2 && inside.iter().all(|piece| piece.kind != Kind::Bar && !piece.is(")"));
    (is_set_off && !line[open - 1].is_bar() && last.is(")") && is_wordy).then_some(open)
}

/// A remark has words of a natural language that no rule has.
fn remove_remarks(lines: &mut [Line], trial: &mut Trial<'_>) {
    let starts: Vec<Option<usize>> = lines.iter().map(|line| remark(&line.pieces)).collect();
    if starts.iter().all(Option::is_none) || trial.options.comment.is_some() {
        return;
    }
    let mut known: FxHashSet<String> = FxHashSet::default();
    for (Line { pieces, .. }, start) in lines.iter().zip(&starts) {
        known.extend(pieces[..start.unwrap_or(pieces.len())].iter().map(|piece| piece.text.clone()));
    }
    let is_new_word =
        |piece: &&Piece| piece.kind == Kind::Word && is_natural(&piece.text) && !known.contains(&piece.text);
    for (Line { pieces, .. }, start) in lines.iter_mut().zip(starts) {
        if let Some(start) = start.filter(|&start| pieces[start..].iter().filter(is_new_word).count() > 1) {
            pieces.truncate(start);
            let sign = "a remark in brackets after a rule".to_owned();
            trial.draft.guess(Guess::Sign { sign, meaning: Meaning::Comment });
        }
    }
}
