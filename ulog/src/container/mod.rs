//! The ULog file: its framing, its formats, and which topic each record belongs to.

mod data;
mod definitions;
mod formats;
mod frames;

pub use data::{Data, Record, Topic};
pub use formats::Formats;
