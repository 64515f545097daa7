//! What crosses the bridges: the listed topics, the services, and the messages of the firmware check.

mod by_name;
mod format_role;
mod preset;
mod services;
mod topics;

use std::collections::HashSet;

pub use format_role::format_role;

use super::releases::{ReleaseTable, recognize};
use crate::Diagnostics;
use crate::input::ServiceFile;
use crate::model::{Bridge, ListSource, Model};
use crate::parse::dds_topics::Entry;

#[derive(Default)]
pub struct BridgeInput {
    pub topic_list: TopicList,
    pub services: Vec<ServiceFile>,
}

/// Where the bridged topics come from.
#[derive(Default)]
pub enum TopicList {
    #[default]
    None,
    /// The entries of a `dds_topics.yaml`.
    File {
        entries: Vec<Entry>,
        /// Whether it was written for just these definitions, and not for a checkout that has more.
        is_whole: bool,
    },
    Preset,
}

/// `found` names the definitions that exist, though an error may have kept them out of the model.
pub fn with_bridge(
    model: Model,
    bridge_input: &BridgeInput,
    found: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) -> Model {
    let messages = by_name::index(&model);
    // The messages that the list and the services name, whether or not the model has them.
    let mut named = services::held_messages(&bridge_input.services);
    let bridge = match &bridge_input.topic_list {
        TopicList::None => Bridge::default(),
        TopicList::File { entries, is_whole } => {
            let mut misfits = Diagnostics::default();
            let topics = topics::all(entries, &messages, found, &mut misfits);
            if *is_whole {
                diagnostics.absorb(misfits);
            }
            named.extend(entries.iter().map(|entry| topics::message_of(entry).to_owned()));
            Bridge { topics, source: ListSource::File, ..Bridge::default() }
        }
        TopicList::Preset => {
            let table = ReleaseTable::read(diagnostics);
            let release = recognize(&model, &table);
            let listed =
                table.topics.iter().filter(|topic| topic.releases.contains(&release.assumed()));
            named.extend(listed.map(|topic| topic.message.clone()));
            preset::bridge(&table, release, &messages)
        }
    };
    let services = services::all(&bridge_input.services, &model, &messages, diagnostics);
    named.retain(|name| found.contains(name) && !messages.contains_key(name.as_str()));
    model.with_bridge(Bridge { services, spoilt: named, ..bridge })
}
