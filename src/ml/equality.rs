//! ML's `=`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::value::Value;
use crate::base::unwind;

/// After so many steps, the comparison heeds the limits and starts to remember what it has seen.
const BRIEF: usize = 1024;

#[derive(Default)]
struct Comparison<'a> {
    pending: Vec<(&'a Value, &'a Value)>,
    steps: usize,
    /// Without this, shared parts would be compared exponentially often.
    seen: FxHashSet<(usize, usize)>,
}

impl Value {
    pub fn equals(&self, other: &Self) -> bool {
        let mut comparison = Comparison::default();
        let mut next = Some((self, other));
        while let Some((one, other)) = next {
            if !comparison.agree(one, other) {
                return false;
            }
            next = comparison.pending.pop();
        }
        true
    }
}

impl<'a> Comparison<'a> {
    /// Goes along the second halves of pairs, and leaves other parts pending.
    fn agree(&mut self, mut one: &'a Value, mut other: &'a Value) -> bool {
        loop {
            return match (one, other) {
                (Value::Int(a), Value::Int(b)) => a == b,
                (Value::Word(a), Value::Word(b)) => a == b,
                (Value::Big(a), Value::Big(b)) => self.is_settled(a, b) || a == b,
                (Value::Fixed(a), Value::Fixed(b)) => a == b,
                (Value::String(a), Value::String(b)) => self.is_settled(a, b) || a == b,
                (Value::Ref(a), Value::Ref(b)) => Rc::ptr_eq(a, b),
                (Value::Array(a), Value::Array(b)) => Rc::ptr_eq(a, b),
                (Value::Pair(a), Value::Pair(b)) => {
                    if self.is_settled(a, b) {
                        return true;
                    }
                    if a.tag != b.tag || !self.may_agree(&a.first, &b.first) {
                        return false;
                    }
                    one = &a.second;
                    other = &b.second;
                    continue;
                }
                (Value::Record(a), Value::Record(b)) => {
                    self.is_settled(a, b) || a.tag == b.tag && self.may_all_agree(&a.fields, &b.fields)
                }
                (Value::Tuple(a), Value::Tuple(b)) => self.is_settled(a, b) || self.may_all_agree(&a.0, &b.0),
                _ => false,
            };
        }
    }

    fn may_agree(&mut self, one: &'a Value, other: &'a Value) -> bool {
        if let Value::Int(a) = one
            && let Value::Int(b) = other
        {
            return a == b;
        }
        self.pending.push((one, other));
        true
    }

    fn may_all_agree(&mut self, ones: &'a [Value], others: &'a [Value]) -> bool {
        ones.len() == others.len() && ones.iter().zip(others).all(|(one, other)| self.may_agree(one, other))
    }

    /// Whether they are the same, or have been compared before.
    #[inline]
    fn is_settled<T>(&mut self, one: &Rc<T>, other: &Rc<T>) -> bool {
        self.steps += 1;
        if self.steps.is_multiple_of(BRIEF) {
            unwind::check();
        }
        let may_recur = || self.steps > BRIEF && (Rc::strong_count(one) > 1 || Rc::strong_count(other) > 1);
        Rc::ptr_eq(one, other)
            || may_recur() && !self.seen.insert((Rc::as_ptr(one).addr(), Rc::as_ptr(other).addr()))
    }
}
