//! `TranReg`, `TranRegSet` and `RFA`: automata whose labels are expressions, and state elimination.

use super::fa::Concrete;
use super::members::ordered;
use super::printable::Printable;
use super::set::set_of;
use super::top_level::NO_EDITOR;
use crate::base::layout::Doc;
use crate::library::builder::Builder;
use crate::library::convert::{FromValue, IntoValue, opaque};
use crate::library::native::{self, Failure, Fallible, Voice, say};
use crate::ml::scope::Space;
use crate::ml::types::Equality;
use crate::ml::{Abort, Interpreter, Outcome, Value};
use crate::notation::forlan::Reader;
use crate::theory::fa::Fa;
use crate::theory::lp::Lp;
use crate::theory::reg::Reg;
use crate::theory::rfa::{Renamings, Rfa, TranReg, TranRegSet};
use crate::theory::{self, Str, Sym, SymRel, print};

opaque!(Rfa);

pub const SAMPLE: &str =
    "{states} A, B, C {start state} A {accepting states} C {transitions} A, 0 + 1 -> B; B, 1* -> B | C";

impl FromValue for TranReg {
    fn from_value(value: &Value) -> Outcome<Self> {
        FromValue::from_value(value).map(|(from, label, to)| Self { from, label, to })
    }
}

impl IntoValue for TranReg {
    fn into_value(self) -> Value {
        (self.from, self.label, self.to).into_value()
    }
}

pub fn declare(library: &mut Builder<'_>) {
    library.structure("TranReg", "TRAN_REG", "Transitions whose labels are regular expressions.");
    library.declare_type("type tran_reg = sym * reg * sym", "A source, a label and a target.");
    library.also_at_top(Space::Type, "tran_reg", "tran_reg");
    ordered(library, "tran_reg", "By source, then label, then target.", TranReg::cmp);

    library.structure(
        "TranRegSet",
        "TRAN_REG_SET",
        "Sets of such transitions, written A, 0* -> A | B; B, $ -> C.",
    );
    let text = Printable {
        ty: "tran_reg set",
        noun: "a set of transitions",
        sample: "B, % -> C; A, 0 + 1* -> B | A",
        read: Reader::tran_reg_set,
        print: print::tran_reg_set,
    };
    text.declare(library);
    text.declare_token_input(library);
    set_of(library, "tran_reg", "tran_reg set", "TranReg.compare");

    library.structure(
        "RFA",
        "RFA",
        "Automata whose labels are regular expressions, with at most one transition from any state to any other.",
    );
    library.abstract_type("rfa", 0, Equality::Never, "States, a start, accepting states and transitions.");
    library.also_at_top(Space::Type, "rfa", "rfa");
    Printable { ty: "rfa", noun: "an RFA", sample: SAMPLE, read: Reader::rfa, print: print::rfa }
        .declare(library);
    library.absent(Space::Value, "jforlanNew jforlanEdit jforlanValidate jforlanPretty", NO_EDITOR);
    ordered(library, "rfa", "By states, then start, then accepting states, then transitions.", Rfa::compare);
    parts(library);
    changes(library);
    paths(library);
    elimination(library);
    orders(library);
}

