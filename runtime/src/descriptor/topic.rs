//! The names under which PX4's bridges publish a topic.

use core::fmt;

/// The DDS names of one uORB topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DdsTopic {
    /// What the vehicle reads, such as `rt/fmu/in/vehicle_command`.
    pub input: &'static str,
    /// What the vehicle writes, such as `rt/fmu/out/vehicle_status_v1`.
    pub output: &'static str,
}

/// Which way a topic runs, seen from the vehicle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the vehicle.
    In,
    /// From the vehicle.
    Out,
}

impl DdsTopic {
    /// The last segment, such as `vehicle_status_v1`.
    pub fn name(&self) -> &'static str {
        leaf_name(self.output)
    }

    /// The full name for a vehicle with a namespace, such as `rt/uav1/fmu/out/vehicle_status_v1`.
    pub fn namespaced(self, namespace: &str, direction: Direction) -> impl fmt::Display {
        let full = match direction {
            Direction::In => self.input,
            Direction::Out => self.output,
        };
        Namespaced { namespace: namespace.trim_matches('/'), full }
    }
}

struct Namespaced<'a> {
    namespace: &'a str,
    full: &'static str,
}

impl fmt::Display for Namespaced<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.full.split_once('/') {
            Some((root, rest)) if !self.namespace.is_empty() => {
                write!(f, "{root}/{}/{rest}", self.namespace)
            }
            _ => f.write_str(self.full),
        }
    }
}

pub(crate) fn leaf_name(topic: &str) -> &str {
    topic.rsplit_once('/').map_or(topic, |(_, leaf)| leaf)
}

/// The version that `leaf` names, if it is `topic` with or without `_vN`.
pub(crate) fn version_in(leaf: &str, topic: &str) -> Option<u32> {
    match leaf.strip_prefix(topic)? {
        "" => Some(0),
        suffix => {
            suffix.strip_prefix("_v").filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()
        }
    }
}
