//! What is found wrong once the model stands.

mod limits;
mod release;
mod unmatched;

pub use limits::check as limits;
pub use release::check as release;
pub use unmatched::report as unmatched_rules;
