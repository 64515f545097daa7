//! Prints a call of one of the runtime's macros, such as `rt::message!`, from its tokens.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The width at which prettyplease wraps the code around the call.
const MAX_LINE_WIDTH: usize = 89;

/// Prints the call on one line if it fits. Otherwise each entry gets a line of its own, which is
/// easier to read and to diff than filled lines.
pub fn print(call: syn::Macro) -> String {
    let name = &call.path.segments[1].ident;
    let entries = entries(call.tokens);
    let line = format!("rt::{name}!({});", entries.join(" "));
    if line.len() <= MAX_LINE_WIDTH {
        line + "\n"
    } else {
        format!("rt::{name}!(\n    {}\n);\n", entries.join("\n    "))
    }
}

/// Prints a list of entries, each with the `,` or `;` that ends it.
///
/// The spacing covers only what our macros take: names, paths, literals and types.
fn entries(tokens: TokenStream) -> Vec<String> {
    let mut entries = Vec::new();
    let mut entry = String::new();
    let mut previous: Option<TokenTree> = None;
    let mut allows_space = false;
    for token in tokens {
        if allows_space && allows_space_before(&token) {
            entry.push(' ');
        }
        entry.push_str(&token_text(&token));
        allows_space = allows_space_after(&token, previous.as_ref());
        if matches!(punctuation(&token), Some(',' | ';')) {
            entries.push(std::mem::take(&mut entry));
            allows_space = false;
        }
        previous = Some(token);
    }
    if !entry.is_empty() {
        entries.push(entry);
    }
    entries
}

fn token_text(token: &TokenTree) -> String {
    let TokenTree::Group(group) = token else { return token.to_string() };
    let content = entries(group.stream()).join(" ");
    match group.delimiter() {
        Delimiter::Parenthesis => format!("({content})"),
        Delimiter::Bracket => format!("[{content}]"),
        Delimiter::Brace => format!("{{ {content} }}"),
        Delimiter::None => content,
    }
}

fn allows_space_before(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() != Delimiter::Parenthesis,
        _ => !matches!(punctuation(token), Some(',' | ';' | ':' | '<' | '>')),
    }
}

fn allows_space_after(token: &TokenTree, previous: Option<&TokenTree>) -> bool {
    let TokenTree::Punct(punct) = token else { return true };
    match punct.as_char() {
        // A minus is always the sign of a number, and `<` always opens generic arguments.
        '-' | '<' => false,
        ':' if previous.and_then(punctuation) == Some(':') => false,
        _ => punct.spacing() == Spacing::Alone,
    }
}

fn punctuation(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}
