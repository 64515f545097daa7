//! Writes the section that shows the definition itself.

use super::markdown::{Page, folded};
use super::options::DocsOptions;
use crate::model::Message;

const SUMMARY: &str = "Show the definition";

pub fn section(page: &mut Page, message: &Message, options: &DocsOptions) {
    page.block("## Source Message");
    if let Some(base) = &options.source_url {
        let path = percent_encode(&message.file.relative, "/");
        page.block(&format!(
            "[Source file]({}/{path})",
            percent_encode(base.trim_end_matches('/'), "/:?#@=&%+,;")
        ));
    }
    let listing = listing(message.file.text.trim_end());
    page.block(&folded(SUMMARY, &listing, options.flavor));
}

fn listing(source: &str) -> String {
    // VitePress obeys these even in a code fence: `@include` reads a file, and `[!code` hides text.
    if source.contains("@include") || source.contains("[!code") {
        let escaped = source.replace('&', "&amp;").replace('<', "&lt;").replace('\n', "&#10;");
        return format!("<pre v-pre>{escaped}</pre>");
    }
    let longest_run = source.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}c\n{source}\n{fence}")
}

fn percent_encode(text: &str, also_kept: &str) -> String {
    let is_kept = |byte: u8| {
        byte.is_ascii_alphanumeric()
            || b"-._~".contains(&byte)
            || also_kept.as_bytes().contains(&byte)
    };
    text.bytes()
        .map(
            |byte| {
                if is_kept(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }
            },
        )
        .collect()
}
