//! The back half of the pipeline: the model, spelt out.

pub mod docs;
mod escape;
#[cfg(feature = "cli")]
pub mod json;
pub mod rust;

use crate::model::{BridgedTopic, Message};
use crate::primitive::Number;

/// What rustdoc and the pages say of a command that a rule marks as `ignored`.
const IGNORED_COMMAND: &str = "The autopilot does not act on this command.";
/// The same for a param.
const IGNORED_PARAM: &str = "The autopilot does not act on this param.";
/// What they say of a command whose `repetition` is harmful.
const HARMFUL_REPETITION: &str = "This command must not run twice, so send it only once.";

/// The DDS name under which a version of a message travels, and its rate limit, as Markdown.
fn bridged_as(topic: &BridgedTopic, message: &Message) -> String {
    let rate = topic.rate_limit.map(Number::Float);
    let limit = rate.map(|hertz| format!(", at up to {hertz} Hz")).unwrap_or_default();
    format!("`{}`{limit}", topic.dds_name(message.version))
}
