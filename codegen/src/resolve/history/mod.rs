//! The `[history]` of a message, as other firmwares and logs both use it.

pub mod change_sets;
mod message_releases;

pub use message_releases::{Estimate, MessageReleases};
