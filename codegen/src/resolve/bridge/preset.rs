//! Takes the bridged topics from the preset, for definitions that come without a topic list.

use super::by_name::ByName;
use super::topics::TopicNames;
use crate::common::order;
use crate::model::{
    Bridge, BridgedTopic, ListSource, Release, ReleaseMatch, UncertainTopic, default_path,
};
use crate::resolve::releases::{PresetTopic, ReleaseTable};

/// Returns a bridge with the topics of the recognised release, and no services.
pub fn bridge(table: &ReleaseTable, found: ReleaseMatch, messages: &ByName<'_>) -> Bridge {
    let (release, mut bridge) = (found.assumed(), Bridge::default());
    let mut names = TopicNames::default();
    for topic in &table.topics {
        let PresetTopic { ref name, direction, ref releases, .. } = *topic;
        let message = messages.get(topic.message.as_str());
        let Some(message) =
            message.filter(|message| message.topics.iter().any(|declared| declared.name == *name))
        else {
            continue;
        };
        let (path, is_bridged) = (default_path(name, direction), releases.contains(&release));
        if found.others().iter().any(|other| releases.contains(other) != is_bridged) {
            bridge.uncertain.push(UncertainTopic { message: message.id, path: path.clone() });
        }
        let list = match (is_bridged, releases.contains(&Release::Main)) {
            (true, _) => &mut bridge.topics,
            (false, true) => &mut bridge.deprecated,
            (false, false) => continue,
        };
        list.push(BridgedTopic {
            message: message.id,
            direction,
            path,
            instance: None,
            rate_limit: topic.rate_limit(release),
            rust_name: names.claim(name, direction, None),
        });
    }
    for list in [&mut bridge.topics, &mut bridge.deprecated] {
        order::sort_by(list, |a, b| a.rust_name.cmp(&b.rust_name));
    }
    Bridge { source: ListSource::Preset(found), ..bridge }
}
