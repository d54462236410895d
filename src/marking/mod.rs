//! From a class's files to marks and feedback.
//!
//! `class` finds the submissions, `mark` holds each against the model, and the other files write the results.
//!
//! Guarantee: a mark depends on the model, the submission and the scheme alone.

mod archive;
pub mod class;
pub mod feedback;
mod forms;
mod mark;
mod pick;
pub mod results;
pub mod sheet;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub use forms::Requirement;
pub use mark::{Mark, Scheme, Verdict};

use crate::base::limits::{MEGABYTE, Stop};
use crate::base::unwind;
use class::Submission;

/// Each thread takes address space, which `ulimit -v` counts.
const MAX_THREADS: usize = 8;
const STACK_BYTES: usize = 32 * MEGABYTE;

pub struct Row {
    pub name: String,
    pub mark: Mark,
}

/// `count_one` is called as each is done.
pub fn mark_all(scheme: &Scheme, submissions: &[Submission], count_one: impl Fn() + Sync) -> Vec<Row> {
    let attempt = |submission: &Submission| unwind::catch(|| mark::mark(scheme, submission)).flatten();
    let attempts: Vec<OnceLock<Result<Mark, Stop>>> = submissions.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        loop {
            let place = next.fetch_add(1, Relaxed);
            let Some(submission) = submissions.get(place) else { return };
            attempts[place].get_or_init(|| attempt(submission));
            count_one();
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..std::thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS) {
            // If a thread cannot start, the others take its share.
            _ = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    let mut rows = Vec::new();
    for (submission, first) in submissions.iter().zip(attempts) {
        let outcome = match first.into_inner() {
            // The threads share the memory, so another submission may have taken it. Now this one is alone.
            Some(Err(Stop::Memory)) | None => attempt(submission),
            Some(outcome) => outcome,
        };
        let mark = outcome.unwrap_or_else(|stop| Mark::without_witness(Verdict::Undecided, &stop));
        rows.push(Row { name: submission.name.clone(), mark });
    }
    rows
}
