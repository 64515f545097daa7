//! Generates typed Rust and reference pages from the `.msg` files of the PX4 autopilot.
//!
//! In `build.rs`, with this crate's default features turned off:
//!
//! ```no_run
//! uorbgen::Generator::new().input("../PX4-Autopilot/msg").only(["VehicleCommand"]).build()?;
//! # Ok::<(), uorbgen::Error>(())
//! ```
//!
//! The crate then holds the messages through `uorbgen_runtime::include_messages!();`. Give them a
//! crate of their own, so that edits elsewhere do not compile them again. [`Generator`] lists the options.

mod build_script;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod common;
mod compare;
mod diagnostic;
#[cfg(feature = "cli")]
mod diff;
mod emit;
mod generator;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod load;
#[cfg(feature = "cli")]
mod log_match;
mod model;
mod output;
mod parse;
mod resolve;
mod rules;

pub use diagnostic::{Code, Diagnostic, Diagnostics, Error, Location, Severity};
pub use emit::docs::{DocsOptions, Flavor};
pub use generator::Generator;
pub use output::{Output, Update};
