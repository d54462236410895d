//! Proves two grammars equal by reading with both at once. It is made for LL(1) grammars, and for those that
//! factoring and the removal of direct left recursion bring near to that.
//!
//! A *claim* says that two sums of forms have the same language. It is either split into smaller claims, of which
//! it follows, or it is *stepped*: both sides must agree on the empty string, and for each terminal there is a new
//! claim about what is left of them once it is read. A claim that has been stepped before needs nothing more.
//!
//! Guarantee: if no claim fails, all are true. For if the stepped ones hold for strings shorter than n, so do all,
//! and then the stepped ones hold for strings of length n. A bad split can only make the proof fail.
//!
//! Source: Korenjak and Hopcroft, "Simple deterministic languages", 1966.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pair::Pair;
use super::series::{AllSeries, Series};
use super::{Both, Side, merging};
use crate::base::index::IndexVec;
use crate::base::limits::{Budget, Limit, Stop};
use crate::cfg::shortest::Shortest;
use crate::cfg::{Grammar, Production, Symbol};

const WORK: usize = 200_000;
const WORK_FOR_A_SYMBOL: usize = 10_000;
const MOST_WORK: usize = 50_000_000;
const LONGEST_READ_AHEAD: usize = 200;

type Form = Vec<Symbol>;
type Sum = Vec<Form>;
type Claim = Both<Sum>;

struct Prover<'a> {
    shortest: Shortest<'a>,
    series: AllSeries,
    budget: Budget,
}

pub fn proves(pair: &Pair) -> Result<bool, Stop> {
    let work = MOST_WORK.min(WORK + WORK_FOR_A_SYMBOL.saturating_mul(pair.whole.size()));
    let mut budget = Budget::new(Limit::work("the proof", work));
    let (grammar, starts) = merging::merged(&predictive(&pair.whole, &mut budget)?, pair.starts)?;
    if grammar.left_corners(&grammar.nullable()).on_cycle()?.as_slice().contains(&true) {
        return Ok(false);
    }
    let shortest = Shortest::new(&grammar)?;
    let mut prover = Prover { series: AllSeries::new(&shortest, &mut budget)?, shortest, budget };
    let mut stepped = FxHashSet::default();
    let mut claims = vec![Both::from_fn(|side| vec![vec![starts[side]]])];
    while let Some(claim) = claims.pop() {
        let claim = prover.cancelled(claim)?;
        if claim.first == claim.second || stepped.contains(&claim) {
            continue;
        }
        if prover.of_sum(&claim.first)? != prover.of_sum(&claim.second)? {
            return Ok(false);
        }
        if let Some(parts) = prover.split(&claim)? {
            claims.extend(parts);
            continue;
        }
        let mut rests: BTreeMap<Option<Symbol>, Claim> = BTreeMap::new();
        for side in Side::BOTH {
            for (next, rest) in prover.readings(&claim[side])? {
                rests.entry(next).or_default()[side].push(rest);
            }
        }
        if rests.values().any(|rest| rest.first.is_empty() || rest.second.is_empty()) {
            return Ok(false);
        }
        rests.remove(&None);
        claims.extend(rests.into_values());
        stepped.insert(claim);
    }
    Ok(true)
}

/// With no direct left recursion, and no two right sides of a variable that start alike. Each of the old variables
/// keeps its language.
fn predictive(grammar: &Grammar, budget: &mut Budget) -> Result<Grammar, Stop> {
    let mut is_variable: IndexVec<Symbol, bool> =
        grammar.symbols().map(|own| grammar.is_variable(own)).collect();
    let mut unfactored: Vec<(Symbol, Sum)> = Vec::new();
    for variable in grammar.variables() {
        let rights = grammar.productions_of(variable).iter().map(|production| production.right.clone());
        let (recursive, others): (Sum, Sum) = rights.partition(|right| right.first() == Some(&variable));
        if recursive.is_empty() {
            unfactored.push((variable, others));
            continue;
        }
        let tail = is_variable.push(true);
        let with_tail = |right: &[Symbol]| [right, &[tail]].concat();
        let repeats = recursive.iter().filter(|right| right.len() > 1).map(|right| with_tail(&right[1..]));
        unfactored.push((tail, repeats.chain([Form::new()]).collect()));
        unfactored.push((variable, others.iter().map(|right| with_tail(right)).collect()));
    }
    let mut productions = Vec::new();
    while let Some((left, mut rights)) = unfactored.pop() {
        budget.spend(rights.iter().map(Vec::len).sum())?;
        rights.sort_unstable();
        rights.dedup();
        for alike in rights.chunk_by(|one, other| one.first() == other.first()) {
            let mut right = alike[0].clone();
            if alike.len() > 1 {
                let rest = is_variable.push(true);
                unfactored.push((rest, alike.iter().map(|right| right[1..].to_vec()).collect()));
                right = vec![right[0], rest];
            }
            productions.push(Production { left, right });
        }
    }
    Ok(Grammar::from_unsorted(is_variable, grammar.start, productions))
}

