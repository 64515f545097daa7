//! Holds an `@enum` tag between reading its comment and binding its field.

use crate::resolve::declare::Declared;

/// An `@enum` that has yet to be matched with constants.
pub struct EnumTag<'a> {
    pub prefixes: Vec<String>,
    pub source: &'a str,
}

impl EnumTag<'_> {
    /// The prefixes, provided that some constant has one.
    pub fn prefixes_in(&self, message: &Declared<'_>) -> Option<&[String]> {
        let is_used = |prefix| !message.constants.starting_with(&format!("{prefix}_")).is_empty();
        self.prefixes.iter().any(is_used).then_some(&self.prefixes)
    }
}
