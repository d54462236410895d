//! Unification and generalisation, with levels.
//!
//! An unknown keeps the first type that it meets, abbreviations and all. Each operation has a budget,
//! because a few lines of ML can make a type that is exponentially large.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::types::{Equality, Kind, Node, Open, Scheme, Type, Unknown, label_order};

pub const MAX_TYPE_SIZE: usize = 100_000;

pub enum Mismatch {
    Different,
    Circular,
    /// This part of a type does not admit `=`.
    NoEquality(Type),
    TooLarge,
}

type Outcome = Result<(), Mismatch>;

pub fn unify(a: &Type, b: &Type) -> Outcome {
    Budget(MAX_TYPE_SIZE).unify(a, b)
}

/// Keeps the unknowns of `ty` from being generalised inside `level`.
pub fn lower(ty: &Type, level: u32) -> Outcome {
    Budget(MAX_TYPE_SIZE).adopt(ty, None, level)
}

/// Refuses a type that is too large once its abbreviations are expanded.
pub fn check_size(ty: &Type) -> Outcome {
    Budget(MAX_TYPE_SIZE).measure(ty)
}

/// Quantifies the unknowns of `ty` that only declarations inside `level` know of.
pub fn generalize(ty: &Type, level: u32) -> Result<Scheme, Mismatch> {
    check_size(ty)?;
    let mut unknowns = FxHashMap::default();
    let mut generics = Vec::new();
    let body = ty.rewrite(&mut |part| {
        let open = part.open().filter(|open| open.level > level)?;
        if let Kind::Overloaded(_) | Kind::Flexible(_) = open.kind {
            part.set(Unknown::Open(Open { level, ..open }));
            return None;
        }
        let index = *unknowns.entry(part.address()).or_insert_with(|| {
            generics.push(Open { kind: Kind::Any, ..open });
            generics.len() - 1
        });
        Some(Type::generic(index))
    });
    Ok(if generics.is_empty() { ty.clone().into() } else { Scheme { generics, body } })
}

/// Whether every type that `specific` stands for is one that `general` stands for.
pub fn is_instance(specific: &Scheme, general: &Scheme) -> bool {
    let rigid = |open: &Open| match open.kind {
        Kind::Overloaded(_) => Type::unknown(open.clone()),
        _ => Type::unknown(Open { kind: Kind::Rigid("'a".into()), ..open.clone() }),
    };
    let wanted = specific.body.substitute(&specific.generics.iter().map(rigid).collect::<Vec<_>>());
    unify(&wanted, &general.instantiate(0).0).is_ok()
}

struct Budget(usize);

impl Budget {
    fn spend(&mut self) -> Outcome {
        self.0 = self.0.checked_sub(1).ok_or(Mismatch::TooLarge)?;
        Ok(())
    }

    fn measure(&mut self, ty: &Type) -> Outcome {
        self.spend()?;
        ty.head().parts().iter().try_for_each(|part| self.measure(part))
    }

    fn unify(&mut self, a: &Type, b: &Type) -> Outcome {
        self.spend()?;
        let a_head = a.head();
        let b_head = b.head();
        if a_head.is(&b_head) {
            return Ok(());
        }
        match (a_head.open(), b_head.open()) {
            (Some(a_open), Some(b_open)) => self.merge((&a_head, a_open), (&b_head, b_open)),
            (Some(open), None) => self.solve(&a_head, open, &b.solved()),
            (None, Some(open)) => self.solve(&b_head, open, &a.solved()),
            (None, None) => {
                let pairs = a_head.zip(&b_head).ok_or(Mismatch::Different)?;
                pairs.iter().try_for_each(|(a, b)| self.unify(a, b))
            }
        }
    }

