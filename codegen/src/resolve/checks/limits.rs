//! Warns of messages that exceed the limits of a running PX4, and reports duplicate topics.

use std::collections::{HashMap, HashSet};

use crate::model::{Message, Model, QUEUE_CONSTANT};
use crate::{Code, Diagnostics};

const MAX_QUEUE_LENGTH: u32 = 128;
const MAX_DDS_BYTES: usize = 512;
/// The size of the PX4 logger's format buffer, which also holds the topic's name.
const MAX_FORMAT_BYTES: usize = 1600;

pub fn check(model: &Model, diagnostics: &mut Diagnostics) {
    let mut claims = HashMap::new();
    let bridged: HashSet<_> = model.bridge.topics.iter().map(|topic| topic.message).collect();
    for message in model.messages().filter(|message| bridged.contains(&message.id)) {
        check_dds_size(message, diagnostics);
    }
    for message in model.messages().filter(|message| !message.is_historic) {
        check_queue(message, diagnostics);
        check_format_length(message, diagnostics);
        for topic in &message.topics {
            if let Some(earlier) = claims.insert(&topic.name, topic) {
                let text = format!("the topic `{}` is claimed twice", topic.name);
                diagnostics
                    .report(Code::DuplicateTopic, topic.span.clone(), text)
                    .related(earlier.span.clone(), "also claimed here")
                    .help_with("a topic carries one message; give one of them another in a `# TOPICS` line");
            }
        }
    }
}

fn check_queue(message: &Message, diagnostics: &mut Diagnostics) {
    let length = message.queue_length;
    if let Some(constant) = message.constants.named(QUEUE_CONSTANT)
        && !(length.is_power_of_two() && length <= MAX_QUEUE_LENGTH)
    {
        let text = format!(
            "a queue length of {} is not a power of two up to {MAX_QUEUE_LENGTH}",
            constant.value
        );
        let nearest = length.min(MAX_QUEUE_LENGTH).next_power_of_two();
        diagnostics
            .report(Code::QueueLength, constant.span.clone(), text)
            .help_with(format!("use {nearest}"));
    }
}

/// Warns of a message that is too large for DDS. Its topics are kept, because a firmware may have
/// raised the limit.
fn check_dds_size(Message { name, layout, file, .. }: &Message, diagnostics: &mut Diagnostics) {
    let size = layout.uorb_size.max(layout.cdr.alone());
    if size > MAX_DDS_BYTES {
        let text = format!(
            "`{name}` has {size} bytes, and PX4 publishes at most {MAX_DDS_BYTES} over DDS"
        );
        diagnostics
            .report(Code::DdsSize, file.start(), text)
            .help_with("split the message, or remove its topics from `dds_topics.yaml`");
    }
}

fn check_format_length(message: &Message, diagnostics: &mut Diagnostics) {
    let Message { name, layout, file, .. } = message;
    let longest_topic = message.topics.iter().map(|topic| topic.name.len()).max().unwrap_or(0);
    let length = longest_topic + ":".len() + layout.ulog_format.len();
    if length >= MAX_FORMAT_BYTES {
        let text = format!(
            "the log format of `{name}` has {length} bytes, and PX4's logger has room for {MAX_FORMAT_BYTES}"
        );
        diagnostics
            .report(Code::FormatLength, file.start(), text)
            .help_with("use fewer fields, or shorter names");
    }
}
