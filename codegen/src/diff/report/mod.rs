//! Findings as text for people, as Markdown for a pull request, and as JSON for programs.

mod json;
mod markdown;
mod text;

pub use json::json;
pub use markdown::{markdown, markdown_errors};
pub use text::{advice_text, text};
