//! Names, settings and checks for PX4's DDS and Zenoh bridges.
//!
//! Start at the generated `topics::from_vehicle` and `topics::to_vehicle`, which hold a [`Topic`] for
//! each topic that is bridged. Before you trust one, ask the vehicle with a [`FirmwareCheck`], or
//! let [`Message::from_zenoh`](crate::Message::from_zenoh) read the key. Bindings that name other
//! firmwares reach those too, through [`Topic::on`].
//!
//! The DDS names hold from PX4 1.14, and the Zenoh keys only from 1.17.

/// Makes errors of types that have `Display`. Their `Debug` is the same, since `main` prints that.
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
