//! The printed forms of paths, transitions and automata.

use super::{part, reg, sentence, str, sym, sym_set, sym_text};
use crate::automata::{Letter, State};
use crate::base::layout::Doc;
use crate::base::limits::Stop;
use crate::base::unwind;
use crate::theory::fa::{Fa, Relation, Tran};
use crate::theory::lp::Lp;
use crate::theory::rfa::{Rfa, TranReg, TranRegSet};

/// `q, x`
pub fn head(state: Doc, label: Doc) -> Doc {
    Doc::spaced([state.between("", ","), label])
}

/// `q, x -> r | s`
fn family(source: Doc, label: Doc, targets: impl Iterator<Item = Doc>) -> Doc {
    Doc::spaced([head(source, label).between("", " ->"), Doc::separated(true, " |", targets)])
}

pub fn path(path: &Lp) -> Doc {
    let heads = path.steps().into_iter().map(|step| head(sym(step.state), str(&step.label)));
    Doc::separated(true, " =>", heads.chain([sym(path.end())]))
}

/// They must be ascending.
pub fn tran_set<'a>(transitions: impl IntoIterator<Item = &'a Tran>) -> Doc {
    let transitions: Vec<&Tran> = transitions.into_iter().collect();
    let families = transitions.chunk_by(|a, b| a.from == b.from && a.label == b.label);
    let print = |alike: &[&Tran]| {
        family(sym(alike[0].from), str(&alike[0].label), alike.iter().map(|tran| sym(tran.to)))
    };
    Doc::separated(true, ";", families.map(print))
}

pub fn tran_reg_set(transitions: &TranRegSet) -> Result<Doc, Stop> {
    let transitions: Vec<&TranReg> = transitions.iter().collect();
    let mut families = Vec::new();
    for alike in transitions.chunk_by(|a, b| a.from == b.from && a.label == b.label) {
        families.push(family(
            sym(alike[0].from),
            reg(&alike[0].label)?,
            alike.iter().map(|tran| sym(tran.to)),
        ));
    }
    Ok(Doc::separated(true, ";", families))
}

pub fn relation(relation: &Relation) -> Doc {
    const X: &str = "{} is in first language but is not in second language";
    const Y: &str = "{} is in second language but is not in first language";
    let witnesses = [&relation.only_in_first, &relation.only_in_second];
    let template = match witnesses {
        [None, None] => "languages are equal".to_owned(),
        [None, Some(_)] => format!("first language is a proper subset of second language: {Y}"),
        [Some(_), None] => format!("first language is a proper superset of second language: {X}"),
        [Some(_), Some(_)] => format!("neither language is a subset of the other language: {X}; {Y}"),
    };
    sentence(&template, witnesses.into_iter().flatten().map(|witness| str(witness).quoted()))
}

fn automaton(states: Doc, start: Doc, accepting: Doc, transitions: Doc) -> Doc {
    Doc::spaced([
        part("{states}", states),
        part("{start state}", start),
        part("{accepting states}", accepting),
        part("{transitions}", transitions),
    ])
}

pub fn rfa(rfa: &Rfa) -> Result<Doc, Stop> {
    let transitions = tran_reg_set(&rfa.transitions)?;
    Ok(automaton(sym_set(&rfa.states), sym(rfa.start), sym_set(&rfa.accepting), transitions))
}

/// The states' names are printed from their texts, so that they need not become lasting symbols.
pub fn fa(fa: &Fa) -> Result<Doc, Stop> {
    let named = fa.named()?;
    let graph = named.graph();
    let state_set = |states: Vec<State>| {
        let fa = fa.clone();
        Doc::deferred(",", states.len(), move |place| sym_text(unwind::value(fa.named()).text(states[place])))
    };
    let mut heads: Vec<(State, Letter)> = graph.arrows().map(|(from, arrow)| (from, arrow.on)).collect();
    heads.dedup();
    let fa = fa.clone();
    let transitions = Doc::deferred(";", heads.len(), move |place| {
        let named = unwind::value(fa.named());
        let (from, on) = heads[place];
        let targets = named.graph().arrows_on(from, on).iter().map(|arrow| sym_text(named.text(arrow.to)));
        family(sym_text(named.text(from)), str(named.label(on)), targets)
    });
    let states = graph.states().collect();
    let accepting = graph.accepting_states().collect();
    Ok(automaton(state_set(states), sym_text(named.text(graph.start)), state_set(accepting), transitions))
}
