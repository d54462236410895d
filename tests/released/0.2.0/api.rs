//! What 0.2.0 adds to the Rust API. Each line compiles only while its name keeps its type.

use forlab::Comparison;

const _: fn(Comparison) -> bool = |comparison| comparison.undecided;
