//! The number of trees in a forest, without listing them.

use num_bigint::BigUint;
use num_traits::Zero;

use super::forest::{Forest, Item};
use crate::base::limits::{self, Pace, Stop};
use crate::base::progress;

/// Squaring at each of n levels gives 2^n bits.
const MAX_BITS: u64 = 1 << 22;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigUint),
    Infinite,
}

impl Count {
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Finite(number) if number.is_zero())
    }
}

impl std::fmt::Display for Count {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Finite(number) => number.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

pub fn count(forest: &impl Forest) -> Result<Count, Stop> {
    let Some(order) = forest.acyclic_order()? else { return Ok(Count::Infinite) };
    limits::reserve(forest.item_bound(), 4)?;
    limits::reserve(order.len(), size_of::<BigUint>() + 4)?;
    let mut place = vec![0; forest.item_bound()];
    order.iter().zip(0_u32..).for_each(|(&item, at)| place[item as usize] = at);
    let place = |item: Item| place[item as usize] as usize;
    // A count is dropped after its last use, or those of a long input would take quadratic memory.
    let mut last_use = vec![0; order.len()];
    let mut pace = Pace::default();
    for (&item, at) in order.iter().zip(0_u32..) {
        forest.for_each_family(item, |family| family.parts().for_each(|part| last_use[place(part)] = at));
        pace.work(16)?;
    }
    let (mut counts, mut spent) = (Vec::<BigUint>::with_capacity(order.len()), Vec::new());
    for (&item, at) in order.iter().zip(0_u32..) {
        let (mut sum, mut work) = (BigUint::from(u8::from(forest.is_leaf(item))), 0);
        forest.for_each_family(item, |family| {
            let mut parts = family.parts().map(|part| &counts[place(part)]);
            match (parts.next(), parts.next()) {
                (Some(left), Some(right)) => sum += left * right,
                (Some(only), None) => sum += only,
                _ => sum += 1_u8,
            }
            spent.extend(family.parts().map(place).filter(|&part| last_use[part] == at));
            work += 1;
        });
        if sum.bits() > MAX_BITS {
            return Err(Stop::Limit("the number of trees is over the limit of 4 million bits".into()));
        }
        pace.work(work * (1 + sum.bits() as usize / 64))?;
        if at % 256 == 0 {
            progress::report("counting", at as usize, order.len());
        }
        spent.drain(..).for_each(|part| counts[part] = BigUint::ZERO);
        counts.push(sum);
    }
    Ok(Count::Finite(counts.pop().unwrap_or_default()))
}
