//! Findings as text for people, as Markdown for a pull request, and as JSON for programs.

mod json;
mod markdown;
mod text;

pub use json::json;
pub use markdown::{markdown, markdown_errors};
pub use text::{advice_text, text};

/// Each line of `text` after `width` spaces, and with a line end.
fn indented(text: &str, width: usize) -> String {
    let line = |line: &str| format!("{:width$}{line}", "").trim_end().to_owned() + "\n";
    text.lines().map(line).collect()
}
