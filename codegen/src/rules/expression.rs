//! Checks a Rust expression in a rules file, and finds out what it reads and does.

use proc_macro2::{TokenStream, TokenTree};

use super::{ExpressionForm, Misfit, arithmetic};

/// syn and prettyplease recurse, so a longer expression could overflow the stack.
const MAX_CHARACTERS: usize = 1000;
const MAX_TOKENS: usize = 200;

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

/// An expression with one of these tokens can branch, compare or call the user's code, so it may
/// handle a field's `@invalid` value itself.
const BRANCHING_TOKENS: &[&str] = &["if", "match", "matches", "=", "<", ">", "crate", "super"];

pub fn check(code: &str) -> Result<ExpressionForm, Misfit> {
    const HELP: &str = "write one Rust expression over `source`, such as `source.speed * 3.6`";
    let too_long = || Misfit::new("the expression is too long", "move its logic into a function");
    let invalid =
        |cause: String| Misfit::new(format!("the expression is not valid Rust: {cause}"), HELP);
    if code.len() > MAX_CHARACTERS {
        return Err(too_long());
    }
    let stream: TokenStream =
        code.parse().map_err(|_| invalid("a bracket or quote is open".into()))?;
    let mut words = Vec::new();
    flatten(stream.clone(), &mut words);
    if words.len() > MAX_TOKENS {
        return Err(too_long());
    }
    if let Some(word) = words.iter().find(|word| *word == "#" || REFUSED.contains(&word.as_str())) {
        return Err(Misfit::new(format!("`{word}` cannot be used in a rule's expression"), HELP));
    }
    let tree = syn::parse2::<syn::Expr>(stream).map_err(|error| invalid(error.to_string()))?;

    let mut form = ExpressionForm {
        is_arithmetic: arithmetic::is_arithmetic(&tree),
        may_round: words.iter().any(|word| ["+", "-", "*", "/", "as", "("].contains(&&**word)),
        may_branch: words.iter().any(|word| BRANCHING_TOKENS.contains(&word.as_str())),
        casts_to_integer: words.windows(2).any(|pair| pair[0] == "as" && !pair[1].starts_with('f')),
        ..ExpressionForm::default()
    };
    words.extend([const { String::new() }; 3]);
    for window in words.windows(4).filter(|window| window[0] == "source") {
        let name = window[2].trim_start_matches("r#").to_owned();
        match (window[1].as_str(), window[3].as_str()) {
            (".", "(" | ":") => form.calls.push(name),
            (".", _) if name != "." => form.reads.push(name),
            _ => form.passes_source = true,
        }
    }
    form.reads = crate::common::order::distinct(form.reads);
    form.scale = arithmetic::scale(&tree).filter(|_| form.reads.len() == 1);
    Ok(form)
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
