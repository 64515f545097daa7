//! Lists the messages that the `bridged` option selects.

use std::collections::HashSet;

use crate::common::names::VersionedName;
use crate::common::{CollectVec, order};
use crate::model::{Message, Model};
use crate::{Code, Diagnostics};

/// Returns the messages of the topics, the services and the firmware check, with their earlier
/// versions. `found` names all definitions.
///
/// The result holds names and not ids, because a message with an error is not in the model. That
/// error must still be reported, or the program would silently lose a topic or a version.
pub fn names(model: &Model, found: &HashSet<String>, diagnostics: &mut Diagnostics) -> Vec<String> {
    let bridge = &model.bridge;
    if bridge.topics.is_empty() && bridge.broken_messages.is_empty() {
        diagnostics
            .report(
                Code::NothingBridged,
                None,
                "`bridged` is on, but no topic of these definitions is bridged",
            )
            .help_with(
                "name your firmware's `dds_topics.yaml` with `bridge`, or turn `bridged` off",
            );
    }
    let of_services = bridge.services.iter().flat_map(|service| service.messages());
    let ids = bridge.topics.iter().map(|topic| topic.message).chain(of_services);
    let of_check = model.messages().filter(|message| message.format_role.is_some());
    let carried: Vec<&Message> = ids.map(|id| &model[id]).chain(of_check).collect_vec();

    // An earlier version of a topic's message may have had another name.
    let earlier = carried.iter().flat_map(|message| model.earlier_versions(message));
    let mut names =
        earlier.chain(carried.iter().copied()).map(|message| message.name.clone()).collect_vec();
    let families: HashSet<_> = carried
        .iter()
        .filter(|message| message.version.is_some())
        .map(|message| message.family.as_str())
        .collect();
    let is_version = |name: &&String| {
        VersionedName::parse(name).is_some_and(|versioned| families.contains(versioned.family))
    };
    names.extend(found.iter().filter(is_version).chain(&bridge.broken_messages).cloned());
    order::distinct(names)
}
