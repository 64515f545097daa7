//! Names, settings and checks for PX4's DDS and Zenoh bridges.
//!
//! Start at the generated `topics::from_vehicle` and `topics::to_vehicle`, which hold a [`Topic`] for
//! each topic that is bridged. Before you trust one, ask the vehicle with a [`FirmwareCheck`], or
//! let [`Message::from_zenoh`](crate::Message::from_zenoh) read the key.
//!
//! The DDS names hold from PX4 1.14, and the Zenoh keys only from 1.17.

mod edition;
mod firmware;
mod name;
mod qos;
mod service;
mod topic;
mod type_hash;
pub(crate) mod zenoh;

#[doc(hidden)]
pub use edition::Edition;
pub use firmware::{
    CheckConfig, Finding, FirmwareCheck, FormatRequest, FormatResponse, Mismatch, Report,
};
pub use name::Name;
pub use qos::{Durability, Qos, Reliability};
pub use service::{Service, ServicePart};
pub use topic::{AnyTopic, FromVehicle, ToVehicle, Topic};
pub use type_hash::TypeHash;
pub use zenoh::{Attachment, ZenohError};
