//! The transports, which carry a session's bytes over DDS or Zenoh and discover who is there.

mod addresses;
#[cfg(feature = "dds")]
mod dds;
mod format_requests;
mod interface;
mod network;
#[cfg(feature = "zenoh")]
mod zenoh;

pub use addresses::Addresses;
pub use format_requests::format_requester;
#[cfg(test)]
pub use interface::Address;
pub use interface::{
    Detection, FirmwareDetector, FromKeys, Participant, RawSample, Reader, Scope, StartSearch,
    Transport, Writer,
};
pub use network::Network;
#[cfg(test)]
pub use network::TestNetwork;
