//! What crosses the bridges: the list of all topics, and the ROS 2 names on a message's page.

use super::links::message_link;
use super::markdown::Page;
use crate::emit::rate_limit;
use crate::model::{
    BridgedTopic, Direction, ListSource, Message, Model, PACKAGE, ReleaseMatch, Service,
};
use crate::order;

/// No message's page can have a name with a hyphen.
pub const FILE: &str = "bridged-topics.md";
pub const TITLE: &str = "Bridged Topics";
/// The id of that title.
pub const ANCHOR: &str = "bridged-topics";

pub fn are_any(model: &Model) -> bool {
    !model.bridge.topics.is_empty() || !model.bridge.services.is_empty()
}

/// Adds the list under a heading of this level.
pub fn list(page: &mut Page, model: &Model, level: usize) {
    let heading = "#".repeat(level);
    page.block(&format!("{heading} {TITLE}"));
    if !model.bridge.topics.is_empty() {
        page.block(&format!(
            "A ROS 2 program sees these topics, whose types are in `{PACKAGE}/msg`. A rate is shown \
             where the list of topics sets a limit.{}",
            whose_list(&model.bridge.source)
        ));
        let mut topics: Vec<_> = model.bridge.topics.iter().collect();
        order::sort_by_key(&mut topics, |topic| {
            (topic.direction == Direction::In, &topic.path, topic.instance)
        });
        let rows = topics.into_iter().map(|topic| topic_row(topic, &model[topic.message]));
        page.table(["ROS 2 Topic", "Direction", "Rate", "Type"], rows);
    }
    if !model.bridge.services.is_empty() {
        page.block(&format!("{heading}# Services"));
        let rows = model.bridge.services.iter().map(|service| service_row(model, service));
        page.table(["ROS 2 Service", "Type", "Request", "Reply"], rows);
    }
}

fn whose_list(source: &ListSource) -> String {
    match source {
        ListSource::Preset(ReleaseMatch::Certain(release)) => {
            format!(" The list is that of {release}, which the definitions match.")
        }
        ListSource::Preset(found) => format!(
            " The list is that of {}, since the definitions do not tell their release.",
            found.assumed()
        ),
        ListSource::File | ListSource::None => String::new(),
    }
}

fn topic_row(topic: &BridgedTopic, message: &Message) -> [String; 4] {
    [
        format!("`{}`", topic.ros_name(message.version)),
        direction(topic).to_owned(),
        rate_limit(topic).unwrap_or_default(),
        message_link(message),
    ]
}

fn service_row(model: &Model, service: &Service) -> [String; 4] {
    let [request, reply] = service.parts().map(|part| {
        let links = part.fields.iter().map(|field| message_link(&model[field.message]));
        links.collect::<Vec<_>>().join(", ")
    });
    [format!("`/{}`", service.path), format!("`{PACKAGE}/srv/{}`", service.name), request, reply]
}

pub fn direction(topic: &BridgedTopic) -> &'static str {
    match topic.direction {
        Direction::Out => "from the vehicle",
        Direction::In => "to the vehicle",
    }
}

/// An item of a list for each topic that carries this version of a message.
pub fn ros_names(model: &Model, message: &Message) -> Vec<String> {
    let item = |topic: &BridgedTopic| {
        let limit = rate_limit(topic).map(|limit| format!(", at {limit}")).unwrap_or_default();
        let name = topic.ros_name(message.version);
        format!("- **ROS 2 topic:** `{name}`, {}{limit}", direction(topic))
    };
    model.bridged(message).map(item).collect()
}
