//! The rules that rewrite an expression at its root, with Forlan's numbers.
//!
//! A *structural* rule only rearranges. A *reduction* makes an expression simpler, and may rest on
//! inclusions between languages, which the caller tests. Below, a, b and c are the book's α, β and γ,
//! N(a) says that a is nullable, and cc is the closure complexity.

use super::Reg;

/// The derived order is that in which a search tries them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Weak,
    Structural(u8),
    Reduction(u8),
}

pub const STRUCTURAL_RULES: u8 = 9;
pub const REDUCTIONS: u8 = 26;

/// `None` if the expression has not the rule's shape.
pub fn restructured(number: u8, reg: &Reg) -> Option<Reg> {
    let (left, right) = if [1, 2, 5].contains(&number) { reg.as_union()? } else { reg.as_concat()? };
    match number {
        1 => left.as_union().map(|(a, b)| a.union(&b.union(right))),
        2 => right.as_union().map(|(b, c)| left.union(b).union(c)),
        3 => left.as_concat().map(|(a, b)| a.concat(&b.concat(right))),
        4 => right.as_concat().map(|(b, c)| left.concat(b).concat(c)),
        5 => Some(right.union(left)),
        // a*a and aa*
        6 => (left.as_closure()? == right).then(|| right.concat(left)),
        7 => (right.as_closure()? == left).then(|| right.concat(left)),
        // a(ba)* and (ab)*a
        8 => {
            let (b, a) = right.as_closure()?.as_concat()?;
            (a == left).then(|| a.concat(b).closure().concat(a))
        }
        _ => {
            let (a, b) = left.as_closure()?.as_concat()?;
            (a == right).then(|| a.concat(&b.concat(a).closure()))
        }
    }
}

pub struct Reduction {
    pub result: Reg,
    /// The first of each pair must lie within the second.
    pub inclusions: Vec<(Reg, Reg)>,
}

fn to(result: Reg) -> Reduction {
    Reduction { result, inclusions: Vec::new() }
}

impl Reduction {
    fn given(mut self, smaller: &Reg, larger: &Reg) -> Self {
        self.inclusions.push((smaller.clone(), larger.clone()));
        self
    }
}

/// `None` if the expression has not the rule's shape, or fails a condition other than an inclusion.
pub fn reduced(number: u8, reg: &Reg) -> Option<Reduction> {
    if let Some((left, right)) = reg.as_union() {
        reduced_union(number, left, right)
    } else if let Some((left, right)) = reg.as_concat() {
        reduced_concat(number, left, right)
    } else {
        reduced_closure(number, reg.as_closure()?)
    }
}

fn reduced_union(number: u8, left: &Reg, right: &Reg) -> Option<Reduction> {
    match number {
        // a + b → b, if a ≤ b
        1 => Some(to(right.clone()).given(left, right)),
        // ab + ac → a(b + c)
        2 => {
            let (a, b) = left.as_concat()?;
            let (other, c) = right.as_concat()?;
            (a == other).then(|| to(a.concat(&b.union(c))))
        }
        // ac + bc → (a + b)c
        3 => {
            let (a, c) = left.as_concat()?;
            let (b, other) = right.as_concat()?;
            (c == other).then(|| to(a.union(b).concat(c)))
        }
        // a* + b → % + b, if aa* ≤ b
        17 => left.as_closure().map(|a| to(optional(right)).given(&a.concat(left), right)),
        // a* + b → a + b, if N(a) and aaa* ≤ b
        18 => {
            let a = left.as_closure().filter(|a| a.is_nullable())?;
            Some(to(a.union(right)).given(&a.concat(&a.concat(left)), right))
        }
        // (aⁿ⁺¹)a* + b → (aⁿ)a* + b, if aⁿ ≤ b
        19 => {
            let (power, closure) = left.as_concat().filter(|(power, _)| !is_trivial(power))?;
            let a = closure.as_closure()?;
            let lower = a.repeated(exponent(power, a)? - 1);
            Some(to(lower.concat(closure).union(right)).given(&lower, right))
        }
        // a + ab → a(% + b)
        21 => {
            let (a, b) = right.as_concat()?;
            (a == left && !is_trivial(a)).then(|| to(a.concat(&optional(b))))
        }
        // a + ba → (% + b)a
        22 => {
            let (b, a) = right.as_concat()?;
            (a == left && !is_trivial(a)).then(|| to(optional(b).concat(a)))
        }
        // % + ab* → b*, if a ≤ b* and b ≤ a
        25 if left.is_empty_str() => {
            let (a, closure) = right.as_concat()?;
            closure.as_closure().map(|b| to(closure.clone()).given(a, closure).given(b, a))
        }
        // % + a*b → a*, if b ≤ a* and a ≤ b
        26 if left.is_empty_str() => {
            let (closure, b) = right.as_concat()?;
            closure.as_closure().map(|a| to(closure.clone()).given(b, closure).given(a, b))
        }
        _ => None,
    }
}

