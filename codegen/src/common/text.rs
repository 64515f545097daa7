//! Small helpers for prose.

use crate::common::collect::CollectVec;

/// Returns a number with its noun, such as `1 error` or `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Puts each item in backticks, and joins them with commas.
pub fn code_list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted = items.into_iter().map(|item| format!("`{}`", item.as_ref())).collect_vec();
    quoted.join(", ")
}

/// The characters that end a sentence or a clause.
pub const PUNCTUATION: [char; 8] = ['.', '!', '?', ',', ';', ':', '…', '。'];

/// Returns the `.` that must be appended to end a sentence, or `""` if it ends with punctuation.
pub fn missing_stop(markdown: &str) -> &'static str {
    let words = markdown.trim_end_matches(['*', ')', '"', '\\']);
    if words.ends_with(PUNCTUATION) { "" } else { "." }
}

/// Trims the text, and replaces each run of whitespace with one space.
pub fn tidy(text: &str) -> String {
    let text = text.trim_ascii();
    if !text.contains("  ") && !text.contains('\t') && !text.contains('\n') {
        return text.to_owned();
    }
    text.split_ascii_whitespace().collect_vec().join(" ")
}
