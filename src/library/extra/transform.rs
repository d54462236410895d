//! `Transform`, `PDA` and `LLk`, and the members of `Read`, `Write` and `Draw` for automata and expressions.

use std::rc::Rc;

use super::read::{self, empty_sign, signed};
use crate::base::limits::Stop;
use crate::draw::{self, Algorithm};
use crate::figure::Figure;
use crate::lab::Task;
use crate::lab::ll::lookahead::{self, Lookaheads};
use crate::lab::transform::{self, Form};
use crate::library::builder::Builder;
use crate::library::convert::{FromValue, IntoValue, opaque};
use crate::library::fault::Own;
use crate::library::native::Fallible;
use crate::ml::types::Equality;
use crate::ml::{Interpreter, Outcome, Value};
use crate::notation::Audience;
use crate::theory::description::{Description, Expression, Signs};
use crate::theory::fa::Fa;
use crate::theory::machine::Machine;
use crate::theory::reg::Reg;
use crate::theory::{Gram, Str, StrSet, Sym};

opaque!(Rc<Machine>);

pub(super) const SAMPLE_PDA: &str = "(Transform.pda g)";

/// A `gram`, a `reg`, a `pda` or one of Forlan's automata.
pub(super) fn description(host: &mut Interpreter, value: &Value) -> Outcome<Description> {
    Ok(if let Ok(gram) = Gram::from_value(value) {
        Description::Grammar(signed(host, &gram))
    } else if let Ok(reg) = Reg::from_value(value) {
        Description::Expression(Expression { reg, signs: Signs::with_empty(&empty_sign(host)) })
    } else if let Ok(fa) = Fa::from_value(value) {
        Description::Machine(Machine::from_fa(&fa, &empty_sign(host))?)
    } else {
        Description::Machine(Machine::clone(&*Rc::<Machine>::from_value(value)?))
    })
}

pub(super) fn value(description: Description) -> Value {
    match description {
        Description::Grammar(gram) => gram.into_value(),
        Description::Expression(expression) => expression.reg.into_value(),
        Description::Machine(machine) if machine.stack.is_some() => Rc::new(machine).into_value(),
        Description::Machine(machine) => machine.to_fa().into_value(),
    }
}

/// The type comes before the structures that use it.
pub fn declare_pda(library: &mut Builder<'_>) {
    library.structure("PDA", "", "Pushdown automata. Read.pda and Transform.pda make them.");
    library.abstract_type(
        "pda",
        0,
        Equality::Never,
        "An automaton with its stack's bottom and its way of accepting.",
    );
    library
        .function(
            "accepted : pda -> str -> bool",
            "Whether it accepts a string. This always ends.",
            |pda: Rc<Machine>, string: Str| {
                transform::grammar(&Description::Machine(Machine::clone(&pda)))?.generates(&string)
            },
        )
        .shown(&format!("{SAMPLE_PDA} (Str.fromString \"021\")"));
    library.function(
        "isDeterministic : pda -> bool",
        "Whether it never has a choice of moves.",
        |pda: Rc<Machine>| pda.state_with_choice().is_none(),
    );
    library.function("numStates : pda -> int", "How many states it has.", |pda: Rc<Machine>| {
        pda.states.len() as i64
    });
    library
        .function(
            "trace : pda -> str -> figure",
            "A path that accepts, or else one that reads furthest, with the stack at each move.",
            |pda: Rc<Machine>, string: Str| draw::machine::run(&pda, &string),
        )
        .shown(&format!("{SAMPLE_PDA} (Str.fromString \"021\")"));
}

