//! Checks that need the finished model. A lint is a warning about input that can still be used.

mod limits;
mod release;
mod unmatched;

pub use limits::check as limits;
pub use release::check as release;
pub use unmatched::report as unmatched_rules;