fn parts(library: &mut Builder<'_>) {
    let checked = |Concrete { states, start, accepting, transitions }: Concrete<TranRegSet>| {
        let rfa = Rfa { states, start, accepting, transitions };
        rfa.check().map(|()| rfa)
    };
    library.declare_type(
        "type concr = {stats : sym set, start : sym, accepting : sym set, trans : tran_reg set}",
        "The parts of an RFA, unchecked.",
    );
    library
        .function("fromConcr : concr -> rfa", "Fails with the reason unless the parts make an RFA.", checked)
        .shown("(RFA.toConcr rfa)");
    library
        .function(
            "toConcr : rfa -> concr",
            "The parts.",
            |Rfa { states, start, accepting, transitions }: Rfa| Concrete {
                states,
                start,
                accepting,
                transitions,
            },
        )
        .shown("rfa");
    library
        .function(
            "valid : concr -> bool",
            "Whether fromConcr would succeed.",
            move |parts: Concrete<TranRegSet>| checked(parts).is_ok(),
        )
        .shown("(RFA.toConcr rfa)");
    library.function("states : rfa -> sym set", "The states.", |rfa: Rfa| rfa.states).shown("rfa");
    library.function("startState : rfa -> sym", "The start state.", |rfa: Rfa| rfa.start).shown("rfa");
    library
        .function("acceptingStates : rfa -> sym set", "The accepting states.", |rfa: Rfa| rfa.accepting)
        .shown("rfa");
    library
        .function("transitions : rfa -> tran_reg set", "The transitions.", |rfa: Rfa| rfa.transitions)
        .shown("rfa");
    library
        .function("alphabet : rfa -> sym set", "The symbols in the labels.", |rfa: Rfa| rfa.alphabet())
        .shown("rfa");
    library
        .function("numStates : rfa -> int", "The number of states.", |rfa: Rfa| rfa.states.len())
        .shown("rfa");
    library
        .function(
            "numTransitions : rfa -> int",
            "The number of transitions, one for each target.",
            |rfa: Rfa| rfa.transitions.len(),
        )
        .shown("rfa");
    library
        .function(
            "sub : rfa * rfa -> bool",
            "Whether the second has the first's start, states, accepting states and transitions.",
            |(a, b): (Rfa, Rfa)| a.is_part_of(&b),
        )
        .shown("(rfa, RFA.standardize rfa)");
}

fn changes(library: &mut Builder<'_>) {
    library
        .function(
            "renameStates : rfa * sym_rel -> rfa",
            "Renames all the states, one to one.",
            |(rfa, relation): (Rfa, SymRel)| rfa.rename_states(&relation),
        )
        .shown("(rfa, SymRel.fromString \"(A, P), (B, Q), (C, R)\")");
    library
        .function(
            "renameStatesCanonically : rfa -> rfa",
            "Renames the states A, B, ..., or <1>, <2>, ... if there are over 26.",
            |rfa: Rfa| rfa.rename_states_canonically(),
        )
        .shown("(RFA.standardize rfa)");
    library
        .function(
            "standard : rfa -> bool",
            "Whether nothing enters the start, and nothing leaves the one accepting state, which is another.",
            |rfa: Rfa| rfa.is_standard(),
        )
        .shown("rfa");
    library
        .function(
            "standardize : rfa -> rfa",
            "Adds a new start A and a new accepting state B.",
            |rfa: Rfa| rfa.standardized(),
        )
        .shown("rfa");
}

fn paths(library: &mut Builder<'_>) {
    const ARGUMENTS: &str =
        "(fn (x, reg) => FA.accepted (regToFA reg) x, rfa) (LP.fromString \"A, 0 => B, 111 => C\")";
    fn check(host: &mut Interpreter, (generates, rfa): (Value, Rfa), path: Lp) -> Fallible<()> {
        rfa.check_path(&path, |label, string| {
            let string = Str(string.to_vec()).into_value();
            let label = label.clone().into_value();
            Ok(bool::from_value(&host.call_with_pair(&generates, string, label)?)?)
        })
    }
    library
        .function(
            "checkLP : (str * reg -> bool) * rfa -> lp -> unit",
            "Fails at the first step whose string no transition generates, as the function judges.",
            check,
        )
        .shown(ARGUMENTS);
    library
        .function(
            "validLP : (str * reg -> bool) * rfa -> lp -> bool",
            "Whether checkLP would succeed.",
            |host: &mut Interpreter, judged: (Value, Rfa), path: Lp| match Voice::Quiet
                .run(host, |host| check(host, judged, path))
            {
                Err(Failure::Abort(Abort::Raise(_))) => Ok(false),
                outcome => outcome.map(|()| true),
            },
        )
        .shown(ARGUMENTS);
}

