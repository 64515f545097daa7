//! The topics and services that PX4 bridges to DDS and Zenoh.

use std::collections::HashSet;

use super::{MessageId, Release, ReleaseMatch};

/// The package under which PX4 names all its types.
pub const PACKAGE: &str = "px4_msgs";

#[derive(Default)]
pub struct Bridge {
    /// The bridged topics, sorted by their Rust names.
    pub topics: Vec<BridgedTopic>,
    /// The topics that PX4's main branch bridges and this release does not, sorted likewise. Their
    /// constants are still generated, as deprecated, because existing programs use them.
    pub deprecated: Vec<BridgedTopic>,
    pub uncertain: Vec<UncertainTopic>,
    pub source: ListSource,
    /// The services, sorted by name.
    pub services: Vec<Service>,
    /// The names of the messages that a topic or service would carry, but that have errors and so
    /// are not in the model.
    pub broken_messages: Vec<String>,
}

/// Where the list of bridged topics comes from.
#[derive(Default)]
pub enum ListSource {
    /// There is no list, and so no topic.
    #[default]
    None,
    /// A `dds_topics.yaml`.
    File,
    /// The preset's list for the release that the definitions seem to be from.
    Preset(ReleaseMatch),
}

impl ListSource {
    /// Returns the release that the list is for, if the list comes from the preset.
    pub fn release(&self) -> Option<Release> {
        match self {
            Self::Preset(found) => Some(found.assumed()),
            Self::None | Self::File => None,
        }
    }
}

/// A topic that may or may not be bridged: the definitions fit several releases, and only some of
/// those bridge it.
pub struct UncertainTopic {
    pub message: MessageId,
    pub path: String,
}

impl Bridge {
    /// Keeps only the topics and services whose messages are all among `messages`.
    pub fn restricted_to(mut self, messages: &HashSet<MessageId>) -> Self {
        self.topics.retain(|topic| messages.contains(&topic.message));
        self.deprecated.retain(|topic| messages.contains(&topic.message));
        self.uncertain.retain(|topic| messages.contains(&topic.message));
        self.services.retain(|service| service.is_among(messages));
        self
    }
}

/// Which way a topic runs, seen from the vehicle.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    In,
    Out,
}

impl Direction {
    /// Returns the name of the generated module for this direction, which the JSON output uses too.
    pub fn module(self) -> &'static str {
        match self {
            Self::In => "to_vehicle",
            Self::Out => "from_vehicle",
        }
    }
}

pub struct BridgedTopic {
    pub message: MessageId,
    pub direction: Direction,
    /// The topic's path, such as `fmu/out/vehicle_status`.
    pub path: String,
    pub instance: Option<u8>,
    /// The highest rate at which the bridge sends it, in hertz.
    pub rate_limit: Option<f64>,
    pub rust_name: String,
}

impl BridgedTopic {
    pub fn dds_name(&self, version: Option<u32>) -> String {
        dds_name(&self.path, self.instance, version)
    }

    pub fn ros_name(&self, version: Option<u32>) -> String {
        ros_name(&self.path, self.instance, version)
    }
}

/// Returns the path under which PX4 bridges a uORB topic, such as `fmu/out/vehicle_status`.
pub fn default_path(topic: &str, direction: Direction) -> String {
    match direction {
        Direction::In => format!("fmu/in/{topic}"),
        Direction::Out => format!("fmu/out/{topic}"),
    }
}

pub fn dds_name(path: &str, instance: Option<u8>, version: Option<u32>) -> String {
    format!("rt{}", ros_name(path, instance, version))
}

fn ros_name(path: &str, instance: Option<u8>, version: Option<u32>) -> String {
    let instance = instance.map(|instance| instance.to_string()).unwrap_or_default();
    match version {
        Some(version @ 1..) => format!("/{path}{instance}_v{version}"),
        _ => format!("/{path}{instance}"),
    }
}

#[derive(Clone)]
pub struct Service {
    pub name: String,
    /// The service's path, such as `fmu/vehicle_command`.
    pub path: String,
    pub rust_name: String,
    pub request: ServicePart,
    pub response: ServicePart,
}

impl Service {
    pub fn parts(&self) -> [&ServicePart; 2] {
        [&self.request, &self.response]
    }

    /// The messages of the request, and then those of the response.
    pub fn messages(&self) -> impl Iterator<Item = MessageId> {
        self.parts().into_iter().flat_map(|part| &part.fields).map(|field| field.message)
    }

    pub fn is_among(&self, messages: &HashSet<MessageId>) -> bool {
        self.messages().all(|id| messages.contains(&id))
    }
}

/// The request or the response of a service.
#[derive(Clone)]
pub struct ServicePart {
    /// The name in ROS 2, such as `VehicleCommand_Request`.
    pub name: String,
    pub rust_name: String,
    /// The fields, of which there is at least one.
    pub fields: Vec<ServiceField>,
    pub cdr_size: usize,
}

impl ServicePart {
    pub fn dds_type_name(&self) -> String {
        format!("{PACKAGE}::srv::dds_::{}_", self.name)
    }
}

#[derive(Clone)]
pub struct ServiceField {
    pub name: String,
    pub rust_name: String,
    pub message: MessageId,
}

/// The role of a message in the firmware check, which asks the vehicle for a topic's hash.
#[derive(Clone, Copy)]
pub enum FormatRole {
    Request { protocol_version: u16 },
    Response,
}
