//! Lets a program use one set of message types with vehicles that run other firmware.
//!
//! - Our *own* firmware is the one whose definitions the program's types were generated from.
//! - A *named* firmware is one whose definitions the generator was given. The *catalog* lists
//!   these, with the hash that each has for each topic.
//! - A *form* is a message as another firmware defines it, with the code that translates it.
//! - An *offer* says what some firmwares have on a topic: our form, another form, or nothing
//!   usable.
//! - *Observations* are the hashes that a vehicle has reported.
//! - The *candidates* for a topic are the named firmwares that match those observations.
//!
//! A vehicle that runs no named firmware, such as a fork, can have several candidates with
//! different forms. A message is then decoded or encoded only if all of those forms give the same
//! result.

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
