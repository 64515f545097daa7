//! The names under which PX4's bridges publish a topic.

use core::fmt;

/// The DDS names of one uORB topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DdsTopic {
    /// The name that the vehicle subscribes to, such as `rt/fmu/in/vehicle_command`.
    pub input: &'static str,
    /// The name that the vehicle publishes on, such as `rt/fmu/out/vehicle_status_v1`.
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

/// What follows the uORB topic in a bridged name, such as `1_v2` in `battery_status1_v2`.
pub(crate) struct TopicName {
    /// How many digits the instance has.
    pub instance_digits: usize,
    version: u32,
}

impl TopicName {
    /// Parses the last segment of `name`. Returns `None` unless that is `topic`, optionally
    /// followed by an instance and by `_vN`.
    pub fn read(name: &str, topic: &str) -> Option<Self> {
        let rest = leaf_name(name).strip_prefix(topic)?;
        let suffix = rest.trim_start_matches(|character: char| character.is_ascii_digit());
        let version = match suffix {
            "" => 0,
            _ => {
                let digits = suffix.strip_prefix("_v");
                digits.filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()?
            }
        };
        let instance = &rest[..rest.len() - suffix.len()];
        let is_plain =
            instance.len() <= 1 || (instance.parse::<u8>().is_ok() && !instance.starts_with('0'));
        is_plain.then_some(Self { instance_digits: instance.len(), version })
    }

    /// Returns whether the name is that of `version`. An unversioned message has the names of
    /// version 0.
    pub fn has_version(&self, version: Option<u32>) -> bool {
        self.version == version.unwrap_or(0)
    }
}
