//! `LL` and `LR`. Where a next symbol is a `str`, the empty one stands for the end of input.

use super::general::traced;
use crate::base::limits::Stop;
use crate::cfg::classes::{BUDGET, Classes};
use crate::cfg::lr::Method;
use crate::cfg::sets::Sets;
use crate::figure::Figure;
use crate::lab::lang::conflicts::{self, Conflict};
use crate::lab::lr::Action;
use crate::lab::{Algorithm, Task, ll, lr, rewrite};
use crate::library::builder::Builder;
use crate::library::convert::{FromValue, IntoValue};
use crate::ml::{Outcome, Value};
use crate::theory::{Error, Gram, Prod, Result, Str, StrSet, Sym};

/// ML numbers constructors alphabetically.
const METHODS: [Method; 4] = [Method::Lalr1, Method::Lr0, Method::Lr1, Method::Slr1];

impl FromValue for Method {
    fn from_value(value: &Value) -> Outcome<Self> {
        Ok(METHODS[i64::from_value(value)? as usize % METHODS.len()])
    }
}

impl IntoValue for Method {
    fn into_value(self) -> Value {
        METHODS.iter().take_while(|&&method| method != self).count().into_value()
    }
}

fn rounds(gram: &Gram, variable: Sym, pick: fn(ll::Analysis) -> Vec<ll::Round>) -> Result<Vec<StrSet>> {
    let task = Task::new(gram, &[]);
    let number = gram
        .numbered()
        .number(variable)
        .ok_or_else(|| Error::new(&format!("the grammar has no symbol {}", variable.text())))?;
    Ok(pick(ll::analyse(&task)?)
        .iter()
        .map(|round| round[number].iter().map(|&member| task.str(&[member])).collect())
        .collect())
}

fn weakest_method(gram: &Gram) -> Result<Option<Method>> {
    let cfg = &gram.numbered().cfg;
    let classes = Classes::new(cfg, &Sets::new(cfg)?)?.lr;
    match Method::ALL.into_iter().zip(classes).find(|(_, holds)| *holds != Some(false)) {
        Some((method, None)) => {
            Err(Stop::over(&format!("the {} automaton", method.name()), BUDGET, "units of work").into())
        }
        found => Ok(found.map(|(method, _)| method)),
    }
}

fn actions(method: Method, gram: &Gram) -> Result<lr::Actions> {
    let task = Task::new(gram, &[]);
    lr::actions(&lr::automaton(&task, &Sets::new(task.cfg)?, method)?)
}

fn trace(method: Method, gram: &Gram, string: &Str) -> Result<Figure> {
    let algorithm = [Algorithm::Lr0, Algorithm::Slr1, Algorithm::Lalr1, Algorithm::Lr1][method as usize];
    Ok(algorithm.trace(gram, string)?.figure)
}

const CONFLICTS: &str = "{input : str option, next : str, prods : prod list} list";
const CONFLICTS_HELP: &str =
    "For each conflict, a short input that reaches it, the next symbol, and the productions at odds.";

fn records(task: &Task<'_>, conflicts: Vec<Conflict>) -> Vec<(Option<Str>, Str, Vec<Prod>)> {
    let record = |Conflict { input, next, productions, .. }| {
        let productions = productions
            .into_iter()
            .map(|(_, id): (&str, usize)| task.gram.productions()[id].clone())
            .collect();
        (input.map(|input| task.str(&input)), task.str(&[next]), productions)
    };
    conflicts.into_iter().map(record).collect()
}

pub fn declare(library: &mut Builder<'_>) {
    declare_ll(library);
    declare_lr(library);
}

