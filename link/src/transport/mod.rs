//! What a session needs of DDS or Zenoh: bytes in, bytes out, and who is there.

mod addresses;
#[cfg(feature = "dds")]
mod dds;
#[cfg(feature = "dds")]
mod dds_payloads;
mod format_requests;
#[cfg(feature = "zenoh")]
mod zenoh;
#[cfg(feature = "zenoh")]
mod zenoh_keys;

use std::task::Waker;
use std::time::{Duration, Instant};

use uorbgen_runtime::bridge::{AnyTopic, Firmware};
use uorbgen_runtime::descriptor::Direction;

pub use addresses::Addresses;
pub use format_requests::FormatTopics;

use crate::{Bindings, Bridge, Error, Options};

/// Which transport to open.
#[derive(Clone, Debug)]
pub enum Network {
    #[cfg(feature = "dds")]
    Dds,
    #[cfg(feature = "zenoh")]
    Zenoh { router: String },
    #[cfg(test)]
    Memory(crate::tests::Memory),
}

/// One name of a topic, with what it takes to open it.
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
    /// CDR with its header.
    pub payload: Vec<u8>,
    pub zenoh_key: Option<String>,
    /// `None` over Zenoh.
    pub source: Option<Participant>,
    /// Its number among its publisher's samples. `None` over DDS, where the source says more.
    pub sequence: Option<i64>,
    pub at: Instant,
}

/// None of these methods waits for the network.
pub trait Transport: Send {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error>;

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error>;

    fn detector(
        &mut self,
        bindings: &Bindings,
        options: &Options,
    ) -> Result<Box<dyn FirmwareDetector>, Error>;

    /// Takes in what discovery has found.
    fn refresh(&mut self) {}

    /// Whether it may never find the vehicle again, where a new one would.
    fn is_stale(&self) -> bool {
        false
    }
}

pub trait Reader: Send {
    /// The oldest sample that has not been taken. After `None`, the next one wakes the session.
    fn take(&mut self) -> Option<RawSample>;
}

pub trait Writer: Send {
    /// Whether there is a reader, and in this participant if one is given.
    fn is_read_by(&self, vehicle: Option<Participant>) -> bool;

    fn write(&mut self, payload: &[u8]) -> Result<(), Error>;
}

/// Finds out which firmware the vehicle has.
pub trait FirmwareDetector: Send {
    /// Forgets what it has found, and starts anew.
    fn restart(&mut self);

    /// Goes on with the search. Once it has given a firmware, it must be restarted first.
    fn firmware(&mut self, now: Duration) -> Result<Option<Firmware>, Error>;

    /// Checks a topic's layout, where the firmware does not vouch for it.
    /// It gives [`Error::Unchecked`] until it knows.
    fn confirm(&mut self, topic: &AnyTopic<'static>, now: Duration) -> Result<(), Error>;

    /// The namespaces in which it has seen a vehicle.
    fn namespaces(&self) -> Vec<String>;
}

impl Network {
    /// `waker` is woken whenever a sample arrives.
    pub fn open(&self, options: &Options, waker: Waker) -> Result<Box<dyn Transport>, Error> {
        match *self {
            #[cfg(feature = "dds")]
            Self::Dds => Ok(Box::new(dds::Dds::open(options.domain, waker)?)),
            #[cfg(feature = "zenoh")]
            Self::Zenoh { ref router } => {
                Ok(Box::new(zenoh::Zenoh::open(router, options.timeout, waker)?))
            }
            #[cfg(test)]
            Self::Memory(ref memory) => Ok(Box::new(memory.open())),
        }
    }

    pub fn bridge(&self) -> Bridge {
        match self {
            #[cfg(feature = "zenoh")]
            Self::Zenoh { .. } => Bridge::Zenoh,
            #[allow(unreachable_patterns, reason = "it depends on the features")]
            _ => Bridge::Dds,
        }
    }

    pub fn address(&self, topic: &AnyTopic<'_>, domain: u32) -> Address {
        let name = match (self.bridge(), topic.direction()) {
            (Bridge::Dds, _) => topic.dds_name(),
            // With the exact key, another layout would give silence and not an error.
            (Bridge::Zenoh, Direction::Out) => topic.zenoh_pattern(domain),
            (Bridge::Zenoh, _) => topic.zenoh_key(domain),
        };
        Address { name: name.to_string(), type_name: topic.type_name(), depth: topic.qos().depth }
    }
}

/// The namespace in the name of a topic that a vehicle writes, which starts with `rt/` or the domain.
pub fn namespace_in(name: &str) -> Option<&str> {
    let (start, _) = name.split_once("/fmu/out/")?;
    Some(start.split_once('/').map_or("", |(_, namespace)| namespace))
}
