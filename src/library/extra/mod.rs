//! The structures that forlab adds to Forlan's, one to a file.

mod check;
mod cyk;
mod descent;
mod draw;
mod earley;
pub mod figure;
mod forest;
mod lang;
mod lexer;
mod ll;
mod lr;
mod prec;
mod read;
mod search;
mod sgram;
mod stages;
mod transform;
mod write;

use super::builder::Builder;
use super::convert::IntoValue;
use super::named::record;
use crate::cfg::{ProductionId, Symbol};
use crate::draw::Algorithm;
use crate::lab::Task;
use crate::ml::Interpreter;
use crate::ml::Value;
use crate::notation::Audience;
use crate::theory::{Gram, Prod, Str};

pub fn declare(library: &mut Builder<'_>) {
    figure::declare(library);
    transform::declare_pda(library);
    read::declare(library);
    write::declare(library);
    forest::declare(library);
    draw::declare(library);
    stages::declare(library);
    search::declare(library);
    sgram::declare(library);
    descent::declare(library);
    cyk::declare(library);
    earley::declare(library);
    ll::declare(library);
    lr::declare(library);
    prec::declare(library);
    lexer::declare(library);
    lang::declare(library);
    transform::declare(library);
    check::declare(library);
}

/// Declares the current structure's `trace`.
fn declare_trace(library: &mut Builder<'_>, algorithm: Algorithm) {
    let example =
        format!("{}.trace (Read.gram \"S -> aSB | c; B -> b\") (Str.fromString \"acb\")", library.name());
    library
        .function(
            "trace : gram -> str -> figure",
            "The algorithm on a string, step by step.",
            move |host: &mut Interpreter, gram: Gram, string: Str| {
                crate::draw::trace(algorithm, &read::signed(host, &gram), &string, Audience::Prompt)
            },
        )
        .example(&example);
}

fn prods(gram: &Gram, ids: impl IntoIterator<Item = ProductionId>) -> Vec<Prod> {
    ids.into_iter().map(|id| gram.production(id).clone()).collect()
}

const CONFLICTS: &str = "{input : str option, next : str, prods : prod list} list";
const CONFLICTS_HELP: &str =
    "For each conflict, a short input that reaches it, the next symbol, and the productions at odds.";

/// One of the list that `CONFLICTS` describes.
fn conflict(task: &Task<'_>, input: Option<&[Symbol]>, next: Symbol, productions: Vec<Prod>) -> Value {
    record(&[
        ("input", input.map(|input| task.syms(input)).into_value()),
        ("next", task.syms(&[next]).into_value()),
        ("prods", productions.into_value()),
    ])
}
