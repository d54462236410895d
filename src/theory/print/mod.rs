//! Forlan's printed forms, as groups for the line breaker.

mod automata;
mod prog;
mod reg;

use std::sync::LazyLock;

pub use automata::{fa, head, path, relation, rfa, tran_reg_set, tran_set};
pub use prog::{prog, var, var_set};
pub use reg::{reg, reg_in_prefix_form, search_event};

use super::sym::pieces;
use super::{Gram, Prod, Pt, Shape, Str, Sym};
use crate::base::layout::Doc;
use crate::base::limits::{Pace, Stop};

pub fn sym(symbol: Sym) -> Doc {
    sym_text(symbol.text())
}

fn sym_text(text: &str) -> Doc {
    if text.starts_with('<') { Doc::folded(text, compound) } else { word(text) }
}

/// Letters, digits and commas are most of what is printed, so each has one word that all share.
fn word(text: &str) -> Doc {
    static ASCII: LazyLock<Vec<Doc>> = LazyLock::new(|| ('\0'..='\x7f').map(Doc::word).collect());
    match text.as_bytes() {
        &[byte] => ASCII[usize::from(byte)].clone(),
        _ => Doc::word(text),
    }
}

fn compound(text: &str) -> Doc {
    let mut outer = Vec::new();
    let mut items = Vec::new();
    for piece in pieces(text) {
        match piece {
            "<" => outer.push(std::mem::take(&mut items)),
            ">" => {
                let inner = std::mem::replace(&mut items, outer.pop().unwrap_or_default());
                items.push(Doc::tight(inner).between("<", ">"));
            }
            _ => items.push(word(piece)),
        }
    }
    items.pop().unwrap_or_else(|| Doc::word(""))
}

/// A spaced group of the words of `template`, in which each `{}` stands for the next of the items. What
/// is in the same word as a `{}` opens or closes that item.
pub fn sentence(template: &str, items: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::spaced(words(template, items))
}

fn words(template: &str, items: impl IntoIterator<Item = Doc>) -> impl Iterator<Item = Doc> {
    let mut items = items.into_iter();
    template.split(' ').map(move |word| match word.split_once("{}") {
        Some((open, close)) => items.next().expect("there is an item for each {}").between(open, close),
        None => Doc::word(word),
    })
}

pub fn str(string: &[Sym]) -> Doc {
    if string.is_empty() { Doc::word("%") } else { Doc::tight(string.iter().copied().map(sym)) }
}

fn set(members: impl IntoIterator<Item = Doc>) -> Doc {
    Doc::separated(true, ",", members)
}

pub fn sym_set<'a>(symbols: impl IntoIterator<Item = &'a Sym>) -> Doc {
    set(symbols.into_iter().copied().map(sym))
}

pub fn str_set<'a>(strings: impl IntoIterator<Item = &'a Str>) -> Doc {
    set(strings.into_iter().map(|string| str(string)))
}

pub fn sym_rel<'a>(pairs: impl IntoIterator<Item = &'a (Sym, Sym)>) -> Doc {
    set(pairs.into_iter().map(|&(a, b)| set([sym(a), sym(b)]).between("(", ")")))
}

pub fn prod_set<'a>(productions: impl IntoIterator<Item = &'a Prod>) -> Doc {
    let productions: Vec<&Prod> = productions.into_iter().collect();
    let families = productions.chunk_by(|a, b| a.left == b.left).map(|family| {
        let rights = Doc::separated(true, " |", family.iter().map(|production| str(&production.right)));
        Doc::spaced([sym(family[0].left).between("", " ->"), rights])
    });
    Doc::separated(true, ";", families)
}

fn part(heading: &str, content: Doc) -> Doc {
    Doc::spaced([Doc::word(heading), content])
}

pub fn gram(gram: &Gram) -> Doc {
    Doc::spaced([
        part("{variables}", sym_set(gram.variables())),
        part("{start variable}", sym(gram.start())),
        part("{productions}", prod_set(gram.productions())),
    ])
}

pub fn tree(tree: &Pt) -> Result<Doc, Stop> {
    let mut pace = Pace::default();
    tree.root().fold(|node, children| {
        pace.work(1)?;
        Ok(match node.shape() {
            Shape::Empty => Doc::tight([sym(node.label()), Doc::word("(%)")]),
            Shape::Children(0) => sym(node.label()),
            Shape::Children(_) => Doc::tight([sym(node.label()), set(children).between("(", ")")]),
        })
    })
}

/// A tree on one line, with symbols as `name` spells them.
pub fn tree_line<'a>(tree: &Pt, name: impl Fn(Sym) -> &'a str) -> String {
    let mut text = String::new();
    let mut previous = 0;
    for (node, depth) in tree.root().preorder() {
        if depth > previous {
            text.push('(');
        } else if depth > 0 {
            text.extend(std::iter::repeat_n(')', previous - depth));
            text.push_str(", ");
        }
        text.push_str(name(node.label()));
        if node.shape() == Shape::Empty {
            text.push_str("(%)");
        }
        previous = depth;
    }
    text + &")".repeat(previous)
}
