//! Classifies a serde format, to decide which `deserialize_*` method to call for a float or a
//! string.
//!
//! Only one such method can be called for each value, and none suits all formats. serde_json passes
//! `null` or a string in place of a number only to `deserialize_any`. But serde-json-core refuses
//! that method, and quick-xml answers it with a map. Asking for a number and reading on after the
//! error would take quadratic time, since serde_json counts the lines before each error.

use core::fmt::{self, Write};

use serde::Deserializer;
use serde::de::{Error, Unexpected};

#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// A binary format, in which a value has the type that is asked for.
    Binary,
    /// A text format that must be asked for a type, but may deliver a value of another.
    Text,
    /// A self-describing format that has `null`, such as JSON.
    Nullable,
}

impl Notation {
    pub fn of<'de, D: Deserializer<'de>>(deserializer: &D) -> Self {
        if !deserializer.is_human_readable() {
            Self::Binary
        } else if has_null::<D::Error>() {
            Self::Nullable
        } else {
            Self::Text
        }
    }
}

/// Returns whether a format calls serde's unit `null`. This is read from the text of its errors,
/// because any other test would consume a value.
///
/// A wrong result never causes a wrong number. If it is wrongly `false`, a `null` is an error.
fn has_null<E: Error>() -> bool {
    let mut text = PrefixMatcher { unmatched: b"invalid type: null" };
    write!(text, "{}", E::invalid_type(Unexpected::Unit, &"")).is_ok() && text.unmatched.is_empty()
}

/// Checks that the text written to it starts with a prefix, without storing the text.
struct PrefixMatcher {
    unmatched: &'static [u8],
}

impl Write for PrefixMatcher {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let shared = &piece.as_bytes()[..piece.len().min(self.unmatched.len())];
        self.unmatched = self.unmatched.strip_prefix(shared).ok_or(fmt::Error)?;
        Ok(())
    }
}
