//! Names, settings and checks for PX4's DDS and Zenoh bridges.
//!
//! A bridge carries uORB topics between the vehicle and a network. Start at the generated
//! `topics::from_vehicle` and `topics::to_vehicle`, which hold a [`Topic`] for each topic that is
//! bridged. The vehicle may lay a message out differently from the bindings, so before you trust a
//! topic, ask the vehicle with a [`FirmwareCheck`], or let
//! [`Message::from_zenoh`](crate::Message::from_zenoh) check the hash in the Zenoh key. Bindings
//! that were generated with other firmwares' definitions can also talk to those firmwares, through
//! [`Topic::on`].
//!
//! The DDS names are valid from PX4 1.14, and the Zenoh keys only from 1.17.

/// Implements `Error` for types that have `Display`. `Debug` prints the same text, because that is
/// what a `main` that returns the error shows.
macro_rules! debug_as_display {
    ($($error:ty),*) => {$(
        impl core::fmt::Debug for $error {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(self, f)
            }
        }

        impl core::error::Error for $error {}
    )*};
}

mod check;
pub(crate) mod firmware;
mod name;
mod qos;
mod ros_libraries;
mod service;
mod topic;
pub(crate) mod zenoh;

pub use check::{
    CheckConfig, Finding, FirmwareCheck, FirmwareSearch, FormatRequest, FormatResponse, Mismatch,
    NoAnswer, Report,
};
pub use firmware::{
    Firmware, FirmwareEncodeError, FirmwareService, FirmwareTopic, Unavailable, UnavailableCause,
    Way,
};
pub use name::Name;
pub use qos::{Durability, Qos, Reliability};
pub use service::{Service, ServicePart};
pub use topic::{AnyTopic, FromVehicle, ToVehicle, Topic};
pub use zenoh::{Attachment, ZenohError};

#[doc(hidden)]
pub use crate::descriptor::metadata::MessageMetadata;
pub use crate::descriptor::type_hash::TypeHash;
