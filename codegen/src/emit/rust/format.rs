//! Tokens as the text of a file.

use proc_macro2::TokenStream;

use super::RustOptions;
use crate::Error;

pub fn file(
    mut header: String,
    tokens: TokenStream,
    options: &RustOptions,
) -> Result<String, Error> {
    if options.is_unformatted {
        return Ok(format!("{header}{tokens}\n"));
    }
    let file = syn::parse2(tokens).map_err(|error| {
        Error::Usage(format!(
            "a derive, an attribute or a rule's expression does not fit where it goes: {error}"
        ))
    })?;
    header.push('\n');
    Ok(space_out(header, &prettyplease::unparse(&file)))
}

/// prettyplease leaves no empty line between items.
fn space_out(mut text: String, code: &str) -> String {
    const STARTS: [&str; 9] =
        ["///", "#[", "impl ", "pub(", "pub fn", "pub static", "static ", "rt::", "use "];
    let mut previous = "";
    for line in code.lines() {
        let start = line.trim_ascii_start();
        let ends_item = match previous.as_bytes() {
            [b'/', b'/', b'!', ..] => true,
            [b'/', b'/', ..] => false,
            [.., last] => matches!(last, b'}' | b';'),
            [] => false,
        };
        if ends_item && STARTS.iter().any(|known| start.starts_with(known)) {
            text.push('\n');
        }
        text.push_str(line);
        text.push('\n');
        previous = start;
    }
    text
}
