//! The `[history]` of a message, as other firmwares and logs both use it.

mod era;
pub mod links;

pub use era::{Dated, Verdict};
