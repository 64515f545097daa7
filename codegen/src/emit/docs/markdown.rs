//! Builds the few Markdown constructs that the pages use.

use super::options::Flavor;
use crate::common::CollectVec;
use crate::emit::escape::{self, Reader};

/// Escapes a user's text, so that it is safe in a paragraph and in a table cell.
pub fn text(text: &str) -> String {
    escape::line(text, Reader::Page)
}

/// The Markdown of a page, to which blocks are appended.
pub struct Page(pub String);

impl Page {
    pub fn block(&mut self, markdown: &str) {
        self.0.extend(["\n", markdown, "\n"]);
    }

    pub fn table<const N: usize>(
        &mut self,
        header: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        self.wide_table(&header, rows.into_iter().map(Vec::from));
    }

    /// Adds a table whose number of columns depends on the input.
    pub fn wide_table(&mut self, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        let mut lines = vec![
            format!("| {} |", header.join(" | ")),
            format!("|{}", " --- |".repeat(header.len())),
        ];
        lines.extend(rows.into_iter().map(|cells| format!("| {} |", cells.join(" | "))));
        self.block(&lines.join("\n"));
    }
}

/// Wraps Markdown in a block that stays folded until the reader opens it.
pub fn folded(summary: &str, markdown: &str, flavor: Flavor) -> String {
    match flavor {
        Flavor::Vitepress => format!("::: details {summary}\n\n{markdown}\n\n:::"),
        Flavor::Github => {
            format!("<details>\n<summary>{summary}</summary>\n\n{markdown}\n\n</details>")
        }
    }
}

/// Joins the parts that are not empty with spaces.
pub fn join(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect_vec().join(" ")
}
