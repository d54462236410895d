//! Grammars, trees and derivations.

use super::task::window;
use super::{Budget, Task, trees};
use crate::figure::{Figure, Part, Table, Tone};
use crate::theory::names::plain_name;
use crate::theory::{Gram, Pt, Result, Str};
use crate::theory::{Shape, Subtree};

pub fn gram(gram: &Gram) -> Figure {
    let mut figure = Figure::new(format!("A grammar with the start variable {}", gram.shown(gram.start())));
    figure.add("", Task::new(gram, &[]).grammar());
    figure
}

fn text(symbols: &[crate::theory::Sym]) -> String {
    let is_short = symbols.iter().take(50).all(|&symbol| plain_name(symbol).chars().count() == 1);
    let text =
        window(symbols.iter().map(|&symbol| plain_name(symbol)), if is_short { "" } else { " " }, false);
    if symbols.is_empty() { "%".to_owned() } else { text }
}

pub fn tree(tree: &Pt) -> Result<Figure> {
    Budget::new(1_000_000, "nodes").spend(tree.root().size())?;
    let mut figure = Figure::new(format!("A tree for {}", text(&tree.yield_str())));
    figure.add("", Part::Tree(trees::of_pt(tree, plain_name, 0)));
    Ok(figure)
}

/// The forms of a tree's leftmost or rightmost derivation, and the figure of both.
pub fn derivation(tree: &Pt, is_leftmost: bool) -> Result<(Vec<Str>, Figure)> {
    let mut budget = Budget::new(5_000_000, "symbols");
    budget.spend(tree.root().size())?;
    let side = if is_leftmost { "leftmost" } else { "rightmost" };
    let mut figure = Figure::new(format!("The {side} derivation of {}", text(&tree.yield_str())));
    let labels = |form: &[Subtree<'_>]| Str(form.iter().map(|node| node.label()).collect());
    let mut form = vec![tree.root()];
    let mut forms = vec![labels(&form)];
    let mut table = Table::new(["Form", "By"]);
    table.push(0, [format!("  {}", text(&forms[0])), String::new()], Tone::Plain);
    let is_inner = |node: &Subtree<'_>| node.shape() != Shape::Children(0);
    while let Some(at) =
        if is_leftmost { form.iter().position(is_inner) } else { form.iter().rposition(is_inner) }
    {
        let children = form[at].children();
        let production = format!("{} → {}", plain_name(form[at].label()), text(&labels(&children)));
        form.splice(at..=at, children);
        budget.spend(form.len() + 1)?;
        let step = figure.step(format!("Replace the {side} variable, by {production}."));
        table.push(step, [format!("⇒ {}", text(&labels(&form))), production], Tone::Plain);
        forms.push(labels(&form));
    }
    figure.add("", Part::Table(table));
    figure.add("Tree", Part::Tree(trees::of_pt(tree, plain_name, 0)));
    Ok((forms, figure))
}
