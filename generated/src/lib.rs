//! The PX4 messages that an offboard program needs, generated from this repository's `msg/`.
//!
//! They match PX4's main branch of July 2026. For other messages or other firmware, generate from
//! that firmware's own folder.
//!
//! Start with a builder from [`vehicle_command::cmd`], a setpoint such as [`TrajectorySetpoint`], and
//! the [`topics`] that carry them. [`_start_here`] has the rest.
//!
//! ```
//! use px4_bindings::TrajectorySetpoint;
//! use px4_bindings::topics::to_vehicle;
//!
//! // Five metres above the origin. What is left out is NaN, which PX4 does not control.
//! let setpoint = TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() };
//! let topic = to_vehicle::TRAJECTORY_SETPOINT;
//! let mut buffer = [0; 128];
//! let payload = topic.encode(&setpoint, &mut buffer)?;
//! println!("publish {} bytes on {}", payload.len(), topic.dds_name());
//! # Ok::<(), uorbgen_runtime::EncodeError>(())
//! ```

#![no_std]

mod messages;

pub use messages::*;
