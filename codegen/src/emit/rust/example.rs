//! Writes the example in the module `_start_here`, using a message and a topic from the input.

use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::options::RustOptions;
use super::root_names::ModuleNames;
use crate::model::{BridgedTopic, Direction, Message, Model, TIMESTAMP_FIELD};

const CDR_HEADER_SIZE: usize = 4;

/// Returns the section "Example" of the doc comment, or `None` if there is no message.
///
/// The example cannot run as a doctest, because the name of the user's crate is unknown and the
/// module may be private. Even a block marked `ignore` would fail under `--include-ignored`, so the
/// block is marked `text` when doctests are collected.
pub fn section(model: &Model, options: &RustOptions, names: &ModuleNames) -> Option<TokenStream> {
    let topic = model.bridge.topics.iter().find(|topic| topic.direction == Direction::Out);
    let first_message = || model.messages().min_by_key(|message| message.is_historic);
    let message = topic.map(|topic| &model[topic.message]).or_else(first_message)?;
    let opening = Doc::default().verbatim(
        "\n# Example\n\nHere `px4` is the crate or module that holds these messages.\n\n",
    );
    let code = Doc::default().verbatim(&program(message, topic, options, names)).verbatim("```");
    Some(quote! {
        #opening
        #[cfg_attr(doctest, doc = " ```text")]
        #[cfg_attr(not(doctest), doc = " ```")]
        #code
    })
}

fn program(
    message: &Message,
    topic: Option<&BridgedTopic>,
    options: &RustOptions,
    names: &ModuleNames,
) -> String {
    let name = format!("px4::{}", message.rust_name);
    let (value, size) = (value(message, options), message.layout.cdr.alone() + CDR_HEADER_SIZE);
    let reading = match topic {
        Some(topic) => format!(
            r#"let topic = px4::{}::{}::{};
    let received = topic.decode(&buffer[..length])?;
    println!("{{}}: {{received:?}}", topic.ros_name());"#,
            names.topics,
            topic.direction.module(),
            topic.rust_name
        ),
        None => format!(
            r#"let received = {name}::from_cdr(&buffer[..length])?;
    println!("{{received:?}}");"#
        ),
    };
    format!(
        "use uorbgen_runtime::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {{
    let message = {name}{value};
    let mut buffer = [0; {size}];
    let length = message.to_cdr(&mut buffer)?;

    {reading}
    Ok(())
}}"
    )
}

/// Returns the code after the struct's name that makes a value: a struct literal or `::default()`.
/// A literal is avoided if the user has added an attribute, since one such as `non_exhaustive`
/// would forbid it.
fn value(message: &Message, options: &RustOptions) -> String {
    let timestamp = message.fields.named(TIMESTAMP_FIELD).filter(|field| {
        field.type_text() == "uint64"
            && field.meaning.enumeration.is_none()
            && options.attributes(message, Some(field)).is_empty()
            && options.attributes(message, None).is_empty()
    });
    match timestamp {
        Some(field) => format!(" {{ {}: 1_000_000, ..Default::default() }}", field.rust_name),
        None => "::default()".to_owned(),
    }
}
