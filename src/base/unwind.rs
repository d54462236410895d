//! Stopping code that has no way to return an error: conversions, comparisons, layout and the like.
//!
//! The [`Stop`] travels as a panic does, but silently, to the nearest [`catch`]. There is one around
//! each phrase, command, marked file and call of the public API. It also takes a real panic, so a fault
//! in forlab costs the user one phrase and not their session.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use super::limits::{self, Stop};

/// [`limits::check`], unwinding.
#[inline]
pub fn check() {
    unwrap(limits::check());
}

/// [`limits::reserve`], unwinding.
pub fn reserve(count: usize, size: usize) {
    unwrap(limits::reserve(count, size));
}

#[inline]
pub fn unwrap(result: Result<(), Stop>) {
    if let Err(stop) = result {
        throw(stop);
    }
}

pub fn value<T>(result: Result<T, Stop>) -> T {
    result.unwrap_or_else(|stop| throw(stop))
}

#[cold]
fn throw(stop: Stop) -> ! {
    panic::resume_unwind(Box::new(stop))
}

/// Sorts, heeding Ctrl-C.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> std::cmp::Ordering) {
    let mut pace = limits::Pace::default();
    items.sort_by(|a, b| {
        unwrap(pace.work(1));
        compare(a, b)
    });
}

/// The caller must put right whatever `work` would have put right on its way out.
#[inline(always)]
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Stop> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(stop_of)
}

#[cold]
fn stop_of(payload: Box<dyn Any + Send>) -> Stop {
    match payload.downcast::<Stop>() {
        Ok(stop) => *stop,
        Err(other) => {
            let fixed = other.downcast_ref::<&str>().map(|&text| text.to_owned());
            Stop::Internal(fixed.or_else(|| other.downcast_ref::<String>().cloned()).unwrap_or_default())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stop_and_a_panic_both_come_back_as_errors() {
        assert_eq!(catch(|| reserve(1, 1)), Ok(()));
        assert_eq!(catch(|| reserve(usize::MAX, 1)), Err(Stop::Memory));
        assert_eq!(
            catch(|| panic!("a {}", String::from("fault"))),
            Err::<(), _>(Stop::Internal("a fault".into()))
        );
    }
}
