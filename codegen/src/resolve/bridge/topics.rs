//! Resolves each entry of a `dds_topics.yaml` to a message and one of its topics.

use std::collections::{HashMap, HashSet};

use super::by_name::ByName;
use crate::common::names::Scope;
use crate::common::suggest;
use crate::common::{CollectVec, order};
use crate::model::{BridgedTopic, Direction, Message, PACKAGE};
use crate::parse::dds_topics::Entry;
use crate::{Code, Diagnostics};

/// The Rust names taken by topic constants. Each direction has its own module, and so its own
/// scope.
#[derive(Default)]
pub struct TopicNames(HashMap<Direction, Scope>);

impl TopicNames {
    pub fn claim(&mut self, uorb_name: &str, direction: Direction, instance: Option<u8>) -> String {
        let number = instance.map(|instance| instance.to_string()).unwrap_or_default();
        self.0.entry(direction).or_default().claim(&(uorb_name.to_ascii_uppercase() + &number))
    }
}

pub fn all(
    entries: &[Entry],
    messages: &ByName<'_>,
    found: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) -> Vec<BridgedTopic> {
    let mut names = messages.keys().copied().collect_vec();
    order::sort_by(&mut names, Ord::cmp);
    let (mut seen, mut rust_names) = (HashSet::new(), TopicNames::default());
    let topics = entries.iter().filter_map(|entry| {
        let Entry { direction, ref path, instance, rate_limit, .. } = *entry;
        let message = find_message(entry, messages, &names, found, diagnostics)?;
        let uorb_name = uorb_topic(entry, message, diagnostics)?;
        seen.insert((direction, &path.text, instance)).then_some(())?;
        let rust_name = rust_names.claim(uorb_name, direction, instance);
        let path = path.text.clone();
        Some(BridgedTopic { message: message.id, direction, path, instance, rate_limit, rust_name })
    });
    let mut topics = topics.collect_vec();
    order::sort_by(&mut topics, |a, b| a.rust_name.cmp(&b.rust_name));
    topics
}

/// Returns the name of the message that an entry gives as its type.
pub fn message_of(entry: &Entry) -> &str {
    let written = &entry.type_name.text;
    written.strip_prefix(&format!("{PACKAGE}::msg::")).unwrap_or(written)
}

fn find_message<'a>(
    entry: &Entry,
    messages: &ByName<'a>,
    names: &[&str],
    found: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) -> Option<&'a Message> {
    let written = &entry.type_name;
    let name = message_of(entry);
    let message = messages.get(name).copied();
    if message.is_none() && !found.contains(name) {
        let otherwise = format!("write `{PACKAGE}::msg::` and the name of a definition");
        diagnostics
            .report(
                Code::BridgeEntry,
                written.span.clone(),
                format!("there is no message `{name}`"),
            )
            .help_with(suggest(name, names.iter().copied(), &otherwise));
    }
    message
}

fn uorb_topic<'a>(
    entry: &'a Entry,
    message: &Message,
    diagnostics: &mut Diagnostics,
) -> Option<&'a str> {
    let name = entry.path.text.rsplit('/').next()?;
    let mut topics = message.topics.iter().map(|topic| topic.name.as_str());
    if topics.clone().any(|topic| topic == name) {
        return Some(name);
    }
    let problem = format!("`{}` has no topic `{name}`", message.name);
    diagnostics.report(Code::BridgeEntry, entry.path.span.clone(), problem).help_with(suggest(
        name,
        &mut topics,
        "end the name in one of the message's `# TOPICS`",
    ));
    None
}
