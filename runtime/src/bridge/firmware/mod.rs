//! Talking to other firmware through the types of our own.

mod candidates;
mod catalog;
mod codec;
mod error;
mod identity;
mod observations;
mod offer;
mod service;
mod topic;

#[doc(hidden)]
pub use catalog::{Catalog, KnownLayout, KnownTopic};
#[doc(hidden)]
pub use codec::{Decoder, Encoder, Framing, Layout, Writing, decode_as, encode_as};
pub use error::{FirmwareEncodeError, Unavailable, UnavailableCause};
pub use identity::Firmware;
pub(super) use observations::{Observation, Observations};
#[doc(hidden)]
pub use offer::{Forms, Offer, Offers};
pub use service::FirmwareService;
#[doc(hidden)]
pub use service::{ServiceForm, ServiceForms};
pub use topic::{FirmwareTopic, Way};
