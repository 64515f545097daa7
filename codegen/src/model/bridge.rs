//! What crosses PX4's bridges: topics and services.

use std::collections::HashSet;

use super::{MessageId, Release, ReleaseMatch};

/// The package under which PX4 names all its types.
pub const PACKAGE: &str = "px4_msgs";

#[derive(Default)]
pub struct Bridge {
    /// Sorted by their Rust names.
    pub topics: Vec<BridgedTopic>,
    /// Those of main's list that the release does not bridge, sorted likewise. Programs were written
    /// against their constants, so those stay.
    pub deprecated: Vec<BridgedTopic>,
    pub uncertain: Vec<UncertainTopic>,
    pub source: ListSource,
    /// Sorted by name.
    pub services: Vec<Service>,
    /// The messages that a topic or a service would carry, had an error not kept them out of the model.
    pub spoilt: Vec<String>,
}

/// Whose list the topics are from.
#[derive(Default)]
pub enum ListSource {
    /// There is no list, and so no topic.
    #[default]
    None,
    /// A `dds_topics.yaml`.
    File,
    /// The preset's list for the release that the definitions are taken for.
    Preset(ReleaseMatch),
}

impl ListSource {
    /// The release whose list it is, if it is the preset's.
    pub fn release(&self) -> Option<Release> {
        match self {
            Self::Preset(found) => Some(found.assumed()),
            Self::None | Self::File => None,
        }
    }
}

/// A topic that only some of the releases bridge which the definitions may be from.
pub struct UncertainTopic {
    pub message: MessageId,
    pub path: String,
}

impl Bridge {
    /// Only what carries nothing but these messages.
    pub fn among(mut self, messages: &HashSet<MessageId>) -> Self {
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
    /// The name of the generated module, which JSON has too.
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
    /// Such as `fmu/out/vehicle_status`.
    pub path: String,
    pub instance: Option<u8>,
    /// In hertz.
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

/// Where PX4 puts a uORB topic, such as `fmu/out/vehicle_status`.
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
    /// Such as `fmu/vehicle_command`.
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

#[derive(Clone)]
pub struct ServicePart {
    /// As ROS 2 has it, such as `VehicleCommand_Request`.
    pub name: String,
    pub rust_name: String,
    /// There is at least one.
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

/// The part that a message plays in the firmware check.
#[derive(Clone, Copy)]
pub enum FormatRole {
    Request { protocol_version: u16 },
    Response,
}
