//! The traits that each transport implements, and the types that they exchange with a session.

use std::sync::Arc;
use std::time::{Duration, Instant};

use uorbgen_runtime::bridge::{AnyTopic, Firmware, FirmwareSearch};
use uorbgen_runtime::descriptor::Direction;

use crate::error::{Bridge, Error};

/// The part of a network in which one vehicle has its topics.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub bridge: Bridge,
    pub domain: u32,
    pub namespace: &'a str,
}

/// One name of a topic, with the type and queue depth that its reader or writer needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address {
    /// The DDS name or the Zenoh key.
    pub name: String,
    pub type_name: &'static str,
    pub depth: u16,
}

/// A DDS participant. The agent makes a new one each time that PX4 connects to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Participant(pub [u8; 12]);

/// A sample that has not been decoded.
#[derive(Clone, Debug)]
pub struct RawSample {
    /// The CDR bytes, with their header.
    pub payload: Vec<u8>,
    pub zenoh_key: Option<String>,
    /// The participant that wrote the sample. Zenoh has none.
    pub source: Option<Participant>,
    /// The sequence number that Zenoh's publisher attached. Over DDS, `source` shows a reboot.
    pub sequence: Option<i64>,
    pub at: Instant,
}

/// An open DDS participant or Zenoh session. No method waits for the network.
pub trait Transport: Send {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error>;

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error>;

    fn detector(
        &mut self,
        detection: &Detection,
        scope: Scope<'_>,
    ) -> Result<Box<dyn FirmwareDetector>, Error>;

    /// Processes the discovery events that have arrived.
    fn refresh(&mut self) {}

    /// Returns whether this transport may never find the vehicle again, although a new one would.
    fn is_stale(&self) -> bool {
        false
    }
}

pub trait Reader: Send {
    /// Takes the oldest sample. After this returns `None`, the next sample wakes the driver.
    fn take(&mut self) -> Option<RawSample>;
}

pub trait Writer: Send {
    /// Returns whether a reader is matched. If `vehicle` is given, only its readers count.
    fn is_read_by(&self, vehicle: Option<Participant>) -> bool;

    fn write(&mut self, payload: &[u8]) -> Result<(), Error>;
}

/// Finds out which firmware the vehicle has.
pub trait FirmwareDetector: Send {
    /// Forgets all results, and starts a new search.
    fn restart(&mut self);

    /// Advances the search. After it has returned a firmware, call `restart` before calling it
    /// again.
    fn firmware(&mut self, now: Duration) -> Result<Option<Firmware>, Error>;

    /// Checks the layout of one topic, unless the firmware already determines that layout.
    ///
    /// Returns [`Error::Unchecked`] until the vehicle has answered.
    fn confirm(&mut self, topic: &AnyTopic<'static>, now: Duration) -> Result<(), Error>;

    /// Returns the namespaces in which a vehicle has been seen.
    fn namespaces(&self) -> Vec<String>;
}

/// The parts of a program's bindings from which a transport makes its [`FirmwareDetector`].
#[derive(Clone)]
pub struct Detection {
    /// Opens the detector for DDS.
    pub format_requester: Arc<OpenDetector>,
    pub from_zenoh_keys: FromKeys,
    /// The uORB topic of `VehicleStatus`.
    pub status_topic: &'static str,
}

pub type OpenDetector = dyn Fn(&mut dyn Transport, Scope<'_>, Namespaces) -> Result<Box<dyn FirmwareDetector>, Error>
    + Send
    + Sync;

/// Lists the namespaces in which the transport has discovered a vehicle.
pub type Namespaces = Box<dyn Fn() -> Vec<String> + Send>;

/// Starts a search over DDS. Returns `None` for bindings that name no other firmware.
pub type StartSearch = fn() -> Option<FirmwareSearch>;

/// Finds the firmware that has the given Zenoh keys.
pub type FromKeys = fn(&[String]) -> Option<Firmware>;

impl Scope<'_> {
    /// Returns the address of a topic that already has this scope's namespace.
    pub fn address(&self, topic: &AnyTopic<'_>) -> Address {
        let name = match (self.bridge, topic.direction()) {
            (Bridge::Dds, _) => topic.dds_name(),
            // A pattern also matches other layouts, which then give an error instead of silence.
            (Bridge::Zenoh, Direction::Out) => topic.zenoh_pattern(self.domain),
            (Bridge::Zenoh, _) => topic.zenoh_key(self.domain),
        };
        Address { name: name.to_string(), type_name: topic.type_name(), depth: topic.qos().depth }
    }
}

/// Returns the namespace in the DDS name or Zenoh key of a topic that a vehicle writes.
///
/// The first part of the name, which is `rt` or the domain, is not part of the namespace.
pub fn namespace_in(name: &str) -> Option<&str> {
    let (start, _) = name.split_once("/fmu/out/")?;
    Some(start.split_once('/').map_or("", |(_, namespace)| namespace))
}
