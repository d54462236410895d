//! `Prec` and `Lexer`.

use std::rc::Rc;

use crate::figure::Tree;
use crate::lab::lexer::{Lexer, SKIP};
use crate::lab::prec::{self, Operators};
use crate::library::builder::Builder;
use crate::library::convert::{IntoValue, opaque};
use crate::ml::Value;
use crate::ml::types::Equality;
use crate::theory::{Error, Result};

const TABLE: &str = "(Prec.table \"left + -\\nleft * /\")";
const RULES: &str = "(Lexer.rules \"IF if\\nID [a-z]+\\nskip [ ]+\")";

opaque!(Rc<Operators>, Rc<Lexer>);

fn expression(Tree(preorder): Tree) -> Option<Value> {
    let mut built: Vec<(usize, Value)> = Vec::new();
    for (piece, depth) in preorder.into_iter().rev() {
        let operands = built.split_off(built.partition_point(|(own, _)| *own <= depth));
        let operands = Value::list(operands.into_iter().rev().map(|(_, operand)| operand));
        built.push((depth, (piece.text, operands).into_value().tagged(1)));
    }
    built.pop().map(|(_, root)| root)
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("Prec", "", "Expressions on a stack, with full parentheses or with an operator table.");
    library.abstract_type("table", 0, Equality::Never, "Operators and operands.");
    library.declare_type(
        "datatype exp = Node of string * exp list",
        "An operator with its operands, or an operand with none.",
    );
    library.function(
        "table : string -> table",
        "Reads lines that start with left, right, nonassoc or prefix, the loosest first, or with binary or unary for full parentheses.",
        |text: String| Operators::read(&text).map(Rc::new),
    );
    library
        .function(
            "trace : table -> string -> figure",
            "The parser on a text, step by step.",
            |table: Rc<Operators>, text: String| prec::trace(&table, &text).map(|(trace, _)| trace.figure),
        )
        .example(&format!("Prec.trace {TABLE} \"a+b*c\""));
    library
        .function(
            "parse : table -> string -> exp",
            "The expression tree. Fails with what was wanted.",
            |table: Rc<Operators>, text: String| {
                let (mut trace, tree) = prec::trace(&table, &text)?;
                tree.and_then(expression)
                    .ok_or_else(|| Error::new(&trace.figure.captions.pop().unwrap_or_default()))
            },
        )
        .example(&format!("Prec.parse {TABLE} \"a+b\""));
    library.function(
        "gram : table -> gram",
        "The unambiguous grammar with one variable for each level.",
        |table: Rc<Operators>| table.gram(),
    );

    library.structure(
        "Lexer",
        "",
        "Token rules as a DFA. The longest match wins, and the earlier rule on a tie.",
    );
    library.abstract_type("lexer", 0, Equality::Never, "Rules with their DFA.");
    library.function(
        "rules : string -> lexer",
        "Reads lines of a name and a regular expression. What skip matches is dropped.",
        |text: String| Lexer::read(&text).map(Rc::new),
    );
    library
        .function(
            "trace : lexer -> string -> figure",
            "The DFA, and its run on a text.",
            |lexer: Rc<Lexer>, text: String| lexer.trace(&text).map(|trace| trace.figure),
        )
        .example(&format!("Lexer.trace {RULES} \"if iffy\""));
    library
        .function(
            "scan : lexer -> string -> (string * string) list",
            "The name and text of each token. Fails where no rule matches.",
            |lexer: Rc<Lexer>, text: String| {
                let mut tokens = Vec::new();
                let outcome = lexer.scan(&text, |_, token| {
                    tokens
                        .extend((token.name != SKIP).then(|| (token.name.to_owned(), token.text.to_owned())))
                })?;
                outcome.map_err(|fault| Error::new(&fault))?;
                Result::Ok(tokens)
            },
        )
        .example(&format!("Lexer.scan {RULES} \"if iffy\""));
    library.function("numStates : lexer -> int", "The number of states of the DFA.", |lexer: Rc<Lexer>| {
        lexer.states.len()
    });
}