fn calling(host: &mut Interpreter, simplify: &Value) -> impl FnMut(Reg) -> Fallible<Reg> {
    move |reg| Ok(Reg::from_value(&host.call(simplify, reg.into_value())?)?)
}

fn fa_to_reg(host: &mut Interpreter, simplify: Value, fa: Fa) -> Fallible<Reg> {
    let mut simplify = calling(host, &simplify);
    Rfa::from_fa(&fa, &mut simplify)?.to_reg(&mut simplify)
}

fn elimination(library: &mut Builder<'_>) {
    library
        .function(
            "fromFA : (reg -> reg) -> fa -> rfa",
            "Joins the labels between each two states into one expression, which the function simplifies.",
            |host: &mut Interpreter, simplify: Value, fa: Fa| {
                Rfa::from_fa(&fa, &mut calling(host, &simplify))
            },
        )
        .shown("Reg.weaklySimplify fa");
    library
        .function(
            "eliminateState : (reg -> reg) -> rfa * sym -> rfa",
            "Puts a transition in place of each way through a state. It must not be the start, or accept.",
            |host: &mut Interpreter, simplify: Value, (rfa, state): (Rfa, Sym)| {
                rfa.eliminate(state, &mut calling(host, &simplify))
            },
        )
        .shown("Reg.weaklySimplify (rfa, Sym.fromString \"B\")");
    library
        .function(
            "toReg : (reg -> reg) -> rfa -> reg",
            "Standardizes, and eliminates the old states in ascending order.",
            |host: &mut Interpreter, simplify: Value, rfa: Rfa| rfa.to_reg(&mut calling(host, &simplify)),
        )
        .shown("Reg.weaklySimplify rfa");
    library
        .function("faToReg : (reg -> reg) -> fa -> reg", "fromFA, and then toReg.", fa_to_reg)
        .shown("Reg.weaklySimplify fa");
}

/// The simplest expression that the first `most` orders of elimination give.
fn simplest_of_orders(
    host: &mut Interpreter,
    most: Option<usize>,
    simplify: &Value,
    fa: &Fa,
) -> Fallible<Reg> {
    let tell = |host: &mut Interpreter, words: &str, reg: &Reg| {
        say(host, || Ok(Doc::naming(words, print::reg(reg)?)))
    };
    let mut renamings = Renamings::new(fa.named()?.symbols().collect());
    let mut best: Option<Reg> = None;
    for renaming in renamings.by_ref().take(most.unwrap_or(usize::MAX)) {
        say(host, || Ok(Doc::naming("using renaming", print::sym_rel(&renaming))))?;
        let found = fa_to_reg(host, simplify.clone(), fa.rename_states(&renaming)?)?;
        tell(host, "found regular expression", &found)?;
        let simplest = best.take().filter(|best| best.compare_totally(&found).is_le()).unwrap_or(found);
        tell(host, "simplest regular expression so far is", best.insert(simplest))?;
    }
    if renamings.next().is_some() {
        say(host, || Ok(Doc::word("curtailed")))?;
    }
    Ok(best.expect("the identity is always tried"))
}

fn orders(library: &mut Builder<'_>) {
    let help = "The simplest result of faToReg over all orders of the states, or over the first so many.";
    for (name, help, voice) in [
        ("faToRegPerms", help, Voice::Quiet),
        ("faToRegPermsTrace", "As faToRegPerms, telling each result.", Voice::Traced),
    ] {
        // A bad limit fails before there is an automaton.
        let prepare = move |(limit, simplify): (Option<i64>, Value)| {
            let most = Reg::search_limit(limit).map_err(|_| theory::Failure::RenamingLimitBelowOne)?;
            Fallible::Ok(native::function(move |host: &mut Interpreter, fa: Fa| {
                voice.run(host, |host| simplest_of_orders(host, most, &simplify, &fa))
            }))
        };
        library
            .function(&format!("{name} : int option * (reg -> reg) -> fa -> reg"), help, prepare)
            .shown("(NONE, Reg.weaklySimplify) fa");
    }
}
