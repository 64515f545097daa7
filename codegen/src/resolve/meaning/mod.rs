//! What the number in a field or a param means, from its comment and its rules.

pub mod annotations;
mod fields;
pub mod precedence;

pub use fields::of_fields;
