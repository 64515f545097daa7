//! Writes the model out as Rust, as Markdown pages or as JSON.
//!
//! An emitter decides nothing about a message, because `resolve` has put every decision into the
//! model. This file holds the wording that rustdoc and the pages share.

pub mod docs;
mod escape;
#[cfg(feature = "cli")]
pub mod json;
pub mod rust;

use crate::common::primitive::Number;
use crate::model::{BridgedTopic, Direction, Message};

/// What rustdoc and the pages say of a command that a rule marks as `ignored`.
const IGNORED_COMMAND: &str = "The autopilot does not act on this command.";
/// What rustdoc and the pages say of a param that a rule marks as `ignored`.
const IGNORED_PARAM: &str = "The autopilot does not act on this param.";
/// What rustdoc and the pages say of a command whose `repetition` is harmful.
const HARMFUL_REPETITION: &str = "This command must not run twice, so send it only once.";

/// Returns the DDS name of a topic for this version of its message, and its rate limit, as
/// Markdown.
fn bridged_as(topic: &BridgedTopic, message: &Message) -> String {
    let limit = rate_limit(topic).map(|limit| format!(", at {limit}")).unwrap_or_default();
    format!("`{}`{limit}", topic.dds_name(message.version))
}

/// Describes a topic's rate limit. PX4 ignores the limit of a topic that it receives.
fn rate_limit(topic: &BridgedTopic) -> Option<String> {
    let limit = topic.rate_limit.filter(|_| topic.direction == Direction::Out);
    limit.map(|hertz| format!("up to {} Hz", Number::Float(hertz)))
}

/// Formats a number for documentation, with `π` where a definition or a diagnostic writes `pi`.
fn readable(number: Number) -> String {
    number.to_string().replace("pi", "π")
}