/// Each function's name, argument, result, form and help.
const MEMBERS: [(&str, &str, &str, Form, &str); 17] = [
    ("reduced", "gram", "gram", Form::Reduced, "With no useless variable."),
    ("noEmpty", "gram", "gram", Form::NoEmpty, "With no empty production, but one for the start if need be."),
    ("noUnit", "gram", "gram", Form::NoUnit, "With no unit production."),
    (
        "cnf",
        "gram",
        "gram",
        Form::Cnf,
        "In Chomsky normal form, where the start may have an empty production.",
    ),
    (
        "gnf",
        "gram",
        "gram",
        Form::Gnf,
        "In Greibach normal form, where the start may have an empty production.",
    ),
    ("noLeftRecursion", "gram", "gram", Form::NoLeftRecursion, "With no left recursion, direct or hidden."),
    (
        "factored",
        "gram",
        "gram",
        Form::Factored,
        "Left factored, also where a prefix hides behind a variable.",
    ),
    ("pda", "gram", "PDA.pda", Form::Pda, "A pushdown automaton that guesses a leftmost derivation."),
    ("gramToNFA", "gram", "nfa", Form::Nfa, "The automaton of a grammar with no self-embedding."),
    ("thompson", "reg", "efa", Form::Nfa, "Thompson's automaton of an expression."),
    ("regToDFA", "reg", "dfa", Form::MinDfa, "The minimal DFA of an expression."),
    ("nfa", "fa", "nfa", Form::Nfa, "With one symbol on each move."),
    ("dfa", "fa", "dfa", Form::Dfa, "By the subset construction."),
    ("minDFA", "fa", "dfa", Form::MinDfa, "The complete DFA with the fewest states."),
    ("regex", "fa", "reg", Form::Regex, "A short expression, by state elimination."),
    ("faToGram", "fa", "gram", Form::Grammar, "A right-linear grammar."),
    ("pdaToGram", "PDA.pda", "gram", Form::Grammar, "A grammar with a variable for each useful triple."),
];

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "Transform",
        "",
        "The taught constructions. Each keeps the language, and has a twin that draws its steps.",
    );
    for (name, from, to, form, help) in MEMBERS {
        let argument = match from {
            "gram" if form == Form::Nfa => "(Read.gram \"S -> aS | b\")",
            "gram" => "g",
            "reg" => "(Read.reg \"(a|b)*abb\")",
            "fa" => "fa",
            _ => SAMPLE_PDA,
        };
        let run = move |given: &Description| transform::run(given, form).map_err(Own::Refusal);
        library
            .function(
                &format!("{name} : {from} -> {to}"),
                help,
                move |host: &mut Interpreter, given: Value| -> Fallible<Value> {
                    Ok(value(run(&description(host, &given)?)?.result))
                },
            )
            .shown(argument);
        let head = format!("{name}Steps : {from} -> figure");
        let help = format!("How {name} makes its result.");
        library.function(&head, &help, move |host: &mut Interpreter, given: Value| -> Fallible<Figure> {
            let given = description(host, &given)?;
            Ok(draw::transform::figure(&given, form, &run(&given)?)?)
        });
    }
    declare_lookahead(library);
}

fn declare_lookahead(library: &mut Builder<'_>) {
    const SAMPLE: &str = "(Read.gram \"S -> aAaa | bAba; A -> b | ε\")";
    library.structure("LLk", "", "Predictive parsing with k symbols of lookahead.");
    for (name, is_strong, help) in [("least", false, "LL(k)"), ("leastStrong", true, "strong LL(k)")] {
        let help =
            format!("The least k up to {} for which it is {help}, if one is found.", lookahead::MOST_TRIED);
        library
            .function(
                &format!("{name} : gram -> int option"),
                &help,
                move |gram: Gram| -> Result<Option<i64>, Stop> {
                    let least = lookahead::least(&Task::without_input(&gram))?;
                    Ok((if is_strong { least.strong } else { least.full }).map(|k| k as i64))
                },
            )
            .shown(SAMPLE);
    }
    let helps = [
        ("first", "FIRST_k of a symbol."),
        ("follow", "FOLLOW_k of a variable. The input ends after a string of under k symbols."),
    ];
    for (name, help) in helps {
        library
            .function(
                &format!("{name} : int -> gram -> sym -> str set"),
                help,
                move |k: i64, gram: Gram, symbol: Sym| -> Fallible<StrSet> {
                    let task = Task::without_input(&gram);
                    let number = gram.numbered().number(symbol).ok_or(Own::NoSuchSymbol(symbol))?;
                    let sets = Lookaheads::new(&task, lookahead_length(k)?)?;
                    Ok((if name == "first" { &sets.first } else { &sets.follow })[number]
                        .iter()
                        .map(|string| task.syms(string))
                        .collect())
                },
            )
            .shown(&format!("2 {SAMPLE} (Sym.fromString \"A\")"));
    }
    library
        .function(
            "trace : int -> gram -> str -> figure",
            "The sets, the table and the run, for a k.",
            |host: &mut Interpreter, k: i64, gram: Gram, string: Str| -> Fallible<Figure> {
                let algorithm = if k == 1 { Algorithm::Ll1 } else { Algorithm::Ll(lookahead_length(k)?) };
                Ok(draw::trace(algorithm, &read::signed(host, &gram), &string, Audience::Prompt)?)
            },
        )
        .shown(&format!("2 {SAMPLE} (Str.fromString \"bba\")"));
}

fn lookahead_length(k: i64) -> Result<usize, Own> {
    usize::try_from(k).ok().filter(|k| (1..=lookahead::MOST_TRIED).contains(k)).ok_or(Own::NoSuchLookahead)
}
