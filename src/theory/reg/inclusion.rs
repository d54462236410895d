//! *Obvious* inclusion: a quick test that is true only of real inclusions, but not of all.
//!
//! Cost: it only ever relates a subtree of the left to one of the right, so with a table of such pairs it
//! is quadratic.

use rustc_hash::FxHashMap;

use super::{Form, Reg};
use crate::base::limits::{self, Stop};
use crate::base::tree::Shared;
use crate::base::unwind;

impl Reg {
    pub fn is_obvious_subset(&self, other: &Self) -> Result<bool, Stop> {
        let left = self.weakly_simplified()?;
        let right = other.weakly_simplified()?;
        limits::reserve_stack(left.height() + right.height())?;
        Ok(Inclusions::default().holds(&left, &right))
    }
}

#[derive(Default)]
struct Inclusions<'a> {
    known: FxHashMap<(&'a Reg, &'a Reg), bool>,
}

impl<'a> Inclusions<'a> {
    fn holds(&mut self, left: &'a Reg, right: &'a Reg) -> bool {
        if left == right {
            return true;
        } else if let Some(&known) = self.known.get(&(left, right)) {
            return known;
        }
        unwind::check();
        let holds = limits::deeper(|| match left.form() {
            Form::EmptySet => true,
            Form::EmptyStr => right.is_nullable(),
            Form::Sym(symbol) => right.generates_symbol(*symbol),
            Form::Union(first, second) => self.holds(first, right) && self.holds(second, right),
            Form::Closure(_) | Form::Concat(..) => {
                self.lies_in_part(left, right) || self.by_parts(left, right)
            }
        });
        self.known.insert((left, right), holds);
        holds
    }

    /// The left side, taken whole, lies within a child of the right.
    fn lies_in_part(&mut self, left: &'a Reg, right: &'a Reg) -> bool {
        match right.form() {
            Form::Union(first, second) => self.holds(left, first) || self.holds(left, second),
            Form::Concat(first, second) => {
                second.is_nullable() && self.holds(left, first)
                    || first.is_nullable() && self.holds(left, second)
            }
            Form::Closure(operand) => left.as_concat().is_some() && self.holds(left, operand),
            _ => false,
        }
    }

    /// The left side is taken apart.
    fn by_parts(&mut self, left: &'a Reg, right: &'a Reg) -> bool {
        match (left.form(), right.form()) {
            (Form::Closure(operand), Form::Closure(_)) => self.holds(operand, right),
            (Form::Concat(a1, a2), Form::Closure(_)) => self.holds(a1, right) && self.holds(a2, right),
            (Form::Concat(a1, a2), Form::Concat(b1, b2)) => {
                self.holds(a1, b1)
                    && (self.holds(a2, b2) || b1.as_closure().is_some() && self.holds(a2, right))
                    || b2.as_closure().is_some() && self.holds(a2, b2) && self.holds(a1, right)
            }
            _ => false,
        }
    }
}
