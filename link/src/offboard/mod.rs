//! Flying by setpoints.
//!
//! [`Vehicle::offboard`](crate::Vehicle::offboard) enters the mode and gives an [`Offboard`]. From then
//! on the link repeats your latest setpoint at a steady rate, and stops for good at the first [`End`].
//! PX4 follows setpoints in other modes too, so none is sent unless the vehicle is in offboard mode.
//!
//! The rules are those of [`Machine`], which does no I/O. A program with a transport of its own can
//! drive one itself.

mod config;
mod end;
mod handle;
mod machine;

pub use config::{Config, Control};
pub use end::{End, Refusal};
pub use handle::Offboard;
pub use machine::{Action, Machine, Phase, Status, Step};
