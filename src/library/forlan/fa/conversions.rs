//! From one kind of automaton to another.

use super::{STRUCTURES, Structure};
use crate::library::builder::Builder;
use crate::ml::Value;
use crate::theory::fa::{Fa, Kind};

pub(super) fn declare(library: &mut Builder<'_>, own: &Structure) {
    let &Structure { kind, name, ty, .. } = own;
    for wider in STRUCTURES.iter().filter(|other| other.kind < kind) {
        let wide_name = wider.name;
        let wide_ty = wider.ty;
        library
            .function(
                &format!("injTo{wide_name} : {ty} -> {wide_ty}"),
                "Changes only the type.",
                |fa: Value| fa,
            )
            .shown(ty);
        library
            .function(
                &format!("projFrom{wide_name} : {wide_ty} -> {ty}"),
                "Changes only the type. Fails with the reason if the automaton is not of this kind.",
                move |fa: Fa| fa.checked_as(kind),
            )
            .shown(&format!("({name}.injTo{wide_name} {ty})"));
    }
    match kind {
        Kind::Fa => return,
        Kind::Efa => library
            .function("fromFA : fa -> efa", "Makes each long label a chain of transitions.", |fa: Fa| {
                fa.to_efa()
            })
            .shown("fa"),
        Kind::Nfa => library
            .function(
                "fromEFA : efa -> nfa",
                "The same states, with a transition for each path that reads one symbol.",
                |efa: Fa| efa.to_nfa(),
            )
            .shown("efa"),
        Kind::Dfa => library
            .function(
                "fromNFA : nfa -> dfa",
                "The subset construction. Its states are the reachable sets.",
                |nfa: Fa| nfa.to_dfa(),
            )
            .shown("nfa"),
    };
    library
        .function("valid : fa -> bool", "Whether projFromFA would succeed.", move |fa: Fa| fa.is(kind))
        .shown("fa");
}
