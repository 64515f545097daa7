//! Serde support for the fields that a plain derive cannot handle: floats, arrays of any length,
//! and strings.
//!
//! Arrays and strings are tuples, which CDR writes with no length in front. In JSON, a float may
//! also come as `null` or by its name, and a string as text.

pub mod array;
mod float;
mod non_finite;
mod notation;
mod text;

pub use float::{float, floats};
pub use non_finite::{write_float, write_floats};
