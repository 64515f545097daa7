//! Lists the topics that the firmware check asks about to tell which firmware a vehicle runs.

use std::collections::HashMap;

use crate::common::{CollectVec, order};
use crate::model::type_hashes::TypeHashes;
use crate::model::{BridgedTopic, KnownMessage, KnownTopic, Message, Model};
use crate::resolve::selection::Selection;

/// Returns the selected topics, and any other bridged topic whose layout differs between firmwares.
///
/// `models` starts with ours, which must still hold all of its messages.
pub fn topics(models: &[&Model], selection: &Selection) -> Vec<KnownTopic> {
    let messages_by_topic =
        models.iter().map(|model| (messages_by_topic(model), TypeHashes::new(model))).collect_vec();
    let ours = models[0];
    let constants = ours.bridge.topics.iter().chain(&ours.bridge.deprecated);
    let of_services = ours.bridge.services.iter().flat_map(|service| service.messages());
    let of_services = of_services.filter(|id| selection.contains(id));
    let used = constants.filter(|topic| selection.contains(&topic.message)).map(uorb_name);
    let used = used.chain(of_services.map(|id| ours[id].topics[0].name.as_str())).collect_vec();

    let bridged = models.iter().flat_map(|model| &model.bridge.topics).map(uorb_name);
    let topics = order::distinct(bridged.chain(used.iter().copied()).collect_vec())
        .into_iter()
        .map(|name| {
            let messages = messages_by_topic.iter().map(|(by_topic, hashes)| {
                let message = by_topic.get(name)?;
                let type_hash_start = (hashes.of_message(message).high >> 96) as u32;
                Some(KnownMessage { hash: message.layout.hash, type_hash_start })
            });
            KnownTopic { name: name.to_owned(), messages: messages.collect_vec() }
        });
    let differs = |topic: &KnownTopic| {
        let mut messages = topic.messages.iter().flatten();
        messages.next().is_some_and(|first| messages.any(|other| other != first))
    };
    topics.filter(|topic| used.contains(&topic.name.as_str()) || differs(topic)).collect_vec()
}

fn uorb_name(topic: &BridgedTopic) -> &str {
    topic.path.rsplit('/').next().unwrap_or(&topic.path)
}

/// Returns the message on each uORB topic. The list of bridged topics overrides the definitions.
fn messages_by_topic(model: &Model) -> HashMap<&str, &Message> {
    let current = model.messages().filter(|message| !message.is_historic);
    let declared = current
        .flat_map(|message| message.topics.iter().map(move |topic| (topic.name.as_str(), message)));
    let bridged = model.bridge.topics.iter().map(|topic| (uorb_name(topic), &model[topic.message]));
    declared.chain(bridged).collect()
}
