//! Works out what the number in a field or a param means, from its comment and its rules.
//!
//! A *tag*, or *annotation*, is a bracketed part of a comment, such as `[m/s]` or `[@range 0, 1]`.
//! A value is *stated* if a tag gives it, and *ruled* if a rule does. A *marker* is the number that
//! stands for "no value", as in `[@invalid -1]`.

pub mod annotations;
mod fields;
pub mod precedence;

pub use fields::of_fields;
