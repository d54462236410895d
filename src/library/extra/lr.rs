//! `LR`. Where a next symbol is a `str`, the empty one stands for the end of input.

use super::read::signed;
use super::{CONFLICTS, CONFLICTS_HELP, conflict, prods};
use crate::base::index::Idx;
use crate::base::limits::Stop;
use crate::cfg::classes::{Classes, WORK};
use crate::cfg::lr::{Automaton, Method};
use crate::cfg::sets::Sets;
use crate::draw::{self, Algorithm};
use crate::lab::Task;
use crate::lab::lr::automaton;
use crate::lab::lr::conflicts::{self, Side};
use crate::lab::lr::items::Context;
use crate::lab::lr::table::{Action, Table};
use crate::library::builder::Builder;
use crate::library::convert::{FromValue, IntoValue};
use crate::library::named::Datatype;
use crate::ml::Interpreter;
use crate::ml::{Abort, Outcome, Value};
use crate::notation::Audience;
use crate::theory::{Gram, Str};

const METHOD: Datatype = Datatype {
    name: "method",
    constructors: &[("LR0", None), ("SLR1", None), ("LALR1", None), ("LR1", None)],
};
const ACTION: Datatype = Datatype {
    name: "action",
    constructors: &[("Accept", None), ("Reduce", Some("prod")), ("Shift", Some("int"))],
};

fn constructor(method: Method) -> &'static str {
    match method {
        Method::Lr0 => "LR0",
        Method::Slr1 => "SLR1",
        Method::Lalr1 => "LALR1",
        Method::Lr1 => "LR1",
    }
}

impl FromValue for Method {
    fn from_value(value: &Value) -> Outcome<Self> {
        Self::ALL
            .into_iter()
            .find(|&method| METHOD.is_constant(constructor(method), value))
            .ok_or_else(Abort::ill_typed)
    }
}

impl IntoValue for Method {
    fn into_value(self) -> Value {
        METHOD.constant(constructor(self))
    }
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("LR", "", "Shift-reduce parsing. The grammar gets the production S' -> S.");
    library.declare_type(&METHOD.declaration(), "LR0 is the weakest, and then come SLR1, LALR1 and LR1.");
    library.declare_type(&ACTION.declaration(), "A shift on a variable is a goto.");
    library
        .function(
            "trace : gram -> str -> figure",
            "The run by the weakest method that fits, or else by LR(1) with its conflicts.",
            |host: &mut Interpreter, gram: Gram, string: Str| {
                let method = weakest_method(&gram)?.unwrap_or(Method::Lr1);
                draw::trace(Algorithm::Lr(method), &signed(host, &gram), &string, Audience::Prompt)
            },
        )
        .example("LR.trace g (Str.fromString \"021\")");
    library.function(
        "traceWith : method -> gram -> str -> figure",
        "The run by the method given.",
        |host: &mut Interpreter, method: Method, gram: Gram, string: Str| {
            draw::trace(Algorithm::Lr(method), &signed(host, &gram), &string, Audience::Prompt)
        },
    );
    library.function(
        "analysis : method -> gram -> figure",
        "The automaton and the table, with no string.",
        |host: &mut Interpreter, method: Method, gram: Gram| {
            draw::lr::analysis(&signed(host, &gram), method, Audience::Prompt)
        },
    );
    library
        .function(
            "class : gram -> method option",
            "The weakest method that has no conflict.",
            |gram: Gram| weakest_method(&gram),
        )
        .example("LR.class g");
    library.function(&format!("conflicts : method -> gram -> {CONFLICTS}"), CONFLICTS_HELP, conflicts);
    library.function("numStates : method -> gram -> int", "The number of states.", count_states);
    library.function(
        "table : method -> gram -> (str * action list) list list",
        "For each state, the actions on each symbol, and on % for the end. Two actions are a conflict, even where precedence settles it.",
        table,
    );
}

fn weakest_method(gram: &Gram) -> Result<Option<Method>, Stop> {
    let grammar = &gram.numbered().cfg;
    let classes = Classes::new(grammar)?;
    for method in Method::ALL {
        if classes.fits(method).ok_or(method.limit(WORK))? {
            return Ok(Some(method));
        }
    }
    Ok(None)
}

fn count_states(method: Method, gram: Gram) -> Result<usize, Stop> {
    let grammar = &gram.numbered().cfg;
    // SLR(1) and LALR(1) have the states of LR(0).
    let method = if method == Method::Lr1 { Method::Lr1 } else { Method::Lr0 };
    Ok(Automaton::new(grammar, &Sets::new(grammar)?, method, WORK)?.states.len())
}

fn conflicts(method: Method, gram: Gram) -> Result<Vec<Value>, Stop> {
    let task = Task::without_input(&gram);
    let context = Context { grammar: task.grammar, sets: &Sets::new(task.grammar)?, method };
    let automaton = automaton::build(context)?;
    let mut records = Vec::new();
    for found in conflicts::find(context, &automaton, &Table::new(context, &automaton)?)? {
        let productions = found.sides.iter().filter_map(|side| match *side {
            Side::ShiftFor(production) | Side::Reduce(production) => Some(production),
            Side::Accept => None,
        });
        records.push(conflict(&task, found.input.as_deref(), found.next, prods(&gram, productions)));
    }
    Ok(records)
}

fn table(method: Method, gram: Gram) -> Result<Vec<Vec<(Str, Value)>>, Stop> {
    let task = Task::without_input(&gram);
    let context = Context { grammar: task.grammar, sets: &Sets::new(task.grammar)?, method };
    let table = Table::new(context, &automaton::build(context)?)?;
    let action = |action: &Action| match *action {
        Action::Accept => ACTION.constant("Accept"),
        Action::Reduce(production) => ACTION.applied("Reduce", gram.production(production).clone()),
        Action::Shift(to) => ACTION.applied("Shift", to.index()),
    };
    let mut rows = Vec::new();
    for row in &table.rows {
        rows.push(
            row.iter()
                .map(|(&next, actions)| (task.syms(&[next]), Value::list(actions.iter().map(action))))
                .collect(),
        );
    }
    Ok(rows)
}