fn reduced_concat(number: u8, left: &Reg, right: &Reg) -> Option<Reduction> {
    match number {
        // ab* → b*, if N(a) and a ≤ b*
        4 if left.is_nullable() => right.as_closure().map(|_| to(right.clone()).given(left, right)),
        // a*b → a*, if N(b) and b ≤ a*
        5 if right.is_nullable() => left.as_closure().map(|_| to(left.clone()).given(right, left)),
        // a*(% + b(a + b)*) → (a + b)*
        23 => {
            let (b, both) = without_empty_str(right)?.as_concat()?;
            (both.as_closure()?.as_union()? == (left.as_closure()?, b)).then(|| to(both.clone()))
        }
        // (% + (a + b)*a)b* → (a + b)*
        24 => {
            let (both, a) = without_empty_str(left)?.as_concat()?;
            (both.as_closure()?.as_union()? == (a, right.as_closure()?)).then(|| to(both.clone()))
        }
        _ => None,
    }
}

fn reduced_closure(number: u8, operand: &Reg) -> Option<Reduction> {
    // The closure of `kept`, if `dropped` lies within that.
    let dropping = |dropped: &Reg, kept: &Reg| to(kept.closure()).given(dropped, &kept.closure());
    let product_and_rest = || {
        let (product, c) = operand.as_union()?;
        product.as_concat().map(|(a, b)| (a, b, c))
    };
    let is_below =
        |reg: &Reg, closure: &Reg| reg.closure_complexity() < closure.closure().closure_complexity();
    match number {
        // (a + b)* → b*, if a ≤ b*
        6 => operand.as_union().map(|(a, b)| dropping(a, b)),
        // (a* + b)* → (a + b)*
        7 => {
            let (closure, b) = operand.as_union()?;
            Some(to(closure.as_closure()?.union(b).closure()))
        }
        // (ab)* → (a + b)*, if N(a) and N(b)
        8 if operand.is_nullable() => operand.as_concat().map(|(a, b)| to(a.union(b).closure())),
        // (ab + c)* → (a + b + c)*, if N(a) and N(b)
        9 => {
            let (a, b, c) = product_and_rest()?;
            (a.is_nullable() && b.is_nullable()).then(|| to(a.union(&b.union(c)).closure()))
        }
        // (ab)* → b*, if N(a) and a ≤ b*; and the same from the right
        10 => operand.as_concat().filter(|(a, _)| a.is_nullable()).map(|(a, b)| dropping(a, b)),
        11 => operand.as_concat().filter(|(_, b)| b.is_nullable()).map(|(a, b)| dropping(b, a)),
        // (ab + c)* → (b + c)*, if N(a) and a ≤ (b + c)*; and the same from the right
        12 => product_and_rest().filter(|(a, ..)| a.is_nullable()).map(|(a, b, c)| dropping(a, &b.union(c))),
        13 => {
            product_and_rest().filter(|(_, b, _)| b.is_nullable()).map(|(a, b, c)| dropping(b, &a.union(c)))
        }
        // (ab*)* → % + a(a + b)*, if not N(a) and cc(ab*) < cc(b**)
        14 => {
            let (a, closure) = operand.as_concat()?;
            let b = closure.as_closure()?;
            let applies = !a.is_nullable() && is_below(operand, closure);
            applies.then(|| to(optional(&a.concat(&a.union(b).closure()))))
        }
        // (a*b)* → % + (a + b)*b, if not N(b) and cc(a*b) < cc(a**)
        15 => {
            let (closure, b) = operand.as_concat()?;
            let a = closure.as_closure()?;
            let applies = !b.is_nullable() && is_below(operand, closure);
            applies.then(|| to(optional(&a.union(b).closure().concat(b))))
        }
        // (ab*c)* → % + a(b + ca)*c, if not N(ac), and cc(ab*a) and cc(ab*c) are below cc(b**)
        16 => {
            let (a, rest) = operand.as_concat()?;
            let (closure, c) = rest.as_concat()?;
            let b = closure.as_closure()?;
            let applies = !operand.is_nullable()
                && is_below(&a.concat(&closure.concat(a)), closure)
                && is_below(operand, closure);
            applies.then(|| to(optional(&a.concat(&b.union(&c.concat(a)).closure().concat(c)))))
        }
        // (aⁿ + aⁿ⁺¹ + ... + a²ⁿ⁻¹ + any higher powers)* → % + (aⁿ)a*, for n ≥ 2
        20 => {
            let least = operand.first_summand();
            let (a, _) = least.as_concat()?;
            let exponents: Vec<usize> =
                operand.summands().map(|power| exponent(power, a)).collect::<Option<_>>()?;
            let n = exponents[0];
            let applies = exponents.is_sorted_by(|a, b| a < b) && exponents.get(n - 1) == Some(&(2 * n - 1));
            applies.then(|| to(optional(&least.concat(&a.closure()))))
        }
        _ => None,
    }
}

fn is_trivial(reg: &Reg) -> bool {
    reg.is_empty_str() || reg.is_empty_set()
}

/// From a to % + a.
fn optional(reg: &Reg) -> Reg {
    Reg::empty_str().union(reg)
}

/// From % + a to a.
fn without_empty_str(reg: &Reg) -> Option<&Reg> {
    reg.as_union().filter(|(first, _)| first.is_empty_str()).map(|(_, rest)| rest)
}

/// The n ≥ 1 for which `power` is the product of n copies of `base`.
fn exponent(mut power: &Reg, base: &Reg) -> Option<usize> {
    let mut copies = 1;
    while power != base {
        power = power.as_concat().filter(|(first, _)| *first == base)?.1;
        copies += 1;
    }
    Some(copies)
}
