//! FIRST and FOLLOW, by rounds.
//!
//! Guarantee: after the last round, FIRST(A) holds each terminal that begins a form derived from A, and
//! the empty string if A is nullable. FOLLOW(A) holds each terminal that comes just after A in a form
//! derived from the start, and the end marker if A can come last.
//!
//! Invariant: a round reads only what the earlier rounds have found, so the order of the productions
//! does not change it. The last round adds nothing.
//!
//! Cost: each round looks at every production. A member moves on by one variable in a round, so the
//! number of rounds is linear in the number of variables.
//!
//! Source: Aho et al., section 4.4.2.

use std::collections::BTreeSet;

use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::{Grammar, ProductionId, Symbol};

/// Walking past a symbol costs less than the unit of work, which is to offer a member.
const SYMBOLS_TO_A_UNIT: usize = 8;
const FIRST_WORK: Limit = Limit::work("finding FIRST by rounds", 10_000_000);
const FOLLOW_WORK: Limit = Limit::work("finding FOLLOW by rounds", 10_000_000);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    /// The empty string.
    Empty,
    /// In FOLLOW, this may be the end marker.
    Terminal(Symbol),
}

pub type Set = BTreeSet<Member>;

/// One member that joins one variable's set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Addition {
    pub variable: Symbol,
    pub member: Member,
    /// The first production that puts it there. `None` for the end marker after the start variable.
    pub production: Option<ProductionId>,
}

pub struct Rounds {
    /// What each round adds. There are at least two, as a first round has nothing to be compared with.
    pub additions: Vec<Vec<Addition>>,
    /// The sets before the first round.
    pub initial: IndexVec<Symbol, Set>,
    /// The sets after the last.
    pub sets: IndexVec<Symbol, Set>,
}

pub fn first(grammar: &Grammar) -> Result<Rounds, Stop> {
    let mut initial = grammar.per_symbol(Set::new());
    for terminal in grammar.terminals() {
        initial[terminal].insert(Member::Terminal(terminal));
    }
    let mut rounds = Rounds::starting_from(initial);
    let mut budget = Budget::new(FIRST_WORK);
    while !rounds.have_settled() {
        let mut offers = Vec::new();
        for (id, production) in grammar.productions.enumerated() {
            for member in first_of(&production.right, &rounds.sets, &mut budget)? {
                offers.push(Addition { variable: production.left, member, production: Some(id) });
            }
        }
        rounds.add_round(offers);
    }
    Ok(rounds)
}

/// FIRST of a string: that of its first symbol, and of each next one while all before it can vanish.
fn first_of(string: &[Symbol], first: &IndexVec<Symbol, Set>, budget: &mut Budget) -> Result<Set, Stop> {
    let mut set = Set::new();
    for &symbol in string {
        budget.spend(1 + first[symbol].len())?;
        set.extend(first[symbol].iter().filter(|&&member| member != Member::Empty));
        if !first[symbol].contains(&Member::Empty) {
            return Ok(set);
        }
    }
    budget.spend(1)?;
    set.insert(Member::Empty);
    Ok(set)
}

/// `first` holds the final FIRST sets.
pub fn follow(grammar: &Grammar, first: &IndexVec<Symbol, Set>) -> Result<Rounds, Stop> {
    let reachable = grammar.reachable();
    let mut rounds = Rounds::starting_from(grammar.per_symbol(Set::new()));
    let mut budget = Budget::new(FOLLOW_WORK);
    while !rounds.have_settled() {
        let end = Member::Terminal(grammar.end());
        let mut offers = vec![Addition { variable: grammar.start, member: end, production: None }];
        for (id, production) in grammar.productions.enumerated() {
            if !reachable[production.left] {
                continue;
            }
            for (at, &variable) in production.right.iter().enumerate() {
                if !grammar.is_variable(variable) {
                    continue;
                }
                let mut members = first_of(&production.right[at + 1..], first, &mut budget)?;
                // If the rest can vanish, what follows the left side follows this variable too.
                if members.remove(&Member::Empty) {
                    budget.spend(rounds.sets[production.left].len())?;
                    members.extend(&rounds.sets[production.left]);
                }
                for member in members {
                    offers.push(Addition { variable, member, production: Some(id) });
                }
            }
        }
        budget.spend(grammar.size() / SYMBOLS_TO_A_UNIT)?;
        rounds.add_round(offers);
    }
    Ok(rounds)
}

impl Rounds {
    fn starting_from(initial: IndexVec<Symbol, Set>) -> Self {
        Self { additions: Vec::new(), sets: initial.clone(), initial }
    }

    /// Takes the offers that are new.
    fn add_round(&mut self, offers: Vec<Addition>) {
        let mut round = Vec::new();
        for offer in offers {
            if self.sets[offer.variable].insert(offer.member) {
                round.push(offer);
            }
        }
        self.additions.push(round);
    }

    fn have_settled(&self) -> bool {
        matches!(&self.additions[..], [.., _, last] if last.is_empty())
    }

    /// The production that put a member in a variable's set, if one did.
    pub fn source(&self, variable: Symbol, member: Member) -> Option<ProductionId> {
        self.additions
            .iter()
            .flatten()
            .find(|added| added.variable == variable && added.member == member)?
            .production
    }

    /// A symbol's set after each round.
    pub fn history(&self, symbol: Symbol) -> Vec<Set> {
        let mut set = self.initial[symbol].clone();
        let mut history = Vec::new();
        for round in &self.additions {
            set.extend(round.iter().filter(|added| added.variable == symbol).map(|added| added.member));
            history.push(set.clone());
        }
        history
    }
}
