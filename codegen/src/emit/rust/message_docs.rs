//! Writes the doc comments of a message's module and of its struct.

use super::doc::Doc;
use super::root_names::ModuleNames;
use crate::common::CollectVec;
use crate::common::text::code_list;
use crate::model::{BridgedTopic, CommandSet, Direction, Message, Model};

const CODECS: &str = "[`uorbgen_runtime::Message`] has its codecs.";

pub fn of_module(message: &Message) -> Doc {
    let Message { name, rust_name, description, .. } = message;
    let doc = description.iter().fold(Doc::default(), |doc, paragraph| doc.text(paragraph));
    let target = rust_name.trim_start_matches("r#");
    doc.markdown(&format!("The message [`{name}`](struct@{target}) and its types.")).inner()
}

pub fn of_struct(model: &Model, message: &Message, names: &ModuleNames) -> Doc {
    let doc = Doc::of(message.summary(), || format!("The message `{}`.", message.name));
    let doc = message.description.iter().skip(1).fold(doc, |doc, paragraph| doc.text(paragraph));
    let version = match message.version {
        Some(version) if message.is_historic => {
            format!("Version {version} of `{}`. ", message.family)
        }
        Some(version) => format!("Version {version}. "),
        None => String::new(),
    };
    let topics = code_list(message.topics.iter().map(|topic| &topic.name));
    let start = match &message.commands {
        Some(CommandSet { decode_method: decode, .. }) => format!(
            "Make one with a builder from [`cmd`](mod@cmd), and read one with [`{decode}`](method@Self::{decode})."
        ),
        None => String::new(),
    };
    doc.markdown(&start)
        .markdown(&format!("{version}Topics: {topics}. {CODECS}"))
        .markdown(&topic_constants(model, message, names))
}

/// Returns a sentence that links to the constants of the topics that carry the message. It is empty
/// if the message is not bridged.
fn topic_constants(model: &Model, message: &Message, names: &ModuleNames) -> String {
    let bridged = model.bridged(message).collect_vec();
    let link = |topic: &BridgedTopic| {
        let path = format!("{}::{}", topic.direction.module(), topic.rust_name);
        format!("[`{path}`](const@super::{}::{path})", names.topics)
    };
    let in_order = [Direction::Out, Direction::In]
        .into_iter()
        .flat_map(|direction| bridged.iter().filter(move |topic| topic.direction == direction));
    let links = in_order.map(|topic| link(topic)).collect_vec().join(", ");
    match bridged.first() {
        None => String::new(),
        Some(topic) if topic.message == message.id => format!("Bridged as {links}."),
        Some(_) => format!(
            "Other firmware bridges this version. Its topics have constants for the current one: {links}."
        ),
    }
}