fn of_forms(first: &[Symbol], second: &[Symbol]) -> Claim {
    Both { first: vec![first.to_vec()], second: vec![second.to_vec()] }
}

impl Prover<'_> {
    fn of_sum(&mut self, sum: &Sum) -> Result<Series, Stop> {
        let mut total = Series::NOTHING;
        for form in sum {
            total = total.plus(&self.series.of(form, &mut self.budget)?);
        }
        Ok(total)
    }

    /// Without the forms that both sides have, and without what all the others begin or end with.
    fn cancelled(&mut self, claim: Claim) -> Result<Claim, Stop> {
        let mut surplus: BTreeMap<Form, isize> = BTreeMap::new();
        for (sum, sign) in [(claim.first, 1), (claim.second, -1)] {
            for form in sum {
                self.budget.spend(10 + form.len())?;
                *surplus.entry(form).or_default() += sign;
            }
        }
        surplus.retain(|_, count| *count != 0);
        let mut claim = Claim::default();
        let Some(model) = surplus.keys().min_by_key(|form| form.len()) else { return Ok(claim) };
        let all_agree =
            |place: &dyn Fn(&Form) -> usize| surplus.keys().all(|own| own[place(own)] == model[place(model)]);
        let front = (0..model.len()).take_while(|&place| all_agree(&|_| place)).count();
        let back =
            (0..model.len() - front).take_while(|&place| all_agree(&|form| form.len() - 1 - place)).count();
        for (form, &count) in &surplus {
            let side = if count > 0 { Side::First } else { Side::Second };
            claim[side].extend(vec![form[front..form.len() - back].to_vec(); count.unsigned_abs()]);
        }
        Ok(claim)
    }

    /// Two claims of which this one follows, if the series suggest any.
    fn split(&mut self, claim: &Claim) -> Result<Option<[Claim; 2]>, Stop> {
        if let ([one], [other]) = (&claim.first[..], &claim.second[..]) {
            return self.split_forms(one, other);
        }
        let mut places = FxHashMap::default();
        for (place, form) in claim.first.iter().enumerate() {
            places.insert(self.series.of(form, &mut self.budget)?, place);
        }
        for (other, form) in claim.second.iter().enumerate() {
            if let Some(&one) = places.get(&self.series.of(form, &mut self.budget)?) {
                let mut rest = claim.clone();
                return Ok(Some([of_forms(&rest.first.remove(one), &rest.second.remove(other)), rest]));
            }
        }
        Ok(None)
    }

    fn split_forms(&mut self, one: &[Symbol], other: &[Symbol]) -> Result<Option<[Claim; 2]>, Stop> {
        let forms = Both { first: one, second: other };
        let mut heads = Both::try_from_fn(|side| self.series.of_beginnings(forms[side], &mut self.budget))?;
        heads.first.pop();
        heads.second.pop();
        self.budget.spend(one.len() * other.len() / 4)?;
        for (length, head) in (1..).zip(&heads.first) {
            if let Some(last) = heads.second.iter().position(|own| own == head) {
                let (front, back) = other.split_at(last + 1);
                return Ok(Some([of_forms(&one[..length], front), of_forms(&one[length..], back)]));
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
        Ok(is_likely.then(|| [of_forms(&a_d, b), of_forms(x, &[&d, y].concat())]))
    }

    /// What is left of a form after the shortest string of another, if that is one form.
    fn left_over(&mut self, form: &[Symbol], read: &[Symbol]) -> Result<Option<Form>, Stop> {
        let Some(string) = self.shortest.string_below(read, LONGEST_READ_AHEAD) else { return Ok(None) };
        let mut sum = vec![form.to_vec()];
        for terminal in string {
            let readings = self.readings(&sum)?.into_iter();
            sum = readings.filter(|(next, _)| *next == Some(terminal)).map(|(_, rest)| rest).collect();
        }
        Ok(sum.pop().filter(|_| sum.is_empty()))
    }

    /// Each terminal that can come first, with what is then left. `None` stands for the empty string.
    fn readings(&mut self, sum: &Sum) -> Result<Vec<(Option<Symbol>, Form)>, Stop> {
        let grammar = self.shortest.grammar;
        let mut readings = Vec::new();
        let mut pending = sum.clone();
        while let Some(form) = pending.pop() {
            self.budget.spend(10 + form.len())?;
            match form.split_first() {
                None => readings.push((None, form)),
                Some((&first, rest)) if grammar.is_variable(first) => {
                    pending
                        .extend(grammar.productions_of(first).iter().map(|own| [&own.right, rest].concat()));
                }
                Some((&first, rest)) => readings.push((Some(first), rest.to_vec())),
            }
        }
        Ok(readings)
    }
}
