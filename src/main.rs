use std::alloc::System;
use std::process::ExitCode;

use cap::Cap;

/// Only counts. The limit is enforced where work can stop with a message.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    forlab::main(|| ALLOCATOR.allocated())
}
