//! The check of a Rust expression in a rules file.

use proc_macro2::{TokenStream, TokenTree};

use super::Misfit;

/// syn and prettyplease recurse, so a longer expression could overflow the stack.
const MOST_CHARACTERS: usize = 1000;
const MOST_TOKENS: usize = 200;

/// Words that start items or jumps. prettyplease panics on some forms of them that syn accepts.
const REFUSED: &[&str] = &[
    "async",
    "await",
    "become",
    "box",
    "builtin",
    "const",
    "dyn",
    "enum",
    "extern",
    "fn",
    "impl",
    "macro",
    "macro_rules",
    "mod",
    "return",
    "static",
    "struct",
    "trait",
    "try",
    "type",
    "union",
    "unsafe",
    "use",
    "yield",
];

/// Checks `code`, and returns the fields of `source` that it reads.
pub fn check(code: &str) -> Result<Vec<String>, Misfit> {
    const HELP: &str = "write one Rust expression over `source`, such as `source.speed * 3.6`";
    let too_long = || Misfit::new("the expression is too long", "move its logic into a function");
    let invalid =
        |cause: String| Misfit::new(format!("the expression is not valid Rust: {cause}"), HELP);
    if code.len() > MOST_CHARACTERS {
        return Err(too_long());
    }
    let stream: TokenStream =
        code.parse().map_err(|_| invalid("a bracket or quote is open".into()))?;
    let mut words = Vec::new();
    flatten(stream.clone(), &mut words);
    if words.len() > MOST_TOKENS {
        return Err(too_long());
    }
    if let Some(word) = words.iter().find(|word| *word == "#" || REFUSED.contains(&word.as_str())) {
        return Err(Misfit::new(format!("`{word}` cannot be used in a rule's expression"), HELP));
    }
    syn::parse2::<syn::Expr>(stream).map_err(|error| invalid(error.to_string()))?;

    words.push(String::new());
    let reads = words.windows(4).filter_map(|window| match window {
        [source, dot, name, next] if source == "source" && dot == "." && name != "." => {
            (next != "(" && next != ":").then(|| name.trim_start_matches("r#").to_owned())
        }
        _ => None,
    });
    Ok(reads.collect())
}

fn flatten(stream: TokenStream, words: &mut Vec<String>) {
    for token in stream {
        let TokenTree::Group(group) = token else {
            words.push(token.to_string());
            continue;
        };
        let is_call = group.delimiter() == proc_macro2::Delimiter::Parenthesis;
        words.push(if is_call { "(" } else { "[" }.to_owned());
        flatten(group.stream(), words);
        words.push(")".to_owned());
    }
}
