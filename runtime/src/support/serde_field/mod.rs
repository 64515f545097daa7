//! Fields whose serde form needs our help: floats, arrays of any length, and strings.
//!
//! Arrays and strings are tuples, which CDR writes with no length in front. Formats that people
//! read may also spell NaN as `null`, as JSON must, and a string as text.

pub mod array;
mod float;
mod text;

pub use float::{float, floats};
