//! The operators of regular expressions, with the laws that one applies by hand to keep a result short.

use crate::theory::reg::Reg;

/// Among more summands, common factors are not looked for.
const MOST_COMPARED: usize = 32;

fn factors(reg: &Reg) -> Vec<Reg> {
    reg.factors().filter(|factor| !factor.is_empty_str()).cloned().collect()
}

pub fn product<'a>(parts: impl IntoIterator<Item = &'a Reg>) -> Reg {
    let mut all: Vec<Reg> = Vec::new();
    for factor in parts.into_iter().flat_map(factors) {
        // r*r* is r*, and so are r*(ε + r) and (ε + r)r*.
        let absorbs = |star: &Reg, other: &Reg| other.is_nullable() && closure(other) == *star;
        match all.last() {
            _ if factor.is_empty_set() => return factor,
            Some(last) if last.as_closure().is_some() && absorbs(last, &factor) => {}
            Some(last) if factor.as_closure().is_some() && absorbs(&factor, last) => {
                all.pop();
                all.push(factor);
            }
            _ => all.push(factor),
        }
    }
    Reg::product(all)
}

/// (ε + r)* and (r* + s)* need neither the ε nor the inner star.
pub fn closure(reg: &Reg) -> Reg {
    let solid = reg.summands().filter(|summand| !summand.is_empty_str() && !summand.is_empty_set());
    let summands: Vec<Reg> = solid.map(|summand| summand.as_closure().unwrap_or(summand).clone()).collect();
    if summands.is_empty() { Reg::empty_str() } else { Reg::sum(summands).closure() }
}

pub fn union(first: &Reg, second: &Reg) -> Reg {
    let mut all: Vec<Reg> = first.summands().filter(|summand| !summand.is_empty_set()).cloned().collect();
    for summand in second.summands().filter(|summand| !summand.is_empty_set()) {
        let shorter = |(place, other): (usize, &Reg)| Some((place, joined(other, summand)?));
        match all.iter().enumerate().take(MOST_COMPARED).find_map(shorter) {
            Some((place, both)) => all[place] = both,
            None => all.push(summand.clone()),
        }
    }
    Reg::sum(all)
}

/// One summand for two, if that is shorter.
fn joined(first: &Reg, second: &Reg) -> Option<Reg> {
    for (one, other) in [(first, second), (second, first)] {
        if one == other || one.is_empty_str() && other.is_nullable() || other.as_closure() == Some(one) {
            return Some(other.clone());
        }
        // ε + rr* and ε + r*r are r*.
        let parts = factors(other);
        let halves = parts.split_last().into_iter().chain(parts.split_first()).filter(|_| one.is_empty_str());
        for (star, rest) in halves {
            if star.as_closure().is_some_and(|operand| factors(operand) == rest) {
                return Some(star.clone());
            }
        }
    }
    // xr + xs is x(r + s), and likewise at the end.
    let one = factors(first);
    let other = factors(second);
    let before = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let after =
        one[before..].iter().rev().zip(other[before..].iter().rev()).take_while(|(a, b)| a == b).count();
    if before + after == 0 {
        return None;
    }
    let middle = |all: &[Reg]| product(&all[before..all.len() - after]);
    let middle = crate::base::limits::deeper(|| union(&middle(&one), &middle(&other)));
    let both = product(one[..before].iter().chain([&middle]).chain(&one[one.len() - after..]));
    (both.size() <= first.size() + second.size()).then_some(both)
}
