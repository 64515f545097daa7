//! Connects the PX4 messages that `uorbgen` generates to a vehicle, over DDS or Zenoh.
//!
//! Turn on the feature `dds` or `zenoh`, and start at [`Vehicle::connect`]. A call that takes time
//! returns a [`Pending`]: `.wait()` for it in a thread, or `.await` it on any executor.
//!
//! ```no_run
//! use px4_bindings::topics::from_vehicle;
//! use px4_bindings::vehicle_command::cmd;
//! use uorbgen_link::{Options, Vehicle};
//!
//! # #[cfg(feature = "dds")]
//! # fn main() -> Result<(), uorbgen_link::Error> {
//! let bindings = uorbgen_link::bindings!(px4_bindings);
//! let vehicle = Vehicle::connect(bindings, Options::dds()).wait()?;
//!
//! let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait()?;
//! if battery.recv().wait()?.message.remaining().is_some_and(|share| share < 0.2) {
//!     vehicle.command(cmd::NavReturnToLaunch::new()).wait()?;
//! }
//! # Ok(())
//! # }
//! # #[cfg(not(feature = "dds"))]
//! # fn main() {}
//! ```
//!
//! [`offboard`] flies by setpoints, and [`frames`] converts between PX4's axes and those of ROS.

// Some shared code serves only one transport, and is unused when that feature is off.
#![cfg_attr(not(all(feature = "dds", feature = "zenoh")), allow(unused))]

mod bindings;
mod driver;
mod error;
pub mod frames;
pub mod offboard;
mod options;
mod pending;
mod publisher;
mod session;
mod state_machine;
mod subscription;
#[cfg(test)]
mod tests;
mod topic;
mod transport;
mod vehicle;

pub use bindings::Bindings;
#[doc(hidden)]
pub use bindings::support;
pub use error::{Bridge, Error, Interruption};
pub use options::Options;
pub use pending::Pending;
pub use publisher::Publisher;
pub use subscription::{Sample, Subscription};
pub use vehicle::Vehicle;

#[cfg(all(doctest, feature = "dds"))]
#[doc = include_str!("../../docs/link.md")]
struct Manual;
