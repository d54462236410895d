//! Why long work ends early: Ctrl-C, the memory limit, or a limit on size.
//!
//! Every loop whose length the user controls calls [`check`], directly or through a [`Pace`]. One that
//! has no way to return an error uses [`super::unwind`].

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::words::grouped;

pub const MEGABYTE: usize = 1 << 20;
pub const DEFAULT_MEMORY_MB: usize = 900;
const HOW_TO_RAISE: &str = "FORLAB_MEMORY or --memory raises it";

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static MEMORY_LIMIT: AtomicUsize = AtomicUsize::new(DEFAULT_MEMORY_MB * MEGABYTE);
/// What work is held to: the limit, or a little more after [`begin_phrase`].
static MEMORY_CEILING: AtomicUsize = AtomicUsize::new(DEFAULT_MEMORY_MB * MEGABYTE);
static MEMORY_METER: OnceLock<fn() -> usize> = OnceLock::new();

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Interrupted,
    Memory,
    /// The same, where it is ML's calls that fill the memory.
    MemoryInCalls {
        depth: usize,
    },
    /// Boxed, because hot loops return a `Stop`.
    Limit(Box<Limit>),
    /// A fault in forlab itself, which need not end the session.
    Internal(String),
}

/// How large something may get, or how much work it may take. Work is counted and never timed, so
/// every machine stops at the same point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limit {
    /// What is limited, such as "the CYK table".
    pub subject: &'static str,
    pub most: usize,
    /// In the plural.
    pub unit: &'static str,
    /// Whether raising the memory limit raises this one.
    is_scaled: bool,
    cause: Option<LikelyCause>,
}

/// The slip that most often runs into a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LikelyCause {
    NoBaseCase,
    NoBound,
    FileUsesItself(String),
}

impl Limit {
    pub const fn new(subject: &'static str, most: usize, unit: &'static str) -> Self {
        Self { subject, most, unit, is_scaled: false, cause: None }
    }

    pub const fn work(subject: &'static str, most: usize) -> Self {
        Self::new(subject, most, "units of work")
    }

    /// The same limit, grown as [`scaled`] says.
    pub fn scaled(self) -> Self {
        Self { most: scaled(self.most), is_scaled: true, ..self }
    }

    pub fn because(self, cause: LikelyCause) -> Self {
        Self { cause: Some(cause), ..self }
    }

    /// Fails if `amount` is over the limit, and heeds Ctrl-C and the memory limit too.
    pub fn admit(&self, amount: usize) -> Result<(), Stop> {
        if amount > self.most { Err(self.clone().into()) } else { check() }
    }
}

impl From<Limit> for Stop {
    #[cold]
    fn from(limit: Limit) -> Self {
        Self::Limit(Box::new(limit))
    }
}

/// A limit that is spent little by little.
pub struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub fn new(limit: Limit) -> Self {
        Self { limit, spent: 0 }
    }

    pub fn left(&self) -> usize {
        self.limit.most.saturating_sub(self.spent)
    }

    /// Whether so much more could be spent.
    pub fn admit(&self, units: usize) -> Result<(), Stop> {
        self.limit.admit(self.spent.saturating_add(units))
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Stop> {
        self.spent = self.spent.saturating_add(units);
        self.limit.admit(self.spent)
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is over the limit of {} {}", self.subject, grouped(self.most), self.unit)?;
        if self.is_scaled {
            write!(f, " ({HOW_TO_RAISE})")?;
        }
        match &self.cause {
            None => Ok(()),
            Some(LikelyCause::NoBaseCase) => f.write_str("; is a base case missing?"),
            Some(LikelyCause::NoBound) => f.write_str("; give it a bound, such as SOME 1000"),
            Some(LikelyCause::FileUsesItself(name)) => write!(f, "; does {name} use itself?"),
        }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interrupted => f.write_str("interrupted"),
            Self::Memory => {
                let limit = grouped(memory_limit() / MEGABYTE);
                write!(f, "this needs more than the memory limit of {limit} MB ({HOW_TO_RAISE})")
            }
            Self::MemoryInCalls { depth } => {
                write!(f, "after {} nested calls, {}", grouped(*depth), Self::Memory)
            }
            Self::Limit(limit) => limit.fmt(f),
            Self::Internal(fault) => write!(f, "internal error in forlab: {fault}"),
        }
    }
}

pub fn interrupt() {
    INTERRUPTED.store(true, Relaxed);
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Forgets an earlier Ctrl-C. If the session's bindings hold all the memory, the phrase gets a little
/// more, so that it can still look at them or drop them.
pub fn begin_phrase() {
    INTERRUPTED.store(false, Relaxed);
    MEMORY_CEILING.store(memory_limit().max(bytes_in_use() + 16 * MEGABYTE), Relaxed);
}

fn bytes_in_use() -> usize {
    MEMORY_METER.get().map_or(0, |meter| meter())
}

/// Names the function that tells how many bytes are in use. Without one, only single requests
/// are held to the limit.
pub fn set_memory_meter(meter: fn() -> usize) {
    MEMORY_METER.get_or_init(|| meter);
}

pub fn set_memory_limit_mb(megabytes: usize) {
    MEMORY_LIMIT.store(megabytes.saturating_mul(MEGABYTE), Relaxed);
    MEMORY_CEILING.store(megabytes.saturating_mul(MEGABYTE), Relaxed);
}

pub fn memory_limit() -> usize {
    MEMORY_LIMIT.load(Relaxed)
}

/// A limit that is a matter of memory: it grows in proportion when the memory limit is raised.
pub fn scaled(default: usize) -> usize {
    default.max(default.saturating_mul(memory_limit() / MEGABYTE) / DEFAULT_MEMORY_MB)
}

pub fn check() -> Result<(), Stop> {
    reserve(0, 0)
}

/// Asks, before allocating them, whether `count` items of `size` bytes still fit.
pub fn reserve(count: usize, size: usize) -> Result<(), Stop> {
    if is_interrupted() {
        return Err(Stop::Interrupted);
    }
    if bytes_in_use().saturating_add(count.saturating_mul(size)) > MEMORY_CEILING.load(Relaxed) {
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

/// Runs `work` on a stack that is enough for the deepest nesting that the other limits let through.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 * MEGABYTE, 256 * MEGABYTE, work)
}

/// Asks whether a recursion of so many levels fits. The stack is not counted as it grows.
pub fn reserve_stack(levels: usize) -> Result<(), Stop> {
    reserve(levels, 512)
}

/// One level of a recursion for which [`reserve_stack`] has been asked.
#[inline]
pub fn deeper<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(MEGABYTE / 4, 8 * MEGABYTE, work)
}

/// `None` if the work is over a limit that is the same on every machine. Running out of memory is still a stop.
pub fn within_work<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Limit(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// `None` if the work is over a limit, that on memory included. An interrupt is still a stop.
pub fn within_limits<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Limit(_) | Stop::Memory) => Ok(None),
        other => other.map(Some),
    }
}
