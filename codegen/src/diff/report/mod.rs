//! Formats a report as text for a terminal, as Markdown for a pull request, or as JSON.

mod json;
mod markdown;
mod text;

pub use json::json;
pub use markdown::{markdown, markdown_errors};
pub use text::{advice_text, text};
