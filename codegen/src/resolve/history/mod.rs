//! Interprets the `[history]` rules, for both other firmwares and logs.
//!
//! The *history* of a message says how its fields changed between PX4's releases. Each change is
//! keyed by the last release that has the *old form*. A *sign* is a property of a field, such as
//! its type, that only the old form has. A *change set* holds the changes of one release or step.

pub mod change_sets;
mod message_releases;

pub use message_releases::{Estimate, MessageReleases};
