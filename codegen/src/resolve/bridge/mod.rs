//! Decides which topics and services cross the bridges.
//!
//! A *bridge* carries uORB topics between PX4 and DDS or Zenoh. The *topic list* comes from a
//! `dds_topics.yaml`, or else from the preset. The *firmware check* is a request and a response by
//! which a program asks a vehicle for the hash of a topic's message.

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
        /// Whether the list was written for exactly these definitions. If it belongs to a checkout
        /// that has more, entries that match no definition are not reported.
        has_all_definitions: bool,
    },
    Preset,
}

/// Adds the bridge to the model. `found` names all definitions, including those that an error has
/// kept out of the model.
pub fn with_bridge(
    model: Model,
    bridge_input: &BridgeInput,
    found: &HashSet<String>,
    diagnostics: &mut Diagnostics,
) -> Model {
    let messages = by_name::index(&model);
    // This collects the messages that the list and the services name, even if the model lacks them.
    let mut named = services::held_messages(&bridge_input.services);
    let bridge = match &bridge_input.topic_list {
        TopicList::None => Bridge::default(),
        TopicList::File { entries, has_all_definitions } => {
            let mut misfits = Diagnostics::default();
            let topics = topics::all(entries, &messages, found, &mut misfits);
            if *has_all_definitions {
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
    model.with_bridge(Bridge { services, broken_messages: named, ..bridge })
}
