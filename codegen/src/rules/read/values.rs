//! Reads the simple values that rules of several sections have: text, names and numbers.

use crate::model::Range;
use crate::parse::toml_reader::Node;
use crate::parse::{IDENTIFIER_HELP, is_identifier, named_number};
use crate::rules::Value;

/// Reads text that ends up in the output. It is cleaned again, because a TOML escape can spell an
/// invisible character that decoding the file would have removed.
pub fn prose(node: &Node<'_>) -> Option<String> {
    Some(crate::common::text::tidy(&crate::input::clean_text(&node.string()?)))
}

pub fn identifier(node: &Node<'_>) -> Option<String> {
    let name = node.string()?;
    match is_identifier(&name) {
        true => Some(name),
        false => node.refuse("this is not a valid name", IDENTIFIER_HELP),
    }
}

pub fn value(node: &Node<'_>) -> Option<Value> {
    match node.value.as_str() {
        Some(text) => Some(value_from_text(text)),
        None => node.number().map(Value::Number),
    }
}

pub fn value_from_text(text: &str) -> Value {
    named_number(text).map_or_else(|| Value::Constant(text.to_owned()), Value::Number)
}

pub fn whole_number(node: &Node<'_>) -> Option<i128> {
    node.number()?.as_int().or_else(|| node.expected("a whole number"))
}

pub fn range(node: &Node<'_>) -> Option<Range> {
    let bounds: Vec<_> = node.elements().iter().map(value).collect::<Option<_>>()?;
    match bounds[..] {
        [Value::Number(min), Value::Number(max)] if min.is_at_most(max) => Some(Range { min, max }),
        _ => node
            .refuse("this is no range", "write two numbers, the lower first, such as `[0, inf]`"),
    }
}
