//! `Check`.

use crate::library::builder::Builder;

pub fn declare(library: &mut Builder<'_>) {
    library.structure(
        "Check",
        "",
        "For exercises that check themselves. A check gives SOME complaint, or NONE.",
    );
    library.prelude(include_str!("../prelude/check.sml"));
}