fn declare_ll(library: &mut Builder<'_>) {
    traced(library, "LL", "Predictive parsing with one symbol of lookahead.", Algorithm::Ll1);
    library.function(
        "analysis : gram -> figure",
        "FIRST, FOLLOW and the table, with no string.",
        |gram: Gram| {
            let (task, mut figure) = (Task::new(&gram, &[]), Figure::new("LL(1) analysis"));
            let conflict = ll::draw(&task, &ll::analyse(&task)?, &mut figure)?;
            figure.conclude(
                conflict.map_or("The grammar is LL(1).".to_owned(), |conflict| ll::objection(&conflict)),
            );
            Result::Ok(figure)
        },
    );
    let first: fn(ll::Analysis) -> Vec<ll::Round> = |analysis| analysis.first;
    for (name, help, pick) in [
        ("first", "FIRST of a symbol, with % if it can vanish.", first),
        ("follow", "FOLLOW of a variable, with % for the end of input.", |analysis| analysis.follow),
    ] {
        library
            .function(&format!("{name} : gram -> sym -> str set"), help, move |gram: Gram, variable: Sym| {
                Result::Ok(rounds(&gram, variable, pick)?.pop().unwrap_or_default())
            })
            .example(&format!("StrSet.toString (LL.{name} g (Sym.fromString \"T\"))"));
        library.function(
            &format!("{name}Rounds : gram -> sym -> str set list"),
            "The same after each round.",
            move |gram: Gram, variable: Sym| rounds(&gram, variable, pick),
        );
    }
    library.function(
        "table : gram -> (sym * str * prod list) list",
        "The cells that are not empty: a variable, the next symbol or % for the end, and the productions.",
        |gram: Gram| {
            let task = Task::new(&gram, &[]);
            let cell = |((variable, next), ids): ((usize, usize), Vec<usize>)| {
                let productions: Vec<Prod> = ids.iter().map(|&id| gram.productions()[id].clone()).collect();
                (gram.numbered().symbols[variable], task.str(&[next]), productions)
            };
            Result::Ok(ll::analyse(&task)?.table.into_iter().map(cell).collect::<Vec<_>>())
        },
    );
    library.function(&format!("conflicts : gram -> {CONFLICTS}"), CONFLICTS_HELP, |gram: Gram| {
        let task = Task::new(&gram, &[]);
        Result::Ok(records(&task, conflicts::of_ll(&task, &ll::analyse(&task)?)?))
    });
    library.function("isLL1 : gram -> bool", "Whether no cell has two productions.", |gram: Gram| {
        Result::Ok(Sets::new(&gram.numbered().cfg)?.is_ll1(&gram.numbered().cfg))
    });
    library
        .function(
            "removeLeftRecursion : gram -> gram",
            "The same language with no left recursion: direct, indirect or hidden.",
            |gram: Gram| rewrite::remove_left_recursion(&gram),
        )
        .example("Draw.gram (LL.removeLeftRecursion (Read.gram \"E -> E+a | a\"))");
    library
        .function(
            "leftFactor : gram -> gram",
            "The same language, where no two right sides of a variable start alike.",
            |gram: Gram| rewrite::left_factor(&gram),
        )
        .example("Draw.gram (LL.leftFactor (Read.gram \"S -> abc | abd\"))");
}

fn declare_lr(library: &mut Builder<'_>) {
    library.structure("LR", "", "Shift-reduce parsing. The grammar gets the production S' -> S.");
    library.declare_type(
        "datatype method = LR0 | SLR1 | LALR1 | LR1",
        "LR0 is the weakest, and then come SLR1, LALR1 and LR1.",
    );
    library.declare_type(
        "datatype action = Accept | Reduce of prod | Shift of int",
        "A shift on a variable is a goto.",
    );
    library
        .function(
            "trace : gram -> str -> figure",
            "The run by the weakest method that fits, or else the conflicts of LR(1).",
            |gram: Gram, string: Str| trace(weakest_method(&gram)?.unwrap_or(Method::Lr1), &gram, &string),
        )
        .example("LR.trace g (Str.fromString \"021\")");
    library.function(
        "traceWith : method -> gram -> str -> figure",
        "The run by the method given.",
        |method: Method, gram: Gram, string: Str| trace(method, &gram, &string),
    );
    library.function(
        "analysis : method -> gram -> figure",
        "The automaton and the table, with no string.",
        |method: Method, gram: Gram| {
            let mut figure = Figure::new(format!("{} analysis", method.name()));
            let (_, objection) = lr::draw(&Task::new(&gram, &[]), method, &mut figure)?;
            figure.conclude(objection.unwrap_or_else(|| format!("The grammar is {}.", method.name())));
            Result::Ok(figure)
        },
    );
    library
        .function(
            "class : gram -> method option",
            "The weakest method that has no conflict.",
            |gram: Gram| weakest_method(&gram),
        )
        .example("LR.class g");
    library.function(
        &format!("conflicts : method -> gram -> {CONFLICTS}"),
        CONFLICTS_HELP,
        |method: Method, gram: Gram| {
            let task = Task::new(&gram, &[]);
            let sets = Sets::new(task.cfg)?;
            let automaton = lr::automaton(&task, &sets, method)?;
            Result::Ok(records(&task, lr::explained(&task, &automaton, &lr::actions(&automaton)?)?))
        },
    );
    library.function(
        "numStates : method -> gram -> int",
        "The number of states.",
        |method: Method, gram: Gram| actions(method, &gram).map(|rows| rows.len()),
    );
    library.function(
        "table : method -> gram -> (str * action list) list list",
        "For each state, the actions on each symbol, and on % for the end. Two actions are a conflict.",
        |method: Method, gram: Gram| {
            let task = Task::new(&gram, &[]);
            let action = |action: &Action| match *action {
                Action::Accept => Value::Int(0),
                Action::Reduce(id) => gram.productions()[id].clone().into_value().tagged(1),
                Action::Shift(to) => to.into_value().tagged(2),
            };
            let cell = |(&symbol, own): (&usize, &Vec<Action>)| {
                (task.str(&[symbol]), Value::list(own.iter().map(action)))
            };
            Result::Ok(
                actions(method, &gram)?
                    .iter()
                    .map(|row| row.iter().map(cell).collect::<Vec<_>>())
                    .collect::<Vec<_>>(),
            )
        },
    );
}