    fn merge(&mut self, (a, a_open): (&Type, Open), (b, b_open): (&Type, Open)) -> Outcome {
        let level = a_open.level.min(b_open.level);
        let equality = a_open.equality || b_open.equality;
        let is_plain_rigid = |open: &Open| matches!(open.kind, Kind::Rigid(_)) && !open.equality;
        if equality && (is_plain_rigid(&a_open) || is_plain_rigid(&b_open)) {
            return Err(Mismatch::NoEquality(if a_open.equality { b } else { a }.clone()));
        }
        let mut kind = match (a_open.kind, b_open.kind) {
            (Kind::Any, kind) | (kind, Kind::Any) => kind,
            (Kind::Overloaded(mut ours), Kind::Overloaded(theirs)) => {
                ours.retain(|tycon| theirs.iter().any(|other| Rc::ptr_eq(tycon, other)));
                Kind::Overloaded(ours)
            }
            (Kind::Flexible(mut ours), Kind::Flexible(theirs)) => {
                for (label, ty) in theirs {
                    match ours.binary_search_by(|(own, _)| label_order(own, &label)) {
                        Ok(index) => self.unify(&ours[index].1, &ty)?,
                        Err(index) => ours.insert(index, (label, ty)),
                    }
                }
                Kind::Flexible(ours)
            }
            _ => return Err(Mismatch::Different),
        };
        match &mut kind {
            Kind::Overloaded(choices) => {
                choices.retain(|tycon| !equality || tycon.equality.get() != Equality::Never);
                if choices.is_empty() {
                    return Err(Mismatch::Different);
                }
            }
            Kind::Flexible(fields) => {
                for (_, field) in fields {
                    self.adopt(field, Some(a), level)?;
                    self.adopt(field, Some(b), level)?;
                }
            }
            Kind::Any | Kind::Rigid(_) => {}
        }
        a.set(Unknown::Open(Open { level, equality, kind }));
        b.set(Unknown::Solved(a.clone()));
        Ok(())
    }

    fn solve(&mut self, unknown: &Type, open: Open, solution: &Type) -> Outcome {
        let solution = &match self.adopt(solution, Some(unknown), open.level) {
            // The unknown may be only in an argument that an abbreviation drops.
            Err(Mismatch::Circular) => {
                self.measure(solution)?;
                let expanded = solution.expanded();
                self.adopt(&expanded, Some(unknown), open.level).map(|()| expanded)?
            }
            outcome => outcome.map(|()| solution.clone())?,
        };
        match (&open.kind, solution.head().node()) {
            (Kind::Any, _) => {}
            (Kind::Overloaded(choices), _) if choices.iter().any(|tycon| solution.is_made_by(tycon)) => {}
            (Kind::Flexible(wanted), Node::Record(fields)) => {
                for (label, ty) in wanted {
                    let (_, field) =
                        fields.iter().find(|(own, _)| own == label).ok_or(Mismatch::Different)?;
                    self.unify(ty, field)?;
                }
            }
            _ => return Err(Mismatch::Different),
        }
        if open.equality {
            self.require_equality(solution)?;
        }
        unknown.set(Unknown::Solved(solution.clone()));
        Ok(())
    }

    /// Lowers the unknowns of `ty` to `level`, and checks that `owner` is not among them.
    fn adopt(&mut self, ty: &Type, owner: Option<&Type>, level: u32) -> Outcome {
        self.spend()?;
        let ty = ty.solved();
        let Some(open) = ty.open() else {
            return ty.parts().iter().try_for_each(|part| self.adopt(part, owner, level));
        };
        if owner.is_some_and(|owner| owner.is(&ty)) {
            return Err(Mismatch::Circular);
        }
        if let Kind::Flexible(fields) = &open.kind {
            fields.iter().try_for_each(|(_, field)| self.adopt(field, owner, level))?;
        }
        if open.level > level {
            ty.set(Unknown::Open(Open { level, ..open }));
        }
        Ok(())
    }

    fn require_equality(&mut self, ty: &Type) -> Outcome {
        self.spend()?;
        let head = ty.head();
        if let Some(open) = head.open() {
            let wanted = Open { level: open.level, equality: true, kind: Kind::Any };
            return self.merge((&head, open), (&Type::unknown(wanted.clone()), wanted));
        }
        match head.node() {
            Node::Apply(tycon, _) if tycon.equality.get() == Equality::Always => Ok(()),
            Node::Apply(tycon, _) if tycon.equality.get() == Equality::Never => {
                Err(Mismatch::NoEquality(ty.clone()))
            }
            Node::Arrow(..) => Err(Mismatch::NoEquality(ty.clone())),
            _ => head.parts().iter().try_for_each(|part| self.require_equality(part)),
        }
    }
}
