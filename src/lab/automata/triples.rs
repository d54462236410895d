//! A grammar from a pushdown automaton.
//!
//! The variable for a *triple* (p, X, q) makes the strings that take the automaton from p to q while it pops X
//! for good. First every move is made to pop one symbol, and accepting is made to empty the stack. Then the
//! triples that make any string are found, so that only useful productions are ever written.
//!
//! Cost: polynomial. Where a move pushes many symbols, one variable stands for all but the first.
//!
//! Source: Hopcroft et al., sections 6.2.4 and 6.3.2.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashMap;

use super::grammars::{Derived, is_plain};
use crate::automata::State;
use crate::base::limits::{Budget, Limit, Stop};
use crate::theory::machine::{Acceptance, Machine, Move, MoveId, Namer, Stack};
use crate::theory::{Prod, Sym};

const WORK: Limit = Limit::work("the automaton's grammar", 50_000_000);
/// In units of that work.
const COST_OF_A_PRODUCTION: usize = 50;

/// A move that pops just one symbol.
#[derive(Clone)]
struct Pop {
    read: Vec<Sym>,
    push: Vec<Sym>,
    to: State,
    origin: Option<MoveId>,
}

/// A triple, or the same for several symbols.
type Stretch = (State, Vec<Sym>, State);

struct Builder {
    /// The given one, with more states.
    machine: Machine,
    namer: Namer,
    /// By state and top symbol.
    pops: FxHashMap<(State, Sym), Vec<Pop>>,
    /// For p and X, each q of a triple that makes some string.
    exits: FxHashMap<(State, Sym), BTreeSet<State>>,
    variables: FxHashMap<Stretch, Sym>,
    unwritten: VecDeque<Stretch>,
    budget: Budget,
}

pub fn grammar(given: &Machine, stack: Stack) -> Result<Derived, Stop> {
    let machine = given.clone();
    let namer = given.namer();
    let budget = Budget::new(WORK);
    let mut builder = Builder {
        machine,
        namer,
        pops: Default::default(),
        exits: Default::default(),
        variables: Default::default(),
        unwritten: Default::default(),
        budget,
    };
    let start = Sym::named(&builder.namer.like("S"));
    let (first_stack, ends) = builder.normalise(given, stack)?;
    builder.find_exits()?;
    let mut origins = Vec::new();
    for end in ends {
        let rights = builder.rights(given.start, &first_stack, end)?;
        origins.extend(rights.into_iter().map(|right| (Prod::new(start, right), None)));
    }
    while let Some(stretch) = builder.unwritten.pop_front() {
        let left = builder.variables[&stretch];
        let (from, symbols, to) = stretch;
        let pops = match symbols[..] {
            [top] => builder.pops[&(from, top)].clone(),
            _ => vec![Pop { read: Vec::new(), push: symbols, to: from, origin: None }],
        };
        for pop in pops {
            for right in builder.rights(pop.to, &pop.push, to)? {
                origins.push((Prod::new(left, pop.read.iter().copied().chain(right)), pop.origin));
            }
        }
    }
    Ok(Derived::new(given, start, origins))
}

impl Builder {
    /// Gives the stack at the start, and the states in which emptying it is accepting.
    fn normalise(&mut self, given: &Machine, stack: Stack) -> Result<(Vec<Sym>, Vec<State>), Stop> {
        // A move that pops nothing needs something to pop and put back, even from an empty stack.
        let needs_floor = stack.bottom.is_none() || given.moves.iter().any(|own| own.pop.is_empty());
        let floor = needs_floor.then(|| Sym::named(&self.namer.like("X0")));
        let symbols: Vec<Sym> = given.stack_alphabet().into_iter().chain(floor).collect();
        for (id, own) in given.moves.enumerated() {
            self.budget.spend(if own.pop.is_empty() { symbols.len() * COST_OF_A_PRODUCTION } else { 0 })?;
            self.add_move(id, own, &symbols);
        }
        let drain = self.machine.add_state(self.namer.like("f"), true);
        let mut ends = vec![drain];
        for state in
            self.machine.states.ids().filter(|&state| given.states.get(state).is_some() || state == drain)
        {
            let drained = match stack.acceptance {
                Acceptance::FinalState if self.machine.is_accepting(state) => &symbols[..],
                Acceptance::FinalState => continue,
                Acceptance::EmptyStack => floor.as_slice(),
            };
            self.budget.spend(drained.len() * COST_OF_A_PRODUCTION)?;
            for &top in drained {
                let pop = Pop { read: Vec::new(), push: Vec::new(), to: drain, origin: None };
                self.pops.entry((state, top)).or_default().push(pop);
            }
            if floor.is_none() && state != drain {
                ends.push(state);
            }
        }
        Ok((stack.bottom.into_iter().chain(floor).collect(), ends))
    }

