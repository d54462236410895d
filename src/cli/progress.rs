//! A line on standard error that shows how a long command is getting on, if that is a terminal.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::base::progress::Ticker;

pub struct Progress {
    done: Arc<AtomicUsize>,
    _ticker: Option<Ticker>,
}

impl Progress {
    pub fn start(noun: &'static str, total: usize) -> Self {
        let done = Arc::<AtomicUsize>::default();
        let seen = done.clone();
        let count =
            move || (total > 1).then(|| format!("{noun} {} of {total}", total.min(seen.load(Relaxed) + 1)));
        Self { done, _ticker: io::stderr().is_terminal().then(|| Ticker::start(count)) }
    }

    /// Passes on the result of one more item.
    pub fn counted<T>(&self, result: T) -> T {
        self.done.fetch_add(1, Relaxed);
        result
    }
}
