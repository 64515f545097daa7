//! Fields whose serde form needs our help: floats, arrays of any length, and strings.
//!
//! Arrays and strings are tuples, which CDR writes with no length in front. From serde_json, NaN
//! may also come as `null`, and a string as text.

pub mod array;
mod float;
mod text;

pub use float::{float, floats};

/// Whether a deserializer is serde_json's, or wraps that.
///
/// serde has no way to ask what a format can do. `is_human_readable` also holds for those that cannot
/// tell a value's type, and for those in which a missing or mistyped number would pass for `null`.
/// Should this name ever change, reading `null` fails with an error, and so does a test.
fn is_serde_json<'de, D: serde::Deserializer<'de>>() -> bool {
    core::any::type_name::<D::Error>().starts_with("serde_json::")
}
