//! The structures that forlab adds to Forlan's.

mod deterministic;
mod expressions;
pub mod figures;
mod forest;
mod general;
mod lang;
mod notations;

use super::builder::Builder;

pub fn declare(library: &mut Builder<'_>) {
    notations::declare(library);
    forest::declare(library);
    figures::declare(library);
    general::declare(library);
    deterministic::declare(library);
    expressions::declare(library);
    lang::declare(library);
}
