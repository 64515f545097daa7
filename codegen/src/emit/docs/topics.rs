//! Writes the list of all bridged topics, and the topic names on a message's page.

use super::links::message_link;
use super::markdown::Page;
use super::options::DocsOptions;
use crate::common::{CollectVec, order};
use crate::emit::{bridged_as, rate_limit};
use crate::model::{
    BridgedTopic, Direction, ListSource, Message, Model, PACKAGE, ReleaseMatch, Service,
};

/// The hyphen keeps this name from clashing with the page of a message.
pub const FILE: &str = "bridged-topics.md";
pub const TITLE: &str = "Bridged Topics";
/// The HTML id of the heading [`TITLE`].
pub const ANCHOR: &str = "bridged-topics";

pub fn are_any(model: &Model) -> bool {
    !model.bridge.topics.is_empty() || !model.bridge.services.is_empty()
}

/// Returns whether the topics get a page instead of a section of the index. Without a sidebar they
/// do not, because users' scripts take every file except the index for a message's page.
pub fn have_page(model: &Model, options: &DocsOptions) -> bool {
    options.writes_sidebar() && are_any(model)
}

/// Adds the list under a heading of this level.
pub fn list(page: &mut Page, model: &Model, level: usize) {
    let heading = "#".repeat(level);
    page.block(&format!("{heading} {TITLE}"));
    if !model.bridge.topics.is_empty() {
        page.block(&format!(
            "A ROS 2 program sees these topics, whose types are in `{PACKAGE}/msg`. A rate is shown \
             where the list of topics sets a limit.{}",
            list_origin(&model.bridge.source)
        ));
        let mut topics = model.bridge.topics.iter().collect_vec();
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

fn list_origin(source: &ListSource) -> String {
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
        links.collect_vec().join(", ")
    });
    [format!("`/{}`", service.path), format!("`{PACKAGE}/srv/{}`", service.name), request, reply]
}

fn direction(topic: &BridgedTopic) -> &'static str {
    match topic.direction {
        Direction::Out => "from the vehicle",
        Direction::In => "to the vehicle",
    }
}

/// Returns a list item with the ROS 2 name of each topic that carries the message.
pub fn ros_names(model: &Model, message: &Message) -> Vec<String> {
    let item = |topic: &BridgedTopic| {
        let (name, direction) = (topic.ros_name(message.version), direction(topic));
        if !is_listed_version(model, topic, message) {
            return format!(
                "- **ROS 2 topic on firmware that bridges this version:** `{name}`, {direction}"
            );
        }
        let limit = rate_limit(topic).map(|limit| format!(", at {limit}")).unwrap_or_default();
        format!("- **ROS 2 topic{}:** `{name}`, {direction}{limit}", on_release(model))
    };
    model.bridged(message).map(item).collect_vec()
}

/// Returns a list item with the DDS name of each topic that carries the message.
pub fn dds_names(model: &Model, message: &Message) -> Vec<String> {
    let item = |topic: &BridgedTopic| {
        let (release, name) = match is_listed_version(model, topic, message) {
            true => (on_release(model), bridged_as(topic, message)),
            false => (String::new(), format!("`{}`", topic.dds_name(message.version))),
        };
        format!("- **Bridged {}{release}:** {name}", direction(topic))
    };
    model.bridged(message).map(item).collect_vec()
}

/// Returns whether the list of topics bridges this very version. The list's release and rate do not
/// apply to any other version, because that firmware never sends one.
fn is_listed_version(model: &Model, topic: &BridgedTopic, message: &Message) -> bool {
    model[topic.message].version == message.version
}

fn on_release(model: &Model) -> String {
    model.bridge.source.release().map(|release| format!(" on {release}")).unwrap_or_default()
}
