//! Proves two grammars equal by reading with both at once. It is made for LL(1) grammars, and for those that
//! factoring and the removal of left recursion bring near to that.
//!
//! A *claim* says that two sums of forms have the same language. Each claim is traced back to others: it is split
//! into parts, or else a variable at its front is replaced by its right sides. A part is *guarded* if it stands
//! behind something that cannot vanish, so that only its shorter strings matter.
//!
//! Guarantee: if every claim is traced back to others or is trivial, and each circle of claims has a guarded part,
//! then all are true, by induction on the length of a string. A bad split can only make the proof fail.
//!
//! Source: Korenjak and Hopcroft, "Simple deterministic languages", 1966.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::pair::Pair;
use super::predictive::{Form, Sum};
use super::series::{AllSeries, Series};
use super::{Both, Side, merging, predictive};
use crate::base::graph::Graph;
use crate::base::index::{Idx, IndexVec, index_type};
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::shortest::Shortest;
use crate::cfg::{Grammar, Symbol};

const WORK: usize = 200_000;
const WORK_FOR_A_SYMBOL: usize = 10_000;
const MOST_WORK: usize = 50_000_000;
const LONGEST_READ_AHEAD: usize = 200;

type Claim = Both<Sum>;

index_type! {
    struct ClaimId;
}

struct Part {
    claim: Claim,
    is_guarded: bool,
}

struct Prover<'a> {
    shortest: Shortest<'a>,
    series: AllSeries,
    /// A symbol has a higher rank than those that it can begin with.
    ranks: IndexVec<Symbol, usize>,
    budget: Budget,
}

pub fn proves(pair: &Pair) -> Result<bool, Stop> {
    let work = MOST_WORK.min(WORK + WORK_FOR_A_SYMBOL.saturating_mul(pair.whole.size()));
    let mut budget = Budget::new(Limit::work("the proof", work));
    let (grammar, starts) = merging::merged(&predictive::rewritten(&pair.whole, &mut budget)?, pair.starts)?;
    let Some(ranks) = ranks(&grammar)? else { return Ok(false) };
    let shortest = Shortest::new(&grammar)?;
    let mut prover = Prover { series: AllSeries::new(&shortest, &mut budget)?, shortest, ranks, budget };

    let whole = of_forms(&[starts.first], &[starts.second]);
    let mut numbers = FxHashMap::from_iter([(whole.clone(), ClaimId::new(0))]);
    let mut pending = vec![whole];
    let mut unguarded = Vec::new();
    while let Some(claim) = pending.pop() {
        let Some(parts) = prover.parts(&claim)? else { return Ok(false) };
        for Part { claim: part, is_guarded } in parts {
            let unused = ClaimId::new(numbers.len());
            let number = *numbers.entry(part).or_insert_with_key(|part| {
                pending.push(part.clone());
                unused
            });
            if !is_guarded {
                unguarded.push((numbers[&claim], number));
            }
        }
    }
    Ok(Graph::new(numbers.len(), &unguarded).circles()?.is_empty())
}

/// `None` if the grammar is left recursive.
fn ranks(grammar: &Grammar) -> Result<Option<IndexVec<Symbol, usize>>, Stop> {
    let mut ranks = grammar.per_symbol(0);
    let mut is_left_recursive = false;
    let corners = grammar.left_corners(&grammar.nullable());
    corners.components(|component| {
        let symbol = component.members[0];
        ranks[symbol] = corners.of(symbol).iter().map(|&corner| ranks[corner] + 1).max().unwrap_or(0);
        is_left_recursive |= component.has_cycle;
        Ok(())
    })?;
    Ok(Some(ranks).filter(|_| !is_left_recursive))
}

fn unguarded(claim: Claim) -> Part {
    Part { claim, is_guarded: false }
}

fn of_forms(first: &[Symbol], second: &[Symbol]) -> Claim {
    Both { first: vec![first.to_vec()], second: vec![second.to_vec()] }
}

