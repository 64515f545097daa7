//! How much a format can be asked about a value.
//!
//! A deserializer takes one request for each value, and no request suits all. serde_json shows `null`
//! or a string in place of a number only to `deserialize_any`, which serde-json-core refuses, and
//! which quick-xml answers with a map. Asking for a number and reading on after the error would
//! take quadratic time, since serde_json counts the lines before each error.

use core::fmt::{self, Write};

use serde::Deserializer;
use serde::de::{Error, Unexpected};

#[derive(Clone, Copy)]
pub(super) enum Notation {
    /// A value is of the type that is asked for.
    Binary,
    /// The type must be asked for, though a value of another may come.
    Text,
    /// Each value tells its own type, and `null` is one.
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

/// Whether a format calls serde's unit `null`. Only its errors can tell without using up a value.
///
/// Neither answer can give a wrong number. After a wrong "no", `null` is an error.
fn has_null<E: Error>() -> bool {
    let mut text = PrefixMatcher { unmatched: b"invalid type: null" };
    write!(text, "{}", E::invalid_type(Unexpected::Unit, &"")).is_ok() && text.unmatched.is_empty()
}

/// Compares the start of a text, without storing it.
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
