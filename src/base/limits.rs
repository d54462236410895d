//! Why long work ends early: Ctrl-C, the memory limit, or a limit on size.
//!
//! Every loop whose length the user controls calls [`check`], directly or through a [`Pace`].

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

const MEGABYTE: usize = 1 << 20;
pub const DEFAULT_MEMORY_MB: usize = 900;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static MEMORY_LIMIT: AtomicUsize = AtomicUsize::new(DEFAULT_MEMORY_MB * MEGABYTE);
static MEMORY_METER: OnceLock<fn() -> usize> = OnceLock::new();

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    Memory,
    /// A sentence that names the limit and what went past it.
    Limit(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => f.write_str("interrupted"),
            Self::Memory => write!(
                f,
                "this needs more than the memory limit of {} MB (FORLAB_MEMORY or --memory raises it)",
                MEMORY_LIMIT.load(Relaxed) / MEGABYTE
            ),
            Self::Limit(sentence) => f.write_str(sentence),
        }
    }
}

pub fn interrupt() {
    INTERRUPTED.store(true, Relaxed);
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

pub fn clear_interrupt() {
    INTERRUPTED.store(false, Relaxed);
}

/// Names the function that tells how many bytes are in use. Without one, only single requests
/// are held to the limit.
pub fn set_memory_meter(meter: fn() -> usize) {
    MEMORY_METER.get_or_init(|| meter);
}

pub fn set_memory_limit_mb(megabytes: usize) {
    MEMORY_LIMIT.store(megabytes.saturating_mul(MEGABYTE), Relaxed);
}

pub fn check() -> Result<(), Stop> {
    reserve(0, 0)
}

/// Asks, before allocating them, whether `count` items of `size` bytes still fit.
pub fn reserve(count: usize, size: usize) -> Result<(), Stop> {
    if is_interrupted() {
        return Err(Stop::Interrupted);
    }
    let used = MEMORY_METER.get().map_or(0, |meter| meter());
    if used.saturating_add(count.saturating_mul(size)) > MEMORY_LIMIT.load(Relaxed) {
        return Err(Stop::Memory);
    }
    Ok(())
}

/// Counts units of work in a hot loop, and checks the limits once in a while.
#[derive(Default)]
pub struct Pace(usize);

impl Pace {
    #[inline]
    pub fn work(&mut self, units: usize) -> Result<(), Stop> {
        self.0 += units;
        if self.0 < 4096 {
            return Ok(());
        }
        self.0 = 0;
        check()
    }
}

/// Enough for the deepest nesting that the other limits let through.
pub const DEEP_STACK: usize = 128 * MEGABYTE;

/// Runs `work` on such a stack.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_STACK, 2 * DEEP_STACK, work)
}

/// `None` if the work is over a limit. An interrupt is still a stop.
pub fn within_limits<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Limit(_) | Stop::Memory) => Ok(None),
        other => other.map(Some),
    }
}
