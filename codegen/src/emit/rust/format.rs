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
    Ok(space_out(header, &list_macro_arguments(&prettyplease::unparse(&file))))
}

/// prettyplease leaves no empty line between items.
fn space_out(mut text: String, code: &str) -> String {
    const STARTS: [&str; 11] = [
        "///",
        "#[",
        "impl ",
        "pub(",
        "pub fn",
        "pub static",
        "static ",
        "rt::",
        "use ",
        "fn ",
        "const ",
    ];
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

/// prettyplease fills lines with a macro's tokens. One entry a line reads, and diffs, better.
fn list_macro_arguments(code: &str) -> String {
    let mut text = String::with_capacity(code.len());
    let mut lines = code.lines();
    while let Some(line) = lines.next() {
        if !line.starts_with("rt::") {
            text.extend([line, "\n"]);
            continue;
        }
        let mut call = line.to_owned();
        if line.ends_with("!(") {
            let words: Vec<_> =
                lines.by_ref().take_while(|line| *line != ");").map(str::trim).collect();
            // The arguments are names and numbers, so no string holds a separator.
            let entries = words.join(" ").replace(", ", ",\n    ").replace("; ", ";\n    ");
            call.extend(["\n    ", &entries, "\n);"]);
        }
        if call.starts_with("rt::layout") {
            call = tidy_types(&call);
        }
        text.extend([&call.replace("= - ", "= -"), "\n"]);
    }
    text
}

/// The length of an array belongs to its type, and does not start an entry.
fn tidy_types(entries: &str) -> String {
    let gaps = [(";\n    ", "; "), (" : ", ": "), (" < ", "<"), (" >", ">")];
    gaps.iter().fold(entries.to_owned(), |text, (wide, tight)| text.replace(wide, tight))
}
