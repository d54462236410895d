//! Yes or no by Earley's algorithm. Each thread keeps its chart, so a short sentence allocates nothing, and one
//! that begins like the sentence before it starts where they part.

use std::cell::RefCell;

use super::earley::{Chart, Verdict};
use super::lookahead::Tables;
use crate::base::limits::Stop;
use crate::cfg::Symbol;

const MAX_KEPT: usize = 1 << 20;

#[derive(Default)]
struct Kept {
    chart: Chart<()>,
    /// The serial number of the tables and the root that the chart is for.
    owner: Option<(u64, Symbol)>,
    input: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// The work then depends on this sentence alone.
    Afresh,
    AfterSharedPrefix,
}

pub struct Recognition {
    pub verdict: Verdict<()>,
    pub work: usize,
}

pub fn recognize(
    tables: &Tables,
    root: Symbol,
    input: &[Symbol],
    budget: usize,
    start: Start,
) -> Result<Recognition, Stop> {
    thread_local! {
        static KEPT: RefCell<Kept> = RefCell::default();
    }
    KEPT.with_borrow_mut(|kept| {
        let owner = Some((tables.serial, root));
        let shared = kept.input.iter().zip(input).take_while(|(old, new)| old == new).count();
        if start == Start::AfterSharedPrefix && kept.owner == owner {
            kept.chart.rewind(tables, shared.saturating_sub(1));
        } else {
            kept.chart.reset(tables, root);
        }
        kept.owner = owner;
        kept.input.truncate(shared);
        kept.input.extend_from_slice(&input[shared..]);
        let verdict = kept.chart.run(tables, root, input, budget, &mut ());
        let work = kept.chart.work;
        if kept.chart.size() + kept.input.capacity() > MAX_KEPT {
            *kept = Kept::default();
        }
        Ok(Recognition { verdict: verdict?, work })
    })
}
