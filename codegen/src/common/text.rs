//! Small helpers for prose.

/// `1 error`, `2 errors`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `` `a`, `b` ``.
pub fn code_list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted: Vec<_> = items.into_iter().map(|item| format!("`{}`", item.as_ref())).collect();
    quoted.join(", ")
}

/// What ends a sentence or a part of one.
pub const PUNCTUATION: [char; 8] = ['.', '!', '?', ',', ';', ':', '…', '。'];

/// The full stop that a sentence needs before another can follow it, unless it ends with punctuation.
pub fn missing_stop(markdown: &str) -> &'static str {
    let words = markdown.trim_end_matches(['*', ')', '"', '\\']);
    if words.ends_with(PUNCTUATION) { "" } else { "." }
}

/// The text with one space between words and none around them.
pub fn tidy(text: &str) -> String {
    let text = text.trim_ascii();
    if !text.contains("  ") && !text.contains('\t') && !text.contains('\n') {
        return text.to_owned();
    }
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