impl Prover<'_> {
    fn of_sum(&mut self, sum: &[Form]) -> Result<Series, Stop> {
        let mut total = Series::NOTHING;
        for form in sum {
            total = total.plus(&self.series.of(form, &mut self.budget)?);
        }
        Ok(total)
    }

    /// What a claim follows from. `None` if it seems false.
    fn parts(&mut self, claim: &Claim) -> Result<Option<Vec<Part>>, Stop> {
        let rest = self.cancelled(claim)?;
        if rest.first.is_empty() && rest.second.is_empty() {
            return Ok(Some(Vec::new()));
        }
        if rest != *claim {
            return Ok(Some(vec![unguarded(rest)]));
        }
        if self.of_sum(&claim.first)? != self.of_sum(&claim.second)? {
            return Ok(None);
        }
        let parts = match (&claim.first[..], &claim.second[..]) {
            ([one], [other]) => self.split_forms(one, other)?,
            _ => self.split_sums(claim)?,
        };
        Ok(parts.or_else(|| Some(vec![unguarded(self.unfolded(claim)?)])))
    }

    /// In order, without the forms that both sides have, and without what all the others end with.
    fn cancelled(&mut self, claim: &Claim) -> Result<Claim, Stop> {
        let mut surplus: BTreeMap<&Form, isize> = BTreeMap::new();
        for (sum, sign) in [(&claim.first, 1), (&claim.second, -1)] {
            for form in sum {
                self.budget.spend(10 + form.len())?;
                *surplus.entry(form).or_default() += sign;
            }
        }
        surplus.retain(|_, count| *count != 0);
        let mut rest = Claim::default();
        let Some(least) = surplus.keys().min_by_key(|form| form.len()) else { return Ok(rest) };
        let is_shared =
            |&length: &usize| surplus.keys().all(|form| form.ends_with(&least[least.len() - length..]));
        let ending = (1..=least.len()).take_while(is_shared).count();
        for (form, &count) in &surplus {
            let side = if count > 0 { Side::First } else { Side::Second };
            rest[side].extend(vec![form[..form.len() - ending].to_vec(); count.unsigned_abs()]);
        }
        Ok(rest)
    }

    /// With the right sides of the highest variable that begins a form. `None` if none does.
    fn unfolded(&self, claim: &Claim) -> Option<Claim> {
        let grammar = self.shortest.grammar;
        let heads = claim.first.iter().chain(&claim.second).filter_map(|form| form.first().copied());
        let variable =
            heads.filter(|&head| grammar.is_variable(head)).max_by_key(|&head| self.ranks[head])?;
        let unfold = |form: &Form| match form.strip_prefix(&[variable]) {
            Some(rest) => {
                grammar.productions_of(variable).iter().map(|own| [&own.right, rest].concat()).collect()
            }
            None => vec![form.clone()],
        };
        Some(Both::from_fn(|side| claim[side].iter().flat_map(unfold).collect()))
    }

    /// Takes off a form of each side that seem to match, or all the forms that begin with one symbol.
    fn split_sums(&mut self, claim: &Claim) -> Result<Option<Vec<Part>>, Stop> {
        let without = |taken: &Both<&[Form]>| {
            Both::from_fn(|side| {
                claim[side].iter().filter(|form| !taken[side].contains(form)).cloned().collect()
            })
        };
        for by_head in [true, false] {
            let is_alike =
                |one: &Form, other: &Form| if by_head { one.first() == other.first() } else { one == other };
            let mut firsts: FxHashMap<Series, &[Form]> = FxHashMap::default();
            for group in claim.first.chunk_by(is_alike) {
                firsts.insert(self.of_sum(group)?, group);
            }
            for second in claim.second.chunk_by(is_alike) {
                let Some(&first) = firsts.get(&self.of_sum(second)?) else { continue };
                let taken = Both { first, second };
                let rest: Claim = without(&taken);
                if !rest.first.is_empty() {
                    return Ok(Some(vec![
                        unguarded(Both::from_fn(|side| taken[side].to_vec())),
                        unguarded(rest),
                    ]));
                }
                // The series does not see a form that is much longer than the others, and it may begin otherwise.
                if by_head
                    && rest.second.is_empty()
                    && let Some(parts) = self.split_heads(claim)?
                {
                    return Ok(Some(parts));
                }
            }
        }
        Ok(None)
    }

    /// On each side, all forms must begin alike.
    fn split_heads(&mut self, claim: &Claim) -> Result<Option<Vec<Part>>, Stop> {
        let (Some(&one), Some(&other)) = (claim.first[0].first(), claim.second[0].first()) else {
            return Ok(None);
        };
        let head = self.series.of(&[one], &mut self.budget)?;
        let tails: Claim = Both::from_fn(|side| claim[side].iter().map(|form| form[1..].to_vec()).collect());
        let is_likely = head == self.series.of(&[other], &mut self.budget)?
            && self.of_sum(&tails.first)? == self.of_sum(&tails.second)?;
        let parts =
            vec![unguarded(of_forms(&[one], &[other])), Part { claim: tails, is_guarded: head.shortest > 0 }];
        Ok(is_likely.then_some(parts))
    }

    fn split_forms(&mut self, one: &[Symbol], other: &[Symbol]) -> Result<Option<Vec<Part>>, Stop> {
        if let Some(first) = one.first().filter(|&first| Some(first) == other.first()) {
            let is_guarded = self.shortest.length(&[*first]) != Some(0);
            return Ok(Some(vec![Part { claim: of_forms(&one[1..], &other[1..]), is_guarded }]));
        }
        let forms = Both { first: one, second: other };
        let mut heads = Both::try_from_fn(|side| self.series.of_beginnings(forms[side], &mut self.budget))?;
        heads.first.pop();
        heads.second.pop();
        self.budget.spend(one.len() * other.len() / 4)?;
        for (length, head) in (1..).zip(&heads.first) {
            if let Some(last) = heads.second.iter().position(|own| own == head) {
                let (front, back) = other.split_at(last + 1);
                let backs = Part { claim: of_forms(&one[length..], back), is_guarded: head.shortest > 0 };
                return Ok(Some(vec![unguarded(of_forms(&one[..length], front)), backs]));
            }
        }
        // If A d is B, then A x is B y wherever x is d y.
        let solid = Both::from_fn(|side| heads[side].iter().position(|head| head.shortest > 0));
        let Both { first: Some(first), second: Some(second) } = solid else { return Ok(None) };
        let last = Both { first, second };
        let short = if heads.first[first].shortest <= heads.second[second].shortest {
            Side::First
        } else {
            Side::Second
        };
        let (a, x) = forms[short].split_at(last[short] + 1);
        let (b, y) = forms[short.other()].split_at(last[short.other()] + 1);
        let Some(d) = self.left_over(b, a)? else { return Ok(None) };
        let a_d = [a, &d].concat();
        let is_likely = self.series.of(&a_d, &mut self.budget)? == heads[short.other()][b.len() - 1];
        let backs = Part { claim: of_forms(x, &[&d, y].concat()), is_guarded: true };
        Ok(is_likely.then(|| vec![unguarded(of_forms(&a_d, b)), backs]))
    }

    /// What is left of a form after the shortest string of another, if that is one form.
    fn left_over(&mut self, form: &[Symbol], read: &[Symbol]) -> Result<Option<Form>, Stop> {
        let grammar = self.shortest.grammar;
        let Some(string) = self.shortest.string_below(read, LONGEST_READ_AHEAD) else { return Ok(None) };
        let mut sum = vec![form.to_vec()];
        for terminal in string {
            let mut pending = std::mem::take(&mut sum);
            while let Some(form) = pending.pop() {
                self.budget.spend(10 + form.len())?;
                let Some((&first, rest)) = form.split_first() else { continue };
                if first == terminal {
                    sum.push(rest.to_vec());
                }
                pending.extend(grammar.productions_of(first).iter().map(|own| [&own.right, rest].concat()));
            }
        }
        Ok(sum.pop().filter(|_| sum.is_empty()))
    }
}
