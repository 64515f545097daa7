//! Decides which names are valid for messages, fields, constants and topics.

/// Whether `name` is a letter followed by letters, digits and `_`, and is not too long.
pub fn is_identifier(name: &str) -> bool {
    /// Keeps the file names that are made from a name within what file systems allow.
    const MAX_CHARACTERS: usize = 120;
    let [b'a'..=b'z' | b'A'..=b'Z', ..] = name.as_bytes() else { return false };
    let mut rest = name.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', tail @ ..] = rest {
        rest = tail;
    }
    rest.is_empty() && name.len() <= MAX_CHARACTERS
}

/// The help for a name that [`is_identifier`] refuses.
pub const IDENTIFIER_HELP: &str =
    "start with a letter, and use at most 120 ASCII letters, digits and `_`";
