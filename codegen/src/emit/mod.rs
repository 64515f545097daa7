//! The back half of the pipeline: the model, spelt out.

pub mod docs;
mod escape;
#[cfg(feature = "cli")]
pub mod json;
pub mod rust;

use crate::common::primitive::Number;
use crate::model::{BridgedTopic, Direction, Message};

/// What rustdoc and the pages say of a command that a rule marks as `ignored`.
const IGNORED_COMMAND: &str = "The autopilot does not act on this command.";
/// The same for a param.
const IGNORED_PARAM: &str = "The autopilot does not act on this param.";
/// What they say of a command whose `repetition` is harmful.
const HARMFUL_REPETITION: &str = "This command must not run twice, so send it only once.";

/// The DDS name under which a version of a message travels, and its rate limit, as Markdown.
fn bridged_as(topic: &BridgedTopic, message: &Message) -> String {
    let limit = rate_limit(topic).map(|limit| format!(", at {limit}")).unwrap_or_default();
    format!("`{}`{limit}", topic.dds_name(message.version))
}

/// PX4 limits only what it sends, whatever the list says of a subscription.
fn rate_limit(topic: &BridgedTopic) -> Option<String> {
    let limit = topic.rate_limit.filter(|_| topic.direction == Direction::Out);
    limit.map(|hertz| format!("up to {} Hz", Number::Float(hertz)))
}

/// A number for people to read. Diagnostics spell π as `pi`, which a definition can repeat.
fn readable(number: Number) -> String {
    number.to_string().replace("pi", "π")
}
