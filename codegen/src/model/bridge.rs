//! What crosses PX4's bridges: topics and services.

use std::collections::HashSet;

use super::MessageId;

/// The package under which PX4 names all its types.
pub const PACKAGE: &str = "px4_msgs";

#[derive(Default)]
pub struct Bridge {
    /// Sorted by their Rust names.
    pub topics: Vec<BridgedTopic>,
    pub source: ListSource,
    /// Sorted by name.
    pub services: Vec<Service>,
}

/// Whose list the topics are from.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum ListSource {
    /// It was written for just these definitions.
    Firmware,
    /// That of a checkout, of which the inputs are a part.
    WiderFirmware,
    #[default]
    Preset,
}

impl Bridge {
    /// Only what carries nothing but these messages.
    pub fn among(mut self, messages: &HashSet<MessageId>) -> Self {
        self.topics.retain(|topic| messages.contains(&topic.message));
        self.services.retain(|service| {
            let mut fields = service.parts().into_iter().flat_map(|part| &part.fields);
            fields.all(|field| messages.contains(&field.message))
        });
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
}

pub fn dds_name(path: &str, instance: Option<u8>, version: Option<u32>) -> String {
    let instance = instance.map(|instance| instance.to_string()).unwrap_or_default();
    match version {
        Some(version @ 1..) => format!("rt/{path}{instance}_v{version}"),
        _ => format!("rt/{path}{instance}"),
    }
}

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
}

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
