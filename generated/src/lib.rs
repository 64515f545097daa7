//! The PX4 messages that an offboard program needs, generated from this repository's `msg/`.
//!
//! They match PX4's main branch of July 2026. For other messages or other firmware, generate from
//! that firmware's own folder.
//!
//! Start with a builder from [`vehicle_command::cmd`], a setpoint such as [`TrajectorySetpoint`], and
//! the [`topics`] that carry them. [`_start_here`] has the rest.

#![no_std]

mod messages;

pub use messages::*;
