//! What is found wrong once the model stands.

mod limits;
mod unmatched;

pub use limits::{check as limits, oversize_for_dds};
pub use unmatched::report as unmatched_rules;
