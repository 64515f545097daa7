//! The messages of `generated/`, in a crate that has the features for the ROS libraries.

#![no_std]

#[path = "../../../generated/src/messages/mod.rs"]
mod messages;

pub use messages::*;