    fn add_move(&mut self, id: MoveId, own: &Move, symbols: &[Sym]) {
        let whole = Pop { read: own.read.clone(), push: own.push.clone(), to: own.to, origin: Some(id) };
        let Some((&last, first)) = own.pop.split_last() else {
            for &top in symbols {
                let push = [&own.push[..], &[top]].concat();
                self.pops.entry((own.from, top)).or_default().push(Pop { push, ..whole.clone() });
            }
            return;
        };
        let mut from = own.from;
        for &top in first {
            let to = self.machine.add_state(self.namer.numbered("p"), false);
            let pop = Pop { read: Vec::new(), push: Vec::new(), to, origin: None };
            self.pops.entry((from, top)).or_default().push(pop);
            from = to;
        }
        self.pops.entry((from, last)).or_default().push(whole);
    }

    /// Whenever the exits for a state and a symbol grow, the moves that have looked at them are tried again.
    fn find_exits(&mut self) -> Result<(), Stop> {
        let mut pending: BTreeSet<(State, u32)> =
            self.pops.keys().map(|&(from, top)| (from, top.number())).collect();
        let mut readers: FxHashMap<(State, Sym), BTreeSet<(State, u32)>> = FxHashMap::default();
        while let Some(key @ (from, top)) = pending.pop_last() {
            let top = Sym::from_number(top);
            let mut all = BTreeSet::new();
            for pop in &self.pops[&(from, top)] {
                let mut states = BTreeSet::from([pop.to]);
                for &symbol in &pop.push {
                    for &state in &states {
                        readers.entry((state, symbol)).or_default().insert(key);
                    }
                    states = after(&self.exits, &states, symbol, &mut self.budget)?;
                }
                all.extend(states);
            }
            if self.exits.insert((from, top), all.clone()).unwrap_or_default() != all {
                pending.extend(readers.get(&(from, top)).into_iter().flatten());
            }
        }
        Ok(())
    }

    fn can_pop(&mut self, from: State, symbols: &[Sym], to: State) -> Result<bool, Stop> {
        let mut states = BTreeSet::from([from]);
        for &symbol in symbols {
            states = after(&self.exits, &states, symbol, &mut self.budget)?;
        }
        Ok(states.contains(&to))
    }

    /// The sequences of variables that pop some symbols on the way from one state to another.
    fn rights(&mut self, mut from: State, mut symbols: &[Sym], to: State) -> Result<Vec<Vec<Sym>>, Stop> {
        let mut certain = Vec::new();
        while let Some((&top, rest)) = symbols.split_first() {
            let mut middles = Vec::new();
            for middle in self.exits.get(&(from, top)).cloned().unwrap_or_default() {
                self.budget.spend(1)?;
                if self.can_pop(middle, rest, to)? {
                    middles.push(middle);
                }
            }
            self.budget.spend(middles.len() * COST_OF_A_PRODUCTION)?;
            let [middle] = middles[..] else {
                let mut right =
                    |middle| [self.variable(from, &[top], middle), self.variable(middle, rest, to)];
                return Ok(middles
                    .into_iter()
                    .map(|middle| [&certain[..], &right(middle)].concat())
                    .collect());
            };
            certain.push(self.variable(from, &[top], middle));
            (from, symbols) = (middle, rest);
        }
        Ok(if from == to { vec![certain] } else { Vec::new() })
    }

    fn variable(&mut self, from: State, symbols: &[Sym], to: State) -> Sym {
        *self.variables.entry((from, symbols.to_vec(), to)).or_insert_with_key(|stretch| {
            self.unwritten.push_back(stretch.clone());
            let popped: String = symbols.iter().take(8).map(|symbol| symbol.spelling()).collect();
            let name = format!("{}_{popped}_{}", self.machine.name(from), self.machine.name(to));
            let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_', "x");
            Sym::named(&self.namer.like(&if is_plain(&name) { name } else { format!("q{name}") }))
        })
    }
}

/// Where the automaton can be once it has popped a symbol for good.
fn after(
    exits: &FxHashMap<(State, Sym), BTreeSet<State>>,
    states: &BTreeSet<State>,
    symbol: Sym,
    budget: &mut Budget,
) -> Result<BTreeSet<State>, Stop> {
    let sets = || states.iter().filter_map(|&state| exits.get(&(state, symbol)));
    budget.spend(1 + sets().map(BTreeSet::len).sum::<usize>())?;
    Ok(sets().flatten().copied().collect())
}
